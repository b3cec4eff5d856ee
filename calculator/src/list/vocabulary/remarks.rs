//! What a text says of its own row: that it is deleted, which tags it has, or what it must meet.

use super::is_among;
use crate::field::Input;
use crate::spelling::{self, Unit};
use crate::units::{Target, Typed};

const DELETED: &str = "deleted removed void voided";
/// With one of these, a level is what a device or a function has, and not what it needs.
const OF_A_RESULT: [&str; 6] = ["achiev", "capab", "certif", "suitab", "rated", "up to"];
const OF_A_TARGET: [&str; 4] = ["requir", "target", "need", "lopa"];

/// A `status` may go on after that word. Any other text is that word alone.
pub fn says_deleted(text: &str, is_a_status: bool) -> bool {
    let mut words = text
        .split(|c: char| !c.is_alphanumeric())
        .filter(|it| !it.is_empty());
    let first = words
        .next()
        .filter(|_| is_a_status || words.next().is_none());
    first.is_some_and(|word| is_among(&word.to_lowercase(), DELETED))
}

/// How many tags `text` lists before any brackets, as in `XV-1, XV-2` or `PT-1 A/B/C`.
pub fn count_of_tags(text: &str) -> usize {
    let listed = text.split('(').next().unwrap_or_default();
    let parts = listed.split([',', ';', '/', '&', '+', '\n']);
    let mut count = 0;
    let mut before = "";
    for part in parts.flat_map(|it| it.split(" and ")).map(str::trim) {
        let dashed = part
            .split(' ')
            .filter(|word| word.contains('-') && is_a_tag(word));
        let is_one = is_a_tag(part) || (count > 0 && follows(before, part));
        count += dashed.count().max(is_one.into());
        before = part;
    }
    count
}

/// Whether `text` has capitals and then a number, and no word.
fn is_a_tag(text: &str) -> bool {
    let numbered = text.trim_start_matches(|c: char| !c.is_alphabetic());
    let letters = numbered.split_once(|c: char| c.is_ascii_digit());
    letters.is_some_and(|(it, _)| (2..=6).contains(&it.len()) && !it.contains(char::is_lowercase))
}

/// Whether `end` is the next ending for the tag `before` it, as `B` is for `XV-1A`.
fn follows(before: &str, end: &str) -> bool {
    let start = before.len().checked_sub(end.len());
    let Some((stem, last)) = start.and_then(|at| before.split_at_checked(at)) else {
        return false;
    };
    let is_number = |text: &str| text.parse::<u32>().is_ok();
    let is_whole_number = is_number(last) && !stem.ends_with(|c: char| c.is_ascii_digit());
    let is_next = last.bytes().map(|it| it.wrapping_add(1)).eq(end.bytes());
    (spelling::is_capital(end) && is_next) || (is_number(end) && is_whole_number && last < end)
}

/// The first phrase of `text` that has this `unit`, which is a SIL or an RRF.
pub fn phrase_with(unit: Unit, text: &str) -> Option<String> {
    let text = spelling::plain(text)
        .replace([':', '=', '≥', '>', '(', ')'], " ")
        .replace(", ", " ");
    let words = Vec::from_iter(text.split_whitespace().filter(|it| *it != "of"));
    let starts =
        (0..words.len()).filter(|at| ["sil", "rrf"].iter().any(|it| words[*at].starts_with(it)));
    let phrases = starts.flat_map(|at| {
        [
            words[at].to_owned(),
            words[at..].iter().take(2).copied().collect(),
        ]
    });
    phrases
        .map(|it| it.trim_end_matches(['.', ',', ';']).replace(',', ""))
        .find(|it| spelling::quantity(it).is_some_and(|it| it.unit == Some(unit)))
}

/// The target that a remark asks for. Among other words, a SIL needs one such as "required".
pub fn target_in(text: &str) -> Option<Target> {
    let lower = text
        .contains(char::is_numeric)
        .then(|| text.to_lowercase())?;
    let has_any = |stems: &[&str]| stems.iter().any(|stem| lower.contains(stem));
    if !has_any(&["sil", "rrf"]) || has_any(&OF_A_RESULT) {
        return None;
    }
    let asks = has_any(&OF_A_TARGET) || spelling::quantity(text).is_some();
    let phrase =
        phrase_with(Unit::Rrf, text).or_else(|| phrase_with(Unit::Sil, text).filter(|_| asks))?;
    Target::read(&phrase, Input::Target.context(None)).ok()
}

#[test]
fn tags_are_counted_however_they_are_listed() {
    let counts = [
        (1, ["XV-1", "I/P-101", "PT-101/1", "XV-1, ball valve 2 in"]),
        (
            2,
            ["XV-1A, XV-1B", "XV1 and SDV2", "XV-1A XV-1B", "XV-1A/B"],
        ),
        (
            3,
            ["PT-1 A/B/C", "PT-101/102/103", "A-1;A-2;A-3", "PT 1A,B,C"],
        ),
    ];
    for (count, texts) in counts {
        assert_eq!(texts.map(count_of_tags), [count; 4], "{texts:?}");
    }
}

//! The one normaliser: what is left of a text without the accidents of how it was typed.
//!
//! Which characters are invisible, are dashes or look alike is Unicode's own data (UTS 39).

use std::borrow::Cow;

use unicode_normalization::UnicodeNormalization;
use unicode_properties::{GeneralCategory, UnicodeGeneralCategory};
use unicode_security::skeleton;

const RAISED: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺";
const LEVEL: &str = "0123456789-+";

/// `text` with one form of each space, dash, quote and digit, and no invisible character.
///
/// A control character stays, so that a message can show it. `７０％` is `70%`, and `10⁻⁷` is `10^-7`.
/// Nothing but a digit ever joins a number, so `1300¹` is `1300^1`.
pub fn normal(text: &str) -> Cow<'_, str> {
    if text.bytes().all(|byte| matches!(byte, b' '..=b'~')) {
        return text.into();
    }
    let mut normal = String::with_capacity(text.len());
    let mut was_raised = false;
    for c in text.nfc().filter(|c| c.is_control() || !is_invisible(*c)) {
        let follows_a_digit = !was_raised && normal.ends_with(|last: char| last.is_ascii_digit());
        let is_raised = RAISED.contains(c);
        let is_other_number = c.general_category() == GeneralCategory::OtherNumber;
        if (is_raised && !was_raised) || (is_other_number && follows_a_digit) {
            normal.push('^');
        }
        match usual_mark(c) {
            Some(mark) => normal.push(mark),
            None => normal.extend([c].into_iter().nfkc().map(|c| usual_mark(c).unwrap_or(c))),
        }
        was_raised = is_raised;
    }
    normal.into()
}

/// The same for all texts that look alike, whatever their case, alphabet, spaces and dashes.
///
/// `SIF-1`, `sif 1` and `SIF1` are alike, and `1-2` and `12` are not.
pub fn key(text: &str) -> String {
    let normal = normal(text);
    if normal.is_ascii() {
        return without_gaps(normal.chars().map(|c| c.to_ascii_uppercase()));
    }
    let capitals = normal
        .nfd()
        .flat_map(char::to_lowercase)
        .flat_map(char::to_uppercase);
    without_gaps(capitals.map(latin))
}

/// Whether `c` parts two words of a [`normal`] text.
pub fn is_gap(c: char) -> bool {
    matches!(c, ' ' | '-' | '_')
}

/// Whether `c` shows nothing, and takes no room.
pub(crate) fn is_invisible(c: char) -> bool {
    let is_ignorable = || !c.is_ascii() && skeleton(c.encode_utf8(&mut [0; 4])).next().is_none();
    (c.is_control() && !c.is_whitespace()) || is_ignorable()
}

/// `text` in raised characters, if it is all digits and signs.
pub(crate) fn raised(text: &str) -> Option<String> {
    let raise = |c: char| RAISED.chars().nth(LEVEL.find(c)?);
    normal(text).trim().chars().map(raise).collect()
}

/// The plain form of a space or a punctuation mark that has several.
fn usual_mark(c: char) -> Option<char> {
    if c.is_whitespace() {
        return Some(' ');
    }
    if c.is_ascii() {
        return Some(c);
    }
    match (&*prototype(c), c.general_category()) {
        // The numeral 一 looks like a dash, and is none.
        ("ー", GeneralCategory::OtherLetter) => None,
        ("-" | "ー", _) | (_, GeneralCategory::DashPunctuation) => Some('-'),
        ("'", _) => Some('\''),
        ("''", _)
        | (_, GeneralCategory::InitialPunctuation | GeneralCategory::FinalPunctuation) => Some('"'),
        ("°", _) => Some('°'),
        ("/", GeneralCategory::MathSymbol) => Some('/'),
        _ => None,
    }
}

/// What Unicode takes for the usual form of all characters that look like `c`.
fn prototype(c: char) -> String {
    skeleton(c.encode_utf8(&mut [0; 4])).collect()
}

/// The Latin capital that a `capital` of another alphabet looks like.
fn latin(capital: char) -> char {
    if capital.is_ascii() || !capital.is_alphabetic() {
        return capital;
    }
    match prototype(capital).as_bytes() {
        // Unicode's prototype of I is l.
        b"l" => 'I',
        [letter @ b'A'..=b'Z'] => char::from(*letter),
        _ => capital,
    }
}

fn without_gaps(text: impl Iterator<Item = char>) -> String {
    let mut key = String::new();
    let mut is_parted = false;
    for c in text.filter(|c| !c.is_control()) {
        if is_gap(c) || c == '^' {
            is_parted = true;
            continue;
        }
        if is_parted && c.is_ascii_digit() && key.ends_with(|last: char| last.is_ascii_digit()) {
            key.push('-');
        }
        key.push(if c == '`' { '\'' } else { c });
        is_parted = false;
    }
    key
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_mark_has_one_form() {
        let cases = [
            ("７０％", "70%"),
            ("1e\u{2011}6\u{a0}/h", "1e-6 /h"),
            ("1e—6\u{200b}", "1e-6"),
            ("1.2×10⁻⁷ h⁻¹", "1.2×10^-7 h^-1"),
            ("T₁\nλ", "T1 λ"),
            ("1⁄3", "1/3"),
        ];
        for (typed, wanted) in cases {
            assert_eq!(normal(typed), wanted);
        }
    }

    #[test]
    fn only_a_digit_joins_a_number() {
        assert_eq!(
            ["1300¹", "1300①", "1½", "10¹²"].map(normal),
            ["1300^1", "1300^1", "1^1/2", "10^12"]
        );
    }

    #[test]
    fn texts_that_look_alike_have_one_key() {
        let alike = [
            ["SIF-1", "sif 1"],
            ["SIF-1", "Ѕ\u{399}F\u{2212}１\u{200d}"],
            ["Füllung", "FU\u{308}LLUNG"],
            ["Operator's", "Operator’s"],
            ["90°C", "90ºC"],
        ];
        for [one, other] in alike {
            assert_eq!(key(one), key(other));
        }
        for [one, other] in [
            ["1-2", "12"],
            ["SIF-I", "SIF-1"],
            ["SIF-O", "SIF-0"],
            ["Tür", "Tur"],
        ] {
            assert_ne!(key(one), key(other));
        }
    }
}

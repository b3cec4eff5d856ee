//! Decimal marks, minus signs and dates in text.
//!
//! `8,760` is 8.76 to some people and 8760 to others. It is read as a decimal only if other cells
//! of the sheet show which mark is the decimal one.

use std::borrow::Cow;

use crate::cell::{Cell, Kind};

const MINUS_SIGNS: [char; 5] = ['−', '–', '‐', '‑', '‒'];
/// How English and the larger European languages begin the names of months.
const MONTHS: &str = "jan feb mar apr may jun jul aug sep oct nov dec mär mrz mai okt dez \
                      fév avr jui aoû déc ene abr ago dic gen mag giu lug set ott mrt mei";

/// The decimal marks that a sheet is seen to use.
#[derive(Debug)]
pub struct Marks {
    comma: bool,
    point: bool,
    semicolons: bool,
}

/// The mark after a word's first digits, and whether it could be a thousands separator.
fn mark(word: &str) -> Option<(char, bool)> {
    let unsigned = word.trim_start_matches(['+', '-', '−']);
    let rest = unsigned.trim_start_matches(|c: char| c.is_ascii_digit());
    let whole = unsigned.len() - rest.len();
    let after = rest.strip_prefix([',', '.'])?;
    let places = after.bytes().take_while(u8::is_ascii_digit).count();
    let scientific = after[places..].starts_with(['e', 'E']);
    let thousands = (1..=3).contains(&whole) && !unsigned.starts_with('0') && places == 3 && !scientific;
    rest.chars().next().filter(|_| places > 0).map(|mark| (mark, thousands))
}

impl Marks {
    pub fn seen_in<'a>(cells: impl Iterator<Item = &'a Cell>, semicolons: bool, trusted: bool) -> Self {
        let mut marks = Self { comma: false, point: false, semicolons };
        // A name such as `1.2 Valves` or `1.2.3` shows nothing.
        let single = |text: &str| !text.contains(' ') && text.matches([',', '.']).count() == 1;
        for text in cells.filter(|cell| cell.kind == Kind::Text).map(Cell::text) {
            match mark(text) {
                Some((',', false)) => marks.comma = marks.comma || single(text),
                Some((_, false)) => marks.point = marks.point || single(text),
                _ => {}
            }
        }
        marks.comma |= semicolons && trusted && !marks.point;
        marks
    }

    pub fn plain<'a>(&self, text: &'a str) -> Result<Cow<'a, str>, String> {
        if text.is_ascii() && !text.bytes().any(|byte| matches!(byte, b',' | b'.')) {
            return Ok(text.into());
        }
        // A comma and a space part the items of a list.
        if text.contains(", ") {
            return self.plain(&text.replace(", ", " ")).map(|plain| plain.into_owned().into());
        }
        let comma_is_decimal = self.comma && !self.point;
        let point_is_decimal = !self.comma && (self.point || !self.semicolons);
        for word in text.split(|c: char| c.is_whitespace() || c == '/') {
            let unclear = match mark(word) {
                Some((',', true)) => !comma_is_decimal,
                Some(('.', true)) => !point_is_decimal,
                _ => false,
            };
            if unclear {
                return Err(format!(
                    "the mark in `{text}` could be a decimal mark or a thousands separator: \
                     write thousands without one, or give a decimal one more digit"
                ));
            }
            if word.matches([',', '.']).count() > 1 {
                return Err(format!(
                    "`{text}` has several marks: write one number, without thousands separators"
                ));
            }
        }
        if text.is_ascii() && !text.contains(',') {
            return Ok(text.into());
        }
        let plain = |c: char| match c {
            ',' => '.',
            '⁄' => '/',
            _ if MINUS_SIGNS.contains(&c) => '-',
            _ if c.is_whitespace() => ' ',
            _ => c,
        };
        Ok(text.chars().map(plain).collect())
    }
}

/// Whether `text` starts with a digit, perhaps after a sign or a decimal mark.
pub fn starts_like_one(text: &str) -> bool {
    text.trim_start_matches(['+', '-', '−', '.', ',', ' ']).starts_with(|c: char| c.is_ascii_digit())
}

pub fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether `text` may be a number with its unit. A date is not, and nor is the unit `1/h`.
pub fn is_number(text: &str) -> bool {
    let is_unit = text.strip_prefix("1/").is_some_and(|rest| rest.starts_with(char::is_alphabetic));
    starts_like_one(text) && !is_unit && !is_date(text)
}

/// Whether this is how a spreadsheet prints a date: `3-Jan`, `01. Mär` or `1/3/2026`.
pub fn is_date(text: &str) -> bool {
    if text.len() < 4 {
        return false;
    }
    let first_word = text.split([' ', 'T']).next().unwrap_or(text);
    let numeric = ['/', '-', '.'].into_iter().any(|separator| {
        let parts = || first_word.split(separator);
        parts().count() == 3 && parts().all(is_digits) && parts().nth(1).is_some_and(|month| month.len() <= 2)
    });
    let is_month = |word: &str| {
        let start = word.char_indices().nth(2).map(|(at, third)| &word[..at + third.len_utf8()]);
        start.is_some_and(|start| MONTHS.contains(&start.to_lowercase()))
    };
    numeric
        || (text.contains(|c: char| c.is_ascii_digit())
            && text.split(|c: char| !c.is_alphabetic()).any(is_month))
}

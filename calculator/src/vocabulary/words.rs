//! A header's text in pieces: its words, its brackets and its unit.

use prooftab_sheets::text::key;

use crate::input::{Holds, Input};
use crate::lex::{self, Unit};

/// A unit for a column's bare numbers.
#[derive(Clone, Debug, PartialEq)]
pub struct ColumnUnit {
    pub unit: Unit,
    /// As it was written.
    pub shown: String,
}

/// The same for all spellings of a header: without case, accents, spaces and punctuation. What
/// marks a unit stays.
pub fn header_key(text: &str) -> String {
    let spelt = lex::plain(text)
        .replace('λ', "lambda")
        .replace(['β', 'ß'], "beta");
    key(&spelt)
        .chars()
        .filter(|c| c.is_alphanumeric() || "%/".contains(*c))
        .flat_map(char::to_lowercase)
        .collect()
}

/// The keys of a text's words.
pub fn words(text: &str) -> Vec<String> {
    let plain = lex::plain(text);
    plain
        .split(|c: char| !c.is_alphanumeric())
        .map(header_key)
        .filter(|word| !word.is_empty())
        .collect()
}

/// The text outside brackets, and that in each of them.
pub fn brackets(text: &str) -> (String, Vec<&str>) {
    let mut parts = text.split(['(', '[', '（']);
    let mut outside = parts.next().unwrap_or_default().to_owned();
    let mut inside = Vec::new();
    for part in parts {
        let (within, after) = part.split_once([')', ']', '）']).unwrap_or((part, ""));
        outside += after;
        inside.push(within);
    }
    (outside, inside)
}

/// Each way to cut a text between two words, the longest start first.
pub fn cuts(text: &str) -> impl DoubleEndedIterator<Item = (&str, &str)> {
    let places = text.rmatch_indices(|c: char| c.is_whitespace() || "_-,:/%％".contains(c));
    places.map(|(at, _)| (&text[..at], text[at..].trim_start_matches(['_', '-'])))
}

/// A capital on its own is more likely a revision or a type than a unit.
pub fn is_capital(text: &str) -> bool {
    matches!(text.as_bytes(), [b'A'..=b'Z'])
}

impl ColumnUnit {
    /// Reads a unit that suits `input`, perhaps in brackets or after `in`.
    pub fn read(text: &str, input: Input) -> Option<Self> {
        let shown = text
            .trim()
            .trim_start_matches([',', ':', '(', '[', ' '])
            .trim_end_matches([')', ']'])
            .trim();
        let shown = shown
            .strip_prefix("in ")
            .or(shown.strip_prefix("en "))
            .unwrap_or(shown);
        let unit = match (
            input.holds(),
            Unit::alone(&lex::plain(shown).replace('_', " "))?,
        ) {
            (Holds::Time | Holds::Phases, unit @ Unit::Hours(_))
            | (Holds::Rate | Holds::Target(Some(Unit::PerHours(_))), unit @ Unit::PerHours(_))
            | (Holds::Share, unit @ (Unit::Percent | Unit::Fraction))
            | (Holds::Count, unit @ (Unit::Pieces | Unit::Fraction))
            | (Holds::Target(None), unit @ (Unit::Sil | Unit::Rrf)) => unit,
            (Holds::Target(implied), Unit::Fraction) => implied.unwrap_or(Unit::Fraction),
            (Holds::Target(Some(implied)), unit) if unit == implied => unit,
            _ => return None,
        };
        Some(Self {
            unit,
            shown: shown.to_owned(),
        })
    }

    /// The unit for `input` that `text` has in brackets, or ends with, or is.
    pub fn closing(text: &str, input: Input) -> Option<Self> {
        let ends = cuts(text).rev().map(|(_, end)| end);
        let mut places = brackets(text).1.into_iter().chain([text]).chain(ends);
        places.find_map(|text| Self::read(text, input))
    }

    /// The same, or one that is any longer word of it.
    pub fn anywhere(text: &str, input: Input) -> Option<Self> {
        const SHORT: usize = 2;
        let words = text.split(|c: char| c.is_whitespace() || "_,:".contains(c));
        // `Min.` is more likely the minimum.
        let mut words =
            words.filter(|word| word.len() > SHORT && !word.to_lowercase().starts_with("min"));
        Self::closing(text, input).or_else(|| words.find_map(|word| Self::read(word, input)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn spellings_of_a_header_have_one_key() {
        assert!(
            ["λ_DU", "Lambda DU", "LAMBDA‑DU", "Λdu"]
                .into_iter()
                .all(|text| header_key(text) == "lambdadu")
        );
        assert_eq!(
            ["T₁", "Gerät", "β %"].map(header_key),
            ["t1", "gerat", "beta%"]
        );
    }

    #[test]
    fn a_unit_must_suit_its_input() {
        let unit = |text, input| ColumnUnit::closing(text, input).map(|found| found.unit);
        assert_eq!(
            unit("Prüfintervall in Monaten", Input::Interval),
            Some(Unit::Hours(730.0))
        );
        assert_eq!(
            unit("Failure rate (FIT)", Input::LambdaDu),
            Some(Unit::PerHours(1e9))
        );
        assert_eq!(unit("Failure rate (FIT)", Input::Interval), None);
    }
}

//! The unit of a column's bare numbers.

use crate::field::{Holds, Input};
use crate::spelling::{self, Unit, brackets, cuts};

/// A unit for a column's bare numbers.
#[derive(Clone, Debug, PartialEq)]
pub struct ColumnUnit {
    pub unit: Unit,
    /// As it was written.
    pub shown: String,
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
            Unit::alone(&spelling::plain(shown).replace('_', " "))?,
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

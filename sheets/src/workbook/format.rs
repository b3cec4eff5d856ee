//! What a number format adds to the meaning of a number.

use calamine::Style;

use crate::cell::{Cell, Kind};

/// More words than these are no unit.
const LONGEST_UNIT: usize = 40;

pub enum Shown {
    Percentage,
    /// Such as the `days` of `0" days"`.
    Unit(String),
}

impl Shown {
    pub fn of(style: &Style) -> Option<Self> {
        // The first section is for numbers above 0.
        let mut code = style.number_format.as_ref()?.format_code.chars();
        let mut words = String::new();
        while let Some(c) = code.next().filter(|c| *c != ';') {
            match c {
                '%' => return Some(Self::Percentage),
                '"' => words.extend(code.by_ref().take_while(|c| *c != '"')),
                '\\' => words.extend(code.next()),
                // A colour or a locale, and a character that only pads.
                '[' => drop(code.by_ref().find(|c| *c == ']')),
                '_' | '*' => drop(code.next()),
                _ => {}
            }
        }
        let is_unit = words.contains(|c: char| c.is_alphabetic() || c == '%');
        is_unit.then(|| Self::Unit(words.trim().chars().take(LONGEST_UNIT).collect()))
    }

    pub fn apply(&self, cell: &mut Cell) {
        match self {
            _ if cell.kind != Kind::Number || cell.text().ends_with('h') => {}
            Self::Percentage => cell.kind = Kind::Percentage,
            Self::Unit(words) => *cell = cell.suffixed(words),
        }
    }
}

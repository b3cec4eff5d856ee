//! A header as a map tells it.

use std::sync::Arc;

use itertools::Itertools;
use prooftab_sheets::{column_of, letters};

use super::heading::{Basis, Heading};
use crate::field::{Holds, Input};
use crate::list::map::{Entry, Mapping, Skip, Told, map_key};
use crate::list::vocabulary::{ColumnUnit, HeaderUnit, Meaning, Passed, Subject};
use crate::spelling::is_capital;

/// Longer letters are more likely a header.
pub const FARTHEST: usize = 26 * 3;

/// The column that the key of `entry` would be the letters of.
pub fn letter(entry: &Entry) -> Option<usize> {
    column_of(entry.key.trim()).filter(|index| *index < FARTHEST)
}

/// Gives each of the `headings` on a `sheet` its entry, and that entry's meaning.
pub fn apply(headings: &mut [Heading], map: &Mapping, sheet: &str) {
    let find = |key: &str| map.entry(sheet, key).filter(|_| !key.is_empty());
    let namesakes = headings.iter().counts_by(|heading| map_key(&heading.whole));
    for heading in headings {
        heading.needs_the_upper_row = false;
        heading.join_lone_unit();
        let [whole, own, letters] =
            [&heading.whole, &heading.text, &letters(heading.index)].map(|text| map_key(text));
        let by_letters = find(&letters).filter(|_| !namesakes.contains_key(&letters));
        let by_header = find(&whole).or_else(|| find(&own));
        let entry = match namesakes[&whole] {
            1 => by_header.or(by_letters),
            _ => by_letters.or(by_header),
        };
        heading.entry = entry.cloned();
        if let Some(entry) = entry {
            heading.basis = Basis::Map;
            heading.take(&entry.told);
        }
    }
}

impl Heading {
    pub(in crate::list) fn told(&self) -> Option<&Told> {
        self.entry.as_ref().map(|entry| &entry.told)
    }

    /// Whether a map's `key` is its header.
    pub fn is_named_by(&self, key: &str) -> bool {
        [&self.whole, &self.text]
            .map(|text| map_key(text))
            .contains(&map_key(key))
    }

    pub fn is_mapped_as_a_remark(&self) -> bool {
        self.basis == Basis::Map && matches!(self.told(), Some(Told::Remark))
    }

    fn take(&mut self, told: &Told) {
        self.meaning = match told {
            Told::Input { input, unit, .. } => {
                Meaning::Input(*input, self.agreed_unit(*input, unit))
            }
            Told::Service => Meaning::Passed(Passed::Service),
            Told::Ignore => Meaning::Passed(Passed::Ignored),
            Told::Remark => self.as_a_remark(),
            Told::Undecided => Meaning::Unknown,
        };
    }

    /// The unit that the map has `told` for `input`, or else the header's.
    fn agreed_unit(&mut self, input: Input, told: &HeaderUnit) -> HeaderUnit {
        self.meaning = match Subject::List.input(&self.text) {
            Some((named, unit)) if named == input => Meaning::Input(input, unit),
            _ => Meaning::under(&self.text, input),
        };
        self.take_the_bands_unit();
        let Meaning::Input(_, own) = &self.meaning else {
            return told.clone();
        };
        let Some(unit) = told.known() else {
            return own.clone();
        };
        let frequency = ColumnUnit::anywhere(&self.text, Input::LambdaDu)
            .filter(|_| input.holds() == Holds::Time);
        match own
            .known()
            .or(frequency.as_ref())
            .filter(|own| own.unit != unit.unit && !is_capital(&own.shown))
        {
            Some(own) => HeaderUnit::Contradicted {
                told: unit.shown.clone(),
                shown: own.shown.clone(),
            },
            None => told.clone(),
        }
    }

    /// A remark with a known header keeps its kind, which tells what its cells usually hold.
    fn as_a_remark(&self) -> Meaning {
        let reversed = self
            .band
            .as_ref()
            .map(|band| format!("{} {}", self.text, band.text));
        let spellings = [&self.text, &self.whole].into_iter().chain(&reversed);
        let mut meanings = spellings.map(|text| Subject::List.meaning(text));
        let is_passed = |meaning: &Meaning| matches!(meaning, Meaning::Passed(_));
        meanings.find(is_passed).unwrap_or(Meaning::Unknown)
    }
}

/// How many of the `headings` a map names by their headers.
pub fn matches(headings: &[Heading]) -> usize {
    let is_spelt = |it: &&Heading| {
        it.entry
            .as_ref()
            .is_some_and(|entry| it.is_named_by(&entry.key))
    };
    headings.iter().filter(is_spelt).count()
}

pub fn fits(headings: &[Heading], map: &Mapping) -> bool {
    const ENOUGH: usize = 2;
    let spelt = map.entries().filter(|entry| letter(entry).is_none());
    matches(headings) >= spelt.take(ENOUGH).count()
}

/// Each of the map's skips with its column, which it names by its header or else by its letters.
pub fn skips(headings: &[Heading], map: &Mapping) -> Vec<(usize, Arc<Skip>)> {
    let place = |skip: &Arc<Skip>| {
        let key = map_key(&skip.column);
        let find =
            |name: fn(&Heading) -> String| headings.iter().find(|it| map_key(&name(it)) == key);
        let heading = find(|it| it.whole.clone())
            .or_else(|| find(|it| it.text.clone()))
            .or_else(|| find(|it| letters(it.index)))?;
        Some((heading.index, skip.clone()))
    };
    map.skips.iter().filter_map(place).collect()
}

//! A header as a map tells it.

use itertools::Itertools;
use prooftab_sheets::{column_of, letters};

use super::header::{FARTHEST, Header, Heading};
use super::parts::{with_a_prefix, without_a_number};
use crate::field::{Holds, Input};
use crate::list::map::{Entry, Told, map_key};
use crate::list::vocabulary::{ColumnUnit, HeaderUnit, Meaning, Passed, Subject, Vocabulary};
use crate::spelling::is_capital;

/// The column that the key of `entry` would be the letters of.
pub(super) fn letter(entry: &Entry) -> Option<usize> {
    column_of(entry.key.trim()).filter(|index| *index < FARTHEST)
}

/// Gives each of `headings` its entry, and unless it has a flag, that entry's meaning.
pub fn apply(headings: &mut Vec<Heading>, vocabulary: &Vocabulary) {
    let Some(map) = &vocabulary.map else { return };
    let find = |key: &str| {
        map.entry(&vocabulary.sheet, key)
            .filter(|_| !key.is_empty())
    };
    let namesakes = headings.iter().counts_by(|heading| map_key(&heading.whole));
    for heading in headings.iter_mut() {
        let [whole, own, letters] =
            [&heading.whole, &heading.text, &letters(heading.index)].map(|text| map_key(text));
        let by_letters = find(&letters).filter(|_| !namesakes.contains_key(&letters));
        let by_header = find(&whole).or_else(|| find(&own));
        let entry = match namesakes[&whole] {
            1 => by_header.or(by_letters),
            _ => by_letters.or(by_header),
        };
        heading.entry = entry.cloned();
        if let Some(entry) = entry.filter(|_| heading.flag.is_none()) {
            heading.take(&entry.told);
        }
    }
    headings.retain(|it| !it.text.is_empty() || it.flag.is_some() || it.entry.is_some());
}

impl Heading {
    pub fn is_mapped_as_a_remark(&self) -> bool {
        self.entry
            .as_ref()
            .is_some_and(|it| matches!(it.told, Told::Remark))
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

    /// A remark is checked as it would be without a map, so one with a known header keeps its kind.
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

    /// The same, where it may have its subsystem's name before it.
    pub(super) fn ignore_after_a_prefix(&mut self) {
        if self.is_mapped_as_a_remark()
            && self.meaning == Meaning::Unknown
            && let (_, passed @ Meaning::Passed(_)) =
                with_a_prefix(without_a_number(&self.text), Subject::List)
        {
            self.meaning = passed;
        }
    }
}

impl Header<'_> {
    /// How many of its columns the map names by their headers.
    pub fn matches(&self) -> usize {
        let is_spelt = |heading: &&Heading| {
            let key = heading.entry.as_ref().map(|entry| map_key(&entry.key));
            key.is_some_and(|key| key == map_key(&heading.whole) || key == map_key(&heading.text))
        };
        self.headings.iter().filter(is_spelt).count()
    }

    /// Letters fit any row, so a header must also match some of a map's other keys.
    pub fn fits_the_map(&self) -> bool {
        const ENOUGH: usize = 2;
        self.map.as_ref().is_none_or(|map| {
            let spelt = map.entries().filter(|entry| letter(entry).is_none());
            self.matches() >= spelt.take(ENOUGH).count()
        })
    }
}

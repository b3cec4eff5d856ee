//! What each column of a header means. The map or a guess comes first, and then the flags.

use super::heading::{Basis, Heading};
use super::mapped;
use crate::field::Input;
use crate::list::vocabulary::{HeaderUnit, Meaning, Passed, Subject, Vocabulary};
use crate::spelling::is_capital;

/// The columns that are `written` so, without those that have no header and that nothing names.
pub fn describe(written: Vec<Heading>, vocabulary: &Vocabulary) -> Vec<Heading> {
    let mut headings = written.clone();
    match &vocabulary.map {
        Some(map) => mapped::apply(&mut headings, map, &vocabulary.sheet),
        None => headings
            .iter_mut()
            .for_each(|it| it.guess(vocabulary.subject)),
    }
    for (heading, written) in headings.iter_mut().zip(written) {
        heading.take_any_flag(written, vocabulary);
    }
    headings.retain(|it| !it.text.is_empty() || it.basis != Basis::Header);
    settle_the_functions_name(&mut headings);
    settle_the_quantity(&mut headings);
    if let Some(map) = &vocabulary.map {
        for heading in &mut headings {
            heading.words = heading
                .meaning
                .input()
                .and_then(|it| map.values.get(&it).cloned());
        }
    }
    headings
}

impl Heading {
    /// Gives it the usual meaning of its header.
    fn guess(&mut self, subject: Subject) {
        self.meaning = subject.meaning(&self.text);
        self.needs_the_upper_row &= self.meaning != Meaning::Unknown;
        if !self.text.is_empty() && !self.join_band(subject) {
            self.take_the_bands_unit();
            self.join_lone_unit();
        }
    }

    /// Takes the band into its name, if the two are a known header together.
    fn join_band(&mut self, subject: Subject) -> bool {
        // A lone capital is more likely a revision than a unit.
        let Some(band) = self.band.as_ref().filter(|band| !is_capital(&band.text)) else {
            return false;
        };
        let known = |text: String| match subject.meaning(&text) {
            meaning @ (Meaning::Input(..) | Meaning::Passed(Passed::Record | Passed::Serial)) => {
                Some((text, meaning))
            }
            _ => None,
        };
        let orders = [
            format!("{} {}", band.text, self.text),
            format!("{} {}", self.text, band.text),
        ];
        let Some((text, meaning)) = orders.into_iter().find_map(known) else {
            return false;
        };
        *self = Self {
            text,
            meaning,
            band: None,
            needs_the_upper_row: true,
            ..self.clone()
        };
        true
    }

    /// A flag starts again from the column as it is `written`.
    fn take_any_flag(&mut self, written: Self, vocabulary: &Vocabulary) {
        if let Some(flag) = vocabulary.flag_for(written.index, &[&written.whole, &written.text]) {
            *self = Self {
                meaning: vocabulary.flags[flag].meaning(&written.text),
                basis: Basis::Flag(flag),
                entry: self.entry.take(),
                ..written
            };
            self.take_the_bands_unit();
        }
    }
}

/// A function's title is its name, unless another column gives that.
fn settle_the_functions_name(headings: &mut [Heading]) {
    let has_an_id = headings
        .iter()
        .any(|it| matches!(it.meaning.input(), Some(Input::Function | Input::Item)));
    for heading in headings
        .iter_mut()
        .filter(|it| it.meaning.input() == Some(Input::FunctionTitle))
    {
        heading.meaning = match has_an_id {
            true => Meaning::Passed(Passed::Service),
            false => Meaning::Input(Input::Function, HeaderUnit::None),
        };
    }
}

/// A `#` column is the quantity only if no other column could be.
fn settle_the_quantity(headings: &mut [Heading]) {
    let is_quantity = |heading: &Heading| heading.meaning.input() == Some(Input::Quantity);
    if headings
        .iter()
        .filter(|heading| is_quantity(heading))
        .count()
        > 1
    {
        for heading in headings
            .iter_mut()
            .filter(|it| is_quantity(it) && it.is_marked_with_a_hash() && it.band.is_none())
        {
            heading.meaning = Meaning::Passed(Passed::Remark);
        }
    }
}

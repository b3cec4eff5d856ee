//! One column: its header, what it means, and on what basis.

use std::sync::Arc;

use itertools::Itertools;

use crate::field::Holds;
use crate::field::Input;
use crate::list::map::{Entry, Words};
use crate::list::vocabulary::{ColumnUnit, HeaderUnit, Meaning, Passed};
use crate::spelling::{self, is_capital};

#[derive(Clone)]
pub struct Heading {
    pub index: usize,
    /// With its band, if that is part of its meaning.
    pub text: String,
    /// With any band, as a map names it.
    pub whole: String,
    pub meaning: Meaning,
    pub basis: Basis,
    /// What a map says of it, even if a flag overrides that.
    pub(in crate::list) entry: Option<Arc<Entry>>,
    /// The plant's own words for its values.
    pub(in crate::list) words: Option<Arc<Words>>,
    /// The cell above it, unless that is part of its name.
    pub band: Option<Band>,
    /// Which of the header's parts it belongs to. With none, it holds for all.
    pub part: Option<usize>,
    /// Whether the upper row gave it a name or a unit.
    pub(super) needs_the_upper_row: bool,
}

/// What gave a column its meaning.
#[derive(Clone, Copy, PartialEq)]
pub enum Basis {
    Header,
    /// Its cells must bear that out.
    Evidence,
    Map,
    /// The vocabulary's flag with this index.
    Flag(usize),
}

/// A cell of a header's upper row, over one column.
#[derive(Clone)]
pub struct Band {
    pub text: String,
    /// Whether it stands over the column or is merged across it, and does not only reach it.
    pub is_placed: bool,
}

impl Heading {
    /// A column as it is written, with no meaning yet.
    pub fn new(index: usize, own: &str, band: Option<Band>) -> Self {
        let text = own.split_whitespace().join(" ");
        let whole = band.iter().map(|band| &band.text).chain([&text]).join(" ");
        Self {
            index,
            text,
            whole,
            meaning: Meaning::Unknown,
            basis: Basis::Header,
            entry: None,
            words: None,
            band,
            part: None,
            needs_the_upper_row: false,
        }
    }

    pub fn is_flagged(&self) -> bool {
        matches!(self.basis, Basis::Flag(_))
    }

    /// Whether it is not read, and names the source of each device's data.
    pub fn is_a_source(&self) -> bool {
        let is_unread = matches!(
            self.meaning,
            Meaning::Unknown | Meaning::Passed(Passed::Remark)
        );
        let is_called_so = || spelling::words(&self.text).contains(&"source".to_owned());
        let is_told_so = self.entry.as_ref().is_some_and(|entry| entry.is_a_source);
        is_told_so || (is_unread && is_called_so())
    }

    /// Its whole header, or else its letters.
    pub fn name(&self) -> String {
        if self.whole.is_empty() {
            prooftab_sheets::letters(self.index)
        } else {
            self.whole.clone()
        }
    }

    pub fn is_marked_with_a_hash(&self) -> bool {
        self.text.starts_with('#') && !self.is_flagged()
    }

    /// Brackets alone are the unit of the header above them.
    pub(super) fn join_lone_unit(&mut self) {
        let is_only_a_unit =
            self.meaning == Meaning::Unknown && spelling::brackets(&self.text).0.trim().is_empty();
        if self
            .band
            .take_if(|band| band.is_placed && is_only_a_unit)
            .is_some()
        {
            self.text.clone_from(&self.whole);
        }
    }

    pub(super) fn take_the_bands_unit(&mut self) {
        let (Some(band), Meaning::Input(input, unit @ HeaderUnit::None)) =
            (&self.band, &mut self.meaning)
        else {
            return;
        };
        let is_a_frequency = input.holds() == Holds::Time
            && ColumnUnit::closing(&band.text, Input::LambdaDu).is_some();
        let found = ColumnUnit::closing(&band.text, *input)
            .filter(|unit| !is_capital(&unit.shown) && !is_a_frequency);
        if let Some(found) = found {
            *unit = HeaderUnit::Known(found);
            self.needs_the_upper_row = true;
        }
    }
}

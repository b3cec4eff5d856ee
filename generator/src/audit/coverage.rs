//! Which of a table's rows a file has, and which it has twice.

use std::collections::HashMap;

use itertools::{Itertools, iproduct};
use prooftab_sheets::Sheet;
use serde::Serialize;

use super::claims::Claim;
use super::truth::Entry;
use crate::coefficients::{TABULATED_ORDER, TABULATED_RATIOS};
use crate::exact::replacement::Ratio;
use crate::tables::{self, Table};
use crate::{Settings, examples};

/// How many rows a message names.
const LISTED: usize = 3;

/// The rows of one table that have been read so far, from any sheet.
pub struct Seen {
    table: &'static Table,
    /// The last sheet and line that had each.
    entries: HashMap<Entry, (usize, usize)>,
    /// Which of the audit's notes says where the table was last read.
    pub note: usize,
    repeats: usize,
    first_repeats: Vec<String>,
}

/// How much of one table a file has.
#[derive(Clone, Debug, Serialize)]
pub struct Coverage {
    pub table: &'static str,
    /// The table's rows within the limits.
    pub expected: usize,
    /// How many of those the file has.
    pub given: usize,
    /// The rows that repeat a key within their sheet.
    pub repeated: usize,
    #[serde(skip)]
    pub first_missing: String,
    #[serde(skip)]
    pub first_repeated: String,
}

impl Seen {
    pub fn new(table: &'static Table) -> Self {
        Self {
            table,
            entries: HashMap::new(),
            note: 0,
            repeats: 0,
            first_repeats: Vec::new(),
        }
    }

    /// The claims of one row must come together. `index` tells the `sheet` from the others.
    pub fn add(&mut self, claims: &[Claim], sheet: &Sheet, index: usize) {
        for claim in claims {
            let before = self
                .entries
                .insert(claim.entry.clone(), (index, claim.line));
            if let Some((_, line)) =
                before.filter(|&(other, line)| other == index && line != claim.line)
            {
                self.repeats += 1;
                if self.first_repeats.len() < LISTED {
                    self.first_repeats
                        .push(format!("{} repeats line {line}", sheet.line(claim.line)));
                }
            }
        }
    }

    pub fn coverage(self, limits: Settings) -> Coverage {
        let mut expected = 0;
        let mut missing = 0;
        let mut first_missing = Vec::new();
        for entry in rows(self.table, limits) {
            expected += 1;
            if !self.entries.contains_key(&entry) {
                missing += 1;
                if first_missing.len() < LISTED {
                    first_missing.push(entry.describe_in_full(self.table));
                }
            }
        }
        Coverage {
            table: self.table.name,
            expected,
            given: expected - missing,
            repeated: self.repeats,
            first_missing: first_missing.join("; "),
            first_repeated: self.first_repeats.join("; "),
        }
    }
}

/// The keys of `table` within these `limits`. It computes none of the slow tables.
fn rows(table: &Table, limits: Settings) -> Box<dyn Iterator<Item = Entry>> {
    let of_faults = |channels, faults| Entry {
        channels,
        faults: Some(faults),
        ..Entry::default()
    };
    let triangle =
        move |most| (1..=most).flat_map(move |n| (1..=n).map(move |k| of_faults(Some(n), k)));
    let mixed = |channels, order| {
        let pairs = iproduct!(1..=order, 1..=order).filter(move |(x, y)| x + y <= order);
        pairs.map(move |(tested, residual)| Entry {
            channels,
            tested,
            residual,
            ..Entry::default()
        })
    };
    let powers = |entry: Entry| {
        (0..=entry.residual).map(move |power| Entry {
            power,
            ..entry.clone()
        })
    };
    let (channels, order) = (limits.max_channels(), limits.max_order());
    let is = |other: &Table| table.name == other.name;
    if is(&tables::SYNCHRONISED) {
        Box::new((1..=channels).map(move |faults| of_faults(None, faults)))
    } else if is(&tables::STAGGERED) {
        Box::new(triangle(channels))
    } else if is(&tables::STAGGERED_EXTREMES) {
        let both = triangle(limits.exhaustive()).cartesian_product([Some(false), Some(true)]);
        Box::new(both.map(|(entry, worst)| Entry { worst, ..entry }))
    } else if is(&tables::REPLACEMENT_SERIES) {
        Box::new(mixed(None, order).flat_map(powers))
    } else if is(&tables::REPLACEMENT) {
        let all = mixed(None, order.min(TABULATED_ORDER)).cartesian_product(TABULATED_RATIOS);
        Box::new(all.map(|(entry, whole)| Entry {
            ratio: Some(Ratio::whole(whole).into()),
            ..entry
        }))
    } else if is(&tables::STAGGERED_REPLACEMENT_SERIES) {
        let counts = 1..=limits.replacement_channels();
        Box::new(counts.flat_map(move |n| mixed(Some(n), n)).flat_map(powers))
    } else {
        let groups = examples::all(limits)
            .into_iter()
            .map(|it| Some(it.group.into()));
        Box::new(groups.map(|group| Entry {
            group,
            ..Entry::default()
        }))
    }
}

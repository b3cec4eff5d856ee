//! Compares every coefficient with a route that shares no formula with the one that computed it.
//!
//! Only a [`Checked`] set can be written to files.

mod enumerated;
mod groups;
mod replacement;
mod simple;
mod staggered_replacement;
mod symmetric;
#[cfg(test)]
mod tests;

use std::fmt;
use std::ops::Deref;

use crate::engine::Summary;
use crate::exact::staggered;
use crate::tables::Table;
use crate::{Coefficients, Mismatch, sweep};

/// A range of rows, and the check that it passed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Passed {
    /// The table's name.
    pub table: &'static str,
    /// Which rows, such as `channels 1 to 32`.
    pub rows: String,
    /// What they were compared with.
    pub route: &'static str,
}

impl Passed {
    /// The first format that lists it.
    fn since(&self) -> u32 {
        match self.route {
            enumerated::THEOREMS => 4,
            enumerated::ONE_BY_ONE | staggered_replacement::SUMMED => 5,
            _ => Table::named(self.table).map_or(1, |table| table.since),
        }
    }
}

impl fmt::Display for Passed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}, {}: {}", self.table, self.rows, self.route)
    }
}

/// Coefficients that have passed every check.
pub struct Checked<'a> {
    coefficients: Coefficients<'a>,
    passed: Vec<Passed>,
}

type Outcome<T = Vec<Passed>> = Result<T, Mismatch>;

impl<'a> Checked<'a> {
    /// Computes all the coefficients, and runs every check.
    ///
    /// # Errors
    /// Names the first entry that fails one.
    pub fn new(coefficients: Coefficients<'a>) -> Result<Self, Mismatch> {
        let mut checked = Self::of_coefficients(coefficients)?;
        checked.passed.extend(groups::check(&checked.coefficients)?);
        Ok(checked)
    }

    /// Without the reference groups, for source code that holds none.
    pub(crate) fn of_coefficients(coefficients: Coefficients<'a>) -> Result<Self, Mismatch> {
        let checks = [
            simple::synchronised,
            simple::combinations,
            symmetric::check,
            enumerated::check,
            replacement::series,
            replacement::tabulated,
            staggered_replacement::check,
        ];
        let mut passed = Vec::new();
        for check in checks {
            passed.extend(check(&coefficients)?);
        }
        Ok(Self {
            coefficients,
            passed,
        })
    }

    /// What was checked, and how.
    pub fn passed(&self) -> &[Passed] {
        &self.passed
    }

    /// The checks that a folder or a workbook of this `format` lists.
    pub(crate) fn passed_in(&self, format: u32) -> Vec<Passed> {
        self.passed
            .iter()
            .filter(|check| check.since() <= format)
            .cloned()
            .collect()
    }
}

impl<'a> Deref for Checked<'a> {
    type Target = Coefficients<'a>;

    fn deref(&self) -> &Self::Target {
        &self.coefficients
    }
}

/// Compares the `summaries` for one number of channels with the closed form and the theorems.
///
/// # Errors
/// Names the first entry that differs.
pub fn enumeration(summaries: &[Summary]) -> crate::Result<()> {
    Ok(enumerated::check_row(
        summaries,
        &staggered::row(summaries.len())?,
    )?)
}

/// Enumerates the rows past the settings' own limit, up to `last` channels.
pub(crate) fn deeper(checked: &Checked, last: usize) -> crate::Result<Vec<Passed>> {
    let first = checked.settings.exhaustive() + 1;
    let rows = (first..=last).map(|channels| sweep::enumerate(channels, checked.progress));
    let rows = rows.collect::<crate::Result<Vec<_>>>()?;
    Ok(enumerated::check_rows(checked, first, &rows)?)
}

fn ensure(holds: bool, route: &str, entry: impl FnOnce() -> String) -> Outcome<()> {
    if holds {
        Ok(())
    } else {
        Err(Mismatch {
            entry: entry(),
            route: route.to_owned(),
        })
    }
}

/// The first in order, so that the same entry is named on any number of threads.
fn first_failure(outcomes: Vec<Outcome<()>>) -> Outcome<()> {
    outcomes.into_iter().collect()
}

/// The record of `key` from `first` to `last`, unless that range is empty.
fn passed(
    table: &'static str,
    key: &str,
    [first, last]: [usize; 2],
    route: &'static str,
) -> Vec<Passed> {
    let record = || Passed {
        table,
        rows: format!("{key} {first} to {last}"),
        route,
    };
    (first <= last).then(record).into_iter().collect()
}

fn staggered_entry(channels: usize, faults: usize) -> String {
    format!("staggered(channels {channels}, faults {faults})")
}

//! Compares every coefficient with a route that shares no formula with the one that computed it.
//!
//! Only a [`Checked`] set can be written to files.

mod claim;
mod enumerated;
mod groups;
mod replacement;
mod simple;
mod staggered_replacement;
mod symmetric;
#[cfg(test)]
mod tests;

use std::ops::Deref;

use self::claim::Check;
pub(crate) use self::claim::Claim;
pub use self::claim::Passed;
use crate::engine::Summary;
use crate::exact::staggered;
use crate::{Coefficients, Mismatch, sweep};

/// Coefficients that have passed every check.
pub struct Checked<'a> {
    coefficients: Coefficients<'a>,
    pub(crate) claims: Vec<Claim>,
    passed: Vec<Passed>,
}

type Outcome<T = Vec<Option<Claim>>> = Result<T, Mismatch>;
type Checker = fn(&Coefficients) -> Outcome;

impl<'a> Checked<'a> {
    /// Computes all the coefficients, and runs every check.
    ///
    /// # Errors
    /// Names the first entry that fails one.
    pub fn new(coefficients: Coefficients<'a>) -> Result<Self, Mismatch> {
        let checkers: [Checker; 8] = [
            simple::synchronised,
            simple::combinations,
            symmetric::check,
            enumerated::check,
            replacement::series,
            replacement::tabulated,
            staggered_replacement::check,
            groups::check,
        ];
        let mut claims = Vec::new();
        for checker in checkers {
            claims.extend(checker(&coefficients)?.into_iter().flatten());
        }
        Ok(Self {
            coefficients,
            passed: claims.iter().map(Claim::passed).collect(),
            claims,
        })
    }

    /// What was checked, and how.
    pub fn passed(&self) -> &[Passed] {
        &self.passed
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
pub(crate) fn deeper(checked: &Checked, last: usize) -> crate::Result<Vec<Claim>> {
    let first = checked.settings.exhaustive() + 1;
    let rows = (first..=last).map(|channels| sweep::enumerate(channels, checked.progress));
    let rows = rows.collect::<crate::Result<Vec<_>>>()?;
    let claims = enumerated::check_rows(checked, first, &rows)?;
    Ok(claims.into_iter().flatten().collect())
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

fn staggered_entry(channels: usize, faults: usize) -> String {
    format!("staggered(channels {channels}, faults {faults})")
}

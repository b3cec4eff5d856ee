//! The result of an audit, and its text.

use std::fmt;

use num_rational::BigRational;
use num_traits::{Signed, Zero};
use prooftab_sheets::Sheet;
use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};

use super::claims::Claim;
use super::coverage::Coverage;
use crate::exact::fraction::{difference, nearest, quotient};
use crate::tables::Table;
use crate::text::show;

/// What [`audit`](super::audit()) found. It displays as the command's report, and serialises as its
/// JSON.
#[derive(Clone, Debug)]
pub struct Audit {
    pub(super) notes: Vec<String>,
    pub(super) warnings: Vec<String>,
    pub(super) checked: usize,
    pub(super) differences: Vec<Difference>,
    pub(super) rows: Vec<Coverage>,
    /// Whether a missing or repeated row is a failure.
    pub(super) must_be_complete: bool,
}

/// A cell that is not right.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Difference {
    /// Its place in the file.
    pub place: String,
    /// Its key, such as `tested 7, residual 2, power 2`.
    pub entry: String,
    /// What it holds.
    pub printed: String,
    /// What it should hold.
    #[serde(flatten, serialize_with = "exact")]
    pub exact: BigRational,
    /// (printed − exact) / |exact|. It is infinite where the exact value is 0.
    pub relative_error: f64,
    /// Whether it is too low, so that a PFD computed from it is too.
    pub understates: bool,
}

impl Audit {
    /// Whether every cell is right and, if that was asked for, every table is complete.
    pub fn passes(&self) -> bool {
        self.differences.is_empty() && self.incomplete().next().is_none()
    }

    /// The tables that should be complete, and are not.
    fn incomplete(&self) -> impl Iterator<Item = &Coverage> {
        let falls_short = |it: &&Coverage| it.given < it.expected || it.repeated > 0;
        self.rows
            .iter()
            .filter(|_| self.must_be_complete)
            .filter(falls_short)
    }

    /// How many cells were checked. A numerator with its denominator counts as one.
    pub fn checked(&self) -> usize {
        self.checked
    }

    /// Where the file may hold cells that were not checked.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// The cells that are not right, the worst first.
    pub fn differences(&self) -> &[Difference] {
        &self.differences
    }
}

pub(super) fn relative_error(printed: &BigRational, exact: &BigRational) -> f64 {
    match difference(printed, exact) {
        error if error.is_zero() => 0.0,
        error if exact.is_zero() => f64::INFINITY.copysign(nearest(&error)),
        error => nearest(&quotient(&error, &exact.abs())),
    }
}

impl Difference {
    pub(super) fn new(sheet: &Sheet, table: &Table, claim: &Claim, exact: &BigRational) -> Self {
        Self {
            place: sheet.place(claim.line, claim.column),
            entry: claim.entry.describe(table),
            printed: claim.text.clone(),
            exact: exact.reduced(),
            relative_error: relative_error(&claim.printed.value, exact),
            understates: difference(&claim.printed.value, exact).is_negative(),
        }
    }
}

impl fmt::Display for Difference {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self {
            place,
            entry,
            printed,
            exact,
            relative_error,
            understates,
        } = self;
        let effect = if *understates {
            "too low: understates the risk"
        } else {
            "too high: on the safe side"
        };
        let exact = show::value(exact);
        write!(
            f,
            "{place} ({entry}): printed {printed}, exact {exact}, relative error \
             {relative_error:+.2e}, {effect}"
        )
    }
}

impl fmt::Display for Audit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.notes
            .iter()
            .try_for_each(|note| writeln!(f, "Note: {note}."))?;
        self.differences
            .iter()
            .try_for_each(|difference| writeln!(f, "{difference}"))?;
        self.warnings
            .iter()
            .try_for_each(|warning| writeln!(f, "Warning: {warning}."))?;
        for it in self.incomplete() {
            let missing = it.expected - it.given;
            write!(
                f,
                "Incomplete: {} has {missing} missing and {} repeated rows",
                it.table, it.repeated
            )?;
            if missing > 0 {
                write!(f, ". The first that are missing: {}", it.first_missing)?;
            }
            writeln!(f, ".")?;
        }
        writeln!(
            f,
            "{} cells checked, {} differ",
            self.checked,
            self.differences.len()
        )
    }
}

impl Serialize for Audit {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut record = serializer.serialize_map(None)?;
        record.serialize_entry("ok", &self.passes())?;
        record.serialize_entry("version", env!("CARGO_PKG_VERSION"))?;
        record.serialize_entry("checked", &self.checked)?;
        record.serialize_entry("differences", &self.differences)?;
        record.serialize_entry("warnings", &self.warnings)?;
        record.serialize_entry("notes", &self.notes)?;
        record.serialize_entry("rows", &self.rows)?;
        record.end()
    }
}

/// The fraction as text, and its float.
fn exact<S: Serializer>(fraction: &BigRational, serializer: S) -> Result<S::Ok, S::Error> {
    let mut record = serializer.serialize_map(None)?;
    record.serialize_entry("exact", &fraction.to_string())?;
    record.serialize_entry("value", &nearest(fraction))?;
    record.end()
}

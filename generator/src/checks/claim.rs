//! The checks, and the record of which rows passed each one.

use std::fmt;
use std::ops::RangeInclusive;

use crate::tables::Table;

/// An independent route to some of the values.
#[derive(Clone, Copy, Debug)]
pub enum Check {
    ExpandedAges,
    SymmetricSum,
    ModularSymmetricSum,
    MeanOfSubsets,
    ListedSubsets,
    Theorems,
    OneByOne,
    Series,
    Ratios,
    StaggeredSeries,
    StaggeredSubsets,
    StaggeredSum,
    Mission,
}

impl Check {
    /// The first format that lists the check, and its text. Released manifests hold that text, so
    /// it must never change.
    #[rustfmt::skip]
    fn row(self) -> (u32, &'static str) {
        match self {
            Self::ExpandedAges => (1, "the product of the ages, expanded and integrated term by term"),
            Self::SymmetricSum => (1, "the symmetric-sum form, exactly"),
            Self::ModularSymmetricSum => (1, "the symmetric-sum form, modulo four primes of 52 bits"),
            Self::MeanOfSubsets => (1, "the mean and count of every subset, integrated exactly"),
            Self::ListedSubsets => (1, "each listed subset integrated again piece by piece, with the mean between them"),
            Self::Series => (1, "direct integration at enough ratios to fix the series and the form that is evaluated"),
            Self::Ratios => (1, "direct integration at each ratio"),
            Self::StaggeredSeries => (2, "direct integration of the symmetric sum, at enough ratios to fix the series and the form that is evaluated"),
            Self::StaggeredSubsets => (2, "every subset integrated piece by piece, at the ratios 1, 2 and 17/7"),
            Self::Mission => (3, "direct integration over the mission, with no coefficient"),
            Self::Theorems => (4, "the theorems that adjacent slots are the worst set, and evenly spread ones the best"),
            Self::OneByOne => (5, "the count, mean and extremes of a second method, which integrates the subsets one by one"),
            Self::StaggeredSum => (5, "the sum over every subset, at enough whole ratios to fix the series and the form that is evaluated"),
        }
    }

    pub fn since(self) -> u32 {
        self.row().0
    }

    pub fn text(self) -> &'static str {
        self.row().1
    }

    /// The claim that the rows of `table` with `key` in `range` passed, unless there are none.
    pub fn covers(
        self,
        table: &'static Table,
        key: &str,
        range: RangeInclusive<usize>,
    ) -> Option<Claim> {
        (!range.is_empty()).then(|| Claim {
            check: self,
            table,
            rows: format!("{key} {} to {}", range.start(), range.end()),
        })
    }
}

/// That some rows of a table passed a check.
#[derive(Clone, Debug)]
pub struct Claim {
    pub check: Check,
    pub table: &'static Table,
    rows: String,
}

impl Claim {
    pub fn passed(&self) -> Passed {
        Passed {
            table: self.table.name,
            rows: self.rows.clone(),
            route: self.check.text(),
        }
    }
}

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

impl fmt::Display for Passed {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}, {}: {}", self.table, self.rows, self.route)
    }
}

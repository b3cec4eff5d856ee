//! Each table's name, key columns and rows.

use std::borrow::Cow;

use itertools::Itertools;
use num_rational::BigRational;

use crate::coefficients::TABULATED_RATIOS;
use crate::engine::Extreme;
use crate::exact::replacement::{Expansion, Ratio};
use crate::exact::schedule::Schedule;
use crate::{Coefficients, exact, parallel};

/// One line of a table.
#[derive(Clone, Debug)]
pub struct Row<'a> {
    /// The text of each key column.
    pub key: Vec<String>,
    /// The coefficient, reduced.
    pub value: Cow<'a, BigRational>,
}

/// The rows of a table, sorted by key.
pub type Rows<'a> = Box<dyn Iterator<Item = Row<'a>> + Send + 'a>;

/// A table that is published as `data/NAME.csv`.
#[derive(Debug)]
pub struct Table {
    /// The name of the table and its file.
    pub name: &'static str,
    /// The names of the columns before the value.
    pub keys: &'static [&'static str],
    /// The first format version that has it.
    pub since: u32,
    rows: for<'a> fn(&'a Coefficients) -> Rows<'a>,
}

impl Table {
    /// The table called `name`.
    pub fn named(name: &str) -> Option<&'static Self> {
        PUBLISHED.iter().copied().find(|table| table.name == name)
    }

    /// Whether generated source code holds its values.
    pub(crate) fn is_in_source(&self) -> bool {
        ![REPLACEMENT.name, REFERENCE_PFD.name].contains(&self.name)
    }

    /// Its rows within the limits of `coefficients`.
    pub fn rows<'a>(&self, coefficients: &'a Coefficients) -> Rows<'a> {
        (self.rows)(coefficients)
    }
}

/// Every published table.
pub const PUBLISHED: &[&Table] = &[
    ALL[0],
    ALL[1],
    ALL[2],
    ALL[3],
    ALL[4],
    ALL[5],
    &REFERENCE_PFD,
];

/// The tables of coefficients.
pub const ALL: [&Table; 6] = [
    &SYNCHRONISED,
    &STAGGERED,
    &STAGGERED_EXTREMES,
    &REPLACEMENT_SERIES,
    &REPLACEMENT,
    &STAGGERED_REPLACEMENT_SERIES,
];

/// Sync(K).
pub static SYNCHRONISED: Table = Table {
    name: "synchronised",
    keys: &["faults"],
    since: 1,
    rows: synchronised,
};
/// St(L, K).
pub static STAGGERED: Table = Table {
    name: "staggered",
    keys: &["channels", "faults"],
    since: 1,
    rows: staggered,
};
/// The best and worst subset behind each St(L, K).
pub static STAGGERED_EXTREMES: Table = Table {
    name: "staggered-extremes",
    keys: &["channels", "faults", "extreme", SLOTS],
    since: 1,
    rows: extremes,
};
/// The terms K_j of Rep(x, y, R) = Σ K_j / R^j.
pub static REPLACEMENT_SERIES: Table = Table {
    name: "replacement-series",
    keys: &["tested", "residual", "power"],
    since: 1,
    rows: series,
};
/// Rep(x, y, R).
pub static REPLACEMENT: Table = Table {
    name: "replacement",
    keys: &["tested", "residual", "ratio"],
    since: 1,
    rows: replacement,
};

/// The same series as [`REPLACEMENT_SERIES`], for evenly staggered tests.
pub static STAGGERED_REPLACEMENT_SERIES: Table = Table {
    name: "staggered-replacement-series",
    keys: &["channels", "tested", "residual", "power"],
    since: 2,
    rows: staggered_series,
};

/// Whole groups and their first-order PFDavg, to test a calculator against.
pub static REFERENCE_PFD: Table = Table {
    name: "reference-pfd",
    keys: &[
        "voting",
        "tests",
        "lambda_du",
        "interval",
        "beta",
        "coverage",
        "mission",
        "lambda_dd",
        "mttr",
        "beta_d",
        "beta_r",
    ],
    since: 3,
    rows: reference_pfd,
};

/// The column that lists the channels of a set.
pub(crate) const SLOTS: &str = "slots";

/// The name of the table of one [`Schedule`]. It is printed, never published.
pub const SCHEDULE: &str = "schedule";

fn row<'a>(key: &[usize], value: Cow<'a, BigRational>) -> Row<'a> {
    Row {
        key: key.iter().map(usize::to_string).collect(),
        value,
    }
}

fn synchronised<'a>(coefficients: &'a Coefficients) -> Rows<'a> {
    let values = coefficients.synchronised().iter().enumerate().skip(1);
    Box::new(values.map(|(faults, value)| row(&[faults], Cow::Borrowed(value))))
}

/// Streams the rows unless they are held already: at 1024 channels they take hundreds of megabytes.
fn staggered<'a>(coefficients: &'a Coefficients) -> Rows<'a> {
    fn keyed<'a>(
        values: impl ExactSizeIterator<Item = Cow<'a, BigRational>>,
    ) -> impl Iterator<Item = Row<'a>> {
        let channels = values.len() - 1;
        values
            .enumerate()
            .skip(1)
            .map(move |(faults, value)| row(&[channels, faults], value))
    }
    match coefficients.staggered.get() {
        Some(rows) => Box::new(
            rows.iter()
                .flat_map(|row| keyed(row.iter().map(Cow::Borrowed))),
        ),
        None => {
            let rows = exact::staggered::rows(coefficients.settings.max_channels());
            Box::new(rows.flat_map(|row| keyed(row.into_iter().map(Cow::Owned))))
        }
    }
}

fn extremes<'a>(coefficients: &'a Coefficients) -> Rows<'a> {
    let summaries = coefficients
        .enumerated()
        .iter()
        .flat_map(|row| row.iter().map(|s| (row.len(), s)));
    Box::new(summaries.flat_map(|(channels, summary)| {
        [("best", &summary.best), ("worst", &summary.worst)].map(
            |(name, Extreme { value, slots })| {
                let mut row = row(&[channels, summary.faults], Cow::Borrowed(value));
                row.key.extend([name.to_owned(), slots.iter().join(" ")]);
                row
            },
        )
    }))
}

fn series<'a>(coefficients: &'a Coefficients) -> Rows<'a> {
    Box::new(terms(coefficients.expansions()))
}

fn staggered_series<'a>(coefficients: &'a Coefficients) -> Rows<'a> {
    Box::new(
        coefficients
            .staggered_expansions()
            .iter()
            .zip(1usize..)
            .flat_map(|(expansions, channels)| {
                terms(expansions).update(move |row| row.key.insert(0, channels.to_string()))
            }),
    )
}

fn terms(expansions: &[Expansion]) -> impl Iterator<Item = Row<'_>> {
    expansions
        .iter()
        .filter(|expansion| expansion.form.is_mixed())
        .flat_map(|Expansion { form, series }| {
            let terms = series.iter().enumerate();
            terms
                .map(|(power, term)| row(&[form.tested, form.residual, power], Cow::Borrowed(term)))
        })
}

fn replacement<'a>(coefficients: &'a Coefficients) -> Rows<'a> {
    Box::new(coefficients.tabulated().iter().flat_map(|line| {
        let values = line.values.iter().zip(TABULATED_RATIOS);
        values.map(|(value, ratio)| row(&[line.tested, line.residual, ratio], Cow::Borrowed(value)))
    }))
}

fn reference_pfd<'a>(coefficients: &'a Coefficients) -> Rows<'a> {
    Box::new(coefficients.examples().iter().map(|it| Row {
        key: it.key.clone(),
        value: Cow::Borrowed(&it.pfd),
    }))
}

/// The rows of [`REPLACEMENT`] at one `ratio`, to the largest order of `coefficients`.
pub fn replacement_at<'a>(coefficients: &Coefficients, ratio: &Ratio) -> Rows<'a> {
    let mixed = coefficients
        .expansions()
        .iter()
        .filter(|expansion| expansion.form.is_mixed());
    let rows = parallel::map(mixed, |Expansion { form, .. }| {
        let mut row = row(&[form.tested, form.residual], Cow::Owned(form.at(ratio)));
        row.key.push(ratio.value().to_string());
        row
    });
    Box::new(rows.into_iter())
}

/// The rows of [`SCHEDULE`], which has the keys of [`SYNCHRONISED`].
pub fn schedule<'a>(schedule: &Schedule) -> Rows<'a> {
    let values = schedule.coefficients().into_iter().enumerate().skip(1);
    Box::new(values.map(|(faults, value)| row(&[faults], Cow::Owned(value))))
}

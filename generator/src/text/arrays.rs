//! The coefficients as the flat arrays of floats that generated code looks up.

use itertools::Itertools;
use num_rational::BigRational;

use crate::checks::Checked;
use crate::engine::{Extreme, Summary};
use crate::exact::fraction::nearest;
use crate::exact::replacement::Expansion;
use crate::parallel;

/// The most channels whose fractions are kept as text, which grows with the cube of the limit.
const EXACT_CHANNELS: usize = 64;

/// A flat array of literals that Rust, C and Python all read back as the same floats.
pub struct Array {
    pub name: &'static str,
    pub about: &'static str,
    pub len: usize,
    /// Each row of the table, such as `1.0, 0.8333333333333334,`.
    pub lines: Vec<String>,
}

/// Everything that a template can hold.
pub struct Arrays {
    pub floats: Vec<Array>,
    /// Fractions as quoted text, in the order of the floats of the same name.
    pub exact: [Array; 2],
    pub exact_channels: usize,
    /// The most channels of staggered tests with replacement.
    pub replacement_channels: usize,
}

impl Array {
    fn new(name: &'static str, about: &'static str, rows: Vec<(usize, String)>) -> Self {
        let (lens, lines): (Vec<usize>, _) = rows.into_iter().unzip();
        Self {
            name,
            about,
            len: lens.iter().sum(),
            lines,
        }
    }

    fn of_floats<T: Sync>(
        name: &'static str,
        about: &'static str,
        rows: &[T],
        values: &(dyn Fn(&T) -> Vec<BigRational> + Sync),
    ) -> Self {
        Self::new(
            name,
            about,
            parallel::map(rows, |row| {
                line(&values(row), |value| format!("{:?}", nearest(value)))
            }),
        )
    }

    fn of_text(name: &'static str, about: &'static str, rows: &[Vec<BigRational>]) -> Self {
        Self::new(
            name,
            about,
            parallel::map(rows, |row| line(row, |value| format!("\"{value}\""))),
        )
    }
}

impl Arrays {
    pub fn new(checked: &Checked) -> Self {
        const BY_FAULTS: &str = "By faults, from 0.";
        const BY_CHANNELS: &str =
            "A line for each number of channels, from 1. In it, faults run from 0.";
        const BY_ORDER: &str = "A line for each order and then each residual, both from 0.";
        let extremes = |name, pick: fn(&Summary) -> &Extreme| {
            Array::of_floats(name, BY_CHANNELS, checked.enumerated(), &|row| {
                let no_faults = BigRational::from_integer(1.into());
                [no_faults]
                    .into_iter()
                    .chain(row.iter().map(|s| pick(s).value.clone()))
                    .collect()
            })
        };
        let expansions = by_order(checked.expansions()).collect_vec();
        let staggered = checked
            .staggered_expansions()
            .iter()
            .flat_map(|row| by_order(row))
            .collect_vec();
        let weights = checked
            .staggered_expansions()
            .iter()
            .flat_map(|row| row.iter().filter(|e| e.form.residual == 0));
        let falling = |expansion: &&Expansion| expansion.form.falling.coefficients().collect();
        let synchronised = checked
            .synchronised()
            .iter()
            .map(|value| vec![value.clone()])
            .collect_vec();
        let floats = vec![
            Array::of_floats("SYNCHRONISED", BY_FAULTS, &synchronised, &Vec::clone),
            Array::of_floats("STAGGERED", BY_CHANNELS, checked.staggered(), &Vec::clone),
            extremes("BEST", |summary| &summary.best),
            extremes("WORST", |summary| &summary.worst),
            Array::of_floats(
                "COMBINATIONS",
                BY_CHANNELS,
                checked.combinations(),
                &|row| row.iter().cloned().map_into().collect(),
            ),
            Array::of_floats("SERIES", BY_ORDER, &expansions, &|e| e.series.clone()),
            Array::of_floats("FALLING", BY_ORDER, &expansions, &falling),
            Array::of_floats(
                "STAGGERED_FALLING",
                "For each number of channels from 1, lines as in the table before.",
                &staggered,
                &falling,
            ),
            Array::of_floats(
                "WEIGHTS",
                "A line for each number of channels, from 1, and then each tested, from 0.",
                &weights.collect_vec(),
                &|e| e.form.weight.coefficients().collect(),
            ),
        ];
        let exact_channels = checked.settings.max_channels().min(EXACT_CHANNELS);
        let exact = [
            Array::of_text(
                "EXACT_SYNCHRONISED",
                BY_FAULTS,
                &synchronised[..=exact_channels],
            ),
            Array::of_text(
                "EXACT_STAGGERED",
                BY_CHANNELS,
                &checked.staggered()[..exact_channels],
            ),
        ];
        Self {
            floats,
            exact,
            exact_channels,
            replacement_channels: checked.staggered_expansions().len(),
        }
    }

    pub fn all(&self) -> impl Iterator<Item = &Array> {
        self.floats.iter().chain(&self.exact)
    }
}

/// The number of `values`, and their text.
fn line(values: &[BigRational], literal: fn(&BigRational) -> String) -> (usize, String) {
    (values.len(), values.iter().map(literal).join(", ") + ",")
}

fn by_order(expansions: &[Expansion]) -> impl Iterator<Item = &Expansion> {
    expansions
        .iter()
        .sorted_by_key(|expansion| expansion.form.order())
}

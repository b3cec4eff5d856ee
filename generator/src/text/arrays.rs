//! The coefficients as the flat arrays of floats that generated code looks up.

use std::fmt::Debug;
use std::iter::once;

use itertools::{Itertools, chain};
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::One;

use crate::checks::Checked;
use crate::engine::{Extreme, Summary};
use crate::exact::fraction::nearest;
use crate::exact::replacement::Expansion;
use crate::examples::{self, Example};
use crate::parallel;

const BY_FAULTS: &str = "By faults, from 0.";
const BY_CHANNELS: &str = "A line for each number of channels, from 1. In it, faults run from 0.";
const BY_ORDER: &str = "A line for each order and then each residual, both from 0.";
const BY_CHANNELS_AND_ORDER: &str =
    "For each number of channels from 1, lines as in the table before.";
const BY_CHANNELS_AND_TESTED: &str =
    "A line for each number of channels, from 1, and then each tested, from 0.";

const REFERENCE_INPUTS: &str = "Eight lines of lambda_du, interval, beta, coverage, mission, lambda_dd, mttr, beta_d and beta_r.";
const REFERENCE_PFD: &str = "The exact PFDavg for those inputs. A line for each N to 5, M and kind of test, within the limits.";

/// A flat array, in the rows of its table.
#[derive(Default)]
pub struct Array<T> {
    pub name: &'static str,
    pub about: &'static str,
    pub rows: Vec<Vec<T>>,
}

/// Everything that a template can hold.
#[derive(Default)]
pub struct Arrays {
    pub floats: Vec<Array<f64>>,
    /// Fractions as text, in the order of the floats of the same name.
    pub exact: Vec<Array<String>>,
    /// The inputs and the results of the reference groups, for the self-test.
    pub reference: Vec<Array<f64>>,
    /// The CRC-32 of each of those arrays, in that order.
    pub checksums: Array<u32>,
}

impl<T> Array<T> {
    pub fn named<'a>(arrays: &'a [Self], name: &str) -> Option<&'a Self> {
        arrays.iter().find(|array| array.name == name)
    }

    pub fn values(&self) -> impl Iterator<Item = &T> {
        self.rows.iter().flatten()
    }
}

/// The text that Rust, C, Python and JavaScript all read back as `value`.
pub fn literal(value: &impl Debug) -> String {
    format!("{value:?}")
}

impl Arrays {
    pub fn new(checked: &Checked) -> Self {
        let extremes = |name, pick: fn(&Summary) -> &Extreme| {
            floats(name, BY_CHANNELS, checked.enumerated(), &|row| {
                let values = row.iter().map(|summary| pick(summary).value.clone());
                once(BigRational::one()).chain(values).collect()
            })
        };
        let synchronised = checked
            .synchronised()
            .chunks(1)
            .map(<[_]>::to_vec)
            .collect_vec();
        let expansions = by_order(checked.expansions()).collect_vec();
        let by_channels = checked.staggered_expansions();
        let staggered = by_channels
            .iter()
            .flat_map(|row| by_order(row))
            .collect_vec();
        let weights = by_channels
            .iter()
            .flatten()
            .filter(|it| it.form.residual == 0)
            .collect_vec();
        let whole = |row: &Vec<BigInt>| row.iter().cloned().map_into().collect();
        let falling = |it: &&Expansion| it.form.falling.coefficients().collect();
        let weight = |it: &&Expansion| it.form.weight.coefficients().collect();
        let exact_channels = checked.settings.exact_channels();
        let inputs = examples::inputs();
        let results = checked.examples().chunks(inputs.len()).collect_vec();
        let pfds = |row: &&[Example]| row.iter().map(|it| it.pfd.clone()).collect();
        let mut arrays = Self {
            floats: vec![
                floats("SYNCHRONISED", BY_FAULTS, &synchronised, &Vec::clone),
                floats("STAGGERED", BY_CHANNELS, checked.staggered(), &Vec::clone),
                extremes("BEST", |summary| &summary.best),
                extremes("WORST", |summary| &summary.worst),
                floats("COMBINATIONS", BY_CHANNELS, checked.combinations(), &whole),
                floats("SERIES", BY_ORDER, &expansions, &|it| it.series.clone()),
                floats("FALLING", BY_ORDER, &expansions, &falling),
                floats(
                    "STAGGERED_FALLING",
                    BY_CHANNELS_AND_ORDER,
                    &staggered,
                    &falling,
                ),
                floats("WEIGHTS", BY_CHANNELS_AND_TESTED, &weights, &weight),
            ],
            exact: vec![
                fractions(
                    "EXACT_SYNCHRONISED",
                    BY_FAULTS,
                    &synchronised[..=exact_channels],
                ),
                fractions(
                    "EXACT_STAGGERED",
                    BY_CHANNELS,
                    &checked.staggered()[..exact_channels],
                ),
            ],
            reference: vec![
                floats("REFERENCE_INPUTS", REFERENCE_INPUTS, &inputs, &Vec::clone),
                floats("REFERENCE_PFD", REFERENCE_PFD, &results, &pfds),
            ],
            checksums: Array::default(),
        };
        arrays.checksums = arrays.checksums();
        arrays
    }

    fn checksums(&self) -> Array<u32> {
        let of_floats =
            |array: &Array<f64>| array.values().flat_map(|it| it.to_le_bytes()).collect_vec();
        let of_texts = |array: &Array<String>| {
            array
                .values()
                .flat_map(|it| it.bytes().chain([0]))
                .collect_vec()
        };
        let bytes = chain!(
            self.floats.iter().map(of_floats),
            self.exact.iter().map(of_texts),
            self.reference.iter().map(of_floats)
        );
        Array {
            name: "CHECKSUMS",
            about: "The CRC-32 of each array before this one: of its floats, lowest byte first, or of its texts, each with a 0 after it.",
            rows: bytes.map(|bytes| vec![crc32fast::hash(&bytes)]).collect(),
        }
    }

    /// Each array's name, and the [`literal`] of each of its values.
    pub fn literals(&self) -> impl Iterator<Item = (&'static str, Vec<String>)> {
        let floats = self
            .floats
            .iter()
            .map(|it| (it.name, it.values().map(literal).collect()));
        let exact = self
            .exact
            .iter()
            .map(|it| (it.name, it.values().map(literal).collect()));
        floats.chain(exact)
    }
}

fn floats<Row: Sync>(
    name: &'static str,
    about: &'static str,
    rows: &[Row],
    values: &(dyn Fn(&Row) -> Vec<BigRational> + Sync),
) -> Array<f64> {
    let rows = parallel::map(rows, |row| values(row).iter().map(nearest).collect());
    Array { name, about, rows }
}

fn fractions(name: &'static str, about: &'static str, rows: &[Vec<BigRational>]) -> Array<String> {
    let rows = parallel::map(rows, |row| row.iter().map(ToString::to_string).collect());
    Array { name, about, rows }
}

fn by_order(expansions: &[Expansion]) -> impl Iterator<Item = &Expansion> {
    expansions
        .iter()
        .sorted_by_key(|expansion| expansion.form.order())
}

//! The engine's results against the closed form, and its extremes against the papers' method.

use num_bigint::BigInt;
use num_rational::BigRational;
use rayon::prelude::*;

use super::{Outcome, ensure, passed, staggered_entry};
use crate::Coefficients;
use crate::engine::{Extreme, Summary};
use crate::exact::fraction::same;
use crate::exact::numbers::binomials;
use crate::exact::reference;

pub const MEAN: &str = "the mean and count of every subset, integrated exactly";
const EXTREMES: &str = "each listed subset integrated again piece by piece, with the mean between them";

pub fn check(coefficients: &Coefficients) -> Outcome {
    let (enumerated, rows) = (coefficients.enumerated(), coefficients.staggered());
    let failure = |(summaries, row): (&Vec<_>, &Vec<_>)| check_row(summaries, row).err();
    enumerated.par_iter().zip(rows).find_map_first(failure).map_or(Ok(()), Err)?;
    let range = [1, enumerated.len()];
    let means = passed("staggered", "channels", range, MEAN);
    Ok([means, passed("staggered-extremes", "channels", range, EXTREMES)].concat())
}

/// Holds the `summaries` of one number of channels against that `row` of the closed form.
pub fn check_row(summaries: &[Summary], row: &[BigRational]) -> Outcome<()> {
    let channels = row.len() - 1;
    let counts = binomials(channels);
    for faults in 1..=channels {
        let entry = || staggered_entry(channels, faults);
        let Summary { subsets, mean, best, worst, .. } = &summaries[faults - 1];
        ensure(BigInt::from(*subsets) == counts[faults], "the number of subsets enumerated", entry)?;
        ensure(same(mean, &row[faults]), "the mean of all subsets", entry)?;
        let is_true = |Extreme { value, slots }: &Extreme| {
            slots.len() == faults && same(value, &reference::subset(&reference::phases(channels, slots)))
        };
        let hold = is_true(best) && is_true(worst) && best.value <= *mean && *mean <= worst.value;
        ensure(hold, EXTREMES, || format!("staggered-extremes(channels {channels}, faults {faults})"))?;
    }
    Ok(())
}

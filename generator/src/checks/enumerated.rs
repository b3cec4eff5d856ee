//! The engine's results against the closed form, and its extremes against the papers' method and
//! the theorems.

use num_bigint::BigInt;
use num_rational::BigRational;

use super::{Outcome, ensure, first_failure, passed, staggered_entry};
use crate::Coefficients;
use crate::engine::{Extreme, Summary};
use crate::exact::fraction::same;
use crate::exact::numbers::binomials;
use crate::exact::{extremes, reference};
use crate::parallel;

pub const MEAN: &str = "the mean and count of every subset, integrated exactly";
pub const THEOREMS: &str =
    "the theorems that adjacent slots are the worst set, and evenly spread ones the best";
const EXTREMES: &str =
    "each listed subset integrated again piece by piece, with the mean between them";

pub fn check(coefficients: &Coefficients) -> Outcome {
    let enumerated = coefficients.enumerated();
    let rows = coefficients.staggered();
    first_failure(parallel::map(
        enumerated.iter().zip(rows),
        |(summaries, row)| check_row(summaries, row),
    ))?;
    let range = [1, enumerated.len()];
    let means = passed("staggered", "channels", range, MEAN);
    let extremes =
        [EXTREMES, THEOREMS].map(|route| passed("staggered-extremes", "channels", range, route));
    Ok([means, extremes.concat()].concat())
}

/// Holds the `summaries` of one number of channels against that `row` of the closed form.
pub fn check_row(summaries: &[Summary], row: &[BigRational]) -> Outcome<()> {
    let channels = row.len() - 1;
    let counts = binomials(channels);
    let check = |faults: usize| {
        let entry = || staggered_entry(channels, faults);
        let Summary {
            subsets,
            mean,
            best,
            worst,
            ..
        } = &summaries[faults - 1];
        ensure(
            BigInt::from(*subsets) == counts[faults],
            "the number of subsets enumerated",
            entry,
        )?;
        ensure(same(mean, &row[faults]), "the mean of all subsets", entry)?;
        let is_true = |Extreme { value, slots }: &Extreme| {
            slots.len() == faults
                && same(
                    value,
                    &reference::subset(&reference::phases(channels, slots)),
                )
        };
        let hold = is_true(best) && is_true(worst) && best.value <= *mean && *mean <= worst.value;
        let entry = || format!("staggered-extremes(channels {channels}, faults {faults})");
        ensure(hold, EXTREMES, entry)?;
        let are_proved = best.slots == extremes::best(channels, faults)
            && worst.slots == extremes::worst(faults);
        ensure(are_proved, THEOREMS, entry)
    };
    first_failure(parallel::map(1..=channels, check))
}

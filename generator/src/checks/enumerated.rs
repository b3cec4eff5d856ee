//! The sweep's results against the closed form, the engine and the theorems on the extremes.

use std::ops::RangeInclusive;

use num_bigint::BigInt;
use num_rational::BigRational;

use super::{Check, Outcome, ensure, first_failure, staggered_entry};
use crate::Coefficients;
use crate::engine::{self, Extreme, Summary};
use crate::exact::fraction::same;
use crate::exact::numbers::binomials;
use crate::exact::{extremes, subset};
use crate::parallel;
use crate::tables::{STAGGERED, STAGGERED_EXTREMES};

/// The engine takes about a second to this many channels, and twice as long for each one more.
const ONE_BY_ONE_CHANNELS: usize = 32;

pub fn check(coefficients: &Coefficients) -> Outcome {
    check_rows(coefficients, 1, coefficients.enumerated())
}

/// Checks the sweep's `rows`, of which the `first` is for that many channels.
pub fn check_rows(coefficients: &Coefficients, first: usize, rows: &[Vec<Summary>]) -> Outcome {
    let last = first + rows.len() - 1;
    let closed_form = &coefficients.staggered()[first - 1..];
    first_failure(parallel::map(
        rows.iter().zip(closed_form),
        |(summaries, row)| check_row(summaries, row),
    ))?;
    let last_one_by_one = last.min(ONE_BY_ONE_CHANNELS);
    compare_with_engine(coefficients, first..=last_one_by_one, rows)?;
    let all = first..=last;
    let one_by_one = first..=last_one_by_one;
    Ok(vec![
        Check::MeanOfSubsets.covers(&STAGGERED, "channels", all.clone()),
        Check::OneByOne.covers(&STAGGERED, "channels", one_by_one.clone()),
        Check::ListedSubsets.covers(&STAGGERED_EXTREMES, "channels", all.clone()),
        Check::Theorems.covers(&STAGGERED_EXTREMES, "channels", all),
        Check::OneByOne.covers(&STAGGERED_EXTREMES, "channels", one_by_one),
    ])
}

/// The `rows` start at the first of these numbers of `channels`.
pub fn compare_with_engine(
    coefficients: &Coefficients,
    channels: RangeInclusive<usize>,
    rows: &[Vec<Summary>],
) -> Outcome<()> {
    let one_by_one = engine::enumerate_all(channels, coefficients.progress);
    for (swept, integrated) in rows.iter().zip(one_by_one) {
        for (found, wanted) in swept.iter().zip(&integrated) {
            let entry = || staggered_entry(swept.len(), wanted.faults);
            ensure(found == wanted, Check::OneByOne.text(), entry)?;
        }
    }
    Ok(())
}

/// Compares the `summaries` of one number of channels with that `row` of the closed form.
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
            slots.len() == faults && same(value, &subset::coefficient(channels, slots))
        };
        let hold = is_true(best) && is_true(worst) && best.value <= *mean && *mean <= worst.value;
        let entry = || format!("staggered-extremes(channels {channels}, faults {faults})");
        ensure(hold, Check::ListedSubsets.text(), entry)?;
        let are_proved = best.slots == extremes::best(channels, faults)
            && worst.slots == extremes::worst(faults);
        ensure(are_proved, Check::Theorems.text(), entry)
    };
    first_failure(parallel::map(1..=channels, check))
}

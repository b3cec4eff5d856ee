//! Staggered tests with replacement: the shared mechanism with a weight from its definition, and
//! for few channels the whole coefficient subset by subset.

use itertools::Itertools;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Pow;

use super::replacement::check_expansion;
use super::{Outcome, ensure, first_failure, passed};
use crate::Coefficients;
use crate::exact::fraction::{ratio, same};
use crate::exact::polynomial::Polynomial;
use crate::exact::reference;
use crate::exact::replacement::{Expansion, Ratio};
use crate::exact::symmetric::SymmetricSums;
use crate::parallel;

const TABLE: &str = "staggered-replacement-series";
const DIRECT: &str = "direct integration of the symmetric sum, at enough ratios to fix the series and the form \
     that is evaluated";
const SUBSETS: &str = "every subset integrated piece by piece, at the ratios 1, 2 and 17/7";
const SUBSET_CHANNELS: usize = 6;

pub fn check(coefficients: &Coefficients) -> Outcome {
    let rows = coefficients.staggered_expansions();
    let mut sums = SymmetricSums::<BigInt>::new();
    for (row, channels) in rows.iter().zip(1..) {
        sums.add_channel(|coefficient| coefficient);
        first_failure(parallel::map(row, |expansion| {
            let tested = expansion.form.tested;
            let residual = expansion.form.residual;
            let entry =
                format!("{TABLE}(channels {channels}, tested {tested}, residual {residual})");
            ensure(
                channels > SUBSET_CHANNELS || by_subsets(channels, expansion),
                SUBSETS,
                || entry.clone(),
            )?;
            check_expansion(
                expansion,
                &Polynomial::whole(sums.0[tested].clone()).normalised(),
                &entry,
            )
        }))?;
    }
    let by_subsets = passed(
        TABLE,
        "channels",
        [2, rows.len().min(SUBSET_CHANNELS)],
        SUBSETS,
    );
    Ok([
        passed(TABLE, "channels", [2, rows.len()], DIRECT),
        by_subsets,
    ]
    .concat())
}

fn by_subsets(channels: usize, Expansion { form, series }: &Expansion) -> bool {
    let integral = |power: usize, end: &BigRational| -> BigRational {
        let subsets = (0..channels).combinations(form.tested);
        subsets
            .map(|slots| reference::moment(&reference::phases(channels, &slots), power, end))
            .sum()
    };
    let alone = integral(0, &ratio(1, 1));
    let series = Polynomial::new(series);
    [ratio(1, 1), ratio(2, 1), ratio(17, 7)].iter().all(|end| {
        let power = form.residual + 1;
        let wanted =
            integral(form.residual, end) * BigInt::from(power) / Pow::pow(end, power) / &alone;
        Ratio::new(end.clone()).is_ok_and(|end| same(&form.at(&end), &wanted))
            && (!end.is_integer() || same(&series.at(&end.recip()), &wanted))
    })
}

//! Staggered tests with replacement: the shared mechanism with a weight from its definition, the
//! whole coefficient from a sum over every subset, and for few channels subset by subset.

use itertools::Itertools;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Pow;

use super::replacement::check_expansion;
use super::{Check, Outcome, ensure, first_failure};
use crate::Coefficients;
use crate::exact::fraction::{ratio, same};
use crate::exact::numbers::binomials;
use crate::exact::polynomial::Polynomial;
use crate::exact::reference;
use crate::exact::replacement::{Expansion, Ratio};
use crate::exact::symmetric::SymmetricSums;
use crate::tables::STAGGERED_REPLACEMENT_SERIES as TABLE;
use crate::{parallel, sweep};

const SUBSET_CHANNELS: usize = 6;

pub fn check(coefficients: &Coefficients) -> Outcome {
    let rows = coefficients.staggered_expansions();
    let mut sums = SymmetricSums::<BigInt>::new();
    for (row, channels) in rows.iter().zip(1..) {
        sums.add_channel(|coefficient| coefficient);
        let moments = sweep::moments_of_all_subsets(channels, channels);
        first_failure(parallel::map(row, |expansion| {
            let tested = expansion.form.tested;
            let residual = expansion.form.residual;
            let entry = format!(
                "{}(channels {channels}, tested {tested}, residual {residual})",
                TABLE.name
            );
            ensure(
                channels > SUBSET_CHANNELS || by_subsets(channels, expansion),
                Check::StaggeredSubsets.text(),
                || entry.clone(),
            )?;
            let is_the_sum = by_sum(channels, expansion, &moments[tested]);
            ensure(is_the_sum, Check::StaggeredSum.text(), || entry.clone())?;
            check_expansion(
                expansion,
                &Polynomial::whole(sums.0[tested].clone()).normalised(),
                &entry,
            )
        }))?;
    }
    let few = 2..=rows.len().min(SUBSET_CHANNELS);
    Ok(vec![
        Check::StaggeredSeries.covers(&TABLE, "channels", 2..=rows.len()),
        Check::StaggeredSubsets.covers(&TABLE, "channels", few),
        Check::StaggeredSum.covers(&TABLE, "channels", 2..=rows.len()),
    ])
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

/// `moments[j]` is the sum over all subsets of ∫ t^j · Π ages over one cycle of L slots. Cycle c
/// has the same ages, and its t^y is Σ C(y, j) · (cL)^(y−j) · t^j.
///
/// The series and the form are polynomials of degree y in 1/R, so y + 1 ratios fix them.
fn by_sum(channels: usize, Expansion { form, series }: &Expansion, moments: &[BigInt]) -> bool {
    let power = form.residual + 1;
    let series = Polynomial::new(series);
    let terms = binomials(form.residual).into_iter().zip(moments);
    let terms = terms
        .map(|(binomial, moment)| binomial * moment)
        .collect_vec();
    let mut integral = BigInt::ZERO;
    (1..=power).all(|cycles| {
        let start = (cycles - 1) * channels;
        integral += terms
            .iter()
            .fold(BigInt::ZERO, |sum, term| sum * start + term);
        let volume = BigInt::from(cycles * channels).pow(power) * &moments[0];
        let wanted = BigRational::new_raw(&integral * power * channels, volume);
        same(&form.unreduced_at(&Ratio::whole(cycles)), &wanted)
            && same(&series.at(&ratio(1, cycles)), &wanted)
    })
}

//! Replacement against direct integration, one spell between tests after another.
//!
//! For a whole Z = n, both the series and the falling form make n^(y+1) · coefficient a polynomial
//! of degree y + 1 with no constant term. So is the integral, and agreement at n = 1 to y + 1 shows
//! that the three are the same polynomial.

use std::iter::repeat_n;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Pow, Zero};

use super::{Check, Outcome, ensure, first_failure};
use crate::Coefficients;
use crate::coefficients::{TABULATED_RATIOS, Tabulated};
use crate::exact::fraction::{ratio, same};
use crate::exact::numbers::binomials;
use crate::exact::polynomial::Polynomial;
use crate::exact::replacement::Expansion;
use crate::parallel;
use crate::tables::{REPLACEMENT, REPLACEMENT_SERIES};

const DIRECT: &str = "direct integration";

pub fn series(coefficients: &Coefficients) -> Outcome {
    let expansions = coefficients.expansions();
    let progress = coefficients.progress;
    let cost = |expansion: &Expansion| (expansion.form.residual as u64 + 1).pow(2);
    progress.begin(
        "checking the replacement series",
        expansions.iter().map(cost).sum(),
    );
    let check = |expansion: &Expansion| {
        progress.advance(cost(expansion));
        let tested = expansion.form.tested;
        let residual = expansion.form.residual;
        let entry = format!("replacement-series(tested {tested}, residual {residual})");
        check_expansion(expansion, &synchronised_weight(tested), &entry)
    };
    first_failure(parallel::map(expansions, check))?;
    let orders = 2..=coefficients.settings.max_order();
    Ok(vec![Check::Series.covers(
        &REPLACEMENT_SERIES,
        "order",
        orders,
    )])
}

pub fn tabulated(coefficients: &Coefficients) -> Outcome {
    for Tabulated {
        tested,
        residual,
        values,
    } in coefficients.tabulated()
    {
        let integrals = integrals(&synchronised_weight(*tested), *residual);
        for ((value, integral), whole) in values.iter().zip(integrals).zip(TABULATED_RATIOS) {
            let entry =
                || format!("replacement(tested {tested}, residual {residual}, ratio {whole})");
            ensure(
                same(&(value * BigInt::from(whole).pow(residual + 1)), &integral),
                DIRECT,
                entry,
            )?;
        }
    }
    let orders = 2..=coefficients.tabulated_order();
    Ok(vec![Check::Ratios.covers(&REPLACEMENT, "order", orders)])
}

/// Compares the weight, series and falling form of `expansion` with the true `weight`.
pub(super) fn check_expansion(
    expansion: &Expansion,
    weight: &Polynomial,
    entry: &str,
) -> Outcome<()> {
    let Expansion { form, series } = expansion;
    let same_weight = form.weight.numerators.len() == weight.numerators.len()
        && form
            .weight
            .coefficients()
            .zip(weight.coefficients())
            .all(|(a, b)| same(&a, &b));
    ensure(same_weight, DIRECT, || format!("the weight of {entry}"))?;
    let series = Polynomial::new(series);
    for (integral, n) in integrals(weight, form.residual).zip(1..=form.residual + 1) {
        let (above, below) = series.at(&ratio(form.slots, n)).into_raw();
        let by_series = BigRational::new_raw(above * BigInt::from(n).pow(form.residual + 1), below);
        ensure(same(&by_series, &integral), DIRECT, || entry.to_owned())?;
        ensure(
            same(&form.whole_spells(&n.into()), &integral),
            DIRECT,
            || format!("the falling form of {entry}"),
        )?;
    }
    Ok(())
}

/// The age to the power `tested`, over its own integral.
fn synchronised_weight(tested: usize) -> Polynomial {
    Polynomial::of_factors(repeat_n(BigRational::zero(), tested)).normalised()
}

/// (y + 1) · ∫₀^n w(frac(t)) · t^y dt for n = 1, 2, …, not reduced.
fn integrals(weight: &Polynomial, residual: usize) -> impl Iterator<Item = BigRational> + use<> {
    // In the spell from n, t = n + u. Expanded, the integral over u is a polynomial in n.
    let mut weighted = weight.clone();
    let mut spell = Vec::new();
    for binomial in binomials(residual) {
        let (above, below) = weighted.area().into_raw();
        spell.push(BigRational::new(above * binomial * (residual + 1), below));
        weighted.numerators.insert(0, BigInt::zero());
    }
    spell.reverse();
    let spell = Polynomial::new(&spell);
    (0..).scan(BigInt::zero(), move |sum, n| {
        *sum += spell.at(&ratio(n, 1)).numer();
        Some(BigRational::new_raw(sum.clone(), spell.denominator.clone()))
    })
}

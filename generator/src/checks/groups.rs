//! A whole group's PFDavg against the integral that defines it, with no coefficient.
//!
//! Between two tests each channel's term, rate times age, is a straight line in time. The sum over
//! all sets of K channels of their terms' product is integrated spell by spell, and so is the
//! common cause.

use itertools::Itertools;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Pow, ToPrimitive, Zero};

use super::{Check, Outcome, ensure, first_failure};
use crate::exact::group::{Group, Rates, Tests};
use crate::exact::polynomial::Polynomial;
use crate::tables::REFERENCE_PFD;
use crate::{Coefficients, examples, parallel};

pub fn check(coefficients: &Coefficients) -> Outcome {
    first_failure(parallel::map(coefficients.examples(), |example| {
        ensure(
            example.pfd == average(&example.group),
            Check::Mission.text(),
            || format!("reference-pfd({})", example.key.join(", ")),
        )
    }))?;
    let channels = 1..=examples::most_channels(coefficients.settings);
    Ok(vec![Check::Mission.covers(
        &REFERENCE_PFD,
        "channels",
        channels,
    )])
}

fn average(group: &Group) -> BigRational {
    let channels = group.voting.channels;
    let faults = group.voting.faults();
    let slots = if group.tests == Tests::Synchronised {
        1
    } else {
        channels
    };
    let spell = &group.interval / BigInt::from(slots);
    let spells = &group.mission / &spell;
    // Over one denominator each, and with time in spells.
    let [own, common] = group.rates().map(
        |Rates {
             tested,
             residual,
             repair,
         }| { Polynomial::new(&[tested * &spell, residual * &spell, repair]) },
    );
    // At u into the spell `index`, a term is this constant, plus this slope times u.
    let line = |rates: &Polynomial, index: usize, age: usize| {
        let [tested, residual, repair] = [0, 1, 2].map(|i| &rates.numerators[i]);
        [tested * age + residual * index + repair, tested + residual]
    };
    let spell_terms = |index: usize| {
        let ages = (0..channels)
            .map(|channel| (index + channels - channel) % slots)
            .sorted()
            .collect_vec();
        let mut sums = vec![vec![BigInt::zero(); faults + 1]; faults + 1];
        sums[0][0] += 1;
        for (count, [constant, slope]) in ages.iter().map(|&age| line(&own, index, age)).enumerate()
        {
            for (size, power) in (0..faults.min(count + 1))
                .rev()
                .flat_map(|size| (0..=size).map(move |power| (size, power)))
            {
                let products = [&sums[size][power] * &constant, &sums[size][power] * &slope];
                sums[size + 1][power..]
                    .iter_mut()
                    .zip(products)
                    .for_each(|(sum, product)| *sum += product);
            }
        }
        let cleared_by = if group.tests == Tests::FollowUp {
            1
        } else {
            group.voting.required
        };
        [
            sums.swap_remove(faults),
            line(&common, index, ages[cleared_by - 1]).into(),
        ]
    };
    let whole = spells
        .to_integer()
        .to_usize()
        .expect("an example's mission is a few intervals");
    let mut all = [vec![BigInt::zero(); faults + 1], vec![BigInt::zero(); 2]];
    for terms in (0..whole).map(spell_terms) {
        all.iter_mut()
            .flatten()
            .zip(terms.into_iter().flatten())
            .for_each(|(sum, term)| *sum += term);
    }
    let denominators = [
        Pow::pow(&own.denominator, faults),
        common.denominator.clone(),
    ];
    let integrals = all
        .into_iter()
        .zip(spell_terms(whole))
        .zip(denominators)
        .map(|((all, last), denominator)| {
            (Polynomial::whole(all).area()
                + Polynomial::whole(last).antiderivative().at(&spells.fract()))
                / denominator
        });
    integrals.sum::<BigRational>() / &spells
}

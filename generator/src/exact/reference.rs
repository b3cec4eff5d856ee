//! The papers' own method (T6A042 §10, T6A044): list the subsets, and integrate each piece by
//! piece. It is slow and obvious, and the fast routes are compared with it.
//!
//! ```text
//! V(S) = 2^|S| · ∫₀¹ Π_{i∈S} age_i(t) dt,        age_i(t) = (t − phase_i) mod 1
//! ```

use itertools::{Itertools, repeat_n};
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};

use super::fraction::ratio;
use super::polynomial::Polynomial;
use crate::engine::{Extreme, Summary};

/// V of the channels tested at `phases`, each in [0, 1).
pub fn subset(phases: &[BigRational]) -> BigRational {
    moment(phases, 0, &BigRational::one()) * (BigInt::one() << phases.len())
}

/// ∫ t^`power` · Π age_i(t) dt from 0 to `end`, for the channels tested at `phases`.
pub fn moment(phases: &[BigRational], power: usize, end: &BigRational) -> BigRational {
    let cycles = (0..)
        .map(|cycle| ratio(cycle, 1))
        .take_while(|start| start < end);
    let tests = cycles
        .cartesian_product(phases)
        .map(|(start, phase)| start + phase)
        .filter(|time| time < end);
    let pieces = tests
        .chain([BigRational::zero(), end.clone()])
        .sorted()
        .dedup()
        .tuple_windows();
    let piece = |(from, to): (BigRational, BigRational)| {
        let minus_last_tests = phases.iter().map(|phase| (phase - &from).ceil() - phase);
        let constants = minus_last_tests.chain(repeat_n(BigRational::zero(), power));
        Polynomial::of_factors(constants).integral(&from, &to)
    };
    pieces.map(piece).sum()
}

/// The phases of some `slots` of an even schedule of `channels`.
pub(crate) fn phases(channels: usize, slots: &[usize]) -> Vec<BigRational> {
    slots.iter().map(|&slot| ratio(slot, channels)).collect()
}

/// What [`enumerate`](crate::engine::enumerate) returns, from every subset in turn.
pub fn enumerate(channels: usize) -> Vec<Summary> {
    let summary = |faults| {
        let subsets: Vec<Extreme> = (0..channels)
            .combinations(faults)
            .map(|slots| Extreme {
                value: subset(&phases(channels, &slots)),
                slots,
            })
            .collect();
        let total: BigRational = subsets.iter().map(|subset| &subset.value).sum();
        // `min_by` keeps the first of equals, and `combinations` runs in lexical order.
        let best = subsets.iter().min_by(|a, b| a.value.cmp(&b.value))?.clone();
        let worst = subsets.iter().min_by(|a, b| b.value.cmp(&a.value))?.clone();
        let mean = total / BigInt::from(subsets.len());
        Some(Summary {
            faults,
            subsets: subsets.len() as u64,
            mean,
            best,
            worst,
        })
    };
    (1..=channels).filter_map(summary).collect()
}

//! The papers' own method (T6A042 §10, T6A044): list the subsets, and integrate each piece by
//! piece. It is slow and obvious, and the fast routes are held against it.
//!
//! ```text
//! V(S) = 2^|S| · ∫₀¹ Π_{i∈S} age_i(t) dt,        age_i(t) = (t − phase_i) mod 1
//! ```

use itertools::Itertools;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};

use super::fraction::ratio;
use super::polynomial::Polynomial;
use crate::engine::{Extreme, Summary};

/// V of the channels tested at `phases`, each in [0, 1).
pub fn subset(phases: &[BigRational]) -> BigRational {
    let ends = [BigRational::zero(), BigRational::one()];
    let pieces = phases.iter().chain(&ends).sorted().dedup().tuple_windows();
    let integral: BigRational = pieces.map(|(from, to)| ages(phases, from).integral(from, to)).sum();
    integral * (BigInt::one() << phases.len())
}

/// The product of the channels' ages, from the time `from` in [0, 1) until the next test.
pub(crate) fn ages(phases: &[BigRational], from: &BigRational) -> Polynomial {
    phases.iter().fold(Polynomial::whole(vec![BigInt::one()]), |product, phase| {
        let last_test = if phase <= from { phase.clone() } else { phase - BigInt::one() };
        product.times_linear(&-last_test)
    })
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
            .map(|slots| Extreme { value: subset(&phases(channels, &slots)), slots })
            .collect();
        let total: BigRational = subsets.iter().map(|subset| &subset.value).sum();
        // `min_by` keeps the first of equals, and `combinations` runs in lexical order.
        let best = subsets.iter().min_by(|a, b| a.value.cmp(&b.value))?.clone();
        let worst = subsets.iter().min_by(|a, b| b.value.cmp(&a.value))?.clone();
        let mean = total / BigInt::from(subsets.len());
        Some(Summary { faults, subsets: subsets.len() as u64, mean, best, worst })
    };
    (1..=channels).filter_map(summary).collect()
}

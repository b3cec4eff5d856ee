//! St(L, K), the coefficient of K faults among L evenly staggered channels, in closed form.
//!
//! With c the unsigned Stirling numbers of the first kind:
//!
//! ```text
//! St(L, K) = (2/L)^K · c(L, L−K) / C(L−1, K)      K < L
//! St(L, L) = (2/L)^L · Σ_j c(L, j) / (j + 1)
//! ```

use std::iter::successors;

use itertools::Itertools;
use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;

use super::numbers::{lcm_to, stirling_first_rows};
use super::smooth::{Quotient, binomial_factors, primes_to};
use crate::settings::within;
use crate::{Result, Settings, parallel};

/// St(L, 0), …, St(L, L) for L = `channels`.
///
/// # Errors
/// If `channels` is 0 or past the largest limit.
pub fn row(channels: usize) -> Result<Vec<BigRational>> {
    within(
        "the number of channels",
        channels,
        1..=Settings::LARGEST.max_channels(),
    )?;
    let stirling = stirling_first_rows()
        .nth(channels)
        .expect("the rows never end");
    Ok(from_stirling(&stirling))
}

/// The rows L = 1 to `max_channels`, computed a few at a time as they are asked for.
pub(crate) fn rows(max_channels: usize) -> impl Iterator<Item = Vec<BigRational>> + Send {
    let stirling = stirling_first_rows().skip(1).take(max_channels);
    let some =
        stirling.batching(|rows| Some(rows.take(16).collect_vec()).filter(|rows| !rows.is_empty()));
    some.flat_map(|rows| parallel::map(&rows, |stirling| from_stirling(stirling)))
}

/// The row of L, from c(L, ·).
pub(crate) fn from_stirling(stirling: &[BigInt]) -> Vec<BigRational> {
    let channels = stirling.len() as u32 - 1;
    let primes = primes_to(channels + 1);
    let odd = channels >> channels.trailing_zeros();
    let powers: Vec<_> = successors(Some(BigUint::from(1u8)), |power| Some(power * odd))
        .take(stirling.len())
        .collect();
    let entry = |faults: u32| {
        let without_power = if faults < channels {
            let binomial = binomial_factors(&primes, channels - 1, faults);
            Quotient::new(stirling[(channels - faults) as usize].magnitude(), faults)
                .over_product(binomial)
        } else {
            let lcm = lcm_to(stirling.len());
            let sum: BigInt = stirling
                .iter()
                .zip(1u32..)
                .map(|(c, j)| c * (&lcm / j))
                .sum();
            let lcm_factors = primes.iter().map(|&p| p.pow((channels + 1).ilog(p)).into());
            Quotient::new(sum.magnitude(), faults).over_product(lcm_factors)
        };
        without_power
            .over_power(channels.into(), faults, &powers)
            .finish()
    };
    parallel::map(0..=channels, entry)
}

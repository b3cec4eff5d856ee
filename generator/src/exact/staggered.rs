//! St(L, K), the coefficient of K faults among L evenly staggered channels, in closed form.
//!
//! With c the unsigned Stirling numbers of the first kind:
//!
//! ```text
//! St(L, K) = (2/L)^K · c(L, L−K) / C(L−1, K)      K < L
//! St(L, L) = (2/L)^L · Σ_j c(L, j) / (j + 1)
//! ```

use num_bigint::BigInt;
use num_rational::BigRational;
use rayon::prelude::*;

use super::numbers::{lcm_to, stirling_first_rows};
use super::smooth::{Quotient, power_in_binomial, primes_to};
use crate::settings::within;
use crate::{Result, Settings};

/// St(L, 0), …, St(L, L) for L = `channels`.
///
/// # Errors
/// If `channels` is 0 or past the largest limit.
pub fn row(channels: usize) -> Result<Vec<BigRational>> {
    within("the number of channels", channels, 1..=Settings::LARGEST.max_channels())?;
    let stirling = stirling_first_rows().nth(channels).expect("the rows never end");
    Ok(from_stirling(&stirling))
}

/// The rows L = 1 to `max_channels`, each computed when it is asked for.
pub(crate) fn rows(max_channels: usize) -> impl Iterator<Item = Vec<BigRational>> + Send {
    stirling_first_rows().skip(1).take(max_channels).map(|stirling| from_stirling(&stirling))
}

fn from_stirling(stirling: &[BigInt]) -> Vec<BigRational> {
    let channels = stirling.len() as u32 - 1;
    let primes = primes_to(channels + 1);
    let entry = |faults: u32| {
        let without_power = if faults < channels {
            let binomial = primes.iter().map(|&p| power_in_binomial(p, channels - 1, faults));
            Quotient::new(stirling[(channels - faults) as usize].magnitude(), faults).over_product(binomial)
        } else {
            let lcm = lcm_to(stirling.len());
            let sum: BigInt = stirling.iter().zip(1u32..).map(|(c, j)| c * (&lcm / j)).sum();
            let lcm_factors = primes.iter().map(|&p| p.pow((channels + 1).ilog(p)).into());
            Quotient::new(sum.magnitude(), faults).over_product(lcm_factors)
        };
        without_power.over_power(channels.into(), faults).finish()
    };
    (0..channels + 1).into_par_iter().map(entry).collect()
}

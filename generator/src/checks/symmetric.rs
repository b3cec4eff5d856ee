//! The staggered table against the symmetric-sum form, which uses no Stirling number:
//!
//! ```text
//! C(L, K) · L^K · St(L, K) = 2^K · ∫₀¹ e_K(u, …, u + L − 1) du
//! ```

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Pow, ToPrimitive};

use super::{Check, Outcome, ensure, first_failure, staggered_entry};
use crate::Coefficients;
use crate::exact::numbers::lcm_to;
use crate::exact::symmetric::SymmetricSums;
use crate::parallel;
use crate::tables::STAGGERED;

/// The exact route takes time with the fifth power of L.
pub const EXACT_CHANNELS: usize = 128;
/// A residue times L ≤ 2^10 fits a word. A wrong value passes all four with a chance of 2^−208.
pub const PRIMES: [u64; 4] = [
    (1 << 52) - 47,
    (1 << 52) - 143,
    (1 << 52) - 173,
    (1 << 52) - 183,
];

pub fn check(coefficients: &Coefficients) -> Outcome {
    let rows = coefficients.staggered();
    let combinations = coefficients.combinations();
    let last = rows.len();
    let progress = coefficients.progress;
    exactly(&rows[..last.min(EXACT_CHANNELS)], combinations)?;
    if last > EXACT_CHANNELS {
        progress.begin(
            "checking the staggered table",
            (PRIMES.len() * last.pow(3) / 3) as u64,
        );
        let check = |&prime| modulo(prime, rows, combinations, |units| progress.advance(units));
        first_failure(parallel::map(&PRIMES, check))?;
    }
    Ok(vec![
        Check::SymmetricSum.covers(&STAGGERED, "channels", 1..=last.min(EXACT_CHANNELS)),
        Check::ModularSymmetricSum.covers(&STAGGERED, "channels", EXACT_CHANNELS + 1..=last),
    ])
}

/// Also shows that these rows are reduced, as it compares them part by part.
fn exactly(rows: &[Vec<BigRational>], combinations: &[Vec<BigInt>]) -> Outcome<()> {
    let mut sums = SymmetricSums::<BigInt>::new();
    for ((row, combinations), channels) in rows.iter().zip(combinations).zip(1usize..) {
        sums.add_channel(|coefficient| coefficient);
        let lcm = lcm_to(channels + 1);
        let check = |faults: usize| {
            let integral: BigInt = sums.0[faults]
                .iter()
                .zip(1u32..)
                .map(|(c, m)| c * (&lcm / m))
                .sum();
            let unit = &combinations[faults] * BigInt::from(channels).pow(faults) * &lcm;
            let parts = BigRational::new(integral << faults, unit).into_raw();
            ensure(
                parts == row[faults].clone().into_raw(),
                Check::SymmetricSum.text(),
                || staggered_entry(channels, faults),
            )
        };
        first_failure(parallel::map(0..=channels, check))?;
    }
    Ok(())
}

fn modulo(
    prime: u64,
    rows: &[Vec<BigRational>],
    combinations: &[Vec<BigInt>],
    advance: impl Fn(u64),
) -> Outcome<()> {
    let wide = u128::from(prime);
    let residue = |n: &BigInt| (n % prime).to_u128().unwrap_or(0);
    let product = |factors: [u128; 3]| {
        factors
            .iter()
            .fold(1, |product, factor| product * factor % wide)
    };
    let inverse = |m: usize| {
        BigInt::from(m)
            .modinv(&prime.into())
            .map_or(0, |inverse| residue(&inverse))
    };
    let inverses: Vec<u128> = (1..=rows.len() + 1).map(inverse).collect();
    let mut sums = SymmetricSums::<u64>::new();
    for ((row, combinations), channels) in rows.iter().zip(combinations).zip(1usize..) {
        sums.add_channel(|coefficient| coefficient % prime);
        let mut two_power = 1;
        let mut channels_power = 1;
        for (faults, value) in row.iter().enumerate() {
            let terms = sums.0[faults]
                .iter()
                .zip(&inverses)
                .map(|(&c, inverse)| u128::from(c) * inverse);
            let left = product([
                residue(value.numer()),
                residue(&combinations[faults]),
                channels_power,
            ]);
            let right = product([
                residue(value.denom()),
                terms.sum::<u128>() % wide,
                two_power,
            ]);
            ensure(left == right, Check::ModularSymmetricSum.text(), || {
                staggered_entry(channels, faults)
            })?;
            two_power = two_power * 2 % wide;
            channels_power = channels_power * channels as u128 % wide;
        }
        advance(channels.pow(2) as u64);
    }
    Ok(())
}

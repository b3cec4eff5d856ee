//! The coefficients as exact fractions. Nothing here knows of files or formats.
//!
//! One channel tested every T has an average probability of failure on demand of p = λT/2. A
//! *coefficient* is the factor that corrects p^K for K channels that are down together.

pub(crate) mod extremes;
pub mod fraction;
pub(crate) mod group;
pub(crate) mod numbers;
pub(crate) mod polynomial;
pub mod reference;
pub mod replacement;
pub mod schedule;
mod smooth;
pub mod staggered;
pub(crate) mod subset;
pub(crate) mod symmetric;
pub(crate) mod voting;

use num_bigint::BigInt;
pub use num_rational::BigRational;

/// Sync(K) = 2^K / (K + 1): the coefficient of K `faults` when all channels are tested together.
pub fn synchronised(faults: usize) -> BigRational {
    BigRational::new(BigInt::from(1) << faults, BigInt::from(faults) + 1)
}

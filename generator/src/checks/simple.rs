//! The two tables that have one-line formulas. They are published, so they are checked too.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::One;

use super::{Check, Outcome, ensure};
use crate::Coefficients;
use crate::exact::fraction::same;
use crate::exact::numbers::binomials;
use crate::exact::polynomial::Polynomial;
use crate::tables::SYNCHRONISED;

/// Run backwards in time, the age is 1 − t, so Sync(K) = (−2)^K · ∫₀¹ (t − 1)^K dt.
pub fn synchronised(coefficients: &Coefficients) -> Outcome {
    let mut ages = Polynomial::whole(vec![BigInt::one()]);
    let one = BigRational::one();
    for (value, faults) in coefficients.synchronised().iter().zip(0u32..) {
        let (above, below) = ages.area().into_raw();
        let integral = BigRational::new_raw(above * BigInt::from(-2).pow(faults), below);
        ensure(same(value, &integral), Check::ExpandedAges.text(), || {
            format!("synchronised(faults {faults})")
        })?;
        ages = ages.times_linear(&-&one);
    }
    let faults = 1..=coefficients.settings.max_channels();
    Ok(vec![Check::ExpandedAges.covers(
        &SYNCHRONISED,
        "faults",
        faults,
    )])
}

/// The crate's C(L, K) come from Pascal's rule. No CSV table holds them.
pub fn combinations(coefficients: &Coefficients) -> Outcome {
    for (row, channels) in coefficients.combinations().iter().zip(1..) {
        let entry = || format!("combinations(channels {channels})");
        ensure(*row == binomials(channels), "the product formula", entry)?;
    }
    Ok(Vec::new())
}

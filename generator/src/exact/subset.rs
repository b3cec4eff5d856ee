//! The coefficient of one subset of an even schedule, piece by piece in whole numbers.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};

use super::numbers::lcm_to;

/// V of the rising `slots`, which start at 0, in K² steps.
///
/// With time t in slots, the product of the ages is Π (t − last test). A test changes one factor.
pub fn coefficient(channels: usize, slots: &[usize]) -> BigRational {
    let cycle = channels as i64;
    let tests = Vec::from_iter(slots.iter().map(|&slot| slot as i64));
    let scale = lcm_to(slots.len() + 1);
    // The product of the ages before the first test, lowest power first.
    let mut ages = vec![BigInt::one()];
    for test in &tests {
        multiply(&mut ages, test - cycle);
    }
    // Each piece adds a difference of antiderivatives. At a test, the piece that ends there and the
    // one that begins differ by L times the product of the other ages.
    let weights = Vec::from_iter((1..=ages.len()).map(|power| &scale / power));
    let mut integral = BigInt::zero();
    for &test in &tests {
        divide(&mut ages, test - cycle);
        integral += area(&ages, &weights, test) * cycle;
        multiply(&mut ages, test);
    }
    integral += area(&ages, &weights, cycle);
    BigRational::new(
        integral << slots.len(),
        scale * BigInt::from(channels).pow(slots.len() as u32 + 1),
    )
}

/// Multiplies a polynomial by t − `root`.
fn multiply(polynomial: &mut Vec<BigInt>, root: i64) {
    polynomial.insert(0, BigInt::zero());
    let mut lowered = BigInt::zero();
    for power in 1..polynomial.len() {
        lowered.clone_from(&polynomial[power]);
        lowered *= root;
        polynomial[power - 1] -= &lowered;
    }
}

/// Undoes [`multiply`].
fn divide(polynomial: &mut Vec<BigInt>, root: i64) {
    let mut lowered = polynomial.remove(0);
    for power in (1..polynomial.len()).rev() {
        lowered.clone_from(&polynomial[power]);
        lowered *= root;
        polynomial[power - 1] += &lowered;
    }
}

/// The integral from 0 to `end`, with `weights[m]` in place of 1/(m + 1).
fn area(polynomial: &[BigInt], weights: &[BigInt], end: i64) -> BigInt {
    let terms = polynomial.iter().zip(weights).rev();
    terms.fold(BigInt::zero(), |sum, (coefficient, weight)| {
        (sum + coefficient * weight) * end
    })
}

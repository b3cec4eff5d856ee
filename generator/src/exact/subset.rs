//! The coefficient of one subset of an even schedule, piece by piece in whole numbers.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Zero;

use super::numbers::lcm_to;

/// V of the rising `slots`, which start at 0, in K² steps.
///
/// With time t in slots, the product of the ages is Π (t − last test). A test changes one factor.
pub fn coefficient(channels: usize, slots: &[usize]) -> BigRational {
    let cycle = channels as i64;
    let tests = Vec::from_iter(slots.iter().map(|&slot| slot as i64));
    let scale = lcm_to(slots.len() + 1);
    let mut ages = vec![scale.clone()];
    for test in &tests {
        multiply(&mut ages, test - cycle);
    }
    let mut integral = BigInt::zero();
    for (&test, &next) in tests.iter().zip(tests[1..].iter().chain([&cycle])) {
        divide(&mut ages, test - cycle);
        multiply(&mut ages, test);
        integral += area(&ages, test, next);
    }
    BigRational::new(
        integral << slots.len(),
        scale * BigInt::from(channels).pow(slots.len() as u32 + 1),
    )
}

/// Multiplies a polynomial, highest power first, by t − `root`.
fn multiply(polynomial: &mut Vec<BigInt>, root: i64) {
    polynomial.push(BigInt::zero());
    for index in (1..polynomial.len()).rev() {
        let lowered = &polynomial[index - 1] * root;
        polynomial[index] -= lowered;
    }
}

/// Undoes [`multiply`].
fn divide(polynomial: &mut Vec<BigInt>, root: i64) {
    polynomial.pop();
    for index in 1..polynomial.len() {
        let lowered = &polynomial[index - 1] * root;
        polynomial[index] += lowered;
    }
}

/// The integral of a polynomial, highest power first, whose coefficients every new power divides.
fn area(polynomial: &[BigInt], start: i64, end: i64) -> BigInt {
    let mut at_start = BigInt::zero();
    let mut at_end = BigInt::zero();
    for (coefficient, power) in polynomial.iter().zip((1..=polynomial.len()).rev()) {
        let term = coefficient / power;
        at_start = (at_start + &term) * start;
        at_end = (at_end + term) * end;
    }
    at_end - at_start
}

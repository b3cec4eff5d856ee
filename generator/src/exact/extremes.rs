//! The best and the worst set of K among L evenly staggered channels, as `docs/extremes.md` proves
//! them.
//!
//! The engine does not use these, so that each checks the other.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::Zero;

use super::numbers::lcm_to;

/// The slots ⌊iL/K⌋. Of their rotations, this is the first in lexical order.
pub fn best(channels: usize, faults: usize) -> Vec<usize> {
    (0..faults).map(|index| index * channels / faults).collect()
}

/// K adjacent slots.
pub fn worst(faults: usize) -> Vec<usize> {
    (0..faults).collect()
}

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

#[test]
fn the_sets_and_their_coefficients_are_those_of_the_papers_method() {
    for channels in 1..=9 {
        for summary in super::reference::enumerate(channels) {
            let sets = [best(channels, summary.faults), worst(summary.faults)];
            for (slots, found) in sets.into_iter().zip([summary.best, summary.worst]) {
                assert_eq!(coefficient(channels, &slots), found.value);
                assert_eq!(slots, found.slots);
            }
        }
    }
}

//! The sum over all subsets of staggered channels, as a polynomial in the time within one slot.
//!
//! Within any slot the ages of L channels are u, u + 1, …, u + L − 1 in some order, so the sum of
//! all products of K ages is their elementary symmetric polynomial e_K. It is built here from its
//! definition, one channel at a time, with no Stirling number.

use num_traits::{One, Zero};
use std::ops::{Add, Mul};

/// e_0, …, e_L of the ages of L channels, each as its coefficients in u, lowest power first.
pub struct SymmetricSums<T>(pub Vec<Vec<T>>);

impl<T> SymmetricSums<T>
where
    T: Zero + One + for<'a> Add<&'a T, Output = T>,
    for<'a> &'a T: Mul<u64, Output = T>,
{
    /// For no channels.
    pub fn new() -> Self {
        Self(vec![vec![T::one()]])
    }

    /// e_K ← e_K + (u + L) · e_(K−1), passing each new coefficient through `reduce`.
    pub fn add_channel(&mut self, reduce: impl Fn(T) -> T) {
        let channels = self.0.len() - 1;
        self.0.push((0..channels + 2).map(|_| T::zero()).collect());
        for faults in (1..=channels + 1).rev() {
            let (below, from_here) = self.0.split_at_mut(faults);
            let fewer = &below[faults - 1];
            let zero = T::zero();
            for (power, coefficient) in from_here[0].iter_mut().enumerate() {
                let level = fewer.get(power).unwrap_or(&zero) * channels as u64;
                let raised = if power == 0 { &zero } else { &fewer[power - 1] };
                *coefficient = reduce(level + raised + &*coefficient);
            }
        }
    }
}

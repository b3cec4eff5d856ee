//! The numbers that the recurrence runs on. None of them needs an allocation.

use std::array::from_fn;

use num_bigint::BigUint;

/// What the recurrence needs of a number, when the cycle's integrals are `T`. It never subtracts.
pub trait Number<T = Self>: Copy {
    const ZERO: Self;
    /// Adds `term · factor`.
    fn add_multiple(&mut self, term: &Self, factor: usize);
    /// Adds `term · integral`.
    fn add_product(&mut self, term: &Self, integral: &T);
}

impl Number for f64 {
    const ZERO: Self = 0.0;

    fn add_multiple(&mut self, term: &Self, factor: usize) {
        *self += term * f64::from(factor as u32);
    }

    fn add_product(&mut self, term: &Self, integral: &f64) {
        *self += term * integral;
    }
}

/// How many prefixes take a step side by side.
pub const LANES: usize = 8;

/// One entry of the state of each of those prefixes.
#[derive(Clone, Copy)]
#[repr(align(64))]
pub struct Lanes(pub [f64; LANES]);

impl Number<f64> for Lanes {
    const ZERO: Self = Self([0.0; LANES]);

    #[inline(always)]
    fn add_multiple(&mut self, term: &Self, factor: usize) {
        self.add_product(term, &f64::from(factor as u32));
    }

    #[inline(always)]
    fn add_product(&mut self, term: &Self, integral: &f64) {
        self.0 = from_fn(|lane| self.0[lane] + term.0[lane] * integral);
    }
}

/// Enough for any entry of a state with L ≤ 64. An entry sums fewer than 2^61 subsets' integrals of
/// at most 64 factors up to 64, over at most 64 slots, times lcm(1, …, 65) < 2^90. That is below 2^541.
const WORDS: usize = 9;

/// A whole number below 2^576. A larger result panics, and never wraps.
#[derive(Clone, Copy)]
pub struct Natural {
    /// Lowest first.
    words: [u64; WORDS],
    /// The words from here on are 0.
    used: usize,
}

impl Natural {
    /// Adds `term · factor · 2^(64 · place)`. A word, a product and a carry are below 2^128 together.
    #[inline(always)]
    fn add_at(&mut self, mut place: usize, term: &Self, factor: u64) {
        if factor == 0 {
            return;
        }
        let mut carry = 0;
        for (sum, &word) in self.words[place..][..term.used].iter_mut().zip(&term.words) {
            let wide = u128::from(word) * u128::from(factor) + u128::from(*sum) + u128::from(carry);
            *sum = wide as u64;
            carry = (wide >> 64) as u64;
        }
        place += term.used;
        while carry > 0 {
            let (sum, overflow) = self.words[place].overflowing_add(carry);
            self.words[place] = sum;
            carry = overflow.into();
            place += 1;
        }
        self.used = self.used.max(place);
    }
}

impl Number for Natural {
    const ZERO: Self = Self {
        words: [0; WORDS],
        used: 0,
    };

    #[inline(always)]
    fn add_multiple(&mut self, term: &Self, factor: usize) {
        self.add_at(0, term, factor as u64);
    }

    #[inline(always)]
    fn add_product(&mut self, term: &Self, integral: &Self) {
        for (place, &word) in term.words[..term.used].iter().enumerate() {
            self.add_at(place, integral, word);
        }
    }
}

impl From<BigUint> for Natural {
    fn from(number: BigUint) -> Self {
        let digits = number.to_u64_digits();
        let mut words = [0; WORDS];
        words[..digits.len()].copy_from_slice(&digits);
        Self {
            words,
            used: digits.len(),
        }
    }
}

impl From<Natural> for BigUint {
    fn from(number: Natural) -> Self {
        Self::from_bytes_le(number.words.map(u64::to_le_bytes).as_flattened())
    }
}

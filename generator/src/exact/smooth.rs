//! Reducing a fraction whose denominator is a product of small numbers, without a long gcd.
//!
//! The denominator is taken one machine word at a time. What a word shares with the numerator, it
//! also shares with the numerator's remainder, and that gcd is of two words.

use num_bigint::BigUint;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Pow, ToPrimitive};

/// A reduced fraction under construction.
pub struct Quotient {
    numerator: BigUint,
    denominator: BigUint,
}

impl Quotient {
    pub fn new(numerator: BigUint) -> Self {
        Self { numerator, denominator: BigUint::one() }
    }

    /// Divides by `word`, and tells whether anything cancelled.
    fn divide(&mut self, word: u64) -> bool {
        let remainder = (&self.numerator % word).to_u64().expect("a remainder is below its divisor");
        let shared = word.gcd(&remainder);
        if shared > 1 {
            self.numerator /= shared;
        }
        self.denominator *= word / shared;
        shared > 1
    }

    /// Divides by the product of `factors`.
    pub fn over_product(mut self, factors: impl Iterator<Item = u64>) -> Self {
        let mut word = 1u64;
        for factor in factors {
            word = word.checked_mul(factor).unwrap_or_else(|| {
                self.divide(word);
                factor
            });
        }
        self.divide(word);
        self
    }

    /// Divides by `base` to the power `exponent`. Once nothing cancels, nothing more will.
    pub fn over_power(mut self, base: u64, mut exponent: u32) -> Self {
        let per_word = u64::MAX.checked_ilog(base).unwrap_or(exponent);
        while exponent > 0 {
            let taken = exponent.min(per_word);
            exponent -= taken;
            if !self.divide(base.pow(taken)) {
                break;
            }
        }
        self.denominator *= BigUint::from(base).pow(exponent);
        self
    }

    pub fn finish(self) -> BigRational {
        BigRational::new_raw(self.numerator.into(), self.denominator.into())
    }
}

/// The primes up to `n`.
pub fn primes_to(n: u32) -> Vec<u32> {
    (2..=n).filter(|p| (2..=p.isqrt()).all(|d| p % d != 0)).collect()
}

/// The largest power of `prime` that divides C(n, k): one factor for each carry when k and n − k
/// are added in that base (Kummer).
pub fn power_in_binomial(prime: u32, n: u32, k: u32) -> u64 {
    let (mut place, mut power) = (prime, 1);
    while place <= n {
        if k % place > n % place {
            power *= u64::from(prime);
        }
        place *= prime;
    }
    power
}

//! Reducing a fraction whose denominator is a product of small numbers, without a long gcd.
//!
//! Twos are counted, and the odd rest of the denominator is taken one machine word at a time. What
//! a word shares with the numerator, it also shares with a one-word remainder.

use std::iter::successors;
use std::sync::LazyLock;

use itertools::izip;
use num_bigint::BigUint;
use num_rational::BigRational;
use num_traits::One;

use crate::Settings;

/// A reduced fraction under construction: 2^`twos` · `numerator` / `denominator`, which is odd.
pub struct Quotient {
    twos: i64,
    /// In words, lowest first.
    numerator: Vec<u64>,
    denominator: BigUint,
    /// Room for a trial quotient.
    trial: Vec<u64>,
}

impl Quotient {
    /// 2^`twos` · `numerator`, which must not be 0.
    pub fn new(numerator: &BigUint, twos: u32) -> Self {
        let numerator = numerator.to_u64_digits();
        let trial = Vec::with_capacity(numerator.len());
        Self {
            twos: twos.into(),
            numerator,
            denominator: BigUint::one(),
            trial,
        }
    }

    /// Divides by `odd` from the low end, which needs only multiplications (Hensel). It returns the
    /// r in numerator = trial · odd − r · 2^(64·words), so the trial is the quotient if r is 0.
    fn try_dividing(&mut self, odd: u64) -> u64 {
        // Newton's steps to 1/odd modulo 2^64. Each doubles the 3 bits that are right at first.
        let inverse = (0..5).fold(odd, |x, _| {
            x.wrapping_mul(2u64.wrapping_sub(odd.wrapping_mul(x)))
        });
        let mut rest = 0;
        self.trial.clear();
        self.trial.extend(self.numerator.iter().map(|word| {
            let (low, borrow) = word.overflowing_sub(rest);
            let quotient = low.wrapping_mul(inverse);
            rest = ((u128::from(quotient) * u128::from(odd)) >> 64) as u64 + u64::from(borrow);
            quotient
        }));
        rest
    }

    /// Divides by `odd`, and tells whether anything cancelled.
    fn divide(&mut self, odd: u64) -> bool {
        let shared = gcd(odd, self.try_dividing(odd));
        if shared < odd {
            self.denominator *= odd / shared;
            if shared == 1 {
                return false;
            }
            self.try_dividing(shared);
        }
        std::mem::swap(&mut self.numerator, &mut self.trial);
        self.numerator.pop_if(|top| *top == 0);
        true
    }

    /// Divides by the product of `factors`.
    pub fn over_product(mut self, factors: impl Iterator<Item = u64>) -> Self {
        let mut word = 1u64;
        for factor in factors {
            self.twos -= i64::from(factor.trailing_zeros());
            let odd = factor >> factor.trailing_zeros();
            word = word.checked_mul(odd).unwrap_or_else(|| {
                self.divide(word);
                odd
            });
        }
        self.divide(word);
        self
    }

    /// Divides by `base` to the power `exponent`, given the `powers` of its odd part. Once nothing
    /// cancels, nothing more will.
    pub fn over_power(mut self, base: u64, mut exponent: u32, powers: &[BigUint]) -> Self {
        self.twos -= i64::from(base.trailing_zeros() * exponent);
        let odd = base >> base.trailing_zeros();
        let per_word = u64::MAX.checked_ilog(odd).unwrap_or(exponent);
        while exponent > 0 {
            let taken = exponent.min(per_word);
            exponent -= taken;
            if !self.divide(odd.pow(taken)) {
                break;
            }
        }
        self.denominator *= &powers[exponent as usize];
        self
    }

    pub fn finish(self) -> BigRational {
        let halves: Vec<[u32; 2]> = self
            .numerator
            .iter()
            .map(|&word| [word as u32, (word >> 32) as u32])
            .collect();
        let numerator = BigUint::from_slice(halves.as_flattened());
        let cancelled = (-self.twos).clamp(0, numerator.trailing_zeros().unwrap_or(0) as i64);
        let numerator = if self.twos > 0 {
            numerator << self.twos
        } else {
            numerator >> cancelled
        };
        BigRational::new_raw(
            numerator.into(),
            (self.denominator << (-self.twos - cancelled).max(0)).into(),
        )
    }
}

/// Stein's method, with no branch in its loop.
fn gcd(mut odd: u64, mut other: u64) -> u64 {
    while other != 0 {
        other >>= other.trailing_zeros();
        (odd, other) = (odd.min(other), odd.abs_diff(other));
    }
    odd
}

/// The primes up to `n`.
pub fn primes_to(n: u32) -> Vec<u32> {
    (2..=n)
        .filter(|p| (2..=p.isqrt()).all(|d| p % d != 0))
        .collect()
}

/// For each n to the largest limit, how often each prime up to there divides n! (Legendre).
static IN_FACTORIAL: LazyLock<Vec<Vec<u32>>> = LazyLock::new(|| {
    let most = Settings::LARGEST.max_channels() as u32;
    let primes = primes_to(most + 1);
    let count = |n: u32, prime: u32| {
        successors(Some(n / prime), |rest| (*rest > 0).then(|| rest / prime)).sum()
    };
    (0..=most)
        .map(|n| primes.iter().map(|&prime| count(n, prime)).collect())
        .collect()
});

/// The prime powers whose product is C(n, k). `primes` are all those up to n, or more.
pub fn binomial_factors(primes: &[u32], n: u32, k: u32) -> impl Iterator<Item = u64> {
    let [all, some, rest] = [n, k, n - k].map(|count| &IN_FACTORIAL[count as usize]);
    izip!(primes, all, some, rest).map(|(&prime, all, some, rest)| match all - some - rest {
        once @ (0 | 1) => u64::from(1 + once * (prime - 1)),
        times => u64::from(prime).pow(times),
    })
}

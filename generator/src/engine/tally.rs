//! The count, sum and extremes of the subsets of one size, in whole numbers.
//!
//! Sums are exact and ties are broken by the subset, so the order of the work cannot matter.

use std::cmp::Reverse;

use ethnum::U256;
use num_bigint::{BigInt, Sign};
use num_rational::BigRational;

use super::halves::{Rescale, scale};
use super::layout::LIMB_BITS;
use super::rotation::{class_size, first_in_lexical_order};
use super::{Extreme, Summary};

/// Holds integrals over the cycle in slots, times [`scale`].
pub struct Tally {
    channels: usize,
    pub faults: usize,
    limbs: usize,
    rescale: Rescale,
    subsets: u64,
    sum: U256,
    /// An integral and its word, ordered so that the greater word wins a tie.
    best: (U256, Reverse<u64>),
    worst: (U256, u64),
}

/// A bound on any subset's integral. At any time the ages lie in different slots, so their product
/// is at most L(L − 1)…(L − K + 1), and the cycle is L slots long.
fn bound(channels: usize, faults: usize) -> U256 {
    let ages: U256 = (0..faults)
        .map(|i| U256::from((channels - i) as u64))
        .product();
    ages * U256::from(channels as u64) * U256::from(scale(faults))
}

impl Tally {
    pub fn new(channels: usize, faults: usize) -> Self {
        let past_all = bound(channels, faults) + 1;
        let limbs = (U256::BITS - past_all.leading_zeros()).div_ceil(LIMB_BITS) as usize;
        let best = (past_all, Reverse(0));
        let worst = (U256::ZERO, 0);
        Self {
            channels,
            faults,
            limbs,
            rescale: Rescale::new(channels, faults),
            subsets: 0,
            sum: U256::ZERO,
            best,
            worst,
        }
    }

    /// The limbs that hold any one integral.
    pub fn limbs(&self) -> usize {
        self.limbs
    }

    /// Takes a moment to this tally's scale.
    pub fn rescale(&self) -> Rescale {
        self.rescale
    }

    pub fn subsets(&self) -> u64 {
        self.subsets
    }

    /// The least and the greatest integral so far.
    pub fn extremes(&self) -> [U256; 2] {
        [self.best.0, self.worst.0]
    }

    /// Counts the class of `word`, if that is the subset that stands for it.
    pub fn add(&mut self, word: u64, integral: U256) {
        let Some(size) = class_size(word, self.channels) else {
            return;
        };
        self.subsets += size;
        self.sum += integral * U256::from(size);
        let first = first_in_lexical_order(word, self.channels);
        self.best = self.best.min((integral, Reverse(first)));
        self.worst = self.worst.max((integral, first));
    }

    /// Counts `classes` of L subsets each, none extreme, whose integrals add up to `sum`.
    pub fn add_full_classes(&mut self, classes: u64, sum: U256) {
        self.subsets += classes * self.channels as u64;
        self.sum += sum * U256::from(self.channels as u64);
    }

    /// A tally with nothing counted, that knows the extremes so far.
    pub fn branch(&self) -> Self {
        Self {
            subsets: 0,
            sum: U256::ZERO,
            ..*self
        }
    }

    pub fn merge(&mut self, other: &Self) {
        self.subsets += other.subsets;
        self.sum += other.sum;
        self.best = self.best.min(other.best);
        self.worst = self.worst.max(other.worst);
    }

    pub fn summary(&self) -> Summary {
        let unit = BigInt::from(self.channels).pow(self.faults as u32 + 1) * scale(self.faults);
        let mean = |sum: U256, subsets: u64| {
            let sum = BigInt::from_bytes_le(Sign::Plus, &sum.to_le_bytes());
            BigRational::new(sum << self.faults, &unit * subsets)
        };
        let extreme = |integral: U256, word: u64| Extreme {
            value: mean(integral, 1),
            slots: (0..self.channels)
                .filter(|slot| word >> (self.channels - 1 - slot) & 1 == 1)
                .collect(),
        };
        Summary {
            faults: self.faults,
            subsets: self.subsets,
            mean: mean(self.sum, self.subsets),
            best: extreme(self.best.0, self.best.1.0),
            worst: extreme(self.worst.0, self.worst.1),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::engine::MAX_CHANNELS;
    use crate::engine::layout::MAX_LIMBS;
    use crate::exact::numbers::{binomials, lcm_to};

    #[test]
    fn every_integral_and_sum_fits_its_words() {
        for channels in 1..=MAX_CHANNELS {
            let mut ages = BigInt::from(channels);
            for (faults, subsets) in binomials(channels).iter().enumerate() {
                let exact = &ages * lcm_to(faults + 1);
                assert_eq!(bound(channels, faults).to_string(), exact.to_string());
                assert!(Tally::new(channels, faults).limbs() <= MAX_LIMBS);
                assert!((&exact * subsets).bits() <= 256, "{channels}, {faults}");
                ages *= channels - faults;
            }
        }
    }
}

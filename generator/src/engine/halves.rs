//! The moments and the polynomial of every set of channels in one half of the cycle.
//!
//! A set is a *word* with a bit for each slot, the first slot highest. For a half of g slots:
//!
//! ```text
//! polynomial = Π (t + g − q) over the set's slots q: its ages while the other half runs
//! moment j   = lcm(1, …, L + 1) · ∫₀^g t^j · Π age(t) dt
//! ```
//!
//! The moments come from I(c, j), the same integral taken from 0 to c. The channel of slot q has
//! the age t − q, and L more before its test, so taking it into the set gives, for c > q,
//!
//! ```text
//! I′(c, j) = I(c, j + 1) − q · I(c, j) + L · I(q, j)
//! ```
//!
//! That is computed modulo 2^256, which is exact because the moments are smaller: see the test.

use ethnum::U256;
use num_integer::Integer;

/// A block's rows are built by one thread.
const BLOCK_SLOTS: usize = 11;

/// One half of a cycle of `channels` slots.
pub struct Half {
    pub channels: usize,
    pub slots: usize,
}

/// lcm(1, …, `faults` + 1), which makes the integral of so many ages whole.
pub fn scale(faults: usize) -> u64 {
    (1..=faults as u64 + 1).fold(1, |lcm, i| lcm.lcm(&i))
}

/// Takes a moment from the [`scale`] of all channels to that of some faults, which is often a limb
/// shorter. The division is exact, so it is a product modulo 2^256 and a shift.
#[derive(Clone, Copy)]
pub struct Rescale {
    twos: u32,
    inverse: U256,
}

impl Rescale {
    pub fn new(channels: usize, faults: usize) -> Self {
        let divisor = scale(channels) / scale(faults);
        let twos = divisor.trailing_zeros();
        let odd = U256::from(divisor >> divisor.trailing_zeros());
        // Newton's steps to 1/odd. Each doubles the 3 bits that are right at first.
        let inverse = (0..7).fold(odd, |x, _| {
            x.wrapping_mul(U256::new(2).wrapping_sub(odd.wrapping_mul(x)))
        });
        Self { twos, inverse }
    }

    #[inline(always)]
    pub fn of(self, moment: U256) -> U256 {
        // A scale has at most five twos. Knowing that, the compiler shifts without a branch.
        moment.wrapping_mul(self.inverse) >> (self.twos % 8)
    }
}

impl Half {
    pub fn new(channels: usize, slots: usize) -> Self {
        Self { channels, slots }
    }

    /// The number of slots in the other half, which is the highest moment needed.
    pub fn other(&self) -> usize {
        self.channels - self.slots
    }

    /// The number of leading slots that name a block. All words of a block share them.
    pub fn block_prefix(&self) -> usize {
        self.slots.saturating_sub(BLOCK_SLOTS)
    }

    pub fn blocks(&self) -> u64 {
        1 << self.block_prefix()
    }

    /// Calls `visit(word, moments, polynomial)` for the words of `block`, in rising order.
    /// A word is left out if `wanted(prefix, its length)` refuses one of its prefixes.
    pub fn for_each_row(
        &self,
        block: u64,
        wanted: impl Fn(u64, usize) -> bool,
        mut visit: impl FnMut(u64, &[U256], &[u64]),
    ) {
        let scale = scale(self.channels);
        let of_empty_set = |end: u64| -> Vec<U256> {
            let powers = 1..=self.channels as u32 + 1;
            powers
                .map(|p| U256::from(end).pow(p) * U256::from(scale / u64::from(p)))
                .collect()
        };
        let integrals: Vec<_> = (0..=self.slots as u64).map(of_empty_set).collect();
        let prefix = self.block_prefix();
        let wanted = |word: u64, length: usize| {
            (length > prefix || word == block >> (prefix - length)) && wanted(word, length)
        };
        self.descend(0, &integrals, &[1], &wanted, &mut visit);
    }

    /// Decides the next slot. `integrals` holds I(c, ·) for that slot and all later ends c.
    fn descend(
        &self,
        word: u64,
        integrals: &[Vec<U256>],
        polynomial: &[u64],
        wanted: &impl Fn(u64, usize) -> bool,
        visit: &mut impl FnMut(u64, &[U256], &[u64]),
    ) {
        let here = &integrals[0];
        let later = &integrals[1..];
        if later.is_empty() {
            return visit(word, &here[..=self.other()], polynomial);
        }
        let slot = self.slots - later.len();
        if wanted(word << 1, slot + 1) {
            self.descend(word << 1, later, polynomial, wanted, visit);
        }
        if wanted(word << 1 | 1, slot + 1) {
            let times = |value: U256, factor: usize| value.wrapping_mul(U256::from(factor as u64));
            let with_channel = |to_end: &Vec<U256>| -> Vec<U256> {
                let moment = |j: usize| {
                    let aged = to_end[j + 1].wrapping_sub(times(to_end[j], slot));
                    aged.wrapping_add(times(here[j], self.channels))
                };
                (0..self.other() + later.len()).map(moment).collect()
            };
            let integrals: Vec<_> = later.iter().map(with_channel).collect();
            let age = later.len() as u64;
            let level = polynomial.iter().chain(&[0]);
            let raised = [0].iter().chain(polynomial);
            let polynomial: Vec<_> = level.zip(raised).map(|(a, b)| a * age + b).collect();
            self.descend(word << 1 | 1, &integrals, &polynomial, wanted, visit);
        }
    }
}

#[cfg(test)]
mod tests {
    use num_bigint::BigInt;

    use crate::engine::MAX_CHANNELS;
    use crate::exact::numbers::{lcm_to, stirling_first_rows};

    #[test]
    fn the_largest_half_fits_its_words() {
        let channels = MAX_CHANNELS;
        let slots = channels.div_ceil(2);
        assert!(lcm_to(channels + 1).bits() <= 64);
        // The full half has the largest polynomial, (t + 1)…(t + g).
        let polynomial = stirling_first_rows().nth(slots + 1).unwrap();
        assert!(
            polynomial
                .iter()
                .all(|coefficient| coefficient.bits() <= 64)
        );
        // Ages lie in different slots, so their product is at most L(L − 1)…(L − g + 1).
        let ages: BigInt = (0..slots).map(|i| BigInt::from(channels - i)).product();
        let moment = lcm_to(channels + 1) * BigInt::from(slots).pow(slots as u32 + 1) * ages;
        assert!(moment.bits() <= 256);
    }
}

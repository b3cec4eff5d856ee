//! The subsets that the search looks at: at least one of each rotation class.
//!
//! Let n(m) count a subset's channels in its first m slots. L·n(m) − K·m repeats every L slots, so
//! in the rotation that starts where it is least, it is never negative. Rotation keeps W.

use std::ops::RangeInclusive;

use super::subset::Subset;

/// The subsets of K `faults` among L `channels` with L·n(m) ≥ K·m for every m.
#[derive(Clone, Copy, Debug)]
pub struct Corridor {
    pub channels: usize,
    pub faults: usize,
}

impl Corridor {
    /// The numbers of channels that a prefix of so many `slots` can hold.
    pub fn held(self, slots: usize) -> RangeInclusive<usize> {
        (slots * self.faults).div_ceil(self.channels)..=slots.min(self.faults)
    }

    /// a_j = ⌈jL/K⌉. With r channels to come, r·L ≤ K·(L − m), so a_j ≤ L − m for every j ≤ r. No
    /// step in the corridor then has a negative entry, and so no state has.
    pub fn roots(self) -> Vec<usize> {
        let root = |j: usize| (j * self.channels).div_ceil(self.faults);
        (1..=self.faults).map(root).collect()
    }

    /// The subsets that take each channel as late as the corridor allows, and as early.
    pub fn edges(self) -> [Subset; 2] {
        let must_take = |&slot: &usize| self.held(slot).start() < self.held(slot + 1).start();
        let latest = (0..self.channels).filter(must_take).collect();
        let earliest = (0..self.faults).collect();
        [latest, earliest]
    }

    /// The number of entries in a state.
    pub fn width(self) -> usize {
        self.faults + 2
    }
}

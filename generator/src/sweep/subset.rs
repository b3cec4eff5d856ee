//! A set of slots, as the bits of a word.

use itertools::Itertools;

use crate::Settings;

const _: () = assert!(Settings::LARGEST.exhaustive() <= u64::BITS as usize);

/// The channels that are down together, by their slots. Slot 0 is the lowest bit.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Subset(u64);

impl Subset {
    pub fn with(self, slot: usize) -> Self {
        Self(self.0 | 1 << slot)
    }

    pub fn contains(self, slot: usize) -> bool {
        self.0 >> slot & 1 == 1
    }

    pub fn len(self) -> usize {
        self.0.count_ones() as usize
    }

    /// This one, with its first `slots` decided as in `prefix`.
    #[cfg(test)]
    pub fn with_prefix(self, prefix: Self, slots: usize) -> Self {
        Self(self.0 >> slots << slots | prefix.0)
    }

    /// The rising slots of each rotation that has slot 0. The first in lexical order is one of them.
    pub fn rotations(self, channels: usize) -> impl Iterator<Item = Vec<usize>> {
        let slots = move || (0..channels).filter(move |&slot| self.contains(slot));
        slots().map(move |first| {
            let turned = slots().map(|slot| (slot + channels - first) % channels);
            turned.sorted().collect()
        })
    }
}

impl FromIterator<usize> for Subset {
    fn from_iter<I: IntoIterator<Item = usize>>(slots: I) -> Self {
        slots.into_iter().fold(Self::default(), Self::with)
    }
}

//! The rows of both halves, arranged so that the inner loop is close to a matrix product.
//!
//! Rows are grouped by how many channels they hold, so that loops have one length throughout a
//! group. Heads rise and tails' ceilings fall, so that the pairs to integrate form a staircase.

use std::array::from_fn;
use std::cmp::Reverse;

use ethnum::U256;

use super::halves::{Half, Rescale};
use super::rotation::{can_begin, ceiling, floor};
use crate::parallel;

/// The product of two limbs leaves 8 bits of a word spare, so sums need no carry until the end.
pub const LIMB_BITS: u32 = 28;
pub const LIMB_MASK: u64 = (1 << LIMB_BITS) - 1;
pub const MAX_LIMBS: usize = 8;
/// The limbs of a polynomial's coefficient.
pub const PLANES: usize = 3;
/// Tails that are integrated side by side.
pub const LANES: usize = 8;
/// Bundles in a tile: the part of them in use stays in a 32 KB first-level cache.
const TILE_BUNDLES: usize = 8;

/// One limb of a number in base 2^28, counted from the lowest.
#[inline(always)]
fn limb(value: U256, index: usize) -> u64 {
    (value >> (LIMB_BITS * index as u32)).as_u64() & LIMB_MASK
}

/// The number that `limbs` make, whether or not they have been carried.
pub fn from_limbs(limbs: impl DoubleEndedIterator<Item = u64>) -> U256 {
    limbs.rfold(U256::ZERO, |value, limb| {
        (value << LIMB_BITS) + U256::from(limb)
    })
}

/// One word for each tail of a bundle, on one cache line.
#[derive(Clone, Copy, Default)]
#[repr(C, align(64))]
pub struct Lanes(pub [u64; LANES]);

/// A set of channels in one half.
pub struct HalfSet {
    pub word: u64,
    /// A head's floor, or a tail's ceiling.
    pub limit: u64,
    pub moments: Vec<U256>,
    /// Each limb of the polynomial's coefficients, up to the last power that needs it.
    pub planes: [Vec<u32>; PLANES],
}

impl HalfSet {
    fn new(word: u64, limit: u64, moments: &[U256], polynomial: &[u64]) -> Self {
        let plane = |limb: usize| {
            let shifted = polynomial
                .iter()
                .map(|coefficient| coefficient >> (LIMB_BITS * limb as u32));
            let length = shifted
                .clone()
                .rposition(|rest| rest != 0)
                .map_or(0, |last| last + 1);
            shifted
                .take(length)
                .map(|rest| (rest & LIMB_MASK) as u32)
                .collect()
        };
        Self {
            word,
            limit,
            moments: moments.to_vec(),
            planes: from_fn(plane),
        }
    }
}

/// The heads that hold one number of channels, rising.
pub struct Heads {
    pub held: usize,
    pub rows: Vec<HalfSet>,
}

impl Heads {
    /// A group for each number of channels, from 0.
    pub fn grouped(half: &Half) -> Vec<Self> {
        let in_block = |block| {
            let mut rows = Vec::new();
            half.for_each_row(block, can_begin, |word, moments, polynomial| {
                rows.push(HalfSet::new(
                    word,
                    floor(word, half.slots, half.other()),
                    moments,
                    polynomial,
                ));
            });
            rows
        };
        let rows = parallel::map(0..half.blocks(), in_block)
            .into_iter()
            .flatten();
        let mut groups: Vec<Self> = (0..=half.slots)
            .map(|held| Self {
                held,
                rows: Vec::new(),
            })
            .collect();
        for row in rows {
            groups[row.word.count_ones() as usize].rows.push(row);
        }
        groups
    }

    /// The moments to the power `last` of the first `count` heads, close together and in N limbs.
    pub fn packed<const N: usize>(
        &self,
        count: usize,
        last: usize,
        rescale: Rescale,
    ) -> Vec<[u32; N]> {
        let mut packed = vec![[0; N]; count * (last + 1)];
        for (row, packed) in self.rows.iter().zip(packed.chunks_exact_mut(last + 1)) {
            for (&moment, limbs) in row.moments.iter().zip(packed) {
                let moment = rescale.of(moment);
                (0..N).for_each(|index| limbs[index] = limb(moment, index) as u32);
            }
        }
        packed
    }
}

/// Up to [`LANES`] tails, transposed. Ceilings fall from lane to lane.
pub struct Bundle {
    pub words: Lanes,
    /// One more than each ceiling, so that an unused lane's 0 admits no head.
    pub past_ceilings: Lanes,
    /// For each power, from 0.
    pub moments: Vec<[U256; LANES]>,
    pub planes: [Vec<Lanes>; PLANES],
}

impl Bundle {
    fn new(rows: &[&HalfSet]) -> Self {
        fn across(rows: &[&HalfSet], part: impl Fn(&HalfSet) -> u64) -> Lanes {
            Lanes(from_fn(|lane| rows.get(lane).map_or(0, |row| part(row))))
        }
        let moment =
            |j: usize| from_fn(|lane| rows.get(lane).map_or(U256::ZERO, |row| row.moments[j]));
        let plane = |limb: usize| {
            let length = rows
                .iter()
                .fold(0, |longest, row| row.planes[limb].len().max(longest));
            (0..length)
                .map(|j| across(rows, |row| row.planes[limb].get(j).map_or(0, |&c| c.into())))
                .collect()
        };
        Self {
            words: across(rows, |row| row.word),
            past_ceilings: across(rows, |row| row.limit + 1),
            moments: (0..rows[0].moments.len()).map(moment).collect(),
            planes: from_fn(plane),
        }
    }
}

/// Tails that stay in the cache while all heads pass by. Ceilings fall from bundle to bundle.
pub struct Tile {
    pub greatest_word: u64,
    pub bundles: Vec<Bundle>,
}

impl Tile {
    /// As [`Heads::packed`], for each bundle.
    pub fn pack<const N: usize>(
        &self,
        last: usize,
        rescale: Rescale,
        packed: &mut Vec<[Lanes; N]>,
    ) {
        packed.resize(self.bundles.len() * (last + 1), [Lanes::default(); N]);
        for (bundle, packed) in self.bundles.iter().zip(packed.chunks_exact_mut(last + 1)) {
            for (moments, limbs) in bundle.moments.iter().zip(packed) {
                for (lane, &moment) in moments.iter().enumerate() {
                    let moment = rescale.of(moment);
                    (0..N).for_each(|index| limbs[index].0[lane] = limb(moment, index));
                }
            }
        }
    }
}

/// Tails that hold one number of channels. Ceilings fall from tile to tile.
pub struct Tails {
    pub held: usize,
    /// The number of slots in a tail.
    pub slots: usize,
    pub tiles: Vec<Tile>,
}

impl Tails {
    /// A group for each number of channels that some tail of these `blocks` holds.
    pub fn grouped(half: &Half, blocks: &[u64]) -> Vec<Self> {
        let rows = parallel::map(blocks, |&block| {
            let mut rows = Vec::new();
            let add = |word, moments: &[U256], polynomial: &[u64]| {
                rows.push(HalfSet::new(
                    word,
                    ceiling(word, half.other(), half.slots),
                    moments,
                    polynomial,
                ));
            };
            half.for_each_row(block, |_, _| true, add);
            rows
        });
        let mut groups = parallel::map(0..=half.slots, |held| {
            let mut rows: Vec<&HalfSet> = rows
                .iter()
                .flatten()
                .filter(|row| row.word.count_ones() as usize == held)
                .collect();
            rows.sort_unstable_by_key(|row| (Reverse(row.limit), row.word));
            let tile = |rows: &[&HalfSet]| Tile {
                greatest_word: rows.iter().fold(0, |greatest, row| row.word.max(greatest)),
                bundles: rows.chunks(LANES).map(Bundle::new).collect(),
            };
            Self {
                held,
                slots: half.slots,
                tiles: rows.chunks(LANES * TILE_BUNDLES).map(tile).collect(),
            }
        });
        groups.retain(|group| !group.tiles.is_empty());
        groups
    }
}

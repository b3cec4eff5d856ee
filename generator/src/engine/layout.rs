//! The rows of both halves, arranged so that the inner loop is close to a matrix product.
//!
//! Rows are grouped by how many channels they hold, so that loops have one length throughout a
//! group. Heads rise and tails' ceilings fall, so that the pairs to integrate form a staircase.

use std::array::from_fn;
use std::cmp::Reverse;

use ethnum::U256;
use rayon::prelude::*;

use super::halves::Half;
use super::rotation::{can_begin, ceiling, floor};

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

/// A number in base 2^28, lowest limb first.
type Limbs = [u64; MAX_LIMBS];

fn to_limbs(value: U256) -> Limbs {
    from_fn(|i| (value >> (LIMB_BITS * i as u32)).as_u64() & LIMB_MASK)
}

/// The number that `limbs` make, whether or not they have been carried.
pub fn from_limbs(limbs: impl DoubleEndedIterator<Item = u64>) -> U256 {
    limbs.rfold(U256::ZERO, |value, limb| (value << LIMB_BITS) + U256::from(limb))
}

/// One word for each tail of a bundle, on one cache line.
#[derive(Clone, Copy, Default)]
#[repr(C, align(64))]
pub struct Lanes(pub [u64; LANES]);

/// A set of channels in one half.
pub struct Row {
    pub word: u64,
    /// A head's floor, or a tail's ceiling.
    pub limit: u64,
    pub moments: Vec<Limbs>,
    /// Each limb of the polynomial's coefficients, up to the last power that needs it.
    pub planes: [Vec<u64>; PLANES],
}

impl Row {
    fn new(word: u64, limit: u64, moments: &[U256], polynomial: &[u64]) -> Self {
        let plane = |limb: usize| {
            let shifted = polynomial.iter().map(|coefficient| coefficient >> (LIMB_BITS * limb as u32));
            let length = shifted.clone().rposition(|rest| rest != 0).map_or(0, |last| last + 1);
            shifted.take(length).map(|rest| rest & LIMB_MASK).collect()
        };
        let moments = moments.iter().copied().map(to_limbs).collect();
        Self { word, limit, moments, planes: from_fn(plane) }
    }
}

/// The heads that hold one number of channels, rising.
#[derive(Default)]
pub struct Heads(pub Vec<Row>);

impl Heads {
    /// A group for each number of channels, from 0.
    pub fn grouped(half: &Half) -> Vec<Self> {
        let in_block = |block| {
            let mut rows = Vec::new();
            half.for_each_row(block, can_begin, |word, moments, polynomial| {
                rows.push(Row::new(word, floor(word, half.slots, half.other()), moments, polynomial));
            });
            rows
        };
        let rows: Vec<Row> = (0..half.blocks()).into_par_iter().flat_map_iter(in_block).collect();
        let mut groups: Vec<Self> = (0..=half.slots).map(|_| Self::default()).collect();
        for row in rows {
            groups[row.word.count_ones() as usize].0.push(row);
        }
        groups
    }
}

/// Up to [`LANES`] tails, transposed. Ceilings fall from lane to lane.
pub struct Bundle {
    pub words: Lanes,
    /// One more than each ceiling, so that an unused lane's 0 admits no head.
    pub past_ceilings: Lanes,
    pub moments: Vec<[Lanes; MAX_LIMBS]>,
    pub planes: [Vec<Lanes>; PLANES],
}

impl Bundle {
    fn new(rows: &[Row]) -> Self {
        fn across(rows: &[Row], part: impl Fn(&Row) -> u64) -> Lanes {
            Lanes(from_fn(|lane| rows.get(lane).map_or(0, &part)))
        }
        let moment = |j: usize| from_fn(|limb| across(rows, |row| row.moments[j][limb]));
        let plane = |limb: usize| {
            let length = rows.iter().fold(0, |longest, row| row.planes[limb].len().max(longest));
            (0..length).map(|j| across(rows, |row| row.planes[limb].get(j).map_or(0, |&c| c))).collect()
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
    /// The number of channels that each tail holds.
    pub held: usize,
    /// The number of slots in a tail.
    pub slots: usize,
    pub greatest_word: u64,
    pub bundles: Vec<Bundle>,
}

impl Tile {
    /// The tiles of one block of tails.
    pub fn all_in(half: &Half, block: u64) -> impl Iterator<Item = Self> {
        let mut groups: Vec<Vec<Row>> = (0..=half.slots).map(|_| Vec::new()).collect();
        half.for_each_row(
            block,
            |_, _| true,
            |word, moments, polynomial| {
                let row = Row::new(word, ceiling(word, half.other(), half.slots), moments, polynomial);
                groups[word.count_ones() as usize].push(row);
            },
        );
        groups.into_iter().enumerate().flat_map(|(held, mut rows)| {
            rows.sort_by_key(|row| Reverse(row.limit));
            let tile = |rows: &[Row]| Self {
                held,
                slots: half.slots,
                greatest_word: rows.iter().fold(0, |greatest, row| row.word.max(greatest)),
                bundles: rows.chunks(LANES).map(Bundle::new).collect(),
            };
            rows.chunks(LANES * TILE_BUNDLES).map(tile).collect::<Vec<_>>()
        })
    }
}

//! The engine: integrates the subsets of L staggered channels exactly, one by one.
//!
//! Its time doubles with each channel, so it serves as the independent check of the
//! [sweep](crate::sweep).
//!
//! Time is measured in slots and the cycle is cut in two, so a subset is a pair: a *head* in the
//! first half and a *tail* in the second. While time runs through one half no channel of the other
//! is tested, so the other's product of ages is a single polynomial there. Hence
//!
//! ```text
//! ∫ over the cycle = ⟨moments(head), polynomial(tail)⟩ + ⟨moments(tail), polynomial(head)⟩
//! ```
//!
//! Rotating a subset keeps its value, so one subset of each rotation class is integrated, and
//! weighted by the size of the class. No formula is shared with the closed form.
//!
//! - `halves` builds the moments and polynomials;
//! - `rotation` tells which pairs stand for their class;
//! - `layout` arranges them for the inner loop, `scan`, which `vector` speeds up;
//! - `tally` gathers the results.

mod halves;
mod layout;
mod rotation;
mod scan;
mod tally;
#[cfg(target_arch = "x86_64")]
mod vector;

use std::ops::RangeInclusive;

use itertools::{Itertools, iproduct};
use num_rational::BigRational;

use self::halves::Half;
use self::layout::{Heads, Tails};
use self::tally::Tally;
use crate::progress::Progress;
use crate::settings::within;
use crate::{Result, parallel};

/// The most channels whose integrals fit its words.
const MAX_CHANNELS: usize = 40;
/// The heads are packed again for each round of so many blocks of tails, which take about 25 MB.
const BLOCKS_AT_ONCE: usize = 8;

/// All subsets of one size.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Summary {
    /// The number of channels in each subset.
    pub faults: usize,
    /// How many subsets were counted.
    pub subsets: u64,
    /// The mean of their coefficients.
    pub mean: BigRational,
    /// The subset with the smallest coefficient.
    pub best: Extreme,
    /// The subset with the largest coefficient.
    pub worst: Extreme,
}

/// A subset and its coefficient. Of equal subsets, it is the first in lexical order.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Extreme {
    /// The coefficient.
    pub value: BigRational,
    /// The slots of the subset's channels, rising.
    pub slots: Vec<usize>,
}

/// The instructions that the inner loop uses. The results are the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Kernel {
    /// The best that this processor has: AVX-512, AVX2 or the portable loop.
    Fastest,
    /// AVX2 if this processor has it, and otherwise the portable loop.
    Avx2,
    /// Plain Rust, for any processor.
    Portable,
}

/// The summaries for 1 to `channels` faults, on rayon's current pool.
///
/// # Errors
/// If `channels` is 0 or past 40.
pub fn enumerate(channels: usize, kernel: Kernel, progress: &dyn Progress) -> Result<Vec<Summary>> {
    within("the number of channels", channels, 1..=MAX_CHANNELS)?;
    progress.begin(&format!("enumerating {channels} channels"), 1 << channels);
    Ok(run(channels, kernel, progress))
}

/// The summaries of each of these numbers of `channels`, which must be within its limit.
pub(crate) fn enumerate_all(
    channels: RangeInclusive<usize>,
    progress: &dyn Progress,
) -> Vec<Vec<Summary>> {
    let subsets = channels.clone().map(|channels| 1 << channels).sum();
    progress.begin("integrating the subsets one by one", subsets);
    channels
        .map(|channels| run(channels, Kernel::Fastest, progress))
        .collect()
}

/// Keeps all heads, and makes the tails a few blocks at a time. Advances by the subsets counted.
fn run(channels: usize, kernel: Kernel, progress: &dyn Progress) -> Vec<Summary> {
    let first = Half::new(channels, channels.div_ceil(2));
    let second = Half::new(channels, channels / 2);
    let heads = Heads::grouped(&first);
    let mut tallies = (0..=channels)
        .map(|faults| Tally::new(channels, faults))
        .collect_vec();
    for blocks in (0..second.blocks())
        .rev()
        .collect_vec()
        .chunks(BLOCKS_AT_ONCE)
    {
        let tails = Tails::grouped(&second, blocks);
        let branches = parallel::map(iproduct!(&tails, &heads), |(tails, heads)| {
            let mut tally = tallies[heads.held + tails.held].branch();
            scan::scan(kernel, heads, tails, &mut tally);
            progress.advance(tally.subsets());
            tally
        });
        branches
            .iter()
            .for_each(|branch| tallies[branch.faults].merge(branch));
    }
    tallies[1..].iter().map(Tally::summary).collect()
}

//! The sweep: the count, mean and extremes of every subset of L staggered channels.
//!
//! It decides one slot at a time, and subsets that begin alike share their work. No subset is
//! sampled or assumed: each is part of an exact sum, and each is either integrated or proved not to
//! be an extreme. It uses neither the closed form nor the theorems on the extremes.
//! `docs/sweep.md` has the proofs.
//!
//! Time is in slots. A subset S of K channels has the *integral* W and the coefficient V:
//!
//! ```text
//! W(S) = ∫₀^L Π_{q∈S} ((t − q) mod L) dt,        V(S) = 2^K · W(S) / L^(K+1)
//! ```
//!
//! - `recurrence` is the step from one slot to the next, on any kind of `number`;
//! - `sums` runs it on the sum of all subsets, for the counts and the means;
//! - `search` runs it on the subsets that may be extreme. Each `pass` stays within the `corridor`,
//!   and drops those that fail a `bound` or lose to one of their `rivals`.

mod bound;
mod corridor;
mod goal;
mod number;
mod pass;
mod recurrence;
mod rivals;
mod search;
mod subset;
mod sums;
#[cfg(test)]
mod tests;
mod vector;

use std::sync::Mutex;

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;

use self::corridor::Corridor;
use self::goal::Goal;
use self::pass::Room;
use self::recurrence::ExactCycle;
use self::search::{Found, Search};
pub(crate) use self::sums::moments_of_all_subsets;
use crate::engine::{Extreme, Summary};
use crate::progress::Progress;
use crate::settings::within;
use crate::{Result, Settings, parallel};

/// The summaries for 1 to `channels` faults, on rayon's current pool. They equal those of
/// [`engine::enumerate`](crate::engine::enumerate).
///
/// # Errors
/// If `channels` is 0 or past the largest `exhaustive` limit.
pub fn enumerate(channels: usize, progress: &dyn Progress) -> Result<Vec<Summary>> {
    let most = Settings::LARGEST.exhaustive();
    within("the number of channels", channels, 1..=most)?;
    progress.begin(&format!("sweeping {channels} channels"), work(channels));
    Ok(run(channels, &Rooms::default(), progress))
}

/// The summaries of each number of channels from 1 to `last`.
pub(crate) fn enumerate_all(last: usize, progress: &dyn Progress) -> Vec<Vec<Summary>> {
    let total = (1..=last).map(work).sum();
    progress.begin(&format!("sweeping 1 to {last} channels"), total);
    let rooms = Rooms::default();
    (1..=last)
        .map(|channels| run(channels, &rooms, progress))
        .collect()
}

/// The units of progress for one number of faults. The time doubles about every six channels.
fn work_for_one_size(channels: usize) -> u64 {
    1 << (channels / 6)
}

fn work(channels: usize) -> u64 {
    channels as u64 * work_for_one_size(channels)
}

/// The rooms that no thread is using.
#[derive(Default)]
struct Rooms(Mutex<Vec<Room>>);

impl Rooms {
    fn lend<T>(&self, work: impl FnOnce(&mut Room) -> T) -> T {
        let spare = || self.0.lock().expect("a push or a pop does not panic");
        let mut room = spare().pop().unwrap_or_default();
        let result = work(&mut room);
        spare().push(room);
        result
    }
}

fn run(channels: usize, rooms: &Rooms, progress: &dyn Progress) -> Vec<Summary> {
    let cycle = ExactCycle::new(&vec![1; channels], channels);
    let totals = sums::totals(&cycle);
    parallel::map(1..=channels, |faults| {
        let search = Search::new(&cycle, Corridor { channels, faults });
        let extreme = |goal| {
            let Found { integral, subsets } = rooms.lend(|room| search.run(goal, room));
            let rotations = subsets.iter().flat_map(|it| it.rotations(channels));
            Extreme {
                value: mean_coefficient(&cycle, faults, &integral, 1),
                slots: rotations.min().expect("the record's own subset is found"),
            }
        };
        let total = &totals[faults];
        let summary = Summary {
            faults,
            subsets: total.subsets,
            mean: mean_coefficient(&cycle, faults, &total.state[0].into(), total.subsets),
            best: extreme(Goal::Least),
            worst: extreme(Goal::Greatest),
        };
        progress.advance(work_for_one_size(channels));
        summary
    })
}

/// The mean V of so many `subsets`, whose scaled integrals add up to `sum`.
fn mean_coefficient(cycle: &ExactCycle, faults: usize, sum: &BigUint, subsets: u64) -> BigRational {
    let volume = BigUint::from(cycle.channels()).pow(faults as u32 + 1);
    BigRational::new(
        BigInt::from(sum << faults),
        BigInt::from(volume * &cycle.scale * subsets),
    )
}

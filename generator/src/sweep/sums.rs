//! Exact sums over all subsets of each size.
//!
//! A step is linear, so the sum of the states of all prefixes that hold k channels follows the same
//! recurrence as one state does. One pass over the slots serves every size.

use num_bigint::{BigInt, BigUint};

use super::number::{Natural, Number};
use super::recurrence::ExactCycle;
use crate::parallel;

/// All the prefixes that hold one number of channels.
#[derive(Clone)]
pub struct Total {
    pub subsets: u64,
    /// The sum of their states.
    pub state: Vec<Natural>,
}

impl Total {
    fn plus(mut self, other: Self) -> Self {
        self.subsets += other.subsets;
        for (sum, term) in self.state.iter_mut().zip(other.state) {
            sum.add_multiple(&term, 1);
        }
        self
    }
}

/// For each size from 0, the total after the last slot, with only the moment μ_0.
pub fn totals(cycle: &ExactCycle) -> Vec<Total> {
    totals_with_moments(cycle, 0)
}

/// For each size from 0, the sum over all subsets of ∫₀^L t^y · Π ages dt, for y from 0 to
/// `last_power`. All are multiplied by the same whole number.
pub fn moments_of_all_subsets(channels: usize, last_power: usize) -> Vec<Vec<BigInt>> {
    let cycle = ExactCycle::new(&vec![1; channels], channels + last_power);
    let moments = |total: Total| {
        let moments = total.state.into_iter().take(last_power + 1);
        moments.map(BigUint::from).map(BigInt::from).collect()
    };
    let totals = totals_with_moments(&cycle, last_power);
    totals.into_iter().map(moments).collect()
}

/// Any slot that is left may be taken, so a total keeps one more moment for each of them.
fn totals_with_moments(cycle: &ExactCycle, last_power: usize) -> Vec<Total> {
    let mut totals = vec![Total {
        subsets: 1,
        state: ExactCycle::start(cycle.channels() + last_power),
    }];
    for slot in 0..cycle.channels() {
        let last_moment = cycle.channels() - slot + last_power;
        totals = parallel::map(0..=slot + 1, |held| {
            let skipping = totals.get(held).cloned().map(|mut total| {
                total.state.remove(last_moment);
                total
            });
            let taking = held.checked_sub(1).map(|fewer| {
                let mut total = totals[fewer].clone();
                cycle.steps.take(&mut total.state, slot, held);
                total
            });
            let both = skipping.into_iter().chain(taking);
            let mut total = both.reduce(Total::plus).expect("one of the two exists");
            cycle.steps.advance(&mut total.state, slot, held);
            total
        });
    }
    totals
}

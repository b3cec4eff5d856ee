//! Rule 1: drop a prefix if no completion can reach the record.
//!
//! Steps are linear, so a prefix with the state s and a completion B have W = s · y(B). A *bound* is
//! at most every completion's y, entry by entry, or for the greatest W at least. As s has no
//! negative entry, s · bound then bounds W.

use super::corridor::Corridor;
use super::goal::Goal;
use super::number::{LANES, Lanes, Number};
use super::recurrence::Cycle;

/// δ. No float in a pass has a relative error of 2^−36, so this covers all rounding many times.
const MARGIN: f64 = 1.0 / (1u64 << 30) as f64;

/// One bound for each number of slots decided, and each number of channels held.
pub struct Bounds {
    goal: Goal,
    /// Empty outside the corridor.
    duals: Vec<Vec<Vec<f64>>>,
}

/// By how much a prefix's bound beats the record. The exact figure is strictly between these two.
#[derive(Clone, Copy, Debug, Default)]
pub struct Slack {
    pub at_least: f64,
    pub at_most: f64,
}

impl Slack {
    pub fn can_reach_record(self) -> bool {
        self.at_most > 0.0
    }
}

impl Bounds {
    /// Works back from the end, where W is μ_0.
    pub fn new(cycle: &Cycle<f64>, corridor: Corridor, goal: Goal) -> Self {
        let Corridor { channels, faults } = corridor;
        let mut duals = vec![vec![Vec::new(); faults + 1]; channels + 1];
        duals[channels][faults] = vec![0.0; corridor.width()];
        duals[channels][faults][0] = 1.0;
        for slot in (0..channels).rev() {
            for held in corridor.held(slot + 1) {
                let mut dual = duals[slot + 1][held].clone();
                cycle.advance_back(&mut dual, slot, held);
                let mut widen = |held_before: usize, dual: &[f64]| {
                    let bound: &mut Vec<f64> = &mut duals[slot][held_before];
                    if bound.is_empty() {
                        bound.extend_from_slice(dual);
                    }
                    for (outer, entry) in bound.iter_mut().zip(dual) {
                        *outer = goal.better_of(*outer, *entry);
                    }
                };
                if corridor.held(slot).contains(&held) {
                    widen(held, &dual);
                }
                if corridor.held(slot).contains(&(held - 1)) {
                    cycle.take_back(&mut dual, slot, held);
                    widen(held - 1, &dual);
                }
            }
        }
        Self { goal, duals }
    }

    /// The slack of each of these prefixes of so many `slots`, which hold `held` channels.
    #[inline(always)]
    pub fn slacks(
        &self,
        states: &[Lanes],
        slots: usize,
        held: usize,
        record: f64,
    ) -> [Slack; LANES] {
        let mut bounds = Lanes::ZERO;
        for (entries, dual) in states.iter().zip(&self.duals[slots][held]) {
            bounds.add_product(entries, dual);
        }
        bounds.0.map(|bound| {
            let slack = match self.goal {
                Goal::Least => record - bound,
                Goal::Greatest => bound - record,
            };
            let doubt = MARGIN * (record + bound);
            Slack {
                at_least: slack - doubt,
                at_most: slack + doubt,
            }
        })
    }
}

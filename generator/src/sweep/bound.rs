//! Rule 1: drop a prefix if no completion can reach the record.
//!
//! Steps are linear, so a prefix with the state s and a completion B have W = s · y(B). A *bound* is
//! at most every completion's y, entry by entry, or for the greatest W at least. As s has no
//! negative entry, s · bound then bounds W.

use super::corridor::Corridor;
use super::recurrence::{Cycle, dot};
use super::search::Goal;

/// δ. No float in a pass has a relative error of 2^−36, so this covers all rounding many times.
const MARGIN: f64 = 1.0 / (1u64 << 30) as f64;

/// One bound for each number of slots decided, and each number of channels held.
pub struct Bounds {
    goal: Goal,
    /// Empty outside the corridor.
    duals: Vec<Vec<Vec<f64>>>,
}

/// By how much a prefix's bound beats the record. The exact figure is strictly between these two.
#[derive(Clone, Copy, Debug)]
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
            for held in corridor.held(slot) {
                let step_back = |held_after: usize| {
                    let mut dual = duals[slot + 1][held_after].clone();
                    cycle.advance_back(&mut dual, slot, held_after);
                    if held_after > held {
                        cycle.take_back(&mut dual, slot, held_after);
                    }
                    dual
                };
                let outer = |a: Vec<f64>, b: Vec<f64>| {
                    let pairs = a.into_iter().zip(b);
                    pairs.map(|(a, b)| goal.better_of(a, b)).collect()
                };
                duals[slot][held] = [held, held + 1]
                    .into_iter()
                    .filter(|after| corridor.held(slot + 1).contains(after))
                    .map(step_back)
                    .reduce(outer)
                    .expect("every prefix in the corridor has a completion");
            }
        }
        Self { goal, duals }
    }

    /// The slack of a prefix of so many `slots`, which holds `held` channels.
    #[inline(always)]
    pub fn slack(&self, state: &[f64], slots: usize, held: usize, record: f64) -> Slack {
        let bound = dot(state, &self.duals[slots][held]);
        let slack = match self.goal {
            Goal::Least => record - bound,
            Goal::Greatest => bound - record,
        };
        let doubt = MARGIN * (record + bound);
        Slack {
            at_least: slack - doubt,
            at_most: slack + doubt,
        }
    }
}

//! One pass over the slots, in floats, that keeps only the prefixes that may reach the record.
//!
//! If any subset beats the record, one that does survives. If none does, all that equal it survive.

use super::bound::{Bounds, Slack};
use super::corridor::Corridor;
use super::matrix::Matrix;
use super::recurrence::Cycle;
use super::rivals::Rivals;
use super::subset::Subset;
use super::vector::with_wide_vectors;

/// A prefix of so many `slots` that rule 2 dropped in favour of a `rival`. Tests audit these.
#[cfg_attr(not(test), expect(dead_code))]
pub struct Dropped {
    pub slots: usize,
    pub prefix: Subset,
    pub rival: Subset,
}

/// Prefixes of one length that hold the same number of channels.
#[derive(Clone, Default)]
struct Prefixes {
    subsets: Vec<Subset>,
    /// One after another.
    states: Vec<f64>,
}

impl Prefixes {
    /// Adds one, and returns its copy of the state.
    fn push(&mut self, subset: Subset, state: &[f64]) -> &mut [f64] {
        let start = self.states.len();
        self.subsets.push(subset);
        self.states.extend_from_slice(state);
        &mut self.states[start..]
    }

    fn clear(&mut self) {
        self.subsets.clear();
        self.states.clear();
    }

    fn iter(&self, width: usize) -> impl Iterator<Item = (Subset, &[f64])> {
        let subsets = self.subsets.iter().copied();
        subsets.zip(self.states.chunks_exact(width))
    }
}

pub struct Pass<'a> {
    cycle: &'a Cycle<f64>,
    corridor: Corridor,
    bounds: &'a Bounds,
    record: f64,
    /// By the number of channels held.
    kept: Vec<Prefixes>,
    // These three are only room to work in.
    extended: Prefixes,
    step: Matrix,
    rivals: Rivals,
}

impl<'a> Pass<'a> {
    pub fn new(cycle: &'a Cycle<f64>, corridor: Corridor, bounds: &'a Bounds, record: f64) -> Self {
        let mut kept = vec![Prefixes::default(); corridor.faults + 1];
        kept[0].push(Subset::default(), &cycle.start(corridor.faults));
        Self {
            cycle,
            corridor,
            bounds,
            record,
            kept,
            extended: Prefixes::default(),
            step: Matrix::default(),
            rivals: Rivals::default(),
        }
    }

    /// The subsets that neither rule drops.
    pub fn survivors(mut self, mut on_drop: impl FnMut(Dropped)) -> Vec<Subset> {
        for slot in 0..self.corridor.channels {
            // From the most channels down, so that `kept[held - 1]` is still that of the last slot.
            for held in self.corridor.held(slot + 1).rev() {
                with_wide_vectors(
                    #[inline(always)]
                    || {
                        self.extend(slot, held);
                        self.prune(slot + 1, held, &mut on_drop);
                    },
                );
            }
        }
        self.kept.swap_remove(self.corridor.faults).subsets
    }

    /// Takes through `slot` the kept prefixes that will then hold `held` channels.
    #[inline(always)]
    fn extend(&mut self, slot: usize, held: usize) {
        let width = self.corridor.width();
        let held_before = self.corridor.held(slot);
        self.extended.clear();
        if held_before.contains(&held) {
            std::mem::swap(&mut self.extended, &mut self.kept[held]);
        }
        if held_before.contains(&(held - 1)) {
            for (prefix, state) in self.kept[held - 1].iter(width) {
                let state = self.extended.push(prefix.with(slot), state);
                self.cycle.take(state, slot, held);
            }
        }
        self.step.set(self.cycle, slot, held, width);
        for state in self.extended.states.chunks_exact_mut(width) {
            self.step.advance(state);
        }
    }

    /// Keeps those of the extended prefixes that pass both rules.
    #[inline(always)]
    fn prune(&mut self, slots: usize, held: usize, on_drop: &mut impl FnMut(Dropped)) {
        let mut open: Vec<(Slack, Subset, &[f64])> = Vec::new();
        for (prefix, state) in self.extended.iter(self.corridor.width()) {
            let slack = self.bounds.slack(state, slots, held, self.record);
            if slack.can_reach_record() {
                open.push((slack, prefix, state));
            }
        }
        // The likeliest rivals come first.
        open.sort_unstable_by(|(a, ..), (b, ..)| b.at_most.total_cmp(&a.at_most));
        self.rivals.reset(self.corridor.faults - held);
        self.kept[held].clear();
        for (slack, prefix, state) in open {
            if let Some(rival) = self.rivals.that_beats(state, slack) {
                on_drop(Dropped {
                    slots,
                    prefix,
                    rival,
                });
            } else {
                self.rivals.add(prefix, state, slack);
                self.kept[held].push(prefix, state);
            }
        }
    }
}

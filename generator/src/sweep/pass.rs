//! One pass over the slots, in floats, that keeps only the prefixes that may reach the record.
//!
//! If any subset beats the record, one that does survives. If none does, all that equal it survive.

use std::array::from_fn;

use super::bound::{Bounds, Slack};
use super::corridor::Corridor;
use super::number::{LANES, Lanes, Number};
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

#[derive(Clone, Copy, Default)]
struct Prefix {
    subset: Subset,
    slack: Slack,
    /// Where its state begins.
    start: usize,
}

/// The memory of a pass. Later passes use it again, as fresh pages would take a tenth of the time.
#[derive(Default)]
pub struct Room {
    /// The states before the current slot. A dropped prefix's state stays among them.
    before: Vec<f64>,
    after: Vec<f64>,
    /// The prefixes that have passed rule 1, and wait for rule 2.
    extended: Vec<Prefix>,
    /// Their indices, each below the leading bits of its slack.
    order: Vec<u64>,
    rivals: Rivals,
}

pub struct Pass<'a> {
    cycle: &'a Cycle<f64>,
    corridor: Corridor,
    bounds: &'a Bounds,
    record: f64,
    /// By the number of channels held.
    kept: Vec<Vec<Prefix>>,
    bundle: Vec<Lanes>,
    room: &'a mut Room,
}

impl<'a> Pass<'a> {
    pub fn new(
        cycle: &'a Cycle<f64>,
        corridor: Corridor,
        bounds: &'a Bounds,
        record: f64,
        room: &'a mut Room,
    ) -> Self {
        let mut kept = vec![Vec::new(); corridor.faults + 1];
        kept[0].push(Prefix::default());
        room.after.clear();
        room.after.resize(corridor.width() - 1, 0.0);
        room.after.push(1.0);
        Self {
            cycle,
            corridor,
            bounds,
            record,
            kept,
            bundle: vec![Lanes::ZERO; corridor.width()],
            room,
        }
    }

    /// The subsets that neither rule drops.
    pub fn survivors(mut self, mut on_drop: impl FnMut(Dropped)) -> Vec<Subset> {
        for slot in 0..self.corridor.channels {
            std::mem::swap(&mut self.room.before, &mut self.room.after);
            self.room.after.clear();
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
        let survivors = &self.kept[self.corridor.faults];
        survivors.iter().map(|prefix| prefix.subset).collect()
    }

    /// Takes through `slot` the kept prefixes that will then hold `held` channels, and pass rule 1.
    #[inline(always)]
    fn extend(&mut self, slot: usize, held: usize) {
        let width = self.corridor.width();
        let Room {
            before,
            after,
            extended,
            ..
        } = self.room;
        extended.clear();
        for held_before in [held, held - 1] {
            if !self.corridor.held(slot).contains(&held_before) {
                continue;
            }
            let is_taken = held_before < held;
            for parents in self.kept[held_before].chunks(LANES) {
                // A spare lane repeats the first, so that it holds ordinary numbers.
                let rows: [&[f64]; LANES] = from_fn(|lane| {
                    &before[parents.get(lane).unwrap_or(&parents[0]).start..][..width]
                });
                for (entry, lanes) in self.bundle[..width].iter_mut().enumerate() {
                    *lanes = Lanes(from_fn(|lane| rows[lane][entry]));
                }
                if is_taken {
                    self.cycle.take(&mut self.bundle, slot, held);
                }
                self.cycle.advance(&mut self.bundle, slot, held);
                let slacks = self
                    .bounds
                    .slacks(&self.bundle, slot + 1, held, self.record);
                for ((parent, slack), lane) in parents.iter().zip(slacks).zip(0..LANES) {
                    if slack.can_reach_record() {
                        let subset = if is_taken {
                            parent.subset.with(slot)
                        } else {
                            parent.subset
                        };
                        extended.push(Prefix {
                            subset,
                            slack,
                            start: after.len(),
                        });
                        after.extend(self.bundle.iter().map(|lanes| lanes.0[lane]));
                    }
                }
            }
        }
    }

    /// Keeps those of the extended prefixes that pass rule 2.
    #[inline(always)]
    fn prune(&mut self, slots: usize, held: usize, on_drop: &mut impl FnMut(Dropped)) {
        let Room {
            after,
            extended,
            order,
            rivals,
            ..
        } = self.room;
        // The likeliest rivals have the most slack, and come first. The bits of a positive float
        // rise with it. Any order would give the same result.
        let index_bits = extended.len().next_power_of_two() as u64 - 1;
        let key =
            |(prefix, index): (&Prefix, u64)| !prefix.slack.at_most.to_bits() & !index_bits | index;
        order.clear();
        order.extend(extended.iter().zip(0..).map(key));
        order.sort_unstable();
        rivals.reset(self.corridor.faults - held);
        self.kept[held].clear();
        for key in order {
            let prefix = extended[(*key & index_bits) as usize];
            let state = &after[prefix.start..][..self.corridor.width()];
            if let Some(rival) = rivals.that_beats(state, prefix.slack) {
                let prefix = prefix.subset;
                on_drop(Dropped {
                    slots,
                    prefix,
                    rival,
                });
            } else {
                rivals.add(prefix.subset, state, prefix.slack);
                self.kept[held].push(prefix);
            }
        }
    }
}

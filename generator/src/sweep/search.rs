//! The search for the least or the greatest integral among the subsets of one size.
//!
//! The *record* is the exact integral of some subset. The survivors of each [pass](super::pass) are
//! integrated exactly, so floats decide only how much work is done.

use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;

use super::bound::Bounds;
use super::corridor::Corridor;
use super::goal::Goal;
use super::pass::{Dropped, Pass, Room};
use super::recurrence::{Cycle, ExactCycle};
use super::subset::Subset;
use crate::exact::fraction::nearest;

/// A subset and its exact integral, times the cycle's scale.
#[derive(Clone, Debug, PartialEq, PartialOrd)]
pub struct Record {
    pub integral: BigUint,
    pub subset: Subset,
}

/// An extreme integral, times the cycle's scale, and every subset in the corridor that has it.
#[derive(Debug, PartialEq)]
pub struct Found {
    pub integral: BigUint,
    pub subsets: Vec<Subset>,
}

pub struct Search<'a> {
    exact: &'a ExactCycle,
    corridor: Corridor,
    floats: Cycle<f64>,
    edges: [Record; 2],
}

impl<'a> Search<'a> {
    pub fn new(exact: &'a ExactCycle, corridor: Corridor) -> Self {
        let area = |weight, power| f64::from(weight) / (power + 1) as f64;
        let edges = corridor.edges().map(|subset| Record {
            integral: exact.integral(subset),
            subset,
        });
        Self {
            exact,
            corridor,
            floats: Cycle::new(&exact.weights, corridor.roots(), area),
            edges,
        }
    }

    /// Any first record gives the same result. The better edge of the corridor gives it soonest.
    pub fn run(&self, goal: Goal, room: &mut Room) -> Found {
        let [latest, earliest] = self.edges.clone();
        self.run_from(goal, goal.better_of(latest, earliest), room)
    }

    /// Passes again with each better record, until a pass finds none.
    pub fn run_from(&self, goal: Goal, mut record: Record, room: &mut Room) -> Found {
        let bounds = self.bounds(goal);
        loop {
            let survivors = self.pass(&bounds, &record.integral, room, |_| {});
            let survivors = Vec::from_iter(survivors.into_iter().map(|subset| {
                let is_known = subset == record.subset;
                if is_known {
                    record.clone()
                } else {
                    self.integrate(subset)
                }
            }));
            let leader = survivors.iter().fold(&record, |a, b| goal.better_of(a, b));
            if goal.beats(&leader.integral, &record.integral) {
                record = leader.clone();
                continue;
            }
            assert!(
                survivors.contains(&record),
                "the record's subset was dropped"
            );
            let equals = survivors.iter().filter(|it| it.integral == record.integral);
            return Found {
                subsets: equals.map(|it| it.subset).collect(),
                integral: record.integral,
            };
        }
    }

    pub fn integrate(&self, subset: Subset) -> Record {
        let integral = self.exact.integral(subset);
        Record { integral, subset }
    }

    pub fn bounds(&self, goal: Goal) -> Bounds {
        Bounds::new(&self.floats, self.corridor, goal)
    }

    /// The subsets that neither rule drops.
    pub fn pass(
        &self,
        bounds: &Bounds,
        record: &BigUint,
        room: &mut Room,
        on_drop: impl FnMut(Dropped),
    ) -> Vec<Subset> {
        let [record, scale] = [record, &self.exact.scale].map(|it| BigInt::from(it.clone()));
        let record = nearest(&BigRational::new_raw(record, scale));
        Pass::new(&self.floats, self.corridor, bounds, record, room).survivors(on_drop)
    }
}

//! The exact answer for any number of channels, as the tests' oracle. Time is in repair times.
//!
//! A repair time is cut into m slots, and a state is the number of slots left of each repair. The
//! error is a series in 1/m, so results for several m are extrapolated to 0.

use std::collections::HashMap;

use itertools::Itertools;

pub struct Chain {
    channels: usize,
    slots: usize,
    /// For each state: the channels in repair, and the next state for each number of new faults
    /// that does not fail the system. State 0 has none in repair.
    states: Vec<(usize, Vec<usize>)>,
}

/// The limit of `figure` as the slots get short.
pub fn exact(channels: usize, slots: &[usize], figure: impl Fn(&Chain) -> f64) -> f64 {
    let weight = |m: usize| {
        slots
            .iter()
            .filter(|&&k| k != m)
            .map(|&k| m as f64 / (m as f64 - k as f64))
            .product::<f64>()
    };
    slots
        .iter()
        .map(|&m| weight(m) * figure(&Chain::new(channels, m)))
        .sum()
}

impl Chain {
    fn new(channels: usize, slots: usize) -> Self {
        let all = (0..channels - 1)
            .flat_map(|down| (1..=slots).combinations_with_replacement(down))
            .collect_vec();
        let index: HashMap<_, _> = all.iter().zip(0..).collect();
        let next = |state: &Vec<usize>| {
            let later = state
                .iter()
                .map(|left| left - 1)
                .filter(|left| *left > 0)
                .collect_vec();
            let with = |new| index[&[later.clone(), vec![slots; new]].concat()];
            (
                state.len(),
                (0..channels - 1 - state.len()).map(with).collect(),
            )
        };
        Self {
            channels,
            slots,
            states: all.iter().map(next).collect(),
        }
    }

    /// Moves `chances` on by one slot with this `exposure`, and returns the chance of failing in
    /// it.
    fn step(&self, chances: &mut Vec<f64>, exposure: f64) -> f64 {
        let binomial = |up: usize| {
            let term = |last: &mut f64, new: usize| {
                Some(std::mem::replace(
                    last,
                    *last * exposure.exp_m1() * (up - new) as f64 / (new + 1) as f64,
                ))
            };
            (0..=up)
                .scan((-exposure * up as f64).exp(), term)
                .collect_vec()
        };
        let faults = (0..self.channels)
            .map(|down| binomial(self.channels - down))
            .collect_vec();
        let (mut after, mut failed) = (vec![0.0; chances.len()], 0.0);
        for (chance, (down, next)) in chances.iter().zip(&self.states) {
            next.iter()
                .zip(&faults[*down])
                .for_each(|(&state, share)| after[state] += chance * share);
            failed += chance * faults[*down][next.len()..].iter().sum::<f64>();
        }
        *chances = after;
        failed
    }

    fn start(&self) -> Vec<f64> {
        (0..self.states.len())
            .map(|state| f64::from(state == 0))
            .collect()
    }

    /// All channels up renews the system: the mean length of a cycle, over its chance of failing.
    pub fn mttff(&self, rate: f64) -> f64 {
        let mut chances = self.start();
        let mut length = 0.0;
        let mut failed = 0.0;
        let mut left = 1.0;
        while left > 1e-10 * failed {
            length += left / self.slots as f64;
            failed += self.step(&mut chances, rate / self.slots as f64);
            chances[0] = 0.0;
            left = chances.iter().sum();
        }
        length / failed
    }

    /// The hazard of a new system just before the whole `time`, from the rate's integral.
    pub fn hazard(&self, exposure: impl Fn(f64) -> f64, time: usize) -> f64 {
        let mut chances = self.start();
        let mut failed = 0.0;
        let slots = self.slots as f64;
        for slot in 0..time * self.slots {
            failed = self.step(
                &mut chances,
                exposure((slot + 1) as f64 / slots) - exposure(slot as f64 / slots),
            );
        }
        slots * failed / (failed + chances.iter().sum::<f64>())
    }
}

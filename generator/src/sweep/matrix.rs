//! [`Cycle::advance`] as one matrix, for the many float states that take the same step.
//!
//! Each new entry is a sum over the old ages, which stays in registers until it is complete.

use std::sync::LazyLock;

use num_traits::ToPrimitive;

use super::recurrence::Cycle;
use crate::Settings;
use crate::exact::numbers::binomial_rows;

/// How many new entries are summed at once.
const LANES: usize = 8;

/// C(i, n), which is what v^i adds to the coefficient of v^n when v becomes v + 1.
static BINOMIALS: LazyLock<Vec<Vec<f64>>> = LazyLock::new(|| {
    let rows = binomial_rows().take(Settings::LARGEST.exhaustive() + 1);
    rows.map(|row| row.iter().filter_map(ToPrimitive::to_f64).collect())
        .collect()
});

/// The step through one slot, for states that hold one number of channels.
#[derive(Default)]
pub struct Matrix {
    moments: usize,
    ages: usize,
    /// For each run of new entries and then each old age, what that age adds to them.
    runs: Vec<[f64; LANES]>,
    /// Room for a state's old ages.
    old_ages: Vec<f64>,
}

impl Matrix {
    pub fn set(&mut self, cycle: &Cycle<f64>, slot: usize, held: usize, width: usize) {
        self.ages = held + 1;
        self.moments = width - self.ages;
        self.runs.clear();
        self.runs
            .resize(width.div_ceil(LANES) * self.ages, [0.0; LANES]);
        for age in 0..self.ages {
            let integrals = &cycle.integrals(slot, age)[..self.moments];
            for (entry, factor) in integrals.iter().chain(&BINOMIALS[age]).enumerate() {
                self.runs[entry / LANES * self.ages + age][entry % LANES] = *factor;
            }
        }
    }

    #[inline(always)]
    pub fn advance(&mut self, state: &mut [f64]) {
        self.old_ages.clear();
        self.old_ages.extend_from_slice(&state[self.moments..]);
        state[self.moments..].fill(0.0);
        let runs = state
            .chunks_mut(LANES)
            .zip(self.runs.chunks_exact(self.ages));
        for (index, (entries, factors)) in runs.enumerate() {
            // An age adds nothing to the ages above it.
            let first = (index * LANES).saturating_sub(self.moments);
            let mut sums = [0.0; LANES];
            for (age, factors) in self.old_ages[first..].iter().zip(&factors[first..]) {
                sums = std::array::from_fn(|lane| sums[lane] + age * factors[lane]);
            }
            for (entry, sum) in entries.iter_mut().zip(sums) {
                *entry += sum;
            }
        }
    }
}

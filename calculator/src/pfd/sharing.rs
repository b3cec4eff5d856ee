//! How much of a cohort's rates is common to its channels.

use itertools::Itertools;
use prooftab_coefficients::Voting;

use super::design::Placed;
use super::hardware::{Level, Levels};
use super::model::Channels;

pub struct Sharing {
    faults: usize,
    /// For each channel, the sum of its devices' rates.
    sums: Vec<Levels>,
    /// The rates that enough channels have, of which β is common.
    shared: Levels,
    betas: Levels,
}

impl Sharing {
    pub fn new(voting: Voting, cohort: &[Placed]) -> Self {
        let faults = voting.faults();
        let mut sums = vec![Levels::default(); voting.channels()];
        for Placed {
            channel, device, ..
        } in cohort
        {
            Level::ALL
                .into_iter()
                .for_each(|level| sums[*channel][level] += device.rates[level]);
        }
        let largest = |level| {
            cohort
                .iter()
                .map(|it| it.device.betas[level])
                .fold(0.0, f64::max)
        };
        // When every channel must work, a common cause would only lower the result.
        let betas = if faults > 1 {
            Levels::from_fn(largest)
        } else {
            Levels::default()
        };
        Self {
            faults,
            shared: shared(&sums, faults),
            sums,
            betas,
        }
    }

    pub fn common(&self) -> Levels {
        Levels::from_fn(|level| self.betas[level] * self.shared[level])
    }

    /// What `placed` keeps of its rates. No rate is lost, even in a channel that has less than is
    /// shared.
    pub fn own(&self, placed: &Placed) -> Levels {
        Levels::from_fn(|level| {
            let sum = self.sums[placed.channel][level];
            let share = if sum > self.shared[level] {
                self.shared[level] / sum
            } else {
                1.0
            };
            placed.device.rates[level] * (1.0 - self.betas[level] * share)
        })
    }

    pub fn has_faults(&self, channel: usize, level: Level) -> bool {
        self.sums[channel][level] > 0.0
    }

    /// The channels whose undetected rate is at least the K-th largest. A better one's test may
    /// well find nothing.
    pub fn worst_channels(&self) -> Channels {
        let rates = self.sums.iter().map(Levels::undetected);
        let least = largest(rates.clone(), self.faults).fold(f64::INFINITY, f64::min);
        rates
            .positions(|rate| rate >= least)
            .fold(0, |set, channel| set | 1 << channel)
    }
}

/// Any K channels fail the group, so a good channel must not hide the common cause of the worst K.
/// Each level takes what is left once those that are harder to find have theirs.
fn shared(sums: &[Levels], faults: usize) -> Levels {
    if let Ok(alike) = sums.iter().all_equal_value() {
        return *alike;
    }
    let mean = |rate: fn(&Levels) -> f64| {
        geometric_mean(&largest(sums.iter().map(rate), faults).collect_vec())
    };
    let undetected = mean(Levels::undetected);
    let beyond_partial = mean(Levels::beyond_partial);
    let residual = mean(|rates| rates[Level::Residual]);
    Levels::from_fn(|level| match level {
        Level::Partial => (undetected - beyond_partial).max(0.0),
        Level::Proof => (beyond_partial - residual).max(0.0),
        Level::Residual => residual,
        Level::Detected => mean(|rates| rates[Level::Detected]),
    })
}

fn largest(rates: impl Iterator<Item = f64>, count: usize) -> impl Iterator<Item = f64> {
    rates.k_largest_by(count, f64::total_cmp)
}

fn geometric_mean(rates: &[f64]) -> f64 {
    match rates.iter().all_equal_value() {
        Ok(rate) => *rate,
        Err(_) => (rates.iter().map(|rate| rate.ln()).sum::<f64>() / rates.len() as f64).exp(),
    }
}

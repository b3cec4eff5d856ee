//! A Monte Carlo of the real system: channels fail, each is back after exactly τ, and a run ends
//! when one is left or a common cause strikes.
//!
//! Each block of runs has its own stream of random numbers, and the blocks are summed in order, so
//! a seed gives the same result on any number of threads.

use std::collections::VecDeque;

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};
use rayon::prelude::*;
use serde::Serialize;

use super::{Curve, System, paper};
use crate::base::digits::rounded;
use crate::base::require;
use crate::units::Time;
use crate::{Error, Result};

const BLOCK: usize = 20;
/// Channel faults to simulate when the runs are not given: a few seconds' worth.
const USUAL_FAULTS: f64 = 1e8;
/// The most that are simulated: about half a minute's worth.
const MAX_FAULTS: f64 = 1e9;
/// The normal quantile of a two-sided 95% interval.
const Z: f64 = 1.959_963_984_540_054;

/// How to simulate.
#[derive(Clone, Copy, Debug)]
pub struct Trial {
    /// The same seed gives the same result.
    pub seed: u64,
    /// From 1000 to 10,000,000. Without it, up to 200,000.
    pub runs: Option<usize>,
}

/// What a simulation found.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Simulation {
    /// The mean time to first failure.
    pub mttff: Interval,
    /// The share of runs that had failed, at each time that was asked for.
    pub unreliability: Vec<Interval>,
    /// The number of runs.
    pub runs: usize,
    /// The seed.
    pub seed: u64,
}

/// An estimate with its 95% confidence interval.
#[derive(Clone, Copy, Debug, Serialize)]
#[non_exhaustive]
pub struct Interval {
    /// The estimate.
    pub mean: f64,
    /// The interval's lower end.
    pub low: f64,
    /// Its upper end.
    pub high: f64,
}

/// Simulates `system`. It calls `progress(done, all)` with each further number of runs.
pub(super) fn simulate(
    system: &System,
    trial: Trial,
    at: &[Time],
    progress: &(dyn Fn(usize, usize) + Sync),
) -> Result<Simulation> {
    require(
        trial
            .runs
            .is_none_or(|runs| (1000..=10_000_000).contains(&runs)),
        "runs",
        "give 1000 to 10000000",
    )?;
    let faults = faults_in_a_run(system);
    let runs = trial
        .runs
        .unwrap_or(((USUAL_FAULTS / faults) as usize).clamp(1000, 200_000));
    if faults * runs as f64 > MAX_FAULTS {
        let fix = if faults * 1000.0 > MAX_FAULTS {
            "Leave out --simulate"
        } else {
            "Give fewer --runs"
        };
        return Err(Error::new(format!(
            "failures of {} channels are too rare to simulate in reasonable time: {runs} runs \
             would take about {} channel faults, and the limit is {MAX_FAULTS:e}. {fix}",
            system.channels,
            rounded(faults * runs as f64)
        )));
    }
    let own = system.own();
    let common = system.common();
    let mut lives = vec![0.0; runs];
    lives
        .par_chunks_mut(BLOCK)
        .enumerate()
        .try_for_each(|(block, lives)| {
            let mut random = ChaCha8Rng::seed_from_u64(trial.seed);
            random.set_stream(block as u64);
            for life in lives.iter_mut() {
                *life = run(system, &own, &common, &mut random)?;
            }
            progress(lives.len(), runs);
            Some(())
        })
        .ok_or_else(|| {
            Error::new(
                "some runs last so long that failures are too rare to simulate. Leave out \
                 --simulate",
            )
        })?;
    let unreliability = |time: &Time| {
        share(
            lives.iter().filter(|life| **life <= time.get()).count(),
            runs,
        )
    };
    Ok(Simulation {
        mttff: mean(&lives, system),
        unreliability: at.iter().map(unreliability).collect(),
        runs,
        seed: trial.seed,
    })
}

/// A rough count, from how often independent channels reach a state with one left.
fn faults_in_a_run(system: &System) -> f64 {
    let frequency = |channels: usize, rate: f64, repair_time: f64| {
        // Past its maximum, the frequency falls only because the system stays failed.
        let n = channels as f64;
        let load = (rate * repair_time).min((channels as f64 - 2.0) / 2.0);
        n * (n - 1.0) * rate * (load / (1.0 + load)).powi(channels as i32 - 2)
            / (1.0 + load).powi(2)
    };
    let exposure = paper::life_by_rate(system, frequency).expected(|time| system.curve.rate(time));
    system.channels as f64 * (1.0 + exposure)
}

/// The time of the first failure, which is infinite if the rate falls to 0 first. It is `None`
/// if the run alone takes a good part of the limit, which the estimate can miss for an odd curve.
fn run(system: &System, own: &Curve, common: &Curve, random: &mut ChaCha8Rng) -> Option<f64> {
    let System {
        channels,
        repair_time,
        ..
    } = system;
    let mut exponential = || -(((random.next_u64() >> 12) as f64 + 0.5) / (1u64 << 52) as f64).ln();
    let strike = if system.beta.is_some_and(|beta| beta.get() > 0.0) {
        common.time_of(exponential())
    } else {
        f64::INFINITY
    };
    // The clock counts the rate's integral, on which every working channel fails at a rate of 1.
    let mut clock = 0.0;
    let mut returns = VecDeque::with_capacity(*channels);
    for _ in 0..MAX_FAULTS as u64 / 10 {
        let mut left = exponential();
        while let Some(&back) = returns.front() {
            let until_then = (back - clock) * (channels - returns.len()) as f64;
            if left < until_then {
                break;
            }
            clock = back;
            left -= until_then;
            returns.pop_front();
        }
        clock += left / (channels - returns.len()) as f64;
        let time = own.time_of(clock);
        if returns.len() + 2 == *channels || time >= strike {
            return Some(time.min(strike));
        }
        returns.push_back(own.exposure(time + repair_time));
    }
    None
}

fn mean(lives: &[f64], system: &System) -> Interval {
    if system.curve.end().1 == 0.0 {
        return Interval {
            mean: f64::INFINITY,
            low: f64::INFINITY,
            high: f64::INFINITY,
        };
    }
    let runs = lives.len() as f64;
    let mean = lives.iter().sum::<f64>() / runs;
    let margin = Z
        * (lives.iter().map(|life| (life - mean).powi(2)).sum::<f64>() / (runs - 1.0) / runs)
            .sqrt();
    Interval {
        mean,
        low: mean - margin,
        high: mean + margin,
    }
}

/// Wilson's interval, which holds when few runs or none have failed.
fn share(failed: usize, runs: usize) -> Interval {
    let failed = failed as f64;
    let runs = runs as f64;
    let centre = failed + Z * Z / 2.0;
    let margin = Z * (failed * (runs - failed) / runs + Z * Z / 4.0).sqrt();
    let end = |count: f64| (count / (runs + Z * Z)).clamp(0.0, 1.0);
    Interval {
        mean: failed / runs,
        low: end(centre - margin),
        high: end(centre + margin),
    }
}

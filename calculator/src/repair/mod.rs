//! Two out of N channels with a fixed repair time and a varying failure rate, after Dwyer, Goodall
//! and Dixon (2012). Faults are seen at once, each repair takes exactly τ, and the system fails
//! when one channel is left. The measure is the mean time to first failure (MTTFF).
//!
//! - `triplex` and `delay` solve three channels, `approximate` more, and `simulate` checks both;
//! - `paper` is the paper's own approximation, for comparison;
//! - `life` turns a hazard into a reliability and an MTTFF;
//! - `choose` finds the smallest number of channels that meets a target.

pub(crate) mod approximate;
#[cfg(test)]
mod chain;
mod choose;
mod curve;
mod delay;
mod kind;
mod life;
pub(crate) mod paper;
mod simulate;
#[cfg(test)]
mod tests;
mod triplex;

use std::ops::RangeInclusive;

use itertools::Itertools;
use serde::Serialize;

pub use self::choose::{Candidate, Choice, Target, Verdict, choose, choose_with_beta};
pub use self::curve::{Curve, MAX_POINTS};
use self::kind::Warning;
use self::life::Life;
use self::paper::Paper;
pub use self::simulate::{Interval, Simulation, Trial};
use crate::base::digits::duration;
use crate::base::require;
use crate::units::{Share, Time};
use crate::{Error, Result};

const CHANNELS: RangeInclusive<usize> = 3..=64;

/// A figure that the method at hand cannot give. It meets no target, and is `null` in JSON.
const UNKNOWN: f64 = f64::NAN;

/// Identical channels, of which two must work.
#[derive(Clone, Debug)]
pub struct System {
    pub(crate) channels: usize,
    pub(crate) curve: Curve,
    pub(crate) repair_time: f64,
    pub(crate) beta: Option<Share>,
}

/// Where a result comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[non_exhaustive]
pub enum Method {
    /// Three channels at a constant rate.
    #[serde(rename = "exact")]
    Exact,
    /// Three channels at a varying rate, to about 1e-6.
    #[serde(rename = "exact: delay equation")]
    DelayEquation,
    /// More channels, for fast repair.
    #[serde(rename = "approximation")]
    Approximation,
    /// More channels, where repair is too slow for the approximation to have a meaning.
    #[serde(rename = "simulation")]
    Simulation,
}

/// A system's results, in hours and per hour. It displays as a report.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Outcome {
    /// N.
    pub channels: usize,
    /// The mean time to first failure. It is infinite if the rate ends at 0.
    pub mttff: f64,
    /// Where it and the other results come from.
    pub method: Method,
    /// The highest hazard in the system's life.
    pub peak_hazard: f64,
    /// The times that were asked for.
    pub at: Vec<Time>,
    /// The chance of having failed by each.
    pub unreliability: Vec<f64>,
    /// The density of the time to first failure at each. A simulation gives none.
    pub density: Vec<f64>,
    /// The hazard at each. A simulation gives none.
    pub hazard: Vec<f64>,
    /// The simulation, if there was one.
    pub simulation: Option<Simulation>,
    /// Reasons to distrust the results.
    pub warnings: Vec<String>,
    /// What they take for granted.
    pub assumptions: Vec<String>,
    /// A bound on the relative error of the approximation, within its measured range.
    pub(crate) error_bound: Option<f64>,
    pub(crate) paper: Option<Paper>,
    #[serde(skip)]
    pub(crate) system: System,
}

impl System {
    /// Checks a system.
    ///
    /// # Errors
    /// Unless there are 3 to 64 `channels` and the `repair_time` is above 0.
    pub fn new(channels: usize, curve: Curve, repair_time: Time) -> Result<Self> {
        require(
            CHANNELS.contains(&channels),
            "channels",
            "two must work while another is repaired, so give 3 to 64",
        )?;
        require(
            repair_time.get() > 0.0,
            "repair-time",
            "give the time that each repair takes, above 0",
        )?;
        Ok(Self {
            channels,
            curve,
            repair_time: repair_time.get(),
            beta: None,
        })
    }

    /// The same with a common cause: this share of the rate fails all channels at once.
    #[must_use]
    pub fn with_beta(self, beta: Option<Share>) -> Self {
        Self { beta, ..self }
    }

    /// The rate of each channel's own faults.
    fn own(&self) -> Curve {
        self.curve
            .times_share(1.0 - self.beta.map_or(0.0, Share::get))
    }

    fn common(&self) -> Curve {
        self.curve.times_share(self.beta.map_or(0.0, Share::get))
    }

    pub(crate) fn has_common_cause(&self) -> bool {
        self.beta
            .is_some_and(|beta| beta.get() * self.curve.peak() > 0.0)
    }

    /// The MTTFF that a common cause alone leaves.
    fn cap(&self, beta: f64) -> f64 {
        Life::new(|_| 0.0, 2, self.curve.times())
            .with_common_cause(self.curve.times_share(beta))
            .mean()
    }

    /// What the results take for granted.
    fn assumptions(&self) -> Vec<String> {
        let mut all =
            vec!["that faults are seen at once, and that repairs never wait for a crew".to_owned()];
        if self.beta.is_none() {
            let cap = Some(self.cap(0.01)).filter(|cap| cap.is_finite());
            let cap =
                cap.map(|cap| format!(". A beta of 1% would cap the MTTFF at {}", duration(cap)));
            all.push(format!(
                "no common cause, which is left out without --beta{}",
                cap.unwrap_or_default()
            ));
        }
        all
    }

    /// The results, with those at each of the times `at`. Three channels always take an exact
    /// route.
    ///
    /// # Errors
    /// If there are more, and repair is too slow for the approximation to have a meaning.
    pub fn evaluate(&self, at: &[Time]) -> Result<Outcome> {
        let (life, peak_hazard) = self.life()?;
        let (method, mttff) = self.mttff(&life);
        let own = self.own();
        let common = self.common();
        let (unreliability, density, hazard) = at
            .iter()
            .map(|time| self.at(&life, &own, &common, time.get()))
            .multiunzip();
        let mut outcome = Outcome {
            mttff,
            method,
            peak_hazard,
            unreliability,
            density,
            hazard,
            ..self.blank(at)
        };
        let mut warnings = Vec::new();
        if method == Method::Approximation {
            let is_early =
                |time: &Time| time.get() > self.repair_time && time.get() < 20.0 * self.repair_time;
            let error = approximate::error(self);
            let early = at.iter().any(is_early).then_some(Warning::Early);
            outcome.error_bound = error.ok();
            outcome.paper = Some(Paper::new(self, at));
            warnings.extend(error.err().map(Warning::Unmeasured).or(early));
        }
        if let (end, 0.0) = self.curve.end() {
            warnings.push(Warning::RateEndsAtZero(life.unreliability(end)));
        } else if mttff.is_infinite() {
            warnings.push(Warning::Overflow);
        }
        outcome
            .warnings
            .extend(warnings.iter().map(ToString::to_string));
        Ok(outcome)
    }

    /// The same with a simulation beside it, or in its place where the approximation has no
    /// meaning. It calls `progress(more runs done, all runs)` as it goes.
    ///
    /// # Errors
    /// At once, if failures are too rare to simulate.
    pub fn simulate(
        &self,
        at: &[Time],
        trial: Trial,
        progress: &(dyn Fn(usize, usize) + Sync),
    ) -> Result<Outcome> {
        let simulation = simulate::simulate(self, trial, at, progress)?;
        let outcome = self.evaluate(at).unwrap_or_else(|_| Outcome {
            mttff: simulation.mttff.mean,
            unreliability: simulation
                .unreliability
                .iter()
                .map(|share| share.mean)
                .collect(),
            ..self.blank(at)
        });
        Ok(Outcome {
            simulation: Some(simulation),
            ..outcome
        })
    }

    fn blank(&self, at: &[Time]) -> Outcome {
        Outcome {
            channels: self.channels,
            mttff: UNKNOWN,
            method: Method::Simulation,
            peak_hazard: UNKNOWN,
            at: at.to_vec(),
            unreliability: Vec::new(),
            density: Vec::new(),
            hazard: Vec::new(),
            simulation: None,
            warnings: self.curve.warnings.clone(),
            assumptions: self.assumptions(),
            error_bound: None,
            paper: None,
            system: self.clone(),
        }
    }

    /// The life by the best route, and its highest hazard.
    pub(crate) fn life(&self) -> Result<(Life, f64)> {
        let own = self.own();
        let common = self.common();
        let (life, peak) = if self.channels == 3 {
            delay::solve(&own, self.repair_time)
        } else if approximate::has_meaning(self) {
            (
                approximate::life(self),
                approximate::peak_hazard(self.channels, own.peak(), self.repair_time),
            )
        } else {
            return Err(Error::new(
                "repair is so slow, compared with the rate, that the approximation has no meaning: \
                 check the units, or use --simulate without --plot",
            ));
        };
        let peak = peak + common.peak();
        Ok((life.with_common_cause(common), peak))
    }

    /// The mean of its `life` by the best route. It is infinite if the rate ends at 0.
    fn mttff(&self, life: &Life) -> (Method, f64) {
        let (method, mttff) = match (self.channels, self.curve.as_constant()) {
            (3, Some(rate)) if !self.has_common_cause() => {
                (Method::Exact, triplex::mttff(rate, self.repair_time))
            }
            (3, Some(_)) => (Method::Exact, life.mean()),
            (3, None) => (Method::DelayEquation, life.mean()),
            _ => (Method::Approximation, life.mean()),
        };
        (
            method,
            if self.curve.end().1 == 0.0 {
                f64::INFINITY
            } else {
                mttff
            },
        )
    }

    /// The unreliability, the density and the hazard at `time`.
    fn at(&self, life: &Life, own: &Curve, common: &Curve, time: f64) -> (f64, f64, f64) {
        let channels = self.channels;
        let mut failed = life.unreliability(time);
        let mut hazard = life.hazard(time);
        if channels == 3 {
            let rate = own.as_constant().filter(|_| !self.has_common_cause());
            let series = rate.and_then(|rate| triplex::density(rate, self.repair_time, time));
            return (failed, series.unwrap_or_else(|| life.density(time)), hazard);
        }
        // Until the first repairs end all is exact, and for one more repair time its overshoot is a
        // bound.
        let exposure = own.exposure(time.min(self.repair_time));
        let first =
            approximate::first_hazard(channels, own.rate(time), exposure) + common.rate(time);
        if time <= self.repair_time {
            let alone = approximate::first_unreliability(channels, exposure);
            failed = alone - (1.0 - alone) * (-common.exposure(time)).exp_m1();
            hazard = first;
            return (failed, hazard * (1.0 - failed), hazard);
        }
        if time <= 2.0 * self.repair_time {
            hazard = hazard.max(first);
        }
        (failed, hazard * life.reliability(time), hazard)
    }
}

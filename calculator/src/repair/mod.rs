//! Two out of N channels with a fixed repair time and a varying failure rate, after Dwyer, Goodall
//! and Dixon (2012). Faults are seen at once, each repair takes exactly τ, and the system fails
//! when one channel is left. The measure is the mean time to first failure (MTTFF).
//!
//! - `triplex` and `delay` solve three channels, `approximate` any number, and `simulate` checks both;
//! - `life` turns a hazard into a reliability and an MTTFF;
//! - `choose` finds the smallest number of channels that meets a target.

mod approximate;
mod choose;
mod curve;
mod delay;
mod life;
mod plot;
mod report;
mod simulate;
#[cfg(test)]
mod tests;
mod triplex;

use std::ops::RangeInclusive;

use serde::Serialize;

pub use self::choose::{Candidate, Choice, Target, Verdict, choose};
pub use self::curve::{Curve, MAX_POINTS};
use self::life::Life;
pub use self::simulate::{Interval, Simulation, Trial};
use crate::digits::scientific;
use crate::error::require;
use crate::units::Time;
use crate::{Error, Result};

const CHANNELS: RangeInclusive<usize> = 3..=64;

/// Like channels, of which two must work.
#[derive(Clone, Debug)]
pub struct System {
    channels: usize,
    curve: Curve,
    repair_time: f64,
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
    #[serde(skip)]
    system: System,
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
        require(repair_time.get() > 0.0, "repair-time", "give the time that each repair takes, above 0")?;
        Ok(Self { channels, curve, repair_time: repair_time.get() })
    }

    /// The results, with those at each of the times `at`. Three channels always take an exact route.
    ///
    /// # Errors
    /// If there are more, and repair is too slow for the approximation to have a meaning.
    pub fn evaluate(&self, at: &[Time]) -> Result<Outcome> {
        let (life, peak_hazard) = self.life()?;
        let (method, mttff) = match (self.channels, self.curve.as_constant()) {
            (3, Some(rate)) => (Method::Exact, triplex::mttff(rate, self.repair_time)),
            (3, None) => (Method::DelayEquation, life.mean()),
            (channels, Some(rate)) => {
                (Method::Approximation, approximate::mttff(channels, rate, self.repair_time))
            }
            (_, None) => (Method::Approximation, life.mean()),
        };
        let each = |figure: &dyn Fn(f64) -> f64| at.iter().map(|time| figure(time.get())).collect();
        let mut outcome = Outcome {
            mttff,
            method,
            peak_hazard,
            unreliability: each(&|time| life.unreliability(time)),
            density: each(&|time| self.density(&life, time)),
            hazard: each(&|time| life.hazard(time)),
            ..self.blank(at)
        };
        if method == Method::Approximation {
            outcome.warnings.extend(approximate::doubt(self));
            if outcome.warnings.is_empty()
                && at.iter().any(|time| time.get() > 0.0 && time.get() < 20.0 * self.repair_time)
            {
                outcome.warnings.push(
                    "in the first 20 repair times, the approximation overstates the unreliability".into(),
                );
            }
        }
        if let (end, 0.0) = self.curve.end() {
            let chance = scientific(life.unreliability(end));
            outcome.mttff = f64::INFINITY;
            outcome.warnings.push(format!(
                "the rate ends at 0, so there is no finite MTTFF. The chance of ever failing is {chance}"
            ));
        } else if mttff.is_infinite() {
            outcome.warnings.push("the MTTFF is finite, but past 1e308 hours".to_owned());
        }
        Ok(outcome)
    }

    /// The same with a simulation beside it, or in its place where the approximation has no meaning.
    /// It calls `progress(more runs done, all runs)` as it goes.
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
            unreliability: simulation.unreliability.iter().map(|share| share.mean).collect(),
            ..self.blank(at)
        });
        Ok(Outcome { simulation: Some(simulation), ..outcome })
    }

    fn blank(&self, at: &[Time]) -> Outcome {
        Outcome {
            channels: self.channels,
            mttff: f64::NAN,
            method: Method::Simulation,
            peak_hazard: f64::NAN,
            at: at.to_vec(),
            unreliability: Vec::new(),
            density: Vec::new(),
            hazard: Vec::new(),
            simulation: None,
            warnings: Vec::new(),
            system: self.clone(),
        }
    }

    /// The life by the best route, and its highest hazard.
    fn life(&self) -> Result<(Life, f64)> {
        if self.channels == 3 {
            return Ok(delay::solve(&self.curve, self.repair_time));
        }
        if !approximate::has_meaning(self) {
            return Err(Error::new(
                "repair is so slow, against the rate, that the approximation gives no hazard at all: \
                 check the units, or use --simulate without --plot",
            ));
        }
        let peak = approximate::peak_hazard(self.channels, self.curve.peak(), self.repair_time);
        Ok((approximate::life(self, approximate::hazard), peak))
    }

    fn density(&self, life: &Life, time: f64) -> f64 {
        let rate = self.curve.as_constant().filter(|_| self.channels == 3);
        rate.and_then(|rate| triplex::density(rate, self.repair_time, time))
            .unwrap_or_else(|| life.density(time))
    }
}

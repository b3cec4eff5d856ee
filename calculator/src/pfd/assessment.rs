//! A group's or a function's results against its target.

use std::fmt::Display;

use serde::Serialize;

use super::figures::band;
use super::warnings::Warning;
use super::{Figures, Limits};
use crate::Result;
use crate::units::Target;

/// Whether a target is met, and the figures that bear on that.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Assessment {
    pfh: f64,
    /// N − M, plus that of an inner voting. It is the least of any device, and `None` if a
    /// certificate's may be less.
    pub fault_tolerance: Option<usize>,
    /// Whether the band and the target follow the PFH.
    pub high_demand: bool,
    /// The strictest that was given.
    pub target: Option<Target>,
    /// What the larger PFDavg, or the PFH, must be below.
    pub target_limit: Option<f64>,
    /// Whether it is.
    pub meets_target: Option<bool>,
    /// The limit over that figure. Above 1 the target is met.
    pub margin: Option<f64>,
}

/// What only rounding noise puts below a limit is on it.
pub fn is_below(measure: f64, limit: f64) -> bool {
    measure * (1.0 + 1e-11) < limit
}

impl Assessment {
    pub(crate) fn new(
        figures: &Figures,
        fault_tolerance: Option<usize>,
        target: Option<Target>,
    ) -> Result<Self> {
        let limit = target
            .map(|target| target.limit(figures.high_demand))
            .transpose()?;
        Ok(Self {
            pfh: figures.pfh,
            fault_tolerance,
            high_demand: figures.high_demand,
            target,
            target_limit: limit,
            meets_target: limit.map(|limit| is_below(figures.measure(), limit)),
            margin: limit.map(|limit| limit / figures.measure()),
        })
    }

    /// The SIL that the target asks for.
    fn target_sil(&self) -> Option<u8> {
        Some(band(self.target_limit? * (1.0 - 1e-9), self.high_demand))
    }

    /// A warning for each of the other limits on a SIL that keeps `name` from the target.
    pub(crate) fn shortfalls(
        &self,
        name: &dyn Display,
        tolerance: Option<usize>,
        limits: Limits,
    ) -> Vec<Warning> {
        let Some(sil) = self.target_sil() else {
            return Vec::new();
        };
        let too_few = tolerance.and_then(|tolerance| self.too_few_channels(name, tolerance, sil));
        too_few.into_iter().chain(limits.below(sil, name)).collect()
    }

    /// By IEC 61511-1, table 6.
    fn too_few_channels(&self, name: &dyn Display, tolerance: usize, sil: u8) -> Option<Warning> {
        let needed = match sil {
            4 => 2,
            3 => 1,
            2 => self.high_demand.into(),
            _ => 0,
        };
        (tolerance < needed).then(|| Warning::TooFewChannels {
            name: name.to_string(),
            tolerance,
            needed,
            target: sil,
        })
    }

    /// Whether the target is met, and would not be with another `measure`.
    pub(crate) fn would_miss(&self, measure: f64) -> bool {
        self.meets_target == Some(true)
            && self
                .target_limit
                .is_some_and(|limit| !is_below(measure, limit))
    }
}

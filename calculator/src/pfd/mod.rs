//! The probability of failure on demand (PFD) of one voted group.
//!
//! - `inputs` holds what the user gave, `binding` ties that to the field table, and `check` refuses
//!   what makes no sense;
//! - `model/` puts the devices in their channels, and sorts their faults;
//! - `average/` gives the group at one time, and averages that;
//! - `evaluate` runs those, and `search/` finds the interval that meets a target;
//! - `figures`, `assessment`, `limits`, `summary` and `curve` are the results;
//! - `warnings/` says what a result rests on.
//!
//! It knows nothing of lists.

mod assessment;
mod average;
mod binding;
mod check;
#[cfg(feature = "plot")]
pub(crate) mod curve;
mod evaluate;
mod figures;
mod inputs;
mod limits;
mod model;
mod search;
mod summary;
#[cfg(test)]
mod tests;
mod warnings;

use std::sync::Arc;

use serde::{Serialize, Serializer};

pub use self::assessment::Assessment;
pub use self::average::timeline::MAX_TESTS;
use self::average::{exponential, integrate};
pub use self::evaluate::evaluate;
pub(crate) use self::evaluate::of_devices;
#[cfg(feature = "plot")]
pub(crate) use self::figures::EDGES;
pub use self::figures::Figures;
pub(crate) use self::figures::band;
pub use self::inputs::Inputs;
pub(crate) use self::limits::allowed;
pub use self::limits::{Limits, Qualification};
use self::model::Model;
use self::model::design::Design;
#[cfg(feature = "workbook")]
pub(crate) use self::model::legs::Legs;
#[cfg(feature = "report")]
pub(crate) use self::search::longest_below;
pub use self::search::longest_interval;
use self::warnings::caveats;
use self::warnings::provisos::MostGains;
pub(crate) use self::warnings::provisos::Proviso;
use crate::Result;
use crate::base::require;
use crate::units::Time;

/// Everything about one group. It displays as a report for a person.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Report {
    /// The results.
    #[serde(flatten)]
    pub figures: Figures,
    /// What the first-order PFDavg is made of.
    pub parts: Parts,
    /// Where the parts came from.
    pub route: Route,
    /// What a partial test gains, if there is one.
    pub partial_test: Option<PartialTest>,
    /// Whether it meets its target.
    #[serde(flatten)]
    pub assessment: Assessment,
    /// From [`longest_interval`], in hours, if any meets the target.
    pub longest_interval: Option<u64>,
    /// Whether that search stopped at its limit.
    pub longest_interval_capped: bool,
    /// The times that were [asked for](Self::with_times).
    pub at: Vec<Time>,
    /// The PFD at each, by the exponential model. At the time of a test, it is the value just
    /// before it.
    pub pfd_at: Vec<f64>,
    version: &'static str,
    /// A group of one device shares them with it.
    pub(crate) inputs: Arc<Inputs>,
    /// The highest SILs that its devices allow, whatever their rates.
    #[serde(flatten)]
    pub limits: Limits,
    /// From [`longest_interval`], the shorter whole numbers of months that miss the target, in
    /// hours.
    pub shorter_misses: Box<[u64]>,
    /// The larger PFDavg, as the last key of its JSON.
    pfd: f64,
    /// Its devices, unless it has only one.
    #[serde(skip)]
    several: Box<[Arc<Inputs>]>,
    #[serde(skip)]
    most_gains: MostGains,
}

/// The keys of a report that stand before a list's own. Later ones follow those.
#[derive(Serialize)]
struct FirstKeys<'a> {
    #[serde(flatten)]
    figures: &'a Figures,
    parts: Parts,
    route: Route,
    partial_test: Option<PartialTest>,
    #[serde(flatten)]
    assessment: &'a Assessment,
    longest_interval: Option<u64>,
    longest_interval_capped: bool,
    at: &'a [Time],
    pfd_at: &'a [f64],
    version: &'static str,
    inputs: &'a Inputs,
}

/// The parts of a first-order PFDavg.
#[derive(Clone, Copy, Debug, Default, Serialize)]
#[non_exhaustive]
pub struct Parts {
    /// Sets of own faults that tests find.
    pub independent: f64,
    /// Sets with a fault that only replacement finds, and no channel in repair.
    pub residual: f64,
    /// Sets with a channel in repair.
    pub repair: f64,
    /// Common causes of every kind.
    pub common_cause: f64,
    /// What tests add by taking channels out of service.
    pub testing: f64,
}

/// How a first-order PFDavg was found.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Route {
    /// From `prooftab-coefficients`.
    Tables,
    /// By integration between tests.
    Integration,
}

/// A partial test beside the same group without one, to first order (Börcsök and others).
#[derive(Clone, Copy, Debug, Serialize)]
#[non_exhaustive]
pub struct PartialTest {
    /// The PFDavg with no partial test.
    pub pfd_without: f64,
    /// The share of that which the partial test removes.
    pub gain: f64,
    /// Their eq. 21: the same for one channel with perfect proof tests, instant repair, and a whole
    /// number of partial intervals in each proof-test interval.
    pub simple_gain: f64,
    /// Their eq. 24: the PFDavg without, times the share that a partial test misses.
    pub short_formula: f64,
    /// Its error, relative to the first-order PFDavg. Below 0 it understates the risk.
    pub short_formula_error: f64,
}

impl Parts {
    fn total(&self) -> f64 {
        self.independent + self.residual + self.repair + self.common_cause + self.testing
    }

    fn add(&mut self, other: &Self, weight: f64) {
        self.independent += weight * other.independent;
        self.residual += weight * other.residual;
        self.repair += weight * other.repair;
        self.common_cause += weight * other.common_cause;
        self.testing += weight * other.testing;
    }
}

impl Report {
    /// The same with the PFD at each of the times `at`.
    ///
    /// # Errors
    /// If one is past the mission, when there are residual faults.
    pub fn with_times(mut self, at: &[Time]) -> Result<Self> {
        let groups = self.groups()?;
        let mission = groups.iter().flat_map(Model::lives).reduce(f64::max);
        require(
            mission.is_none_or(|mission| at.iter().all(|time| time.get() <= mission)),
            "at",
            "a time is after the end of the mission, when the group is replaced: give an earlier one",
        )?;
        let pfd = |time: &Time| {
            groups
                .iter()
                .map(|group| exponential::pfd_at(group, time.get()))
                .sum::<f64>()
        };
        self.pfd_at = at.iter().map(|time| pfd(time).min(1.0)).collect();
        self.at = at.to_vec();
        let is_repaired = self
            .devices()
            .iter()
            .any(|device| device.repair_after_a_test() > 0.0);
        let assumptions = &mut self.figures.assumptions;
        if is_repaired
            && !at.is_empty()
            && !assumptions.iter().any(|it| it == caveats::REPAIR_IS_SPREAD)
        {
            assumptions.push(caveats::REPAIR_IS_SPREAD.to_owned());
        }
        Ok(self)
    }

    /// Whether each of its devices has a safe rate, without which its spurious trips are not known.
    pub(crate) fn has_safe_rates(&self) -> bool {
        self.devices()
            .iter()
            .all(|device| device.lambda_s.is_some())
    }

    /// What its devices make in series: one group, or when M = N one for each row.
    fn groups(&self) -> Result<Vec<Model>> {
        let design = Design::new(self.devices())?;
        Ok(design.models().collect())
    }

    fn devices(&self) -> &[Arc<Inputs>] {
        if self.several.is_empty() {
            std::slice::from_ref(&self.inputs)
        } else {
            &self.several
        }
    }

    pub(crate) fn serialize_first_keys<S: Serializer>(
        &self,
        serializer: S,
    ) -> Result<S::Ok, S::Error> {
        let keys = FirstKeys {
            figures: &self.figures,
            parts: self.parts,
            route: self.route,
            partial_test: self.partial_test,
            assessment: &self.assessment,
            longest_interval: self.longest_interval,
            longest_interval_capped: self.longest_interval_capped,
            at: &self.at,
            pfd_at: &self.pfd_at,
            version: self.version,
            inputs: &self.inputs,
        };
        keys.serialize(serializer)
    }
}

/// The larger PFDavg, or the PFH, that `devices` would have in the same channels.
pub(crate) fn measure_together(devices: &[&Inputs], high_demand: bool) -> Result<f64> {
    integrate::measure(&Design::new(devices)?, high_demand)
}

//! The probability of failure on demand (PFD) of one voted group.
//!
//! - `inputs` checks what the user gave, and `group` splits the rates, of one device or of several `devices`;
//! - `tables` takes the first-order figure from the coefficients, wherever they apply;
//! - `timeline`, `instant` and `integrate` give everything else;
//! - `assessment` holds the result against a target, and `longest` finds the interval that meets one;
//! - `caveats`, `figures`, `report` and `plot` present it.

mod assessment;
mod caveats;
pub(crate) mod devices;
mod figures;
mod group;
mod inputs;
mod instant;
mod integrate;
mod longest;
#[cfg(feature = "plot")]
mod plot;
mod report;
#[cfg(feature = "report")]
pub(crate) mod series;
mod tables;
#[cfg(test)]
mod tests;
mod timeline;

use std::sync::Arc;

use itertools::Itertools;
use serde::Serialize;

pub use self::assessment::Assessment;
pub use self::figures::Figures;
pub(crate) use self::figures::band;
use self::group::Group;
pub use self::inputs::Inputs;
pub use self::longest::longest_interval;
pub use self::timeline::MAX_TESTS;
use crate::Result;
use crate::digits::scientific;
use crate::error::require;
use crate::units::{Rate, Time};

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
    /// The PFD at each, by the exponential model. At the time of a test, it is the value just before it.
    pub pfd_at: Vec<f64>,
    version: &'static str,
    /// A group of one device shares them with it.
    pub(crate) inputs: Arc<Inputs>,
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
        self.independent + self.residual + self.repair + self.common_cause
    }

    fn add(&mut self, other: &Self, weight: f64) {
        self.independent += weight * other.independent;
        self.residual += weight * other.residual;
        self.repair += weight * other.repair;
        self.common_cause += weight * other.common_cause;
    }
}

impl Report {
    fn new(mut figures: Figures, parts: Parts, route: Route, inputs: Inputs) -> Result<Self> {
        let tolerance = inputs.voting.faults() - 1;
        let assessment = Assessment::new(&figures, Some(tolerance), inputs.target)?;
        figures.warnings.extend(assessment.too_few_channels("the group", tolerance));
        Ok(Self {
            figures,
            parts,
            route,
            partial_test: None,
            assessment,
            longest_interval: None,
            longest_interval_capped: false,
            at: Vec::new(),
            pfd_at: Vec::new(),
            version: crate::VERSION,
            inputs: inputs.in_hours().into(),
        })
    }

    /// The same with the PFD at each of the times `at`.
    ///
    /// # Errors
    /// If one is past the mission, when there are residual faults.
    pub fn with_times(self, at: &[Time]) -> Result<Self> {
        let group = Group::new(&self.inputs)?;
        let are_within = group.is_periodic() || at.iter().all(|time| time.get() <= group.mission);
        require(
            are_within,
            "at",
            "a time is past the mission, when the group is replaced: give an earlier one",
        )?;
        Ok(Self {
            at: at.to_vec(),
            pfd_at: at.iter().map(|time| instant::pfd_at(&group, time.get())).collect(),
            ..self
        })
    }
}

/// Evaluates one group.
///
/// # Errors
/// If an input is missing or contradicts another, or the schedule has too many tests.
pub fn evaluate(inputs: &Inputs) -> Result<Report> {
    of_channels(std::slice::from_ref(inputs), inputs.clone())
}

/// Evaluates channels that hold all of `devices`, and are `inputs` together.
fn of_channels(devices: &[Inputs], inputs: Inputs) -> Result<Report> {
    let group = Group::of_devices(devices)?;
    let integrate::Averages { first_order: integrated, exponential, peak } = integrate::averages(&group)?;
    let (parts, route) = tables::parts(devices, &group)
        .map_or((integrated.parts, Route::Integration), |parts| (parts, Route::Tables));
    let rates = [integrated.failure_rate, integrated.pfh, spurious_trip_rate(devices)];
    let figures = Figures::new([parts.total(), exponential, peak], rates, inputs.high_demand);
    let mut report = Report::new(figures, parts, route, inputs)?;
    let Report { figures, assessment, inputs, .. } = &mut report;

    if group.is_staggered() && inputs.is_redundant() && !inputs.high_demand {
        // With synchronised tests, first order is the larger PFDavg.
        let together = first_order(devices, |it| Inputs { staggered: false, phases: Vec::new(), ..it })?;
        if together * (1.0 + 1e-9) < figures.pfd().min(1.0) {
            let pfd = scientific(together);
            figures.warnings.push(format!("synchronised tests would be better here, with a PFDavg of {pfd}"));
        }
    }
    figures.warnings.extend(assessment.cut_short(|| devices::with_whole_intervals(devices)));
    if figures.pfd() < 1e-300 && inputs.rates().iter().all(|rate| *rate > 0.0) {
        figures.warnings.push("the PFD is below 1e-300, where its digits are lost".to_owned());
    }
    figures.warnings.extend(devices.iter().flat_map(caveats::warnings).unique());
    figures.assumptions.extend(devices.iter().flat_map(caveats::assumptions).unique().map(String::from));
    if let Some((interval, coverage)) = inputs.partial_interval.zip(inputs.partial_coverage) {
        let pfd_without =
            first_order(devices, |it| Inputs { partial_interval: None, partial_coverage: None, ..it })?;
        let (with, short_formula) = (figures.pfd_first_order, pfd_without * (1.0 - coverage.get()));
        let (gain, short_formula_error) = (1.0 - with / pfd_without, short_formula / with - 1.0);
        let simple_gain = coverage.get() * (1.0 - interval.get() / inputs.interval.get());
        let partial_test = PartialTest { pfd_without, gain, simple_gain, short_formula, short_formula_error };
        report.partial_test = short_formula_error.is_finite().then_some(partial_test);
    }
    Ok(report)
}

/// The first-order PFDavg of `devices`, after a `change` to each.
fn first_order(devices: &[Inputs], change: fn(Inputs) -> Inputs) -> Result<f64> {
    let devices = devices.iter().cloned().map(change).collect_vec();
    let group = Group::of_devices(&devices)?;
    tables::parts(&devices, &group).map_or_else(|| integrate::first_order(&group), |parts| Ok(parts.total()))
}

/// M safe failures trip the group: one while M − 1 channels are in repair, or a common cause.
fn spurious_trip_rate(devices: &[Inputs]) -> f64 {
    let (voting, [mut own, mut in_repair, mut common]) = (devices[0].voting, [0.0; 3]);
    for device in devices {
        let rate = device.lambda_s.map_or(0.0, Rate::get);
        let beta = if voting.required() == 1 { 0.0 } else { device.betas()[0] };
        own += (1.0 - beta) * rate;
        in_repair += (1.0 - beta) * rate * device.mttr.map_or(0.0, Time::get);
        common += beta * rate;
    }
    voting.faults() as f64 * voting.combinations() * in_repair.powi(voting.required() as i32 - 1) * own
        + common
}

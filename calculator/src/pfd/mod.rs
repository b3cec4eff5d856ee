//! The probability of failure on demand (PFD) of one voted group.
//!
//! - `inputs` checks what the user gave, and `group` splits the rates;
//! - `tables` takes the first-order figure from the coefficients, wherever they apply;
//! - `timeline`, `instant` and `integrate` give everything else;
//! - `caveats`, `figures`, `report` and `plot` present it.

mod caveats;
mod figures;
mod group;
mod inputs;
mod instant;
mod integrate;
#[cfg(feature = "plot")]
mod plot;
mod report;
mod tables;
#[cfg(test)]
mod tests;
mod timeline;

use serde::Serialize;

pub use self::figures::Figures;
use self::group::Group;
pub use self::inputs::Inputs;
pub use self::timeline::MAX_TESTS;
use crate::Result;
use crate::digits::scientific;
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
    version: &'static str,
    inputs: Inputs,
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

/// Evaluates one group.
///
/// # Errors
/// If an input is missing or contradicts another, or the schedule has too many tests.
pub fn evaluate(inputs: &Inputs) -> Result<Report> {
    let mut report = as_given(inputs)?;
    let figures = &mut report.figures;
    if inputs.staggered && inputs.is_redundant() {
        let together = as_given(&Inputs { staggered: false, ..inputs.clone() })?.figures.pfd();
        if together * (1.0 + 1e-9) < figures.pfd().min(1.0) {
            let pfd = scientific(together);
            figures.warnings.push(format!("synchronised tests would be better here, with a PFDavg of {pfd}"));
        }
    }
    if let Some((interval, coverage)) = inputs.partial_interval.zip(inputs.partial_coverage) {
        let without = as_given(&Inputs { partial_interval: None, partial_coverage: None, ..inputs.clone() })?;
        let (with, pfd_without) = (figures.pfd_first_order, without.figures.pfd_first_order);
        let short_formula = pfd_without * (1.0 - coverage.get());
        let (gain, short_formula_error) = (1.0 - with / pfd_without, short_formula / with - 1.0);
        let simple_gain = coverage.get() * (1.0 - interval.get() / inputs.interval.get());
        let partial_test = PartialTest { pfd_without, gain, simple_gain, short_formula, short_formula_error };
        report.partial_test = short_formula_error.is_finite().then_some(partial_test);
    }
    if figures.pfd() < 1e-300 && inputs.rates().iter().all(|rate| *rate > 0.0) {
        figures.warnings.push("the PFD is below 1e-300, where its digits are lost".to_owned());
    }
    figures.warnings.extend(caveats::warnings(inputs));
    figures.assumptions.extend(caveats::assumptions(inputs));
    Ok(report)
}

fn as_given(inputs: &Inputs) -> Result<Report> {
    let group = Group::new(inputs)?;
    let averages = integrate::averages(&group)?;
    let (parts, route) = tables::parts(inputs, &group)
        .map_or((averages.parts, Route::Integration), |parts| (parts, Route::Tables));
    let pfd = [parts.total(), averages.exponential, averages.peak];
    let figures = Figures::new(pfd, averages.failure_rate, spurious_trip_rate(inputs));
    Ok(Report { figures, parts, route, partial_test: None, version: crate::VERSION, inputs: inputs.clone() })
}

/// M safe failures trip the group: one while M − 1 channels are in repair, or a common cause.
fn spurious_trip_rate(inputs: &Inputs) -> f64 {
    let (voting, rate) = (inputs.voting, inputs.lambda_s.map_or(0.0, Rate::get));
    let beta = if voting.required() == 1 { 0.0 } else { inputs.betas()[0] };
    let own = (1.0 - beta) * rate;
    let in_repair = (own * inputs.mttr.map_or(0.0, Time::get)).powi(voting.required() as i32 - 1);
    voting.faults() as f64 * voting.combinations() * in_repair * own + beta * rate
}

//! The inputs of one device, their rules, and the rates that follow from them.

use super::error::{self, GroupError};
use super::numbers::or;
use super::{Tests, Voting};

const LEAST: f64 = f64::MIN_POSITIVE;
const MOST: f64 = f64::MAX;

/// What a [`Group`](super::Group) was given. Its method of the same name describes each.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct GroupInputs {
    /// M of its N channels must work.
    pub voting: Voting,
    /// Each channel's dangerous undetected failures per hour.
    pub lambda_du: f64,
    /// The hours between proof tests.
    pub interval: f64,
    /// The common-cause share of the tested faults.
    pub beta: Option<f64>,
    /// That of the detected faults.
    pub beta_d: Option<f64>,
    /// That of the residual faults.
    pub beta_r: Option<f64>,
    /// The share of `lambda_du` that a test finds.
    pub coverage: f64,
    /// The hours until replacement.
    pub mission: Option<f64>,
    /// Each channel's dangerous detected failures per hour.
    pub lambda_dd: f64,
    /// The hours that a repair takes.
    pub mttr: Option<f64>,
    /// The test schedule.
    pub tests: Tests,
    /// The hours between partial tests.
    pub partial_interval: Option<f64>,
    /// The share of `lambda_du` that a partial test finds.
    pub partial_coverage: Option<f64>,
    /// Each channel's safe failures per hour.
    pub lambda_s: Option<f64>,
}

/// The dangerous rates of one channel or of the common cause, by what finds the faults.
#[derive(Clone, Copy)]
pub struct Rates {
    pub partial: f64,
    pub proof: f64,
    pub residual: f64,
    pub detected: f64,
    pub all: f64,
}

impl GroupInputs {
    /// The first input that is out of range or missing.
    pub(super) const fn error(&self) -> Option<GroupError> {
        let has_safe_faults = or(self.lambda_s, 0.0) > 0.0;
        Some(if outside(Some(self.lambda_du), 0.0, MOST) {
            error::BAD_LAMBDA_DU
        } else if outside(Some(self.lambda_dd), 0.0, MOST) {
            error::BAD_LAMBDA_DD
        } else if outside(self.lambda_s, 0.0, MOST) {
            error::BAD_LAMBDA_S
        } else if outside(Some(self.interval), LEAST, MOST) {
            error::BAD_INTERVAL
        } else if outside(self.mission, self.interval, MOST) {
            error::BAD_MISSION
        } else if outside(self.mttr, 0.0, MOST) {
            error::BAD_MTTR
        } else if outside(Some(self.coverage), 0.0, 1.0) {
            error::BAD_COVERAGE
        } else if outside(self.beta, 0.0, 1.0) {
            error::BAD_BETA
        } else if outside(self.beta_d, 0.0, 1.0) {
            error::BAD_BETA_D
        } else if outside(self.beta_r, 0.0, 1.0) {
            error::BAD_BETA_R
        } else if outside(self.partial_interval, LEAST, self.interval) {
            error::BAD_PARTIAL_INTERVAL
        } else if outside(self.partial_coverage, 0.0, self.coverage) {
            error::BAD_PARTIAL_COVERAGE
        } else if self.beta.is_none() && self.voting.faults() > 1 {
            error::NO_BETA
        } else if self.beta.is_none() && has_safe_faults && self.voting.required() > 1 {
            error::NO_BETA_FOR_TRIPS
        } else if self.mission.is_none() && self.coverage < 1.0 {
            error::NO_MISSION
        } else if self.mttr.is_none() && self.lambda_dd > 0.0 {
            error::NO_MTTR
        } else if self.mttr.is_none() && has_safe_faults {
            error::NO_MTTR_FOR_TRIPS
        } else {
            return None;
        })
    }

    /// The rates of one channel's own faults, and those of the common cause.
    pub(super) const fn rates(&self) -> (Rates, Rates) {
        let counts = if self.voting.faults() > 1 { 1.0 } else { 0.0 };
        let beta = counts * or(self.beta, 0.0);
        let beta_r = counts * or(self.beta_r, beta);
        let beta_d = counts * or(self.beta_d, beta);
        let own = self.shares(1.0 - beta, 1.0 - beta_r, 1.0 - beta_d);
        (own, self.shares(beta, beta_r, beta_d))
    }

    /// These shares of each kind of rate.
    const fn shares(&self, tested: f64, residual: f64, detected: f64) -> Rates {
        let partial_coverage = or(self.partial_coverage, 0.0);
        let partial = tested * self.lambda_du * partial_coverage;
        let proof = tested * self.lambda_du * (self.coverage - partial_coverage);
        let residual = residual * self.lambda_du * (1.0 - self.coverage);
        let detected = detected * self.lambda_dd;
        Rates {
            partial,
            proof,
            residual,
            detected,
            all: partial + proof + residual + detected,
        }
    }
}

/// NaN is outside every range, and a value that was not given is outside none.
const fn outside(value: Option<f64>, least: f64, most: f64) -> bool {
    matches!(value, Some(value) if !(least <= value && value <= most))
}

//! Inputs that are missing or contradict each other.

use super::Inputs;
use crate::base::require;
use crate::field::Input;
use crate::units::Share;
use crate::{Error, Result};

impl Inputs {
    pub(crate) fn check(&self) -> Result<()> {
        self.check_count(Input::LambdaDu, "rates", self.rates().count())?;
        require(
            self.interval.get() > 0.0,
            Input::Interval,
            "give the time between proof tests, above 0",
        )?;
        self.check_phases()?;
        self.check_common_causes()?;
        require(
            self.mttr.is_some()
                || [self.lambda_dd, self.lambda_s]
                    .iter()
                    .flatten()
                    .all(|rate| rate.get() == 0.0),
            Input::Mttr,
            "detected and safe failures need a time to repair: give, for example, 8h, or 0 to leave it \
             out",
        )?;
        require(
            self.test_duration
                .is_none_or(|duration| duration < self.interval),
            Input::TestDuration,
            "a test must end before the next one starts: check its unit, and that of the interval",
        )?;
        self.check_mission()?;
        self.check_partial_test()
    }

    /// A list of rates has one for all channels or one for each, and a leg has one.
    fn check_count(&self, input: Input, what: &str, count: usize) -> Result<()> {
        let voting = self.voting;
        let message = match &self.leg {
            _ if count == 1 || (count == voting.channels() && self.leg.is_none()) => return Ok(()),
            Some(leg) => {
                format!(
                    "there are {count} {what} for the leg `{leg}`: give one, or leave the leg \
                     blank"
                )
            }
            None => {
                format!(
                    "there are {count} {what} for {voting}: give one for all channels, or one \
                     for each"
                )
            }
        };
        Err(Error::about(input, message))
    }

    fn check_phases(&self) -> Result<()> {
        let count = self.phases.len();
        let is_its_own = count == 1 && self.leg.is_some();
        if count != 0 && count != self.voting.channels() && !is_its_own {
            let message = format!(
                "there are {count} phases for {}: give one for each channel",
                self.voting
            );
            return Err(Error::about(Input::Phases, message));
        }
        require(
            count == 0 || !self.staggered,
            Input::Phases,
            "staggered tests have even phases: give one or the other",
        )?;
        let interval = self.interval.get();
        require(
            self.phases
                .iter()
                .all(|phase| phase.hours(interval) < interval),
            Input::Phases,
            "each must be shorter than the interval. A test at its end has the phase 0",
        )
    }

    fn check_common_causes(&self) -> Result<()> {
        require(
            self.beta.is_some() || !self.is_redundant(),
            Input::Beta,
            "a redundant group needs its common-cause share, which usually dominates: give, \
             for example, 5%, or 0 to leave it out",
        )?;
        require(
            self.inner_beta.is_some() || !self.has_redundant_inner_voting(),
            Input::InnerBeta,
            "a redundant inner voting needs its own common-cause share: give, for example, 10%, or 0 to \
             leave it out",
        )
    }

    fn check_mission(&self) -> Result<()> {
        require(
            self.mission.is_some() || self.coverage.is_none_or(|coverage| coverage.get() == 1.0),
            Input::Mission,
            "with a coverage below 100%, some faults stay until replacement: give the time \
             until then, such as 10y",
        )?;
        require(
            self.mission.is_none_or(|mission| mission >= self.interval),
            Input::Mission,
            "it is shorter than the proof-test interval: check its unit, or shorten the \
             interval to it",
        )
    }

    fn check_partial_test(&self) -> Result<()> {
        let (interval, share) = match (self.partial_interval, self.partial_coverage) {
            (None, None) => return Ok(()),
            (None, Some(_)) => {
                return Err(Error::about(
                    Input::PartialInterval,
                    "a partial coverage needs it: give, for example, 1mo",
                ));
            }
            (Some(_), None) => {
                return Err(Error::about(
                    Input::PartialCoverage,
                    "a partial interval needs it: give, for example, 60%",
                ));
            }
            (Some(interval), Some(share)) => (interval, share),
        };
        require(
            interval.get() > 0.0 && interval <= self.interval,
            Input::PartialInterval,
            "give a time above 0 and no longer than the proof-test interval, or leave out both \
             partial inputs",
        )?;
        require(
            share.get() <= self.coverage.map_or(1.0, Share::get),
            Input::PartialCoverage,
            "it is above the proof test's coverage, which finds all that a partial test does: \
             lower it, or raise the coverage",
        )
    }
}

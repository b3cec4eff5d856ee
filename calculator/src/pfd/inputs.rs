//! A voted group as its user describes it. No default may flatter a design.

use prooftab_coefficients::Voting;
use serde::{Serialize, Serializer};

use crate::error::require;
use crate::units::{Phase, Rate, Rates, Share, Target, Time};
use crate::{Error, Result};

/// One voted group. Each field is a flag of `pfd` and a column of `batch`.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(feature = "cli", derive(clap::Args))]
#[non_exhaustive]
pub struct Inputs {
    /// MooN, such as 2oo3: M of the N channels must work
    #[cfg_attr(feature = "cli", arg(value_parser = crate::units::voting))]
    #[serde(serialize_with = "as_text")]
    pub voting: Voting,
    /// Dangerous undetected failure rate: one for all channels, or one for each
    #[cfg_attr(feature = "cli", arg(long, value_name = "RATE", required = true, num_args = 1..))]
    #[serde(serialize_with = "as_one_list")]
    pub lambda_du: Vec<Rates>,
    /// Time between proof tests
    #[cfg_attr(feature = "cli", arg(long, value_name = "TIME"))]
    pub interval: Time,
    /// Common-cause share of the tested failures. Required when M < N
    #[cfg_attr(feature = "cli", arg(long, value_name = "SHARE"))]
    pub beta: Option<Share>,
    /// Dangerous detected failure rate
    #[cfg_attr(feature = "cli", arg(long, value_name = "RATE"))]
    pub lambda_dd: Option<Rate>,
    /// Safe failure rate
    #[cfg_attr(feature = "cli", arg(long, value_name = "RATE"))]
    pub lambda_s: Option<Rate>,
    /// Time to repair. Required with a detected or safe rate
    #[cfg_attr(feature = "cli", arg(long, value_name = "TIME"))]
    pub mttr: Option<Time>,
    /// Common-cause share of the detected failures. It follows beta if not given
    #[cfg_attr(feature = "cli", arg(long, value_name = "SHARE"))]
    pub beta_d: Option<Share>,
    /// Common-cause share of the residual failures. It follows beta if not given
    #[cfg_attr(feature = "cli", arg(long, value_name = "SHARE"))]
    pub beta_r: Option<Share>,
    /// Share of the undetected failures that a proof test finds. Without it, tests are perfect
    #[cfg_attr(feature = "cli", arg(long, value_name = "SHARE"))]
    pub coverage: Option<Share>,
    /// Time until replacement. Required when coverage is below 100%
    #[cfg_attr(feature = "cli", arg(long, value_name = "TIME"))]
    pub mission: Option<Time>,
    /// Time between partial (stroke) tests
    #[cfg_attr(feature = "cli", arg(long, value_name = "TIME"))]
    pub partial_interval: Option<Time>,
    /// Share of the undetected failures that a partial test finds
    #[cfg_attr(feature = "cli", arg(long, value_name = "SHARE"))]
    pub partial_coverage: Option<Share>,
    /// The channels' tests are spread evenly over the interval
    #[cfg_attr(feature = "cli", arg(long))]
    pub staggered: bool,
    /// A fault found in one channel has the others tested too
    #[cfg_attr(feature = "cli", arg(long))]
    pub follow_up: bool,
    // The command adds the flags for these, so that they cannot clash with those of a program that embeds the others.
    /// When each channel is tested, in place of `staggered`
    #[cfg_attr(feature = "cli", arg(skip))]
    pub phases: Vec<Phase>,
    /// The band and the target follow the PFH, and not the PFDavg
    #[cfg_attr(feature = "cli", arg(skip))]
    pub high_demand: bool,
    /// What the group must meet
    #[cfg_attr(feature = "cli", arg(skip))]
    pub target: Option<Target>,
}

fn as_text<S: Serializer>(voting: &Voting, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_str(voting)
}

fn as_one_list<S: Serializer>(lists: &[Rates], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_seq(lists.iter().flat_map(|rates| &rates.0))
}

/// The longest `time` that any of `devices` has.
pub(super) fn longest(devices: &[Inputs], time: fn(&Inputs) -> Option<Time>) -> Option<Time> {
    devices.iter().filter_map(time).max_by(|a, b| a.get().total_cmp(&b.get()))
}

impl Inputs {
    /// A group with nothing optional set.
    pub fn new(voting: Voting, lambda_du: Rates, interval: Time) -> Self {
        Self {
            voting,
            lambda_du: vec![lambda_du],
            interval,
            beta: None,
            lambda_dd: None,
            lambda_s: None,
            mttr: None,
            beta_d: None,
            beta_r: None,
            coverage: None,
            mission: None,
            partial_interval: None,
            partial_coverage: None,
            staggered: false,
            follow_up: false,
            phases: Vec::new(),
            high_demand: false,
            target: None,
        }
    }

    /// The undetected rates as they were given.
    pub(crate) fn rates(&self) -> Vec<f64> {
        self.lambda_du.iter().flat_map(|rates| &rates.0).map(|rate| rate.get()).collect()
    }

    /// β, βD and βR as they were given, or as they follow β.
    pub(crate) fn betas(&self) -> [f64; 3] {
        [self.beta, self.beta_d.or(self.beta), self.beta_r.or(self.beta)]
            .map(|beta| beta.map_or(0.0, Share::get))
    }

    pub(crate) fn is_redundant(&self) -> bool {
        self.voting.faults() > 1
    }

    /// When each channel is tested, in hours into the interval.
    pub(super) fn test_times(&self) -> Vec<f64> {
        let (interval, channels) = (self.interval.get(), self.voting.channels());
        let even = |i: usize| if self.staggered { interval * i as f64 / channels as f64 } else { 0.0 };
        (0..channels)
            .map(|i| self.phases.get(i).map_or_else(|| even(i), |phase| phase.hours(interval)))
            .collect()
    }

    /// The same with its phases as times, as a record has them.
    pub(crate) fn in_hours(mut self) -> Self {
        self.phases.iter_mut().for_each(|phase| *phase = phase.as_time(self.interval.get()));
        self
    }

    fn check_phases(&self) -> Result<()> {
        let (voting, count, interval) = (self.voting, self.phases.len(), self.interval.get());
        if count != 0 && count != voting.channels() {
            return Err(Error::about(
                "phases",
                format!("there are {count} phases for {voting}: give one for each channel"),
            ));
        }
        require(
            count == 0 || !self.staggered,
            "phases",
            "staggered tests have even phases: give one or the other",
        )?;
        let are_within = self.phases.iter().all(|phase| phase.hours(interval) < interval);
        require(
            are_within,
            "phases",
            "each must be shorter than the interval. A test at its end has the phase 0",
        )
    }

    /// Refuses inputs that are missing or contradict each other.
    pub(crate) fn check(&self) -> Result<()> {
        let (voting, rates) = (self.voting, self.rates().len());
        if rates != 1 && rates != voting.channels() {
            let message =
                format!("there are {rates} rates for {voting}: give one for all channels, or one for each");
            return Err(Error::about("lambda-du", message));
        }
        require(self.interval.get() > 0.0, "interval", "give the time between proof tests, above 0")?;
        self.check_phases()?;
        require(
            self.beta.is_some() || !self.is_redundant(),
            "beta",
            "a redundant group needs its common-cause share, which usually dominates: give, say, 5%, or 0 to leave it out",
        )?;
        require(
            self.mttr.is_some()
                || [self.lambda_dd, self.lambda_s].iter().flatten().all(|rate| rate.get() == 0.0),
            "mttr",
            "detected and safe failures need a time to repair: give, say, 8h, or 0 to leave it out",
        )?;
        let coverage = self.coverage.map_or(1.0, Share::get);
        require(
            self.mission.is_some() || coverage == 1.0,
            "mission",
            "with a coverage below 100%, some faults stay until replacement: give the time until then, such as 10y",
        )?;
        require(
            self.mission.is_none_or(|mission| mission >= self.interval),
            "mission",
            "it is shorter than the proof-test interval: check its unit, or shorten the interval to it",
        )?;
        match (self.partial_interval, self.partial_coverage) {
            (None, None) => Ok(()),
            (None, Some(_)) => Err(Error::about("partial-interval", "a partial coverage needs it: give, say, 1mo")),
            (Some(_), None) => Err(Error::about("partial-coverage", "a partial interval needs it: give, say, 60%")),
            (Some(interval), Some(share)) => require(
                interval.get() > 0.0 && interval <= self.interval,
                "partial-interval",
                "give a time above 0 and no longer than the proof-test interval, or leave out both partial inputs",
            )
            .and(require(
                share.get() <= coverage,
                "partial-coverage",
                "it is above the proof test's coverage, which finds all that a partial test does: lower it, or raise that",
            )),
        }
    }
}

//! A voted group as its user describes it. No default may make a design look better.

use prooftab_coefficients::Voting;
use serde::{Serialize, Serializer};

use super::{Limits, Qualification};
use crate::base::digits::tidy;
use crate::units::{OnDetection, Phase, Rate, Rates, Share, Target, Time};

/// One voted group, or one device in its channels. Each field is a column of `batch`, and all but
/// `leg` are flags of `pfd`.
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
    /// Common-cause share of the detected failures. It defaults to beta
    #[cfg_attr(feature = "cli", arg(long, value_name = "SHARE"))]
    pub beta_d: Option<Share>,
    /// Common-cause share of the residual failures. It defaults to beta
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
    /// When a test finds a fault in one channel, the others are tested too
    #[cfg_attr(feature = "cli", arg(long))]
    pub follow_up: bool,
    // The command adds the flags for these, so that they cannot clash with those of a program that
    // embeds the others.
    /// When each channel is tested, in place of `staggered`
    #[cfg_attr(feature = "cli", arg(skip))]
    pub phases: Vec<Phase>,
    /// The band and the target follow the PFH, and not the PFDavg
    #[cfg_attr(feature = "cli", arg(skip))]
    pub high_demand: bool,
    /// What the group must meet
    #[cfg_attr(feature = "cli", arg(skip))]
    pub target: Option<Target>,
    /// The one channel that this device is in. Without it, it is in every channel
    #[cfg_attr(feature = "cli", arg(skip))]
    pub leg: Option<String>,
    /// Each channel holds several of this device, voted among themselves and tested together
    #[cfg_attr(feature = "cli", arg(skip))]
    #[serde(serialize_with = "as_optional_text")]
    pub inner_voting: Option<Voting>,
    /// The common-cause share within that voting. Required when it is redundant
    #[cfg_attr(feature = "cli", arg(skip))]
    pub inner_beta: Option<Share>,
    /// Time to repair what a test finds. It follows `mttr` if not given
    #[cfg_attr(feature = "cli", arg(skip))]
    pub mrt: Option<Time>,
    /// How long each proof test takes its channel out of service, with the process running
    #[cfg_attr(feature = "cli", arg(skip))]
    pub test_duration: Option<Time>,
    /// All channels have their partial tests on the same days
    #[cfg_attr(feature = "cli", arg(skip))]
    pub partial_together: bool,
    /// Its type, safe failure fraction and systematic capability
    #[cfg_attr(feature = "cli", arg(skip))]
    #[serde(flatten)]
    pub qualification: Qualification,
    /// What happens when diagnostics have detected every fault that fails the group. Without it,
    /// the PFDavg is that of `repair` and the PFH that of `trip`
    #[cfg_attr(feature = "cli", arg(skip))]
    pub on_detection: Option<OnDetection>,
}

/// The common-cause shares of the tested, the detected and the residual failures.
#[derive(Clone, Copy)]
pub(crate) struct Betas {
    pub tested: f64,
    pub detected: f64,
    pub residual: f64,
}

fn as_optional_text<S: Serializer>(
    voting: &Option<Voting>,
    serializer: S,
) -> Result<S::Ok, S::Error> {
    voting
        .map(|voting| voting.to_string())
        .serialize(serializer)
}

fn as_text<S: Serializer>(voting: &Voting, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_str(voting)
}

fn as_one_list<S: Serializer>(lists: &[Rates], serializer: S) -> Result<S::Ok, S::Error> {
    serializer.collect_seq(lists.iter().flat_map(|rates| &rates.0))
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
            leg: None,
            inner_voting: None,
            inner_beta: None,
            mrt: None,
            test_duration: None,
            partial_together: false,
            qualification: Qualification::default(),
            on_detection: None,
        }
    }

    /// The undetected rates as they were given.
    pub(crate) fn rates(&self) -> impl Iterator<Item = f64> + Clone {
        self.lambda_du
            .iter()
            .flat_map(|rates| &rates.0)
            .map(|rate| rate.get())
    }

    /// The undetected rate in one `channel`.
    pub(super) fn rate(&self, channel: usize) -> f64 {
        self.rates()
            .nth(channel)
            .or_else(|| self.rates().next())
            .unwrap_or_default()
    }

    /// As they were given, or as they follow β.
    pub(crate) fn betas(&self) -> Betas {
        let share = |beta: Option<Share>| beta.or(self.beta).map_or(0.0, Share::get);
        Betas {
            tested: share(self.beta),
            detected: share(self.beta_d),
            residual: share(self.beta_r),
        }
    }

    pub(super) fn repair_after_a_test(&self) -> f64 {
        self.mrt.or(self.mttr).map_or(0.0, Time::get)
    }

    pub(crate) fn is_redundant(&self) -> bool {
        self.voting.faults() > 1
    }

    pub(crate) fn has_redundant_inner_voting(&self) -> bool {
        self.inner_voting.is_some_and(|voting| voting.faults() > 1)
    }

    /// The group's voting, and any inner one.
    pub(crate) fn votings(&self) -> impl Iterator<Item = Voting> {
        [self.voting].into_iter().chain(self.inner_voting)
    }

    /// N − M, plus n − m.
    pub(crate) fn fault_tolerance(&self) -> usize {
        self.votings().map(|voting| voting.faults() - 1).sum()
    }

    pub(crate) fn limits(&self) -> Limits {
        let sff = self.qualification.sff.or_else(|| {
            self.qualification
                .device_type
                .and_then(|_| self.sff_of_rates())
        });
        Qualification {
            sff,
            ..self.qualification
        }
        .limits(Some(self.fault_tolerance()))
    }

    /// That of its worst channel.
    pub(super) fn sff_of_rates(&self) -> Option<Share> {
        let harmless = self.lambda_s?.get() + self.lambda_dd.map_or(0.0, Rate::get);
        Share::new(tidy(
            harmless / (harmless + self.rates().fold(0.0, f64::max)),
        ))
        .ok()
    }

    /// When a `channel` is tested, in hours into the interval. A leg may give just its own phase.
    pub(crate) fn phase(&self, channel: usize) -> f64 {
        let interval = self.interval.get();
        match self.phases.get(channel).or(self.phases.first()) {
            Some(phase) => phase.hours(interval),
            None if self.staggered => interval * channel as f64 / self.voting.channels() as f64,
            None => 0.0,
        }
    }

    /// The same with its phases as times, as a record has them.
    pub(crate) fn in_hours(mut self) -> Self {
        self.phases
            .iter_mut()
            .for_each(|phase| *phase = phase.as_time(self.interval.get()));
        self
    }
}

//! One device in one channel, in the model's own terms.

use std::ops::{Index, IndexMut};

use prooftab_coefficients::Voting;

use crate::pfd::Inputs;
use crate::units::{OnDetection, Rate, Share, Time};

/// What finds a fault. Of undetected faults, a later level is harder to find.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Level {
    /// Partial tests, and proof tests too.
    Partial,
    /// Only proof tests.
    Proof,
    /// Only replacement.
    Residual,
    /// Diagnostics, at once.
    Detected,
}

impl Level {
    pub const UNDETECTED: [Self; 3] = [Self::Partial, Self::Proof, Self::Residual];
    pub const ALL: [Self; 4] = [Self::Partial, Self::Proof, Self::Residual, Self::Detected];
}

/// A number for each level.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Levels([f64; 4]);

impl Levels {
    pub fn from_fn(value: impl FnMut(Level) -> f64) -> Self {
        Self(Level::ALL.map(value))
    }

    fn new(tested: f64, residual: f64, detected: f64) -> Self {
        Self([tested, tested, residual, detected])
    }

    pub fn undetected(&self) -> f64 {
        self[Level::Partial] + (self[Level::Proof] + self[Level::Residual])
    }
}

impl Index<Level> for Levels {
    type Output = f64;

    fn index(&self, level: Level) -> &f64 {
        &self.0[level as usize]
    }
}

impl IndexMut<Level> for Levels {
    fn index_mut(&mut self, level: Level) -> &mut f64 {
        &mut self.0[level as usize]
    }
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Hardware {
    pub rates: Levels,
    /// The shares that are common to the channels.
    pub betas: Levels,
    pub repair_times: Levels,
    pub inner: Option<InnerVoting>,
    pub schedule: Schedule,
    pub follow_up: bool,
    pub on_detection: Option<OnDetection>,
}

/// Identical devices in one channel, of which more than one must fail.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct InnerVoting {
    pub voting: Voting,
    pub betas: Levels,
}

/// When a device is tested and replaced, in hours.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Schedule {
    pub interval: f64,
    pub partial_interval: Option<f64>,
    /// Whether partial tests count from time 0, and not from the last proof test.
    pub partial_together: bool,
    pub mission: Option<f64>,
    pub test_duration: f64,
}

impl Hardware {
    /// The dangerous faults of `inputs` in this `channel`.
    pub fn dangerous(inputs: &Inputs, channel: usize) -> Self {
        let undetected = inputs.rate(channel);
        let coverage = inputs.coverage.map_or(1.0, Share::get);
        let partial = inputs.partial_coverage.map_or(0.0, Share::get);
        let rates = Levels([
            undetected * partial,
            undetected * (coverage - partial),
            undetected * (1.0 - coverage),
            inputs.lambda_dd.map_or(0.0, Rate::get),
        ]);
        let betas = inputs.betas();
        let after_a_test = inputs.repair_after_a_test();
        // A test that finds nothing is no test.
        let partial_interval = inputs.partial_interval.filter(|_| partial > 0.0);
        let device = Self {
            rates,
            betas: Levels::new(betas.tested, betas.residual, betas.detected),
            repair_times: Levels::new(
                after_a_test,
                after_a_test,
                inputs.mttr.map_or(0.0, Time::get),
            ),
            inner: None,
            schedule: Schedule {
                interval: inputs.interval.get(),
                partial_interval: partial_interval.map(Time::get),
                partial_together: inputs.partial_together && partial_interval.is_some(),
                mission: inputs.mission.map(Time::get),
                test_duration: inputs.test_duration.map_or(0.0, Time::get),
            },
            follow_up: inputs.follow_up,
            on_detection: inputs.on_detection,
        };
        let inner_beta = inputs.inner_beta.map_or(0.0, Share::get);
        let at_least = |given: Option<Share>| given.map_or(0.0, Share::get).max(inner_beta);
        let inner_betas = Levels::new(inner_beta, at_least(inputs.beta_r), at_least(inputs.beta_d));
        device.voted(inputs.inner_voting, inner_betas)
    }

    /// Its safe faults, which are seen at once. They trip a voting that has M in place of K.
    pub fn safe(inputs: &Inputs, _channel: usize) -> Self {
        let at_once = |value: f64| Levels::new(0.0, 0.0, value);
        let device = Self {
            rates: at_once(inputs.lambda_s.map_or(0.0, Rate::get)),
            betas: at_once(inputs.betas().tested),
            repair_times: at_once(inputs.mttr.map_or(0.0, Time::get)),
            ..Self::default()
        };
        device.voted(
            inputs.inner_voting.map(for_trips),
            at_once(inputs.inner_beta.or(inputs.beta).map_or(0.0, Share::get)),
        )
    }

    /// Several of it under a `voting`. If any one fault fails them, they are one device with all
    /// their rates.
    fn voted(self, voting: Option<Voting>, betas: Levels) -> Self {
        match voting {
            None => self,
            Some(voting) if voting.faults() > 1 => Self {
                inner: Some(InnerVoting { voting, betas }),
                ..self
            },
            Some(voting) => Self {
                rates: Levels::from_fn(|level| self.rates[level] * voting.channels() as f64),
                ..self
            },
        }
    }
}

/// The voting that fails by as many faults as trip `voting`.
pub fn for_trips(voting: Voting) -> Voting {
    Voting::new(voting.faults(), voting.channels()).unwrap_or(voting)
}

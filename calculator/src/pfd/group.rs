//! A group's rates, split by what finds them and by whether they are common to all channels.

use itertools::Itertools;
use prooftab_coefficients::Voting;

use super::inputs::Inputs;
use crate::Result;
use crate::units::{Rate, Share, Time};

/// The dangerous rates of one channel, or of the common cause.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Split {
    /// Found by partial and by proof tests.
    pub partial: f64,
    /// Found only by proof tests.
    pub proof: f64,
    /// Found only by replacement.
    pub residual: f64,
    /// Found at once.
    pub detected: f64,
}

impl Split {
    pub fn total(&self) -> f64 {
        self.partial + self.proof + self.residual + self.detected
    }
}

#[derive(Clone, Debug)]
pub struct Group {
    pub voting: Voting,
    /// Each channel's own rates.
    pub own: Vec<Split>,
    pub common: Split,
    pub mttr: f64,
    pub interval: f64,
    /// The interval itself, if there are no partial tests.
    pub partial_interval: f64,
    /// The interval itself, if there is no mission.
    pub mission: f64,
    /// When each channel is tested, in hours into the interval.
    pub phases: Vec<f64>,
    /// With follow-up, the channels whose tests end a common cause for all. Without it, none.
    pub followed: Vec<usize>,
}

impl Group {
    pub fn new(inputs: &Inputs) -> Result<Self> {
        inputs.check()?;
        // When every channel must work, a common cause would only lower the result.
        let [beta, beta_d, beta_r] = if inputs.is_redundant() { inputs.betas() } else { [0.0; 3] };
        let coverage = inputs.coverage.map_or(1.0, Share::get);
        let partial = inputs.partial_coverage.map_or(0.0, Share::get);
        let split = |tested: f64, residual: f64, detected: f64| Split {
            partial: tested * partial,
            proof: tested * (coverage - partial),
            residual: residual * (1.0 - coverage),
            detected: detected * inputs.lambda_dd.map_or(0.0, Rate::get),
        };
        let rates = inputs.rates().into_iter().cycle().take(inputs.voting.channels()).collect_vec();
        // Any K channels fail the group, so a good channel must not hide the common cause of the worst K.
        let worst =
            rates.iter().copied().sorted_by(|a, b| b.total_cmp(a)).take(inputs.voting.faults()).collect_vec();
        let (mean, interval) = (geometric_mean(&worst), inputs.interval.get());
        let own =
            |&rate: &f64| split(rate - beta * rate.min(mean), rate - beta_r * rate.min(mean), 1.0 - beta_d);
        Ok(Self {
            voting: inputs.voting,
            own: rates.iter().map(own).collect(),
            common: split(beta * mean, beta_r * mean, beta_d),
            mttr: inputs.mttr.map_or(0.0, Time::get),
            interval,
            partial_interval: inputs.partial_interval.map_or(interval, Time::get),
            mission: inputs.mission.map_or(interval, Time::get),
            phases: (0..rates.len())
                .map(|i| if inputs.staggered { interval * i as f64 / rates.len() as f64 } else { 0.0 })
                .collect(),
            followed: rates
                .iter()
                .positions(|rate| inputs.follow_up && *rate >= worst[worst.len() - 1])
                .collect(),
        })
    }

    pub fn splits(&self) -> impl Iterator<Item = &Split> {
        self.own.iter().chain([&self.common])
    }

    pub fn is_staggered(&self) -> bool {
        self.phases.iter().any(|phase| *phase != 0.0)
    }

    /// Whether every interval is like the first, as no fault outlasts one.
    pub fn is_periodic(&self) -> bool {
        self.splits().all(|split| split.residual == 0.0)
    }

    /// The mission in intervals. What only rounding keeps from being whole is made whole.
    pub fn ratio(&self) -> f64 {
        let ratio = self.mission / self.interval;
        if (ratio / ratio.round() - 1.0).abs() < 1e-13 { ratio.round() } else { ratio }
    }
}

fn geometric_mean(rates: &[f64]) -> f64 {
    if rates.iter().all(|rate| *rate == rates[0]) {
        return rates[0];
    }
    (rates.iter().map(|rate| rate.ln()).sum::<f64>() / rates.len() as f64).exp()
}

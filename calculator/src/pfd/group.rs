//! A group's rates, split by what finds them and by whether they are common to all channels.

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
    pub staggered: bool,
    pub follow_up: bool,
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
        let (rates, interval) = (inputs.rates(), inputs.interval.get());
        let mean = geometric_mean(&rates);
        let own =
            |&rate: &f64| split(rate - beta * rate.min(mean), rate - beta_r * rate.min(mean), 1.0 - beta_d);
        Ok(Self {
            voting: inputs.voting,
            own: rates.iter().cycle().take(inputs.voting.channels()).map(own).collect(),
            common: split(beta * mean, beta_r * mean, beta_d),
            mttr: inputs.mttr.map_or(0.0, Time::get),
            interval,
            partial_interval: inputs.partial_interval.map_or(interval, Time::get),
            mission: inputs.mission.map_or(interval, Time::get),
            staggered: inputs.staggered && inputs.voting.channels() > 1,
            follow_up: inputs.follow_up,
        })
    }

    pub fn splits(&self) -> impl Iterator<Item = &Split> {
        self.own.iter().chain([&self.common])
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

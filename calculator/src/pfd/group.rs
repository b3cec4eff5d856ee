//! A group's rates, split by what finds them and by whether they are common to all channels.

use itertools::Itertools;
use prooftab_coefficients::Voting;

use super::inputs::{Inputs, longest};
use crate::units::{Rate, Share, Time};
use crate::{Error, Result};

/// The dangerous rates of one channel, or of the common cause.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Split {
    /// Found by partial and by proof tests.
    pub partial: f64,
    /// Found only by proof tests.
    pub proof: f64,
    /// Found only by replacement.
    pub residual: f64,
    /// Found at once.
    pub detected: f64,
    /// The undetected rates, and the detected one, times their repair time.
    pub undetected_repair: f64,
    pub detected_repair: f64,
}

impl Split {
    pub fn undetected(&self) -> f64 {
        self.partial + self.proof + self.residual
    }

    pub fn total(&self) -> f64 {
        self.undetected() + self.detected
    }

    pub fn repair(&self) -> f64 {
        self.undetected_repair + self.detected_repair
    }

    /// Adds `other`, with its partial, proof and residual rates times these `scales`.
    fn add(&mut self, other: &Self, scales: [f64; 3]) {
        self.partial += scales[0] * other.partial;
        self.proof += scales[1] * other.proof;
        self.residual += scales[2] * other.residual;
        self.detected += other.detected;
        self.undetected_repair += other.undetected_repair;
        self.detected_repair += other.detected_repair;
    }
}

#[derive(Clone, Debug)]
pub struct Group {
    pub voting: Voting,
    /// Each channel's own rates.
    pub own: Vec<Split>,
    pub common: Split,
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
        let mttr = inputs.mttr.map_or(0.0, Time::get);
        let split = |tested: f64, residual: f64, detected: f64| {
            let (residual, detected) =
                (residual * (1.0 - coverage), detected * inputs.lambda_dd.map_or(0.0, Rate::get));
            Split {
                partial: tested * partial,
                proof: tested * (coverage - partial),
                residual,
                detected,
                undetected_repair: (tested * coverage + residual) * mttr,
                detected_repair: detected * mttr,
            }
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
            interval,
            partial_interval: inputs.partial_interval.map_or(interval, Time::get),
            mission: inputs.mission.map_or(interval, Time::get),
            phases: inputs.test_times(),
            followed: rates
                .iter()
                .positions(|rate| inputs.follow_up && *rate >= worst[worst.len() - 1])
                .collect(),
        })
    }

    /// Channels that have each of `devices` in series. Each device's rates are split by its own coverages
    /// and βs, and the splits are added.
    ///
    /// It is exact if they share a schedule. Otherwise it is an estimate, with the longest times, and each
    /// device's rates scaled so that it is down as much as on its own.
    pub fn of_devices(devices: &[Inputs]) -> Result<Self> {
        let groups: Vec<Self> = devices.iter().map(Self::new).collect::<Result<_>>()?;
        let longest = |time| longest(devices, time).map(Time::get);
        let [first, _, ..] = &groups[..] else {
            return groups.into_iter().next().ok_or_else(|| Error::new("there is no device"));
        };
        let interval = longest(|it| Some(it.interval)).unwrap_or(first.interval);
        let mut whole = Self {
            voting: first.voting,
            own: vec![Split::default(); first.own.len()],
            common: Split::default(),
            interval,
            partial_interval: longest(|it| it.partial_interval).unwrap_or(interval),
            mission: longest(|it| it.mission).unwrap_or(interval).max(interval),
            phases: first.phases.iter().map(|phase| phase * (interval / first.interval)).collect(),
            followed: first.followed.clone(),
        };
        groups.iter().for_each(|group| whole.add(group));
        Ok(whole)
    }

    /// What `devices` of one voting make in series: one group, or when M = N one each, on its own schedule.
    pub fn in_series(devices: &[Inputs]) -> impl Iterator<Item = Result<Self>> {
        let are_merged = devices.first().is_some_and(Inputs::is_redundant);
        devices.chunks(if are_merged { devices.len() } else { 1 }).map(Self::of_devices)
    }

    fn add(&mut self, other: &Self) {
        let scales = [
            other.partial_interval / self.partial_interval,
            other.interval / self.interval,
            other.mission / self.mission,
        ];
        self.own.iter_mut().zip(&other.own).for_each(|(sum, split)| sum.add(split, scales));
        self.common.add(&other.common, scales);
        self.followed.retain(|channel| other.followed.contains(channel));
    }

    /// The same with its last interval whole, and residual faults that count as much as before.
    pub fn with_whole_intervals(&self) -> Self {
        let (own, common) = (vec![Split::default(); self.own.len()], Split::default());
        let mut whole = Self { own, common, mission: self.ratio().ceil() * self.interval, ..self.clone() };
        whole.add(self);
        whole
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

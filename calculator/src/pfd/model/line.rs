//! One channel's faults in a line, in the order in which common causes reach them.

use std::cmp::Ordering;

use itertools::Itertools;

use super::design::Placed;
use super::hardware::{Level, Levels};
use super::timer::Timer;

/// Undetected faults have one line, and detected ones another.
pub const KINDS: [&[Level]; 2] = [&Level::UNDETECTED, &[Level::Detected]];

/// One level of one device.
#[derive(Clone, Copy, Debug)]
pub struct Fault {
    /// Its place among the group's devices.
    device: usize,
    pub level: Level,
    /// What finds it, unless diagnostics do.
    pub timer: Option<Timer>,
    pub repair_time: f64,
    pub has_follow_up: bool,
    /// The longest that it can hide. For a detected fault that is its repair time.
    period: f64,
    /// β times its rate.
    width: f64,
}

/// Neighbours in a line that are found at the same moments, and so count as one fault.
#[derive(Clone, Copy, Debug)]
struct Stretch {
    /// How many faults it joins.
    count: usize,
    first: Fault,
    width: f64,
    /// Where along the line it ends.
    end: f64,
    /// The sum of the common causes that give it.
    given: f64,
}

pub struct Line {
    faults: Vec<Fault>,
    stretches: Vec<Stretch>,
    /// What a common cause gives a channel that has no fault in its line.
    fallback: Option<Fault>,
    /// How many stretches are before the cut.
    cut: usize,
    /// The stretch that the next common cause gives.
    current: usize,
}

/// The line of each channel, for the faults of these `levels`. There is none if no β is above 0.
pub fn all(devices: &[Placed], levels: &[Level]) -> Vec<Line> {
    let has_width = |Placed { device, .. }: &Placed| {
        let mut levels = levels.iter();
        levels.any(|&level| device.rates[level] > 0.0 && device.betas[level] > 0.0)
    };
    if !devices.iter().any(has_width) {
        return Vec::new();
    }
    let mut first = 0;
    let line = |(channel, raise): (&[Placed], f64)| {
        let places = first..first + channel.len();
        first = places.end;
        Line::new(devices, places, levels, raise)
    };
    channels(devices)
        .zip(raises(devices, levels))
        .map(line)
        .collect()
}

/// Each period that occurs, from the longest.
pub fn periods(lines: &[Line]) -> Vec<f64> {
    let stretches = lines.iter().flat_map(|line| &line.stretches);
    let mut periods = stretches.map(|it| it.first.period).collect_vec();
    periods.sort_unstable_by(|a, b| b.total_cmp(a));
    periods.dedup();
    periods
}

/// For each channel, by how much its βs are raised so that its mean β is the largest of the means.
pub fn raises(devices: &[Placed], levels: &[Level]) -> impl Iterator<Item = f64> {
    let means = channels(devices).map(|channel| mean_beta(channel, levels));
    let largest = means.clone().flatten().fold(0.0, f64::max);
    means.map(move |mean| mean.map_or(0.0, |mean| largest - mean))
}

fn channels(devices: &[Placed]) -> impl Iterator<Item = &[Placed]> + Clone {
    devices.chunk_by(|a, b| a.channel == b.channel)
}

/// Weighted by the rates, if there are any.
fn mean_beta(channel: &[Placed], levels: &[Level]) -> Option<f64> {
    let mut rate = 0.0;
    let mut width = 0.0;
    for Placed { device, .. } in channel {
        for &level in levels {
            rate += device.rates[level];
            width += device.rates[level] * device.betas[level];
        }
    }
    (rate > 0.0).then(|| width / rate)
}

impl Fault {
    fn new(devices: &[Placed], index: usize, level: Level, raise: f64) -> Self {
        let placed = &devices[index];
        let device = &placed.device;
        let timer = Timer::of(placed, level);
        let repair_time = device.repair_times[level];
        Self {
            device: index,
            level,
            timer,
            repair_time,
            has_follow_up: device.follow_up && matches!(level, Level::Partial | Level::Proof),
            period: timer.map_or(repair_time, Timer::gap),
            width: (device.betas[level] + raise).min(1.0) * device.rates[level],
        }
    }

    /// Greater comes first in a line. Neither a rate nor the order of the rows has any say.
    fn compare(&self, other: &Self) -> Ordering {
        let rank = |fault: &Self| {
            let tests = fault.timer.and_then(Timer::proof_tests);
            let is_together = matches!(fault.timer, Some(Timer::PartialTogether { .. }));
            let level = fault.level as u8;
            (
                fault.period,
                level,
                tests,
                fault.repair_time,
                fault.has_follow_up,
                is_together,
            )
        };
        rank(self)
            .partial_cmp(&rank(other))
            .unwrap_or(Ordering::Equal)
    }

    fn joins(&self, other: &Self) -> bool {
        let nature = |fault: &Self| (fault.level, fault.repair_time, fault.has_follow_up);
        let moments = |fault: &Self| fault.timer.map(Timer::simplest);
        nature(self) == nature(other) && moments(self) == moments(other)
    }
}

impl Line {
    /// That of the `devices` at these `places`, which are one channel's.
    fn new(
        devices: &[Placed],
        places: std::ops::Range<usize>,
        levels: &[Level],
        raise: f64,
    ) -> Self {
        let mut faults = Vec::with_capacity(places.len() * levels.len());
        for index in places.clone() {
            let of_device = levels
                .iter()
                .map(|&level| Fault::new(devices, index, level, raise));
            faults.extend(of_device.filter(|fault| fault.width > 0.0));
        }
        faults.sort_unstable_by(|a, b| b.compare(a));
        let mut end = 0.0;
        let stretch = |joined: &[Fault]| {
            let width = joined.iter().map(|fault| fault.width).sum();
            end += width;
            Stretch {
                count: joined.len(),
                first: joined[0],
                width,
                end,
                given: 0.0,
            }
        };
        let stretches = faults.chunk_by(Fault::joins).map(stretch).collect();
        let needs_one = faults.is_empty() && levels.contains(&Level::Proof);
        let proofs = places.filter(|_| needs_one);
        let proofs = proofs.map(|index| Fault::new(devices, index, Level::Proof, 0.0));
        Self {
            faults,
            stretches,
            fallback: proofs.max_by(Fault::compare),
            cut: 0,
            current: 0,
        }
    }

    /// Cuts it after the faults that can hide for at least `period`.
    pub fn cut(&mut self, period: f64) {
        self.cut = self
            .stretches
            .partition_point(|it| it.first.period >= period);
    }

    pub fn cut_length(&self) -> f64 {
        self.stretches[..self.cut].last().map_or(0.0, |it| it.end)
    }

    /// Moves to the fault at `position`, with the cut line scaled to `length`, and returns where
    /// that fault ends. An empty cut line has the first fault of the line all along.
    pub fn seek(&mut self, position: f64, length: f64) -> f64 {
        let cut_length = self.cut_length();
        let scaled_end = |stretch: &Stretch| stretch.end / cut_length * length;
        let all_but_last = &self.stretches[..self.cut.saturating_sub(1)];
        self.current = all_but_last.partition_point(|it| scaled_end(it) <= position);
        all_but_last.get(self.current).map_or(length, scaled_end)
    }

    /// Whether the current fault is undetected, and can hide for longer than `period`.
    pub fn hides_longer_than(&self, period: f64) -> bool {
        let current = self.stretches.get(self.current).map(|it| it.first);
        current
            .or(self.fallback)
            .is_some_and(|fault| fault.timer.is_some() && fault.period > period)
    }

    /// The fault at `position` of the whole line, and where it ends, if the line reaches so far.
    pub fn unscaled(&self, position: f64) -> Option<(Fault, f64)> {
        let stretch = self.stretches.iter().find(|it| it.end > position)?;
        Some((stretch.first, stretch.end))
    }

    /// Counts a common cause of this `rate` against the current fault, and returns that fault.
    pub fn give(&mut self, rate: f64) -> Option<Fault> {
        let Some(stretch) = self.stretches.get_mut(self.current) else {
            return self.fallback;
        };
        stretch.given += rate;
        Some(stretch.first)
    }

    /// Takes from each device's `own` rates what the common causes give, up to each fault's width.
    pub fn take_losses(&self, own: &mut [Levels]) {
        let mut faults = self.faults.iter();
        for stretch in &self.stretches {
            let share = (stretch.given / stretch.width).min(1.0);
            for fault in faults.by_ref().take(stretch.count) {
                own[fault.device][fault.level] -= share * fault.width;
            }
        }
    }
}

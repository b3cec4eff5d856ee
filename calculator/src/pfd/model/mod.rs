//! A group's faults, sorted by what they fail and by what clears them.
//!
//! - `hardware`, `legs` and `design` put each device in its channels;
//! - `line` and `common_cause` share out the common causes;
//! - `timer` tells when a fault is cleared, and `detection` which figures count a detected one.

pub mod common_cause;
pub mod design;
pub mod detection;
pub mod hardware;
pub mod legs;
mod line;
pub mod timer;

use itertools::Itertools;
use prooftab_coefficients::Voting;

pub use self::common_cause::Channels;
use self::common_cause::{Cap, Cause};
use self::design::Placed;
use self::detection::Detection;
use self::hardware::{InnerVoting, Level, Levels};
use self::timer::{Cycle, Timer};

/// Faults of which any one fails the same thing: a channel, one device of an inner voting, or the
/// whole group.
#[derive(Clone, Copy, Debug, Default)]
pub struct UnitRates {
    pub tested: f64,
    pub residual: f64,
    pub detected: f64,
    /// The undetected rates, and the detected one, times their repair times.
    pub undetected_repair: f64,
    pub detected_repair: f64,
}

/// Faults of a unit that wait for a timer.
#[derive(Clone, Copy, Debug)]
pub struct Hidden {
    pub unit: usize,
    pub timer: usize,
    pub rate: f64,
}

/// An inner voting, which fails its channel by enough faults of the unit `each`, or by one of the
/// unit `common`.
#[derive(Clone, Copy, Debug)]
pub struct Voted {
    pub channel: usize,
    pub voting: Voting,
    pub each: usize,
    pub common: usize,
}

/// A common cause that the channels do not clear at the same times.
#[derive(Clone, Debug)]
pub struct Strike {
    pub rate: f64,
    /// For each channel, the timer that clears it.
    pub timers: Vec<usize>,
    /// With follow-up, the channels whose tests clear all. Without it, none.
    pub followed: Channels,
    pub cap: Option<Cap<usize>>,
}

/// Proof tests that take a channel out of service.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Outage {
    pub channel: usize,
    pub tests: Cycle,
    pub duration: f64,
}

#[derive(Clone, Debug)]
pub struct Model {
    pub voting: Voting,
    /// One for each channel, then the [`common`](Self::common) one, and then those of inner
    /// votings.
    pub units: Vec<UnitRates>,
    pub hidden: Vec<Hidden>,
    pub voted: Vec<Voted>,
    pub strikes: Vec<Strike>,
    pub timers: Vec<Timer>,
    pub outages: Vec<Outage>,
    /// Each mission that a device has.
    pub missions: Vec<f64>,
    /// Whether every device has one.
    pub has_all_missions: bool,
    pub detection: Detection,
}

impl UnitRates {
    pub fn undetected(&self) -> f64 {
        self.tested + self.residual
    }

    pub fn repair(&self) -> f64 {
        self.undetected_repair + self.detected_repair
    }

    fn add_repairs(&mut self, rates: &Levels, times: &Levels) {
        self.detected += rates[Level::Detected];
        self.detected_repair += rates[Level::Detected] * times[Level::Detected];
        self.undetected_repair += Level::UNDETECTED
            .map(|level| rates[level] * times[level])
            .iter()
            .sum::<f64>();
    }
}

impl Model {
    pub fn new(voting: Voting, devices: &[Placed]) -> Self {
        let mut group = Self {
            voting,
            units: vec![UnitRates::default(); voting.channels() + 1],
            hidden: Vec::with_capacity(Level::UNDETECTED.len() * (voting.channels() + 1)),
            voted: Vec::new(),
            strikes: Vec::new(),
            timers: Vec::with_capacity(8),
            outages: Vec::new(),
            missions: Vec::new(),
            has_all_missions: devices
                .iter()
                .all(|it| it.device.schedule.mission.is_some()),
            detection: Detection::of(devices),
        };
        let own = common_cause::split(devices, voting.faults(), |cause| group.add_cause(cause));
        for (placed, own) in devices.iter().zip(&own) {
            group.add_device(placed, own);
        }
        if devices.len() > voting.channels() {
            group.merge_hidden();
        }
        group
    }

    /// The unit of the common causes that fail all channels or none.
    pub fn common(&self) -> usize {
        self.voting.channels()
    }

    pub fn longest_interval(&self) -> f64 {
        self.intervals().fold(0.0, f64::max)
    }

    pub fn intervals(&self) -> impl Iterator<Item = f64> + Clone {
        self.timers
            .iter()
            .filter(|timer| matches!(timer, Timer::Proof(_)))
            .map(|timer| timer.period())
    }

    /// The missions of the devices that have residual faults.
    pub fn lives(&self) -> impl Iterator<Item = f64> + Clone {
        self.timers
            .iter()
            .filter(|timer| timer.is_a_life())
            .map(|timer| timer.period())
    }

    /// The most faults in a set that first order counts, which is its degree in time.
    pub fn degree(&self) -> usize {
        if self.voted.is_empty() {
            return self.voting.faults();
        }
        let of_channel = |channel| {
            let votings = self.voted.iter().filter(|voted| voted.channel == channel);
            votings
                .map(|voted| voted.voting.faults())
                .max()
                .unwrap_or(1)
        };
        (0..self.voting.channels())
            .map(of_channel)
            .k_largest(self.voting.faults())
            .sum()
    }

    /// The rate of all its undetected faults.
    pub fn undetected(&self) -> f64 {
        let further = |voted: &Voted| {
            (voted.voting.channels() - 1) as f64 * self.units[voted.each].undetected()
        };
        let units = self.units.iter().map(UnitRates::undetected);
        let strikes = self.strikes.iter().map(|strike| strike.rate);
        units
            .chain(strikes)
            .chain(self.voted.iter().map(further))
            .sum()
    }

    /// Adds a device, whose `own` rates are those that it does not share with other channels.
    fn add_device(&mut self, placed: &Placed, own: &Levels) {
        let schedule = placed.device.schedule;
        if let Some(mission) = schedule.mission {
            place_of(mission, &mut self.missions);
        }
        if schedule.test_duration > 0.0 {
            let tests = Cycle {
                period: schedule.interval,
                phase: placed.phase,
            };
            place_of(
                Outage {
                    channel: placed.channel,
                    tests,
                    duration: schedule.test_duration,
                },
                &mut self.outages,
            );
        }
        let Some(InnerVoting { voting, betas }) = placed.device.inner else {
            return self.add_faults(placed.channel, placed, own);
        };
        let each = self.units.len();
        let common = each + 1;
        self.units.extend([UnitRates::default(); 2]);
        self.voted.push(Voted {
            channel: placed.channel,
            voting,
            each,
            common,
        });
        self.add_faults(
            each,
            placed,
            &Levels::from_fn(|level| own[level] * (1.0 - betas[level])),
        );
        self.add_faults(
            common,
            placed,
            &Levels::from_fn(|level| own[level] * betas[level]),
        );
    }

    fn add_faults(&mut self, unit: usize, placed: &Placed, rates: &Levels) {
        self.units[unit].add_repairs(rates, &placed.device.repair_times);
        for level in Level::UNDETECTED {
            if let Some(timer) = Timer::of(placed, level) {
                let timer = place_of(timer, &mut self.timers);
                self.hide(Hidden {
                    unit,
                    timer,
                    rate: rates[level],
                });
            }
        }
    }

    fn hide(&mut self, hidden: Hidden) {
        let unit = &mut self.units[hidden.unit];
        match self.timers[hidden.timer] {
            Timer::Life(_) => unit.residual += hidden.rate,
            _ => unit.tested += hidden.rate,
        }
        self.hidden.push(hidden);
    }

    fn add_cause(&mut self, cause: Cause) {
        let Cause {
            rate,
            faults,
            followed,
            ..
        } = cause;
        let unit = self.common();
        let repair_times = faults.iter().map(|fault| fault.repair_time);
        let repair = rate * repair_times.fold(0.0, f64::max);
        let timers = faults.iter().filter_map(|fault| fault.timer);
        let timers = timers
            .map(|timer| place_of(timer, &mut self.timers))
            .collect_vec();
        if timers.is_empty() {
            self.units[unit].detected += rate;
            self.units[unit].detected_repair += repair;
            return;
        }
        self.units[unit].undetected_repair += repair;
        if let Ok(&timer) = timers.iter().all_equal_value() {
            // All channels are cleared at once.
            return self.hide(Hidden { unit, timer, rate });
        }
        let cap = cause.cap.map(|Cap { prompt, unscaled }| {
            let place = |timer: Option<Timer>| Some(place_of(timer?, &mut self.timers));
            let unscaled = unscaled.into_iter().map(place).collect();
            Cap { prompt, unscaled }
        });
        let mut strikes = self.strikes.iter_mut();
        match strikes.find(|it| it.timers == timers && it.followed == followed && it.cap == cap) {
            Some(alike) => alike.rate += rate,
            None => self.strikes.push(Strike {
                rate,
                timers,
                followed,
                cap,
            }),
        }
    }

    fn merge_hidden(&mut self) {
        self.hidden
            .sort_by_key(|hidden| (hidden.unit, hidden.timer));
        self.hidden.dedup_by(|later, first| {
            let is_alike = later.unit == first.unit && later.timer == first.timer;
            if is_alike {
                first.rate += later.rate;
            }
            is_alike
        });
    }
}

/// Where `item` is in `items`, to which it is added if it is new.
fn place_of<T: PartialEq>(item: T, items: &mut Vec<T>) -> usize {
    items
        .iter()
        .position(|other| *other == item)
        .unwrap_or_else(|| {
            items.push(item);
            items.len() - 1
        })
}

//! The longest proof-test interval that meets a target.
//!
//! The PFD need not rise steadily with the interval: partial tests and a mission make it ripple,
//! and with a test's duration it falls before it rises. So the search first looks for any interval
//! that passes. It then scans back from a longer one, bisects the last step, and tries each shorter
//! whole number of months.

mod obstacle;

use itertools::Itertools;
use rayon::prelude::*;

use self::obstacle::obstacle;
use crate::base::MONTH;
use crate::pfd::assessment::is_below;
use crate::pfd::average::timeline::PLANT_LIFE;
use crate::pfd::warnings::Warning;
use crate::pfd::{Inputs, Report, evaluate};
use crate::units::Time;
use crate::{Error, Result};

const SCANNED: f64 = 64.0;
/// Whole months are tried up to so many times the first answer, in case its scan stepped over one.
const RIPPLE: f64 = 1.25;
const MOST_MONTHS: u32 = 1200;
const LONGEST_MISSION: f64 = 1e15;

/// The group at the longest whole number of hours that meets its target. The `inputs`' own interval
/// is not used. If none meets it, this is the group at the best that was tried, and a warning says
/// why.
///
/// # Errors
/// If there is no target, and as [`evaluate`].
pub fn longest_interval(inputs: &Inputs) -> Result<Report> {
    let target = inputs
        .target
        .ok_or_else(|| Error::about("target", "give the target that the interval must meet"))?;
    let devices = [inputs];
    let search = Search::new(&devices, target.limit(inputs.high_demand)?);
    let start = search.any_that_passes()?;
    if !search.meets(start.hours)? {
        let best = every(inputs, start.hours)?;
        let mut report = evaluate(&best)?;
        report.figures.warn([Warning::NoInterval {
            shortest: start.shortest,
            obstacle: obstacle(&best)?,
        }]);
        return Ok(report);
    }
    search.longest_from(start.hours, |hours| evaluate(&every(inputs, hours)?))
}

/// One group of these `devices`, all tested at the longest whole number of hours at which it stays
/// below a `limit`.
#[cfg(feature = "report")]
pub(crate) fn longest_below(devices: &[&Inputs], limit: f64) -> Result<Option<Report>> {
    let search = Search::new(devices, limit);
    let start = search.any_that_passes()?.hours;
    let group = |hours| {
        let tested = devices.iter().map(|it| every(it, hours).map(Into::into));
        super::of_devices(tested.try_collect()?)
    };
    let passes = search.meets(start)?;
    passes
        .then(|| search.longest_from(start, group))
        .transpose()
}

fn every(inputs: &Inputs, hours: f64) -> Result<Inputs> {
    Ok(Inputs {
        interval: Time::new(hours)?,
        ..inputs.clone()
    })
}

struct Search<'a> {
    devices: &'a [&'a Inputs],
    limit: f64,
    /// The whole hours that the other inputs allow.
    least: f64,
    most: f64,
}

/// An interval that passes, or else the best, and the shortest that was tried.
struct Start {
    hours: f64,
    shortest: f64,
}

struct Month {
    hours: f64,
    is_met: bool,
}

impl<'a> Search<'a> {
    fn new(devices: &'a [&'a Inputs], limit: f64) -> Self {
        let least = |inputs: &&Inputs| {
            let phases = inputs.phases.iter().map(|phase| phase.hours(0.0));
            let exceeded = phases
                .chain(inputs.test_duration.map(Time::get))
                .map(|hours| hours.floor() + 1.0);
            exceeded
                .chain(inputs.partial_interval.map(|time| time.get().ceil()))
                .fold(1.0, f64::max)
        };
        let missions = devices
            .iter()
            .filter_map(|inputs| inputs.mission.map(Time::get));
        let most = missions.reduce(f64::min).unwrap_or(PLANT_LIFE);
        Self {
            devices,
            limit,
            least: devices.iter().map(least).fold(1.0, f64::max),
            most: most.clamp(1.0, LONGEST_MISSION).floor(),
        }
    }

    fn measure(&self, hours: f64) -> Result<f64> {
        let devices: Vec<Inputs> = self
            .devices
            .iter()
            .map(|inputs| every(inputs, hours))
            .try_collect()?;
        super::measure_together(&devices.iter().collect_vec(), devices[0].high_demand)
    }

    fn meets(&self, hours: f64) -> Result<bool> {
        Ok(is_below(self.measure(hours)?, self.limit))
    }

    /// The `group` at the longest interval, from one that `passes`.
    fn longest_from(&self, passes: f64, group: impl Fn(f64) -> Result<Report>) -> Result<Report> {
        let mut longest = self.last_that_passes(passes)?;
        let months = self.months(RIPPLE * longest);
        if let Some(later) = months.iter().rfind(|it| it.is_met && it.hours > longest) {
            longest = self.last_that_passes(later.hours)?;
        }
        let misses = months.iter().filter(|it| !it.is_met && it.hours < longest);
        let misses: Box<[u64]> = misses.map(|month| month.hours as u64).collect();
        let mut report = group(longest)?;
        report
            .figures
            .warn((!misses.is_empty()).then(|| Warning::ShorterMisses(misses.clone())));
        report.longest_interval = Some(longest as u64);
        report.longest_interval_capped = longest == self.most;
        report.shorter_misses = misses;
        Ok(report)
    }

    /// Halves the longest interval until it passes.
    fn any_that_passes(&self) -> Result<Start> {
        let mut hours = self.most;
        let mut measure = self.measure(hours)?;
        let mut best = (measure, hours);
        while !is_below(measure, self.limit) && hours > self.least {
            let shorter = (hours / 2.0).floor().max(self.least);
            // Past the limit on the number of tests, no schedule is of any use.
            let Ok(next) = self.measure(shorter) else {
                break;
            };
            hours = shorter;
            measure = next;
            if measure <= best.0 {
                best = (measure, hours);
            }
        }
        let falls_at_first = self
            .devices
            .iter()
            .filter_map(|it| it.test_duration)
            .any(|duration| duration.get() > 0.0);
        if is_below(measure, self.limit) || !falls_at_first {
            return Ok(Start {
                hours,
                shortest: hours,
            });
        }
        let (_, near) = best;
        Ok(Start {
            hours: self.lowest((near / 2.0).floor().max(hours), (2.0 * near).min(self.most))?,
            shortest: hours,
        })
    }

    /// The interval with the lowest figure, by ever finer scans. Halving may have stepped over it.
    fn lowest(&self, mut short: f64, mut long: f64) -> Result<f64> {
        loop {
            let step = ((long - short) / SCANNED).ceil().max(1.0);
            let scan = (0..)
                .map(|count| short + f64::from(count) * step)
                .take_while(|hours| *hours <= long);
            let tried: Vec<_> = scan
                .map(|hours| self.measure(hours).map(|it| (it, hours)))
                .try_collect()?;
            let best = tried
                .into_iter()
                .min_by(|(a, _), (b, _)| a.total_cmp(b))
                .map_or(short, |(_, hours)| hours);
            if step == 1.0 {
                return Ok(best);
            }
            short = (best - step).max(short);
            long = (best + step).min(long);
        }
    }

    /// From one that `passes`. It starts two doublings further, as the first failure may be a
    /// ripple.
    fn last_that_passes(&self, passes: f64) -> Result<f64> {
        let mut long = (4.0 * passes + 2.0).min(self.most);
        if self.meets(long)? {
            return if long == self.most {
                Ok(long)
            } else {
                self.last_that_passes(long)
            };
        }
        let step = ((long - passes) / SCANNED).ceil();
        while long - step > passes && !self.meets(long - step)? {
            long -= step;
        }
        let mut short = passes.max(long - step);
        while long - short > 1.0 {
            let middle = ((short + long) / 2.0).floor();
            if self.meets(middle)? {
                short = middle;
            } else {
                long = middle;
            }
        }
        Ok(short)
    }

    /// Each whole number of months that the other inputs allow, up to so many hours at `most`.
    fn months(&self, most: f64) -> Vec<Month> {
        let all = (1..=MOST_MONTHS)
            .into_par_iter()
            .map(|months| f64::from(months) * MONTH);
        let allowed = all.filter(|hours| (self.least..=self.most.min(most)).contains(hours));
        allowed
            .filter_map(|hours| {
                Some(Month {
                    hours,
                    is_met: self.meets(hours).ok()?,
                })
            })
            .collect()
    }
}

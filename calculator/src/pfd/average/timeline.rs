//! The spells between tests. Within one, every age grows steadily and nothing jumps.

use itertools::Itertools;

use crate::base::YEAR;
use crate::base::digits::given;
use crate::pfd::model::Model;
use crate::pfd::model::timer::{Timer, common_period, divides};
use crate::{Error, Result};

/// The most tests that are integrated. Tests of one schedule at the same time count as one.
pub const MAX_TESTS: usize = 1_000_000;
/// The most multiplications, roughly: a few seconds' worth. It lowers the limit for large groups.
const MAX_WORK: f64 = 2e10;
/// The most faults in a set that fails a group.
const MAX_DEGREE: usize = 64;
/// Schedules that do not repeat sooner are averaged over about this many hours.
pub const PLANT_LIFE: f64 = 30.0 * YEAR;

#[derive(Clone, Copy, Debug)]
pub struct Spell {
    /// The start of its cycle.
    pub origin: f64,
    /// Its own start, within that cycle.
    pub offset: f64,
    pub length: f64,
    /// How many spells of the span it stands for.
    pub weight: f64,
}

/// The time from 0 over which a group is averaged or drawn.
#[derive(Clone, Copy, Debug)]
pub struct Span {
    pub length: f64,
    /// After how long all tests, and the replacements within it, repeat. It is no more than the
    /// length.
    pub cycle: f64,
    /// Whether every cycle is like the first, as no fault outlasts one.
    is_periodic: bool,
}

/// The spans of which the worst is reported, so that a long-lived part does not dilute the others.
/// A device with no mission goes on after the others' have ended.
pub fn spans(group: &Model) -> Vec<Span> {
    let longest = group.longest_interval();
    let missions = group.missions.iter().filter(|mission| **mission >= longest);
    let mut spans = missions
        .map(|mission| Span::new(group, *mission))
        .collect_vec();
    if spans.is_empty() || !group.has_all_missions {
        let most = (PLANT_LIFE / longest).ceil() * longest;
        let periods = group.timers.iter().map(|timer| timer.period());
        let length = common_period(periods, most).unwrap_or(most);
        if spans.iter().all(|span| span.length != length) {
            spans.push(Span::new(group, length));
        }
    }
    spans
}

impl Span {
    pub fn new(group: &Model, length: f64) -> Self {
        let outlasts = |timer: &Timer| matches!(timer, Timer::Life(life) if *life >= length);
        let periods = group
            .timers
            .iter()
            .filter(|timer| !outlasts(timer))
            .map(|timer| timer.period());
        let cycle = common_period(periods, length).unwrap_or(length);
        Self {
            length,
            cycle,
            is_periodic: !group.timers.iter().any(outlasts),
        }
    }

    /// Its length in cycles. What only rounding keeps from being whole is made whole.
    fn cycles(self) -> f64 {
        let cycles = self.length / self.cycle;
        if divides(self.cycle, self.length) {
            cycles.round()
        } else {
            cycles
        }
    }

    /// The whole cycles that differ. If all are alike, one stands for all.
    fn distinct_cycles(self) -> f64 {
        if self.is_periodic {
            1.0
        } else {
            self.cycles().floor()
        }
    }

    /// The spells that give its average.
    pub fn weighted_spells(self, group: &Model) -> Vec<Spell> {
        let distinct = self.distinct_cycles();
        let mut spells = self.first_spells(group, distinct + self.cycles().fract());
        for spell in spells
            .iter_mut()
            .filter(|spell| spell.origin < (distinct - 0.5) * self.cycle)
        {
            spell.weight = self.cycles().floor() / distinct;
        }
        spells
    }

    /// All its spells, in order.
    #[cfg(any(test, feature = "plot"))]
    pub fn spells(self, group: &Model) -> Vec<Spell> {
        let mut spells = self.first_spells(group, self.cycles());
        spells.sort_by(|a, b| a.origin.total_cmp(&b.origin));
        spells
    }

    /// The spells of so many `cycles`, by their offsets. A fraction cuts the last one short.
    fn first_spells(self, group: &Model, cycles: f64) -> Vec<Spell> {
        let edges = self.edges(group);
        let mut spells = Vec::with_capacity((edges.len() - 1) * cycles.ceil() as usize);
        for (&offset, next) in edges.iter().tuple_windows() {
            for index in (0..cycles.ceil() as u32).map(f64::from) {
                let length = next.min((cycles - index) * self.cycle) - offset;
                if length > 0.0 {
                    spells.push(Spell {
                        origin: index * self.cycle,
                        offset,
                        length,
                        weight: 1.0,
                    });
                }
            }
        }
        spells
    }

    /// The start and the end of a cycle, and each time within it at which anything jumps.
    fn edges(self, group: &Model) -> Vec<f64> {
        let mut times = Vec::with_capacity(64);
        times.extend([0.0, self.cycle]);
        group
            .timers
            .iter()
            .for_each(|timer| timer.add_times(self.cycle, &mut times));
        for outage in group
            .outages
            .iter()
            .dedup_by(|a, b| a.tests == b.tests && a.duration == b.duration)
        {
            times.extend(
                outage
                    .tests
                    .times(self.cycle)
                    .map(|test| test + outage.duration),
            );
        }
        times.retain(|time| (0.0..=self.cycle).contains(time));
        times.sort_by(f64::total_cmp);
        times.dedup_by(|later, first| *later - *first < 1e-12 * self.cycle);
        times
    }

    /// About how many tests are integrated.
    fn tests(self, group: &Model) -> f64 {
        let hours = (self.distinct_cycles() + self.cycles().fract()) * self.cycle;
        let within = group
            .timers
            .iter()
            .filter(|it| !matches!(it, Timer::Life(life) if *life >= self.length));
        let of_timers = within.map(|timer| timer.acts() * (hours / timer.period()));
        let of_outages = group
            .outages
            .iter()
            .map(|outage| outage.tests)
            .dedup()
            .map(|it| hours / it.period);
        (of_timers.chain(of_outages).sum::<f64>() * (1.0 - 1e-12)).ceil()
    }
}

/// Refuses a group whose `spans` would take more than a few seconds.
pub fn check_size(group: &Model, spans: &[Span]) -> Result<()> {
    let degree = group.degree();
    if degree > MAX_DEGREE {
        let message = format!(
            "it takes {degree} faults to fail this group, and the limit is {MAX_DEGREE}: check \
             the votings"
        );
        return Err(Error::about("inner-voting", message));
    }
    let tests: f64 = spans.iter().map(|span| span.tests(group)).sum();
    let limit = (MAX_WORK / work(group)).min(MAX_TESTS as f64).floor();
    if tests <= limit {
        return Ok(());
    }
    let has_partial_tests = group
        .timers
        .iter()
        .any(|it| !matches!(it, Timer::Proof(_) | Timer::Life(_)) && it.acts() > 0.0);
    let message = format!(
        "the schedule has {} tests, and the limit for this {} group is {limit}: check the \
         units, or test less often",
        given(tests),
        group.voting
    );
    Err(Error::about(
        if has_partial_tests {
            "partial-interval"
        } else {
            "interval"
        },
        message,
    ))
}

/// Roughly the multiplications for one spell.
fn work(group: &Model) -> f64 {
    let channels = group.voting.channels() as f64;
    let nodes = group.degree() as f64 / 2.0 + 2.0;
    // The exponential model visits each set of channels that all strikes but one can leave failed.
    let strikes = group
        .strikes
        .iter()
        .filter(|strike| strike.followed == 0)
        .count() as f64;
    let sets = channels.powf((strikes - 1.0).max(0.0)).min(channels.exp2());
    let of_channels =
        channels * (4.0 * group.voting.faults() as f64 + sets * group.voting.required() as f64);
    let of_strikes = 8.0 * channels * sets * (strikes - 2.0).max(0.0);
    let of_votings: usize = group
        .voted
        .iter()
        .map(|it| it.voting.channels() * (it.voting.required() + 16))
        .sum();
    let of_ages = 10.0
        * (group.hidden.len()
            + group
                .strikes
                .iter()
                .map(|it| it.timers.len())
                .sum::<usize>()) as f64;
    (nodes * (of_channels + of_strikes + of_votings as f64)).max(of_ages)
}

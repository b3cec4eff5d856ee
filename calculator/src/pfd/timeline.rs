//! The spells between tests. Within one, every age grows steadily and nothing jumps.

use itertools::Itertools;

use super::group::Group;
use crate::{Error, Result};

/// The most tests that are integrated. Tests at the same time count as one.
pub const MAX_TESTS: usize = 1_000_000;
/// The most multiplications, roughly: a few seconds' worth. It lowers the limit for large groups.
const MAX_WORK: f64 = 2e10;

/// The time since a channel's last tests.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Ages {
    /// Since a test of either kind.
    pub partial: f64,
    pub proof: f64,
}

#[derive(Clone, Copy, Debug)]
pub struct Spell {
    /// The start of its interval.
    pub origin: f64,
    /// Its own start, within that interval.
    pub offset: f64,
    pub length: f64,
    /// How many spells of the mission it stands for.
    pub weight: f64,
}

impl Spell {
    /// Each channel's ages at the start. They are taken in the middle, where rounding cannot put
    /// them on the wrong side of a test. The schedule is already running at time 0.
    pub fn ages(&self, group: &Group) -> impl Iterator<Item = Ages> {
        let (half, offset) = (self.length / 2.0, self.offset);
        // The remainder, for a time above −2 periods. `%` and `floor` are slow calls.
        let within = |time: f64, period: f64| time - period * ((time / period + 2.0) as i64 - 2) as f64;
        let ages = move |phase: &f64| {
            let proof = within(offset + half - phase, group.interval);
            Ages {
                partial: (within(proof, group.partial_interval) - half).max(0.0),
                proof: (proof - half).max(0.0),
            }
        };
        group.phases.iter().map(ages)
    }
}

/// The spells that give the mission's average. If all intervals are alike, one stands for all.
pub fn mission(group: &Group) -> Result<Vec<Spell>> {
    let (whole, rest) = (group.ratio().floor(), group.ratio().fract());
    let distinct = if group.is_periodic() { 1.0 } else { whole };
    check_size(group, distinct + rest)?;
    let mut spells = intervals(group, distinct + rest);
    let is_whole = |spell: &&mut Spell| spell.origin < (distinct - 0.5) * group.interval;
    spells.iter_mut().filter(is_whole).for_each(|spell| spell.weight = whole / distinct);
    Ok(spells)
}

/// The spells of the first `count` intervals, by their offsets. A fraction cuts the last one short.
pub fn intervals(group: &Group, count: f64) -> Vec<Spell> {
    let partials =
        (0..).map(|k| f64::from(k) * group.partial_interval).take_while(|time| *time < group.interval);
    let phases = group.phases.iter().copied().dedup();
    let tests = phases.cartesian_product(partials).map(|(phase, since)| (phase + since) % group.interval);
    let tests = tests.chain([0.0, group.interval]).sorted_by(f64::total_cmp);
    let tests = tests.dedup_by(|a, b| b - a < 1e-12 * group.interval).collect_vec();
    let mut spells = Vec::with_capacity(tests.len() * count.ceil() as usize);
    for ((&offset, to), index) in tests.iter().tuple_windows().cartesian_product(0..count.ceil() as usize) {
        let (origin, end) = (index as f64 * group.interval, (count - index as f64) * group.interval);
        spells.extend((offset < end).then_some(Spell {
            origin,
            offset,
            length: to.min(end) - offset,
            weight: 1.0,
        }));
    }
    spells
}

fn check_size(group: &Group, intervals: f64) -> Result<()> {
    let [channels, required, faults] =
        [group.voting.channels(), group.voting.required(), group.voting.faults()].map(|count| count as f64);
    let schedules = if group.is_staggered() { channels } else { 1.0 };
    let tests = (intervals * schedules * (group.interval / group.partial_interval - 1e-9).ceil()).ceil();
    let passes = if group.common.partial > 0.0 { schedules } else { 1.0 };
    let work = (faults / 2.0 + 2.0) * channels * (4.0 * faults + passes * required);
    let limit = (MAX_WORK / work).min(MAX_TESTS as f64).floor();
    if tests <= limit {
        return Ok(());
    }
    let input = if group.partial_interval < group.interval { "partial-interval" } else { "interval" };
    let (tests, voting) = (crate::digits::given(tests), group.voting);
    let message = format!(
        "the schedule has {tests} tests, and the limit for this {voting} group is {limit}: check the units, or test less often"
    );
    Err(Error::about(input, message))
}

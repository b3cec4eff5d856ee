//! The PFD over time of groups in series, each on its own calendars.

use itertools::Itertools;

use super::exponential::pfd_at;
use super::model::Model;
use super::timeline;
use super::timer::Timer;

/// About how many tests are drawn, and how many points between them.
const TESTS: usize = 360;
const STEPS: u32 = 150;
/// How soon after a test its effect is drawn, as a share of the width.
const JUST_AFTER: f64 = 1e-5;

/// An SVG element for the groups of these `reports`, with a `level` PFD added, and their `average`.
#[cfg(feature = "report")]
pub fn svg<'a>(
    reports: impl Iterator<Item = &'a super::Report>,
    level: f64,
    average: f64,
) -> crate::Result<String> {
    let groups: Vec<Model> = reports
        .map(super::Report::groups)
        .flatten_ok()
        .try_collect()?;
    let points = points(&groups, level);
    crate::plot::element(330, |area| super::plot::draw(area, &points, average))
}

/// How many hours show all that a group does: its longest life, or else three intervals, or one of
/// its cycles.
pub fn length(group: &Model) -> f64 {
    let cycle = timeline::spans(group)
        .iter()
        .map(|span| span.cycle)
        .fold(0.0, f64::max);
    match group.lives().reduce(f64::max) {
        Some(life) => life.max(cycle),
        None => (3.0 * group.longest_interval()).max(cycle),
    }
}

/// Times, and the sum of a `level` PFD and that of all `groups`.
pub fn points(groups: &[Model], level: f64) -> Vec<(f64, f64)> {
    let end = groups
        .iter()
        .map(length)
        .reduce(f64::max)
        .unwrap_or(crate::units::YEAR);
    let jumps = groups
        .iter()
        .flat_map(|group| jumps(group, end, (TESTS / groups.len()).max(2)));
    let steps = (0..=STEPS).map(|step| end * f64::from(step) / f64::from(STEPS));
    let times = jumps
        .flat_map(|time| [time, time + JUST_AFTER * end])
        .chain(steps);
    let times = times
        .map(|time| time.clamp(JUST_AFTER * end, end))
        .sorted_by(f64::total_cmp)
        .dedup();
    times
        .map(|time| {
            (
                time,
                level + groups.iter().map(|group| pfd_at(group, time)).sum::<f64>(),
            )
        })
        .collect()
}

/// The times before `end` of about so many tests and replacements at `most`. The most frequent are
/// left out first.
fn jumps(group: &Model, end: f64, most: usize) -> Vec<f64> {
    let count = |timer: &Timer| timer.acts().max(1.0) * end / timer.period();
    let mut times = Vec::new();
    for timer in group
        .timers
        .iter()
        .sorted_by(|a, b| b.gap().total_cmp(&a.gap()))
    {
        if times.len() as f64 + count(timer) > most as f64 {
            break;
        }
        timer.add_times(end, &mut times);
    }
    let is_drawn = |period: f64| end / period <= most as f64;
    for outage in group
        .outages
        .iter()
        .filter(|outage| is_drawn(outage.tests.period))
    {
        let ends = outage.tests.times(end).map(|test| test + outage.duration);
        times.extend(ends);
    }
    times
}

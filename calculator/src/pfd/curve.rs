//! The PFD over time, as points to draw.

use itertools::Itertools;
use rayon::prelude::*;

use super::Report;
use super::average::exponential::{Exponential, pfd_at};
use super::average::moment::Moment;
use super::average::timeline::{self, Span, Spell};
use super::model::Model;
use super::model::timer::Timer;
use crate::Result;

/// About how many points one group's curve has.
const POINTS: usize = 1200;
/// About how many tests are drawn, and how many points between them.
const TESTS: usize = 360;
const STEPS: u32 = 150;
/// How soon after a test its effect is drawn, as a share of the width.
const JUST_AFTER: f64 = 1e-5;

/// The points of the groups of these `reports`, with a `level` PFD added.
#[cfg(feature = "report")]
pub fn in_series<'a>(
    reports: impl Iterator<Item = &'a Report>,
    level: f64,
) -> Result<Vec<(f64, f64)>> {
    let groups: Vec<Model> = reports.map(Report::groups).flatten_ok().try_collect()?;
    Ok(points(&groups, level))
}

/// The points of one report, in more detail.
pub fn of_report(report: &Report) -> Result<Vec<(f64, f64)>> {
    Ok(match &report.groups()?[..] {
        [group] => curve(group),
        several => points(several, 0.0),
    })
}

/// How many hours show all that a group does: its longest life, or else three intervals, or one of
/// its cycles.
fn length(group: &Model) -> f64 {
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
fn points(groups: &[Model], level: f64) -> Vec<(f64, f64)> {
    let end = groups
        .iter()
        .map(length)
        .reduce(f64::max)
        .unwrap_or(crate::base::YEAR);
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

/// Times and PFDs. Where tests are too dense to draw, the lowest and highest points are kept.
fn curve(group: &Model) -> Vec<(f64, f64)> {
    let mission = group
        .missions
        .iter()
        .copied()
        .reduce(f64::max)
        .unwrap_or(f64::INFINITY);
    let length = length(group).min(mission.max(group.longest_interval()));
    let spells = Span::new(group, length).spells(group);
    let steps = (POINTS / spells.len()).max(1);
    let sample = |spell: &Spell| {
        let mut moment = Moment::new(group);
        moment.enter(spell);
        let mut exponential = Exponential::default();
        // Closer together just after the test, where a log scale is steep.
        let times = (0..=steps).map(|step| spell.length * (step as f64 / steps as f64).powi(2));
        times
            .map(|later| {
                (
                    spell.origin + spell.offset + later,
                    exponential.at(&moment, later),
                )
            })
            .collect_vec()
    };
    let points: Vec<_> = spells.par_iter().flat_map_iter(sample).collect();
    let extremes = |run: &[(f64, f64)]| {
        let (low, high) = run
            .iter()
            .copied()
            .minmax_by(|a, b| a.1.total_cmp(&b.1))
            .into_option()?;
        Some(if low.0 < high.0 {
            [low, high]
        } else {
            [high, low]
        })
    };
    if points.len() <= 4 * POINTS {
        return points;
    }
    points
        .chunks(points.len() / POINTS)
        .filter_map(extremes)
        .flatten()
        .collect()
}

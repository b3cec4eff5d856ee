//! What a figure rests on, though nobody may have planned it, and what it would be without that.

use itertools::Itertools;

use super::design::{Design, Placed};
use super::device::Level;
use super::figures::band;
use super::group::Group;
use super::integrate::{self, Models};
use super::timeline::{self, PLANT_LIFE, Span};
use super::timer::{common_period, divides};
use super::{Assessment, Figures};
use crate::digits::scientific;

/// Drift that gains more than this gets a warning, whatever the band.
const NOTICED_DRIFT: f64 = 0.1;
/// Lives that do not end together sooner are averaged over so many of the longest.
const MOST_LIVES: f64 = 24.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Proviso {
    /// The mission ends part-way through an interval, or through another device's life.
    CutShort,
    /// Staggering also staggers the partial tests.
    StaggeredPartialTests,
    /// Legs with unlike intervals are tested at ever different times.
    Drift,
}

/// How much higher the larger PFDavg, or the PFH, would be without a proviso.
#[derive(Clone, Copy, Debug)]
pub struct Gain {
    pub proviso: Proviso,
    pub gain: f64,
}

impl Proviso {
    pub const ALL: [Self; 3] = [Self::CutShort, Self::StaggeredPartialTests, Self::Drift];

    /// A warning, if the `gain` from it gives these `figures` their verdict or their band.
    pub fn warning(self, gain: f64, figures: &Figures, assessment: &Assessment) -> Option<String> {
        if gain <= 0.0 {
            return None;
        }
        let without = figures.measure() + gain;
        let effect = if assessment.would_miss(without) {
            "the target is met only"
        } else if band(without, figures.high_demand) < figures.sil {
            "the band is reached only"
        } else if self == Self::Drift && gain > NOTICED_DRIFT * figures.measure() {
            "the result is this low only"
        } else {
            return None;
        };
        let cause = match self {
            Self::CutShort => "the mission cuts the last interval short: whole intervals give",
            Self::StaggeredPartialTests => {
                "the partial tests are staggered too: on the same days, as partial-together has them, they give"
            }
            Self::Drift => "the legs' tests drift apart: with all at the longest interval they give",
        };
        Some(format!("{effect} because {cause} {}", scientific(without)))
    }
}

/// What a `design` that has this `measure` gains from the times of its tests.
pub fn of_schedule(design: &Design, measure: f64, high_demand: bool) -> impl Iterator<Item = Gain> {
    let others = [
        (Proviso::StaggeredPartialTests, with_partial_tests_together(design)),
        (Proviso::Drift, without_drift(design)),
    ];
    others.into_iter().filter_map(move |(proviso, other)| {
        Some(Gain { proviso, gain: integrate::measure(&other?, high_demand).ok()? - measure })
    })
}

pub fn staggers_partial_tests(placed: &Placed) -> bool {
    let calendar = placed.device.calendar;
    placed.phase > 0.0 && calendar.partial_interval.is_some() && !calendar.partial_together
}

fn with_partial_tests_together(design: &Design) -> Option<Design> {
    let applies = design.is_redundant() && design.devices().any(staggers_partial_tests);
    applies.then(|| design.with(|placed| placed.device.calendar.partial_together = true))
}

fn without_drift(design: &Design) -> Option<Design> {
    let interval = |placed: &Placed| placed.device.calendar.interval;
    let drifts = |cohort: &[Placed]| {
        let intervals = cohort.iter().map(interval).dedup().sorted_by(f64::total_cmp);
        intervals.tuple_windows().any(|(short, long)| !divides(short, long))
    };
    let pool = design.cohorts.iter().position(|it| !it.iter().map(interval).all_equal() && drifts(it))?;
    let mut changed = design.clone();
    let longest = design.cohorts[pool].iter().map(interval).fold(0.0, f64::max);
    for placed in &mut changed.cohorts[pool] {
        placed.phase *= longest / interval(placed);
        placed.device.calendar.interval = longest;
    }
    Some(changed)
}

/// Whether an average over so many `hours` ends part-way through an interval or a life.
pub fn is_cut_short(group: &Group, hours: f64) -> bool {
    !group.missions.is_empty() && !group.intervals().chain(group.lives()).all(|period| divides(period, hours))
}

/// The measure of the `group` that `part` makes, over whole intervals and whole lives.
///
/// Each mission is stretched to the end of its last interval, with residual faults that count as much as before.
pub fn with_whole_intervals(part: &Design, group: &Group, high_demand: bool) -> Option<f64> {
    let longest = group.longest_interval();
    let cycle = common_period(group.intervals(), PLANT_LIFE).unwrap_or(longest);
    let stretched = part.with(|Placed { device, .. }| {
        let is_cut = |mission: &f64| *mission >= longest && !divides(cycle, *mission);
        if let Some(mission) = device.calendar.mission.filter(is_cut) {
            let whole = (mission / cycle).ceil() * cycle;
            device.rates[Level::Residual] *= mission / whole;
            device.calendar.mission = Some(whole);
        }
    });
    let whole = Group::new(stretched.voting, &stretched.cohorts);
    let most = MOST_LIVES * whole.lives().fold(cycle, f64::max);
    let span = Span::new(&whole, common_period(whole.lives().chain([cycle]), most).unwrap_or(most));
    timeline::check_size(&whole, &[span]).ok()?;
    Some(integrate::over(span, &whole, Models::Both).measure(high_demand))
}

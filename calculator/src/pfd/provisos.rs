//! What a figure rests on, though nobody may have planned it, and what it would be without that.

use itertools::Itertools;

use super::design::{Cohort, Design, Placed};
use super::figures::band;
use super::hardware::Level;
use super::integrate::{self, Models};
use super::model::Model;
use super::timeline::{self, PLANT_LIFE, Span};
use super::timer::{common_period, divides};
use super::{Assessment, Figures, Report};
use crate::digits::scientific;

/// The most that is gained, where no bound is quick to tell.
pub const UNBOUNDED: f64 = f64::INFINITY;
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

/// For each proviso, the most by which the larger PFDavg, or the PFH, could be higher without it.
/// That is quick to tell, and mostly shows that the true gain need not be worked out.
#[derive(Clone, Copy, Debug, Default)]
pub struct MostGains {
    pub cut_short: f64,
    pub staggered_partial_tests: f64,
    pub drift: f64,
}

impl Proviso {
    pub const ALL: [Self; 3] = [Self::CutShort, Self::StaggeredPartialTests, Self::Drift];

    /// A warning, if it gives the `figures` of these groups in series their verdict or their band.
    pub fn warning<'a>(
        self,
        groups: impl Iterator<Item = &'a Report> + Clone,
        figures: &Figures,
        assessment: &Assessment,
    ) -> Option<String> {
        let gaining = groups.filter(|report| self.most_gain(report) > 0.0);
        let most: f64 = gaining.clone().map(|report| self.most_gain(report)).sum();
        self.effect(most, figures, assessment)?;
        let gain = gaining.filter_map(|report| self.gain(report)).sum();
        let effect = self.effect(gain, figures, assessment)?;
        let cause = match self {
            Self::CutShort => "the mission cuts the last interval short: whole intervals give",
            Self::StaggeredPartialTests => {
                "the partial tests are staggered too: on the same days, as partial-together has \
                 them, they give"
            }
            Self::Drift => {
                "the legs' tests drift apart: with all at the longest interval they give"
            }
        };
        Some(format!(
            "{effect} because {cause} {}",
            scientific(figures.measure() + gain)
        ))
    }

    fn effect(self, gain: f64, figures: &Figures, assessment: &Assessment) -> Option<&'static str> {
        let without = figures.measure() + gain;
        if gain <= 0.0 {
            None
        } else if assessment.would_miss(without) {
            Some("the target is met only")
        } else if band(without, figures.high_demand) < figures.sil {
            Some("the band is reached only")
        } else {
            (self == Self::Drift && gain > NOTICED_DRIFT * figures.measure())
                .then_some("the result is this low only")
        }
    }

    fn most_gain(self, report: &Report) -> f64 {
        match self {
            Self::CutShort => report.most_gains.cut_short,
            Self::StaggeredPartialTests => report.most_gains.staggered_partial_tests,
            Self::Drift => report.most_gains.drift,
        }
    }

    /// `None` if that would take too many tests.
    fn gain(self, report: &Report) -> Option<f64> {
        let design = Design::new(report.devices()).ok()?;
        let high_demand = report.figures.high_demand;
        let without = match self {
            Self::CutShort => {
                let part = |cohorts: &[Cohort]| Design {
                    voting: design.voting,
                    cohorts: cohorts.to_vec(),
                };
                design
                    .in_series()
                    .map(|cohorts| with_whole_intervals(&part(cohorts), high_demand))
                    .sum()
            }
            Self::StaggeredPartialTests => {
                let together = design.with(|placed| placed.device.calendar.partial_together = true);
                integrate::measure(&together, high_demand).ok()
            }
            Self::Drift => integrate::measure(&without_drift(&design)?, high_demand).ok(),
        };
        Some(without? - report.figures.measure())
    }
}

pub fn staggers_partial_tests(design: &Design) -> bool {
    let is_staggered = |Placed { phase, device, .. }: &Placed| {
        *phase > 0.0
            && device.calendar.partial_interval.is_some()
            && !device.calendar.partial_together
    };
    design.is_redundant() && design.devices().any(is_staggered)
}

/// Whether the partial tests fall on the same days anyway, as quarterly ones do at a stagger of a year.
pub fn partial_tests_coincide(design: &Design) -> bool {
    design.devices().all(|Placed { phase, device, .. }| {
        let times = [*phase, device.calendar.interval];
        let are_in_step = |every: f64| {
            times
                .iter()
                .all(|time| *time == 0.0 || divides(every, *time))
        };
        device.calendar.partial_interval.is_none_or(are_in_step)
    })
}

pub fn drifts(design: &Design) -> bool {
    without_drift(design).is_some()
}

fn without_drift(design: &Design) -> Option<Design> {
    let interval = |placed: &Placed| placed.device.calendar.interval;
    let drifts = |cohort: &[Placed]| {
        let intervals = cohort
            .iter()
            .map(interval)
            .dedup()
            .sorted_by(f64::total_cmp);
        intervals
            .tuple_windows()
            .any(|(short, long)| !divides(short, long))
    };
    let pool = design
        .cohorts
        .iter()
        .position(|it| !it.iter().map(interval).all_equal() && drifts(it))?;
    let mut changed = design.clone();
    let longest = design.cohorts[pool]
        .iter()
        .map(interval)
        .fold(0.0, f64::max);
    for placed in &mut changed.cohorts[pool] {
        placed.phase *= longest / interval(placed);
        placed.device.calendar.interval = longest;
    }
    Some(changed)
}

/// The most that whole intervals could add to the `measure` of a `group`, which was averaged over
/// so many `hours`.
pub fn most_from_the_cut(group: &Model, hours: f64, measure: f64) -> f64 {
    let periods = group.intervals().chain(group.lives());
    if group.missions.is_empty() || periods.clone().all(|period| divides(period, hours)) {
        return 0.0;
    }
    match periods.filter(|period| *period != hours).all_equal_value() {
        // One more interval adds at most its share to the span, and to the age of each fault in a
        // set.
        Ok(interval) => {
            measure
                * ((1.0 + 1.0 / (hours / interval).floor()).powi(group.degree() as i32 + 1) - 1.0)
        }
        Err(_) => UNBOUNDED,
    }
}

/// The measure of the group that `part` makes, over whole intervals and whole lives.
///
/// Each mission is stretched to the end of its last interval, with residual faults that count as
/// much as before.
fn with_whole_intervals(part: &Design, high_demand: bool) -> Option<f64> {
    let group = Model::new(part.voting, &part.cohorts);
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
    let whole = Model::new(stretched.voting, &stretched.cohorts);
    let most = MOST_LIVES * whole.lives().fold(cycle, f64::max);
    let span = Span::new(
        &whole,
        common_period(whole.lives().chain([cycle]), most).unwrap_or(most),
    );
    timeline::check_size(&whole, &[span]).ok()?;
    Some(integrate::over(span, &whole, Models::Both).measure(high_demand))
}

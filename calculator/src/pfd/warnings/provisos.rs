//! What a figure rests on, though nobody may have planned it, and what it would be without that.

use itertools::Itertools;
use prooftab_coefficients::Voting;

use super::{Effect, Warning};
use crate::pfd::average::integrate::{self, Averages, Models};
use crate::pfd::average::timeline::{self, PLANT_LIFE, Span};
use crate::pfd::figures::band;
use crate::pfd::model::design::{Design, Placed};
use crate::pfd::model::hardware::Level;
use crate::pfd::model::timer::{Timer, common_period, divides, is_a_multiple};
use crate::pfd::model::{Channels, Model};
use crate::pfd::{Assessment, Figures, Report};
use crate::units::OnDetection;

/// The most that is gained, where no bound is quick to tell.
pub const UNBOUNDED: f64 = f64::INFINITY;
/// Drift or pairing that gains more than this gets a warning, whatever the band.
const NOTICED_GAIN: f64 = 0.1;
/// Lives that do not end together sooner are averaged over so many of the longest.
const MOST_LIVES: f64 = 24.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Proviso {
    /// The mission ends part-way through an interval, or through another device's life.
    CutShort,
    /// Staggering also staggers the partial tests.
    StaggeredPartialTests,
    /// Legs with different intervals are tested at ever different times.
    Drift,
    /// Common causes pair the faults of one period by their phases.
    Pairing,
    /// The PFH takes a fully detected failure to trip the process.
    Detection,
}

/// For each proviso, the most by which the larger PFDavg, or the PFH, could be higher without it.
/// That is quick to tell, and mostly shows that the true gain need not be worked out.
#[derive(Clone, Copy, Debug, Default)]
pub struct MostGains {
    pub cut_short: f64,
    pub staggered_partial_tests: f64,
    pub drift: f64,
    pub pairing: f64,
    pub detection: f64,
}

impl Proviso {
    /// Those that each group of a function is warned of too.
    pub const OF_SCHEDULES: [Self; 4] = [
        Self::CutShort,
        Self::StaggeredPartialTests,
        Self::Drift,
        Self::Pairing,
    ];

    /// The [`warning`](Self::warning) of each proviso.
    pub fn warnings<'a>(
        groups: impl Iterator<Item = &'a Report> + Clone,
        figures: &Figures,
        assessment: &Assessment,
    ) -> Vec<String> {
        let all = Self::OF_SCHEDULES.into_iter().chain([Self::Detection]);
        let warnings = all.filter_map(|it| it.warning(groups.clone(), figures, assessment));
        warnings.map(|it| it.to_string()).collect()
    }

    /// A warning, if it gives the `figures` of these groups in series their verdict or their band.
    pub fn warning<'a>(
        self,
        groups: impl Iterator<Item = &'a Report> + Clone,
        figures: &Figures,
        assessment: &Assessment,
    ) -> Option<Warning> {
        let gaining = groups.filter(|report| self.most_gain(report) > 0.0);
        let most: f64 = gaining.clone().map(|report| self.most_gain(report)).sum();
        self.effect(most, figures, assessment)?;
        let gain = gaining.filter_map(|report| self.gain(report)).sum();
        let effect = self.effect(gain, figures, assessment)?;
        let without = figures.measure() + gain;
        Some(Warning::RestsOn {
            proviso: self,
            effect,
            without,
        })
    }

    fn effect(self, gain: f64, figures: &Figures, assessment: &Assessment) -> Option<Effect> {
        let without = figures.measure() + gain;
        if gain <= 0.0 {
            None
        } else if assessment.would_miss(without) {
            Some(Effect::Verdict)
        } else if band(without, figures.high_demand) < figures.sil {
            Some(Effect::Band)
        } else {
            (matches!(self, Self::Drift | Self::Pairing) && gain > NOTICED_GAIN * figures.measure())
                .then_some(Effect::Gain)
        }
    }

    fn most_gain(self, report: &Report) -> f64 {
        match self {
            Self::CutShort => report.most_gains.cut_short,
            Self::StaggeredPartialTests => report.most_gains.staggered_partial_tests,
            Self::Drift => report.most_gains.drift,
            Self::Pairing => report.most_gains.pairing,
            Self::Detection => report.most_gains.detection,
        }
    }

    /// `None` if that would take too many tests.
    fn gain(self, report: &Report) -> Option<f64> {
        let design = Design::new(report.devices()).ok()?;
        let high_demand = report.figures.high_demand;
        let without = match self {
            Self::CutShort => with_whole_intervals(&design, high_demand),
            Self::StaggeredPartialTests => {
                let together = design.with(|placed| placed.device.schedule.partial_together = true);
                integrate::measure(&together, high_demand).ok()
            }
            Self::Drift => integrate::measure(&without_drift(&design)?, high_demand).ok(),
            Self::Pairing => integrate::measure(&design.synchronised(), high_demand).ok(),
            Self::Detection => {
                let repaired = design.with(|Placed { device, .. }| {
                    device.on_detection.get_or_insert(OnDetection::Repair);
                });
                integrate::measure(&repaired, high_demand).ok()
            }
        };
        Some(without? - report.figures.measure())
    }
}

pub fn staggers_partial_tests(design: &Design) -> bool {
    let is_staggered = |Placed { phase, device, .. }: &Placed| {
        *phase > 0.0
            && device.schedule.partial_interval.is_some()
            && !device.schedule.partial_together
    };
    design.is_redundant() && design.devices().any(is_staggered)
}

/// Whether the partial tests fall on the same days anyway, as quarterly ones do at a stagger of a year.
pub fn partial_tests_coincide(design: &Design) -> bool {
    design.devices().all(|Placed { phase, device, .. }| {
        let times = [*phase, device.schedule.interval];
        let are_in_step = |every: f64| times.iter().all(|time| is_a_multiple(*time, every));
        device.schedule.partial_interval.is_none_or(are_in_step)
    })
}

pub fn most_from_drift(design: &Design) -> f64 {
    without_drift(design).map_or(0.0, |_| UNBOUNDED)
}

/// An interval that every leg has cannot drift. If one leg has an interval that another lacks, and
/// neither it nor one of the other's divides the other, this is the design with all such intervals
/// at the longest of them.
fn without_drift(design: &Design) -> Option<Design> {
    let interval = |placed: &Placed| placed.device.schedule.interval;
    if !design.is_redundant() || design.devices().map(interval).all_equal() {
        return None;
    }
    // Each interval, with the set of the legs that have it.
    let mut intervals = design
        .devices()
        .map(|it| (interval(it), 1 << it.channel))
        .collect_vec();
    intervals.sort_by(|(a, _), (b, _)| a.total_cmp(b));
    let merge = |a: (f64, Channels), b: (f64, Channels)| {
        if a.0 == b.0 {
            Ok((a.0, a.1 | b.1))
        } else {
            Err((a, b))
        }
    };
    let is_unshared =
        |(_, legs): &(f64, Channels)| (legs.count_ones() as usize) < design.voting.channels();
    let unshared = intervals
        .into_iter()
        .coalesce(merge)
        .filter(is_unshared)
        .collect_vec();
    let drift = |(at, &(short, short_legs)): (usize, &(f64, Channels))| {
        let mut longer = unshared[at + 1..].iter();
        longer.any(|&(long, long_legs)| short_legs != long_legs && !divides(short, long))
    };
    let (longest, _) = *unshared.last()?;
    let lengthen = |placed: &mut Placed| {
        if unshared.iter().any(|(other, _)| *other == interval(placed)) {
            placed.phase *= longest / interval(placed);
            placed.device.schedule.interval = longest;
        }
    };
    unshared
        .iter()
        .enumerate()
        .any(drift)
        .then(|| design.with(lengthen))
}

/// Where one channel has faults of one period at different phases, nothing says which of them
/// share a cause with which of another channel.
pub fn most_from_pairing(design: &Design) -> f64 {
    let has_beta = |placed: &Placed| placed.device.betas[Level::Proof] > 0.0;
    let may_pair = design.is_redundant()
        && design.devices().count() > design.voting.channels()
        && design.devices().any(|placed| placed.phase > 0.0)
        && design.devices().any(has_beta);
    if !may_pair {
        return 0.0;
    }
    let tested = design
        .devices()
        .cartesian_product([Level::Partial, Level::Proof]);
    let faults = tested.filter(|(placed, level)| placed.device.rates[*level] > 0.0);
    let timers =
        faults.filter_map(|(placed, level)| Some((placed.channel, Timer::of(placed, level)?)));
    let timers = timers.sorted_by(|a, b| a.0.cmp(&b.0).then(a.1.gap().total_cmp(&b.1.gap())));
    let is_unclear = timers
        .tuple_windows()
        .any(|((channel, one), (next, other))| {
            let are_apart = (one.phase() - other.phase()).abs() > 1e-9 * one.gap();
            channel == next && one.gap() == other.gap() && are_apart
        });
    if is_unclear { UNBOUNDED } else { 0.0 }
}

/// The most that whole intervals could add to the `measure` of a `group`, which was averaged over
/// so many `hours`.
pub fn most_from_short_last_interval(group: &Model, hours: f64, measure: f64) -> f64 {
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

/// The measure of a `design` over whole intervals and whole lives.
fn with_whole_intervals(design: &Design, high_demand: bool) -> Option<f64> {
    let of_part = |devices: &Vec<Placed>| over_whole_intervals(design.voting, devices.clone());
    let mut parts: Vec<_> = design.parts.iter().map(of_part).collect::<Option<_>>()?;
    integrate::count_outages_once(design, &mut parts);
    Some(integrate::measure_of_parts(&parts, high_demand))
}

/// Each mission is stretched to the end of its last interval, with residual faults that count as
/// much as before.
fn over_whole_intervals(voting: Voting, mut devices: Vec<Placed>) -> Option<(Model, Averages)> {
    let group = Model::new(voting, &devices);
    let longest = group.longest_interval();
    let cycle = common_period(group.intervals(), PLANT_LIFE).unwrap_or(longest);
    for Placed { device, .. } in &mut devices {
        let is_cut = |mission: &f64| *mission >= longest && !divides(cycle, *mission);
        if let Some(mission) = device.schedule.mission.filter(is_cut) {
            let whole = (mission / cycle).ceil() * cycle;
            device.rates[Level::Residual] *= mission / whole;
            device.schedule.mission = Some(whole);
        }
    }
    let whole = Model::new(voting, &devices);
    let most = MOST_LIVES * whole.lives().fold(cycle, f64::max);
    let length = common_period(whole.lives().chain([cycle]), most).unwrap_or(most);
    let span = Span::new(&whole, length);
    timeline::check_size(&whole, &[span]).ok()?;
    let averages = integrate::over(span, &whole, Models::Both);
    Some((whole, averages))
}

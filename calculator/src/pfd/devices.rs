//! Channels of several devices in series, such as a solenoid, an actuator and a valve.
//!
//! To add the devices' PFDs would leave out one channel's valve failing with another's solenoid.

use itertools::Itertools;

use super::group::Group;
use super::inputs::longest;
use super::{Figures, Inputs, Parts, Report, Route, integrate};
use crate::Result;
use crate::units::{Rate, Rates, tidy};

/// Evaluates channels that hold all of `devices`, which have one voting, and no [`conflicts`].
pub fn evaluate(devices: &[Inputs]) -> Result<Report> {
    match devices {
        [one] => super::evaluate(one),
        [first, ..] if !first.is_redundant() => {
            // Any one fault fails the group, so there is nothing to leave out.
            let reports: Vec<Report> = devices.iter().map(super::evaluate).collect::<Result<_>>()?;
            let mut figures = Figures::in_series(reports.iter().map(|report| &report.figures));
            figures.spurious_trip_rate = super::spurious_trip_rate(devices);
            let mut parts = Parts::default();
            reports.iter().for_each(|report| parts.add(&report.parts, 1.0));
            let route =
                reports.iter().map(|report| report.route).all_equal_value().unwrap_or(Route::Integration);
            Report::new(figures, parts, route, together(devices)?)
        }
        _ => super::of_channels(devices, together(devices)?),
    }
}

/// The larger PFDavg, or the PFH, that `devices` would have in the same channels, whatever their schedules.
pub fn estimate(devices: &[Inputs]) -> Result<f64> {
    Ok(integrate::averages(&Group::of_devices(devices)?)?.measure(devices[0].high_demand))
}

/// The larger PFDavg, or the PFH, that `devices` would have if their last interval were whole, unless it is.
pub fn with_whole_intervals(devices: &[Inputs]) -> Option<f64> {
    let first = devices.first()?;
    let groups: Vec<_> = Group::in_series(devices).collect::<Result<_>>().ok()?;
    let whole = |group: &Group| {
        Some(integrate::averages(&group.with_whole_intervals()).ok()?.measure(first.high_demand))
    };
    groups.iter().any(|group| group.ratio().fract() > 0.0).then(|| groups.iter().map(whole).sum())?
}

/// Each of the `devices` of redundant channels whose schedule differs from an earlier one's: the input, and both their places.
pub fn conflicts(devices: &[Inputs]) -> Vec<(&'static str, [usize; 2])> {
    type Schedule = fn(&Inputs) -> Option<Vec<f64>>;
    let schedules: [(&str, Schedule); 6] = [
        ("interval", |it| Some(vec![it.interval.get()])),
        ("phases", |it| (!it.phases.is_empty()).then(|| it.test_times())),
        ("staggered", |it| Some(it.test_times())),
        ("follow-up", |it| Some(vec![it.follow_up.into()])),
        ("partial-interval", |it| Some(vec![it.partial_interval?.get()])),
        ("mission", |it| Some(vec![it.mission?.get()])),
    ];
    let mut found = Vec::new();
    for (input, times) in schedules.into_iter().filter(|_| devices.len() > 1 && devices[0].is_redundant()) {
        let mut given = devices.iter().enumerate().filter_map(|(at, device)| Some((at, times(device)?)));
        let Some((first, wanted)) = given.next() else { continue };
        let differs = |times: &[f64]| times.iter().zip(&wanted).any(|(a, b)| (a - b).abs() > 1e-9 * b);
        found.extend(given.filter(|(_, times)| differs(times)).map(|(other, _)| (input, [first, other])));
    }
    found.into_iter().unique_by(|(_, [_, other])| *other).collect()
}

/// The sums of their rates, their longest times, and those shares that all have alike.
fn together(devices: &[Inputs]) -> Result<Inputs> {
    let sum = |rates: &mut dyn Iterator<Item = f64>| {
        rates.reduce(|a, b| a + b).map(|sum| Rate::new(tidy(sum))).transpose()
    };
    let longest = |time| longest(devices, time);
    let lists = devices.iter().map(Inputs::rates).collect_vec();
    let channels = 0..lists.iter().map(Vec::len).max().unwrap_or(0);
    let rates = channels.flat_map(|i| sum(&mut lists.iter().map(|rates| rates[i % rates.len()])).transpose());
    let mut inputs = Inputs {
        lambda_du: vec![Rates(rates.collect::<Result<_>>()?)],
        lambda_dd: sum(&mut devices.iter().filter_map(|it| it.lambda_dd).map(Rate::get))?,
        lambda_s: sum(&mut devices.iter().filter_map(|it| it.lambda_s).map(Rate::get))?,
        interval: longest(|it| Some(it.interval)).unwrap_or_default(),
        mttr: longest(|it| it.mttr),
        mission: longest(|it| it.mission),
        partial_interval: longest(|it| it.partial_interval),
        ..devices[0].clone()
    };
    for it in devices {
        let shares = [
            &mut inputs.beta,
            &mut inputs.beta_d,
            &mut inputs.beta_r,
            &mut inputs.coverage,
            &mut inputs.partial_coverage,
        ];
        for (share, other) in
            shares.into_iter().zip([it.beta, it.beta_d, it.beta_r, it.coverage, it.partial_coverage])
        {
            share.take_if(|share| Some(*share) != other);
        }
    }
    Ok(inputs)
}

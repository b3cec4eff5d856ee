//! The devices of a group as one set of inputs, for its record. Nothing is computed from it.

use std::sync::Arc;

use itertools::Itertools;

use super::{Inputs, Qualification};
use crate::Result;
use crate::base::digits::tidy;
use crate::pfd::model::legs::Legs;
use crate::units::{Rate, Rates, Time};

/// The sums of their rates, their longest times, and whatever else all have alike.
pub fn of(devices: &[Arc<Inputs>]) -> Result<Inputs> {
    let longest = |time: fn(&Inputs) -> Option<Time>| {
        devices
            .iter()
            .filter_map(|device| time(device))
            .max_by(|a, b| a.get().total_cmp(&b.get()))
    };
    Ok(Inputs {
        lambda_du: vec![Rates(by_channel(devices, |device, channel| {
            Some(device.rate(channel))
        })?)],
        lambda_dd: of_the_worst_channel(devices, |device| device.lambda_dd)?,
        lambda_s: of_the_worst_channel(devices, |device| device.lambda_s)?,
        interval: longest(|it| Some(it.interval)).unwrap_or_default(),
        mttr: longest(|it| it.mttr),
        mrt: longest(|it| it.mrt),
        mission: longest(|it| it.mission),
        partial_interval: longest(|it| it.partial_interval),
        test_duration: longest(|it| it.test_duration),
        beta: alike(devices, |it| it.beta),
        beta_d: alike(devices, |it| it.beta_d),
        beta_r: alike(devices, |it| it.beta_r),
        coverage: alike(devices, |it| it.coverage),
        partial_coverage: alike(devices, |it| it.partial_coverage),
        inner_voting: alike(devices, |it| it.inner_voting),
        inner_beta: alike(devices, |it| it.inner_beta),
        on_detection: alike(devices, |it| it.on_detection),
        staggered: devices.iter().all(|it| it.staggered),
        follow_up: devices.iter().all(|it| it.follow_up),
        partial_together: devices.iter().any(|it| it.partial_together),
        qualification: Qualification::default(),
        leg: None,
        ..Inputs::clone(&devices[0])
    })
}

fn alike<T: PartialEq>(devices: &[Arc<Inputs>], value: fn(&Inputs) -> Option<T>) -> Option<T> {
    devices
        .iter()
        .map(|device| value(device))
        .all_equal_value()
        .ok()?
}

/// The sum of a `rate` in each channel that has one, or just once if no device tells the channels
/// apart.
fn by_channel(
    devices: &[Arc<Inputs>],
    rate: impl Fn(&Inputs, usize) -> Option<f64>,
) -> Result<Vec<Rate>> {
    let legs = Legs::new(devices)?;
    let differ = devices
        .iter()
        .any(|device| device.leg.is_some() || device.rates().count() > 1);
    let channels = if differ {
        devices[0].voting.channels()
    } else {
        1
    };
    let sum = |channel: usize| {
        let within = devices
            .iter()
            .filter(|device| legs.channel_of(device).is_none_or(|leg| leg == channel));
        within
            .filter_map(|device| rate(device, channel))
            .reduce(|a, b| a + b)
    };
    (0..channels)
        .filter_map(sum)
        .map(|sum| Rate::new(tidy(sum)))
        .collect()
}

fn of_the_worst_channel(
    devices: &[Arc<Inputs>],
    rate: fn(&Inputs) -> Option<Rate>,
) -> Result<Option<Rate>> {
    let sums = by_channel(devices, |device, _| rate(device).map(Rate::get))?;
    Ok(sums.into_iter().max_by(|a, b| a.get().total_cmp(&b.get())))
}

//! The first-order PFDavg of identical channels from `prooftab-coefficients`, with no integration.

use itertools::Itertools;
use prooftab_coefficients::{Group, Tests, Voting};

use crate::pfd::Parts;
use crate::pfd::model::design::Placed;
use crate::pfd::model::detection::Detection;
use crate::pfd::model::hardware::Level;
use crate::pfd::model::timer::divides;

/// The parts of the PFDavg of a `row`, or `None` where the tables do not apply.
pub fn parts(voting: Voting, row: &[Placed]) -> Option<Parts> {
    let device = &row[0].device;
    let schedule = device.schedule;
    let has_one_repair_time =
        device.repair_times[Level::Proof] == device.repair_times[Level::Detected];
    let is_plain =
        device.inner.is_none() && schedule.test_duration == 0.0 && !schedule.partial_together;
    let is_one_row = row.iter().map(|it| it.channel).eq(0..voting.channels())
        && row.iter().map(|it| &it.device).all_equal();
    if !(is_one_row && is_plain && has_one_repair_time && Detection::of(row).counts_in_pfd) {
        return None;
    }
    let tests = tests(row)?;
    let rate = device.rates.undetected();
    let share = |found: f64| if rate > 0.0 { found / rate } else { 1.0 };
    let tested_every = |interval: f64| {
        Group::new(voting, rate, interval)
            .beta(device.betas[Level::Proof])
            .beta_d(device.betas[Level::Detected])
            .lambda_dd(device.rates[Level::Detected])
            .mttr(device.repair_times[Level::Detected])
            .tests(tests)
    };
    let mission = schedule.mission.unwrap_or(schedule.interval);
    let is_whole = divides(schedule.interval, mission);
    let repeats = device.rates[Level::Residual] == 0.0 && is_whole;
    match schedule
        .partial_interval
        .filter(|_| device.rates[Level::Partial] > 0.0)
    {
        None => {
            let group = tested_every(schedule.interval)
                .beta_r(device.betas[Level::Residual])
                .coverage(share(device.rates[Level::Proof]))
                .mission(if repeats { schedule.interval } else { mission });
            group.pfd().map(Parts::from_tables)
        }
        // The stroke is the test, and the proof test the replacement. Staggered, this is too low.
        Some(stroke) if repeats && tests == Tests::Synchronised => {
            let group = tested_every(stroke)
                .coverage(share(device.rates[Level::Partial]))
                .mission(schedule.interval);
            let parts = Parts::from_tables(group.pfd()?);
            // What a stroke misses is still found by a test.
            Some(Parts {
                independent: parts.independent + parts.residual,
                residual: 0.0,
                ..parts
            })
        }
        Some(_) => None,
    }
}

/// `None` for any schedule that the tables do not have.
fn tests(row: &[Placed]) -> Option<Tests> {
    let is_even = |it: &Placed| {
        it.phase == it.device.schedule.interval * it.channel as f64 / row.len() as f64
    };
    if row.iter().all(|placed| placed.phase == 0.0) {
        Some(Tests::Synchronised)
    } else if !row.iter().all(is_even) {
        None
    } else if row[0].device.follow_up {
        Some(Tests::StaggeredWithFollowUp)
    } else {
        Some(Tests::Staggered)
    }
}

impl Parts {
    fn from_tables(pfd: prooftab_coefficients::Pfd) -> Self {
        Self {
            independent: pfd.independent(),
            residual: pfd.residual(),
            repair: pfd.repair(),
            common_cause: pfd.common_cause(),
            testing: 0.0,
        }
    }
}

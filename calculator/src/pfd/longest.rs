//! The longest proof-test interval that meets a target.
//!
//! With partial tests or a mission the PFD need not rise steadily with the interval. So the search
//! halves the interval until it passes, scans back from the last failure, and bisects the last step.

use super::assessment::is_below;
use super::{Inputs, Report, devices, evaluate};
use crate::digits::given;
use crate::units::{Share, Time, YEAR};
use crate::{Error, Result};

/// Where the search stops without a mission, in hours.
const LIMIT: f64 = 30.0 * YEAR;
const SCANNED: u32 = 64;

/// The group at the longest whole number of hours that meets its target. The `inputs`' own interval
/// is not used. If none meets it, this is the group at the shortest that was tried, and a warning says why.
///
/// # Errors
/// If there is no target, and as [`evaluate`].
pub fn longest_interval(inputs: &Inputs) -> Result<Report> {
    let target =
        inputs.target.ok_or_else(|| Error::about("target", "give the target that the interval must meet"))?;
    let limit = target.limit(inputs.high_demand)?;
    let every = |hours: f64| Time::new(hours).map(|interval| Inputs { interval, ..inputs.clone() });
    let meets = |hours: f64| Ok(is_below(devices::estimate(&[every(hours)?])?, limit));

    let most = inputs.mission.map_or(LIMIT, Time::get).clamp(1.0, 1e15).floor();
    let after_the_phases = inputs.phases.iter().map(|phase| phase.hours(0.0).floor() + 1.0);
    let least =
        after_the_phases.chain(inputs.partial_interval.map(|time| time.get().ceil())).fold(1.0, f64::max);
    let (mut short, mut long, mut is_met) = (most, most, meets(most)?);
    while !is_met && short > least {
        let shorter = (short / 2.0).floor().max(least);
        // Past the limit on the number of tests, no schedule is of any use.
        let Ok::<_, Error>(passes) = meets(shorter) else { break };
        (short, long, is_met) = (shorter, short, passes);
    }
    if !is_met {
        let mut report = evaluate(&every(short)?)?;
        let (short, obstacle) = (given(short), obstacle(every(short)?)?);
        report.figures.warnings.push(format!("no interval from {short} h up meets the target: {obstacle}"));
        return Ok(report);
    }
    // From one doubling further, as the failure at `long` may be a ripple.
    long = (2.0 * long).min(most);
    let step = ((long - short) / f64::from(SCANNED)).ceil();
    while long - step > short && !meets(long - step)? {
        long -= step;
    }
    short = short.max(long - step);
    while long - short > 1.0 {
        let middle = ((short + long) / 2.0).floor();
        *if meets(middle)? { &mut short } else { &mut long } = middle;
    }
    let report = evaluate(&every(short)?)?;
    Ok(Report { longest_interval: Some(short as u64), longest_interval_capped: short == most, ..report })
}

/// Names the first part that makes up a good share of the result.
fn obstacle(inputs: Inputs) -> Result<String> {
    let beta = Some(Share::default());
    let without = [
        (
            "the residual faults, which only replacement finds, stand",
            Inputs { coverage: None, ..inputs.clone() },
        ),
        ("the time to repair stands", Inputs { mttr: Some(Time::default()), ..inputs.clone() }),
        ("the common cause stands", Inputs { beta, beta_d: beta, beta_r: beta, ..inputs.clone() }),
    ];
    let whole = devices::estimate(&[inputs])?;
    for (part, inputs) in without {
        if devices::estimate(&[inputs])? < 0.6 * whole {
            return Ok(format!("{part} in the way"));
        }
    }
    Ok("the channels' own undetected rate stands in the way".to_owned())
}

//! Four channels and more, for fast repair. With Λ the rate's integral over the last repair time:
//!
//! ```text
//! hazard(t) = N(N − 1) · λ(t) · Λ^(N−2) / ((1 + Λ)^N · (1 + 2Λ/(N − 1)))
//! ```
//!
//! A channel is down a share Λ/(1 + Λ) of the time, so all but the last factor is the steady
//! frequency of failures. That factor allows for their coming in clusters.

use itertools::Itertools;

use super::System;
use super::kind::Unmeasured;
use super::life::Life;

/// The largest λτ at which the formula was measured.
pub const MEASURED_LOAD: f64 = 0.3;
/// The same for the share of its peak by which the rate changes in one repair time.
pub const MEASURED_STEEPNESS: f64 = 0.25;
/// Past this error the measurements end.
const LARGEST_ERROR: f64 = 0.15;

/// The formula, for `load` = Λ.
pub fn hazard(channels: usize, rate: f64, load: f64) -> f64 {
    let n = channels as f64;
    let down = (load / (1.0 + load)).powi(channels as i32 - 2);
    n * (n - 1.0) * rate * down / ((1.0 + load).powi(2) * (1.0 + 2.0 * load / (n - 1.0)))
}

/// The exact hazard of a new system before its first repairs end, when channels only fail.
pub fn first_hazard(channels: usize, rate: f64, exposure: f64) -> f64 {
    2.0 * rate / survivors(channels, exposure)
}

/// The exact chance that a new system has failed by then.
pub fn first_unreliability(channels: usize, exposure: f64) -> f64 {
    let down = -(-exposure).exp_m1();
    down.powi(channels as i32 - 1) * (down + channels as f64 * (1.0 - down))
}

/// The chance of having survived, over that of having just two channels left.
fn survivors(channels: usize, exposure: f64) -> f64 {
    let odds = exposure.exp_m1();
    (1..channels - 1).fold(1.0, |sum, down| {
        1.0 + sum * down as f64 / ((channels - down + 1) as f64 * odds)
    })
}

/// The highest hazard at a constant rate. A new system overshoots just before its first repairs
/// end.
pub fn peak_hazard(channels: usize, rate: f64, repair_time: f64) -> f64 {
    hazard(channels, rate, rate * repair_time).max(first_hazard(channels, rate, rate * repair_time))
}

/// The life without a common cause. A new system is taken as already running, which is the safe
/// side.
pub fn life(system: &System) -> Life {
    let channels = system.channels;
    let own = system.own();
    let repair_time = system.repair_time;
    let corners = system
        .curve
        .times()
        .merge(system.curve.times().map(|time| time + repair_time));
    // One more, where the hazard is level to the last bit.
    let level = 2.0 * (system.curve.end().0 + repair_time);
    let hazard = move |time| hazard(channels, own.rate(time), own.recent(time, repair_time));
    Life::new(hazard, (channels + 4).min(36), corners.chain([level]))
}

/// Past this, the formula's hazard falls as repair gets slower.
pub fn has_meaning(system: &System) -> bool {
    2.0 * system.own().peak() * system.repair_time < system.channels as f64 - 1.0
}

/// A bound on the formula's relative error, as the tests measure it, or why none is known.
pub fn error(system: &System) -> Result<f64, Unmeasured> {
    let n = system.channels as f64;
    let own = system.own();
    let load = own.peak() * system.repair_time;
    let steepness = own.steepness() * system.repair_time;
    let level = match (load <= 0.1 * (1.0 + 1e-12), system.channels) {
        (true, ..=12) => 0.003,
        (true, _) => 0.01,
        (false, 4) => 0.06,
        (false, _) => 0.02,
    };
    let error = level + n * load * steepness;
    if load > MEASURED_LOAD * (1.0 + 1e-12) {
        Err(Unmeasured::Load(load))
    } else if steepness > MEASURED_STEEPNESS * (1.0 + 1e-12) {
        Err(Unmeasured::Steepness)
    } else if error > LARGEST_ERROR {
        Err(Unmeasured::Channels)
    } else {
        Ok(error)
    }
}

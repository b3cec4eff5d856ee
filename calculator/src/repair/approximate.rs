//! Any number of channels, for fast repair: eqs. 39 to 41 of Dwyer, Goodall and Dixon.

use super::System;
use super::life::Life;
use crate::digits::rounded;

/// The largest N·λ·τ at which they were measured to be good: within 5%, and on the safe side.
pub const MEASURED_LOAD: f64 = 0.3;
/// The same for N times the share of its peak by which the rate changes in one repair time.
pub const MEASURED_STEEPNESS: f64 = 0.5;

/// Eq. 40, which has no meaning once it falls to 0.
pub fn hazard(channels: usize, rate: f64, repair_time: f64) -> f64 {
    let (n, load) = (channels as f64, rate * repair_time);
    let correction = (1.0 - 2.0 * load / (n - 1.0)).max(0.0) / (1.0 + n * load);
    n * (n - 1.0) * rate * load.powi(channels as i32 - 2) * correction
}

/// The highest hazard. A new system overshoots eq. 40 by up to a tenth, just before its first
/// repairs end. Until then channels only fail, so the hazard there is exact.
pub fn peak_hazard(channels: usize, rate: f64, repair_time: f64) -> f64 {
    let odds = (rate * repair_time).exp_m1();
    // The chance of having survived, over that of having just two channels left.
    let survived = (1..channels - 1)
        .fold(1.0, |sum, down| 1.0 + sum * down as f64 / ((channels - down + 1) as f64 * odds));
    hazard(channels, rate, repair_time).max(2.0 * rate / survived)
}

/// Eq. 41.
pub fn mttff(channels: usize, rate: f64, repair_time: f64) -> f64 {
    let (n, load) = (channels as f64, rate * repair_time);
    let pairs = n * (n - 1.0);
    (1.0 + (pairs + 2.0) / (n - 1.0) * load) / (pairs * load.powi(channels as i32 - 2)) / rate
}

/// The life whose hazard at each time is `hazard(channels, rate then, repair time)`. With
/// [`hazard`] it is eq. 39.
pub fn life(system: &System, hazard: fn(usize, f64, f64) -> f64) -> Life {
    let System { channels, curve, repair_time } = system.clone();
    Life::new(
        move |time| hazard(channels, curve.rate(time), repair_time),
        channels / 2 + 8,
        system.curve.times(),
    )
}

pub fn has_meaning(system: &System) -> bool {
    2.0 * system.curve.peak() * system.repair_time < system.channels as f64 - 1.0
}

/// Why the approximation is not to be trusted for `system`, if it is not.
pub fn doubt(system: &System) -> Option<String> {
    let scale = system.channels as f64 * system.repair_time;
    let (load, steepness) = (scale * system.curve.peak(), scale * system.curve.steepness());
    let reason = if load > MEASURED_LOAD * (1.0 + 1e-12) {
        format!("channels x rate x repair time reaches {}, above {MEASURED_LOAD}", rounded(load))
    } else if steepness > MEASURED_STEEPNESS {
        format!(
            "the rate changes by more than {}% of its peak in one repair time",
            rounded(100.0 * MEASURED_STEEPNESS / system.channels as f64)
        )
    } else {
        return None;
    };
    Some(format!("the approximation is outside its measured range, as {reason}: trust --simulate over it"))
}

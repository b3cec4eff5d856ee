//! Eqs. 39 to 41 of Dwyer, Goodall and Dixon, which stand beside the answer. They take the rate of
//! the moment for that of the last repair time, so on a falling rate their hazard is too low.

use serde::Serialize;

use super::System;
use super::life::Life;
use crate::units::Time;

/// What the paper's approximation gives.
#[derive(Clone, Debug, Serialize)]
pub struct Paper {
    pub mttff: f64,
    pub unreliability: Vec<f64>,
    pub hazard: Vec<f64>,
}

impl Paper {
    pub fn new(system: &System, at: &[Time]) -> Self {
        let life = life(system);
        let n = system.channels as f64;
        let repair_time = system.repair_time;
        let eq_41 = |rate: f64| {
            let pairs = n * (n - 1.0);
            let load = rate * repair_time;
            (1.0 + (pairs + 2.0) / (n - 1.0) * load)
                / (pairs * load.powi(system.channels as i32 - 2))
                / rate
        };
        let rate = system
            .curve
            .as_constant()
            .filter(|_| !system.has_common_cause());
        Self {
            mttff: rate.map_or_else(|| life.mean(), eq_41),
            unreliability: at
                .iter()
                .map(|time| life.unreliability(time.get()))
                .collect(),
            hazard: at.iter().map(|time| life.hazard(time.get())).collect(),
        }
    }
}

/// Eq. 39, from the hazard of eq. 40.
pub fn life(system: &System) -> Life {
    let eq_40 = |channels: usize, rate: f64, repair_time: f64| {
        let n = channels as f64;
        let load = rate * repair_time;
        let correction = (1.0 - 2.0 * load / (n - 1.0)).max(0.0) / (1.0 + n * load);
        n * (n - 1.0) * rate * load.powi(channels as i32 - 2) * correction
    };
    life_by_rate(system, eq_40)
}

/// The life whose own hazard at each time is `hazard(channels, own rate then, repair time)`.
pub fn life_by_rate(system: &System, hazard: fn(usize, f64, f64) -> f64) -> Life {
    let channels = system.channels;
    let own = system.own();
    let repair_time = system.repair_time;
    let own = move |time| hazard(channels, own.rate(time), repair_time);
    Life::new(own, channels / 2 + 8, system.curve.times()).with_common_cause(system.common())
}

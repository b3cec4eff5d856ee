//! The channels of an assembly at one time. Until the next test, every age grows steadily.
//!
//! ```text
//! proof age    = (t − shift) mod T       channel i is shifted by iT/N if tests are staggered
//! partial age  = proof age mod P
//! residual age = t mod the mission
//! ```

use super::inputs::GroupInputs;
use super::numbers::{max, min, or, Row};
use super::Tests;

/// Two times count as the same if they differ by less than this share of the span. That is hundreds
/// of roundings, and at most 1e-8 of the time between two tests of one device.
pub const ROUNDING: f64 = 1e-13;

/// Sums of rate times age, over the devices that have been added.
pub struct Moment {
    /// Each channel's own faults that a partial test or a proof test finds.
    pub tested: Row,
    /// A channel's own residual faults. They are the same in every channel.
    pub residual: f64,
    /// The undetected common causes.
    pub common: f64,
    /// The hours until the next test or replacement.
    pub wait: f64,
}

/// One kind of test, or replacement, as seen from one time.
#[derive(Clone, Copy)]
struct Clock {
    age: f64,
    wait: f64,
}

impl Clock {
    /// For an event at each multiple of `period`. The last one before `time + ahead` has happened,
    /// so a small `ahead` decides an event at `time` itself, however that was rounded.
    /// `time + ahead` must be above −2 periods.
    const fn new(time: f64, period: f64, ahead: f64) -> Self {
        let events = ((time + ahead) / period + 2.0) as i64 as f64 - 2.0;
        let age = time - events * period;
        Self {
            age,
            wait: period - age,
        }
    }
}

impl Moment {
    pub const EMPTY: Self = Self {
        tested: Row::ZEROS,
        residual: 0.0,
        common: 0.0,
        wait: f64::MAX,
    };

    /// Adds a `device` at this `time`. With `ahead` above 0 a test at that time has happened, and
    /// with `ahead` below 0 it has not.
    pub const fn add(&mut self, device: &GroupInputs, time: f64, ahead: f64) {
        let (own, common) = device.rates();
        let channels = device.voting.channels();
        // A common cause lasts until M channels are tested, or with follow-up until one is.
        let (step, last_needed) = match device.tests {
            Tests::Synchronised => (0.0, 0),
            Tests::Staggered => (
                device.interval / channels as f64,
                device.voting.required() - 1,
            ),
            Tests::StaggeredWithFollowUp => (device.interval / channels as f64, 0),
        };
        let partial_interval = or(device.partial_interval, device.interval);
        let mut proof_ages = Row::ZEROS;
        let mut partial_ages = Row::ZEROS;
        let mut channel = 0;
        while channel < channels {
            let proof = Clock::new(time - step * channel as f64, device.interval, ahead);
            // Rounding must not put a partial test before the proof test that it counts from.
            let partial = Clock::new(proof.age, partial_interval, max(ahead, -proof.age));
            let proof_age = max(proof.age, 0.0);
            let partial_age = max(partial.age, 0.0);
            self.tested
                .add(channel, own.proof * proof_age + own.partial * partial_age);
            proof_ages.insert(proof_age, channel);
            partial_ages.insert(partial_age, channel);
            self.wait = min(self.wait, min(proof.wait, partial.wait));
            channel += 1;
        }
        self.common += common.proof * proof_ages.get(last_needed);
        self.common += common.partial * partial_ages.get(last_needed);
        if let Some(mission) = device.mission {
            let life = Clock::new(time, mission, ahead);
            self.residual += own.residual * max(life.age, 0.0);
            self.common += common.residual * max(life.age, 0.0);
            self.wait = min(self.wait, life.wait);
        }
    }
}

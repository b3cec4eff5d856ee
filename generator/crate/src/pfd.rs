//! The result for a group or an assembly, by either route, and the SIL bands.

use super::doubt::{Doubt, Doubts};
use super::error::{GroupError, TOO_LARGE};
use super::numbers::or;
use super::{trips, Group};

/// A first-order PFDavg, what it is made of, and the rates that go with it.
///
/// ```
/// use prooftab_coefficients::{sil, Doubt, Group, Voting, DAY, FIT};
///
/// let weekly = Group::new(Voting::new(1, 1).unwrap(), 2000.0 * FIT, 7.0 * DAY);
/// let pfd = weekly.evaluate()?;
/// assert_eq!(sil(pfd.total()), 3);
/// assert_eq!(pfd.doubt(), Some(Doubt::ShortInterval.message()));
///
/// // The interval really is 168 hours, so accept that one doubt.
/// let pfd = weekly.accept(Doubt::ShortInterval).evaluate()?;
/// assert_eq!(pfd.doubt(), None);
/// assert!(pfd.has(Doubt::ShortInterval));
/// # Ok::<(), prooftab_coefficients::GroupError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Pfd {
    figures: Figures,
    spurious_trip_rate: Option<f64>,
    doubts: Doubts,
    accepted: Doubts,
}

impl Pfd {
    /// The PFDavg: the sum of the four parts.
    pub const fn total(&self) -> f64 {
        self.figures.total()
    }

    /// The part from channels' own faults that tests find.
    pub const fn independent(&self) -> f64 {
        self.figures.independent
    }

    /// The part with a residual fault, and no channel in repair.
    pub const fn residual(&self) -> f64 {
        self.figures.residual
    }

    /// The part with a channel in repair.
    pub const fn repair(&self) -> f64 {
        self.figures.repair
    }

    /// The part from common causes of every kind.
    pub const fn common_cause(&self) -> f64 {
        self.figures.common_cause
    }

    /// The group's dangerous failures per hour, detected ones included. So it is not the [`pfh`](Self::pfh).
    pub const fn failure_rate(&self) -> f64 {
        self.figures.failure_rate
    }

    /// The measure for high demand: that rate without the fully detected failures,
    /// which are taken to trip the process. For 1oo1 it is `lambda_du`.
    pub const fn pfh(&self) -> f64 {
        self.figures.pfh
    }

    /// The trips per hour that safe faults cause. It is `None` unless every device has a
    /// [safe rate](Group::lambda_s). If detected failures trip the process too, add the
    /// [`failure_rate`](Self::failure_rate) less the [`pfh`](Self::pfh).
    pub const fn spurious_trip_rate(&self) -> Option<f64> {
        self.spurious_trip_rate
    }

    /// A reason to distrust these figures: the message of the first [`Doubt`] that applies, and was
    /// not [accepted](Group::accept).
    pub const fn doubt(&self) -> Option<&'static str> {
        match self.doubts.first_but(self.accepted) {
            Some(doubt) => Some(doubt.message()),
            None => None,
        }
    }

    /// Whether this `doubt` applies, even if it was accepted.
    pub const fn has(&self, doubt: Doubt) -> bool {
        self.doubts.has(doubt)
    }

    /// The result for the `devices` that have these `figures`.
    #[inline]
    pub(super) const fn new(figures: Figures, devices: &[Group]) -> Result<Self, GroupError> {
        let spurious_trip_rate = trips::rate(devices);
        if !(figures.total() + figures.failure_rate + or(spurious_trip_rate, 0.0)).is_finite() {
            return Err(TOO_LARGE);
        }
        let mut doubts = Doubts::NONE.with(Doubt::NotAProbability, figures.total() > 1.0);
        let mut accepted = Doubts::ALL;
        let mut per_interval = 0.0;
        let mut per_mission = 0.0;
        let mut rest = devices;
        while let [device, others @ ..] = rest {
            let inputs = &device.inputs;
            let rate = inputs.lambda_du;
            per_interval += rate * inputs.interval;
            per_mission += rate * (1.0 - inputs.coverage) * or(inputs.mission, 0.0);
            let shortest = or(inputs.partial_interval, inputs.interval);
            doubts = doubts.with(
                Doubt::ShortInterval,
                inputs.interval < 400.0 || shortest < 72.0,
            );
            doubts = doubts.with(Doubt::LowRate, rate > 0.0 && rate < 1e-13);
            accepted = accepted.shared_with(device.accepted);
            rest = others;
        }
        doubts = doubts.with(Doubt::LongInterval, per_interval > 0.1);
        doubts = doubts.with(Doubt::LongMission, per_mission > 0.1);
        Ok(Self {
            figures,
            spurious_trip_rate,
            doubts,
            accepted,
        })
    }

    /// The one place that can panic.
    #[inline]
    #[track_caller]
    pub(super) const fn required(result: Result<Self, GroupError>) -> Self {
        let reason = match result {
            Ok(pfd) => match pfd.doubt() {
                None => return pfd,
                Some(doubt) => doubt,
            },
            Err(error) => error.message(),
        };
        panic!("{}", reason)
    }
}

/// What each route computes. The methods of [`Pfd`] describe them.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Figures {
    pub independent: f64,
    pub residual: f64,
    pub repair: f64,
    pub common_cause: f64,
    pub failure_rate: f64,
    pub pfh: f64,
}

impl Figures {
    pub const ZERO: Self = Self {
        independent: 0.0,
        residual: 0.0,
        repair: 0.0,
        common_cause: 0.0,
        failure_rate: 0.0,
        pfh: 0.0,
    };

    pub const fn total(&self) -> f64 {
        self.independent + self.residual + self.repair + self.common_cause
    }

    pub const fn add(&mut self, other: &Self) {
        self.independent += other.independent;
        self.residual += other.residual;
        self.repair += other.repair;
        self.common_cause += other.common_cause;
        self.failure_rate += other.failure_rate;
        self.pfh += other.pfh;
    }
}

/// The low-demand band of a PFDavg: 0 from 0.1 up, 1 from 0.01, and so on to 4 below 1e-4.
///
/// What only rounding noise puts below an edge counts as on it. NaN and negative numbers give 0.
/// A SIL claim also needs hardware fault tolerance and systematic capability.
pub const fn sil(pfd: f64) -> u8 {
    match pfd * (1.0 + 1e-11) {
        0.0..1e-4 => 4,
        1e-4..1e-3 => 3,
        1e-3..1e-2 => 2,
        1e-2..1e-1 => 1,
        _ => 0,
    }
}

/// The high-demand band of a PFH: 0 from 1e-5 up, 1 from 1e-6, and so on to 4 below 1e-8.
///
/// Otherwise it is as [`sil`].
pub const fn sil_high_demand(pfh: f64) -> u8 {
    sil(1e4 * pfh)
}

//! A voted group as its author describes it.

use core::slice::from_ref;

use super::doubt::{Doubt, Doubts};
use super::error::{GroupError, PAST_THE_TABLES};
use super::{from_tables, Assembly, GroupInputs, Pfd, Tests, Voting};

/// Identical channels under one voting, with one device in each channel. For several devices in
/// each channel, put one `Group` for each device in an [`Assembly`].
///
/// Times are in hours, rates per hour, and shares from 0 to 1. Call [`require`](Self::require) in a
/// `const`, and [`evaluate`](Self::evaluate) at run time.
///
/// ```
/// use prooftab_coefficients::{Group, Voting, FIT, MONTH, YEAR};
///
/// // One of two valves must close. A partial stroke every quarter finds 60% of their faults.
/// let valves = Group::new(Voting::new(1, 2).unwrap(), 2000.0 * FIT, 2.0 * YEAR)
///     .beta(0.1)
///     .partial_test(3.0 * MONTH, 0.6);
/// let pfd = valves.evaluate()?;
/// assert_eq!(format!("{:.2e}", pfd.total()), "9.03e-4");
///
/// // An error names its input.
/// let error = valves.coverage(0.9).evaluate().unwrap_err();
/// assert_eq!(error.input(), Some("mission"));
/// # Ok::<(), prooftab_coefficients::GroupError>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq)]
#[must_use]
pub struct Group {
    pub(super) inputs: GroupInputs,
    pub(super) accepted: Doubts,
}

impl Group {
    /// Channels that each fail undetected at the rate `lambda_du`, and are tested every `interval`.
    pub const fn new(voting: Voting, lambda_du: f64, interval: f64) -> Self {
        let inputs = GroupInputs {
            voting,
            lambda_du,
            interval,
            beta: None,
            beta_d: None,
            beta_r: None,
            coverage: 1.0,
            mission: None,
            lambda_dd: 0.0,
            mttr: None,
            tests: Tests::Synchronised,
            partial_interval: None,
            partial_coverage: None,
            lambda_s: None,
        };
        Self {
            inputs,
            accepted: Doubts::NONE,
        }
    }

    /// Replaces the voting.
    pub const fn voting(mut self, voting: Voting) -> Self {
        self.inputs.voting = voting;
        self
    }

    /// Replaces each channel's rate of dangerous undetected faults.
    pub const fn lambda_du(mut self, rate: f64) -> Self {
        self.inputs.lambda_du = rate;
        self
    }

    /// Replaces the time between proof tests.
    pub const fn interval(mut self, hours: f64) -> Self {
        self.inputs.interval = hours;
        self
    }

    /// The share of the tested faults that affect all channels at once. It is required when M < N.
    /// When M = N all three βs count as 0, which is the safe side.
    pub const fn beta(mut self, share: f64) -> Self {
        self.inputs.beta = Some(share);
        self
    }

    /// The same for detected faults. Without it, they follow [`beta`](Self::beta).
    pub const fn beta_d(mut self, share: f64) -> Self {
        self.inputs.beta_d = Some(share);
        self
    }

    /// The same for residual faults. Without it, they follow [`beta`](Self::beta).
    pub const fn beta_r(mut self, share: f64) -> Self {
        self.inputs.beta_r = Some(share);
        self
    }

    /// The share of `lambda_du` that a test finds: 1 unless given. The rest are *residual* faults.
    pub const fn coverage(mut self, share: f64) -> Self {
        self.inputs.coverage = share;
        self
    }

    /// The time until replacement, which clears residual faults. It is required below full coverage.
    /// The average runs over it, so a last interval that it cuts short lowers the result.
    pub const fn mission(mut self, hours: f64) -> Self {
        self.inputs.mission = Some(hours);
        self
    }

    /// The rate of dangerous faults that diagnostics find at once: 0 unless given.
    pub const fn lambda_dd(mut self, rate: f64) -> Self {
        self.inputs.lambda_dd = rate;
        self
    }

    /// The time that each repair takes. It is required with detected faults, and otherwise 0.
    pub const fn mttr(mut self, hours: f64) -> Self {
        self.inputs.mttr = Some(hours);
        self
    }

    /// The schedule: [`Tests::Synchronised`] unless given.
    pub const fn tests(mut self, tests: Tests) -> Self {
        self.inputs.tests = tests;
        self
    }

    /// A partial (stroke) test every `interval`, counted from the channel's last proof test. It finds
    /// the share `coverage` of `lambda_du`. A proof test finds those faults too, so this share must
    /// not be above the [proof test's](Self::coverage).
    ///
    /// The group is then integrated, within the limits of an [`Assembly`].
    pub const fn partial_test(mut self, interval: f64, coverage: f64) -> Self {
        self.inputs.partial_interval = Some(interval);
        self.inputs.partial_coverage = Some(coverage);
        self
    }

    /// The rate of safe faults, for the [spurious trip rate](Pfd::spurious_trip_rate). A rate above 0
    /// requires [`mttr`](Self::mttr), and for M > 1 also [`beta`](Self::beta), which counts here
    /// even when M = N.
    pub const fn lambda_s(mut self, rate: f64) -> Self {
        self.inputs.lambda_s = Some(rate);
        self
    }

    /// Says that you have considered this `doubt`. [`require`](Self::require) and [`Pfd::doubt`]
    /// then ignore it. In an assembly, every device must accept it.
    pub const fn accept(mut self, doubt: Doubt) -> Self {
        self.accepted = self.accepted.with(doubt, true);
        self
    }

    /// Its inputs, as they were given.
    pub const fn inputs(&self) -> GroupInputs {
        self.inputs
    }

    /// The PFDavg, to first order. Show its [doubt](Pfd::doubt), if it has one.
    ///
    /// # Errors
    /// Names the input and the fix, or the limit that was passed.
    pub const fn evaluate(&self) -> Result<Pfd, GroupError> {
        if self.inputs.partial_interval.is_some() {
            return match Assembly::new(from_ref(self)).evaluate() {
                Err(error) => Err(error.of_device(None)),
                result => result,
            };
        }
        if let Some(error) = self.inputs.error() {
            return Err(error);
        }
        match from_tables::figures(&self.inputs) {
            Some(figures) => Pfd::new(figures, from_ref(self)),
            None => Err(PAST_THE_TABLES),
        }
    }

    /// The PFDavg, to first order, for a `const`. At run time, call [`evaluate`](Self::evaluate).
    ///
    /// # Panics
    /// With the reason, on an error or a [doubt](Pfd::doubt). In a `const` that stops the build.
    #[inline]
    #[track_caller]
    pub const fn require(&self) -> Pfd {
        Pfd::required(self.evaluate())
    }

    /// The PFD at this time, for a plot. See [`Assembly::at`].
    ///
    /// # Errors
    /// As [`Assembly::at`].
    pub const fn at(&self, hours: f64) -> Result<f64, GroupError> {
        match Assembly::new(from_ref(self)).at(hours) {
            Err(error) => Err(error.of_device(None)),
            result => result,
        }
    }

    /// [`evaluate`](Self::evaluate) without its error. Prefer that, or [`require`](Self::require),
    /// which also stops at a doubt.
    pub const fn pfd(&self) -> Option<Pfd> {
        match self.evaluate() {
            Ok(pfd) => Some(pfd),
            Err(_) => None,
        }
    }

    /// [`evaluate`](Self::evaluate) without its result. Prefer that, as it does the same work.
    ///
    /// # Errors
    /// As [`evaluate`](Self::evaluate).
    pub const fn check(&self) -> Result<(), GroupError> {
        match self.evaluate() {
            Ok(_) => Ok(()),
            Err(error) => Err(error),
        }
    }
}

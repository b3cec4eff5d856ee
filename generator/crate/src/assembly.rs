//! Several devices in series in each channel: their rules, and the spans that are averaged.

use core::slice::from_ref;

use super::error::{self, GroupError};
use super::integral::Integral;
use super::moment::{Moment, ROUNDING};
use super::numbers::{fraction, max, min, or, remainder, MOST_CHANNELS, MOST_TESTS};
use super::pfd::{Figures, Pfd};
use super::{Group, GroupInputs, Voting};

/// Identical channels that each hold several devices in series, such as a solenoid, an actuator and
/// a valve. Describe each device as a [`Group`].
///
/// **Do not add up the devices' own results.** That leaves out one channel's valve failing together
/// with another channel's solenoid, so the sum is too low for redundant channels.
///
/// ```
/// use prooftab_coefficients::{Assembly, Group, Voting, FIT, YEAR};
///
/// let transmitter = Group::new(Voting::new(2, 3).unwrap(), 300.0 * FIT, 2.0 * YEAR).beta(0.02);
/// let impulse_line = transmitter.lambda_du(800.0 * FIT).interval(YEAR).beta(0.1);
/// let devices = [transmitter, impulse_line];
/// let sensors = Assembly::new(&devices);
/// assert_eq!(format!("{:.2e}", sensors.evaluate()?.total()), "5.26e-4");
///
/// // The PFD is highest just before both devices are tested.
/// assert_eq!(format!("{:.2e}", sensors.at(2.0 * YEAR)?), "1.20e-3");
/// # Ok::<(), prooftab_coefficients::GroupError>(())
/// ```
///
/// # Rules
///
/// The devices may differ in their rates, coverages, βs, intervals, missions and repair times.
///
/// - They must have the same voting, and the same kind of [`Tests`](super::Tests).
/// - Either every device has a mission, or none has.
/// - With no mission and M < N, the longest interval must be a whole multiple of the others.
///
/// # The span of the average
///
/// With no mission, the average runs over the longest interval. Otherwise it runs over each mission
/// that is at least the longest interval, and the largest PFDavg is reported. So a long-lived device
/// does not dilute the others. When M = N, each device is averaged alone, and the results are added.
///
/// # Limits
///
/// An assembly is integrated between its tests, and reads no table. It takes up to 16 channels, and
/// up to 100,000 tests in the span. Tests at the same moment count as one.
///
/// In a `const`, the compiler's lint `long_running_const_eval` stops the build much sooner. For a
/// staggered 2oo3 of three devices, that happens at about 7,000 tests. Allow that lint on the
/// `const`, or call [`evaluate`](Self::evaluate) at run time.
#[derive(Clone, Copy, Debug, PartialEq)]
#[must_use]
pub struct Assembly<'a> {
    devices: &'a [Group],
}

impl<'a> Assembly<'a> {
    /// Every channel holds each of these `devices`.
    pub const fn new(devices: &'a [Group]) -> Self {
        Self { devices }
    }

    /// The PFDavg, to first order. Show its [doubt](Pfd::doubt), if it has one.
    ///
    /// # Errors
    /// Names the device, its input and the fix, or the limit that was passed.
    pub const fn evaluate(&self) -> Result<Pfd, GroupError> {
        let voting = match self.checked_voting() {
            Ok(voting) => voting,
            Err(error) => return Err(error),
        };
        let mut figures = Figures::ZERO;
        let mut rest = self.devices;
        while let [device, others @ ..] = rest {
            let (part, later) = match voting.faults() {
                1 => (from_ref(device), others),
                _ => (rest, &[] as &[Group]),
            };
            match Assembly::new(part).average(voting) {
                Some(average) => figures.add(&average),
                None => return Err(self.too_many_tests()),
            }
            rest = later;
        }
        Pfd::new(figures, self.devices)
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

    /// The first-order PFD at this time, for a plot. At the time of a test it is the value just
    /// before the test, and at 0 it is the value just after.
    ///
    /// The schedule is already running at 0, so staggered channels do not start new. Repair adds its
    /// average share at every time. This gives no doubts: take those from [`evaluate`](Self::evaluate).
    ///
    /// # Errors
    /// As [`evaluate`](Self::evaluate), or if `hours` is negative or past the longest mission. With
    /// no mission, it may be any finite time from 0.
    pub const fn at(&self, hours: f64) -> Result<f64, GroupError> {
        let voting = match self.checked_voting() {
            Ok(voting) => voting,
            Err(error) => return Err(error),
        };
        let end = self.longest_span();
        let has_missions = matches!(self.devices, [first, ..] if first.inputs.mission.is_some());
        if !hours.is_finite() || hours < 0.0 || (has_missions && hours - end > ROUNDING * end) {
            return Err(error::BAD_HOURS);
        }
        let mut moment = Moment::EMPTY;
        let mut rest = self.devices;
        while let [Group { inputs, .. }, others @ ..] = rest {
            // Far into the future, rounding must still be small beside the time between tests.
            let rounding = min(
                ROUNDING * max(hours, inputs.interval),
                1e-6 * shortest_interval(inputs),
            );
            let ahead = if hours > 2.0 * rounding {
                -rounding
            } else {
                3.0 * rounding
            };
            let time = if has_missions {
                hours
            } else {
                remainder(hours, inputs.interval)
            };
            moment.add(inputs, time, ahead);
            rest = others;
        }
        let mut integral = Integral::new(voting, self.devices);
        integral.add(&moment, 0.0, 1.0);
        match integral.figures().total() {
            pfd if pfd.is_finite() => Ok(pfd),
            _ => Err(error::TOO_LARGE),
        }
    }

    /// The voting that all devices share, if they keep every rule.
    const fn checked_voting(&self) -> Result<Voting, GroupError> {
        let [first, ..] = self.devices else {
            return Err(error::NO_DEVICE);
        };
        let mut has_missions = false;
        let mut index = 0;
        while index < self.devices.len() {
            let device = &self.devices[index].inputs;
            if let Some(error) = device.error() {
                return Err(error.of_device(Some(index)));
            }
            has_missions |= device.mission.is_some();
            index += 1;
        }
        let span = self.longest_span();
        index = 0;
        while index < self.devices.len() {
            let device = &self.devices[index].inputs;
            if let Some(error) = misfit(device, &first.inputs, has_missions, span) {
                return Err(error.of_device(Some(index)));
            }
            index += 1;
        }
        Ok(first.inputs.voting)
    }

    /// The figures over the span with the largest PFDavg, or `None` if there are too many tests.
    const fn average(&self, voting: Voting) -> Option<Figures> {
        let end = self.longest_span();
        let rounding = ROUNDING * end;
        let mut integral = Integral::new(voting, self.devices);
        let mut worst: Option<Figures> = None;
        let mut span = self.span_from(self.longest_interval());
        let mut time = 0.0;
        let mut tests = 0;
        while tests < MOST_TESTS {
            let mut moment = Moment::EMPTY;
            let mut rest = self.devices;
            while let [Group { inputs, .. }, others @ ..] = rest {
                moment.add(inputs, time, rounding);
                rest = others;
            }
            let hours = min(moment.wait, span - time);
            integral.add(&moment, hours, hours / end);
            time += hours;
            tests += 1;
            if span - time > rounding {
                continue;
            }
            let figures = integral.figures();
            if !matches!(worst, Some(worst) if worst.total() >= figures.total()) {
                worst = Some(figures);
            }
            if end - span <= rounding {
                return worst;
            }
            span = self.span_from(span + rounding);
        }
        None
    }

    const fn longest_interval(&self) -> f64 {
        let mut longest = 0.0;
        let mut rest = self.devices;
        while let [Group { inputs, .. }, others @ ..] = rest {
            longest = max(longest, inputs.interval);
            rest = others;
        }
        longest
    }

    const fn longest_span(&self) -> f64 {
        let mut longest = 0.0;
        let mut rest = self.devices;
        while let [Group { inputs, .. }, others @ ..] = rest {
            longest = max(longest, own_span(inputs));
            rest = others;
        }
        longest
    }

    /// The shortest of the devices' own spans that is at least so many `hours`.
    const fn span_from(&self, hours: f64) -> f64 {
        let mut shortest = self.longest_span();
        let mut rest = self.devices;
        while let [Group { inputs, .. }, others @ ..] = rest {
            if own_span(inputs) >= hours {
                shortest = min(shortest, own_span(inputs));
            }
            rest = others;
        }
        shortest
    }

    /// Blames the device that is tested most often.
    const fn too_many_tests(&self) -> GroupError {
        let mut error = error::TOO_MANY_TESTS;
        let mut shortest = f64::INFINITY;
        let mut index = 0;
        while index < self.devices.len() {
            let device = &self.devices[index].inputs;
            if shortest_interval(device) < shortest {
                shortest = shortest_interval(device);
                error = too_many_tests(device).of_device(Some(index));
            }
            index += 1;
        }
        error
    }
}

/// Why a `device` cannot be in an assembly with this `first` device, and this longest `span`.
const fn misfit(
    device: &GroupInputs,
    first: &GroupInputs,
    has_missions: bool,
    span: f64,
) -> Option<GroupError> {
    let voting = device.voting;
    let is_redundant = voting.faults() > 1;
    let span = if is_redundant { span } else { own_span(device) };
    let intervals = span / device.interval * (1.0 + ROUNDING);
    let is_whole_multiple = fraction(intervals) <= 2.0 * ROUNDING * intervals;
    Some(
        if voting.required() != first.voting.required()
            || voting.channels() != first.voting.channels()
        {
            error::OTHER_VOTING
        } else if device.tests as u8 != first.tests as u8 {
            error::OTHER_TESTS
        } else if voting.channels() > MOST_CHANNELS {
            error::TOO_MANY_CHANNELS
        } else if has_missions && device.mission.is_none() {
            error::SOME_MISSIONS
        } else if span / shortest_interval(device) > MOST_TESTS as f64 * (1.0 + ROUNDING) {
            too_many_tests(device)
        } else if !has_missions && !is_whole_multiple {
            error::NO_COMMON_PERIOD
        } else {
            return None;
        },
    )
}

const fn too_many_tests(device: &GroupInputs) -> GroupError {
    match device.partial_interval {
        Some(_) => error::TOO_MANY_PARTIAL_TESTS,
        None => error::TOO_MANY_TESTS,
    }
}

/// What the `device` alone would be averaged over.
const fn own_span(device: &GroupInputs) -> f64 {
    or(device.mission, device.interval)
}

const fn shortest_interval(device: &GroupInputs) -> f64 {
    or(device.partial_interval, device.interval)
}

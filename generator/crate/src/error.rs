//! Why a group or an assembly has no result. Each message names the cause and the fix.

use core::fmt;

use super::tables;

/// Why a [`Group`](super::Group) or an [`Assembly`](super::Assembly) has no PFDavg.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct GroupError {
    message: &'static str,
    input: Option<&'static str>,
    device: Option<usize>,
}

impl GroupError {
    /// The input and the fix, or the limit that was passed.
    pub const fn message(&self) -> &'static str {
        self.message
    }

    /// The name of the input at fault, for a form to highlight. It is a field of
    /// [`GroupInputs`](super::GroupInputs), or `hours` for the time that was given to `at`.
    pub const fn input(&self) -> Option<&'static str> {
        self.input
    }

    /// Which of an assembly's devices has that input, counted from 0.
    pub const fn device(&self) -> Option<usize> {
        self.device
    }

    pub(super) const fn of_device(mut self, device: Option<usize>) -> Self {
        self.device = device;
        self
    }

    const fn new(input: Option<&'static str>, message: &'static str) -> Self {
        Self {
            message,
            input,
            device: None,
        }
    }
}

impl fmt::Display for GroupError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.message)
    }
}

impl core::error::Error for GroupError {}

pub const PAST_THE_TABLES: GroupError = GroupError::new(None, tables::PAST_THE_TABLES);
pub const TOO_LARGE: GroupError = GroupError::new(
    None,
    "the result is too large for a number: check the units",
);
pub const NO_DEVICE: GroupError =
    GroupError::new(None, "an assembly has no device: give at least one");

macro_rules! about_inputs {
    ($($name:ident = $input:literal: $fix:literal,)*) => {
        $(pub const $name: GroupError = GroupError::new(Some($input), concat!($input, ": ", $fix));)*
    };
}

about_inputs! {
    UNKNOWN_TESTS = "tests": "give synchronised, staggered or staggered-follow-up",
    BAD_LAMBDA_DU = "lambda_du": "give a finite rate per hour, from 0 up",
    BAD_LAMBDA_DD = "lambda_dd": "give a finite rate per hour, from 0 up",
    BAD_LAMBDA_S = "lambda_s": "give a finite rate per hour, from 0 up",
    BAD_INTERVAL = "interval": "give a finite number of hours, above 0",
    BAD_MISSION = "mission": "give a finite number of hours, at least the interval",
    BAD_MTTR = "mttr": "give a finite number of hours, from 0 up",
    BAD_COVERAGE = "coverage": "give a share from 0 to 1",
    BAD_BETA = "beta": "give a share from 0 to 1",
    BAD_BETA_D = "beta_d": "give a share from 0 to 1",
    BAD_BETA_R = "beta_r": "give a share from 0 to 1",
    BAD_PARTIAL_INTERVAL = "partial_interval": "give a number of hours above 0, and at most the proof-test interval",
    BAD_PARTIAL_COVERAGE = "partial_coverage": "give a share from 0 to the coverage, as a proof test finds all that a partial test does",
    BAD_HOURS = "hours": "give a finite time from 0, and no later than the end of the longest mission",
    NO_BETA = "beta": "a redundant group needs it. Give, say, 0.05, or 0 to leave common cause out",
    NO_BETA_FOR_TRIPS = "beta": "with a safe rate and M above 1, spurious trips need it. Give, say, 0.05, or 0 to leave common cause out",
    NO_MISSION = "mission": "with coverage below 1, give the hours until replacement",
    NO_MTTR = "mttr": "with detected faults, give the hours that a repair takes",
    NO_MTTR_FOR_TRIPS = "mttr": "with a safe rate, give the hours that a repair takes",
    OTHER_VOTING = "voting": "give every device of an assembly the same voting",
    OTHER_TESTS = "tests": "give every device of an assembly the same kind of tests",
    SOME_MISSIONS = "mission": "another device of the assembly has one, so give every device its hours until replacement",
    NO_COMMON_PERIOD = "mission": "the longest interval is not a whole multiple of the others, so give every device its hours until replacement",
    TOO_MANY_CHANNELS = "voting": "an assembly, a partial test and `at` take up to 16 channels. For more, use prooftab-calc",
    TOO_MANY_TESTS = "interval": "there are over 100,000 tests to integrate. Check that it and the mission are in hours",
    TOO_MANY_PARTIAL_TESTS = "partial_interval": "there are over 100,000 tests to integrate. Check that it and the mission are in hours",
}

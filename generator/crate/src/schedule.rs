//! The units, and the kinds of test schedule.

use core::fmt;
use core::str::FromStr;

use super::error::{GroupError, UNKNOWN_TESTS};

/// One failure in 10⁹ hours, as a rate per hour.
pub const FIT: f64 = 1e-9;
/// A day, in hours.
pub const DAY: f64 = 24.0;
/// A twelfth of a [`YEAR`], in hours.
pub const MONTH: f64 = 730.0;
/// 365 days, in hours.
pub const YEAR: f64 = 8760.0;

/// When the channels are proof-tested. As text it is `synchronised`, `staggered` or
/// `staggered-follow-up`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Tests {
    /// All at the same time.
    #[default]
    Synchronised,
    /// Evenly spread over the interval. A common cause then lasts until M channels are tested.
    ///
    /// Partial tests count from each channel's own proof test, so they are staggered too. That
    /// usually lowers the result, but it can raise the result when M > 1.
    Staggered,
    /// The same, and a fault found in one channel has the others tested too.
    StaggeredWithFollowUp,
}

impl Tests {
    /// Every kind, for a menu.
    pub const ALL: [Self; 3] = [
        Self::Synchronised,
        Self::Staggered,
        Self::StaggeredWithFollowUp,
    ];

    const fn name(self) -> &'static str {
        match self {
            Self::Synchronised => "synchronised",
            Self::Staggered => "staggered",
            Self::StaggeredWithFollowUp => "staggered-follow-up",
        }
    }
}

impl fmt::Display for Tests {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Tests {
    type Err = GroupError;

    /// Case and surrounding spaces do not matter, and `synchronized` is read too.
    fn from_str(text: &str) -> Result<Self, GroupError> {
        let is = |name: &str| name.eq_ignore_ascii_case(text.trim());
        if is("synchronized") {
            return Ok(Self::Synchronised);
        }
        let found = Self::ALL.into_iter().find(|tests| is(tests.name()));
        found.ok_or(UNKNOWN_TESTS)
    }
}

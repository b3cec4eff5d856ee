//! The reasons to distrust a result that could be computed.

/// A reason to distrust a result. `require` stops at a doubt, unless the group accepts it.
///
/// No check can find every wrong unit.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Doubt {
    /// λDU · interval is above 0.1, so first order no longer holds. An assembly adds up that
    /// product over its devices.
    LongInterval,
    /// The residual rate · mission is above 0.1, so first order no longer holds. An assembly adds up
    /// that product over its devices.
    LongMission,
    /// An interval is under 400, or a partial interval is under 72, so it may not be in hours.
    ShortInterval,
    /// A device's λDU is above 0 and below 1e-13, as when `FIT` is applied twice.
    LowRate,
    /// The total is above 1, as when `FIT` is forgotten.
    NotAProbability,
}

impl Doubt {
    /// A sentence to show to the user.
    pub const fn message(&self) -> &'static str {
        match self {
            Self::LongInterval => {
                "first order no longer holds, as the rate times the interval is above 0.1"
            }
            Self::LongMission => {
                "first order no longer holds, as the residual rate times the mission is above 0.1"
            }
            Self::ShortInterval => "an interval under 400 may not be in hours: check its unit",
            Self::LowRate => "a rate below 1e-13 may not be per hour: check its unit",
            Self::NotAProbability => {
                "the result is above 1, so it is not a probability: check the units"
            }
        }
    }
}

impl core::fmt::Display for Doubt {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.pad(self.message())
    }
}

/// A set of doubts, with one bit for each.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Doubts(u8);

impl Doubts {
    pub const NONE: Self = Self(0);
    pub const ALL: Self = Self(u8::MAX);

    /// This set, and the `doubt` if it `applies`.
    pub const fn with(self, doubt: Doubt, applies: bool) -> Self {
        Self(self.0 | (applies as u8) << doubt as u8)
    }

    pub const fn shared_with(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }

    pub const fn has(self, doubt: Doubt) -> bool {
        self.0 >> doubt as u8 & 1 == 1
    }

    /// The first that is not among the `accepted`.
    pub const fn first_but(self, accepted: Self) -> Option<Doubt> {
        match (self.0 & !accepted.0).trailing_zeros() {
            0 => Some(Doubt::LongInterval),
            1 => Some(Doubt::LongMission),
            2 => Some(Doubt::ShortInterval),
            3 => Some(Doubt::LowRate),
            4 => Some(Doubt::NotAProbability),
            _ => None,
        }
    }
}

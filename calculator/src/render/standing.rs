//! How a function stands against its target, in a word or two.

use crate::function::Function;

/// From the worst.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Standing {
    Missed,
    ClaimTooLow,
    MetWithWarnings,
    Met,
    NoTarget,
}

impl Standing {
    pub fn of(function: &Function) -> Self {
        match (function.assessment.meets_target, function.passes()) {
            (Some(false), _) => Self::Missed,
            (_, false) => Self::ClaimTooLow,
            (Some(true), _) if function.totals.warnings.is_empty() => Self::Met,
            (Some(true), _) => Self::MetWithWarnings,
            (None, _) => Self::NoTarget,
        }
    }

    pub fn text(self) -> &'static str {
        match self {
            Self::Missed => "Missed",
            Self::ClaimTooLow => "Claim too low",
            Self::MetWithWarnings => "Met, with warnings",
            Self::Met => "Met",
            Self::NoTarget => "No target",
        }
    }
}

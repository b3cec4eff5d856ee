//! A function's result, and whether it meets its target, in a word or two.

use crate::base::digits::{probability, scientific};
use crate::function::Function;
use crate::pfd::Figures;

/// From the worst.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Missed,
    ClaimTooLow,
    MetWithWarnings,
    Met,
    NoTarget,
}

impl Status {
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

/// The figure that the band follows, and its name.
pub fn result(figures: &Figures) -> String {
    if figures.high_demand {
        format!("PFH {} /h", scientific(figures.pfh))
    } else {
        format!("PFDavg {}", probability(figures.pfd()))
    }
}

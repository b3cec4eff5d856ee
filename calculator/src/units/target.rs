//! What a design must meet.

use std::fmt;

use serde::{Serialize, Serializer};

use super::{Context, Rate, Share, Typed};
use crate::base::digits::given;
use crate::base::digits::tidy;
use crate::spelling::{self, Bound, Quantity, Unit};
use crate::{Error, Result};

/// A SIL (`SIL2`), a risk reduction (`RRF200`), a PFD (`5e-3`), or a PFH with its unit (`1e-7/h`).
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Target {
    measure: Measure,
    value: f64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Measure {
    Sil,
    RiskReduction,
    Pfd,
    Pfh,
}

impl Target {
    /// What the PFDavg, or in high demand the PFH, must be below.
    ///
    /// # Errors
    /// If it is a target for the other mode.
    pub fn limit(self, high_demand: bool) -> Result<f64> {
        let refuse = |cause: &str| Err(Error::about("target", cause));
        match (self.measure, high_demand) {
            (Measure::Sil, _) => {
                Ok(1.0 / 10f64.powi(self.value as i32 + if high_demand { 4 } else { 0 }))
            }
            (Measure::RiskReduction, false) => Ok(1.0 / self.value),
            (Measure::Pfd, false) | (Measure::Pfh, true) => Ok(self.value),
            (Measure::Pfh, false) => refuse(
                "a rate is a target for high demand: choose that mode, or give a SIL, an RRF or \
                 a PFD",
            ),
            (_, true) => refuse(
                "in high demand the target is a SIL or a rate with its unit: give, for example, SIL2 or \
                 1e-7/h",
            ),
        }
    }
}

impl Measure {
    /// The bound that a target of this measure is anyway.
    fn bound(self) -> Bound {
        match self {
            Self::Sil | Self::RiskReduction => Bound::AtLeast,
            Self::Pfd | Self::Pfh => Bound::AtMost,
        }
    }
}

impl Typed for Target {
    fn read(text: &str, context: Context) -> Result<Self> {
        const UNREADABLE: &str =
            "is not a target: write, for example, SIL2, RRF200, 5e-3, or in high demand 1e-7/h";
        let refusal = |cause: &str| Error::new(format!("`{text}` {cause}"));
        let letters = spelling::header_key(text);
        if matches!(
            letters.trim_start_matches("plr").trim_start_matches("pl"),
            "a" | "b" | "c" | "d" | "e"
        ) {
            return Err(refusal(
                "is a performance level, and ISO 13849 is not implemented: give a SIL or a PFH",
            ));
        }
        let Quantity { value, unit, bound } =
            spelling::quantity(text).ok_or_else(|| refusal(UNREADABLE))?;
        let (measure, value) = match unit.or(context.unit) {
            Some(Unit::Sil) if [1.0, 2.0, 3.0, 4.0].contains(&value) => (Measure::Sil, value),
            Some(Unit::Sil) => {
                return Err(refusal(
                    "is not SIL 1 to 4: give one of those, or no target",
                ));
            }
            Some(Unit::Rrf) if (1.0..1e30).contains(&value) => (Measure::RiskReduction, value),
            Some(Unit::Rrf) => {
                return Err(refusal(
                    "is not a risk reduction from 1 up: write, for example, RRF200",
                ));
            }
            None | Some(Unit::Pfd | Unit::Fraction) if value >= 1.0 => {
                return Err(refusal(
                    "could be a SIL or a risk reduction: write, for example, SIL2 or RRF200",
                ));
            }
            None | Some(Unit::Pfd | Unit::Fraction) => (Measure::Pfd, Share::new(value)?.get()),
            Some(Unit::Percent) => (Measure::Pfd, Share::new(tidy(value / 100.0))?.get()),
            Some(Unit::PerHours(hours)) => (Measure::Pfh, Rate::new(tidy(value / hours))?.get()),
            Some(Unit::Hours(_) | Unit::Pieces) => return Err(refusal(UNREADABLE)),
        };
        if bound.is_some_and(|bound| bound != measure.bound()) {
            return Err(refusal(
                "is only a bound, and the true target may be stricter: give the target",
            ));
        }
        if value > 0.0 {
            Ok(Self { measure, value })
        } else {
            Err(refusal("cannot be met: give a target above 0"))
        }
    }
}

impl fmt::Display for Target {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let value = self.value;
        match self.measure {
            Measure::Sil => write!(f, "SIL {value}"),
            Measure::RiskReduction => write!(f, "RRF {}", given(value)),
            Measure::Pfd => write!(f, "PFD {value:e}"),
            Measure::Pfh => write!(f, "{value:e}/h"),
        }
    }
}

impl Serialize for Target {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

//! What a design must meet.

use std::fmt;
use std::str::FromStr;

use serde::{Serialize, Serializer};

use super::spelling::{bare, plain};
use super::{Rate, Share};
use crate::digits::given;
use crate::{Error, Result};

/// A SIL (`SIL2`), a risk reduction (`RRF200`), a PFD (`5e-3`), or a PFH with its unit (`1e-7/h`).
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Target(Kind, f64);

#[derive(Clone, Copy, Debug, PartialEq)]
enum Kind {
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
        match (self.0, high_demand) {
            (Kind::Sil, _) => Ok(1.0 / 10f64.powi(self.1 as i32 + if high_demand { 4 } else { 0 })),
            (Kind::RiskReduction, false) => Ok(1.0 / self.1),
            (Kind::Pfd, false) | (Kind::Pfh, true) => Ok(self.1),
            (Kind::Pfh, false) => {
                refuse("a rate is a target for high demand: choose that mode, or give a SIL, an RRF or a PFD")
            }
            (_, true) => refuse(
                "in high demand the target is a SIL or a rate with its unit: give, say, SIL2 or 1e-7/h",
            ),
        }
    }
}

impl FromStr for Target {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let plain = plain(text);
        let named = |word: &str| {
            let rest = plain.strip_prefix(word).or(plain.strip_suffix(word))?;
            Some(rest.trim_start_matches([' ', '=', ':', '_']).trim())
        };
        let refuse = |cause: &str| Err(Error::new(format!("`{text}` {cause}")));
        let pfd = named("pfd").unwrap_or(&plain);
        let target = match (named("sil"), named("rrf"), bare(pfd)) {
            (Some(level), ..) => match bare(level.trim_start_matches('-')) {
                Some(level) if [1.0, 2.0, 3.0, 4.0].contains(&level) => Self(Kind::Sil, level),
                _ => return refuse("is not SIL 1 to 4: give one of those, or no target"),
            },
            (_, Some(factor), _) => match bare(factor) {
                Some(factor) if (1.0..1e30).contains(&factor) => Self(Kind::RiskReduction, factor),
                _ => return refuse("is not a risk reduction from 1 up: write, say, RRF200"),
            },
            (.., Some(1.0..)) => {
                return refuse("could be a SIL or a risk reduction: write, say, SIL2 or RRF200");
            }
            _ => match (pfd.parse::<Share>(), plain.parse::<Rate>()) {
                (Ok(share), _) => Self(Kind::Pfd, share.get()),
                (_, Ok(rate)) if plain.ends_with(|c: char| !c.is_ascii_digit()) || plain.ends_with("-1") => {
                    Self(Kind::Pfh, rate.get())
                }
                _ => {
                    return refuse(
                        "is not a target: write, say, SIL2, RRF200, 5e-3, or in high demand 1e-7/h",
                    );
                }
            },
        };
        if target.1 > 0.0 { Ok(target) } else { refuse("cannot be met: give a target above 0") }
    }
}

impl fmt::Display for Target {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match *self {
            Self(Kind::Sil, level) => write!(f, "SIL {level}"),
            Self(Kind::RiskReduction, factor) => write!(f, "RRF {}", given(factor)),
            Self(Kind::Pfd, pfd) => write!(f, "PFD {pfd:e}"),
            Self(Kind::Pfh, rate) => write!(f, "{rate:e}/h"),
        }
    }
}

impl Serialize for Target {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_str(self)
    }
}

//! A figure that a list claims, compared with ours.

use itertools::Itertools;

use super::spec::Record;
use crate::function::kind::{Finding, Kind};
use crate::pfd::{Figures, band};

/// A claim may be this far below our own figure.
const ALLOWED: f64 = 0.1;

#[derive(Clone, Copy, Debug)]
pub struct Claim {
    pub claimed: f64,
    pub ours: f64,
    is_pfh: bool,
}

/// What is claimed of a group or of a function.
#[derive(Clone, Copy, Default)]
pub struct Claims {
    pub pfd: Option<f64>,
    pub pfh: Option<f64>,
}

impl Claim {
    /// Whether it is over a tenth below our figure, or in a better band.
    fn is_low(&self) -> bool {
        self.claimed < (1.0 - ALLOWED - 1e-12) * self.ours
            || band(self.claimed, self.is_pfh) > band(self.ours, self.is_pfh)
    }

    pub fn measure(&self) -> &'static str {
        if self.is_pfh { "PFH" } else { "PFDavg" }
    }

    /// In per cent.
    pub fn shortfall(&self) -> f64 {
        100.0 * (1.0 - self.claimed / self.ours)
    }

    /// The end of a sentence, if it is in a better band.
    pub fn bands(&self) -> String {
        match [self.claimed, self.ours].map(|figure| band(figure, self.is_pfh)) {
            [claimed, ours] if claimed > ours => {
                format!(", and in the band of SIL {claimed}, not {ours}")
            }
            _ => String::new(),
        }
    }
}

impl Claims {
    /// A group's claim is the sum of its rows'. But one that is the same on every row, while the
    /// rows differ, is one claim.
    pub fn of_group(devices: &[&Record]) -> Self {
        let inputs = devices.iter().filter_map(|device| device.inputs());
        let rows_differ = !inputs.clone().map(|it| &it.lambda_du).all_equal()
            || inputs.clone().any(|it| it.leg.is_some());
        let claim = |of: fn(&Record) -> Option<f64>| {
            let claims = devices.iter().map(|device| of(device));
            match claims.clone().all_equal_value() {
                Ok(same) if rows_differ => same,
                _ => claims.flatten().reduce(|a, b| a + b),
            }
        };
        Self {
            pfd: claim(|device| device.pfd),
            pfh: claim(|device| device.pfh),
        }
    }

    /// A warning for each claim of `name` that is too far below its `figures`. One that we have no figure
    /// for is not judged.
    pub fn faults(self, name: &str, figures: &Figures) -> Vec<Finding> {
        let pfd = self.pfd.map(|claimed| Claim {
            claimed,
            ours: figures.pfd(),
            is_pfh: false,
        });
        let pfh = self.pfh.map(|claimed| Claim {
            claimed,
            ours: figures.pfh,
            is_pfh: true,
        });
        let low = pfd
            .into_iter()
            .chain(pfh)
            .filter(|claim| claim.ours.is_finite() && claim.is_low());
        low.map(|claim| {
            Finding::warning(
                Default::default(),
                Kind::LowClaim {
                    name: name.to_owned(),
                    claim,
                },
            )
        })
        .collect()
    }

    /// Whether they hold, given their `faults`, if there are any claims.
    pub fn hold(self, faults: &[Finding]) -> Option<bool> {
        self.pfd.or(self.pfh).map(|_| faults.is_empty())
    }
}

#[test]
fn a_claim_is_low_by_a_tenth_or_by_its_band() {
    let is_low = |claimed, ours, is_pfh| {
        Claim {
            claimed,
            ours,
            is_pfh,
        }
        .is_low()
    };
    assert!(is_low(1.79e-3, 2e-3, false) && !is_low(1.8e-3, 2e-3, false));
    assert!(is_low(9.9e-4, 1.01e-3, false) && is_low(9.9e-8, 1.01e-7, true));
}

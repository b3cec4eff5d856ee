//! A figure that a list claims, compared with ours.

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
    /// Each claim that is too far below our `figures`. One that we have no figure for is not judged.
    pub fn too_low(self, figures: &Figures) -> Vec<Claim> {
        let all = [
            (self.pfd, figures.pfd(), false),
            (self.pfh, figures.pfh, true),
        ];
        let claim = |(claimed, ours, is_pfh): (Option<f64>, f64, bool)| {
            Some(Claim {
                claimed: claimed?,
                ours,
                is_pfh,
            })
        };
        let claims = all.into_iter().filter_map(claim);
        claims
            .filter(|it| it.ours.is_finite() && it.is_low())
            .collect()
    }

    /// Whether they hold, given their `faults`, if there are any claims.
    pub fn hold(self, faults: &[Claim]) -> Option<bool> {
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

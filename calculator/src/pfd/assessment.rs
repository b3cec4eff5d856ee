//! A group's or a function's results against its target.

use serde::Serialize;

use super::Figures;
use super::figures::band;
use crate::Result;
use crate::digits::{rounded, scientific};
use crate::units::Target;

/// Whether a target is met, and the figures that bear on that.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Assessment {
    pfh: f64,
    /// N − M. For a function it is the least, and `None` if a certificate's may be less.
    pub fault_tolerance: Option<usize>,
    /// Whether the band and the target follow the PFH.
    pub high_demand: bool,
    /// The strictest that was given.
    pub target: Option<Target>,
    /// What the larger PFDavg, or the PFH, must be below.
    pub target_limit: Option<f64>,
    /// Whether it is.
    pub meets_target: Option<bool>,
    /// The limit over that figure. Above 1 the target is met.
    pub margin: Option<f64>,
}

/// What only rounding noise puts below a limit is on it.
pub fn is_below(measure: f64, limit: f64) -> bool {
    measure * (1.0 + 1e-11) < limit
}

impl Assessment {
    pub(crate) fn new(
        figures: &Figures,
        fault_tolerance: Option<usize>,
        target: Option<Target>,
    ) -> Result<Self> {
        let limit = target.map(|target| target.limit(figures.high_demand)).transpose()?;
        Ok(Self {
            pfh: figures.pfh,
            fault_tolerance,
            high_demand: figures.high_demand,
            target,
            target_limit: limit,
            meets_target: limit.map(|limit| is_below(figures.measure(), limit)),
            margin: limit.map(|limit| limit / figures.measure()),
        })
    }

    /// A warning, if the target asks for more fault tolerance than `name` has (IEC 61511-1, table 6).
    pub(crate) fn too_few_channels(&self, name: impl std::fmt::Display, tolerance: usize) -> Option<String> {
        let sil = band(self.target_limit? * (1.0 - 1e-9), self.high_demand);
        let needed = match sil {
            4 => 2,
            3 => 1,
            2 => self.high_demand.into(),
            _ => 0,
        };
        (tolerance < needed).then(|| {
            format!(
                "{name} has a hardware fault tolerance of {tolerance}, and IEC 61511-1 asks for {needed} at SIL {sil}. \
                 A certified device may qualify by another route"
            )
        })
    }

    /// A warning, if the target is met, and would not be by the figure that `whole` intervals give.
    pub(crate) fn cut_short(&self, whole: impl FnOnce() -> Option<f64>) -> Option<String> {
        let limit = self.target_limit.filter(|_| self.meets_target == Some(true))?;
        let whole = scientific(whole().filter(|whole| !is_below(*whole, limit))?);
        Some(format!(
            "the target is met only because the mission cuts the last interval short: whole intervals give {whole}"
        ))
    }

    /// Such as `meets SIL 2: the PFDavg of 5.256e-3 is below 1e-2 by a factor of 1.903`, if there is a target.
    pub fn verdict(&self, figures: &Figures) -> Option<String> {
        let (target, limit, margin) = (self.target?, self.target_limit?, self.margin?);
        let (name, unit) = if self.high_demand { ("PFH", " /h") } else { ("PFDavg", "") };
        let measure = if figures.measure() > 1.0 {
            String::new()
        } else {
            format!(" of {}{unit}", scientific(figures.measure()))
        };
        let (measure, limit) = (format!("the {name}{measure}"), scientific(limit));
        let proviso = match figures.warnings.len() {
            0 => String::new(),
            1 => ", with a warning".to_owned(),
            count => format!(", with {count} warnings"),
        };
        Some(match self.meets_target? {
            true => format!(
                "meets {target}{proviso}: {measure} is below {limit} by a factor of {}",
                rounded(margin)
            ),
            false => {
                format!("misses {target}: {measure} is {} times the limit of {limit}", rounded(1.0 / margin))
            }
        })
    }
}

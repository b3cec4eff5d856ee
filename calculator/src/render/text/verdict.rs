//! A verdict and the other limits on a SIL, as phrases.

use crate::base::digits::{rounded, scientific};
use crate::function::Function;
use crate::pfd::{Assessment, Figures, Limits, allowed};

impl Function {
    /// Such as `meets SIL 2, with a warning: the PFDavg of …`, if it has a target.
    pub fn verdict(&self) -> Option<String> {
        self.assessment.verdict(&self.totals)
    }
}

impl Assessment {
    /// Such as `meets SIL 2: the PFDavg of 5.256e-3 is below 1e-2 by a factor of 1.903`, if there
    /// is a target.
    pub fn verdict(&self, figures: &Figures) -> Option<String> {
        let target = self.target?;
        let limit = scientific(self.target_limit?);
        let margin = self.margin?;
        let (name, unit) = if self.high_demand {
            ("PFH", " /h")
        } else {
            ("PFDavg", "")
        };
        let measure = if figures.measure() > 1.0 {
            String::new()
        } else {
            format!(" of {}{unit}", scientific(figures.measure()))
        };
        let measure = format!("the {name}{measure}");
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
            false if rounded(1.0 / margin) == "1" => {
                format!("misses {target}: {measure} is not below the limit of {limit}")
            }
            false => {
                format!(
                    "misses {target}: {measure} is {} times the limit of {limit}",
                    rounded(1.0 / margin)
                )
            }
        })
    }
}

impl Limits {
    /// Such as `route 1H allows SIL 2, and the systematic capability is SC 3`.
    pub(crate) fn in_words(self) -> Option<String> {
        let route = self
            .sil_route_1h
            .map(|sil| format!("route 1H allows {}", allowed(sil)));
        let capability = self
            .sil_capability
            .map(|sil| format!("the systematic capability is SC {sil}"));
        route
            .into_iter()
            .chain(capability)
            .reduce(|one, other| format!("{one}, and {other}"))
    }
}

//! The results that a group and a whole function both have.

use itertools::Itertools;
use serde::Serialize;

use super::warnings::Warning;
use crate::base::digits;

/// The lower edges of no SIL, and of SIL 1 to 4.
pub const EDGES: [f64; 5] = [1e-1, 1e-2, 1e-3, 1e-4, 1e-5];

/// Results in hours and per hour. What a certificate cannot give is infinite, and so `null` in
/// JSON.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Figures {
    /// PFDavg to first order in λT: the papers' method.
    pub pfd_first_order: f64,
    /// PFDavg without that assumption.
    pub pfd_exponential: f64,
    /// The highest PFD of the exponential model.
    pub pfd_peak: f64,
    /// 1 less the exponential PFDavg.
    pub availability: f64,
    /// 1 over the larger PFDavg, and at least 1.
    pub risk_reduction: f64,
    /// The band of the larger PFDavg: 0 from 0.1 up, and 4 below 1e-4. In high
    /// demand it is that of the PFH: 0 from 1e-5 up, and 4 below 1e-8. It is the
    /// band only, and says nothing of fault tolerance or systematic capability.
    pub sil: u8,
    /// The rate of dangerous failures, to first order.
    pub failure_rate: f64,
    /// The mean time between them.
    pub mtbf: f64,
    /// The rate of spurious trips.
    pub spurious_trip_rate: f64,
    /// Reasons to distrust or change the design's figures.
    pub warnings: Vec<String>,
    /// What was assumed for want of an input.
    pub assumptions: Vec<String>,
    /// The failure rate without the failures that trip the process. An
    /// [`Assessment`](super::Assessment) serialises it.
    #[serde(skip)]
    pub pfh: f64,
    #[serde(skip)]
    pub(crate) high_demand: bool,
}

/// The two PFDavg, and the peak.
pub(super) struct Chances {
    pub first_order: f64,
    pub exponential: f64,
    pub peak: f64,
}

pub(super) struct FailureRates {
    pub dangerous: f64,
    pub pfh: f64,
    pub spurious: f64,
}

/// What a certificate cannot give.
const UNKNOWN: f64 = f64::INFINITY;

impl Figures {
    pub(super) fn new(chances: Chances, rates: FailureRates, high_demand: bool) -> Self {
        let first_order = settled(chances.first_order);
        let exponential = settled(chances.exponential);
        let peak = settled(chances.peak);
        let larger = first_order.max(exponential);
        let failure_rate = settled(rates.dangerous);
        let pfh = digits::settled(settled(rates.pfh));
        let is_known = exponential.is_finite();
        let warning = if is_known && first_order >= 1.0 {
            Some(Warning::FirstOrderIsMeaningless)
        } else {
            (larger > 1.1 * first_order.min(exponential)).then_some(Warning::FiguresApart)
        };
        Self {
            pfd_first_order: first_order,
            pfd_exponential: exponential,
            pfd_peak: peak,
            availability: if is_known { 1.0 - exponential } else { UNKNOWN },
            risk_reduction: if is_known {
                1.0 / larger.min(1.0)
            } else {
                UNKNOWN
            },
            sil: band(if high_demand { pfh } else { larger }, high_demand),
            failure_rate,
            mtbf: if peak.is_finite() {
                1.0 / failure_rate
            } else {
                UNKNOWN
            },
            spurious_trip_rate: settled(rates.spurious),
            warnings: Vec::from_iter(warning.map(|it| it.to_string())),
            assumptions: Vec::new(),
            pfh,
            high_demand,
        }
    }

    /// A device that counts at its certificate's figures.
    pub(crate) fn certified(pfd: Option<f64>, pfh: Option<f64>, high_demand: bool) -> Self {
        let pfd = pfd.unwrap_or(UNKNOWN);
        let chances = Chances {
            first_order: pfd,
            exponential: pfd,
            peak: UNKNOWN,
        };
        let rates = FailureRates {
            dangerous: UNKNOWN,
            pfh: pfh.unwrap_or(UNKNOWN),
            spurious: UNKNOWN,
        };
        Self::new(chances, rates, high_demand)
    }

    /// Groups in series, whose figures add. Devices in the same redundant channels are one group:
    /// their sum is too low.
    pub fn in_series<'a>(groups: impl Iterator<Item = &'a Self> + Clone) -> Self {
        let sum = |figure: fn(&Self) -> f64| groups.clone().map(figure).sum::<f64>();
        let chance = |sum: f64| if sum.is_finite() { sum.min(1.0) } else { sum };
        let chances = Chances {
            first_order: sum(|it| it.pfd_first_order),
            exponential: chance(sum(|it| it.pfd_exponential)),
            peak: chance(sum(|it| it.pfd_peak)),
        };
        let rates = FailureRates {
            dangerous: sum(|it| it.failure_rate),
            pfh: sum(|it| it.pfh),
            spurious: sum(|it| it.spurious_trip_rate),
        };
        let total = Self::new(
            chances,
            rates,
            groups.clone().any(|group| group.high_demand),
        );
        let warnings = total
            .warnings
            .iter()
            .chain(groups.clone().flat_map(|g| -> &[String] { &g.warnings }));
        let mut assumptions = groups
            .flat_map(|group| &group.assumptions)
            .unique()
            .cloned()
            .collect_vec();
        assumptions.shrink_to_fit();
        Self {
            warnings: warnings.unique().cloned().collect(),
            assumptions,
            ..total
        }
    }

    /// Adds the English of each of these `findings`.
    pub(crate) fn warn(&mut self, findings: impl IntoIterator<Item = impl ToString>) {
        self.warnings
            .extend(findings.into_iter().map(|it| it.to_string()));
    }

    /// What the band and a target follow: the larger PFDavg, or in high demand the PFH.
    pub(crate) fn measure(&self) -> f64 {
        if self.high_demand {
            self.pfh
        } else {
            self.pfd()
        }
    }

    /// Such as `SIL 2`, or `No SIL`.
    pub(crate) fn band_name(&self) -> String {
        if self.sil == 0 {
            "No SIL".to_owned()
        } else {
            format!("SIL {}", self.sil)
        }
    }

    /// The larger PFDavg, which the low-demand band follows.
    pub fn pfd(&self) -> f64 {
        self.pfd_first_order.max(self.pfd_exponential)
    }
}

/// The SIL of a PFDavg, or of a PFH.
pub fn band(measure: f64, high_demand: bool) -> u8 {
    prooftab_coefficients::sil(if high_demand { 1e4 * measure } else { measure })
}

/// Rounding noise must not lift a design into a better band, so what is within it of an edge is on
/// the edge. NaN comes only from 0 times an overflow.
fn settled(value: f64) -> f64 {
    let edge = EDGES
        .into_iter()
        .find(|edge| (value / edge - 1.0).abs() < 1e-11);
    if value.is_nan() {
        f64::INFINITY
    } else {
        edge.unwrap_or(value)
    }
}

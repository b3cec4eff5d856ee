//! The results that a group and a whole function both have.

use serde::Serialize;

/// The lower edges of no SIL, and of SIL 1 to 4.
pub(super) const EDGES: [f64; 5] = [1e-1, 1e-2, 1e-3, 1e-4, 1e-5];

/// Results in hours and per hour. What is infinite is `null` in JSON.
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
    /// The low-demand band of the larger PFDavg: 0 from 0.1 up, and 4 below 1e-4. It is the PFD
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
}

impl Figures {
    pub(super) fn new(
        [first_order, exponential, peak]: [f64; 3],
        failure_rate: f64,
        spurious_trip_rate: f64,
    ) -> Self {
        let [first_order, exponential, peak] = [first_order, exponential, peak].map(settled);
        let (larger, failure_rate) = (first_order.max(exponential), settled(failure_rate));
        let mut warnings = Vec::new();
        if first_order >= 1.0 {
            warnings.push("the first-order PFD is 1 or more, so it and the failure rate are meaningless: read the exponential PFD".into());
        } else if larger > 1.1 * first_order.min(exponential) {
            warnings.push("the two PFD figures are more than 10% apart, as failures are not rare between tests: the exponential one is the closer".into());
        }
        Self {
            pfd_first_order: first_order,
            pfd_exponential: exponential,
            pfd_peak: peak,
            availability: 1.0 - exponential,
            risk_reduction: 1.0 / larger.min(1.0),
            sil: prooftab_coefficients::sil(larger),
            failure_rate,
            mtbf: 1.0 / failure_rate,
            spurious_trip_rate: settled(spurious_trip_rate),
            warnings,
            assumptions: Vec::new(),
        }
    }

    /// Groups in series. The sum is an upper bound, however their tests are aligned.
    pub fn in_series<'a>(groups: impl Iterator<Item = &'a Self> + Clone) -> Self {
        let sum = |figure: fn(&Self) -> f64| groups.clone().map(figure).sum::<f64>();
        let pfd =
            [sum(|g| g.pfd_first_order), sum(|g| g.pfd_exponential).min(1.0), sum(|g| g.pfd_peak).min(1.0)];
        let mut total = Self::new(pfd, sum(|g| g.failure_rate), sum(|g| g.spurious_trip_rate));
        for group in groups {
            for (all, own) in
                [(&mut total.warnings, &group.warnings), (&mut total.assumptions, &group.assumptions)]
            {
                own.iter().for_each(|text| all.extend((!all.contains(text)).then(|| text.clone())));
            }
        }
        total
    }

    /// The larger PFDavg, which the band follows.
    pub fn pfd(&self) -> f64 {
        self.pfd_first_order.max(self.pfd_exponential)
    }
}

/// Rounding noise must not lift a design into a better band, so what is within it of an edge is on
/// the edge. NaN comes only from 0 times an overflow.
fn settled(value: f64) -> f64 {
    let edge = EDGES.into_iter().find(|edge| (value / edge - 1.0).abs() < 1e-11);
    if value.is_nan() { f64::INFINITY } else { edge.unwrap_or(value) }
}

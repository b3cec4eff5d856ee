//! An upper bound on a constant failure rate from field data:
//! λ = χ²(confidence; 2n + 2) / (2 · service time).

use serde::Serialize;
use statrs::distribution::{ChiSquared, ContinuousCDF};

use crate::base::require;
use crate::units::{Share, Time};
use crate::{Error, Result};

/// A bound, and the data behind it. It displays as a report.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Estimate {
    /// The upper bound on the rate, per hour.
    pub rate: f64,
    /// The lower bound on the mean time between failures, in hours.
    pub mtbf: f64,
    /// The quantile behind both.
    pub chi_squared: f64,
    pub(crate) failures: u32,
    pub(crate) service: Time,
    pub(crate) confidence: Share,
    assumptions: [&'static str; 1],
    version: &'static str,
}

pub(crate) const ASSUMPTION: &str = "a constant rate. The bound is one-sided: for the upper end of a two-sided 90% interval, \
     give 95%";

/// The bound for `failures` in a total `service` time, summed over all units.
///
/// # Errors
/// If `service` is 0, `confidence` is not from 1% to 99.9999%, or there are over a million
/// failures.
pub fn estimate(failures: u32, service: Time, confidence: Share) -> Result<Estimate> {
    require(failures <= 1_000_000, "failures", "give 0 to 1000000")?;
    require(
        service.get() > 0.0,
        "service",
        "give the total time in service, above 0",
    )?;
    require(
        (0.01..=0.999_999).contains(&confidence.get()),
        "confidence",
        "give 1% to 99.9999%, such as 70%",
    )?;
    let chi_squared = ChiSquared::new(2.0 * f64::from(failures) + 2.0)
        .map_err(Error::new)?
        .inverse_cdf(confidence.get());
    let rate = chi_squared / (2.0 * service.get());
    Ok(Estimate {
        rate,
        mtbf: 1.0 / rate,
        chi_squared,
        failures,
        service,
        confidence,
        assumptions: [ASSUMPTION],
        version: crate::base::VERSION,
    })
}

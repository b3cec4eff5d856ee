//! A bound from field data, for a person.

use std::fmt;

use super::line;
use crate::base::YEAR;
use crate::base::digits::{duration, given, percent, rounded, scientific};
use crate::estimate::{ASSUMPTION, Estimate};

impl fmt::Display for Estimate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let service = given(self.service.get());
        let confidence = percent(self.confidence.get());
        writeln!(
            f,
            "Failures: {} in {service} h of service. At {confidence} confidence:",
            self.failures
        )?;
        line(
            f,
            "failure rate, at most",
            format_args!(
                "{} /h ({} a year)",
                scientific(self.rate),
                rounded(self.rate * YEAR)
            ),
        )?;
        line(f, "MTBF, at least", duration(self.mtbf))?;
        line(
            f,
            "chi-squared",
            format_args!(
                "{} ({} degrees of freedom)",
                rounded(self.chi_squared),
                2 * self.failures + 2
            ),
        )?;
        writeln!(f, "This assumes {ASSUMPTION}.")
    }
}

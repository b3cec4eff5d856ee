//! Why a function misses its target, in words.

use std::fmt;

use crate::base::MONTH;
use crate::function::{Cause, Diagnosis, Remedy};

impl fmt::Display for Diagnosis<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "The largest contribution is from {}, at {:.0}%",
            self.name,
            100.0 * self.share
        )?;
        if let Some((cause, share)) = self.cause {
            let cause = match cause {
                Cause::Independent => "independent faults between proof tests",
                Cause::Residual => "residual faults, which proof tests miss",
                Cause::Repair => "repair time",
                Cause::Common => "common cause",
                Cause::Testing => "the time that tests take",
            };
            write!(f, ". Of that, {:.0}% is from {cause}", 100.0 * share)?;
        }
        match &self.remedy {
            Remedy::Interval(hours, warnings) => {
                write!(
                    f,
                    ". The longest proof-test interval for all of that group's devices at which the function meets its target is {hours} h ({:.1} months).",
                    (10.0 * *hours as f64 / MONTH).floor() / 10.0
                )?;
                warnings
                    .iter()
                    .try_for_each(|it| write!(f, " Warning for that interval: {it}."))
            }
            Remedy::NoInterval => {
                f.write_str(". No proof-test interval for that group alone meets the target.")
            }
            Remedy::Certificate => {
                f.write_str(". It is a certificate's figure, which no interval changes here.")
            }
            Remedy::NotSearched => f.write_str(". No interval was searched for."),
        }
    }
}

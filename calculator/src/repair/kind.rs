//! Every warning about a system's life, and its English. No logic reads that.

use thiserror::Error;

use super::approximate::{MEASURED_LOAD, MEASURED_STEEPNESS};
use crate::base::digits::{percent, rounded, scientific};

#[derive(Debug, Error)]
pub enum Warning {
    #[error(
        "the approximation is outside its measured range, as {0}, and may underestimate the risk: check it with --simulate"
    )]
    Unmeasured(Unmeasured),
    #[error("in the first 20 repair times, the approximation overstates the unreliability")]
    Early,
    #[error(
        "the rate ends at 0, so there is no finite MTTFF. The chance of ever failing is {}",
        scientific(*.0)
    )]
    RateEndsAtZero(f64),
    #[error("the MTTFF is finite, but above 1e308 hours")]
    Overflow,
}

/// Why no bound on the approximation's error is known.
#[derive(Clone, Copy, Debug, Error)]
pub enum Unmeasured {
    #[error("rate x repair time reaches {}, above {MEASURED_LOAD}", rounded(*.0))]
    Load(f64),
    #[error(
        "the rate changes by more than {} of its peak in one repair time",
        percent(MEASURED_STEEPNESS)
    )]
    Steepness,
    #[error("the rate changes too fast for so many channels")]
    Channels,
}

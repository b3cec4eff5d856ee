//! The reasons to doubt a group's figures, in the words that the crate and every export share.

pub const RATE: &str = "first order no longer holds, as the rate times the interval is above 0.1";
pub const RESIDUAL: &str =
    "first order no longer holds, as the residual rate times the mission is above 0.1";
pub const INTERVAL: &str = "an interval under 400 may not be in hours: check its unit";

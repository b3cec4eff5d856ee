//! When a channel is tested, within the interval.

use std::str::FromStr;

use serde::Serialize;

use super::{Share, Time, spelling, tidy};
use crate::{Error, Result};

/// A fraction of the interval, such as `1/12` or `0.5`, or a time with its unit, such as `3mo`.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(transparent)]
pub struct Phase {
    value: f64,
    #[serde(skip)]
    is_time: bool,
}

/// A phase for each channel, with spaces, commas or semicolons between them.
#[derive(Clone, Debug, PartialEq)]
pub struct Phases(pub Vec<Phase>);

impl Phase {
    /// In hours, within an `interval` of so many.
    pub fn hours(self, interval: f64) -> f64 {
        if self.is_time { self.value } else { tidy(self.value * interval) }
    }

    pub(crate) fn as_time(self, interval: f64) -> Self {
        Self { value: self.hours(interval), is_time: true }
    }
}

impl FromStr for Phases {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let phase = |word: &String| {
            let fraction =
                word.split_once('/').and_then(|(a, b)| Some(a.parse::<f64>().ok()? / b.parse::<f64>().ok()?));
            match (word.parse::<Time>(), fraction.or(word.parse().ok().map(Share::get))) {
                (Ok(time), _) if !time.is_bare => Ok(Phase { value: time.get(), is_time: true }),
                (_, Some(value)) if (0.0..1.0).contains(&value) => Ok(Phase { value, is_time: false }),
                _ => Err(Error::new(format!(
                    "`{word}` is not a phase: write a fraction of the interval from 0 to below 1, such as 1/12, \
                     or a time with its unit, such as 1mo"
                ))),
            }
        };
        spelling::rates(text).iter().map(phase).collect::<Result<_>>().map(Self)
    }
}

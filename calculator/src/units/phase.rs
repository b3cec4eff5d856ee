//! When a channel is tested, within the interval.

use serde::Serialize;

use super::{Context, Share, Time, Typed};
use crate::base::digits::tidy;
use crate::{Error, Result, spelling};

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
        if self.is_time {
            self.value
        } else {
            tidy(self.value * interval)
        }
    }

    pub(crate) fn as_time(self, interval: f64) -> Self {
        Self {
            value: self.hours(interval),
            is_time: true,
        }
    }
}

impl Typed for Phase {
    fn read(text: &str, context: Context) -> Result<Self> {
        if let Some(time) = Time::read(text, context).ok().filter(|time| !time.is_bare) {
            return Ok(Self {
                value: time.get(),
                is_time: true,
            });
        }
        let quotient = |(above, below): (&str, &str)| {
            Some(above.parse::<f64>().ok()? / below.parse::<f64>().ok()?)
        };
        match text
            .split_once('/')
            .and_then(quotient)
            .or(text.parse().ok().map(Share::get))
        {
            Some(value) if (0.0..1.0).contains(&value) => Ok(Self {
                value,
                is_time: false,
            }),
            _ => Err(Error::new(format!(
                "`{text}` is not a phase: write a fraction of the interval from 0 to below 1, \
                 such as 1/12, or a time with its unit, such as 1mo"
            ))),
        }
    }
}

impl Typed for Phases {
    fn read(text: &str, context: Context) -> Result<Self> {
        spelling::list(text)
            .iter()
            .map(|phase| Phase::read(phase, context))
            .collect::<Result<_>>()
            .map(Self)
    }
}

//! Rates, times and shares as people write them. Each type holds only values that are in range.

mod phase;
pub(crate) mod spelling;
mod target;
mod voting;

use std::cmp::Ordering;
use std::str::FromStr;

use serde::Serialize;

pub use self::phase::{Phase, Phases};
use self::spelling::{hours, number, per_hours, plain};
pub use self::target::Target;
pub(crate) use self::voting::is_voting;
pub use self::voting::voting;
use crate::{Error, Result};

/// The hours in a year.
pub const YEAR: f64 = 8760.0;

macro_rules! quantity {
    ($(#[$doc:meta])* $name:ident, $least:literal ..= $most:literal, $range:literal $(, $bare:ident)?) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, Serialize)]
        #[serde(transparent)]
        pub struct $name {
            value: f64,
            $(
                /// Whether it was written without a unit.
                #[serde(skip)]
                pub(crate) $bare: bool,
            )?
        }

        impl PartialEq for $name {
            fn eq(&self, other: &Self) -> bool {
                self.value == other.value
            }
        }

        impl PartialOrd for $name {
            fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
                self.value.partial_cmp(&other.value)
            }
        }

        impl $name {
            /// Checks a value.
            ///
            /// # Errors
            #[doc = concat!("Unless it is ", $range, ".")]
            pub fn new(value: f64) -> Result<Self> {
                let cause = if value < 0.0 { "it is negative" } else { "it is out of range" };
                let valid = value == 0.0 || ($least..=$most).contains(&value);
                valid.then_some(Self { value: value.abs(), $($bare: false)? }).ok_or_else(|| Error::new(format!("{cause}: give {}", $range)))
            }

            /// The value.
            pub const fn get(self) -> f64 {
                self.value
            }
        }
    };
}

quantity! {
    /// Failures per hour: `1e-6`, `1e-6/h`, `0.00876/y`, `1/416d` or `1000FIT`.
    Rate, 1e-30..=1e3, "0, or 1e-30 to 1000 per hour"
}
quantity! {
    /// Hours: `8760`, `8760h`, `365d`, `2w`, `6mo` (730 h each) or `1y` (8760 h).
    Time, 1e-9..=1e30, "0, or 1e-9 to 1e30 hours", is_bare
}
quantity! {
    /// From 0 to 1: `0.1` or `10%`.
    Share, 0.0..=1.0, "0 to 1, or 0% to 100%"
}

/// One rate, or one for each channel, with spaces, commas or semicolons between them.
#[derive(Clone, Debug, PartialEq)]
pub struct Rates(pub Vec<Rate>);

/// To 15 digits, so that all spellings of one quantity give the same bits.
pub(crate) fn tidy(value: f64) -> f64 {
    if value.fract() == 0.0 && value < 1e15 {
        value
    } else {
        format!("{value:.14e}").parse().unwrap_or(value)
    }
}

fn unreadable(text: &str, what: &str, examples: &str) -> Error {
    Error::new(format!("`{text}` is not {what}: write, say, {examples}"))
}

impl FromStr for Rate {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let plain = plain(text);
        let unreadable = || unreadable(text, "a rate", "1e-6/h, 0.00876/y, 1/416d or 1000FIT");
        let (count, rest) = number(&plain).ok_or_else(unreadable)?;
        if rest.is_empty() && count >= 1.0 {
            return Err(Error::new(format!(
                "a bare rate is per hour, and {plain} an hour is not plausible: did you mean {plain}FIT or {plain}/y?"
            )));
        }
        Self::new(tidy(count / if rest.is_empty() { 1.0 } else { per_hours(rest).ok_or_else(unreadable)? }))
    }
}

impl FromStr for Time {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let (plain, unreadable) = (plain(text), || unreadable(text, "a time", "8760h, 365d, 2w, 6mo or 1y"));
        let (many, unit) = number(&plain).ok_or_else(unreadable)?;
        let is_bare = unit.is_empty();
        let time = Self::new(tidy(many * if is_bare { 1.0 } else { hours(unit).ok_or_else(unreadable)? }))?;
        Ok(Self { is_bare, ..time })
    }
}

impl FromStr for Share {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        match number(&plain(text)) {
            Some((percent, "%")) => Self::new(tidy(percent / 100.0)),
            Some((share, "")) if share > 1.0 && share <= 100.0 => {
                Err(Error::new(format!("a bare share is from 0 to 1: did you mean {share}%?")))
            }
            Some((share, "")) => Self::new(share),
            _ => Err(unreadable(text, "a share", "5% or 0.05")),
        }
    }
}

impl FromStr for Rates {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let is_whole = |word: &str| !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit());
        if text.split_once(',').is_some_and(|(first, rest)| is_whole(first) && !rest.starts_with(' ')) {
            return Err(Error::new(format!(
                "`{text}` could be one rate with a decimal comma, or two: use a point, or a space between rates"
            )));
        }
        if !text.contains(|c: char| c.is_whitespace() || ",;".contains(c)) && !text.is_empty() {
            return Ok(Self(vec![text.parse()?]));
        }
        spelling::rates(text).iter().map(|rate| rate.parse()).collect::<Result<_>>().map(Self)
    }
}

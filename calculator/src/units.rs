//! Rates, times and shares as people write them. Each type holds only values that are in range.

use std::str::FromStr;

use serde::Serialize;

use crate::{Error, Result};

/// The hours in a year.
pub const YEAR: f64 = 8760.0;

const UNITS: [(f64, &[&str]); 6] = [
    (1.0 / 60.0, &["min", "minute", "minutes"]),
    (1.0, &["", "h", "hr", "hrs", "hour", "hours"]),
    (24.0, &["d", "day", "days"]),
    (168.0, &["w", "wk", "week", "weeks"]),
    (730.0, &["mo", "month", "months"]),
    (YEAR, &["y", "yr", "yrs", "year", "years"]),
];

macro_rules! quantity {
    ($(#[$doc:meta])* $name:ident, $least:literal ..= $most:literal, $range:literal) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, Default, PartialEq, PartialOrd, Serialize)]
        pub struct $name(f64);

        impl $name {
            /// Checks a value.
            ///
            /// # Errors
            #[doc = concat!("Unless it is ", $range, ".")]
            pub fn new(value: f64) -> Result<Self> {
                let cause = if value < 0.0 { "it is negative" } else { "it is out of range" };
                let valid = value == 0.0 || ($least..=$most).contains(&value);
                valid.then_some(Self(value.abs())).ok_or_else(|| Error::new(format!("{cause}: give {}", $range)))
            }

            /// The value.
            pub const fn get(self) -> f64 {
                self.0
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
    Time, 1e-9..=1e30, "0, or 1e-9 to 1e30 hours"
}
quantity! {
    /// From 0 to 1: `0.1` or `10%`.
    Share, 0.0..=1.0, "0 to 1, or 0% to 100%"
}

/// One rate, or one for each channel, with spaces, commas or semicolons between them.
#[derive(Clone, Debug, PartialEq)]
pub struct Rates(pub Vec<Rate>);

fn plain(text: &str) -> String {
    text.trim().to_lowercase().replace('−', "-")
}

/// The number that `text` starts with, and the rest.
fn number(text: &str) -> Option<(f64, &str)> {
    let (digits, rest) = text.split_at(text.find(|c| !"0123456789.e+-".contains(c)).unwrap_or(text.len()));
    let value: f64 = digits.parse().ok()?;
    // What is too small for an f64 must not pass for 0.
    let vanished = value == 0.0 && digits.split('e').next()?.contains(|c| ('1'..='9').contains(&c));
    Some((if vanished { f64::MIN_POSITIVE } else { value }, rest.trim()))
}

fn unit(text: &str) -> Option<f64> {
    UNITS.iter().find(|(_, names)| names.contains(&text)).map(|(hours, _)| *hours)
}

/// To 15 digits, so that all spellings of one quantity give the same bits.
fn tidy(value: f64) -> f64 {
    format!("{value:.14e}").parse().unwrap_or(value)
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
        let hours = match (rest, rest.strip_prefix('/').or(rest.strip_prefix("per ")).map(str::trim)) {
            ("", _) if count >= 1.0 => {
                return Err(Error::new(format!(
                    "a bare rate is per hour, and {plain} an hour is not plausible: did you mean {plain}FIT or {plain}/y?"
                )));
            }
            ("", _) => Some(1.0),
            ("fit", _) => Some(1e9),
            (_, None | Some("")) => None,
            (_, Some(time)) => number(time).map_or(unit(time), |(many, of)| Some(many * unit(of)?)),
        };
        Self::new(tidy(
            count / hours.filter(|hours| hours.is_finite() && *hours > 0.0).ok_or_else(unreadable)?,
        ))
    }
}

impl FromStr for Time {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let hours = number(&plain(text)).and_then(|(many, of)| Some(many * unit(of)?));
        Self::new(tidy(hours.ok_or_else(|| unreadable(text, "a time", "8760h, 365d, 2w, 6mo or 1y"))?))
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
        // A word that is not a number is the unit of the rate before it, as in `1000 FIT`.
        let mut rates: Vec<String> = Vec::new();
        for word in text.split([' ', ',', ';']).filter(|word| !word.is_empty()) {
            match rates.last_mut() {
                Some(rate) if rate.ends_with('/') || number(&plain(word)).is_none() => {
                    rate.extend([" ", word])
                }
                _ => rates.push(word.to_owned()),
            }
        }
        rates.iter().map(|rate| rate.parse()).collect::<Result<_>>().map(Self)
    }
}

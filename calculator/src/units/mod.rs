//! Rates, times and shares as people write them. Each type holds only values that are in range.

mod on_detection;
mod phase;
mod qualification;
mod target;
mod typed;
mod voting;

use std::cmp::Ordering;
use std::str::FromStr;

use serde::Serialize;

pub use self::on_detection::OnDetection;
pub use self::phase::{Phase, Phases};
pub use self::qualification::{Capability, DeviceType};
pub use self::target::Target;
pub(crate) use self::typed::{Context, Typed};
pub use self::voting::voting;
pub use crate::base::YEAR;
use crate::{Error, Result};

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

/// A number of devices, from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Count(pub usize);

impl Count {
    const MOST: f64 = 1e6;
}

macro_rules! read_as_flags {
    ($($name:ident),*) => {$(
        impl FromStr for $name {
            type Err = Error;

            fn from_str(text: &str) -> Result<Self> {
                Self::read(text, Context::default())
            }
        }
    )*};
}

read_as_flags!(
    Rate,
    Rates,
    Time,
    Share,
    Phases,
    Target,
    DeviceType,
    Capability,
    OnDetection
);

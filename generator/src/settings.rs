//! How far the tables reach. The same settings always give the same bytes.

use std::fmt;
use std::ops::RangeInclusive;

use crate::exact::replacement::MAX_STAGGERED_CHANNELS;
use crate::{Error, Result};

/// The limits of a set of tables, known to be in range.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Settings {
    max_channels: usize,
    max_order: usize,
    exhaustive: usize,
}

impl Settings {
    /// The largest limits that are accepted.
    pub const LARGEST: Self = Self {
        max_channels: 1024,
        max_order: 128,
        exhaustive: 64,
    };
    /// The default limits of an export. The published tables have these too, but for an
    /// `exhaustive` limit of 64, which is too slow for a build script.
    pub const DEFAULT: Self = Self {
        max_channels: 64,
        max_order: 32,
        exhaustive: 32,
    };

    /// The default limits of `prooftab generate`.
    pub const PUBLISHED: Self = Self {
        exhaustive: Self::LARGEST.exhaustive,
        ..Self::DEFAULT
    };

    /// Checks the three limits: see the methods of the same names.
    ///
    /// # Errors
    /// If one is past [`Self::LARGEST`], either of the first two is 0, or `exhaustive` is past
    /// `max_channels`.
    pub fn new(max_channels: usize, max_order: usize, exhaustive: usize) -> Result<Self> {
        within(
            "--max-channels",
            max_channels,
            1..=Self::LARGEST.max_channels,
        )?;
        within("--max-order", max_order, 1..=Self::LARGEST.max_order)?;
        within("--exhaustive", exhaustive, 0..=Self::LARGEST.exhaustive)?;
        if exhaustive > max_channels {
            return Err(Error::Input(format!(
                "--exhaustive {exhaustive} is above --max-channels {max_channels}, \
                 where the table ends: give {max_channels} or less"
            )));
        }
        Ok(Self {
            max_channels,
            max_order,
            exhaustive,
        })
    }

    /// The most channels in the staggered table, and the most faults in the synchronised one.
    pub const fn max_channels(self) -> usize {
        self.max_channels
    }

    /// The largest sum of tested and residual faults in the replacement tables.
    pub const fn max_order(self) -> usize {
        self.max_order
    }

    /// Every subset is covered for each number of channels up to this.
    pub const fn exhaustive(self) -> usize {
        self.exhaustive
    }

    /// The most channels whose fractions generated code keeps as text, which grows with their cube.
    pub(crate) fn exact_channels(self) -> usize {
        self.max_channels.min(64)
    }

    /// The most channels of staggered tests with replacement.
    pub(crate) fn replacement_channels(self) -> usize {
        self.max_channels.min(MAX_STAGGERED_CHANNELS)
    }

    /// Whether each limit is at least this high.
    pub(crate) fn reach(self, channels: usize, order: usize, exhaustive: usize) -> bool {
        channels <= self.max_channels && order <= self.max_order && exhaustive <= self.exhaustive
    }

    /// As the commands' JSON has them.
    #[cfg(feature = "cli")]
    pub(crate) fn record(self) -> serde_json::Value {
        serde_json::json!({"max_channels": self.max_channels, "max_order": self.max_order, "exhaustive": self.exhaustive})
    }
}

impl Default for Settings {
    fn default() -> Self {
        Self::DEFAULT
    }
}

/// Displays as the flags that give these settings.
impl fmt::Display for Settings {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self {
            max_channels,
            max_order,
            exhaustive,
        } = self;
        write!(
            f,
            "--max-channels {max_channels} --max-order {max_order} --exhaustive {exhaustive}"
        )
    }
}

/// Refuses a `value` outside `range`.
pub(crate) fn within(name: &str, value: usize, range: RangeInclusive<usize>) -> Result<()> {
    if range.contains(&value) {
        return Ok(());
    }
    let (least, most) = range.into_inner();
    Err(Error::Input(format!(
        "{name} {value} is out of range: give {least} to {most}"
    )))
}

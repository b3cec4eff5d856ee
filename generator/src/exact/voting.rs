//! M-out-of-N voting, to the largest limits.

use std::fmt;
use std::str::FromStr;

use crate::settings::within;
use crate::{Error, Result, Settings};

/// MooN voting: `required` of the `channels` must work.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Architecture {
    pub(crate) required: usize,
    pub(crate) channels: usize,
}

impl Architecture {
    pub(crate) fn faults(self) -> usize {
        self.channels - self.required + 1
    }
}

impl FromStr for Architecture {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let lower = text.trim().to_ascii_lowercase();
        let numbers = lower
            .split_once("oo")
            .and_then(|(m, n)| m.parse().ok().zip(n.parse().ok()));
        let Some((required, channels)) = numbers else {
            return Err(Error::Input(format!(
                "`{text}` is not a voting: write MooN, such as 2oo3"
            )));
        };
        within(
            "the number of channels",
            channels,
            1..=Settings::LARGEST.max_channels(),
        )?;
        if required > channels {
            return Err(Error::Input(format!(
                "{text} needs {required} channels to work, but has only {channels}: \
                 did you mean {channels}oo{required}?"
            )));
        }
        within("in MooN, M =", required, 1..=channels)?;
        Ok(Self { required, channels })
    }
}

impl fmt::Display for Architecture {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}oo{}", self.required, self.channels)
    }
}

//! What happens when diagnostics have detected every fault that fails a group.

use std::fmt;

use serde::Serialize;

use super::{Context, Typed};
use crate::{Error, Result, spelling};

/// `trip` or `repair`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum OnDetection {
    /// The process is brought to its safe state.
    Trip,
    /// The process runs on, unprotected, until the repair.
    Repair,
}

impl Typed for OnDetection {
    fn read(text: &str, _: Context) -> Result<Self> {
        match &*spelling::plain(text) {
            "trip" => Ok(Self::Trip),
            "repair" => Ok(Self::Repair),
            _ => Err(Error::new(format!(
                "`{text}` is not known: write trip if the process is shut down on a detected \
                 failure, or repair if it runs on"
            ))),
        }
    }
}

impl fmt::Display for OnDetection {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Trip => "trip",
            Self::Repair => "repair",
        })
    }
}

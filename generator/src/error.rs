//! What can go wrong. Every message names the cause and the fix.

use std::io;
use std::path::{Path, PathBuf};

use prooftab_output::{fix_for, shown};

/// The result of anything in this crate that can fail.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a job was not done.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A setting, an argument or a file's content cannot be used.
    #[error("{0}")]
    Input(String),
    /// Two routes to one value disagree.
    #[error(transparent)]
    Mismatch(#[from] Mismatch),
    /// A file or folder could not be read or written.
    #[error("cannot {action} {}: {source}. {}", shown(path), fix_for(source))]
    File {
        /// What was tried, such as `read`.
        action: &'static str,
        /// What it was tried on.
        path: PathBuf,
        /// The system's answer.
        source: io::Error,
    },
    /// The caller's writer failed.
    #[error("cannot write the output: {}. {}", .0, fix_for(.0))]
    Output(#[from] io::Error),
}

/// An entry that failed a check.
#[derive(Debug, thiserror::Error)]
#[error(
    "check failed: {entry} disagrees with {route}. Nothing was written. \
     This is a fault in prooftab or in this machine: run it again elsewhere, and report it"
)]
pub struct Mismatch {
    /// The table and key, such as `staggered(channels 7, faults 3)`.
    pub entry: String,
    /// The independent route that gave another value.
    pub route: String,
}

impl Error {
    /// For `map_err`: names the file behind an I/O error.
    pub(crate) fn file(action: &'static str, path: &Path) -> impl FnOnce(io::Error) -> Self {
        move |source| Self::File {
            action,
            path: path.to_owned(),
            source,
        }
    }
}

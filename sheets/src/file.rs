//! A file's bytes, and the grids that they hold.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use prooftab_output::{fix_for, shown};

use crate::diagnostic::{Diagnostic, Kind};
use crate::grid::{Document, Opening};
use crate::limits::{MAX_BYTES, within_bytes};
use crate::{delimited, workbook};

/// A file that cannot be read. The message names the cause and the fix.
#[derive(Debug, thiserror::Error)]
#[error("{}: {cause}", shown(path))]
pub struct Error {
    path: PathBuf,
    cause: Box<Diagnostic>,
}

impl Error {
    pub(crate) fn new(path: &Path, cause: impl Into<Diagnostic>) -> Self {
        Self {
            path: path.to_owned(),
            cause: Box::new(cause.into()),
        }
    }
}

/// The content of the file at `path`, for [`open`] or [`Reader::parse`](crate::Reader::parse).
///
/// # Errors
/// If it cannot be read, or is past [`MAX_BYTES`].
pub fn load(path: &Path) -> Result<Vec<u8>, Error> {
    let unreadable = |error: io::Error| Kind::Unreadable {
        cause: error.to_string(),
        mend: fix_for(&error),
    };
    let content = || {
        let file = File::open(path).map_err(unreadable)?;
        let length = file.metadata().map_err(unreadable)?.len();
        within_bytes(length)?;
        // A pipe has no length to ask for.
        let mut bytes = Vec::with_capacity(length as usize + 1);
        file.take(MAX_BYTES + 1)
            .read_to_end(&mut bytes)
            .map_err(unreadable)?;
        Ok(bytes)
    };
    let bytes = content().map_err(|kind: Kind| Error::new(path, kind))?;
    within_bytes(bytes.len() as u64).map_err(|kind| Error::new(path, kind))?;
    Ok(bytes)
}

/// The rows in the `bytes` of the file at `path`. They tell its format, whatever its name.
///
/// # Errors
/// If it is past a limit or damaged, or a stray quote would lose a row of data.
pub fn open(path: &Path, bytes: Vec<u8>, opening: &Opening) -> Result<Document, Error> {
    within_bytes(bytes.len() as u64).map_err(|kind| Error::new(path, kind))?;
    let document = match bytes[..] {
        [b'P', b'K', 3, 4, ..] => workbook::read(&bytes, opening.sheets).map_err(Diagnostic::from),
        [0xD0, 0xCF, 0x11, 0xE0, ..] => {
            Err(Kind::OtherFormat("an .xls or a password-protected workbook").into())
        }
        _ => delimited::read(bytes, opening),
    };
    document.map_err(|cause| Error::new(path, cause))
}

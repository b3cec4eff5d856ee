//! Entry points that stay only for released programs.

use std::path::Path;

pub use prooftab_output::printable;

use crate::file::Error;
use crate::reader::{Reader, Reading, Wanted};
use crate::sheet::Sheet;

/// Stays for released programs. New ones take these from `prooftab-output`.
pub mod save {
    pub use prooftab_output::{BLANK_SEAL, save, seal};
}

/// What [`read`] finds. It stays for released programs.
#[derive(Debug)]
pub struct Book {
    /// Each sheet that has the header. There is at least one.
    pub sheets: Vec<Sheet>,
    /// The notes and then the warnings of a [`Reading`].
    pub notes: Vec<String>,
}

/// Stays for released programs. New ones use [`Reader::read`], which keeps warnings apart from
/// notes.
///
/// # Errors
/// As [`Reader::read`].
pub fn read(path: &Path, wanted: &Wanted) -> Result<Book, Error> {
    let Reading {
        sheets,
        notes,
        warnings,
        ..
    } = Reader::new(wanted).read(path)?;
    Ok(Book {
        sheets,
        notes: [notes, warnings].concat(),
    })
}

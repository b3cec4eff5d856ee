//! Reads CSV, TSV and xlsx as people save them: in any common encoding, with commas, semicolons or
//! tabs, with decimal commas, and with a title above the header.
//!
//! One rule holds throughout: **every row that holds data is counted, or the caller is told that it
//! was not.** What can change a result is an error or one of [`Reading::warnings`]. The rest of
//! what is passed over is in [`Reading::notes`].

mod account;
mod cell;
mod decode;
mod delimited;
mod limits;
mod number;
mod released;
mod sheet;
mod workbook;

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

use prooftab_output::{mend, shown};

pub use cell::Cell;
pub use limits::{HEADER_WITHIN, MAX_BYTES, MAX_CELL_BYTES, MAX_CELLS, MAX_ROWS};
pub use released::*;
pub use sheet::{Row, Sheet};

/// A file that cannot be read. The message names the cause and the mend.
#[derive(Debug, thiserror::Error)]
#[error("{}: {cause}", shown(path))]
pub struct Error {
    path: PathBuf,
    cause: String,
}

/// The header that a caller is looking for.
pub struct Wanted<'a> {
    /// Says what it looks like, for the message when there is none.
    pub description: &'a str,
    /// Tells it by a row's [labels](Cell::label).
    pub matches: &'a dyn Fn(&[String]) -> bool,
    /// Tells by its label whether a column holds numbers. Only those show the decimal mark.
    pub is_numeric: &'a dyn Fn(&str) -> bool,
    /// Whether semicolons alone show that `1,333` is a decimal. Set it only if a misreading would be seen.
    pub trusts_semicolons: bool,
}

impl<'a> Wanted<'a> {
    /// A header whose columns all hold numbers.
    pub const fn new(description: &'a str, matches: &'a dyn Fn(&[String]) -> bool) -> Self {
        Self { description, matches, is_numeric: &|_| true, trusts_semicolons: false }
    }
}

/// How to read a file: its header, and what must not be passed over.
#[non_exhaustive]
pub struct Reader<'a> {
    /// The header.
    pub wanted: &'a Wanted<'a>,
    /// Tells a row of data by its cells, wherever it stands. By default it has two numbers.
    pub holds_data: &'a dyn Fn(&[&str]) -> bool,
    /// Says what the first rows of a sheet lack, if none of them is the header.
    pub lacks: &'a dyn Fn(&[Row]) -> Option<String>,
    /// The only sheets of a workbook to read. With none, all are read.
    pub sheets: &'a [String],
}

/// What a file holds, and all that was not counted.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Reading {
    /// Each sheet that has the header. There is at least one.
    pub sheets: Vec<Sheet>,
    /// The name and rows of each sheet that has no header.
    pub passed_over: Vec<(String, Vec<Row>)>,
    /// What cannot change a result: titles, sheets with no data, and a guessed encoding.
    pub notes: Vec<String>,
    /// What may have changed a result. They belong beside it.
    pub warnings: Vec<String>,
}

/// What [`read`] finds.
#[derive(Debug)]
pub struct Book {
    /// Each sheet that has the header. There is at least one.
    pub sheets: Vec<Sheet>,
    /// The notes and then the warnings of a [`Reading`].
    pub notes: Vec<String>,
}

/// Reads the file at `path` with the default [`Reader`].
///
/// # Errors
/// As [`Reader::read`].
pub fn read(path: &Path, wanted: &Wanted) -> Result<Book, Error> {
    let Reading { sheets, notes, warnings, .. } = Reader::new(wanted).read(path)?;
    Ok(Book { sheets, notes: [notes, warnings].concat() })
}

/// The content of the file at `path`, for [`Reader::parse`].
///
/// # Errors
/// If it cannot be read, or is past [`MAX_BYTES`].
pub fn load(path: &Path) -> Result<Vec<u8>, Error> {
    let unreadable = |error| format!("cannot read it: {error}. {}", mend(&error));
    let content = || {
        let file = File::open(path).map_err(unreadable)?;
        let length = file.metadata().map_err(unreadable)?.len();
        limits::within_bytes(length)?;
        // A pipe has no length to ask for.
        let mut bytes = Vec::with_capacity(length as usize + 1);
        file.take(MAX_BYTES + 1).read_to_end(&mut bytes).map_err(unreadable)?;
        limits::within_bytes(bytes.len() as u64).map(|()| bytes)
    };
    content().map_err(|cause| Error { path: path.to_owned(), cause })
}

impl<'a> Reader<'a> {
    /// Reads every sheet that has the `wanted` header.
    pub const fn new(wanted: &'a Wanted<'a>) -> Self {
        Self { wanted, holds_data: &account::has_two_numbers, lacks: &|_| None, sheets: &[] }
    }

    /// Reads the file at `path`. Its content tells its format, whatever its name.
    ///
    /// # Errors
    /// If it cannot be read, is past a limit or damaged, has no header, or would lose a row of data.
    pub fn read(&self, path: &Path) -> Result<Reading, Error> {
        self.parse(path, load(path)?)
    }

    /// The same for the `bytes` of that file.
    ///
    /// # Errors
    /// As [`Self::read`].
    pub fn parse(&self, path: &Path, bytes: Vec<u8>) -> Result<Reading, Error> {
        let mut account = account::Account::new(self);
        let read = match bytes[..] {
            [b'P', b'K', 3, 4, ..] => workbook::read(&bytes, &mut account),
            [0xD0, 0xCF, 0x11, 0xE0, ..] => {
                Err("this is an .xls or a password-protected workbook: save it as .xlsx or CSV".to_owned())
            }
            _ => delimited::read(bytes, &mut account),
        };
        read.and_then(|()| account.close()).map_err(|cause| Error { path: path.to_owned(), cause })
    }
}

//! Reads CSV, TSV and xlsx as people save them: in any common encoding, with commas, semicolons or
//! tabs, with decimal commas, and with a title above the header.
//!
//! What could be read in two ways is refused, and what is passed over is listed in [`Book::notes`].

mod cell;
mod delimited;
mod number;
mod sheet;
mod workbook;

use std::fs::File;
use std::io::Read;
use std::path::{Path, PathBuf};

pub use cell::Cell;
pub use sheet::{Row, Sheet};

/// The largest file, and the most that a workbook may unpack to, in bytes.
pub const MAX_BYTES: u64 = 512 << 20;
/// The most rows in a file.
pub const MAX_ROWS: usize = 2_000_000;
/// The most cells in a file.
pub const MAX_CELLS: usize = 16_000_000;
/// The longest cell, in bytes.
pub const MAX_CELL_BYTES: usize = 32_767;
/// The header stands within this many rows that are not empty.
pub const HEADER_WITHIN: usize = 100;

/// A file that cannot be read. The message names the cause and the mend.
#[derive(Debug, thiserror::Error)]
#[error("{}: {cause}", path.display())]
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

/// What a file holds.
#[derive(Debug)]
pub struct Book {
    /// Each sheet that has the header. There is at least one.
    pub sheets: Vec<Sheet>,
    /// What was passed over: titles and sheets without the header. Also a guessed encoding.
    pub notes: Vec<String>,
}

/// Reads the file at `path`. Its content tells its format, whatever its name.
///
/// # Errors
/// If it cannot be read, is past a limit or damaged, or has no row that is the `wanted` header.
pub fn read(path: &Path, wanted: &Wanted) -> Result<Book, Error> {
    let book = load(path).and_then(|bytes| match bytes[..] {
        [b'P', b'K', 3, 4, ..] => workbook::read(&bytes, wanted),
        [0xD0, 0xCF, 0x11, 0xE0, ..] => {
            Err("this is an .xls or a password-protected workbook: save it as .xlsx or CSV".to_owned())
        }
        _ => delimited::read(&bytes, wanted),
    });
    let cause = match book {
        Ok(book) if !book.sheets.is_empty() => return Ok(book),
        Ok(_) => {
            format!("found no header in the first {HEADER_WITHIN} rows. It needs {}", wanted.description)
        }
        Err(cause) => cause,
    };
    Err(Error { path: path.to_owned(), cause })
}

fn load(path: &Path) -> Result<Vec<u8>, String> {
    let unreadable = |error| format!("cannot read it: {error}. Check the path");
    let file = File::open(path).map_err(unreadable)?;
    within_bytes(file.metadata().map_err(unreadable)?.len().into())?;
    // A pipe has no length to ask for.
    let mut bytes = Vec::new();
    file.take(MAX_BYTES + 1).read_to_end(&mut bytes).map_err(unreadable)?;
    within_bytes(bytes.len() as u128).map(|()| bytes)
}

fn within_bytes(bytes: u128) -> Result<(), String> {
    if bytes > MAX_BYTES.into() {
        return Err(format!("it holds more than the limit of {} MiB: split it", MAX_BYTES >> 20));
    }
    Ok(())
}

/// Counts what has been read against the limits.
#[derive(Default)]
struct Budget {
    rows: usize,
    cells: usize,
}

impl Budget {
    fn spend(&mut self, rows: usize, cells: usize) -> Result<(), String> {
        (self.rows, self.cells) = (self.rows + rows, self.cells + cells);
        if self.rows > MAX_ROWS || self.cells > MAX_CELLS {
            return Err(format!("it is past the limit of {MAX_ROWS} rows or {MAX_CELLS} cells: split it"));
        }
        Ok(())
    }
}

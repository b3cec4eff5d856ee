//! Reads CSV, TSV and xlsx as people save them: in any common encoding, with commas, semicolons or
//! tabs, with decimal commas, and with a title above the header.
//!
//! One rule holds throughout: **every row that holds data is counted, or the caller is told that it
//! was not.** What can change a result is an error or a warning, and the rest is a note.
//!
//! A [`Reader`] finds one table on each sheet. A program with more shapes of its own [`open`]s the
//! file as [`Grid`]s, and has each table that it finds checked as a [`Region`]. Nothing here knows
//! what the cells are about.

mod cell;
mod checks;
mod decode;
mod delimited;
mod diagnostic;
mod file;
mod grid;
mod limits;
mod marks;
mod number;
mod reader;
mod released;
mod row;
mod sheet;
pub mod text;
mod workbook;

pub use cell::Cell;
pub use checks::{Holds, Region};
pub use decode::text_of;
pub use diagnostic::{Diagnostic, Kind, Place, Severity, Spot, column_of, letters};
pub use file::{Error, load, open};
pub use grid::{Document, Grid, Opening};
pub use limits::{HEADER_WITHIN, MAX_BYTES, MAX_CELL_BYTES, MAX_CELLS, MAX_ROWS};
pub use marks::Marks;
pub use number::is_date;
pub use reader::{Reader, Reading, Wanted, has_two_numbers};
pub use released::*;
pub use row::Row;
pub use sheet::Sheet;

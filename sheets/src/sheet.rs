//! A header and the rows below it.

use std::borrow::Cow;

use crate::cell::Cell;
use crate::diagnostic::{Diagnostic, Kind};
use crate::grid::Grid;
use crate::marks::Marks;
use crate::row::Row;

/// A table in a text file, or on one sheet of a workbook.
#[derive(Debug)]
pub struct Sheet {
    /// With only the rows above the header left in it.
    pub(crate) grid: Grid,
    /// The row of column names.
    pub header: Row,
    /// The rows below it, less empty ones and repeats of the header.
    pub rows: Vec<Row>,
    pub(crate) marks: Marks,
}

impl Sheet {
    /// Its name, in a workbook.
    pub fn name(&self) -> Option<&str> {
        self.grid.name()
    }

    /// The rows above the header.
    pub fn title(&self) -> &[Row] {
        &self.grid.rows
    }

    /// Whether `below` comes straight after `above`, with no empty row or header between them.
    pub fn adjoins(&self, above: &Row, below: &Row) -> bool {
        self.grid.adjoins(above, below)
    }

    /// Names a cell as a person finds it: `line 4, column B`, or `sheet Plant, line 4, column B`.
    pub fn place(&self, line: usize, column: usize) -> String {
        self.grid.cell(line, column).to_string()
    }

    /// Names a row in the same way.
    pub fn line(&self, line: usize) -> String {
        self.grid.line(line).to_string()
    }

    /// A cell that holds numbers, perhaps with units, in plain form: with `-` and a decimal point.
    ///
    /// # Errors
    /// Gives the cause and the fix, if it is a date or a formula with no result, or its marks
    /// could be read in two ways.
    pub fn plain<'a>(&self, cell: &'a Cell) -> Result<Cow<'a, str>, String> {
        self.marks.plain(cell).map_err(|kind| kind.to_string())
    }

    /// Refuses a row that has a cell under no column name.
    ///
    /// # Errors
    /// Gives the place, the cause and the fix.
    pub fn check_width(&self, row: &Row, from_column: usize) -> Result<(), String> {
        let is_stray =
            |&column: &usize| !row.cell(column).is_blank() && self.header.cell(column).is_blank();
        let Some(column) = (from_column..row.cells.len()).find(is_stray) else {
            return Ok(());
        };
        let kind = Kind::Unheaded(row.cell(column).text().to_owned());
        Err(Diagnostic::error(self.grid.cell(row.line, column), kind).to_string())
    }
}

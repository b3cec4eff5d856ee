//! The ways in which a table can lose a row, or hold what its author did not mean.
//!
//! What is surely data and would be lost is an error. What may be gets a warning.

mod decimals;
pub(crate) mod quotes;

use crate::diagnostic::{Diagnostic, Kind, Severity};
use crate::grid::Grid;
use crate::limits::MAX_CELL_BYTES;
use crate::number::is_number;
use crate::row::Row;

/// What a column is meant to hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Holds {
    /// Numbers, perhaps with units.
    Numbers,
    /// Words, among which a number is out of place.
    Words,
    /// Either.
    Anything,
}

/// One table in a [`Grid`], for the checks that need no knowledge of its subject.
pub struct Region<'a> {
    /// What it stands in.
    pub grid: &'a Grid,
    /// Its header, or the last row of that.
    pub header: &'a Row,
    /// What each column is meant to hold, from column A.
    pub columns: &'a [Holds],
    /// The rows below the header.
    pub rows: &'a [&'a Row],
}

impl Region<'_> {
    /// All that is wrong or doubtful in its rows.
    pub fn check_rows(&self) -> Vec<Diagnostic> {
        let hidden_sheet = self
            .grid
            .is_hidden
            .then(|| Diagnostic::warning(self.grid.place(), Kind::HiddenSheet));
        [
            self.long_cell(),
            decimals::split(self),
            self.hidden_rows(),
            hidden_sheet,
        ]
        .into_iter()
        .flatten()
        .collect()
    }

    /// Whether the rows of its `title` hold data. A row surely does if it has numbers, and no
    /// words, where the columns do.
    pub fn check_title(
        &self,
        title: &[&Row],
        holds_data: &dyn Fn(&[&str]) -> bool,
    ) -> Vec<Diagnostic> {
        let enough = self.numeric_columns().count().clamp(1, 2);
        let mut doubtful = Vec::new();
        for row in title {
            let place = self.grid.line(row.line);
            match (holds_data(&row.texts()), self.fitting_numbers(row)) {
                (true, fitting) if fitting >= enough => {
                    return vec![Diagnostic::error(
                        place,
                        Kind::DataAboveHeader(self.header.line),
                    )];
                }
                (false, 0) => {}
                _ => doubtful.push(place),
            }
        }
        let note = title
            .first()
            .map(|_| Diagnostic::note(self.grid.line(self.header.line), Kind::Title));
        Diagnostic::at_all(Severity::Warning, doubtful, Kind::DoubtfulTitle)
            .into_iter()
            .chain(note)
            .collect()
    }

    /// The cells in its columns of numbers.
    pub fn numbers(&self) -> impl Iterator<Item = &crate::Cell> {
        self.rows
            .iter()
            .flat_map(|row| self.numeric_columns().map(|column| row.cell(column)))
    }

    fn numeric_columns(&self) -> impl Iterator<Item = usize> + Clone {
        (0..self.columns.len()).filter(|column| self.columns[*column] == Holds::Numbers)
    }

    /// How many numbers `row` has in the columns of numbers, or 0 if it has a word there.
    fn fitting_numbers(&self, row: &Row) -> usize {
        let cells = self
            .numeric_columns()
            .map(|column| row.cell(column))
            .filter(|cell| !cell.is_blank());
        if cells.clone().all(|cell| is_number(cell.text())) {
            cells.count()
        } else {
            0
        }
    }

    fn long_cell(&self) -> Option<Diagnostic> {
        self.rows.iter().find_map(|row| {
            let column = row
                .cells
                .iter()
                .position(|cell| cell.text().len() > MAX_CELL_BYTES)?;
            Some(Diagnostic::error(
                self.grid.cell(row.line, column),
                Kind::LongCell,
            ))
        })
    }

    fn hidden_rows(&self) -> Option<Diagnostic> {
        let hidden = self
            .rows
            .iter()
            .filter(|row| self.grid.hidden_lines.binary_search(&row.line).is_ok());
        Diagnostic::at_all(
            Severity::Warning,
            hidden.map(|row| self.grid.line(row.line)),
            Kind::HiddenRows,
        )
    }
}

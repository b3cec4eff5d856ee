//! One row of cells.

use crate::cell::{BLANK, Cell};

/// A row that is not empty.
#[derive(Clone, Debug)]
pub struct Row {
    /// Its line in a text file or its row in a workbook, from 1.
    pub line: usize,
    /// Its cells, from column A.
    pub cells: Vec<Cell>,
}

impl Row {
    /// The cell in `column`, from 0. Past the row's end it is blank.
    pub fn cell(&self, column: usize) -> &Cell {
        self.cells.get(column).unwrap_or(&BLANK)
    }

    /// The same, or the text that is merged across `column` from its left.
    pub fn covering(&self, column: usize) -> &Cell {
        let last = self
            .cells
            .iter()
            .enumerate()
            .take(column + 1)
            .rfind(|(_, cell)| !cell.is_blank());
        last.filter(|(at, cell)| at + cell.span() >= column)
            .map_or(&BLANK, |(_, cell)| cell)
    }

    /// Each cell that is not blank, with its column. A merged one comes once.
    pub fn filled(&self) -> impl Iterator<Item = (usize, &Cell)> + Clone {
        self.cells
            .iter()
            .enumerate()
            .filter(|(_, cell)| !cell.is_blank() && !cell.is_spread())
    }

    /// The text of each cell.
    pub fn texts(&self) -> Vec<&str> {
        self.cells.iter().map(Cell::text).collect()
    }

    /// The [label](Cell::label) of each cell.
    pub fn labels(&self) -> Vec<String> {
        self.cells.iter().map(Cell::label).collect()
    }
}

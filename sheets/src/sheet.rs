//! A header and the rows below it.

use std::borrow::Cow;
use std::collections::HashMap;

use crate::cell::{BLANK, Cell, Kind};
use crate::number::{self, Marks};
use crate::{HEADER_WITHIN, Wanted};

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
        let last = self.cells.iter().enumerate().take(column + 1).rfind(|(_, cell)| !cell.is_blank());
        last.filter(|(at, cell)| at + usize::from(cell.span) >= column).map_or(&BLANK, |(_, cell)| cell)
    }

    /// The [label](Cell::label) of each cell.
    pub fn labels(&self) -> Vec<String> {
        self.cells.iter().map(Cell::label).collect()
    }
}

/// A table in a text file, or on one sheet of a workbook.
#[derive(Debug)]
pub struct Sheet {
    pub(crate) name: Option<String>,
    pub(crate) title: Vec<Row>,
    /// The row of column names.
    pub header: Row,
    /// The rows below it, less empty ones and repeats of the header.
    pub rows: Vec<Row>,
    pub(crate) marks: Marks,
    /// The last line of each row that takes several, by its first.
    pub(crate) last_lines: HashMap<usize, usize>,
}

impl Sheet {
    /// Its name, in a workbook.
    pub fn name(&self) -> Option<&str> {
        self.name.as_deref()
    }

    /// The rows above the header.
    pub fn title(&self) -> &[Row] {
        &self.title
    }

    /// Whether `below` comes straight after `above`, with no empty row or header between them.
    pub fn adjoins(&self, above: &Row, below: &Row) -> bool {
        self.last_lines.get(&above.line).unwrap_or(&above.line) + 1 == below.line
    }

    /// Names a cell as a person finds it: `line 4, column B`, or `sheet Plant, line 4, column B`.
    pub fn place(&self, line: usize, column: usize) -> String {
        let (mut letters, mut rest) = (String::new(), column + 1);
        while rest > 0 {
            letters.insert(0, char::from(b'A' + ((rest - 1) % 26) as u8));
            rest = (rest - 1) / 26;
        }
        format!("{}, column {letters}", self.line(line))
    }

    /// Names a row in the same way.
    pub fn line(&self, line: usize) -> String {
        self.name.as_ref().map_or_else(|| format!("line {line}"), |name| format!("sheet {name}, line {line}"))
    }

    /// A cell that holds numbers, perhaps with units, in plain form: with `-` and a decimal point.
    ///
    /// # Errors
    /// Gives the cause and the mend, if it is a date or a formula with no result, or its marks could be read in two ways.
    pub fn plain<'a>(&self, cell: &'a Cell) -> Result<Cow<'a, str>, String> {
        match cell.kind {
            Kind::Number | Kind::Percentage | Kind::Suffixed => Ok(cell.text().into()),
            Kind::Uncomputed => Err(format!(
                "`{}` is a formula with no result. Open the workbook, recalculate all of it (Ctrl+Alt+F9 in \
                 Excel, Ctrl+Shift+F9 in LibreOffice), and save it. Saving alone may not be enough",
                cell.text()
            )),
            Kind::Text | Kind::Lines if !number::is_date(cell.text()) => self.marks.plain(cell.text()),
            Kind::Text | Kind::Lines | Kind::Date => Err(format!(
                "`{}` is a date or a time of day. A spreadsheet turns a fraction such as 1/3 into one: \
                 format the column as text, and enter the value again",
                cell.text()
            )),
        }
    }

    /// Refuses a row that has a cell under no column name.
    ///
    /// # Errors
    /// Gives the place, the cause and the mend.
    pub fn check_width(&self, row: &Row, from_column: usize) -> Result<(), String> {
        let stray = |&column: &usize| !row.cell(column).is_blank() && self.header.cell(column).is_blank();
        (from_column..row.cells.len()).find(stray).map_or(Ok(()), |column| {
            Err(format!(
                "{}: `{}` stands under no column name. Name the column, or look for a decimal comma \
                 that split a number in two",
                self.place(row.line, column),
                row.cell(column).text()
            ))
        })
    }
}

/// Which of `rows` is the header.
pub(crate) fn find_header(rows: &[Row], wanted: &Wanted) -> Option<usize> {
    rows.iter().take(HEADER_WITHIN).position(|row| (wanted.matches)(&row.labels()))
}

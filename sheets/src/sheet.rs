//! A header and the rows below it.

use std::borrow::Cow;

use crate::cell::{BLANK, Cell, Kind};
use crate::number::{self, Marks};
use crate::{Book, HEADER_WITHIN, MAX_CELL_BYTES, Wanted};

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

    /// The [label](Cell::label) of each cell.
    pub fn labels(&self) -> Vec<String> {
        self.cells.iter().map(Cell::label).collect()
    }

    fn looks_like_data(&self) -> bool {
        let filled = self.cells.iter().filter(|cell| !cell.is_blank());
        let numbers = filled.clone().filter(|cell| cell.starts_like_a_number()).count();
        let words = filled.count() - numbers;
        numbers > words && (numbers > 2 || (numbers, words) == (2, 0))
    }

    pub(crate) fn is_blank(&self) -> bool {
        self.cells.iter().all(Cell::is_blank)
    }
}

/// A table in a text file, or on one sheet of a workbook.
#[derive(Debug)]
pub struct Sheet {
    name: Option<String>,
    /// The row of column names.
    pub header: Row,
    /// The rows below it, less empty ones and repeats of the header.
    pub rows: Vec<Row>,
    marks: Marks,
}

impl Sheet {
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
    /// Gives the cause and the mend, if it is a date or its marks could be read in two ways.
    pub fn plain<'a>(&self, cell: &'a Cell) -> Result<Cow<'a, str>, String> {
        match cell.kind {
            Kind::Number | Kind::Uncomputed => Ok(cell.text().into()),
            Kind::Text if !number::is_date(cell.text()) => self.marks.plain(cell.text()),
            Kind::Text | Kind::Date => Err(format!(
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

impl Book {
    /// Adds `rows` as a sheet, or notes why not.
    pub(crate) fn add(
        &mut self,
        name: Option<String>,
        mut rows: Vec<Row>,
        semicolons: bool,
        wanted: &Wanted,
    ) -> Result<(), String> {
        let Some(at) = find_header(&rows, wanted) else {
            let name = name.filter(|_| !rows.is_empty());
            self.notes.extend(name.map(|name| format!("sheet {name} has no known header, and was not read")));
            return Ok(());
        };
        let title: Vec<Row> = rows.drain(..at).collect();
        let header = rows.remove(0);
        rows.retain(|row| row.cells != header.cells);
        let numeric: Vec<bool> = header.labels().iter().map(|label| (wanted.is_numeric)(label)).collect();
        let numbers =
            rows.iter().flat_map(|row| row.cells.iter().zip(&numeric)).filter(|(_, numeric)| **numeric);
        let marks = Marks::seen_in(numbers.map(|(cell, _)| cell), semicolons, wanted.trusts_semicolons);
        let sheet = Sheet { name, header, rows, marks };
        for row in &sheet.rows {
            if let Some(column) = row.cells.iter().position(|cell| cell.text().len() > MAX_CELL_BYTES) {
                let place = sheet.place(row.line, column);
                return Err(format!("{place} is past the limit of {MAX_CELL_BYTES} bytes: shorten it"));
            }
        }
        if let Some(row) = title.iter().find(|row| row.looks_like_data()) {
            let (line, header) = (sheet.line(row.line), sheet.header.line);
            return Err(format!(
                "{line} holds numbers, but the header is on line {header}: move it below, or remove it"
            ));
        }
        if !title.is_empty() {
            let place = sheet.line(sheet.header.line);
            self.notes
                .push(format!("the header is on {place}, and what stands above it was taken as a title"));
        }
        self.sheets.push(sheet);
        Ok(())
    }
}

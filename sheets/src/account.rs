//! The rule: every row that holds data is counted, or the caller is told that it was not.
//!
//! Data can hide inside a quote, above the header or on a sheet without one, and a decimal comma
//! can push it into the wrong column. What is surely data is refused, and what may be gets a warning.

use std::collections::HashMap;

use crate::cell::Cell;
use crate::limits::{HEADER_WITHIN, MAX_CELL_BYTES};
use crate::number::{Marks, is_digits, is_number};
use crate::sheet::{Row, Sheet, find_header};
use crate::{Reader, Reading};

/// How many places a warning lists.
const LISTED: usize = 5;

/// The rows of a text file or of one sheet, as they stand.
#[derive(Default)]
pub struct Found {
    pub name: Option<String>,
    pub rows: Vec<Row>,
    pub delimiter: Option<char>,
    /// In a text file, each row's number of fields.
    pub widths: Vec<usize>,
    /// The last line of each row that takes several, by its first.
    pub last_lines: HashMap<usize, usize>,
    pub is_hidden: bool,
    /// In rising order.
    pub hidden_lines: Vec<usize>,
}

/// A reading in the making.
pub struct Account<'a> {
    pub reader: &'a Reader<'a>,
    pub reading: Reading,
    /// What each sheet without a header lacks.
    lacking: Vec<String>,
}

pub fn has_two_numbers(cells: &[&str]) -> bool {
    cells.iter().filter(|text| is_number(text)).nth(1).is_some()
}

pub fn open_quote(line: usize) -> String {
    format!("line {line} opens a quote (\") that takes in the lines below it: close or remove it")
}

impl<'a> Account<'a> {
    pub fn new(reader: &'a Reader<'a>) -> Self {
        Self { reader, reading: Reading::default(), lacking: Vec::new() }
    }

    pub fn close(self) -> Result<Reading, String> {
        if self.reading.sheets.is_empty() { Err(self.no_header()) } else { Ok(self.reading) }
    }

    fn no_header(&self) -> String {
        let (needs, seen) = (self.reader.wanted.description, self.lacking.concat());
        format!("found no header in the first {HEADER_WITHIN} rows. It needs {needs}{seen}")
    }

    /// Adds `found` as a sheet, or says why not.
    pub fn add(&mut self, found: Found) -> Result<(), String> {
        let Found { name, mut rows, delimiter, widths, last_lines, is_hidden, hidden_lines } = found;
        if let Some(delimiter) = delimiter {
            self.check_quotes(&rows, delimiter)?;
        }
        let Some(at) = find_header(&rows, self.reader.wanted) else { return self.pass_over(name, rows) };
        let title: Vec<Row> = rows.drain(..at).collect();
        let header = rows.remove(0);
        let numeric: Vec<bool> =
            header.labels().iter().map(|it| (self.reader.wanted.is_numeric)(it)).collect();
        let split =
            if delimiter == Some(',') { split_decimals(&rows, &widths[at..], &numeric) } else { vec![] };
        rows.retain(|row| row.cells != header.cells);
        let numbers = rows.iter().flat_map(|row| row.cells.iter().zip(&numeric)).filter(|(_, is)| **is);
        let trusted = self.reader.wanted.trusts_semicolons;
        let marks = Marks::seen_in(numbers.map(|(cell, _)| cell), delimiter == Some(';'), trusted);
        let sheet = Sheet { name, title, header, rows, marks, last_lines };
        for row in &sheet.rows {
            if let Some(column) = row.cells.iter().position(|cell| cell.text().len() > MAX_CELL_BYTES) {
                let place = sheet.place(row.line, column);
                return Err(format!("{place} is past the limit of {MAX_CELL_BYTES} bytes: shorten it"));
            }
        }
        self.check_title(&sheet, &numeric)?;
        self.warn(
            split.into_iter().map(|(line, column)| sheet.place(line, column)),
            "a decimal comma may have split a number in two, and moved the cells after it. If so, use a point",
        );
        let hidden = sheet.rows.iter().filter(|row| hidden_lines.binary_search(&row.line).is_ok());
        self.warn(
            hidden.map(|row| sheet.line(row.line)),
            "hidden rows were counted. Delete any that should not be",
        );
        let name = sheet.name().filter(|_| is_hidden && self.reader.sheets.is_empty());
        self.warn(
            name.map(|name| format!("sheet {name}")),
            "it is hidden, and was counted. Delete it if it should not be",
        );
        self.reading.sheets.push(sheet);
        Ok(())
    }

    /// One warning for all `places`, if there are any.
    fn warn(&mut self, places: impl IntoIterator<Item = String>, doubt: &str) {
        let mut places = places.into_iter();
        let listed = places.by_ref().take(LISTED).collect::<Vec<_>>().join(" and ");
        let more = Some(places.count()).filter(|more| *more > 0).map(|more| format!(" and {more} more"));
        if !listed.is_empty() {
            self.reading.warnings.push(format!("{listed}{}: {doubt}", more.unwrap_or_default()));
        }
    }

    fn holds_data(&self, row: &Row) -> bool {
        (self.reader.holds_data)(&row.cells.iter().map(Cell::text).collect::<Vec<_>>())
    }

    fn pass_over(&mut self, name: Option<String>, rows: Vec<Row>) -> Result<(), String> {
        let lacks = (self.reader.lacks)(&rows[..rows.len().min(HEADER_WITHIN)]);
        let sheet = name.as_ref().map(|name| format!("sheet {name}, ")).unwrap_or_default();
        self.lacking.extend(lacks.iter().map(|lacks| format!(".\n  {sheet}{lacks}")));
        let Some(name) = name else { return Ok(()) };
        if !self.reader.sheets.is_empty() {
            return Err(format!("sheet {name}: {}", self.no_header()));
        }
        if let Some(row) = rows.iter().find(|row| self.holds_data(row)) {
            self.reading.warnings.push(format!(
                "sheet {name} was not counted, though its line {} looks like data: it has no known header",
                row.line
            ));
        } else if !rows.is_empty() {
            self.reading.notes.push(format!("sheet {name} has no known header, and was not read"));
        }
        self.reading.passed_over.push((name, rows));
        Ok(())
    }

    /// A row above the header is surely data if it has numbers, and no words, where the columns do.
    fn check_title(&mut self, sheet: &Sheet, numeric: &[bool]) -> Result<(), String> {
        let enough = numeric.iter().filter(|is| **is).count().clamp(1, 2);
        let mut doubtful = Vec::new();
        for row in &sheet.title {
            let cells = row.cells.iter().zip(numeric).filter(|(cell, is)| **is && !cell.is_blank());
            let fitting =
                if cells.clone().all(|(cell, _)| is_number(cell.text())) { cells.count() } else { 0 };
            let (line, header) = (sheet.line(row.line), sheet.header.line);
            match (self.holds_data(row), fitting) {
                (true, fitting) if fitting >= enough => {
                    return Err(format!(
                        "{line} holds numbers, but the header is on line {header}: move it below, or remove it"
                    ));
                }
                (false, 0) => {}
                _ => doubtful.push(line),
            }
        }
        self.warn(
            doubtful,
            "it may hold data, but stands above the header and was not counted. If so, move it below",
        );
        let place = sheet.title.first().map(|_| sheet.line(sheet.header.line));
        let note = |place| format!("the header is on {place}, and what stands above it was taken as a title");
        self.reading.notes.extend(place.map(note));
        Ok(())
    }

    /// A quote of several lines is surely data if it has a row's delimiters. Prose has a space after each.
    fn check_quotes(&mut self, rows: &[Row], delimiter: char) -> Result<(), String> {
        let width = rows.iter().fold(2, |widest, row| row.cells.len().max(widest));
        let mut doubtful = Vec::new();
        for (row, cell) in rows.iter().flat_map(|row| row.cells.iter().map(move |cell| (row, cell))) {
            let text = cell.text();
            if !text.contains(delimiter) || !cell.spans_lines() {
                continue;
            }
            let pieces: Vec<&str> = text.split([delimiter, '\n']).take(1 << 16).map(str::trim).collect();
            let tight = text.split(delimiter).skip(1).filter(|after| !after.starts_with(' ')).count();
            let is_whole = text.lines().skip(1).any(|line| line.split(delimiter).count() >= width);
            let is_marked = (self.reader.holds_data)(&pieces);
            let has_number = pieces.iter().any(|piece| is_number(piece));
            if (is_marked || has_number) && (is_whole || tight >= 3.min(width - 1)) {
                return Err(open_quote(row.line));
            }
            if is_marked || (has_number && tight >= 2) {
                doubtful.push(format!("line {}", row.line));
            }
        }
        self.warn(
            doubtful,
            "a quote (\") of several lines may have taken in a row, which was not counted. If so, close it",
        );
        Ok(())
    }
}

/// The line and column of each whole number that the digits after its comma may belong to. The sign
/// is that the row is too wide, or that a number has been pushed into a column of text. `widths`
/// has the header's first.
fn split_decimals(rows: &[Row], widths: &[usize], numeric: &[bool]) -> Vec<(usize, usize)> {
    // Some programs end every row with a comma, but not the header.
    let all_are_wide = rows.len() > 1 && widths[1..].iter().all(|width| *width == widths[1]);
    let suspect = |(row, &width): (&Row, &usize)| {
        let is_split = |&column: &usize| {
            let (whole, rest) = (row.cell(column).text(), row.cell(column + 1).text());
            if !numeric[column] || !is_digits(whole) || !rest.starts_with(|c: char| c.is_ascii_digit()) {
                return false;
            }
            let pushed =
                (column + 1..numeric.len()).find(|&other| !numeric[other]).map(|it| row.cell(it).text());
            let is_pushed = pushed.is_some_and(|text| is_number(text) && !text.contains("oo"));
            !rest.contains(['.', ',', 'O', '/'])
                && !rest.contains("oo")
                && if whole == "0" {
                    width > widths[0] || is_pushed
                } else {
                    (width > widths[0] && !all_are_wide) || (is_pushed && width == row.cells.len())
                }
        };
        (0..numeric.len()).find(is_split).map(|column| (row.line, column))
    };
    rows.iter().zip(&widths[1..]).filter_map(suspect).collect()
}

//! CSV and TSV, field by field, so that the limits hold within a line too.

use std::sync::Arc;

use csv_core::{ReadFieldResult, ReaderBuilder};

use crate::cell::{Cell, Form};
use crate::checks::quotes;
use crate::decode::decode;
use crate::diagnostic::{Diagnostic, Kind, Place};
use crate::grid::{Document, Grid, Opening};
use crate::limits::{Budget, HEADER_WITHIN, MAX_CELL_BYTES};
use crate::row::Row;

/// In the order in which they are preferred.
const DELIMITERS: [u8; 3] = *b"\t;,";
/// With the wrong delimiter a whole line is one cell. One that is longer than this is not tried for
/// a header.
const LONGEST_LINE: usize = 32 * MAX_CELL_BYTES;

/// What speaks for a delimiter, from the least to the most.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
enum Evidence {
    /// It parts the first rows into so many cells.
    Cells(usize),
    /// It finds a fault that would hide the header.
    Fault,
    /// It shows a header of this merit.
    Header(usize),
}

pub fn read(bytes: Vec<u8>, opening: &Opening) -> Result<Document, Diagnostic> {
    if !opening.sheets.is_empty() {
        return Err(Kind::NoSheets.into());
    }
    let mut diagnostics = Vec::new();
    let mut text = decode(bytes, &mut diagnostics)?;
    let declared = take_declaration(&mut text);
    // Every row then ends in a line end, unless an open quote takes that in.
    text.push('\n');
    let text = Arc::new(text);
    let candidates = declared.into_iter().chain(DELIMITERS);
    // Of equals, `max_by_key` takes the last.
    let delimiter = candidates
        .rev()
        .max_by_key(|delimiter| evidence(&text, *delimiter, opening))
        .unwrap_or(b',');

    let mut fields = Fields::new(&text, delimiter);
    let mut grid = Grid {
        delimiter: Some(delimiter.into()),
        ..Grid::default()
    };
    while let Some((row, width)) = fields.row()? {
        if fields.last_line() > row.line {
            grid.last_lines.insert(row.line, fields.last_line());
        }
        grid.rows.push(row);
        grid.widths.push(width as u32);
    }
    diagnostics.extend(quotes::check(&grid, opening.holds_data)?);
    Ok(Document {
        grids: vec![grid],
        diagnostics,
    })
}

/// Takes Excel's `sep=;` from the start of `text`, and gives its delimiter.
fn take_declaration(text: &mut String) -> Option<u8> {
    let [
        b's' | b'S',
        b'e' | b'E',
        b'p' | b'P',
        b'=',
        delimiter,
        b'\n' | b'\r',
        ..,
    ] = *text.as_bytes()
    else {
        return None;
    };
    text.replace_range(.."sep=;".len(), "");
    Some(delimiter)
}

fn evidence(text: &Arc<String>, delimiter: u8, opening: &Opening) -> Evidence {
    let mut fields = Fields::new(text, delimiter);
    let mut first = Vec::new();
    while first.len() < HEADER_WITHIN {
        match fields.row() {
            Ok(Some((row, _))) if row.cell(0).text().len() <= LONGEST_LINE => first.push(row),
            Ok(_) => break,
            Err(_) => return Evidence::Fault,
        }
    }
    match (opening.merit)(&first) {
        0 => Evidence::Cells(first.iter().map(|row| row.cells.len()).sum()),
        merit => Evidence::Header(merit),
    }
}

struct Fields<'a> {
    text: &'a Arc<String>,
    reader: csv_core::Reader,
    /// How much of the text has been read, and the line that this is on.
    at: usize,
    line: usize,
    /// The last field's content, without its quotes.
    content: Vec<u8>,
    budget: Budget,
}

impl<'a> Fields<'a> {
    fn new(text: &'a Arc<String>, delimiter: u8) -> Self {
        let reader = ReaderBuilder::new().delimiter(delimiter).build();
        Self {
            text,
            reader,
            at: 0,
            line: 1,
            content: vec![0; 256],
            budget: Budget::default(),
        }
    }

    /// The next row that is not empty, and its number of fields, blank ones at the end included.
    fn row(&mut self) -> Result<Option<(Row, usize)>, Diagnostic> {
        loop {
            let empty = self.text.as_bytes()[self.at..]
                .iter()
                .take_while(|byte| b"\r\n".contains(byte));
            self.advance(empty.count());
            if self.at == self.text.len() {
                return Ok(None);
            }
            let mut row = Row {
                line: self.line,
                cells: Vec::new(),
            };
            let place = Place {
                line: Some(row.line),
                ..Place::default()
            };
            let mut width = 0;
            let mut ended = false;
            while !ended {
                let cell;
                (cell, ended) = self
                    .field()
                    .ok_or_else(|| Diagnostic::error(place.clone(), Kind::OpenQuote))?;
                width += 1;
                // Blank cells at a row's end are not kept, but a line has no more of them than the
                // limit.
                let mut budget = self.budget;
                budget.spend(row.cells.is_empty().into(), width - row.cells.len())?;
                if !cell.is_blank() {
                    self.budget = budget;
                    row.cells.resize(width - 1, Cell::default());
                    row.cells.push(cell);
                }
            }
            if !row.cells.is_empty() {
                row.cells.shrink_to_fit();
                return Ok(Some((row, width)));
            }
        }
    }

    /// The next cell, and whether it ends its row. `None` if the text ends within a quote.
    fn field(&mut self) -> Option<(Cell, bool)> {
        let start = self.at;
        let mut end = start;
        let mut length = 0;
        let ended = loop {
            let (result, read, written) = self
                .reader
                .read_field(&self.text.as_bytes()[end..], &mut self.content[length..]);
            end += read;
            length += written;
            match result {
                ReadFieldResult::Field { record_end } if read > 0 => break record_end,
                // Only a quoted field's content is used.
                ReadFieldResult::OutputFull if !self.text[start..].starts_with('"') => length = 0,
                ReadFieldResult::OutputFull => self.content.resize(2 * length, 0),
                _ => return None,
            }
        };
        self.advance(end - start);
        let raw = &self.text[start..end - 1];
        let cell = if raw.starts_with('"') {
            let content = String::from_utf8_lossy(&self.content[..length]);
            match raw
                .get(1..=length)
                .filter(|inner| *inner == content && !inner.contains(['\r', '\n']))
            {
                Some(_) => Cell::within(self.text, start + 1..start + 1 + length),
                None if content.contains(['\r', '\n']) => Cell::new(
                    content.replace("\r\n", "\n").replace('\r', "\n"),
                    Form::Lines,
                ),
                None => Cell::new(content.into_owned(), Form::Text),
            }
        } else {
            // After a stray space, the reader leaves a field's quotes on it.
            let inner = raw
                .trim()
                .strip_prefix('"')
                .and_then(|rest| rest.strip_suffix('"'));
            match inner.filter(|inner| !inner.contains('"')) {
                Some(inner) => Cell::new(inner.to_owned(), Form::Text),
                None => Cell::within(self.text, start..end - 1),
            }
        };
        Some((cell, ended))
    }

    /// The line on which the last row ended. One that ends in CRLF has been read up to its CR.
    fn last_line(&self) -> usize {
        let is_within_crlf =
            self.text[..self.at].ends_with('\r') && self.text[self.at..].starts_with('\n');
        if is_within_crlf {
            self.line
        } else {
            self.line - 1
        }
    }

    /// A line ends in LF, CRLF or CR.
    fn advance(&mut self, count: usize) {
        let bytes = self.text.as_bytes();
        let ends = |&i: &usize| {
            bytes[i] == b'\n' || (bytes[i] == b'\r' && bytes.get(i + 1) != Some(&b'\n'))
        };
        self.line += (self.at..self.at + count).filter(ends).count();
        self.at += count;
    }
}

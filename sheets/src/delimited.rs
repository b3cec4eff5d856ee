//! CSV and TSV, field by field, so that the limits hold within a line too.

use std::sync::Arc;

use csv_core::{ReadFieldResult, ReaderBuilder};

use crate::account::{Account, Found};
use crate::cell::{Cell, Kind};
use crate::decode::decode;
use crate::limits::{Budget, HEADER_WITHIN, MAX_CELL_BYTES};
use crate::sheet::{Row, find_header};

pub fn read(bytes: Vec<u8>, account: &mut Account) -> Result<(), String> {
    if !account.reader.sheets.is_empty() {
        return Err("it is a text file, which has no sheets: leave out --sheet".to_owned());
    }
    let mut text = decode(bytes, &mut account.reading.notes)?;
    // Excel's `sep=;` line.
    let declared = match text.as_bytes() {
        [b's' | b'S', b'e' | b'E', b'p' | b'P', b'=', delimiter, b'\n' | b'\r', ..] => Some(*delimiter),
        _ => None,
    };
    text.replace_range(..declared.map_or(0, |_| 5), "");
    // Every row then ends in a line end, unless an open quote takes that in.
    text.push('\n');
    let text = Arc::new(text);

    // The first delimiter that shows the header, or else the one that shows the most cells.
    let merit = |&delimiter: &u8| {
        let mut fields = Fields::new(&text, delimiter);
        let mut first = Vec::new();
        while first.len() < HEADER_WITHIN {
            match fields.row() {
                Ok(Some((row, _))) if row.cell(0).text().len() > 32 * MAX_CELL_BYTES => break,
                Ok(Some((row, _))) => first.push(row),
                Ok(None) => break,
                Err(_) => return usize::MAX - 1,
            }
        }
        let cells = || first.iter().map(|row| row.cells.len()).sum();
        find_header(&first, account.reader.wanted).map_or_else(cells, |_| usize::MAX)
    };
    let delimiter = declared.into_iter().chain(*b"\t;,").rev().max_by_key(merit).unwrap_or(b',');

    let (mut fields, mut found) = (Fields::new(&text, delimiter), Found::default());
    while let Some((row, width)) = fields.row()? {
        // A row that ends in CRLF has been read up to its CR.
        let last = fields.line
            - usize::from(!text[..fields.at].ends_with('\r') || !text[fields.at..].starts_with('\n'));
        found.last_lines.extend((last > row.line).then_some((row.line, last)));
        found.rows.push(row);
        found.widths.push(width);
    }
    found.delimiter = Some(delimiter.into());
    account.add(found)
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
        Self { text, reader, at: 0, line: 1, content: vec![0; 256], budget: Budget::default() }
    }

    /// The next row that is not empty, and its number of fields, blank ones at the end included.
    fn row(&mut self) -> Result<Option<(Row, usize)>, String> {
        loop {
            let empty = self.text.as_bytes()[self.at..].iter().take_while(|byte| b"\r\n".contains(byte));
            self.advance(empty.count());
            if self.at == self.text.len() {
                return Ok(None);
            }
            let (mut row, mut width, mut ended) = (Row { line: self.line, cells: Vec::new() }, 0, false);
            while !ended {
                let cell;
                (cell, ended) = self.field().ok_or_else(|| crate::account::open_quote(row.line))?;
                width += 1;
                // Blank cells at a row's end are not kept, but a line has no more of them than the limit.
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
        let (start, mut end, mut length) = (self.at, self.at, 0);
        let ended = loop {
            let (result, read, written) =
                self.reader.read_field(&self.text.as_bytes()[end..], &mut self.content[length..]);
            (end, length) = (end + read, length + written);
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
            match raw.get(1..=length).filter(|inner| *inner == content && !inner.contains(['\r', '\n'])) {
                Some(_) => Cell::within(self.text, start + 1..start + 1 + length),
                None if content.contains(['\r', '\n']) => {
                    Cell::new(content.replace("\r\n", "\n").replace('\r', "\n"), Kind::Lines)
                }
                None => Cell::new(content.into_owned(), Kind::Text),
            }
        } else {
            // After a stray space, the reader leaves a field's quotes on it.
            let inner = raw.trim().strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
            match inner.filter(|inner| !inner.contains('"')) {
                Some(inner) => Cell::new(inner.to_owned(), Kind::Text),
                None => Cell::within(self.text, start..end - 1),
            }
        };
        Some((cell, ended))
    }

    /// A line ends in LF, CRLF or CR.
    fn advance(&mut self, count: usize) {
        let bytes = self.text.as_bytes();
        let ends = |&i: &usize| bytes[i] == b'\n' || (bytes[i] == b'\r' && bytes.get(i + 1) != Some(&b'\n'));
        self.line += (self.at..self.at + count).filter(ends).count();
        self.at += count;
    }
}

//! CSV and TSV: the encoding, the delimiter, and quotes that would swallow rows.

use csv::{ReaderBuilder, StringRecord};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::cell::{Cell, Kind};
use crate::sheet::{Row, find_header};
use crate::{Book, Budget, HEADER_WITHIN, Wanted};

/// A last line that is added to the text. An open quote takes it in, and so shows itself.
const END: &str = "\0";

pub fn read(bytes: &[u8], wanted: &Wanted) -> Result<Book, String> {
    let mut book = Book { sheets: Vec::new(), notes: Vec::new() };
    let mut text = decode(bytes, &mut book.notes)?;
    // Excel's `sep=;` line.
    let declared = match text.as_bytes() {
        [b's' | b'S', b'e' | b'E', b'p' | b'P', b'=', delimiter, b'\n', ..] => Some(*delimiter),
        _ => None,
    };
    text.replace_range(..declared.map_or(0, |_| 5), "");
    text.extend(["\n", END]);
    let has_header = |&delimiter: &u8| {
        let first: Vec<Row> = rows(&text, delimiter).take(HEADER_WITHIN).map_while(Result::ok).collect();
        find_header(&first, wanted).is_some()
    };
    if let Some(delimiter) = declared.into_iter().chain(*b"\t;,").find(has_header) {
        let mut rows = rows(&text, delimiter).collect::<Result<Vec<_>, _>>()?;
        check_quotes(&rows, delimiter)?;
        rows.pop();
        book.add(None, rows, delimiter == b';', wanted)?;
    }
    Ok(book)
}

/// Text with LF line ends. What is not Unicode is taken as Windows-1252: every Windows code page
/// has the same digits and signs, so only names can come out wrong.
fn decode(bytes: &[u8], notes: &mut Vec<String>) -> Result<String, String> {
    // In UTF-16 without a mark, the digits and signs put a zero in every other byte.
    let start = &bytes[..bytes.len().min(4096)];
    let zeros_from =
        |first| 8 * start.iter().skip(first).step_by(2).filter(|byte| **byte == 0).count() > start.len();
    let encoding = match Encoding::for_bom(bytes) {
        Some((encoding, _)) => encoding,
        _ if zeros_from(1) => UTF_16LE,
        _ if zeros_from(0) => UTF_16BE,
        _ if str::from_utf8(bytes).is_ok() => UTF_8,
        _ => {
            notes.push("the file is not Unicode, and was read as Windows-1252: if names look wrong, save it as UTF-8".into());
            WINDOWS_1252
        }
    };
    let (text, _, damaged) = encoding.decode(bytes);
    if damaged || text.contains(END) {
        return Err("it is damaged, or not text: save it again as CSV or .xlsx".to_owned());
    }
    if text.trim().is_empty() {
        return Err("it is empty: give a table with a header".to_owned());
    }
    Ok(text.replace("\r\n", "\n").replace('\r', "\n"))
}

fn rows(text: &str, delimiter: u8) -> impl Iterator<Item = Result<Row, String>> {
    let mut reader = ReaderBuilder::new()
        .delimiter(delimiter)
        .has_headers(false)
        .flexible(true)
        .from_reader(text.as_bytes());
    let (mut record, mut budget) = (StringRecord::new(), Budget::default());
    let mut next = move || {
        while reader.read_record(&mut record).map_err(|error| format!("{error}: save it again as CSV"))? {
            // The reader's position is before any empty lines that it passed over.
            let (line, byte) =
                record.position().map_or((1, 0), |at| (at.line() as usize, at.byte() as usize));
            let empty = text.as_bytes()[byte..].iter().take_while(|&&byte| byte == b'\n').count();
            let width = (0..record.len()).rfind(|&i| !record[i].is_empty()).map_or(0, |last| last + 1);
            if record.as_slice() != END {
                budget.spend(width.min(1), width)?;
            }
            let cells =
                record.iter().take(width).map(|field| Cell::new(unquoted(field), Kind::Text)).collect();
            let row = Row { line: line + empty, cells };
            if !row.is_blank() {
                return Ok(Some(row));
            }
        }
        Ok(None)
    };
    std::iter::from_fn(move || next().transpose())
}

/// After a stray space, the reader leaves a field's quotes on it.
fn unquoted(field: &str) -> &str {
    let inner = field.trim().strip_prefix('"').and_then(|rest| rest.strip_suffix('"'));
    inner.filter(|inner| field.starts_with(' ') && !inner.contains('"')).unwrap_or(field)
}

fn check_quotes(rows: &[Row], delimiter: u8) -> Result<(), String> {
    let width = rows.iter().fold(2, |widest, row| row.cells.len().max(widest));
    // Prose has a space after each comma. A row has none, or a delimiter for every column.
    let is_row = |line: &str| {
        let fields = || line.split(char::from(delimiter)).skip(1);
        fields().count() + 1 >= width || fields().filter(|field| !field.starts_with(' ')).count() >= 3
    };
    let swallows = |row: &&Row| row.cells.iter().any(|cell| cell.text().lines().skip(1).any(is_row));
    let unclosed = rows.last().filter(|row| row.cells.len() > 1 || row.cell(0).text() != END);
    rows.iter().find(swallows).or(unclosed).map_or(Ok(()), |row| {
        Err(format!(
            "line {} opens a quote (\") that takes in the lines below it: close or remove it",
            row.line
        ))
    })
}

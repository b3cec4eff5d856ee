//! One table's file, with its rows found by their keys. The values stay on disk, as they may take a
//! gigabyte.

use std::collections::HashMap;
use std::fs::File;
use std::path::{Path, PathBuf};

use csv::{ByteRecord, Position, Reader, ReaderBuilder, Terminator};
use num_rational::BigRational;
use num_traits::Signed;
use prooftab_output::shown;

use super::key::{self, are_digits};
use crate::exact::fraction::Decimal;
use crate::files::artifact::{self, table_path};
use crate::tables::{SLOTS, Table};
use crate::text::csv::VALUE_COLUMNS;
use crate::{Error, Result};

pub struct TableFile {
    path: PathBuf,
    table: &'static Table,
    reader: Reader<File>,
    /// In the file's order.
    keys: Vec<String>,
    /// Where the row of each key starts.
    starts: HashMap<String, Position>,
}

/// What a row says of its key, as it is printed.
#[derive(PartialEq)]
pub struct Value {
    /// The set that has this value, in the table of extremes.
    pub slots: Option<String>,
    pub numerator: String,
    pub denominator: String,
    pub float: String,
}

impl Value {
    pub fn exact(&self) -> Option<BigRational> {
        let fraction =
            BigRational::new_raw(self.numerator.parse().ok()?, self.denominator.parse().ok()?);
        fraction.denom().is_positive().then_some(fraction)
    }

    fn is_readable(&self) -> bool {
        are_digits(self.numerator.strip_prefix('-').unwrap_or(&self.numerator))
            && are_digits(self.denominator.trim_start_matches('0'))
            && Decimal::parse(&self.float).is_some()
    }
}

impl TableFile {
    /// `None` if the folder `root` lacks the table.
    pub fn open(root: &Path, table: &'static Table) -> Result<Option<Self>> {
        let path = root.join(table_path(table));
        if matches!(path.try_exists(), Ok(false)) {
            return Ok(None);
        }
        let reader = ReaderBuilder::new()
            .has_headers(false)
            .flexible(true)
            .quoting(false)
            .terminator(Terminator::Any(b'\n'))
            .from_reader(artifact::open(&path).map_err(Error::file("read", &path))?);
        let mut file = Self {
            path,
            table,
            reader,
            keys: Vec::new(),
            starts: HashMap::new(),
        };
        file.index()?;
        Ok(Some(file))
    }

    pub fn keys(&self) -> impl Iterator<Item = &String> {
        self.keys.iter()
    }

    pub fn holds(&self, key: &str) -> bool {
        self.starts.contains_key(key)
    }

    /// The value of a `key` that it [holds](Self::holds).
    pub fn value(&mut self, key: &str) -> Result<Value> {
        let moved = self.reader.seek(self.starts[key].clone());
        moved.map_err(|error| self.unreadable(error))?;
        let row = self.cells()?.and_then(|cells| self.split(cells));
        row.map(|(_, value)| value)
            .ok_or_else(|| self.damaged("it changed while it was read"))
    }

    fn index(&mut self) -> Result<()> {
        let header = [self.table.keys, &VALUE_COLUMNS].concat().join(",");
        if self.cells()?.unwrap_or_default().join(",") != header {
            return Err(self.damaged(&format!("its first line is not `{header}`")));
        }
        loop {
            let start = self.reader.position().clone();
            let Some(cells) = self.cells()? else {
                return Ok(());
            };
            if cells == [""] {
                continue;
            }
            // The reader skips empty lines, and the last line may have no end.
            let number = start.line().max(self.reader.position().line() - 1);
            let Some((key, _)) = self.split(cells).filter(|(_, value)| value.is_readable()) else {
                return Err(self.damaged(&format!("line {number} is not a row of `{header}`")));
            };
            if let Some((column, text)) = key::misspelt(self.table, &key) {
                let cause =
                    format!("line {number} has the malformed key `{text}` under `{column}`");
                return Err(self.damaged(&cause));
            }
            if self.starts.insert(key.clone(), start).is_some() {
                return Err(self.damaged(&format!("line {number} repeats the key {key}")));
            }
            self.keys.push(key);
        }
    }

    /// Those of the next row, without the CR of a CRLF.
    fn cells(&mut self) -> Result<Option<Vec<String>>> {
        let mut record = ByteRecord::new();
        let read = self.reader.read_byte_record(&mut record);
        let has_row = read.map_err(|error| self.unreadable(error))?;
        let text = |cell| {
            String::from_utf8_lossy(cell)
                .trim_end_matches('\r')
                .to_owned()
        };
        Ok(has_row.then(|| record.iter().map(text).collect()))
    }

    /// A row's key and value. Which set is the best is a result, so `slots` is no part of the key.
    fn split(&self, mut key: Vec<String>) -> Option<(String, Value)> {
        if key.len() != self.table.keys.len() + VALUE_COLUMNS.len() {
            return None;
        }
        let has_slots = self.table.keys.last() == Some(&SLOTS);
        let value = Value {
            float: key.pop()?,
            denominator: key.pop()?,
            numerator: key.pop()?,
            slots: key.pop_if(|_| has_slots),
        };
        Some((key.join(","), value))
    }

    fn unreadable(&self, error: csv::Error) -> Error {
        Error::file("read", &self.path)(error.into())
    }

    fn damaged(&self, cause: &str) -> Error {
        Error::Input(format!(
            "{} is not as prooftab writes it: {cause}. Restore it, or check it with `prooftab \
             audit`",
            shown(&self.path)
        ))
    }
}

//! One table's file, with its rows found by their keys. The values stay on disk, as they may take a
//! gigabyte.

use std::collections::HashMap;
use std::fs::File;
use std::io::{BufRead, BufReader, Read};
use std::path::{Path, PathBuf};

use num_rational::BigRational;
use num_traits::Signed;
use prooftab_output::shown;

use super::key;
use crate::exact::fraction::Decimal;
use crate::files::artifact::{self, table_path};
use crate::tables::{SLOTS, Table};
use crate::text::csv::VALUE_COLUMNS;
use crate::{Error, Result};

/// No generated line comes near it.
const LONGEST_LINE: u64 = 1 << 20;

pub struct TableFile {
    path: PathBuf,
    table: &'static Table,
    reader: BufReader<File>,
    /// How many bytes the reader is into the file.
    position: u64,
    /// In the file's order.
    keys: Vec<String>,
    /// Where the row of each key starts.
    starts: HashMap<String, u64>,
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
        let is_whole =
            |text: &str| !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit());
        is_whole(self.numerator.strip_prefix('-').unwrap_or(&self.numerator))
            && is_whole(self.denominator.trim_start_matches('0'))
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
        let reader = BufReader::new(artifact::open(&path).map_err(Error::file("read", &path))?);
        let mut file = Self {
            path,
            table,
            reader,
            position: 0,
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
        let start = self.starts[key];
        let moved = self
            .reader
            .seek_relative(start as i64 - self.position as i64);
        moved.map_err(Error::file("read", &self.path))?;
        self.position = start;
        let row = self.line()?.and_then(|line| self.split(&line));
        row.map(|(_, value)| value)
            .ok_or_else(|| self.damaged("it changed while it was read"))
    }

    fn index(&mut self) -> Result<()> {
        let header = [self.table.keys, &VALUE_COLUMNS].concat().join(",");
        if self
            .line()?
            .unwrap_or_default()
            .trim_start_matches('\u{feff}')
            != header
        {
            return Err(self.damaged(&format!("its first line is not `{header}`")));
        }
        for number in 2.. {
            let start = self.position;
            let Some(line) = self.line()? else { break };
            if line.is_empty() {
                continue;
            }
            let Some((key, _)) = self.split(&line).filter(|(_, value)| value.is_readable()) else {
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
        Ok(())
    }

    /// The next line, without its end.
    fn line(&mut self) -> Result<Option<String>> {
        let mut line = Vec::new();
        let read = self
            .reader
            .by_ref()
            .take(LONGEST_LINE)
            .read_until(b'\n', &mut line);
        self.position += read.map_err(Error::file("read", &self.path))? as u64;
        Ok((!line.is_empty()).then(|| {
            String::from_utf8_lossy(&line)
                .trim_end_matches(['\r', '\n'])
                .to_owned()
        }))
    }

    /// A row's key and value. Which set is the best is a result, so `slots` is no part of the key.
    fn split(&self, line: &str) -> Option<(String, Value)> {
        let cells = Vec::from_iter(line.split(','));
        let (key, [numerator, denominator, float]) =
            cells.split_at_checked(self.table.keys.len())?
        else {
            return None;
        };
        let has_slots = self.table.keys.last() == Some(&SLOTS);
        let (key, slots) = key.split_at(key.len() - usize::from(has_slots));
        let value = Value {
            slots: slots.first().map(ToString::to_string),
            numerator: numerator.to_string(),
            denominator: denominator.to_string(),
            float: float.to_string(),
        };
        Some((key.join(","), value))
    }

    fn damaged(&self, cause: &str) -> Error {
        Error::Input(format!(
            "{} is not as prooftab writes it: {cause}. Restore it, or check it with `prooftab \
             audit`",
            shown(&self.path)
        ))
    }
}

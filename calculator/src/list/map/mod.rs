//! A map: how one plant's list is read, as its user has stated it.
//!
//! - `parse` reads one from TOML, and `draft` writes our best reading as one;
//! - `account` compares one with the list that it was used on.

mod account;
#[cfg(feature = "cli")]
mod draft;
mod parse;

use std::collections::HashMap;
use std::fs::File;
use std::io::Read;
use std::path::Path;
use std::str::FromStr;
use std::sync::Arc;

use prooftab_output::{fix_for, shown};
use prooftab_sheets::{Cell, Marks};

pub(super) use self::account::{account, doubts};
#[cfg(feature = "cli")]
pub use self::draft::draft;
use super::vocabulary::HeaderUnit;
use crate::field::Input;
use crate::spelling::plain;
use crate::{Error, Result};

const MOST_BYTES: usize = 1_000_000;

/// How a list is read: what each column is, with the plant's own words and its defaults.
/// `prooftab-calc map` writes the first draft of one, as TOML.
///
/// ```
/// use prooftab_calc::batch::{self, Options};
///
/// let mut options = Options::default();
/// options.map = Some("[columns]\nKreis = 'function'\nWert = 'pfd'".parse()?);
/// let batch = batch::evaluate_bytes("list", "Kreis,Wert\nA,2e-3", &options)?;
/// assert_eq!(batch.functions[0].totals.sil, 2);
/// # Ok::<(), prooftab_calc::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Map(pub(super) Arc<Mapping>);

/// All that a map says.
#[derive(Debug, Default)]
pub(super) struct Mapping {
    pub checksum: String,
    pub ignored_sheets: Vec<String>,
    pub marks: Option<Marks>,
    pub row_per_channel: bool,
    /// By the [`map_key`] of their sheet, which is empty for all sheets, and then by their own.
    pub columns: HashMap<String, HashMap<String, Arc<Entry>>>,
    pub values: HashMap<Input, Arc<Words>>,
    pub skips: Vec<Arc<Skip>>,
    pub defaults: Vec<(String, String)>,
    pub certificates: Vec<(String, String)>,
}

/// A plant's own words for one input, by their [`map_key`], and the cell that each stands for.
pub(super) type Words = HashMap<String, Cell>;

/// What a map says of one column.
#[derive(Debug)]
pub(super) struct Entry {
    /// The column's header or its letters.
    pub key: String,
    /// Its section's, which is empty for all sheets.
    pub sheet: String,
    pub line: usize,
    pub told: Told,
    /// Whether it is a remark that names the source of a device's data.
    pub is_a_source: bool,
}

#[derive(Debug)]
pub(super) enum Told {
    Input {
        input: Input,
        unit: HeaderUnit,
        subsystem: Option<String>,
    },
    Remark,
    Service,
    Ignore,
    Undecided,
}

/// The rows that have one of these `keys` in a `column` are left out.
#[derive(Debug)]
pub(super) struct Skip {
    pub column: String,
    pub keys: Vec<String>,
}

/// The same for all spellings of a header, a sheet's name or a word, whatever their case and spacing.
pub(super) fn map_key(text: &str) -> String {
    plain(text).split_whitespace().collect()
}

impl Map {
    /// The map in the file at `path`.
    ///
    /// # Errors
    /// If it cannot be read or holds over 1 MB. A fault in it is named with its line.
    pub fn load(path: &Path) -> Result<Self> {
        let name = format!("the map {}", shown(path));
        let mut bytes = Vec::new();
        File::open(path)
            .and_then(|file| file.take(MOST_BYTES as u64 + 1).read_to_end(&mut bytes))
            .map_err(|error| {
                Error::new(format!("cannot read {name}: {error}. {}", fix_for(&error)))
            })?;
        Self::new(&name, bytes)
    }

    fn new(name: &str, bytes: Vec<u8>) -> Result<Self> {
        if bytes.len() > MOST_BYTES {
            return Err(Error::new(format!(
                "{name} is larger than the limit of 1 MB: check that it is the map"
            )));
        }
        let checksum = crate::base::sha256(&bytes);
        let text = prooftab_sheets::text_of(bytes).map_err(|_| {
            Error::new(format!(
                "{name} is empty, or is not text: write one with `prooftab-calc map`"
            ))
        })?;
        let mapping =
            parse::mapping(&text).map_err(|fault| Error::new(format!("{name}, {fault}")))?;
        Ok(Self(Arc::new(Mapping {
            checksum,
            ..mapping
        })))
    }
}

impl FromStr for Map {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::new("the map", text.into())
    }
}

impl Mapping {
    /// The entry with this `key` on the `sheet`. Both are a [`map_key`].
    pub fn entry(&self, sheet: &str, key: &str) -> Option<&Arc<Entry>> {
        let on = |sheet: &str| self.columns.get(sheet)?.get(key);
        on(sheet).or_else(|| on(""))
    }

    pub fn entries(&self) -> impl Iterator<Item = &Entry> {
        self.columns
            .values()
            .flat_map(HashMap::values)
            .map(|entry| &**entry)
    }

    pub fn ignores(&self, sheet: &str) -> bool {
        let sheet = map_key(sheet);
        self.ignored_sheets
            .iter()
            .any(|other| map_key(other) == sheet)
    }
}

impl Skip {
    pub fn matches(&self, cell: &Cell) -> bool {
        let mut texts = [cell.text(), cell.shown_text()].into_iter();
        texts.any(|text| self.keys.contains(&map_key(text)))
    }
}

impl Entry {
    pub fn input(&self) -> Option<Input> {
        match self.told {
            Told::Input { input, .. } => Some(input),
            _ => None,
        }
    }

    pub fn subsystem(&self) -> Option<&String> {
        match &self.told {
            Told::Input { subsystem, .. } => subsystem.as_ref(),
            _ => None,
        }
    }
}

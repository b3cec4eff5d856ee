//! What a user says about a table's columns, so that it need not be changed.

use std::sync::Arc;

use itertools::Itertools;
use prooftab_sheets::{Grid, column_of};

use super::hints;
use super::meaning::{HeaderUnit, Meaning, Passed, Subject};
use crate::field::Input;
use crate::list::map::{Mapping, map_key};
use crate::spelling::{brackets, header_key};
use crate::{Error, Result};

/// The headers that a command knows, and what its user said of others.
#[derive(Clone)]
pub struct Vocabulary {
    pub subject: Subject,
    pub flags: Vec<Flag>,
    /// With one, no column is known by its header.
    pub(in crate::list) map: Option<Arc<Mapping>>,
    /// The sheet that it is used on, as a key of the map.
    pub sheet: String,
    /// The inputs that have a default.
    pub defaults: Vec<Input>,
}

/// One `--column` or `--ignore`.
#[derive(Clone)]
pub struct Flag {
    /// The column, as the user wrote it.
    pub header: String,
    key: String,
    /// The column that has those letters, until a header turns out to be spelt so.
    pub letter: Option<usize>,
    meaning: Meaning,
}

impl Flag {
    fn new(header: &str, meaning: Meaning) -> Self {
        Self {
            header: header.to_owned(),
            key: header_key(header),
            letter: column_of(header.trim()),
            meaning,
        }
    }

    /// Whether it names this `header`. It may leave out the brackets.
    pub fn spells(&self, header: &str) -> bool {
        !header.is_empty()
            && (self.key == header_key(header) || self.key == header_key(&brackets(header).0))
    }

    /// What it makes of a column under `header`. Without a unit of its own it takes the header's.
    pub fn meaning(&self, header: &str) -> Meaning {
        match &self.meaning {
            Meaning::Input(input, HeaderUnit::None) => Meaning::under(header, *input),
            told => told.clone(),
        }
    }
}

impl Vocabulary {
    /// With no flags.
    pub fn usual(subject: Subject) -> Self {
        Self {
            subject,
            flags: Vec::new(),
            map: None,
            sheet: String::new(),
            defaults: Vec::new(),
        }
    }

    pub fn on(&self, grid: &Grid) -> Self {
        Self {
            sheet: map_key(grid.name().unwrap_or_default()),
            ..self.clone()
        }
    }

    /// For a list, with a header and our name for each of `columns`, and the headers that are
    /// `ignored`.
    pub fn of_list(columns: &[(String, String)], ignored: &[String]) -> Result<Self> {
        let mut flags = Vec::new();
        for (header, name) in columns {
            let (input, unit) = list_input("column", name)?;
            flags.push(Flag::new(header, Meaning::Input(input, unit)));
        }
        flags.extend(
            ignored
                .iter()
                .map(|header| Flag::new(header, Meaning::Passed(Passed::Ignored))),
        );
        match flags.iter().duplicates_by(|flag| &flag.key).next() {
            Some(twice) => Err(Error::new(format!(
                "two flags name `{}`: keep one",
                twice.header
            ))),
            None => Ok(Self {
                flags,
                ..Self::usual(Subject::List)
            }),
        }
    }

    /// Which flag is about the column at `index`, whose header has these `spellings`.
    pub fn flag_for(&self, index: usize, spellings: &[&str]) -> Option<usize> {
        let find = |is_it: &dyn Fn(&Flag) -> bool| self.flags.iter().position(is_it);
        let whole =
            |header: &&str| find(&|flag| !header.is_empty() && flag.key == header_key(header));
        let spelt = |header: &&str| find(&|flag| flag.spells(header));
        let by_letter = || find(&|flag| flag.letter == Some(index));
        spellings
            .iter()
            .find_map(whole)
            .or_else(|| spellings.iter().find_map(spelt))
            .or_else(by_letter)
    }
}

/// The input of a list that a `flag` means by this `name`.
pub fn list_input(flag: &'static str, name: &str) -> Result<(Input, HeaderUnit)> {
    match Subject::List.input(name) {
        Some((Input::FunctionTitle, unit)) => Ok((Input::Function, unit)),
        Some(found) => Ok(found),
        None => {
            let fix = match hints::near_spelling(name, Subject::List) {
                Some(input) => format!("did you mean {input}?"),
                None => format!("choose from {}", Subject::List.inputs().join(", ")),
            };
            Err(Error::about(
                flag,
                format!("`{name}` is not a known column: {fix}"),
            ))
        }
    }
}

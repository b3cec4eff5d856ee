//! Each row's function and subsystem. Many lists write a name once, and leave it blank in the rows below.
//!
//! A name carries down only where none is written twice, since a blank is otherwise more likely a slip.
//! It never crosses an empty row or a header.

use std::collections::HashSet;
use std::sync::Arc;

use itertools::Itertools;
use prooftab_sheets::{Cell, Row};
use rayon::prelude::*;

use super::cells::Cells;
use crate::error::require;
use crate::{Error, Result, names};

#[derive(Clone, Debug, Default)]
pub struct Name {
    pub text: Arc<str>,
    /// The same for all names that look alike.
    pub key: Arc<str>,
}

pub struct Named<'a> {
    pub row: &'a Row,
    pub function: Result<Name>,
    pub subsystem: Result<Option<Name>>,
    /// Whether the next row takes all the names that this one has written, so that it may be a heading.
    pub is_carried: bool,
}

impl Name {
    fn new(text: &str, input: &'static str) -> Result<Self> {
        let key = names::key(text);
        require(
            names::is_name(text, &key),
            input,
            "a name needs a letter or a digit, and a ditto is none: write it out",
        )?;
        Ok(Self { text: text.into(), key: key.into() })
    }

    fn in_cell(cell: &Cell, input: &'static str) -> Result<Self> {
        require(
            !cell.is_broken(),
            input,
            "its formula has no result: mend it, and save the file in a spreadsheet program",
        )?;
        Self::new(cell.text(), input)
    }
}

pub fn names<'a>(cells: &Cells<'a>) -> Vec<Named<'a>> {
    let (rows, sheet) = (&cells.columns.rows, cells.columns.sheet);
    let written = |input: &'static str| {
        rows.par_iter()
            .map(|row| cells.cell(row, input).map(|cell| (Name::in_cell(cell, input), cell.is_continued())))
            .collect::<Vec<_>>()
    };
    let fresh = |name: &Option<(Result<Name>, bool)>| match name {
        Some((Ok(name), false)) => Some(name.key.clone()),
        _ => None,
    };
    let (functions, subsystems) = (written("function"), written("subsystem"));
    let adjoins = |at: usize| at > 0 && at < rows.len() && sheet.adjoins(rows[at - 1], rows[at]);
    let carries = functions.iter().filter_map(fresh).all_unique();
    let default = cells.default("function").map(|text| Name::new(text, "function"));
    let blank = |cause: &str| Err(Error::about("function", format!("it is blank, and {cause}: fill it in")));

    let mut named: Vec<Named> = Vec::with_capacity(rows.len());
    for (at, &row) in rows.iter().enumerate() {
        let function = match (&functions[at], &default) {
            (Some((name, _)), _) | (_, Some(name)) => name.clone(),
            _ if !carries => blank("names do not carry down where one is written twice"),
            _ if !adjoins(at) => blank("no row straight above it has a name to carry down"),
            _ => named[at - 1]
                .function
                .clone()
                .or_else(|_| blank("the row above it has no name to carry down")),
        };
        named.push(Named { row, function, subsystem: Ok(None), is_carried: false });
    }

    let keys = named.iter().map(|it| it.function.as_ref().ok().map(|name| name.key.clone())).collect_vec();
    let pairs =
        keys.iter().zip(&subsystems).filter_map(|(function, subsystem)| Some((function, fresh(subsystem)?)));
    let repeating: HashSet<_> = pairs.duplicates().map(|(function, _)| function).collect();
    for at in 0..rows.len() {
        let follows = adjoins(at) && keys[at - 1] == keys[at];
        let takes = follows && subsystems[at].is_none() && !repeating.contains(&keys[at]);
        named[at].subsystem = match &subsystems[at] {
            Some((name, _)) => name.clone().map(Some),
            None if takes => Ok(named[at - 1].subsystem.clone().unwrap_or(None)),
            None => Ok(None),
        };
        if follows {
            let takes_function = functions[at].as_ref().is_none_or(|(_, is_continued)| *is_continued);
            named[at - 1].is_carried = takes_function && (subsystems[at - 1].is_none() || takes);
        }
    }
    named
}

//! Each row's function and subsystem. Many lists write a name once, and leave it blank in the rows
//! below.
//!
//! A name carries down only where none is written twice, since a blank is otherwise more likely a
//! slip. It never crosses an empty row or a header.

use std::collections::HashSet;
use std::sync::Arc;

use itertools::Itertools;
use prooftab_sheets::text::key;
use prooftab_sheets::{Cell, Grid};
use rayon::prelude::*;

use super::columns::{Column, Columns, name_in};
use super::roles::{Kept, Role};
use super::tables::is_total_word;
use super::view::View;
use crate::field::Input;
use crate::spelling::Name;
use crate::{Error, Result};

/// A name that a row has in its own cell.
struct Written {
    name: Result<Name>,
    /// Whether that cell is merged with the one above it.
    is_continued: bool,
}

impl Written {
    /// Its key, unless it only goes on from above.
    fn fresh_key(&self) -> Option<&Arc<str>> {
        self.name
            .as_ref()
            .ok()
            .filter(|_| !self.is_continued)
            .map(|name| &name.key)
    }
}

fn adjoins(grid: &Grid, rows: &[Kept], at: usize) -> bool {
    at > 0 && grid.adjoins(rows[at - 1].row, rows[at].row)
}

/// The function of each of `rows`. A table with no column for it has one for `all`.
pub fn functions(
    grid: &Grid,
    view: &View,
    rows: &[Kept],
    all: Option<Result<Name>>,
) -> Vec<Result<Name>> {
    // A total that names no function is that of the one straight above it, unless it ends a list of
    // several as their grand total.
    let is_a_claim = |at: usize| rows[at].role == Role::Claim;
    let is_grand = |at: usize| {
        let names = rows[..at]
            .iter()
            .filter_map(|kept| view.function_cell(kept.row));
        at + 1 == rows.len()
            && (is_a_claim(at - 1) || !(0..at).any(is_a_claim))
            && !names.map(|cell| key(cell.shown_text())).all_equal()
    };
    let is_of_the_above = |at: usize| {
        let own = || view.function_cell(rows[at].row);
        is_a_claim(at)
            && adjoins(grid, rows, at)
            && own().is_none_or(|cell| is_total_word(cell.text()) && !is_grand(at))
    };
    let written = |at: usize| {
        let row = Some(rows[at].row).filter(|_| !is_of_the_above(at))?;
        Some(Written {
            name: view.own_function(row)?,
            is_continued: view.function_cell(row)?.is_continued(),
        })
    };
    let mut written: Vec<Option<Written>> = (0..rows.len()).into_par_iter().map(written).collect();
    for column in view.leading_names().rev() {
        put_before(column, rows, &mut written);
    }
    let fresh = rows
        .iter()
        .zip(&written)
        .filter_map(|(kept, written)| Some((kept.row.line, written.as_ref()?.fresh_key()?)));
    let repeat = fresh
        .duplicates_by(|(_, key)| *key)
        .next()
        .map(|(line, _)| line);
    let blank = |cause: String| {
        Err(Error::about(
            Input::Function,
            format!("it is blank, and {cause}: fill it in"),
        ))
    };

    let mut names: Vec<Result<Name>> = Vec::with_capacity(rows.len());
    for at in 0..rows.len() {
        // A subsystem's heading belongs to the function below it.
        let below = written
            .get(at + 1)
            .and_then(Option::as_ref)
            .filter(|_| rows[at].role == Role::Names);
        names.push(match (written[at].as_ref().or(below), &all, repeat) {
            (Some(Written { name, .. }), ..) | (_, Some(name), _) => name.clone(),
            _ if is_of_the_above(at) => names[at - 1].clone(),
            (.., Some(line)) => blank(format!(
                "names do not carry down where one is written twice, as on line {line}"
            )),
            _ if !adjoins(grid, rows, at) => {
                blank("no row directly above it has a name to carry down".to_owned())
            }
            _ => names[at - 1]
                .clone()
                .or_else(|_| blank("the row above it has no name to carry down".to_owned())),
        });
    }
    names
}

/// Puts the name in `column` before each that is `written`. That name carries down as a function's
/// does.
fn put_before(column: &Column, rows: &[Kept], written: &mut [Option<Written>]) {
    let cells = rows.iter().map(|kept| column.filled(kept.row));
    let fresh = cells.clone().flatten().filter(|cell| !cell.is_continued());
    let carries = fresh.map(|cell| key(cell.shown_text())).all_unique();
    let blank = || {
        Error::about(
            Input::Function,
            "one of its columns is blank, with no name to carry down: fill it in",
        )
    };
    let mut above: Option<&Cell> = None;
    for ((kept, own), written) in rows.iter().zip(cells).zip(written) {
        let is_new = own.is_some_and(|own| {
            above.is_none_or(|above| key(above.shown_text()) != key(own.shown_text()))
        });
        let first = own.or(above.filter(|_| carries));
        above = own.or(above);
        match written {
            Some(Written { name, .. }) => {
                let first = first.ok_or_else(blank).and_then(name_in);
                *name = name.clone().and_then(|last| first?.joined(&last));
            }
            None if is_new && kept.role != Role::Names => {
                *written = Some(Written {
                    name: Err(blank()),
                    is_continued: false,
                });
            }
            None => {}
        }
    }
}

/// The subsystem of each of `rows`, which are in these `functions`. It carries down within a
/// function.
pub fn subsystems(
    grid: &Grid,
    view: &View,
    rows: &[Kept],
    functions: &[Result<Name>],
) -> Vec<Result<Option<Name>>> {
    let written = |kept: &Kept| {
        let cell = view.cell(kept.row, Input::Subsystem)?;
        let name = name_in(cell).map_err(|error| Error::about(Input::Subsystem, error.message));
        Some(Written {
            name,
            is_continued: cell.is_continued(),
        })
    };
    let written: Vec<Option<Written>> = rows.par_iter().map(written).collect();
    let function = |at: usize| functions[at].as_ref().ok().map(|name| &name.key);
    let fresh = written
        .iter()
        .enumerate()
        .filter_map(|(at, written)| Some((function(at), written.as_ref()?.fresh_key()?)));
    let repeating: HashSet<_> = fresh.duplicates().map(|(function, _)| function).collect();

    let mut names: Vec<Result<Option<Name>>> = Vec::with_capacity(rows.len());
    for (at, written) in written.iter().enumerate() {
        let follows = adjoins(grid, rows, at) && function(at - 1) == function(at);
        names.push(match written {
            Some(written) => written.name.clone().map(Some),
            None if follows
                && (rows[at - 1].role == Role::Names || !repeating.contains(&function(at))) =>
            {
                Ok(names[at - 1].clone().unwrap_or(None))
            }
            None => Ok(None),
        });
    }
    names
}

/// Those of `rows` that a map skips by a name that has carried down to them. They are in these
/// `functions` and `subsystems`.
pub fn skipped<'r, 'a>(
    columns: &Columns,
    rows: &'r mut [Kept<'a>],
    functions: &[Result<Name>],
    subsystems: &[Result<Option<Name>>],
) -> Vec<&'r mut Kept<'a>> {
    let mut lines = HashSet::new();
    for (index, skip) in &columns.table.header.skips {
        let Some(column) = columns.inputs.iter().find(|it| it.index == *index) else {
            continue;
        };
        let mut carried = None;
        for (kept, function, subsystem) in itertools::izip!(&*rows, functions, subsystems) {
            carried = column
                .filled(kept.row)
                .map(|_| kept.row.cell(*index))
                .or(carried);
            let has_the_name = match column.input {
                Input::Function => function.is_ok(),
                Input::Subsystem => matches!(subsystem, Ok(Some(_))),
                _ => false,
            };
            if has_the_name && carried.is_some_and(|cell| skip.matches(cell)) {
                lines.insert(kept.row.line);
            }
        }
    }
    let counted = rows
        .iter_mut()
        .filter(|it| matches!(it.role, Role::Device | Role::Claim));
    counted.filter(|it| lines.contains(&it.row.line)).collect()
}

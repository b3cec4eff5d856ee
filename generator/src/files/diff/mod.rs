//! What differs between two generated folders or crates. It verifies neither: that is for `verify`.

mod arrays;
mod key;
#[cfg(feature = "cli")]
mod record;
mod report;
mod rows;
mod side;

use std::collections::BTreeSet;
use std::path::Path;

use prooftab_output::shown;

use self::arrays::Arrays;
pub use self::report::Diff;
use self::report::{Change, OtherFile, State, TableDiff};
use self::rows::TableFile;
use self::side::Side;
use super::artifact::table_path;
use super::compare::checksum;
use crate::tables::{self, Table};
use crate::text::line_end::LineEnd;
use crate::{Error, Result};

/// Compares the tables of two folders, and their crates' arrays, entry by entry, whatever their
/// formats and limits. Either may be a crate on its own, and then only the crates are compared.
///
/// # Errors
/// If either is no generated folder or crate, a table or an array in it cannot be read, or there is nothing to compare.
pub fn diff(old: &Path, new: &Path) -> Result<Diff> {
    let mut sides = [Side::open(old)?, Side::open(new)?];
    let mut notes = Vec::new();
    if let Some(lone) = sides.iter().find(|side| side.manifest.is_none()) {
        notes.push(format!(
            "{} is a crate on its own, so no table was compared",
            shown(&lone.root)
        ));
        sides.iter_mut().for_each(|side| side.manifest = None);
    }
    for side in &sides {
        let root = shown(&side.root);
        if side.choices().is_some_and(|it| !it.exports.is_empty()) {
            notes.push(format!(
                "the values in the exports of {root} were not compared"
            ));
        }
    }
    let [old, new] = sides;
    let tables = compare_tables(&old, &new)?;
    let mut read = |side: &Side| {
        let arrays = Arrays::read(&side.crate_folder)?;
        if arrays.is_none() {
            notes.push(format!(
                "{} has no coefficients-crate, so no array was compared",
                shown(&side.root)
            ));
        }
        Ok::<_, Error>(arrays)
    };
    let arrays = read(&old)?.zip(read(&new)?);
    let arrays = arrays.map_or_else(Vec::new, |(old, new)| arrays::compare(&old, &new));
    if tables.is_empty() && arrays.is_empty() {
        return Err(Error::Input(format!(
            "{} and {} have no table or crate to compare: generate them with one",
            shown(&old.root),
            shown(&new.root)
        )));
    }
    let files = other_files(&old, &new)?;
    Ok(Diff {
        old,
        new,
        tables,
        arrays,
        files,
        notes,
    })
}

fn compare_tables(old: &Side, new: &Side) -> Result<Vec<TableDiff>> {
    let (Some(choices), Some(format)) = (old.choices(), old.format) else {
        return Ok(Vec::new());
    };
    let mut tables = Vec::new();
    for table in tables::PUBLISHED {
        let before = TableFile::open(&old.root, table)?;
        // Its values would pass for added ones, whatever had happened to them.
        if before.is_none() && table.since <= format && choices.has(table) {
            return Err(Error::Input(format!(
                "{} is missing, so its values cannot be compared: restore it",
                shown(&old.root.join(table_path(table)))
            )));
        }
        let after = TableFile::open(&new.root, table)?;
        if before.is_some() || after.is_some() {
            tables.push(compare(table, before, after)?);
        }
    }
    Ok(tables)
}

fn compare(
    table: &'static Table,
    mut old: Option<TableFile>,
    mut new: Option<TableFile>,
) -> Result<TableDiff> {
    let mut diff = TableDiff {
        table,
        same: 0,
        added: Vec::new(),
        removed: Vec::new(),
        changed: Vec::new(),
    };
    let only_in = |one: &Option<TableFile>, other: &Option<TableFile>| {
        let keys = one.iter().flat_map(TableFile::keys);
        keys.filter(|key| !other.as_ref().is_some_and(|other| other.holds(key)))
            .cloned()
            .collect()
    };
    diff.added = only_in(&new, &old);
    diff.removed = only_in(&old, &new);
    let (Some(old), Some(new)) = (&mut old, &mut new) else {
        return Ok(diff);
    };
    for key in Vec::from_iter(old.keys().filter(|key| new.holds(key)).cloned()) {
        match Change::between(&key, &old.value(&key)?, &new.value(&key)?) {
            Some(change) => diff.changed.push(change),
            None => diff.same += 1,
        }
    }
    Ok(diff)
}

fn other_files(old: &Side, new: &Side) -> Result<Vec<OtherFile>> {
    let mut paths = BTreeSet::from_iter([old.files()?, new.files()?].concat());
    paths.retain(|path| {
        tables::PUBLISHED
            .iter()
            .all(|table| table_path(table) != *path)
    });
    let mut files = Vec::new();
    for path in paths {
        let checksum = |side: &Side| checksum(&side.base().join(&path), Some(LineEnd::Lf));
        let state = match (checksum(old)?, checksum(new)?) {
            (None, Some(_)) => State::Added,
            (Some(_), None) => State::Removed,
            (Some(old), Some(new)) if old != new => State::Changed,
            _ => continue,
        };
        files.push(OtherFile { path, state });
    }
    Ok(files)
}

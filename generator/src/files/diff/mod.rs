//! What differs between two generated folders. It verifies neither: that is for `verify`.

mod arrays;
mod key;
#[cfg(feature = "cli")]
mod record;
mod report;
mod rows;

use std::collections::BTreeSet;
use std::path::Path;

use prooftab_output::shown;

use self::arrays::Arrays;
pub use self::report::Diff;
use self::report::{Change, OtherFile, Side, State, TableDiff};
use self::rows::TableFile;
use super::artifact::table_path;
use super::compare::Found;
use super::folder;
use crate::tables::{self, Table};
use crate::{Error, Result};

/// Compares the tables of two folders, and their crates' arrays, entry by entry, whatever their
/// formats and limits.
///
/// # Errors
/// If either is no generated folder, or a table or an array in it cannot be read.
pub fn diff(old: &Path, new: &Path) -> Result<Diff> {
    let old = side(old)?;
    let new = side(new)?;
    let mut tables = Vec::new();
    for table in tables::PUBLISHED {
        let before = TableFile::open(&old.root, table)?;
        // Its values would pass for added ones, whatever had happened to them.
        if before.is_none() && table.since <= old.format {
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
    let old_arrays = Arrays::read(&old.root)?;
    let new_arrays = Arrays::read(&new.root)?;
    let mut notes = Vec::new();
    for (side, arrays) in [(&old, &old_arrays), (&new, &new_arrays)] {
        if arrays.is_none() {
            let root = shown(&side.root);
            notes.push(format!(
                "{root} has no coefficients-crate, so no array was compared"
            ));
        }
    }
    let arrays = old_arrays.zip(new_arrays);
    let arrays = arrays.map_or_else(Vec::new, |(old, new)| arrays::compare(&old, &new));
    let files = other_files(&old.root, &new.root)?;
    Ok(Diff {
        old,
        new,
        tables,
        arrays,
        files,
        notes,
    })
}

fn side(root: &Path) -> Result<Side> {
    let manifest = folder::manifest(root, "a folder")?;
    Ok(Side {
        root: root.to_owned(),
        format: manifest.format,
        settings: manifest.settings,
    })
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

fn other_files(old: &Path, new: &Path) -> Result<Vec<OtherFile>> {
    let mut paths = BTreeSet::from_iter([folder::files(old)?, folder::files(new)?].concat());
    paths.retain(|path| {
        tables::PUBLISHED
            .iter()
            .all(|table| table_path(table) != *path)
    });
    let mut files = Vec::new();
    for path in paths {
        let state = match (Found::at(old, &path)?, Found::at(new, &path)?) {
            (None, Some(_)) => State::Added,
            (Some(_), None) => State::Removed,
            (Some(old), Some(new)) if old.checksum != new.checksum => State::Changed,
            _ => continue,
        };
        files.push(OtherFile { path, state });
    }
    Ok(files)
}

//! Moves a complete set of staged files into place, and removes the files that it drops.
//!
//! All that it does follows from the staged manifest and the previous one, which stays in place until
//! the last step. So any run can finish what another began. No step copies a file, so none needs space.

use std::fs;
use std::path::{Path, PathBuf};

use prooftab_output::{ensure_closed, set_aside, shown};

use super::artifact::FOLDERS;
use super::folder::read_manifest;
use super::places::{self, STAGING};
use crate::text::export::Target;
use crate::text::manifest;
use crate::{Error, Result};

/// What a run did beside writing its files.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Changes {
    /// The files that were no longer asked for.
    pub removed: Vec<PathBuf>,
    /// Each export's path that held an edited or foreign file, and the new name of that file.
    pub kept: Vec<(PathBuf, PathBuf)>,
}

/// Where a file waits. Its `name` is its path, or for an export [`export_name`].
pub fn staged(root: &Path, name: &str) -> PathBuf {
    root.join(STAGING).join(name.replace('/', "+"))
}

/// An export's own path could be too long for one name.
pub fn export_name(target: Target) -> String {
    format!("export/{}", target.name())
}

pub fn is_complete(root: &Path) -> bool {
    staged(root, manifest::PATH).exists()
}

/// Does nothing unless the staged set is complete.
pub fn commit(root: &Path, changes: &mut Changes) -> Result<()> {
    if !is_complete(root) {
        return Ok(());
    }
    move_all(root, changes).map_err(|cause| {
        Error::Input(format!(
            "{cause}. {} is incomplete: run the same command again, to move the rest of its files",
            shown(root)
        ))
    })
}

fn move_all(root: &Path, changes: &mut Changes) -> Result<()> {
    let source = staged(root, manifest::PATH);
    let manifest = read_manifest(&source)?;
    let exports = manifest.choices_or_default().exports;
    let places = places::of_exports(root, &exports, &source)?;
    let wanted = Vec::from_iter(manifest.files.into_keys());
    let is_in_our_folders = |path: &&String| {
        path.rsplit_once('/')
            .is_some_and(|(folder, _)| FOLDERS.contains(&folder))
    };
    for path in wanted.iter().filter(is_in_our_folders) {
        move_if_waiting(&staged(root, path), &root.join(path))?;
    }
    for (export, place) in exports.iter().zip(places) {
        let waiting = staged(root, &export_name(export.target));
        if waiting.exists() {
            let path = root.join(&export.path);
            let copy = set_aside(&place).map_err(Error::file("replace", &path))?;
            changes
                .kept
                .extend(copy.map(|copy| (path, within(root, copy))));
            move_if_waiting(&waiting, &place)?;
        }
    }
    if let Ok(previous) = read_manifest(&root.join(manifest::PATH)) {
        for path in places::dropped(root, &previous, &wanted)? {
            let file = root.join(path);
            fs::remove_file(&file).map_err(Error::file("remove", &file))?;
            changes.removed.push(file);
        }
    }
    move_if_waiting(&source, &root.join(manifest::PATH))?;
    if manifest
        .choices
        .is_some_and(|choices| choices.package.is_none())
    {
        // This fails, as it should, if anything is left in them.
        FOLDERS[1..]
            .iter()
            .rev()
            .for_each(|folder| drop(fs::remove_dir(root.join(folder))));
    }
    Ok(())
}

/// A resolved path, as the user would name it.
fn within(root: &Path, resolved: PathBuf) -> PathBuf {
    let rest = root
        .canonicalize()
        .ok()
        .and_then(|it| resolved.strip_prefix(it).ok());
    rest.map(|rest| root.join(rest)).unwrap_or(resolved)
}

fn move_if_waiting(waiting: &Path, target: &Path) -> Result<()> {
    let Some(folder) = target.parent().filter(|_| waiting.exists()) else {
        return Ok(());
    };
    fs::create_dir_all(folder).map_err(Error::file("create the folder", folder))?;
    // Only opening the file shows that another program holds it.
    let moved =
        fs::rename(waiting, target).map_err(|error| ensure_closed(target).err().unwrap_or(error));
    moved.map_err(Error::file("replace", target))
}

//! Where a path from `prooftab.toml` or from a manifest really leads, and what may be removed.
//!
//! No such path is used before [`resolve`] has followed its links, and found it within the folder.

use std::path::{Path, PathBuf};

use itertools::Itertools;
use prooftab_output::{shown, unseal};
use same_file::is_same_file;

use super::artifact::{self, Artifact};
use super::compare::{checksum, is_present};
use super::stamp::Stamp;
use crate::choices::{self, Choices, Export};
use crate::text::manifest::{self, Manifest};
use crate::{Error, Result};

pub const STAGING: &str = ".prooftab-staging";
pub const LOCK: &str = ".prooftab-lock";

/// The file that `path` names in the folder `root`, which need not exist yet. An error says what is
/// wrong with the path.
fn resolve(root: &Path, path: &str) -> Result<PathBuf, String> {
    let unreachable = |error| format!("cannot be followed ({error})");
    let root = root.canonicalize().map_err(unreachable)?;
    let mut place = root.clone();
    for part in path.split('/') {
        if place.exists() && !place.is_dir() {
            return Err("leads through a file".to_owned());
        }
        place.push(part);
        match place.symlink_metadata() {
            Err(error) if error.kind() == std::io::ErrorKind::NotFound => {}
            _ => place = place.canonicalize().map_err(unreachable)?,
        }
        if !place.starts_with(&root) {
            return Err("leaves the folder through a link".to_owned());
        }
    }
    if place.exists() && !place.is_file() {
        return Err("is a folder or a device".to_owned());
    }
    Ok(place)
}

/// Whether two resolved paths could not both be files. Windows and macOS ignore case, and a folder
/// must serve on every system.
fn overlap(one: &Path, other: &Path) -> bool {
    let [a, b] = [one, other].map(|path| PathBuf::from(path.to_string_lossy().to_lowercase()));
    a.starts_with(&b) || b.starts_with(&a) || is_same_file(one, other).unwrap_or(false)
}

/// The file that each of the `exports` goes to. `source` is the file that asks for them.
pub fn of_exports(root: &Path, exports: &[Export], source: &Path) -> Result<Vec<PathBuf>> {
    let mut reserved = Artifact::paths(&Choices::default());
    reserved.extend([manifest::PATH, choices::FILE, STAGING, LOCK, ".git"].map(String::from));
    let canonical = root.canonicalize().map_err(Error::file("read", root))?;
    let place = |path: &str| resolve(root, path).unwrap_or_else(|_| canonical.join(path));
    let mut taken = Vec::from_iter(
        reserved
            .iter()
            .map(|path| (place(path), format!("lands on {path}"))),
    );
    let mut places = Vec::new();
    let by_line = exports.iter().enumerate().sorted_by_key(|(_, it)| it.line);
    for (index, Export { target, path, line }) in by_line {
        let refuse = |cause: &str| {
            Error::Input(format!(
                "{}, line {line}: the path `{path}` {cause}. Give the {} export a file of its own within the folder",
                shown(source),
                target.name()
            ))
        };
        let place = resolve(root, path).map_err(|cause| refuse(&cause))?;
        if let Some((_, cause)) = taken.iter().find(|(other, _)| overlap(&place, other)) {
            return Err(refuse(cause));
        }
        taken.push((
            place.clone(),
            format!("is used twice: line {line} has `{path}`"),
        ));
        places.push((index, place));
    }
    places.sort();
    Ok(places.into_iter().map(|(_, place)| place).collect())
}

/// The paths of the files to remove: those that prooftab generated, that the `previous` manifest
/// lists, and that are no longer `wanted`.
///
/// # Errors
/// If one of them was edited, or is behind a link. It would stay behind unchecked.
pub fn dropped(root: &Path, previous: &Manifest, wanted: &[String]) -> Result<Vec<String>> {
    let ours = Artifact::paths(&Choices::default());
    let exports = previous.choices_or_default().exports;
    let mut dropped = Vec::new();
    for (path, listed) in &previous.files {
        let file = root.join(path);
        let is_this_file = |other: &String| {
            other == path || is_same_file(&file, root.join(other)).unwrap_or(false)
        };
        if !is_present(&file) || wanted.iter().any(is_this_file) {
            continue;
        }
        let is_inside = !file.is_symlink() && resolve(root, path).is_ok();
        let is_unchanged = is_inside && checksum(&file, None)?.as_ref() == Some(listed);
        let was_generated = ours.contains(path) || exports.iter().any(|it| it.path == *path);
        if is_unchanged && (ours.contains(path) || is_a_sealed_export(&file)?) {
            dropped.push(path.clone());
        } else if was_generated && !is_unchanged {
            let cause = if is_inside {
                "it was edited"
            } else {
                "it is behind a link"
            };
            return Err(Error::Input(format!(
                "{} is no longer asked for, but {cause}, so prooftab will not remove it. Move it away, or ask for it again",
                shown(&file)
            )));
        }
    }
    Ok(dropped)
}

fn is_a_sealed_export(file: &Path) -> Result<bool> {
    let content = unseal(artifact::read_source(file)?);
    Ok(content.is_some_and(|it| Stamp::read(&String::from_utf8_lossy(&it)).is_some()))
}

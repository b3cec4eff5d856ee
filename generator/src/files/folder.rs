//! What a generated folder holds: its manifest, and the files that stand in it.

use std::fs;
use std::io::{self, Read};
use std::path::Path;

use prooftab_output::shown;

use super::artifact::{self, CRATE, DATA};
use crate::text::manifest::{self, FORMAT, Manifest, Unusable};
use crate::{Error, Result};

/// What may stand beside the generated files: inputs, and what cargo leaves.
const NOT_OURS: [&str; 3] = [
    "data/published",
    "coefficients-crate/target",
    "coefficients-crate/Cargo.lock",
];
/// What cargo and Git keep in a crate's folder.
const NOT_IN_A_CRATE: [&str; 8] = [
    ".cargo-checksum.json",
    ".cargo-ok",
    ".cargo_vcs_info.json",
    "Cargo.lock",
    "target",
    ".git",
    ".gitattributes",
    ".gitignore",
];
/// What Windows and macOS leave in any folder that a person looks at.
const SYSTEM_FILES: [&str; 3] = ["desktop.ini", "Thumbs.db", ".DS_Store"];
/// Far more than any manifest, even with every text of the largest `prooftab.toml` escaped.
const LONGEST_MANIFEST: u64 = 16 << 20;

/// The manifest of the folder `root`. `wanted` says what the user should have named.
pub fn manifest(root: &Path, wanted: &str) -> Result<Manifest> {
    manifest_if_any(root)?.ok_or_else(|| {
        Error::Input(format!(
            "there is no {}: name {wanted} that holds data/ and coefficients-crate/, \
             or make one with `prooftab generate`",
            shown(&root.join(manifest::PATH))
        ))
    })
}

pub fn manifest_if_any(root: &Path) -> Result<Option<Manifest>> {
    let path = root.join(manifest::PATH);
    if root.is_file() || matches!(path.try_exists(), Ok(false)) {
        return Ok(None);
    }
    read_manifest(&path).map(Some)
}

pub fn read_manifest(path: &Path) -> Result<Manifest> {
    Manifest::parse(&manifest_text(path)?).map_err(|unusable| match unusable {
        Unusable::Newer(format) => newer(path, format),
        Unusable::Damaged(cause) => Error::Input(format!(
            "{} is damaged: {cause}. Restore it, or generate the tables again in an empty folder",
            shown(path)
        )),
    })
}

pub fn manifest_text(path: &Path) -> Result<String> {
    let mut bytes = Vec::new();
    let read =
        artifact::open(path).and_then(|file| file.take(LONGEST_MANIFEST).read_to_end(&mut bytes));
    read.map_err(Error::file("read", path))?;
    Ok(String::from_utf8_lossy(&bytes).into_owned())
}

pub fn newer(path: &Path, format: u32) -> Error {
    Error::Input(format!(
        "{} has format {format}, and this prooftab knows formats up to {FORMAT}: use a newer \
         prooftab",
        shown(path)
    ))
}

/// The path of each file that stands where only generated ones should, with `/` between its parts.
pub fn files(root: &Path) -> Result<Vec<String>> {
    let mut found = Vec::new();
    for folder in [DATA, CRATE] {
        if root.join(folder).is_dir() {
            gather(root, &format!("{folder}/"), &NOT_OURS, &mut found)?;
        }
    }
    Ok(found)
}

/// The same for a crate on its own.
pub fn files_of_crate(root: &Path) -> Result<Vec<String>> {
    let mut found = Vec::new();
    gather(root, "", &NOT_IN_A_CRATE, &mut found)?;
    Ok(found)
}

/// `folder` is empty, or ends in `/`.
fn gather(root: &Path, folder: &str, not_ours: &[&str], found: &mut Vec<String>) -> Result<()> {
    let place = root.join(folder);
    let entries = fs::read_dir(&place).and_then(Iterator::collect::<io::Result<Vec<_>>>);
    let mut entries = entries.map_err(Error::file("read", &place))?;
    entries.sort_by_key(fs::DirEntry::file_name);
    for entry in entries {
        let name = entry.file_name().to_string_lossy().into_owned();
        let path = format!("{folder}{name}");
        if not_ours.contains(&path.as_str()) {
            continue;
        }
        if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
            gather(root, &format!("{path}/"), not_ours, found)?;
        } else if !SYSTEM_FILES
            .iter()
            .any(|other| other.eq_ignore_ascii_case(&name))
        {
            found.push(path);
        }
    }
    Ok(())
}

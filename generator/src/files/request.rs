//! `prooftab.toml`: reading it as people save it, and writing a first one.

use std::fs::{self, File};
use std::io::{ErrorKind, Read, Write};
use std::path::{Path, PathBuf};

use askama::Template;
use prooftab_output::shown;

use super::{artifact, folder};
use crate::choices::{Choices, FILE, Package, Request};
use crate::{Error, Result, Settings};

const MOST_BYTES: u64 = 1_000_000;

/// The path of the `prooftab.toml` in the folder `root`, if anything has that name.
pub fn project_file(root: &Path) -> Option<PathBuf> {
    Some(root.join(FILE)).filter(|path| path.symlink_metadata().is_ok())
}

pub fn read(path: &Path) -> Result<Request> {
    let mut bytes = Vec::new();
    let read =
        artifact::open(path).and_then(|file| file.take(MOST_BYTES + 1).read_to_end(&mut bytes));
    if read.map_err(Error::file("read", path))? as u64 > MOST_BYTES {
        return Err(Error::Input(format!(
            "{} is over 1 MB, so it is not a list of choices: move it away, and run `prooftab init`",
            shown(path)
        )));
    }
    Request::parse(&decoded(&bytes))
        .map_err(|cause| Error::Input(format!("{}, {cause}", shown(path))))
}

/// Notepad saves UTF-8, or either kind of UTF-16 with its mark, or a code page. The letters of a code
/// page are lost here, which harms no comment, and is refused in a value.
fn decoded(bytes: &[u8]) -> String {
    let utf_16 = |rest: &[u8], unit: fn([u8; 2]) -> u16| {
        let units = rest.as_chunks().0.iter().copied().map(unit);
        String::from_utf16_lossy(&Vec::from_iter(units))
    };
    match bytes {
        [0xFF, 0xFE, rest @ ..] => utf_16(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] => utf_16(rest, u16::from_be_bytes),
        [0xEF, 0xBB, 0xBF, rest @ ..] | rest => String::from_utf8_lossy(rest).into_owned(),
    }
}

/// Writes a `prooftab.toml` with these `settings` in the folder `root`, and returns its path. It has
/// the choices that the folder's manifest records, if there are any.
///
/// # Errors
/// If the file is there already, it cannot be written, or the folder's manifest is unusable.
pub fn init(root: &Path, settings: Settings) -> Result<PathBuf> {
    #[derive(Template)]
    #[template(path = "prooftab.toml.j2", escape = "none")]
    struct Text {
        settings: Settings,
        choices: Choices,
    }
    let manifest = folder::manifest_if_any(root)?;
    let choices = manifest
        .map(|it| it.choices_or_default())
        .unwrap_or_default();
    let text = format!("{}\n", Text { settings, choices });
    fs::create_dir_all(root).map_err(Error::file("create the folder", root))?;
    let path = root.join(FILE);
    let mut file = File::create_new(&path).map_err(|error| match error.kind() {
        ErrorKind::AlreadyExists => Error::Input(format!(
            "{} exists already: edit it, or move it away to start again",
            shown(&path)
        )),
        _ => Error::file("write", &path)(error),
    })?;
    if let Err(error) = file
        .write_all(text.as_bytes())
        .and_then(|()| file.sync_all())
    {
        drop(file);
        fs::remove_file(&path).ok();
        return Err(Error::file("write", &path)(error));
    }
    Ok(path)
}

//! The generated folder: what belongs in it, how it is written safely, and how it is verified.

mod artifact;
mod compare;
#[cfg(feature = "export")]
mod export;
mod generate;
mod numbers;
#[cfg(feature = "cli")]
mod record;
mod staging;
mod verdict;
mod verify;

use std::io::Write;
use std::path::{Path, PathBuf};

pub use self::generate::{Written, generate};
pub use self::staging::abandon;
pub use self::verdict::Verdict;
pub use self::verify::{Demands, verify};
use crate::checks::Checked;
use crate::progress::Silent;
use crate::text::rust;
use crate::{Coefficients, Error, Result, Settings};
#[cfg(feature = "export")]
use crate::{checks::Passed, progress::Progress, text::export::Target};

/// Computes and checks the tables, and writes the whole const crate as one file for `include!`.
///
/// # Errors
/// If a check fails or the file cannot be written. A file at `path` is then left as it was.
pub fn write_module(settings: Settings, path: impl AsRef<Path>) -> Result<()> {
    let (path, folder) = place(path.as_ref())?;
    let content = rust::single_file(&Checked::of_coefficients(Coefficients::new(settings, &Silent))?)?;
    let write = || {
        // Not `tempfile`'s own file, which only its owner could read.
        let mut file = tempfile::Builder::new().make_in(folder, |path| std::fs::File::create_new(path))?;
        file.write_all(content.as_bytes())?;
        file.as_file().sync_all()?;
        file.persist(&path).map(drop).map_err(|failure| failure.error)
    };
    write().map_err(Error::file("write", &path))
}

/// Computes and checks the tables, writes them for `target`, and returns the checks they passed.
/// Anything at `path` but an unchanged export is kept as `NAME.bak`, never over an older copy.
///
/// # Errors
/// If a check fails or the file cannot be written. A file at `path` is then left as it was.
#[cfg(feature = "export")]
pub fn export(
    target: Target,
    settings: Settings,
    path: &Path,
    progress: &dyn Progress,
) -> Result<Vec<Passed>> {
    export_with_copy(target, settings, path, progress).map(|(passed, _)| passed)
}

/// The same, with the path of the copy if it made one.
///
/// # Errors
/// As [`export`].
#[cfg(feature = "export")]
pub fn export_with_copy(
    target: Target,
    settings: Settings,
    path: &Path,
    progress: &dyn Progress,
) -> Result<(Vec<Passed>, Option<PathBuf>)> {
    place(path)?;
    let checked = Checked::new(Coefficients::new(settings, progress))?;
    let copy = prooftab_sheets::save::save(path, &target.render(&checked)?);
    Ok((checked.passed().to_vec(), copy.map_err(Error::file("write", path))?))
}

/// The file that `path` stands for, and its folder, once that is known to take a new file.
fn place(path: &Path) -> Result<(PathBuf, PathBuf)> {
    if path.metadata().is_ok_and(|found| !found.is_file()) {
        return Err(Error::Input(format!("{} is a folder or a device: name a file", path.display())));
    }
    // A link stays, and its file is replaced.
    let path = path.canonicalize().unwrap_or_else(|_| path.to_owned());
    let folder = path.parent().filter(|parent| parent != &Path::new("")).unwrap_or(Path::new(".")).to_owned();
    probe(&folder).map(|()| (path, folder))
}

/// Fails now, and not after the work, if no file can be made in `folder`.
fn probe(folder: &Path) -> Result<()> {
    // By kind only: the full error would name the temporary file.
    let made = tempfile::tempfile_in(folder).map(drop).map_err(|error| error.kind().into());
    made.map_err(Error::file("write in", folder))
}

//! The generated folder: what belongs in it, how it is written safely, and how it is verified.

mod artifact;
mod compare;
mod generate;
mod staging;
mod verdict;
mod verify;

use std::io::Write;
use std::path::Path;

pub use self::generate::{Written, generate};
pub use self::staging::abandon;
pub use self::verdict::Verdict;
pub use self::verify::{Demands, verify};
use crate::checks::Checked;
use crate::progress::Silent;
use crate::text::rust;
use crate::{Coefficients, Error, Result, Settings};

/// Computes and checks the tables, and writes the whole const crate as one file for `include!`.
///
/// # Errors
/// If a check fails or the file cannot be written. A file at `path` is then left as it was.
pub fn write_module(settings: Settings, path: impl AsRef<Path>) -> Result<()> {
    replace(path.as_ref(), || {
        Ok(rust::single_file(&Checked::new(Coefficients::new(settings, &Silent))?)?.into())
    })
}

/// Computes and checks the tables, writes them for `target`, and returns the checks they passed.
///
/// # Errors
/// If a check fails or the file cannot be written. A file at `path` is then left as it was.
#[cfg(feature = "export")]
pub fn export(
    target: crate::text::export::Target,
    settings: Settings,
    path: &Path,
    progress: &dyn crate::progress::Progress,
) -> Result<Vec<crate::checks::Passed>> {
    let mut passed = Vec::new();
    replace(path, || {
        let checked = Checked::new(Coefficients::new(settings, progress))?;
        passed = checked.passed().to_vec();
        Ok(target.render(&checked)?)
    })?;
    Ok(passed)
}

/// Writes one file whole or not at all. It tries the folder before it asks for the `content`.
fn replace(path: &Path, content: impl FnOnce() -> Result<Vec<u8>>) -> Result<()> {
    if path.metadata().is_ok_and(|found| !found.is_file()) {
        return Err(Error::Input(format!("{} is a folder or a device: name a file", path.display())));
    }
    // A link stays, and its file is replaced.
    let path = &path.canonicalize().unwrap_or_else(|_| path.to_owned());
    let folder = path.parent().filter(|parent| parent != &Path::new("")).unwrap_or(Path::new("."));
    probe(folder)?;
    let content = content()?;
    let write = || {
        // Not `tempfile`'s own file, which only its owner could read.
        let create = |path: &Path| std::fs::File::create_new(path);
        let mut file = tempfile::Builder::new().make_in(folder, create)?;
        file.write_all(&content)?;
        file.as_file().sync_all()?;
        file.persist(path).map(drop).map_err(|failure| failure.error)
    };
    write().map_err(Error::file("write", path))
}

/// Fails now, and not after the work, if no file can be made in `folder`.
fn probe(folder: &Path) -> Result<()> {
    // By kind only: the full error would name the temporary file.
    let made = tempfile::tempfile_in(folder).map(drop).map_err(|error| error.kind().into());
    made.map_err(Error::file("write in", folder))
}

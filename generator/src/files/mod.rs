//! The generated folder: what belongs in it, how it is written safely, and how it is verified and
//! compared.

pub(crate) mod arrays;
mod artifact;
mod commit;
mod compare;
mod diff;
pub(crate) mod finding;
mod folder;
mod generate;
mod places;
mod request;
mod staging;
mod stamp;
mod verify;

use std::path::Path;
#[cfg(feature = "export")]
use std::path::PathBuf;

pub use self::commit::Changes;
pub use self::diff::{Diff, diff};
pub use self::generate::{Shipped, Written, generate, generate_from_file};
pub use self::request::{init, project_file};
pub use self::staging::{abandon, abandon_and};
pub use self::verify::{Demands, Verdict, verify};
use crate::checks::Checked;
use crate::progress::Silent;
use crate::text::fields::Fields;
use crate::text::rust;
use crate::{Coefficients, Error, Result, Settings};
#[cfg(feature = "export")]
use crate::{checks::Passed, progress::Progress, text::export::Target};
use prooftab_output::{ensure_closed, shown};

/// A JSON object. Keys are sorted, but those of a `later` release come after the `first` ones.
#[cfg(feature = "cli")]
#[derive(serde::Serialize)]
struct Record {
    #[serde(flatten)]
    first: serde_json::Value,
    #[serde(flatten)]
    later: serde_json::Value,
}

/// Computes and checks the tables, and writes the whole const crate as one file for `include!`.
///
/// # Errors
/// If a check fails or the file cannot be written. A file at `path` is then left as it was.
pub fn write_module(settings: Settings, path: impl AsRef<Path>) -> Result<()> {
    let path = path.as_ref();
    ensure_writable(path)?;
    let checked = Checked::new(Coefficients::new(settings, &Silent))?;
    let content = rust::single_file(&Fields::new(&checked))?;
    prooftab_output::replace(path, content.as_bytes()).map_err(Error::file("write", path))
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
    ensure_writable(path)?;
    let checked = Checked::new(Coefficients::new(settings, progress))?;
    let content = match target {
        Target::Xlsx => crate::text::workbook::sealed(&checked)?,
        _ => target.render(&Fields::new(&checked))?,
    };
    let copy = prooftab_output::save(path, &content);
    Ok((
        checked.passed().to_vec(),
        copy.map_err(Error::file("write", path))?,
    ))
}

/// The limits that the folder or the export at `path` has now, if it is one of ours.
pub fn limits_of(path: &Path) -> Option<Settings> {
    #[cfg(feature = "export")]
    if path.is_file() {
        return verify::limits_of_export(path);
    }
    Some(folder::manifest_if_any(path).ok()??.settings)
}

/// A path as this system's shell needs it.
fn for_a_shell(path: &Path) -> String {
    let path = shown(path);
    if path
        .chars()
        .all(|c| c.is_alphanumeric() || "/._-:".contains(c))
    {
        path
    } else if cfg!(windows) {
        format!("\"{path}\"")
    } else {
        format!("'{}'", path.replace('\'', r"'\''"))
    }
}

/// Fails now, and not after the work, if the file at `path` could not be written.
fn ensure_writable(path: &Path) -> Result<()> {
    if path.metadata().is_ok_and(|found| !found.is_file()) {
        return Err(Error::Input(format!(
            "{} is a folder or a device: name a file",
            shown(path)
        )));
    }
    ensure_closed(path).map_err(Error::file("write", path))?;
    // A link stays, and its file is replaced.
    let file = path.canonicalize().unwrap_or_else(|_| path.to_owned());
    probe(
        file.parent()
            .filter(|parent| parent != &Path::new(""))
            .unwrap_or(Path::new(".")),
    )
}

/// Fails now, and not after the work, if no file can be made in `folder`.
fn probe(folder: &Path) -> Result<()> {
    folder.metadata().map_err(Error::file("write in", folder))?;
    // By kind only: the full error would name the temporary file.
    let made = tempfile::tempfile_in(folder)
        .map(drop)
        .map_err(|error| error.kind().into());
    made.map_err(Error::file("write in", folder))
}

//! Computes, checks and writes a generated folder.

use std::path::Path;

use itertools::Itertools;
use prooftab_output::shown;

use super::artifact::Artifact;
use super::commit::{Changes, export_name};
use super::folder::{manifest_text, newer};
use super::staging::Staging;
use super::{compare, for_a_shell, places, probe, request};
use crate::checks::{Checked, Passed};
use crate::choices::{self, Choices};
use crate::progress::Progress;
use crate::text::manifest::{self, Checksums, Head, Manifest, Unusable};
use crate::{Coefficients, Error, Result, Settings};

/// What [`generate`] did.
#[derive(Clone, Debug)]
pub struct Written {
    /// The path of each file within the folder, the manifest last.
    pub files: Vec<String>,
    /// The checks that the coefficients passed.
    pub passed: Vec<Passed>,
}

/// What [`generate_from_file`] did.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Shipped {
    /// The limits that the file gave.
    pub settings: Settings,
    /// The files and the checks.
    pub written: Written,
    /// What was removed, or kept under another name.
    pub changes: Changes,
}

/// Computes and checks the tables, and writes `data/` and `coefficients-crate/` in `root`. It does
/// not read `prooftab.toml`.
///
/// # Errors
/// If a check fails, a file cannot be written, another run holds the folder, a file that prooftab
/// did not generate is in the way, or the folder was made from a `prooftab.toml`. No file is then
/// half written.
pub fn generate(root: &Path, settings: Settings, progress: &dyn Progress) -> Result<Written> {
    Ok(write(root, Coefficients::new(settings, progress), None)?.written)
}

/// Writes all that the `prooftab.toml` in `root` asks for, and removes what it no longer asks for.
///
/// # Errors
/// As [`generate`], or if that file is missing or wrong, or a file to be removed was edited.
pub fn generate_from_file(root: &Path, progress: &dyn Progress) -> Result<Shipped> {
    let request = request::read(&root.join(choices::FILE))?;
    write(
        root,
        Coefficients::new(request.settings, progress),
        Some(request.choices),
    )
}

/// Without `recorded` choices, it writes the usual files.
fn write(root: &Path, coefficients: Coefficients, recorded: Option<Choices>) -> Result<Shipped> {
    let mut changes = Changes::default();
    let staging = Staging::begin(root, &mut changes)?;
    let previous = previous_manifest(root)?;
    if recorded.is_none() && previous.as_ref().is_some_and(|it| it.choices.is_some()) {
        return Err(made_from_a_file(root));
    }
    let choices = recorded.clone().unwrap_or_default();
    ensure_ready(root, &staging, &choices, previous.as_ref())?;
    let checked = Checked::new(coefficients)?;
    let artifacts = Artifact::all(&checked, &choices)?;
    let mut checksums = Checksums::new();
    checked.progress.begin("writing", artifacts.len() as u64);
    for artifact in &artifacts {
        let path = &artifact.path;
        let export = choices.exports.iter().find(|export| export.path == *path);
        let name = export.map_or(path.clone(), |export| export_name(export.target));
        let checksum = staging.stage(path, &name, |out| artifact.write(&checked, out))?;
        // What is in the way of an export is kept under another name.
        if export.is_none() {
            ensure_replaceable(root, path, &checksum, previous.as_ref())?;
        }
        checksums.insert(path.clone(), checksum);
        checked.progress.advance(1);
    }
    // Again, as the work may have taken minutes.
    ensure_ready(root, &staging, &choices, previous.as_ref())?;
    let text = Head::new(&checked, recorded).with_files(&checksums)?;
    staging.stage(manifest::PATH, manifest::PATH, |out| {
        out.write_all(text.as_bytes())
    })?;
    staging.commit(&mut changes)?;
    let files = checksums
        .into_keys()
        .chain([manifest::PATH.to_owned()])
        .collect();
    let passed = checked.passed().to_vec();
    Ok(Shipped {
        settings: checked.settings,
        written: Written { files, passed },
        changes,
    })
}

/// Refuses to go on unless every file can be replaced, and every dropped one removed.
fn ensure_ready(
    root: &Path,
    staging: &Staging,
    choices: &Choices,
    previous: Option<&Manifest>,
) -> Result<()> {
    let exports = places::of_exports(root, &choices.exports, &root.join(choices::FILE))?;
    let wanted = Artifact::paths(choices);
    let dropped = previous
        .map(|it| places::dropped(root, it, &wanted))
        .transpose()?;
    let paths = wanted
        .iter()
        .chain(dropped.iter().flatten())
        .map(String::as_str);
    let files = Vec::from_iter(
        paths
            .chain([manifest::PATH])
            .map(|path| root.join(path))
            .chain(exports),
    );
    let nearest_folders = files
        .iter()
        .filter_map(|file| file.ancestors().skip(1).find(|it| it.exists()));
    for folder in nearest_folders.unique() {
        probe(folder)?;
        staging.reaches(folder)?;
    }
    files.iter().try_for_each(|file| staging.reaches(file))
}

/// A file may be replaced if the `previous` manifest lists it, or it has this `checksum` already.
fn ensure_replaceable(
    root: &Path,
    path: &str,
    checksum: &str,
    previous: Option<&Manifest>,
) -> Result<()> {
    let target = root.join(path);
    let is_listed = previous.is_some_and(|it| it.files.contains_key(path));
    let is_replaceable = target.symlink_metadata().is_err()
        || (is_listed && !target.is_dir())
        || matches!(compare::checksum(&target, None), Ok(Some(found)) if found == checksum);
    is_replaceable.then_some(()).ok_or_else(|| foreign(&target))
}

/// A damaged manifest of ours counts as none.
fn previous_manifest(root: &Path) -> Result<Option<Manifest>> {
    let path = root.join(manifest::PATH);
    if path.symlink_metadata().is_err() {
        return Ok(None);
    }
    let text = manifest_text(&path)?;
    match (Manifest::parse(&text), text.starts_with(manifest::MARK)) {
        (Ok(manifest), _) => Ok(Some(manifest)),
        (Err(Unusable::Newer(format)), true) => Err(newer(&path, format)),
        (Err(_), true) => Ok(None),
        (Err(_), false) => Err(foreign(&path)),
    }
}

fn made_from_a_file(root: &Path) -> Error {
    let fix = match request::project_file(root) {
        Some(_) => "Call `generate_from_file`, which reads it".to_owned(),
        None => format!(
            "To restore the file from the manifest, run `prooftab init --out {}`",
            for_a_shell(root)
        ),
    };
    Error::Input(format!(
        "{} was made from a prooftab.toml, and this run would lose its choices. Nothing was written. {fix}",
        shown(root)
    ))
}

fn foreign(path: &Path) -> Error {
    Error::Input(format!(
        "{} is in the way, and no manifest shows that prooftab generated it. Nothing was \
         written. Move it away, or choose another folder with --out",
        shown(path)
    ))
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::exact::fraction::ratio;
    use crate::progress::Silent;

    #[test]
    fn a_mismatch_writes_nothing() {
        let folder = tempfile::tempdir().unwrap();
        let coefficients = Coefficients::new(Settings::new(1, 1, 1).unwrap(), &Silent);
        coefficients
            .staggered
            .set(vec![vec![ratio(1, 1), ratio(99, 100)]])
            .unwrap();
        let error = write(folder.path(), coefficients, None).unwrap_err();
        assert!(
            matches!(error, Error::Mismatch(m) if m.entry == "staggered(channels 1, faults 1)")
        );
        assert_eq!(folder.path().read_dir().unwrap().count(), 0);
    }
}

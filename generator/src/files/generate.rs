//! Computes, checks and writes a generated folder.

use std::path::Path;

use super::artifact::{Artifact, FOLDERS};
use super::compare::Found;
use super::folder::{manifest_text, newer};
use super::probe;
use super::staging::Staging;
use crate::checks::{Checked, Passed};
use crate::progress::Progress;
use crate::text::manifest::{self, Checksums, FORMAT, Manifest, Unusable};
use crate::{Coefficients, Error, Result, Settings};
use prooftab_output::shown;

/// What [`generate`] did.
#[derive(Clone, Debug)]
pub struct Written {
    /// The path of each file within the folder, the manifest last.
    pub files: Vec<String>,
    /// The checks that the coefficients passed.
    pub passed: Vec<Passed>,
}

/// Computes and checks the tables, and writes `data/` and `coefficients-crate/` in `root`.
///
/// # Errors
/// If a check fails, a file cannot be written, another run holds the folder, or a file that
/// prooftab did not generate is in the way. No file is then half written.
pub fn generate(root: &Path, settings: Settings, progress: &dyn Progress) -> Result<Written> {
    write(root, Coefficients::new(settings, progress))
}

fn write(root: &Path, coefficients: Coefficients) -> Result<Written> {
    let staging = Staging::begin(root)?;
    for folder in FOLDERS
        .map(|folder| root.join(folder))
        .iter()
        .filter(|folder| folder.exists())
    {
        probe(folder)?;
        staging.reaches(folder)?;
    }
    let ours = generated_before(root)?;
    reach_all(&staging, root, &ours)?;
    let checked = Checked::new(coefficients)?;
    let artifacts = Artifact::all(&checked)?;
    let mut checksums = Checksums::new();
    checked.progress.begin("writing", artifacts.len() as u64);
    for artifact in &artifacts {
        let checksum = staging.stage(&artifact.path, |out| artifact.write(&checked, out))?;
        let target = root.join(&artifact.path);
        let replaceable = target.symlink_metadata().is_err()
            || (ours.contains_key(&artifact.path) && !target.is_dir())
            || matches!(Found::at(root, &artifact.path), Ok(Some(found)) if found.checksum == checksum && !found.crlf);
        if !replaceable {
            return Err(foreign(&target));
        }
        checksums.insert(artifact.path.clone(), checksum);
        checked.progress.advance(1);
    }
    // Again, as the work may have taken minutes.
    reach_all(&staging, root, &checksums)?;
    staging.stage(manifest::PATH, |out| {
        out.write_all(manifest::text(&checked, FORMAT, &checksums)?.as_bytes())
    })?;
    staging.commit()?;
    let files = checksums
        .into_keys()
        .chain([manifest::PATH.to_owned()])
        .collect();
    Ok(Written {
        files,
        passed: checked.passed().to_vec(),
    })
}

/// Refuses to go on unless these `files` and the manifest can be replaced.
fn reach_all(staging: &Staging, root: &Path, files: &Checksums) -> Result<()> {
    let paths = files.keys().map(String::as_str).chain([manifest::PATH]);
    paths
        .into_iter()
        .try_for_each(|path| staging.reaches(&root.join(path)))
}

/// The files that the folder's manifest lists. A damaged manifest lists none.
fn generated_before(root: &Path) -> Result<Checksums> {
    let path = root.join(manifest::PATH);
    if path.symlink_metadata().is_err() {
        return Ok(Checksums::new());
    }
    let text = manifest_text(&path)?;
    match (Manifest::parse(&text), text.starts_with(manifest::MARK)) {
        (Ok(manifest), _) => Ok(manifest.files),
        (Err(Unusable::Newer(format)), true) => Err(newer(&path, format)),
        (Err(_), true) => Ok(Checksums::new()),
        (Err(_), false) => Err(foreign(&path)),
    }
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
        let error = write(folder.path(), coefficients).unwrap_err();
        assert!(
            matches!(error, Error::Mismatch(m) if m.entry == "staggered(channels 1, faults 1)")
        );
        assert_eq!(folder.path().read_dir().unwrap().count(), 0);
    }
}

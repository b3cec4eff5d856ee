//! Is a folder exactly what its manifest's settings generate? Nothing here writes.

use std::fs;
use std::io::{self, sink};
use std::path::Path;

use prooftab_output::shown;
use super::artifact::{Artifact, Content};
use super::compare::{Found, differences};
use super::generate::{newer, read_manifest};
use super::numbers;
use super::verdict::{Finding, Subject, Verdict};
use crate::checks::{self, Checked, Passed};
use crate::progress::Progress;
use crate::settings::within;
use crate::text::manifest::{self, Checksums, FORMAT, Manifest, Unusable};
use crate::{Coefficients, Error, Result, Settings};

/// What may stand beside the generated files: inputs, and what cargo leaves.
const NOT_EXTRA: [&str; 3] = ["data/published", "coefficients-crate/target", "coefficients-crate/Cargo.lock"];

const ARRAYS: &str = "coefficients-crate/src/tables.rs";

/// What [`verify`] asks of a folder or an export, beyond its own settings.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Demands {
    /// Enumerate every subset up to this many channels, if the manifest stopped short of it.
    pub exhaustive: Option<usize>,
    /// Count an earlier format as a difference.
    pub current_format: bool,
}

/// Regenerates the folder `root` in memory, from its manifest's settings, and compares.
///
/// In a folder of an earlier format, the tables and the crate's arrays are compared with regenerated
/// ones, and every file with its checksum: the templates that made its other files are gone.
///
/// With the feature `export`, `root` may be one export, which is judged in the same way.
///
/// # Errors
/// If the manifest is missing or unusable, a file cannot be read, or a check fails.
pub fn verify(root: &Path, demands: Demands, progress: &dyn Progress) -> Result<Verdict> {
    #[cfg(feature = "export")]
    if root.is_file() {
        return super::export::verify(root, demands, progress);
    }
    let Manifest { format, settings, files: listed } = load(root)?;
    let (checked, mut passed) = computed(settings, demands, progress)?;
    let mut artifacts = Artifact::all(&checked)?;
    let mut findings = Vec::new();
    if format < FORMAT {
        let (had, later): (Vec<_>, _) =
            artifacts.into_iter().partition(|artifact| artifact.since() <= format);
        let unlisted = had.iter().filter(|artifact| !listed.contains_key(&artifact.path));
        let too_new = later.iter().filter(|artifact| listed.contains_key(&artifact.path));
        findings.extend(unlisted.chain(too_new).map(|artifact| Finding::Listing(artifact.path.clone())));
        artifacts = had.into_iter().filter(|artifact| artifact.table().is_some()).collect();
    }
    passed
        .retain(|check| artifacts.iter().filter_map(Artifact::table).any(|table| table.name == check.table));

    progress.begin("comparing", artifacts.len() as u64);
    let mut expected = Checksums::new();
    for artifact in &artifacts {
        expected.insert(artifact.path.clone(), compare(root, artifact, &checked, &mut findings)?);
        progress.advance(1);
    }
    if format == FORMAT {
        let content = Content::Text(manifest::text(&checked, &expected)?);
        compare(root, &Artifact { path: manifest::PATH.to_owned(), content }, &checked, &mut findings)?;
    } else {
        compare_checksums(root, &listed, &expected, &mut findings)?;
        expected.extend(listed);
        if root.join(ARRAYS).is_file() {
            let source = fs::read(root.join(ARRAYS)).map_err(Error::file("read", &root.join(ARRAYS)))?;
            findings.extend(numbers::compare(ARRAYS, &String::from_utf8_lossy(&source), format, &checked));
        }
        findings.extend(demands.current_format.then_some(Finding::EarlierFormat));
    }
    for folder in ["data", "coefficients-crate"] {
        find_extra(root, folder, &expected, &mut findings)?;
    }
    let checksum = Found::at(root, manifest::PATH)?.map(|found| found.checksum).unwrap_or_default();
    let subject = Subject::Folder { files: expected.len() + 1 };
    Ok(Verdict { root: root.to_owned(), subject, format, settings, checksum, passed, findings })
}

/// The coefficients of `settings`, and the checks that they passed, with any deeper ones that are demanded.
pub(super) fn computed(
    settings: Settings,
    demands: Demands,
    progress: &dyn Progress,
) -> Result<(Checked<'_>, Vec<Passed>)> {
    let deepest = demands.exhaustive.unwrap_or(0);
    within("--exhaustive", deepest, 0..=settings.max_channels().min(Settings::LARGEST.exhaustive()))?;
    let checked = Checked::new(Coefficients::new(settings, progress))?;
    let passed = [checked.passed(), &checks::deeper(&checked, deepest)?].concat();
    Ok((checked, passed))
}

fn load(root: &Path) -> Result<Manifest> {
    let path = root.join(manifest::PATH);
    if matches!(path.try_exists(), Ok(false)) {
        return Err(Error::Input(format!(
            "there is no {}: name an export or the folder that holds data/ and coefficients-crate/, \
             or make one with `prooftab generate`",
            shown(&path)
        )));
    }
    Manifest::parse(&read_manifest(&path)?).map_err(|unusable| match unusable {
        Unusable::Newer(format) => newer(&path, format),
        Unusable::Damaged(cause) => Error::Input(format!(
            "{} is damaged: {cause}. Restore it, or generate the tables again in an empty folder",
            shown(&path)
        )),
    })
}

/// Holds one file against `artifact`, and returns the checksum that it should have.
fn compare(
    root: &Path,
    artifact: &Artifact,
    checked: &Checked,
    findings: &mut Vec<Finding>,
) -> Result<String> {
    let (checksum, path) = (artifact.write(checked, &mut sink())?, &artifact.path);
    findings.extend(inspect(root, path, &checksum, || {
        let file = root.join(path);
        let lines = differences(&file, |out| artifact.write(checked, out).map(drop));
        Ok(Finding::Changed(path.clone(), lines.map_err(Error::file("read", &file))?))
    })?);
    Ok(checksum)
}

/// Holds an earlier format's `listed` checksums against the regenerated `tables` and the other files.
fn compare_checksums(
    root: &Path,
    listed: &Checksums,
    tables: &Checksums,
    findings: &mut Vec<Finding>,
) -> Result<()> {
    let misstated =
        tables.iter().filter(|&(path, checksum)| listed.get(path).is_some_and(|it| it != checksum));
    findings.extend(misstated.map(|(path, _)| Finding::Checksum(path.clone())));
    for (path, checksum) in listed.iter().filter(|(path, _)| !tables.contains_key(*path)) {
        findings.extend(inspect(root, path, checksum, || Ok(Finding::Checksum(path.clone())))?);
    }
    Ok(())
}

/// What is wrong with a file that should have this `checksum`. `changed` describes other content.
fn inspect(
    root: &Path,
    path: &str,
    checksum: &str,
    changed: impl FnOnce() -> Result<Finding>,
) -> Result<Option<Finding>> {
    Ok(match Found::at(root, path)? {
        None => Some(Finding::Missing(path.to_owned())),
        Some(found) if found.checksum == checksum => found.crlf.then(|| Finding::LineEnds(path.to_owned())),
        Some(_) => Some(changed()?),
    })
}

fn find_extra(root: &Path, folder: &str, expected: &Checksums, findings: &mut Vec<Finding>) -> Result<()> {
    let place = root.join(folder);
    if !place.is_dir() {
        return Ok(());
    }
    let entries = fs::read_dir(&place).and_then(Iterator::collect::<io::Result<Vec<_>>>);
    let mut entries = entries.map_err(Error::file("read", &place))?;
    entries.sort_by_key(fs::DirEntry::file_name);
    for entry in entries {
        let path = format!("{folder}/{}", entry.file_name().to_string_lossy());
        if NOT_EXTRA.contains(&path.as_str()) || path == manifest::PATH || expected.contains_key(&path) {
            continue;
        }
        if entry.file_type().is_ok_and(|kind| kind.is_dir()) {
            find_extra(root, &path, expected, findings)?;
        } else {
            findings.push(Finding::Extra(path));
        }
    }
    Ok(())
}

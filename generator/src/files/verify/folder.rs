//! Is a folder exactly what its manifest's settings generate?

use std::path::Path;

use super::demands::Demands;
use super::inspector::Inspector;
use super::verdict::{Finding, Subject, Verdict};
use crate::Result;
use crate::files::artifact::{Artifact, Content};
use crate::files::compare::Found;
use crate::files::folder;
use crate::progress::Progress;
use crate::tables::Table;
use crate::text::fields::Fields;
use crate::text::manifest::{self, Manifest};

pub fn verify(root: &Path, demands: Demands, progress: &dyn Progress) -> Result<Verdict> {
    let Manifest {
        format,
        settings,
        files: listed,
    } = folder::manifest(root, "an export, a generated crate, or the folder")?;
    let (checked, mut passed) = demands.compute(settings, progress)?;
    passed.retain(|check| Table::named(check.table).is_some_and(|table| table.since <= format));

    let mut inspector = Inspector::new(root, &checked, &|path| Some(path.to_owned()));
    let tables = Artifact::tables(format);
    progress.begin("comparing", tables.len() as u64);
    for table in &tables {
        inspector.compare(table)?;
        progress.advance(1);
    }
    inspector.compare_crate(format, &Fields::new(&checked), &listed)?;
    let content = Content::Text(manifest::text(&checked, format, &inspector.expected)?);
    inspector.compare(&Artifact {
        path: manifest::PATH.to_owned(),
        content,
    })?;

    let Inspector {
        expected,
        mut findings,
        ..
    } = inspector;
    findings.extend(demands.judge_format(format));
    let extra = folder::files(root)?
        .into_iter()
        .filter(|path| !expected.contains_key(path));
    findings.extend(extra.map(Finding::Extra));
    let checksum = Found::at(root, manifest::PATH)?
        .map(|found| found.checksum)
        .unwrap_or_default();
    let subject = Subject::Folder {
        files: expected.len(),
    };
    Ok(Verdict {
        root: root.to_owned(),
        subject,
        format,
        settings,
        checksum,
        passed,
        findings,
    })
}

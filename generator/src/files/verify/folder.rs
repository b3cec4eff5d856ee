//! Is a folder exactly what its manifest's settings generate?

use std::path::Path;

use super::inspector::Inspector;
use super::review::{Demands, Review};
use super::verdict::{Subject, Verdict};
use crate::choices::{Choices, Request};
use crate::files::artifact::Artifact;
use crate::files::compare::checksum;
use crate::files::finding::Finding;
use crate::files::{folder, project_file, request};
use crate::progress::Progress;
use crate::text::line_end::LineEnd;
use crate::text::manifest;
use crate::{Result, Settings, formats};

pub fn verify(root: &Path, demands: Demands, progress: &dyn Progress) -> Result<Verdict> {
    let manifest = folder::manifest(root, "an export, a generated crate, or the folder")?;
    let request = project_file(root)
        .map(|path| request::read(&path))
        .transpose()?;
    let format = manifest.format;
    let mut review = Review::begin(manifest.settings, demands, progress)?;
    let head = formats::manifest(&review.checked, &manifest);
    let choices = head.choices.clone().unwrap_or_default();
    if choices.package.is_some() {
        review.expect_crate(format, choices.package.clone());
    }
    let mut inspector = Inspector::new(root, &review, &|path| Some(path.to_owned()));
    progress.begin("comparing", choices.tables.len() as u64);
    for table in formats::tables(format).filter(|table| choices.has(table)) {
        inspector.compare(&Artifact::table(table))?;
        progress.advance(1);
    }
    if choices.package.is_some() {
        inspector.compare_crate(format, &manifest.files)?;
    }
    for export in &choices.exports {
        inspector.compare_export(export, format, &manifest.files)?;
    }
    let text = head.with_files(&inspector.expected)?;
    inspector.compare(&Artifact::text(manifest::PATH, text))?;

    let subject = Subject::Folder {
        files: inspector.expected.len(),
        has_choices: head.choices.is_some(),
        has_file: request.is_some(),
    };
    let mut findings = inspector.finish(&folder::files(root)?);
    findings.extend(
        request
            .iter()
            .flat_map(|it| stale(it, manifest.settings, &choices)),
    );
    let checksum = checksum(&root.join(manifest::PATH), Some(LineEnd::Lf))?;
    Ok(review.finish(
        root,
        subject,
        format,
        checksum.unwrap_or_default(),
        findings,
    ))
}

/// Each way in which the `request` differs from what the folder was made with.
fn stale(
    request: &Request,
    settings: Settings,
    choices: &Choices,
) -> impl Iterator<Item = Finding> {
    let described = |settings: Settings, choices: &Choices| {
        let limits = [
            format!("max-channels = {}", settings.max_channels()),
            format!("max-order = {}", settings.max_order()),
            format!("exhaustive = {}", settings.exhaustive()),
        ];
        limits.into_iter().chain(choices.described())
    };
    let pairs = described(request.settings, &request.choices).zip(described(settings, choices));
    pairs
        .filter(|(asked, made)| asked != made)
        .map(|(asked, made)| Finding::Stale(asked, made))
}

//! Compares the files of a folder with what they should hold, one at a time.

use std::io::sink;
use std::path::Path;

use super::review::Review;
use crate::checks::Checked;
use crate::choices::Export;
use crate::files::artifact::{self, Artifact, CRATE};
use crate::files::compare::{checksum, differences};
use crate::files::finding::Finding;
use crate::formats::Outline;
use crate::text::line_end::LineEnd;
use crate::text::manifest::{Checksums, FORMAT};
use crate::{Error, Result};

/// From a file's path in a generated folder to its path in this one, unless it is not to be checked.
type Locate<'a> = &'a dyn Fn(&str) -> Option<String>;

pub struct Inspector<'a> {
    root: &'a Path,
    review: &'a Review<'a>,
    locate: Locate<'a>,
    /// The checksum that each file so far should have.
    pub expected: Checksums,
    pub findings: Vec<Finding>,
}

impl<'a> Inspector<'a> {
    pub fn new(root: &'a Path, review: &'a Review<'a>, locate: Locate<'a>) -> Self {
        Self {
            root,
            review,
            locate,
            expected: Checksums::new(),
            findings: Vec::new(),
        }
    }

    pub fn compare(&mut self, artifact: &Artifact) -> Result<()> {
        let Some(path) = (self.locate)(&artifact.path) else {
            return Ok(());
        };
        let file = self.root.join(&path);
        let wanted = artifact.write(&self.review.checked, &mut sink())?;
        self.findings.extend(match checksum(&file, None)? {
            None => Some(Finding::Missing(path.clone())),
            Some(found) if found == wanted => None,
            Some(_) => Some(explain(&file, &path, artifact, &self.review.checked)?),
        });
        self.expected.insert(path, wanted);
        Ok(())
    }

    /// Compares each file that the crate of this `format` has. A manifest has `listed` these.
    pub fn compare_crate(&mut self, format: u32, listed: &Checksums) -> Result<()> {
        if format == FORMAT {
            let sources = Artifact::of_crate(&self.review.fields)?;
            return sources.iter().try_for_each(|source| self.compare(source));
        }
        Outline::all_of(format)
            .filter(|outline| outline.file.starts_with(CRATE))
            .try_for_each(|outline| self.fit(&outline, outline.file, LineEnd::Lf, listed))
    }

    pub fn compare_export(
        &mut self,
        export: &Export,
        format: u32,
        listed: &Checksums,
    ) -> Result<()> {
        let Export { target, path, .. } = export;
        let mut outlines = Outline::all_of(format).filter(|_| format < FORMAT);
        match outlines.find(|outline| outline.file == target.name()) {
            Some(outline) => self.fit(&outline, path, target.line_end(), listed),
            None => self.compare(&Artifact::export(
                *target,
                path.clone(),
                &self.review.fields,
            )?),
        }
    }

    fn fit(
        &mut self,
        outline: &Outline,
        path: &str,
        line_end: LineEnd,
        listed: &Checksums,
    ) -> Result<()> {
        let Some(path) = (self.locate)(path) else {
            return Ok(());
        };
        let file = self.root.join(&path);
        let found = checksum(&file, Some(line_end))?;
        let findings = match found {
            Some(_) => outline.judge(
                &path,
                &artifact::read_source(&file)?,
                line_end,
                &self.review.fields,
            ),
            None => vec![Finding::Missing(path.clone())],
        };
        // Only a file that fits shows what its checksum should be.
        let wanted = found.filter(|_| findings.iter().all(Finding::is_line_ends));
        let wanted = wanted.or_else(|| listed.get(&path).cloned());
        self.expected.insert(path, wanted.unwrap_or_default());
        self.findings.extend(findings);
        Ok(())
    }

    /// All the findings, with one for each of the `present` files that was not expected.
    pub fn finish(mut self, present: &[String]) -> Vec<Finding> {
        let extra = present
            .iter()
            .filter(|path| !self.expected.contains_key(*path));
        self.findings.extend(extra.cloned().map(Finding::Extra));
        self.findings
    }
}

/// How the `file`, which is known as `path` and is not the `artifact`, differs from it.
pub fn explain(file: &Path, path: &str, artifact: &Artifact, checked: &Checked) -> Result<Finding> {
    let lines = differences(file, |out| artifact.write(checked, out).map(drop));
    let changed = lines.map_err(Error::file("read", file))?.of(path);
    Ok(changed.unwrap_or_else(|| Finding::LineEnds(path.to_owned(), artifact.line_end)))
}

//! Compares the files of a folder with what they should hold, one at a time.

use std::io::sink;
use std::path::Path;

use super::line_end::LineEnd;
use super::source;
use super::verdict::Finding;
use crate::checks::Checked;
use crate::files::artifact::{self, Artifact, CRATE};
use crate::files::compare::{Found, differences};
use crate::text::fields::Fields;
use crate::text::manifest::{Checksums, FORMAT};
use crate::text::outline::Outline;
use crate::{Error, Result};

/// From a file's path in a generated folder to its path in this one, unless it is not to be checked.
type Locate<'a> = &'a dyn Fn(&str) -> Option<String>;

pub struct Inspector<'a> {
    root: &'a Path,
    checked: &'a Checked<'a>,
    locate: Locate<'a>,
    /// The checksum that each file so far should have.
    pub expected: Checksums,
    pub findings: Vec<Finding>,
}

impl<'a> Inspector<'a> {
    pub fn new(root: &'a Path, checked: &'a Checked<'a>, locate: Locate<'a>) -> Self {
        Self {
            root,
            checked,
            locate,
            expected: Checksums::new(),
            findings: Vec::new(),
        }
    }

    pub fn compare(&mut self, artifact: &Artifact) -> Result<()> {
        let Some(path) = (self.locate)(&artifact.path) else {
            return Ok(());
        };
        let checksum = artifact.write(self.checked, &mut sink())?;
        match Found::at(self.root, &path)? {
            None => self.findings.push(Finding::Missing(path.clone())),
            Some(found) if found.checksum == checksum => self.check_line_ends(&path, &found),
            Some(_) => {
                let file = self.root.join(&path);
                let lines = differences(&file, |out| artifact.write(self.checked, out).map(drop));
                let lines = lines.map_err(Error::file("read", &file))?;
                self.findings.push(Finding::Changed(path.clone(), lines));
            }
        }
        self.expected.insert(path, checksum);
        Ok(())
    }

    /// Compares each file that the crate of this `format` has. A manifest has `listed` these.
    pub fn compare_crate(
        &mut self,
        format: u32,
        fields: &Fields,
        listed: &Checksums,
    ) -> Result<()> {
        if format == FORMAT {
            let sources = Artifact::sources(fields)?;
            return sources.iter().try_for_each(|source| self.compare(source));
        }
        Outline::all_of(format)
            .filter(|outline| outline.file.starts_with(CRATE))
            .try_for_each(|outline| self.fit(&outline, fields, listed))
    }

    fn fit(&mut self, outline: &Outline, fields: &Fields, listed: &Checksums) -> Result<()> {
        let Some(path) = (self.locate)(outline.file) else {
            return Ok(());
        };
        // Only a file that fits shows what its checksum should be.
        let mut checksum = listed.get(&path).cloned().unwrap_or_default();
        if let Some(found) = Found::at(self.root, &path)? {
            let content = LineEnd::Lf.applied_to(&artifact::read_source(&self.root.join(&path))?);
            if outline.fits(&content, fields) {
                self.check_line_ends(&path, &found);
                checksum = found.checksum;
            } else {
                let findings = source::explain(&path, &content, outline, fields);
                self.findings.extend(findings);
            }
        } else {
            self.findings.push(Finding::Missing(path.clone()));
        }
        self.expected.insert(path, checksum);
        Ok(())
    }

    fn check_line_ends(&mut self, path: &str, found: &Found) {
        if found.crlf {
            let finding = Finding::LineEnds(path.to_owned(), LineEnd::Lf);
            self.findings.push(finding);
        }
    }
}

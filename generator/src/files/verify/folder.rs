//! Is a folder exactly what its manifest's settings generate?

use std::io::{Read, sink};
use std::path::Path;

use super::demands::Demands;
use super::source;
use super::verdict::{Finding, Subject, Verdict};
use crate::checks::Checked;
use crate::files::artifact::{self, Artifact, CRATE, Content};
use crate::files::compare::{Found, differences};
use crate::files::folder;
use crate::progress::Progress;
use crate::tables::Table;
use crate::text::fields::Fields;
use crate::text::manifest::{self, Checksums, FORMAT, Manifest};
use crate::text::outline::Outline;
use crate::{Error, Result};

/// Far more than any source file at the largest limits.
const LONGEST_SOURCE: u64 = 256 << 20;

pub fn verify(root: &Path, demands: Demands, progress: &dyn Progress) -> Result<Verdict> {
    let Manifest {
        format,
        settings,
        files: listed,
    } = folder::manifest(root, "an export or the folder")?;
    let (checked, mut passed) = demands.compute(settings, progress)?;
    passed.retain(|check| Table::named(check.table).is_some_and(|table| table.since <= format));

    let mut judge = Inspector {
        root,
        checked: &checked,
        expected: Checksums::new(),
        findings: Vec::new(),
    };
    let artifacts = if format == FORMAT {
        Artifact::all(&checked)?
    } else {
        Artifact::tables(format)
    };
    progress.begin("comparing", artifacts.len() as u64);
    for artifact in &artifacts {
        judge.compare(artifact)?;
        progress.advance(1);
    }
    if format < FORMAT {
        let fields = Fields::new(&checked);
        for outline in Outline::all_of(format).filter(|outline| outline.file.starts_with(CRATE)) {
            judge.fit(&outline, &fields, &listed)?;
        }
    }
    let content = Content::Text(manifest::text(&checked, format, &judge.expected)?);
    judge.compare(&Artifact {
        path: manifest::PATH.to_owned(),
        content,
    })?;

    let Inspector {
        expected,
        mut findings,
        ..
    } = judge;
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

struct Inspector<'a> {
    root: &'a Path,
    checked: &'a Checked<'a>,
    /// The checksum that each file so far should have.
    expected: Checksums,
    findings: Vec<Finding>,
}

impl Inspector<'_> {
    /// Holds one file against `artifact`.
    fn compare(&mut self, artifact: &Artifact) -> Result<()> {
        let path = artifact.path.clone();
        let checksum = artifact.write(self.checked, &mut sink())?;
        match Found::at(self.root, &path)? {
            None => self.findings.push(Finding::Missing(path.clone())),
            Some(found) if found.checksum == checksum => self.check_line_ends(&path, &found),
            Some(_) => {
                let file = self.root.join(&path);
                let lines = differences(&file, |out| artifact.write(self.checked, out).map(drop));
                self.findings.push(Finding::Changed(
                    path.clone(),
                    lines.map_err(Error::file("read", &file))?,
                ));
            }
        }
        self.expected.insert(path, checksum);
        Ok(())
    }

    /// Holds one file of the crate against its `outline`.
    fn fit(&mut self, outline: &Outline, fields: &Fields, listed: &Checksums) -> Result<()> {
        let path = outline.file.to_owned();
        // Only a file that fits shows what its checksum should be.
        let mut checksum = listed.get(&path).cloned().unwrap_or_default();
        if let Some(found) = Found::at(self.root, &path)? {
            let content = source::with_lf(&read(&self.root.join(&path))?);
            if outline.fits(&content, fields) {
                self.check_line_ends(&path, &found);
                checksum = found.checksum;
            } else {
                self.findings
                    .extend(source::explain(&path, &content, outline, fields));
            }
        } else {
            self.findings.push(Finding::Missing(path.clone()));
        }
        self.expected.insert(path, checksum);
        Ok(())
    }

    fn check_line_ends(&mut self, path: &str, found: &Found) {
        self.findings
            .extend(found.crlf.then(|| Finding::LineEnds(path.to_owned())));
    }
}

fn read(path: &Path) -> Result<Vec<u8>> {
    let mut content = Vec::new();
    let read =
        artifact::open(path).and_then(|file| file.take(LONGEST_SOURCE).read_to_end(&mut content));
    read.map_err(Error::file("read", path))?;
    Ok(content)
}

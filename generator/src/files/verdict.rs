//! What `verify` found, as text for a release record or with the mend.

use std::fmt;
use std::path::PathBuf;

use super::compare::Differences;
use crate::Settings;
use crate::checks::Passed;
use crate::text::manifest::FORMAT;

/// The result of [`verify`](super::verify()). It displays as the command's report.
#[derive(Clone, Debug)]
pub struct Verdict {
    pub(super) root: PathBuf,
    pub(super) format: u32,
    pub(super) settings: Settings,
    /// The manifest's checksum, which stands for the whole folder.
    pub(super) manifest: String,
    pub(super) files: usize,
    pub(super) passed: Vec<Passed>,
    pub(super) findings: Vec<Finding>,
}

#[derive(Clone, Debug)]
pub(super) enum Finding {
    Changed(String, Differences),
    Checksum(String),
    /// The manifest lists a file that its format never had, or leaves out one that it had.
    Listing(String),
    Missing(String),
    Extra(String),
    LineEnds(String),
    EarlierFormat,
}

impl Verdict {
    /// Whether nothing differs.
    pub fn is_whole(&self) -> bool {
        self.findings.is_empty()
    }

    fn record(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { format, settings, manifest, files, .. } = self;
        writeln!(f, "Verified by prooftab {}: format {format}, {settings}", env!("CARGO_PKG_VERSION"))?;
        writeln!(f, "Manifest SHA-256: {manifest}")?;
        if *format == FORMAT {
            writeln!(f, "All {files} files equal a fresh generation, byte for byte.")?;
        } else {
            writeln!(
                f,
                "This is an earlier format. The values in each table equal a fresh generation, and every \
                 checksum holds.\nThe crate's files were checked by checksum only."
            )?;
        }
        writeln!(f, "The values were computed again, and compared with:")?;
        self.passed.iter().try_for_each(|passed| writeln!(f, "  {passed}"))
    }

    fn mend(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let any = |test: fn(&Finding) -> bool| self.findings.iter().any(test);
        if any(|finding| matches!(finding, Finding::LineEnds(_))) {
            writeln!(
                f,
                "To keep LF line ends in a git checkout, put `* text=auto eol=lf` in .gitattributes."
            )?;
        }
        if any(|finding| matches!(finding, Finding::Extra(_))) {
            writeln!(f, "Move the extra files away: generate never deletes a file.")?;
        }
        if any(|finding| !matches!(finding, Finding::Extra(_))) {
            let mut root = self.root.display().to_string();
            if !root.chars().all(|c| c.is_alphanumeric() || "/._-".contains(c)) {
                root = if cfg!(windows) {
                    format!("\"{root}\"")
                } else {
                    format!("'{}'", root.replace('\'', r"'\''"))
                };
            }
            let upgrade = if self.format < FORMAT { ", in the current format" } else { "" };
            writeln!(
                f,
                "To mend the folder{upgrade}, run:\n  prooftab generate --out {root} {}",
                self.settings
            )?;
        }
        Ok(())
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_whole() {
            return self.record(f);
        }
        self.findings.iter().try_for_each(|finding| writeln!(f, "{finding}"))?;
        writeln!(f)?;
        self.mend(f)
    }
}

impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Changed(path, Differences { first, count }) => {
                write!(f, "changed: {path}, in {count} {}", if *count == 1 { "line" } else { "lines" })?;
                first.iter().try_for_each(|(number, found, expected)| {
                    let same = found.bytes().zip(expected.bytes()).take_while(|(a, b)| a == b).count();
                    let [found, expected] = [found, expected].map(|line| excerpt(line, same));
                    write!(f, "\n  line {number}\n    found    {found}\n    expected {expected}")
                })
            }
            Self::Checksum(path) => write!(f, "changed: {path} does not have the checksum in the manifest"),
            Self::Listing(path) => {
                write!(f, "changed: the manifest and its format disagree on whether there is a {path}")
            }
            Self::Missing(path) => write!(f, "missing: {path}"),
            Self::Extra(path) => write!(f, "extra: {path}"),
            Self::LineEnds(path) => write!(f, "line ends: {path} has CRLF for LF, and is otherwise right"),
            Self::EarlierFormat => write!(f, "earlier format: the current one is {FORMAT}"),
        }
    }
}

/// A line, or if it is long its key, its value and the part where it starts to differ.
fn excerpt(line: &str, differs_at: usize) -> String {
    const AROUND: usize = 60;
    let Some(line) = line.strip_suffix('\n') else {
        return if line.is_empty() {
            "(no line)".to_owned()
        } else {
            excerpt(&format!("{line} (no line end)\n"), differs_at)
        };
    };
    let mut text = String::new();
    for (at, c) in line.char_indices() {
        if [0, differs_at, line.len()].iter().any(|mark| mark.abs_diff(at) <= AROUND) {
            text.push(if c.is_control() { char::REPLACEMENT_CHARACTER } else { c });
        } else if !text.ends_with('…') {
            text.push('…');
        }
    }
    text
}

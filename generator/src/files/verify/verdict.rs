//! What `verify` found, as text for a release record or with the fix.

use std::fmt;
use std::path::PathBuf;

use super::line_end::LineEnd;
use crate::Settings;
use crate::checks::Passed;
use crate::files::compare::Differences;
use crate::text::manifest::FORMAT;
use itertools::Itertools;
use prooftab_output::shown;

/// How many of a workbook's differing parts are named.
const SHOWN_PARTS: usize = 5;

/// The result of [`verify`](super::verify()). It displays as the command's report.
#[derive(Clone, Debug)]
pub struct Verdict {
    pub(super) root: PathBuf,
    pub(super) subject: Subject,
    pub(super) format: u32,
    pub(super) settings: Settings,
    /// The export's checksum, or the manifest's, which stands for the whole folder.
    pub(super) checksum: String,
    pub(super) passed: Vec<Passed>,
    pub(super) findings: Vec<Finding>,
}

#[derive(Clone, Copy, Debug)]
#[cfg_attr(not(feature = "export"), allow(dead_code))]
pub(super) enum Subject {
    Folder {
        files: usize,
    },
    Crate {
        files: usize,
        /// Whether cargo wrote its `Cargo.toml` again.
        is_rewritten: bool,
    },
    Export {
        target: &'static str,
        /// Whether it is a workbook, whose parts are compared.
        is_packed: bool,
    },
}

#[derive(Clone, Debug)]
#[cfg_attr(not(feature = "export"), allow(dead_code))]
pub(super) enum Finding {
    Changed(String, Differences),
    /// Source code does not fit the outline of the format that it claims.
    Code(String),
    /// The file does not hold this array or sheet, exactly once.
    Unreadable(String, String),
    /// These parts of a workbook differ.
    Parts(String, Vec<String>),
    Missing(String),
    Extra(String),
    /// The file is right, but that it should have this line end.
    LineEnds(String, LineEnd),
    EarlierFormat,
}

impl Verdict {
    /// Whether nothing differs.
    pub fn is_whole(&self) -> bool {
        self.findings.is_empty()
    }

    /// What could not be compared with anything.
    pub(super) fn not_checked(&self) -> Vec<&'static str> {
        let Subject::Crate { is_rewritten, .. } = self.subject else {
            return Vec::new();
        };
        let mut parts =
            vec!["the CSV tables and the manifest, which are in data/ and not in the crate"];
        parts.extend(is_rewritten.then_some("Cargo.toml, which cargo rewrote"));
        parts
    }

    fn list_not_checked(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let parts = self.not_checked();
        parts
            .iter()
            .try_for_each(|part| writeln!(f, "Not checked: {part}."))
    }

    fn record(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self {
            root,
            subject,
            format,
            settings,
            checksum,
            ..
        } = self;
        writeln!(
            f,
            "Verified by prooftab {}: format {format}, {settings}",
            env!("CARGO_PKG_VERSION")
        )?;
        match subject {
            Subject::Folder { .. } => writeln!(f, "Manifest SHA-256: {checksum}")?,
            Subject::Crate { .. } => writeln!(f, "SHA-256 of the crate's checksums: {checksum}")?,
            Subject::Export { target, .. } => writeln!(
                f,
                "SHA-256 of {}, the {target} export: {checksum}",
                shown(root)
            )?,
        }
        match subject {
            Subject::Folder { files } | Subject::Crate { files, .. } => writeln!(
                f,
                "All {files} files equal a fresh generation, byte for byte."
            )?,
            Subject::Export {
                is_packed: true, ..
            } => writeln!(
                f,
                "Its unpacked parts equal those of a fresh export, byte for byte."
            )?,
            Subject::Export { .. } => writeln!(f, "It equals a fresh export, byte for byte.")?,
        }
        if *format < FORMAT {
            writeln!(
                f,
                "This is an earlier format, so it was compared with what that format gave, code \
                 and text included."
            )?;
        }
        self.list_not_checked(f)?;
        writeln!(f, "The values were computed again, and compared with:")?;
        self.passed
            .iter()
            .try_for_each(|passed| writeln!(f, "  {passed}"))
    }

    fn advise(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let line_end = self.findings.iter().find_map(|finding| match finding {
            Finding::LineEnds(_, expected) => Some(expected),
            _ => None,
        });
        if let Some(line_end) = line_end {
            let line = line_end.attribute();
            writeln!(
                f,
                "To stop Git from changing line ends, put `{line}` in .gitattributes."
            )?;
        }
        let is_extra = |finding: &Finding| matches!(finding, Finding::Extra(_));
        if self.findings.iter().any(is_extra) {
            writeln!(
                f,
                "Move the extra files away: generate never deletes a file."
            )?;
        }
        if self.findings.iter().all(is_extra) {
            return Ok(());
        }
        let upgrade = if self.format < FORMAT {
            ", in the current format"
        } else {
            ""
        };
        let root = quoted(shown(&self.root));
        let (what, command) = match self.subject {
            Subject::Folder { .. } => ("folder", format!("generate --out {root}")),
            Subject::Crate { .. } => ("crate", "generate --out fresh-tables".to_owned()),
            Subject::Export { target, .. } => ("file", format!("export {target} --out {root}")),
        };
        let settings = self.settings;
        writeln!(
            f,
            "To fix the {what}{upgrade}, run:\n  prooftab {command} {settings}"
        )?;
        if let Subject::Crate { .. } = self.subject {
            writeln!(
                f,
                "Then replace {root} with fresh-tables/coefficients-crate."
            )?;
        }
        Ok(())
    }
}

/// A path as this system's shell needs it.
fn quoted(path: String) -> String {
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

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        if self.is_whole() {
            return self.record(f);
        }
        self.findings
            .iter()
            .try_for_each(|finding| writeln!(f, "{finding}"))?;
        writeln!(f)?;
        if let Subject::Crate { .. } = self.subject {
            let format = self.format;
            writeln!(
                f,
                "The crate was compared with format {format}, which is the closest."
            )?;
        }
        self.list_not_checked(f)?;
        self.advise(f)
    }
}

impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Changed(path, Differences { first, count }) => {
                write!(
                    f,
                    "changed: {path}, in {count} {}",
                    if *count == 1 { "line" } else { "lines" }
                )?;
                first.iter().try_for_each(|(number, found, expected)| {
                    let same = found
                        .bytes()
                        .zip(expected.bytes())
                        .take_while(|(a, b)| a == b)
                        .count();
                    let [found, expected] = [found, expected].map(|line| excerpt(line, same));
                    write!(
                        f,
                        "\n  line {number}\n    found    {found}\n    expected {expected}"
                    )
                })
            }
            Self::Code(path) => {
                write!(
                    f,
                    "changed: {path} does not have the code and text of the format that it claims"
                )
            }
            Self::Unreadable(path, part) => {
                write!(
                    f,
                    "changed: {path} does not contain the {part} exactly once"
                )
            }
            Self::Parts(path, parts) => write!(
                f,
                "changed: {path} was edited or saved again, so its formulas are not verified. It \
                 differs in {}",
                parts.iter().take(SHOWN_PARTS).join(", ")
                    + if parts.len() > SHOWN_PARTS {
                        " and more"
                    } else {
                        ""
                    }
            ),
            Self::Missing(path) => write!(f, "missing: {path}"),
            Self::Extra(path) => write!(f, "extra: {path}"),
            Self::LineEnds(path, expected) => {
                write!(
                    f,
                    "line ends: {path} {}, and is otherwise right",
                    expected.fault()
                )
            }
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
        if [0, differs_at, line.len()]
            .iter()
            .any(|mark| mark.abs_diff(at) <= AROUND)
        {
            text.push(if c.is_control() {
                char::REPLACEMENT_CHARACTER
            } else {
                c
            });
        } else if !text.ends_with('…') {
            text.push('…');
        }
    }
    text
}

//! What `verify` found, as text for a release record or with the fix.

use std::fmt;
use std::path::PathBuf;

use askama::Template;
use prooftab_output::shown;

use crate::checks::Passed;
use crate::choices::Package;
use crate::files::finding::Finding;
use crate::files::for_a_shell;
use crate::tables::Table;
use crate::text::manifest::FORMAT;
use crate::{Settings, formats};

/// The result of [`verify`](super::verify()). It displays as the command's report.
#[derive(Clone, Debug)]
pub struct Verdict {
    pub(super) root: PathBuf,
    pub(super) subject: Subject,
    pub(super) format: u32,
    pub(super) settings: Settings,
    /// The export's checksum, or the manifest's, which stands for the whole folder.
    pub(super) checksum: String,
    /// That of its crate, if it has one.
    pub(super) package: Option<Package>,
    pub(super) passed: Vec<Passed>,
    pub(super) findings: Vec<Finding>,
}

#[derive(Clone, Copy, Debug)]
#[cfg_attr(not(feature = "export"), allow(dead_code))]
pub(super) enum Subject {
    Folder {
        files: usize,
        /// Whether its manifest records choices.
        has_choices: bool,
        /// Whether it has a `prooftab.toml`.
        has_file: bool,
    },
    Crate {
        files: usize,
        /// Whether cargo wrote its `Cargo.toml` again.
        is_rewritten: bool,
        /// Whether it does not state its format.
        is_guessed: bool,
    },
    /// The file of `write_module`.
    Module,
    Export {
        target: &'static str,
        /// Whether it is a workbook, whose parts are compared.
        is_packed: bool,
    },
}

impl Subject {
    /// Whether it has the values of `table`.
    pub fn holds(self, table: &Table) -> bool {
        let has_all = matches!(
            self,
            Self::Folder { .. }
                | Self::Export {
                    is_packed: true,
                    ..
                }
        );
        has_all || table.is_in_source()
    }
}

impl Verdict {
    /// Whether nothing differs.
    pub fn is_verified(&self) -> bool {
        self.findings.is_empty()
    }

    /// Another name for [`is_verified`](Self::is_verified).
    pub fn is_whole(&self) -> bool {
        self.is_verified()
    }

    /// What could not be compared with anything.
    pub(super) fn not_checked(&self) -> Vec<&'static str> {
        let tables = "the CSV tables and the manifest, which are in data/ and not in the crate";
        Vec::from_iter(matches!(self.subject, Subject::Crate { .. }).then_some(tables))
    }

    /// The line of `.gitattributes` that would have kept a file's line ends.
    fn attribute(&self) -> Option<&'static str> {
        self.findings.iter().find_map(|finding| match finding {
            Finding::LineEnds(_, expected) => Some(expected.attribute()),
            _ => None,
        })
    }

    /// Whether only a `prooftab.toml` gives its crate.
    fn has_own_package(&self) -> bool {
        let usual = formats::package(self.format).unwrap_or_default();
        self.package
            .as_ref()
            .is_some_and(|it| it.lines() != usual.lines())
    }

    /// Whether an export differs in so many lines that a formatter is the likely cause.
    fn may_be_reformatted(&self) -> bool {
        const MANY: usize = 100;
        let is_rewritten = |finding: &Finding| match finding {
            Finding::Changed(path, lines) => lines.count >= MANY && !path.ends_with(".csv"),
            _ => false,
        };
        let has_exports = matches!(
            self.subject,
            Subject::Export {
                is_packed: false,
                ..
            } | Subject::Folder {
                has_choices: true,
                ..
            }
        );
        has_exports && self.findings.iter().any(is_rewritten)
    }

    fn extra_files(&self) -> usize {
        let is_extra = |finding: &&Finding| matches!(finding, Finding::Extra(_));
        self.findings.iter().filter(is_extra).count()
    }

    fn root_for_a_shell(&self) -> String {
        for_a_shell(&self.root)
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        #[derive(Template)]
        #[template(path = "verdict.txt.j2", escape = "none")]
        struct Report<'a> {
            v: &'a Verdict,
        }
        writeln!(f, "{}", Report { v: self })
    }
}

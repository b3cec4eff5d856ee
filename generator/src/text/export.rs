//! The tables for calculators that are not written in Rust.

use std::io;

use prooftab_output::{BLANK_SEAL, seal};

use super::doubt::Doubt;
use super::fields::Fields;
use super::line_end::LineEnd;
use super::{render, vba};
use crate::{Error, Result};

/// What an export is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[cfg_attr(feature = "cli", derive(clap::ValueEnum))]
#[non_exhaustive]
pub enum Target {
    /// One C99 header, which is also C++
    C,
    /// One typed Python module with no dependencies
    Python,
    /// A workbook with no macros
    Xlsx,
    /// One ES module with no dependencies, for Node and browsers
    Javascript,
    /// One module of worksheet functions, for Excel and LibreOffice
    Vba,
}

templates! {
    CHeader = "prooftab.h.j2",
    Module = "prooftab.py.j2",
    Script = "prooftab.mjs.j2",
    Macros = "Prooftab.bas.j2",
}

impl Target {
    #[cfg(all(test, feature = "export"))]
    pub(crate) const ALL: [Self; 5] = [
        Self::C,
        Self::Python,
        Self::Xlsx,
        Self::Javascript,
        Self::Vba,
    ];

    /// As the command takes it.
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::C => "c",
            Self::Python => "python",
            Self::Xlsx => "xlsx",
            Self::Javascript => "javascript",
            Self::Vba => "vba",
        }
    }

    /// The VBA editor imports only CRLF.
    pub(crate) fn line_end(self) -> LineEnd {
        match self {
            Self::Vba => LineEnd::Crlf,
            _ => LineEnd::Lf,
        }
    }

    /// The source code, with a blank seal. A workbook has none.
    pub(crate) fn source(self, c: &Fields) -> Option<io::Result<String>> {
        let text = match self {
            Self::C => render(CHeader { c }),
            Self::Python => render(Module { c }),
            Self::Xlsx => return None,
            Self::Javascript => render(Script { c }).map(|script| ignored_by_prettier(&script)),
            Self::Vba => render(Macros { c }),
        };
        Some(text.map(|text| {
            text.lines()
                .flat_map(|line| [line, self.line_end().text()])
                .collect()
        }))
    }

    /// The source code, sealed.
    pub(crate) fn render(self, fields: &Fields) -> Result<Vec<u8>> {
        let no_source = || Error::Input("a workbook is not source code".to_owned());
        let source = self.source(fields).ok_or_else(no_source)??;
        if let Some(obstacle) = (self == Self::Vba)
            .then(|| vba::obstacle(&source))
            .flatten()
        {
            return Err(Error::Input(obstacle));
        }
        Ok(seal(source.into()))
    }
}

/// Prettier has no comment that covers a whole file, so each statement gets one of its own.
fn ignored_by_prettier(script: &str) -> String {
    let marked = |line: &str| {
        let is_statement = ["export ", "const ", "function "]
            .iter()
            .any(|it| line.starts_with(it));
        let mark = if is_statement {
            "// prettier-ignore\n"
        } else {
            ""
        };
        format!("{mark}{line}")
    };
    script.split_inclusive('\n').map(marked).collect()
}

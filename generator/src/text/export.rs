//! The tables for calculators that are not written in Rust.

use std::io;

use askama::Template;
use prooftab_output::{BLANK_SEAL, seal, seal_workbook};

use super::fields::Fields;
use super::manifest::FORMAT;
use super::workbook::{self, Edition};
use super::{doubts, render, vba};
use crate::checks::Checked;
use crate::{Error, Result};

/// The first format that had exports.
pub(crate) const FIRST_FORMAT: u32 = 2;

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

#[derive(Template)]
#[template(path = "prooftab.h.j2", escape = "none")]
struct CHeader<'a> {
    c: &'a Fields,
}

#[derive(Template)]
#[template(path = "prooftab.py.j2", escape = "none")]
struct Module<'a> {
    c: &'a Fields,
}

#[derive(Template)]
#[template(path = "prooftab.mjs.j2", escape = "none")]
struct Script<'a> {
    c: &'a Fields,
}

#[derive(Template)]
#[template(path = "Prooftab.bas.j2", escape = "none")]
struct Macros<'a> {
    c: &'a Fields,
}

impl Target {
    #[cfg(test)]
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

    /// The source code, with a blank seal. A workbook has none.
    pub(crate) fn source(self, c: &Fields) -> Option<io::Result<String>> {
        match self {
            Self::C => Some(render(CHeader { c })),
            Self::Python => Some(render(Module { c })),
            Self::Xlsx => None,
            Self::Javascript => Some(render(Script { c })),
            // The editor imports only CRLF.
            Self::Vba => Some(
                render(Macros { c })
                    .map(|text| text.lines().flat_map(|line| [line, "\r\n"]).collect()),
            ),
        }
    }

    pub(crate) fn render(self, checked: &Checked) -> Result<Vec<u8>> {
        let Some(source) = self.source(&Fields::new(checked)).transpose()? else {
            let book = workbook::render(checked, Edition::CURRENT).map_err(io::Error::other)?;
            return Ok(seal_workbook(book));
        };
        if let Some(obstacle) = (self == Self::Vba)
            .then(|| vba::obstacle(&source))
            .flatten()
        {
            return Err(Error::Input(obstacle));
        }
        Ok(seal(source.into()))
    }
}

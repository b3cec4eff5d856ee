//! The tables for calculators that are not written in Rust.

use std::io;

use askama::Template;
use prooftab_output::{BLANK_SEAL, seal, seal_workbook};

use super::fields::Fields;
use super::manifest::FORMAT;
use super::render;
use super::workbook::{self, Edition};
use crate::checks::Checked;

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
}

#[derive(Template)]
#[template(path = "prooftab.h.j2", escape = "none")]
struct Header<'a> {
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

impl Target {
    #[cfg(test)]
    pub(crate) const ALL: [Self; 4] = [Self::C, Self::Python, Self::Xlsx, Self::Javascript];

    /// As the command takes it.
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::C => "c",
            Self::Python => "python",
            Self::Xlsx => "xlsx",
            Self::Javascript => "javascript",
        }
    }

    /// The source code, with a blank seal. A workbook has none.
    pub(crate) fn source(self, c: &Fields) -> Option<io::Result<String>> {
        match self {
            Self::C => Some(render(Header { c })),
            Self::Python => Some(render(Module { c })),
            Self::Xlsx => None,
            Self::Javascript => Some(render(Script { c })),
        }
    }

    pub(crate) fn render(self, checked: &Checked) -> io::Result<Vec<u8>> {
        match self.source(&Fields::new(checked)) {
            Some(source) => Ok(seal(source?.into())),
            None => workbook::render(checked, Edition::CURRENT).map(seal_workbook).map_err(io::Error::other),
        }
    }
}

//! The tables for calculators that are not written in Rust.

use std::io;

use askama::Template;
use prooftab_output::{BLANK_SEAL, seal, seal_workbook};

use super::arrays::Arrays;
use super::manifest::FORMAT;
use super::rust::render;
use super::workbook;
use crate::Settings;
use crate::checks::Checked;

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
struct Header {
    settings: Settings,
    arrays: Arrays,
}

#[derive(Template)]
#[template(path = "prooftab.py.j2", escape = "none")]
struct Module {
    settings: Settings,
    arrays: Arrays,
}

#[derive(Template)]
#[template(path = "prooftab.mjs.j2", escape = "none")]
struct Script {
    settings: Settings,
    arrays: Arrays,
}

impl Target {
    /// As the command takes it.
    pub(crate) fn name(self) -> &'static str {
        ["c", "python", "xlsx", "javascript"][self as usize]
    }

    pub(crate) fn render(self, checked: &Checked) -> io::Result<Vec<u8>> {
        let settings = checked.settings;
        let content = match self {
            Self::C => render(Header { settings, arrays: Arrays::new(checked) })?.into(),
            Self::Python => render(Module { settings, arrays: Arrays::new(checked) })?.into(),
            Self::Javascript => render(Script { settings, arrays: Arrays::new(checked) })?.into(),
            Self::Xlsx => return Ok(seal_workbook(workbook::render(checked).map_err(io::Error::other)?)),
        };
        Ok(seal(content))
    }
}

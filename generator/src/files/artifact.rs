//! The files that a set of checked coefficients makes. Writing and verifying both start here.

use std::fs::File;
use std::io::{self, Read, Write};
use std::path::Path;

use sha2::{Digest, Sha256};

use crate::checks::Checked;
use crate::tables::{self, Table};
use crate::text::fields::Fields;
use crate::text::manifest::FORMAT;
use crate::text::{csv, hex, rust};

pub const DATA: &str = "data";
pub const CRATE: &str = "coefficients-crate";
/// The folders that hold generated files.
pub const FOLDERS: [&str; 3] = [DATA, CRATE, "coefficients-crate/src"];

/// A generated file, other than the manifest.
pub struct Artifact {
    /// From the generated folder, with `/` between the parts.
    pub path: String,
    pub content: Content,
}

pub enum Content {
    /// Printed when it is written, as it may take a gigabyte.
    Table(&'static Table),
    Text(String),
}

impl Artifact {
    /// Those of the current format.
    pub fn all(checked: &Checked) -> io::Result<Vec<Self>> {
        let sources = Self::sources(&Fields::new(checked))?;
        Ok(Self::tables(FORMAT).into_iter().chain(sources).collect())
    }

    /// The crate's files, in the current format.
    pub fn sources(fields: &Fields) -> io::Result<Vec<Self>> {
        let source = |(path, text): (&str, String)| Self {
            path: path.to_owned(),
            content: Content::Text(text),
        };
        Ok(rust::crate_files(fields)?.into_iter().map(source).collect())
    }

    /// The tables that `format` has.
    pub fn tables(format: u32) -> Vec<Self> {
        let tables = tables::PUBLISHED
            .iter()
            .filter(|table| table.since <= format);
        tables
            .map(|&table| Self {
                path: table_path(table),
                content: Content::Table(table),
            })
            .collect()
    }

    /// Writes the content to `out`, and returns its checksum.
    pub fn write(&self, checked: &Checked, out: &mut dyn Write) -> io::Result<String> {
        let mut out = Hashing {
            out,
            hasher: Sha256::new(),
        };
        match &self.content {
            Content::Table(table) => csv::write_table(table.keys, table.rows(checked), &mut out)?,
            Content::Text(text) => out.write_all(text.as_bytes())?,
        }
        Ok(hex(&out.hasher.finalize()))
    }
}

pub fn table_path(table: &Table) -> String {
    format!("{DATA}/{}.csv", table.name)
}

/// Opens a regular file. A pipe or a device in its place would never end.
pub fn open(path: &Path) -> io::Result<File> {
    if path.metadata()?.is_file() {
        File::open(path)
    } else {
        Err(io::Error::other("it is not a file"))
    }
}

/// Reads a file of source code.
pub fn read_source(path: &Path) -> crate::Result<Vec<u8>> {
    /// Far more than any source file at the largest limits.
    const LONGEST: u64 = 256 << 20;
    let mut content = Vec::new();
    let read = open(path).and_then(|file| file.take(LONGEST).read_to_end(&mut content));
    read.map_err(crate::Error::file("read", path))?;
    Ok(content)
}

struct Hashing<'a> {
    out: &'a mut dyn Write,
    hasher: Sha256,
}

impl Write for Hashing<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.out.write_all(bytes)?;
        self.hasher.update(bytes);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }
}

//! The files that a set of checked coefficients makes. Writing and verifying both start here.

use std::fs::File;
use std::io::{self, Write};
use std::path::Path;

use sha2::{Digest, Sha256};

use crate::checks::Checked;
use crate::tables::{self, Table};
use crate::text::{csv, rust};

/// The folders that hold generated files.
pub const FOLDERS: [&str; 3] = ["data", "coefficients-crate", "coefficients-crate/src"];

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
    pub fn all(checked: &Checked) -> io::Result<Vec<Self>> {
        let table = |table: &'static Table| Self {
            path: format!("data/{}.csv", table.name),
            content: Content::Table(table),
        };
        let source =
            |(path, text)| Self { path: format!("coefficients-crate/{path}"), content: Content::Text(text) };
        Ok(tables::PUBLISHED
            .iter()
            .copied()
            .map(table)
            .chain(rust::crate_files(checked)?.into_iter().map(source))
            .collect())
    }

    pub fn table(&self) -> Option<&'static Table> {
        if let Content::Table(table) = self.content { Some(table) } else { None }
    }

    /// The first format that has it.
    pub fn since(&self) -> u32 {
        self.table().map_or_else(
            || rust::since(self.path.trim_start_matches("coefficients-crate/")),
            |table| table.since,
        )
    }

    /// Writes the content to `out`, and returns its checksum.
    pub fn write(&self, checked: &Checked, out: &mut dyn Write) -> io::Result<String> {
        let mut out = Hashing { out, hasher: Sha256::new() };
        match &self.content {
            Content::Table(table) => csv::write_table(table.keys, table.rows(checked), &mut out)?,
            Content::Text(text) => out.write_all(text.as_bytes())?,
        }
        Ok(format!("{:x}", out.hasher.finalize()))
    }
}

/// Opens a regular file. A pipe or a device in its place would never end.
pub fn open(path: &Path) -> io::Result<File> {
    if path.metadata()?.is_file() { File::open(path) } else { Err(io::Error::other("it is not a file")) }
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

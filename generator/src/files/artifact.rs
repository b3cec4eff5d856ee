//! The files that a set of checked coefficients makes. Writing and verifying both start here.

use std::fs::File;
use std::io::{self, Read, Write};
use std::path::Path;

use sha2::{Digest, Sha256};

use crate::checks::Checked;
use crate::choices::Choices;
use crate::tables::Table;
use crate::text::export::Target;
use crate::text::fields::Fields;
use crate::text::line_end::LineEnd;
pub use crate::text::rust::CRATE;
use crate::text::{csv, hex, rust};

pub const DATA: &str = "data";
/// The folders that hold generated files.
pub const FOLDERS: [&str; 3] = [DATA, CRATE, "coefficients-crate/src"];

/// A generated file.
pub struct Artifact {
    /// From the generated folder, with `/` between the parts.
    pub path: String,
    pub content: Content,
    pub line_end: LineEnd,
}

pub enum Content {
    /// Printed when it is written, as it may take a gigabyte.
    Table(&'static Table),
    Bytes(Vec<u8>),
}

impl Artifact {
    pub fn table(table: &'static Table) -> Self {
        Self {
            path: table_path(table),
            content: Content::Table(table),
            line_end: LineEnd::Lf,
        }
    }

    pub fn text(path: impl Into<String>, text: String) -> Self {
        Self {
            path: path.into(),
            content: Content::Bytes(text.into()),
            line_end: LineEnd::Lf,
        }
    }

    pub fn export(target: Target, path: String, fields: &Fields) -> crate::Result<Self> {
        Ok(Self {
            path,
            content: Content::Bytes(target.render(fields)?),
            line_end: target.line_end(),
        })
    }

    /// All that was chosen. The manifest is not among them.
    pub fn all(checked: &Checked, choices: &Choices) -> crate::Result<Vec<Self>> {
        let mut all = Vec::from_iter(choices.tables.iter().copied().map(Self::table));
        let mut fields = Fields::new(checked);
        if let Some(package) = &choices.package {
            fields.package = package.clone();
            all.extend(Self::of_crate(&fields)?);
        }
        for export in &choices.exports {
            all.push(Self::export(export.target, export.path.clone(), &fields)?);
        }
        Ok(all)
    }

    /// Their paths. This computes no table.
    pub fn paths(choices: &Choices) -> Vec<String> {
        let mut paths = Vec::from_iter(choices.tables.iter().map(|table| table_path(table)));
        if choices.package.is_some() {
            paths.extend(rust::crate_paths());
        }
        paths.extend(choices.exports.iter().map(|export| export.path.clone()));
        paths
    }

    pub fn of_crate(fields: &Fields) -> io::Result<Vec<Self>> {
        let files = rust::crate_files(fields)?.into_iter();
        Ok(files.map(|(path, text)| Self::text(path, text)).collect())
    }

    /// Writes the content to `out`, and returns its checksum.
    pub fn write(&self, checked: &Checked, out: &mut dyn Write) -> io::Result<String> {
        let mut out = Hashing {
            out,
            hasher: Sha256::new(),
        };
        match &self.content {
            Content::Table(table) => csv::write_table(table.keys, table.rows(checked), &mut out)?,
            Content::Bytes(bytes) => out.write_all(bytes)?,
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

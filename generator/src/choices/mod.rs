//! What a folder holds beyond its limits: which tables, which crate and which exports.
//!
//! A release engineer states these choices in `prooftab.toml`, and the manifest records them in the
//! same form.
//!
//! - `document` walks a TOML file, and gives each error its line;
//! - `read` takes the limits and the choices from it;
//! - `package` is what names the crate.

mod document;
mod package;
mod read;

use itertools::Itertools;

pub use self::document::{Document, quoted};
pub use self::package::Package;
pub use self::read::Request;
use crate::tables::{self, Table};
use crate::text::export::Target;

/// The name of the file, in a generated folder.
pub const FILE: &str = "prooftab.toml";

#[derive(Clone, Debug)]
pub struct Choices {
    /// In the order of [`tables::PUBLISHED`].
    pub tables: Vec<&'static Table>,
    /// `None` for no crate.
    pub package: Option<Package>,
    /// In the order of their names.
    pub exports: Vec<Export>,
}

#[derive(Clone, Debug)]
pub struct Export {
    pub target: Target,
    /// From the generated folder, with `/` between plain parts.
    pub path: String,
    /// The line that asks for it.
    pub line: usize,
}

/// Those of a folder that has no `prooftab.toml`.
impl Default for Choices {
    fn default() -> Self {
        Self {
            tables: tables::PUBLISHED.to_vec(),
            package: Some(Package::default()),
            exports: Vec::new(),
        }
    }
}

impl Choices {
    pub fn has(&self, table: &Table) -> bool {
        self.tables.iter().any(|it| it.name == table.name)
    }

    /// The line of TOML that lists the tables.
    pub fn tables_line(&self) -> String {
        let mut names = self.tables.iter().map(|table| quoted(table.name));
        format!("tables = [{}]", names.join(", "))
    }

    /// A line of TOML for each export.
    pub fn export_lines(&self) -> Vec<String> {
        let line = |it: &Export| format!("{} = {}", it.target.name(), quoted(&it.path));
        self.exports.iter().map(line).collect()
    }

    /// Each choice in words. Two sets of choices are the same if these are.
    pub fn described(&self) -> [String; 3] {
        let package = self.package.as_ref().map(|it| it.lines().join(", "));
        [
            self.tables_line(),
            format!(
                "crate = {}",
                package.map_or("false".into(), |it| format!("{{ {it} }}"))
            ),
            format!("exports = {{ {} }}", self.export_lines().join(", ")),
        ]
    }
}

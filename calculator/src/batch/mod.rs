//! The safety functions in a plant's list. It flows one way:
//!
//! ```text
//! file → cells → tables → typed columns → devices → groups → functions → review → CSV, JSON, a page or a workbook
//! ```
//!
//! - `list` sorts a file's tables by their `purpose`, `title` and `register` read the targets outside them, and
//!   `uncounted` accounts for the rest;
//! - `rows`, `carry` and `entries` find each row's function;
//! - `view`, `device`, `rates`, `quantity` and `requirement` read each row, into its function's
//!   `draft`;
//! - `group` merges the devices of the same channels, `function` adds the groups, and `claims`
//!   judges what the list claims;
//! - `review` and `merge` look at what came out;
//! - `output` and `filing` present it.
//!
//! A [`Plan`] is one function with no list.

mod carry;
mod certificate;
mod claims;
mod device;
mod draft;
mod entries;
#[cfg(feature = "report")]
mod filing;
mod function;
mod group;
mod list;
mod memory;
mod merge;
mod options;
mod output;
mod plan;
mod purpose;
mod quantity;
mod rates;
mod reading;
mod register;
mod requirement;
mod review;
mod rows;
mod title;
mod uncounted;
mod view;

use std::collections::HashMap;
use std::hash::Hash;
use std::path::Path;

use itertools::Itertools;
use prooftab_output::shown;
use prooftab_sheets::{Cell, Document, Grid, Opening, Severity};

pub use self::certificate::Certificate;
pub(crate) use self::claims::Claim;
pub use self::function::Function;
pub use self::group::{Group, Part};
use self::list::List;
use self::options::Instructions;
pub use self::options::Options;
pub use self::output::write_csv;
pub use self::plan::{Certified, Plan};
use crate::diagnostic::Diagnostics;
pub use crate::released::to_csv;
use crate::{Error, Result, columns, tables};

/// A sheet's results.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Batch {
    /// In the order of their first rows.
    pub functions: Vec<Function>,
    /// How the columns were read, and what was passed over in the file.
    pub notes: Vec<String>,
    /// What may have changed any result. Each function has them among its own warnings too.
    pub warnings: Vec<String>,
    #[cfg(feature = "report")]
    provenance: filing::Provenance,
}

/// Evaluates each function in the CSV, TSV or xlsx file at `path`.
///
/// # Errors
/// Names every bad row. There is then no result at all, since a total without a row is too low.
pub fn evaluate(path: &Path) -> Result<Batch> {
    evaluate_with(path, &Options::default())
}

/// The same, with `options`.
///
/// # Errors
/// As [`evaluate`], and if an option names no column.
pub fn evaluate_with(path: &Path, options: &Options) -> Result<Batch> {
    Instructions::new(options)?;
    evaluate_contents(
        path,
        Contents::Bytes(prooftab_sheets::load(path).map_err(Error::new)?),
        options,
    )
}

/// The same for the `bytes` of such a file. Messages and the report call it by this `name`.
///
/// # Errors
/// As [`evaluate_with`].
pub fn evaluate_bytes(name: &str, bytes: impl Into<Vec<u8>>, options: &Options) -> Result<Batch> {
    evaluate_contents(Path::new(name), Contents::Bytes(bytes.into()), options)
}

/// A list in memory. It is public for the Python package alone.
#[doc(hidden)]
pub enum Contents {
    Bytes(Vec<u8>),
    Rows(Vec<Vec<Cell>>),
}

pub(crate) fn evaluate_contents(
    path: &Path,
    contents: Contents,
    options: &Options,
) -> Result<Batch> {
    let instructions = Instructions::new(options)?;
    let batch = Batch {
        functions: Vec::new(),
        notes: Vec::new(),
        warnings: Vec::new(),
        #[cfg(feature = "report")]
        provenance: {
            let name = path.file_name().unwrap_or_default().to_string_lossy();
            filing::Provenance::new(name.into_owned(), &contents, options)
        },
    };
    let mut diagnostics = Diagnostics::default();
    let grids = match contents {
        Contents::Rows(rows) => vec![Grid::of_rows(rows)],
        Contents::Bytes(bytes) => {
            let merit = |rows: &[_]| tables::merit(rows, &instructions.vocabulary);
            let opening = Opening {
                sheets: &options.sheets,
                merit: &merit,
                holds_data: &list::holds_data,
            };
            let Document {
                grids,
                diagnostics: of_the_file,
                ..
            } = prooftab_sheets::open(path, bytes, &opening).map_err(Error::new)?;
            diagnostics.extend(of_the_file);
            grids
        }
    };
    // On one of the pool's threads, whose results then reuse the memory that its reading frees.
    rayon::scope(|_| fill(batch, &shown(path), &grids, &instructions, diagnostics))
}

/// Gives `batch` the results of the `grids` of the file that has this `name`.
fn fill(
    mut batch: Batch,
    name: &str,
    grids: &[Grid],
    instructions: &Instructions,
    mut diagnostics: Diagnostics,
) -> Result<Batch> {
    let list = List::new(grids, instructions, &mut diagnostics);
    // Under a column that was misread, each row's own problems would only mislead.
    diagnostics.refusal(name)?;
    let tables = list.sources.iter().map(|source| &source.columns.table);
    let devices = tables
        .map(|table| table.rows.len() * table.header.parts.len().max(1))
        .sum();
    memory::ensure("the results", devices, memory::RESULTS)?;
    batch.functions = reading::functions(&list, instructions, &mut diagnostics);
    diagnostics.refusal(name)?;

    batch.warnings = diagnostics.texts(Severity::Warning);
    for function in &mut batch.functions {
        function.totals.warnings.extend_from_slice(&batch.warnings);
    }
    let of_source = |it: &list::Source| {
        (
            it.columns.grid().name().map(String::from),
            it.columns.readings(),
        )
    };
    let readings = list.sources.iter().map(of_source).unique().collect_vec();
    #[cfg(feature = "report")]
    {
        batch.provenance.readings.clone_from(&readings);
        batch.provenance.notes = diagnostics.texts(Severity::Note);
    }
    diagnostics.extend(
        readings
            .iter()
            .flat_map(|(_, readings)| columns::notes(readings)),
    );
    batch.notes = diagnostics.texts(Severity::Note);
    Ok(batch)
}

/// The `items` of each `key`, in the order in which the keys first come.
fn in_order<T, K: Hash + Eq>(
    items: impl IntoIterator<Item = T>,
    key: impl Fn(&T) -> K,
) -> Vec<Vec<T>> {
    let mut places = HashMap::new();
    let mut lists: Vec<Vec<T>> = Vec::new();
    for item in items {
        let place = *places.entry(key(&item)).or_insert(lists.len());
        lists.resize_with(lists.len().max(place + 1), Vec::new);
        lists[place].push(item);
    }
    lists
}

//! From a file to typed devices, or to a rate `curve`. Only this folder sees a grid, a row or a cell,
//! and it knows none of the arithmetic. Each stage ends before the next begins, and its result owns
//! its data:
//!
//! ```text
//! Grid   →   Table                  →   Record                       →   FunctionSpec
//! cells      what each column and       one device's typed inputs,       a function's
//!            each row is                with its place                   records
//! ```
//!
//! - `tables/` finds the headers, in the words of `vocabulary/` and the user's `options` and `map/`;
//! - `sheets` sorts the tables by their `purpose`, and `columns/` gives each its inputs and units;
//! - `title` and `register` read the targets outside the rows;
//! - `roles/` says what each row is, and `carry` which function it is in;
//! - `unused/` checks every cell that is not read;
//! - a `table` is the result of all that, with a `view` of its columns;
//! - `record/` reads one row, and `gather` a function's rows;
//! - `contradictions` compares what those say, and `kind` has the English of every finding.

mod carry;
mod columns;
mod contradictions;
mod curve;
mod gather;
mod kind;
mod map;
mod options;
#[cfg(feature = "report")]
mod provenance;
mod purpose;
mod reading;
mod record;
mod register;
mod roles;
mod sheets;
mod table;
mod tables;
mod title;
mod unused;
mod view;
mod vocabulary;

use std::collections::HashSet;
use std::path::Path;

use itertools::Itertools;
use prooftab_output::shown;
use prooftab_sheets::{Cell, Grid, Opening};

pub use self::columns::notes;
pub use self::kind::Findings;
use self::kind::Kind;
pub use self::map::Map;
#[cfg(feature = "cli")]
pub use self::map::draft;
pub use self::options::{Instructions, Options};
#[cfg(feature = "report")]
pub use self::provenance::Provenance;
use self::reading::Reading;
use self::register::Registry;
pub use self::roles::Tally;
use self::sheets::{Sheets, Source};
use self::table::Table;
use crate::base::{Place, Severity, memory};
use crate::function::FunctionSpec;
use crate::spelling::Name;
use crate::{Error, Result};

/// A list in memory. It is public for the Python package alone.
#[doc(hidden)]
pub enum Contents {
    Bytes(Vec<u8>),
    Rows(Vec<Vec<Cell>>),
}

/// How the columns of one table were read, with the name of its sheet.
pub type Readings = (Option<String>, Vec<Reading>);

/// All that a file says.
#[derive(Default)]
pub struct List {
    /// They are all there unless the `findings` have an error.
    pub specs: Vec<FunctionSpec>,
    pub findings: Findings,
    pub readings: Vec<Readings>,
    /// The lines above its headers, and the comments there.
    #[cfg_attr(not(feature = "report"), allow(dead_code))]
    pub title: Vec<String>,
    pub tally: Tally,
}

/// The result of the first stage.
struct Layout {
    tables: Vec<Table>,
    registry: Registry,
}

/// Reads the `contents` of the file at `path`.
pub fn read(path: &Path, contents: Contents, instructions: &Instructions) -> Result<List> {
    let mut list = List::default();
    let grids = grids(path, contents, instructions, &mut list.findings)?;
    let Layout { tables, registry } = layout(&shown(path), grids, instructions, &mut list)?;
    list.specs = gather::specs(&tables, &registry, instructions, &mut list.findings);
    Ok(list)
}

/// The refusal of the list that has this `name`, if there is any error. One that is about its
/// columns leads to a map.
pub fn refusal(findings: &Findings, name: &str) -> Result<()> {
    findings.refusal(name).map_err(|mut error| {
        if findings.errors().any(Kind::needs_a_map) {
            error.message += &format!("\n{}", Kind::MapAdvice);
        }
        error
    })
}

/// The note on how many rows have each role.
pub fn roles_note(tally: Tally) -> kind::Finding {
    kind::Finding::note(Place::default(), Kind::Roles(tally))
}

fn grids(
    path: &Path,
    contents: Contents,
    instructions: &Instructions,
    findings: &mut Findings,
) -> Result<Vec<Grid>> {
    let bytes = match contents {
        Contents::Rows(rows) => return Ok(vec![Grid::of_rows(rows)]),
        Contents::Bytes(bytes) => bytes,
    };
    let opening = Opening {
        sheets: instructions.sheets,
        merit: &|rows| tables::named_inputs(rows, &instructions.vocabulary),
        holds_data: &tables::holds_data,
    };
    let document = prooftab_sheets::open(path, bytes, &opening).map_err(Error::new)?;
    findings.extend(document.diagnostics);
    Ok(document.grids)
}

/// The names of the sheets that `--sheet` has left out.
fn unchosen_sheets(findings: &Findings) -> impl Iterator<Item = &str> {
    let is_so =
        |it: &&kind::Finding| matches!(it.kind, Kind::File(prooftab_sheets::Kind::NotChosen));
    let notes = findings.of(Severity::Note).filter(is_so);
    notes.filter_map(|note| note.places[0].sheet.as_deref())
}

/// What each column and each row is, in the file that has this `name`.
fn layout(
    name: &str,
    grids: Vec<Grid>,
    instructions: &Instructions,
    list: &mut List,
) -> Result<Layout> {
    let List {
        findings, tally, ..
    } = list;
    let map = instructions.vocabulary.map.as_deref();
    let is_ignored = |grid: &Grid| {
        !instructions.has_chosen_sheets
            && map
                .zip(grid.name())
                .is_some_and(|(map, name)| map.ignores(name))
    };
    let names = grids.iter().filter_map(Grid::name).map(map::map_key);
    let unchosen = unchosen_sheets(findings).map(map::map_key);
    let sheet_keys = names.chain(unchosen).collect();
    let (ignored, grids): (Vec<_>, Vec<_>) = grids.into_iter().partition(is_ignored);
    let sheets = Sheets::new(&grids, instructions, findings);
    if let Some(map) = map {
        map::account(
            map,
            &sheets.all_columns().collect_vec(),
            &ignored,
            &sheet_keys,
            instructions,
            findings,
        );
    }
    // Under a column that was misread, each row's own problems would only mislead.
    refusal(findings, name)?;
    let in_grids = sheets.sources.iter().map(|source| &source.columns.table);
    let devices = in_grids.map(|table| table.rows.len() * table.header.parts.len().max(1));
    memory::ensure("the results", devices.sum(), memory::RESULTS)?;

    let of_source = |source| Table::new(source, instructions, tally, findings);
    let (mut tables, asides): (Vec<_>, Vec<_>) = sheets.sources.iter().map(of_source).unzip();
    if let Some(map) = map {
        for (table, source) in tables.iter_mut().zip(&sheets.sources) {
            table.warnings = map::doubts(map, &source.columns, !sheets.registers.is_empty());
        }
    }
    let entries = tables.iter().flat_map(|table| &table.entries);
    if entries
        .clone()
        .all(|entry| entry.role == roles::Role::Skipped)
    {
        let kind = if entries.clone().next().is_some() {
            Kind::AllSkipped
        } else {
            Kind::NoRows
        };
        findings.error(Place::default(), kind);
    }
    let names = entries.filter_map(|entry| entry.function.as_ref().ok());
    let keys: HashSet<&str> = names.map(|name| &*name.key).collect();
    let registry = Registry::new(&sheets.registers, findings);
    findings.extend(registry.without_devices(|key| keys.contains(key)));
    let is_function = |name: &Name| keys.contains(&*name.key);
    for (source, table, asides) in itertools::izip!(&sheets.sources, &tables, &asides) {
        findings.extend(source.columns.doubts_about_serials(table));
        findings.extend(unused::around(source, &table.views, asides, &is_function));
    }
    for grid in &sheets.other_sheets {
        findings.extend(unused::sheet(grid, &is_function));
    }
    let readings = |Source { columns, .. }: &Source| {
        (columns.grid().name().map(String::from), columns.readings())
    };
    list.readings = sheets.sources.iter().map(readings).unique().collect();
    let titles = sheets
        .sources
        .iter()
        .flat_map(|it| it.columns.table.title_text());
    list.title = titles.unique().collect();
    Ok(Layout { tables, registry })
}

//! The safety functions in a plant's list. It flows one way:
//!
//! ```text
//! file → cells → named columns with units → devices → groups → functions → CSV, JSON or a page
//! ```
//!
//! - `known` and `naming` tell what the headers mean, and `others` accounts for what stands outside the tables;
//! - `cells`, `carry` and `device` read each row;
//! - `group` merges the devices of the same channels, and `function` adds the groups;
//! - `output` and `page` present them.

mod carry;
mod cells;
mod device;
mod function;
mod group;
mod known;
mod naming;
mod others;
mod output;
#[cfg(feature = "report")]
mod page;

use std::collections::HashMap;
use std::hash::Hash;
use std::path::Path;

use itertools::Itertools;
use prooftab_sheets::{Reader, Reading, Wanted};
use rayon::prelude::*;

use self::carry::Named;
use self::cells::Cells;
use self::device::Device;
pub use self::function::{Certificate, Function};
pub use self::group::{Group, Part};
use self::naming::{Naming, holds_data};
pub use self::output::{to_csv, write_csv};
use crate::columns::{self, Columns};
use crate::{Error, Result};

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
    source: page::Source,
}

/// What a user says about a sheet, so that it need not be changed.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// The only sheets of a workbook to read. With none, all are read.
    pub sheets: Vec<String>,
    /// A header, and our name for its column, perhaps with a unit.
    pub columns: Vec<(String, String)>,
    /// The headers of columns that hold no input.
    pub ignored: Vec<String>,
    /// Our name for a column, and the value to take where it is absent.
    pub defaults: Vec<(String, String)>,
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
    let (naming, bytes) = (Naming::new(options)?, prooftab_sheets::load(path).map_err(Error::new)?);
    #[cfg(feature = "report")]
    let mut source = page::Source::new(path, &bytes);
    let Reading { mut sheets, passed_over, mut notes, mut warnings, .. } =
        read(path, bytes, &naming, options)?;

    let (mut named, mut problems) = (Vec::new(), naming.unused(&sheets));
    if options.sheets.is_empty() {
        others::leave_out_summaries(&mut sheets, &naming, &mut warnings);
    }
    for sheet in &sheets {
        match Columns::new(
            sheet,
            naming.meanings(&sheet.header),
            &naming.vocabulary,
            &holds_data,
            &mut warnings,
        ) {
            Ok(columns) => named.push(Cells::new(columns, &naming.defaults, &mut notes)),
            Err(more) => problems.extend(more),
        }
    }
    warnings.extend(named.iter().flat_map(|cells| others::in_title(cells, &naming)));
    let rows = named
        .iter()
        .flat_map(|cells| carry::names(cells).into_iter().map(move |row| (cells, row)))
        .enumerate();
    let rows = in_order(rows, |(_, (_, row))| row.function.as_ref().ok().map(|name| name.key.clone()));
    let keys = rows.iter().filter_map(|rows| rows[0].1.1.function.as_ref().ok()).map(|name| &*name.key);
    others::account(&passed_over, &naming, keys, &mut problems, [&mut warnings, &mut notes]);

    let (functions, mut bad_rows): (Vec<_>, _) = (rows.into_par_iter().map(function).collect(), Vec::new());
    let mut functions =
        functions.into_iter().filter_map(|it| it.map_err(|more| bad_rows.extend(more)).ok()).collect_vec();
    problems.extend(bad_rows.into_iter().sorted_by_key(|(order, _)| *order).map(|(_, problem)| problem));
    if functions.is_empty() && problems.is_empty() {
        problems.push("there is no row below the header: add one for each device or voted group".to_owned());
    }
    if !problems.is_empty() {
        // A wrong guess of the encoding turns λ into another letter.
        problems.extend(notes.into_iter().filter(|note| note.contains("not Unicode")));
        return Err(Error::in_file(path, &problems));
    }
    functions.iter_mut().for_each(|function| function.totals.warnings.extend_from_slice(&warnings));
    let readings = named
        .iter()
        .map(|cells| (cells.columns.sheet.name().map(String::from), cells.columns.readings()))
        .collect_vec();
    #[cfg(feature = "report")]
    {
        (source.readings, source.notes) = (readings.clone(), notes.clone());
    }
    notes.extend(readings.iter().flat_map(|(_, readings)| columns::notes(readings)).unique());
    Ok(Batch {
        functions,
        notes,
        warnings,
        #[cfg(feature = "report")]
        source,
    })
}

/// The function of these `rows`, or all that is wrong with them. Rows and problems have their order in the file.
fn function<'a>(rows: Vec<(usize, (&'a Cells<'a>, Named<'a>))>) -> Result<Function, Vec<(usize, String)>> {
    let read = |(order, (cells, row))| Device::read(cells, row).map_err(|problem| (order, problem));
    let (devices, mut problems): (Vec<_>, Vec<_>) = rows.into_iter().map(read).partition_result();
    match (!devices.is_empty()).then(|| Function::new(&devices)) {
        Some(Ok(function)) if problems.is_empty() => return Ok(function),
        Some(Err(more)) => problems.extend(more.into_iter().map(|problem| (usize::MAX, problem))),
        _ => {}
    }
    Err(problems)
}

fn read(path: &Path, bytes: Vec<u8>, naming: &Naming, options: &Options) -> Result<Reading> {
    let (is_header, is_numeric) =
        (|labels: &[String]| naming.is_header(labels), |label: &str| naming.is_numeric(label));
    let wanted = Wanted { is_numeric: &is_numeric, ..Wanted::new(naming::HEADER, &is_header) };
    let (mut reader, lacks) = (Reader::new(&wanted), |rows: &[_]| naming.lacks(rows));
    (reader.holds_data, reader.lacks, reader.sheets) = (&holds_data, &lacks, &options.sheets);
    reader.parse(path, bytes).map_err(Error::new)
}

/// The `items` of each `key`, in the order in which the keys first come.
fn in_order<T, K: Hash + Eq>(items: impl IntoIterator<Item = T>, key: impl Fn(&T) -> K) -> Vec<Vec<T>> {
    let (mut places, mut lists) = (HashMap::new(), Vec::<Vec<T>>::new());
    for item in items {
        let place = *places.entry(key(&item)).or_insert(lists.len());
        lists.resize_with(lists.len().max(place + 1), Vec::new);
        lists[place].push(item);
    }
    lists
}

//! Many groups from one sheet. Groups with the same `function` are in series.

mod columns;
mod output;

use std::collections::HashMap;
use std::path::Path;

use itertools::Itertools;
use prooftab_sheets::{Cell, Reader, Row, Sheet, Wanted};
use rayon::prelude::*;
use serde::Serialize;

use self::columns::Columns;
pub use self::output::to_csv;
use crate::pfd::{self, Figures, Report};
use crate::{Error, Result, labels, names};

/// A sheet's results.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Batch {
    /// In the order of their first rows.
    pub functions: Vec<Function>,
    /// What was passed over in the file.
    pub notes: Vec<String>,
    /// What may have changed any result. Each function has them among its own warnings too.
    pub warnings: Vec<String>,
}

/// A safety function: groups in series.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Function {
    /// Its name, as in its first row.
    pub function: String,
    /// The totals.
    #[serde(flatten)]
    pub totals: Figures,
    /// Its rows.
    pub groups: Vec<Group>,
    version: &'static str,
}

/// One row's results.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Group {
    /// Its `group`, `name` or `tag`, or else its place in the file.
    pub group: String,
    /// Its line in the file.
    pub line: usize,
    /// Its voting, such as `2oo3`.
    pub voting: String,
    /// What `pfd` gives for it.
    #[serde(flatten)]
    pub report: Report,
}

/// Evaluates each row of the CSV, TSV or xlsx file at `path`.
///
/// # Errors
/// Names every bad row. There is then no result at all, since a total without a row is too low.
pub fn evaluate(path: &Path) -> Result<Batch> {
    let description = "the columns `function`, `voting`, `lambda-du` and `interval`";
    let wanted = Wanted { is_numeric: &columns::is_numeric, ..Wanted::new(description, &columns::is_header) };
    let mut reader = Reader::new(&wanted);
    reader.holds_data = &columns::holds_data;
    let mut book = reader.read(path).map_err(Error::new)?;
    let mut rows = Vec::new();
    for sheet in &book.sheets {
        let columns = Columns::new(sheet).map_err(|problems| Error::in_file(path, &problems))?;
        let filled = labels::filled_rows(sheet, &columns::holds_data, &mut book.warnings).into_par_iter();
        rows.par_extend(filled.map(|row| evaluate_row(sheet, &columns, row)));
    }
    let (rows, mut problems): (Vec<_>, Vec<_>) = rows.into_iter().partition_result();
    if rows.is_empty() && problems.is_empty() {
        problems.push("there is no row below the header: add one for each voted group".to_owned());
    }
    if !problems.is_empty() {
        return Err(Error::in_file(path, &problems));
    }
    let (mut places, mut named) = (HashMap::new(), Vec::<(String, Vec<Group>)>::new());
    for (name, group) in rows {
        let place = *places.entry(names::key(name.text())).or_insert_with(|| {
            named.push((name.text().to_owned(), Vec::new()));
            named.len() - 1
        });
        named[place].1.push(group);
    }
    let function = |(function, groups): (String, Vec<Group>)| {
        let mut totals = Figures::in_series(groups.iter().map(|group| &group.report.figures));
        totals.warnings.extend_from_slice(&book.warnings);
        Function { function, totals, groups, version: crate::VERSION }
    };
    Ok(Batch {
        functions: named.into_iter().map(function).collect(),
        notes: book.notes,
        warnings: book.warnings,
    })
}

/// The row's function and results, or its place and what is wrong with it.
fn evaluate_row(sheet: &Sheet, columns: &Columns, row: &Row) -> Result<(Cell, Group), String> {
    sheet.check_width(row, 0)?;
    let evaluate = || {
        let mut doubts = Vec::new();
        let (function, inputs) = columns.read(row, &mut doubts)?;
        let mut report = pfd::evaluate(&inputs)?;
        report.figures.warnings.extend(doubts);
        let group = columns.name(row).map_or_else(|| sheet.line(row.line), str::to_owned);
        Ok((function, Group { group, line: row.line, voting: inputs.voting.to_string(), report }))
    };
    evaluate().map_err(|Error { input, message }| {
        let input = input.unwrap_or_default();
        match columns.position(input) {
            Some(column) => format!("{} ({input}): {message}", sheet.place(row.line, column)),
            None => format!("{}, which has no column {input}: {message}", sheet.line(row.line)),
        }
    })
}

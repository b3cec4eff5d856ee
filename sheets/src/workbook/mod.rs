//! xlsx, cell by cell, so that one far-off cell does not make a huge grid.

mod comments;
mod format;
mod lines;
mod package;
mod rich;
mod survey;
mod xml;

use std::io::Cursor;

use calamine::{Reader, SheetType, SheetVisible, Xlsx};

use self::lines::Lines;
use self::package::{Package, Results};
use self::survey::{Finding, Position};
use self::xml::damaged;
use crate::diagnostic::{Diagnostic, Kind};
use crate::grid::{Document, Grid};
use crate::limits::Budget;

pub fn read(bytes: &[u8], chosen: &[String]) -> Result<Document, Kind> {
    let mut package = Package::open(bytes)?;
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut sheets = workbook.sheets_metadata().to_vec();
    sheets.retain(|sheet| sheet.typ == SheetType::WorkSheet);
    if let Some(name) = chosen
        .iter()
        .find(|name| !sheets.iter().any(|sheet| is_called(&sheet.name, name)))
    {
        let others = sheets.into_iter().map(|sheet| sheet.name).collect();
        return Err(Kind::NoSuchSheet {
            name: name.clone(),
            others,
        });
    }
    let mut document = Document::default();
    let mut budget = Budget::default();
    let mut formulas = Vec::new();
    for calamine::Sheet { name, visible, .. } in sheets {
        let is_hidden = visible != SheetVisible::Visible && chosen.is_empty();
        let mut grid = Grid {
            name: Some(name.as_str().into()),
            is_hidden,
            ..Grid::default()
        };
        if chosen.is_empty() || chosen.iter().any(|other| is_called(&name, other)) {
            formulas.push(fill(
                &mut grid,
                &name,
                &mut workbook,
                &mut package,
                &mut budget,
            )?);
            document.grids.push(grid);
        } else {
            document
                .diagnostics
                .push(Diagnostic::note(grid.place(), Kind::NotChosen));
        }
    }
    // Any formula may depend on a sheet that asks to be recalculated.
    if formulas.iter().any(|it| it.are_stale) {
        for (formulas, grid) in formulas.iter().zip(&mut document.grids) {
            formulas.mark_as_stale(grid);
        }
    }
    Ok(document)
}

/// Those of one sheet.
struct Formulas {
    positions: Vec<Position>,
    are_stale: bool,
}

impl Formulas {
    fn mark_as_stale(&self, grid: &mut Grid) {
        for &Position { line, column } in &self.positions {
            let row = grid.rows.binary_search_by_key(&line, |row| row.line).ok();
            if let Some(cell) = row.and_then(|at| grid.rows[at].cells.get_mut(column)) {
                cell.look.is_stale = true;
            }
        }
    }
}

fn is_called(sheet: &str, name: &str) -> bool {
    sheet.trim().to_lowercase() == name.trim().to_lowercase()
}

/// Gives `grid` the rows of the sheet `name`.
fn fill(
    grid: &mut Grid,
    name: &str,
    workbook: &mut Xlsx<Cursor<&[u8]>>,
    package: &mut Package,
    budget: &mut Budget,
) -> Result<Formulas, Kind> {
    let mut lines = Lines::new(budget);
    let survey = std::thread::scope(|scope| {
        let survey = scope.spawn(|| package.survey(name));
        lines.read(&mut workbook.worksheet_cells_reader(name).map_err(damaged)?)?;
        survey
            .join()
            .map_err(|_| damaged("its layout cannot be read"))?
    })?;
    let mut formulas = Formulas {
        positions: Vec::new(),
        are_stale: survey.is_stale,
    };
    for (position, finding) in survey.findings {
        let mut results = if survey.is_stale {
            Results::Stale
        } else {
            package.results
        };
        if let Finding::Formula { is_pending, .. } = finding {
            formulas.positions.push(position);
            if is_pending && !survey.has_volatile_formulas && results == Results::Fresh {
                results = Results::Doubtful;
            }
        }
        lines.correct(position, finding, results)?;
    }
    if survey.has_merged_cells {
        for range in workbook.merge_cells_by_sheet_name(name).map_err(damaged)? {
            lines.merge(range)?;
        }
    }
    grid.rows = lines.into_rows();
    grid.hidden_lines = survey.hidden_lines;
    grid.comments = package.comments(name);
    Ok(formulas)
}

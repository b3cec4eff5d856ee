//! A rate curve from a file.

use std::path::Path;

use itertools::Itertools;
use prooftab_output::shown;
use prooftab_sheets::{Document, Grid, Opening, Place, Row, Severity, has_two_numbers};

use crate::field::Input;
use crate::list::columns::{self, Column, Columns};
use crate::list::kind::{Findings, Kind};
use crate::list::tables::{self, Header};
use crate::list::vocabulary::{Subject, Vocabulary};
use crate::repair::Curve;
use crate::units::{Rate, Time, Typed};
use crate::{Error, Result};

impl Curve {
    /// Reads the columns `time` and `rate` of a CSV, TSV or xlsx file. Also returns how they were
    /// read, and what was ignored. What may have changed the curve is among the warnings of
    /// each result.
    ///
    /// # Errors
    /// Names each bad cell, and whatever [`Self::new`] refuses.
    pub fn read(path: &Path) -> Result<(Self, Vec<String>)> {
        let vocabulary = Vocabulary::usual(Subject::Curve);
        let opening = Opening {
            sheets: &[],
            merit: &|rows| tables::named_inputs(rows, &vocabulary),
            holds_data: &has_two_numbers,
        };
        let bytes = prooftab_sheets::load(path).map_err(Error::new)?;
        let Document {
            grids,
            diagnostics: of_the_file,
            ..
        } = prooftab_sheets::open(path, bytes, &opening).map_err(Error::new)?;
        let mut findings = Findings::default();
        findings.extend(of_the_file);
        let tables = find(&grids, &vocabulary, &mut findings);
        findings.refusal(&shown(path))?;

        let points = points(&tables, &mut findings);
        findings.refusal(&shown(path))?;
        let mut curve = Self::new(&points)
            .map_err(|error| Error::new(format!("{}: {}", shown(path), error.message)))?;
        findings.extend(
            tables
                .iter()
                .flat_map(|columns| columns::notes(&columns.readings())),
        );
        curve.warnings = findings.texts(Severity::Warning);
        Ok((curve, findings.texts(Severity::Note)))
    }
}

/// The tables of the one grid that has any.
fn find<'a>(
    grids: &'a [Grid],
    vocabulary: &Vocabulary,
    findings: &mut Findings,
) -> Vec<Columns<'a>> {
    let is_header = |header: &Header| header.inputs().unique().count() == 2;
    let mut found: Vec<Columns> = Vec::new();
    for grid in grids {
        let tables = tables::find(grid, vocabulary, &is_header);
        match grid.rows.iter().find(|row| has_two_numbers(&row.texts())) {
            _ if !tables.is_empty() && !found.is_empty() => {
                findings.error(grid.place(), Kind::SecondCurve)
            }
            Some(row) if tables.is_empty() => findings.warning(
                grid.place(),
                prooftab_sheets::Kind::UncountedSheet(row.line),
            ),
            None if tables.is_empty() && !grid.rows.is_empty() => {
                findings.note(grid.place(), Kind::EmptySheet)
            }
            _ => {}
        }
        for table in tables {
            found.push(Columns::new(table, found.last(), Subject::Curve, findings));
        }
    }
    Columns::share_marks(&mut found);
    for columns in &found {
        columns.check_rows(&has_two_numbers, findings);
        columns.check_unread(findings);
    }
    if found.is_empty() {
        findings.error(Place::default(), Kind::NoCurve);
        for table in grids
            .iter()
            .filter_map(|grid| tables::likeliest(grid, vocabulary))
        {
            findings.error(
                table.place(),
                Kind::Seen(
                    table
                        .header
                        .headings
                        .into_iter()
                        .map(|it| it.text)
                        .collect(),
                ),
            );
        }
    }
    found
}

fn points(tables: &[Columns], findings: &mut Findings) -> Vec<(Time, Rate)> {
    let mut points: Vec<(Time, Rate)> = Vec::new();
    for columns in tables {
        let (Some(times), Some(rates)) =
            (columns.of(Input::CurveTime), columns.of(Input::CurveRate))
        else {
            continue;
        };
        for row in &columns.table.rows {
            if !columns.has_content(row) {
                findings.extend(columns.doubt_about_empty(row, &has_two_numbers));
                continue;
            }
            findings.extend(columns.doubts_about(row));
            let time: Option<Time> = value(columns, row, times, findings);
            let Some(point) = time.zip(value(columns, row, rates, findings)) else {
                continue;
            };
            if points.last().is_some_and(|(before, _)| *before >= point.0) {
                let error =
                    Error::new("the time is out of order: it must be later than the one before");
                findings.error(
                    columns.grid().cell(row.line, times.index),
                    Kind::from(error),
                );
            }
            points.push(point);
        }
    }
    points
}

fn value<T: Typed>(
    columns: &Columns,
    row: &Row,
    column: &Column,
    findings: &mut Findings,
) -> Option<T> {
    let doubt = |kind| findings.warning(columns.grid().cell(row.line, column.index), kind);
    let value = column.value(row, columns.marks, T::read, doubt);
    value
        .map_err(|error| {
            findings.error(
                columns.grid().cell(row.line, column.index),
                Kind::from(error),
            )
        })
        .ok()
}

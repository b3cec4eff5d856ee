//! A rate curve from a file.

use std::path::Path;

use itertools::Itertools;
use prooftab_output::shown;
use prooftab_sheets::{Document, Grid, Opening, Place, Row, Severity, has_two_numbers};

use super::Curve;
use crate::columns::{self, Column, Columns};
use crate::diagnostic::{Diagnostics, Kind};
use crate::input::Input;
use crate::tables::{self, Header};
use crate::units::{Rate, Time, Typed};
use crate::vocabulary::{Subject, Vocabulary};
use crate::{Error, Result};

impl Curve {
    /// Reads the columns `time` and `rate` of a CSV, TSV or xlsx file. Also returns how they were
    /// read, and what was passed over. What may have changed the curve is among the warnings of
    /// each result.
    ///
    /// # Errors
    /// Names each bad cell, and whatever [`Self::new`] refuses.
    pub fn read(path: &Path) -> Result<(Self, Vec<String>)> {
        let vocabulary = Vocabulary::usual(Subject::Curve);
        let opening = Opening {
            sheets: &[],
            merit: &|rows| tables::merit(rows, &vocabulary),
            holds_data: &has_two_numbers,
        };
        let bytes = prooftab_sheets::load(path).map_err(Error::new)?;
        let Document {
            grids,
            diagnostics: of_the_file,
            ..
        } = prooftab_sheets::open(path, bytes, &opening).map_err(Error::new)?;
        let mut diagnostics = Diagnostics::default();
        diagnostics.extend(of_the_file);
        let tables = find(&grids, &vocabulary, &mut diagnostics);
        diagnostics.refusal(&shown(path))?;

        let points = points(&tables, &mut diagnostics);
        diagnostics.refusal(&shown(path))?;
        let mut curve = Self::new(&points)
            .map_err(|error| Error::new(format!("{}: {}", shown(path), error.message)))?;
        diagnostics.extend(
            tables
                .iter()
                .flat_map(|columns| columns::notes(&columns.readings())),
        );
        curve.warnings = diagnostics.texts(Severity::Warning);
        Ok((curve, diagnostics.texts(Severity::Note)))
    }
}

/// The tables of the one grid that has any.
fn find<'a>(
    grids: &'a [Grid],
    vocabulary: &Vocabulary,
    diagnostics: &mut Diagnostics,
) -> Vec<Columns<'a>> {
    let is_header = |header: &Header| header.inputs().unique().count() == 2;
    let mut found: Vec<Columns> = Vec::new();
    for grid in grids {
        let tables = tables::find(grid, vocabulary, &is_header);
        match grid.rows.iter().find(|row| has_two_numbers(&row.texts())) {
            _ if !tables.is_empty() && !found.is_empty() => {
                diagnostics.error(grid.place(), Kind::SecondCurve)
            }
            Some(row) if tables.is_empty() => diagnostics.warning(
                grid.place(),
                prooftab_sheets::Kind::UncountedSheet(row.line),
            ),
            None if tables.is_empty() && !grid.rows.is_empty() => {
                diagnostics.note(grid.place(), Kind::EmptySheet)
            }
            _ => {}
        }
        for table in tables {
            found.push(Columns::new(
                table,
                found.last(),
                Subject::Curve,
                diagnostics,
            ));
        }
    }
    Columns::share_marks(&mut found);
    for columns in &found {
        columns.check_rows(&has_two_numbers, diagnostics);
        columns.check_unread(diagnostics);
    }
    if found.is_empty() {
        diagnostics.error(Place::default(), Kind::NoCurve);
        for table in grids
            .iter()
            .filter_map(|grid| tables::likeliest(grid, vocabulary))
        {
            diagnostics.error(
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

fn points(tables: &[Columns], diagnostics: &mut Diagnostics) -> Vec<(Time, Rate)> {
    let mut points: Vec<(Time, Rate)> = Vec::new();
    for columns in tables {
        let (Some(times), Some(rates)) =
            (columns.of(Input::CurveTime), columns.of(Input::CurveRate))
        else {
            continue;
        };
        for row in &columns.table.rows {
            if !columns.has_content(row) {
                diagnostics.extend(columns.doubt_about_empty(row, &has_two_numbers));
                continue;
            }
            diagnostics.extend(columns.doubts_about(row));
            let time: Option<Time> = value(columns, row, times, diagnostics);
            let Some(point) = time.zip(value(columns, row, rates, diagnostics)) else {
                continue;
            };
            if points.last().is_some_and(|(before, _)| *before >= point.0) {
                let error =
                    Error::new("the time is out of order: it must be later than the one before");
                diagnostics.error(
                    columns.grid().cell(row.line, times.index),
                    Kind::Value(error),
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
    diagnostics: &mut Diagnostics,
) -> Option<T> {
    let mut doubts = Vec::new();
    let value = columns.value(row, column, &mut doubts);
    diagnostics.extend(doubts);
    value
        .map_err(|error| {
            diagnostics.error(
                columns.grid().cell(row.line, column.index),
                Kind::Value(error),
            )
        })
        .ok()
}

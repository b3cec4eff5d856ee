//! xlsx, cell by cell, so that one far-off cell does not make a huge grid.

use std::collections::BTreeMap;
use std::fmt::Display;
use std::io::Cursor;

use calamine::{DataRef, Dimensions, Reader, SheetType, Xlsx};

use crate::cell::{Cell, Kind};
use crate::sheet::Row;
use crate::{Book, Budget, Wanted, within_bytes};

pub fn read(bytes: &[u8], wanted: &Wanted) -> Result<Book, String> {
    let archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    within_bytes(archive.decompressed_size().unwrap_or(0))?;
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let (mut book, mut budget) = (Book { sheets: Vec::new(), notes: Vec::new() }, Budget::default());
    let sheets = workbook.sheets_metadata().iter().filter(|sheet| sheet.typ == SheetType::WorkSheet);
    for name in sheets.map(|sheet| sheet.name.clone()).collect::<Vec<_>>() {
        let mut lines = BTreeMap::<usize, Vec<Cell>>::new();
        let mut reader = workbook.worksheet_cells_reader(&name).map_err(damaged)?;
        while let Some(found) = reader.next_cell_with_formula().map_err(damaged)? {
            let cell = match (cell(&found.value), found.formula) {
                // A program saved the formula and did not compute it. That is not a blank.
                (_, Some(formula)) if found.value == DataRef::Empty => {
                    Cell::new(&format!("={formula}"), Kind::Uncomputed)
                }
                (cell, _) if cell.is_blank() => continue,
                (cell, _) => cell,
            };
            put(lines.entry(found.pos.0 as usize + 1).or_default(), found.pos.1 as usize, cell, &mut budget)?;
        }
        drop(reader);
        for merged in workbook.merge_cells_by_sheet_name(&name).map_err(damaged)? {
            unmerge(&mut lines, merged, &mut budget)?;
        }
        book.add(
            Some(name),
            lines.into_iter().map(|(line, cells)| Row { line, cells }).collect(),
            false,
            wanted,
        )?;
    }
    Ok(book)
}

fn put(cells: &mut Vec<Cell>, column: usize, cell: Cell, budget: &mut Budget) -> Result<(), String> {
    budget.spend(cells.is_empty().into(), (column + 1).saturating_sub(cells.len()).max(1))?;
    cells.resize(cells.len().max(column + 1), Cell::default());
    cells[column] = cell;
    Ok(())
}

/// A merged cell holds its value in each of its rows, and a number in each of its columns too.
fn unmerge(
    lines: &mut BTreeMap<usize, Vec<Cell>>,
    merged: Dimensions,
    budget: &mut Budget,
) -> Result<(), String> {
    let [top, bottom] = [merged.start.0, merged.end.0].map(|row| row as usize + 1);
    let left = merged.start.1 as usize;
    let Some(cell) = lines.get(&top).and_then(|cells| cells.get(left)).cloned() else { return Ok(()) };
    let right = if cell.starts_like_a_number() { merged.end.1 as usize } else { left };
    for (_, cells) in lines.range_mut(top..=bottom.max(top)) {
        (left..=right).try_for_each(|column| put(cells, column, cell.clone(), budget))?;
    }
    Ok(())
}

fn damaged(error: impl Display) -> String {
    format!("it is not a whole .xlsx workbook ({error}): save it again as .xlsx or CSV")
}

fn cell(data: &DataRef) -> Cell {
    match data {
        DataRef::Empty => Cell::default(),
        DataRef::Int(number) => Cell::new(&number.to_string(), Kind::Number),
        // A large float must not pass for an exact whole number.
        DataRef::Float(number) if *number != 0.0 && !(1e-5..1e11).contains(&number.abs()) => {
            Cell::new(&format!("{number:e}"), Kind::Number)
        }
        DataRef::Float(number) => Cell::new(&number.to_string(), Kind::Number),
        DataRef::String(text) => Cell::new(text, Kind::Text),
        DataRef::SharedString(text) => Cell::new(text, Kind::Text),
        DataRef::Bool(value) => Cell::new(&value.to_string(), Kind::Text),
        DataRef::DateTime(date) => {
            let (year, month, day, ..) = date.to_ymd_hms_milli();
            Cell::new(&format!("{year}-{month:02}-{day:02}"), Kind::Date)
        }
        DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => Cell::new(text, Kind::Date),
        DataRef::Error(error) => Cell::new(&error.to_string(), Kind::Text),
    }
}

//! xlsx, cell by cell, so that one far-off cell does not make a huge grid.

mod format;
mod package;

use std::collections::{BTreeMap, HashMap};
use std::fmt::Display;
use std::io::Cursor;

use calamine::{DataRef, Dimensions, Reader, SheetType, SheetVisible, Xlsx, XlsxCellReader};

use self::format::Shown;
use self::package::Package;
use crate::account::{Account, Found};
use crate::cell::{Cell, Kind};
use crate::limits::Budget;
use crate::sheet::Row;

/// Each row's cells, by its line.
type Lines = BTreeMap<usize, Vec<Cell>>;

pub fn read(bytes: &[u8], account: &mut Account) -> Result<(), String> {
    let mut package = Package::open(bytes)?;
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    let mut sheets = workbook.sheets_metadata().to_vec();
    sheets.retain(|sheet| sheet.typ == SheetType::WorkSheet);
    let (chosen, mut budget) = (account.reader.sheets, Budget::default());
    let same = |a: &str, b: &str| a.trim().to_lowercase() == b.trim().to_lowercase();
    if let Some(name) = chosen.iter().find(|name| !sheets.iter().any(|sheet| same(&sheet.name, name))) {
        let names: Vec<&str> = sheets.iter().map(|sheet| sheet.name.as_str()).collect();
        return Err(format!("it has no sheet `{name}`: choose from {}", names.join(", ")));
    }
    for calamine::Sheet { name, visible, .. } in sheets {
        if !chosen.is_empty() && !chosen.iter().any(|other| same(&name, other)) {
            account.reading.notes.push(format!("sheet {name} was not chosen, and was not read"));
            continue;
        }
        let mut reader = workbook.worksheet_cells_reader(&name).map_err(damaged)?;
        let shown: Vec<_> = reader.styles().iter().map(Shown::of).collect();
        let is_stale = package.is_stale;
        let (lines, survey) = std::thread::scope(|scope| {
            let survey = scope.spawn(|| package.survey(&name, &shown));
            (cells(&mut reader, is_stale, &mut budget), survey.join())
        });
        let (mut lines, survey) = (lines?, survey.map_err(|_| damaged("its layout cannot be read"))??);
        for ((row, column), shown) in survey.shown {
            let cell = lines.get_mut(&(row as usize + 1)).and_then(|cells| cells.get_mut(column as usize));
            cell.into_iter().for_each(|cell| shown.apply(cell));
        }
        survey.merged.into_iter().try_for_each(|merged| unmerge(&mut lines, merged, &mut budget))?;
        account.add(Found {
            name: Some(name),
            rows: lines.into_iter().map(|(line, cells)| Row { line, cells }).collect(),
            is_hidden: visible != SheetVisible::Visible,
            hidden_lines: survey.hidden_lines,
            ..Found::default()
        })?;
    }
    Ok(())
}

/// A program that cannot compute a formula stores nothing for it. Or it stores 0 or empty text, and
/// marks the workbook as stale. None of these is a result, and none is a blank.
fn cells(
    reader: &mut XlsxCellReader<Cursor<&[u8]>>,
    is_stale: bool,
    budget: &mut Budget,
) -> Result<Lines, String> {
    let (mut lines, mut shared) = (Lines::new(), HashMap::new());
    while let Some(found) = reader.next_cell_with_formula().map_err(damaged)? {
        let cell = match found.value {
            DataRef::SharedString(text) => {
                shared.entry((text.as_ptr(), text.len())).or_insert_with(|| cell(&found.value)).clone()
            }
            _ => cell(&found.value),
        };
        let is_stand_in = found.value == DataRef::Empty || (is_stale && matches!(cell.text(), "" | "0"));
        let cell = match found.formula {
            Some(formula) if is_stand_in => Cell::new(format!("={formula}"), Kind::Uncomputed),
            _ if cell.is_blank() => continue,
            _ => cell,
        };
        put(lines.entry(found.pos.0 as usize + 1).or_default(), found.pos.1 as usize, cell, budget)?;
    }
    Ok(lines)
}

fn put(cells: &mut Vec<Cell>, column: usize, cell: Cell, budget: &mut Budget) -> Result<(), String> {
    budget.spend(cells.is_empty().into(), (column + 1).saturating_sub(cells.len()).max(1))?;
    budget.spend_text(cell.text())?;
    cells.resize(cells.len().max(column + 1), Cell::default());
    cells[column] = cell;
    Ok(())
}

/// A merged cell holds its value in each of its rows, and a number in each of its columns too.
fn unmerge(lines: &mut Lines, merged: Dimensions, budget: &mut Budget) -> Result<(), String> {
    let [top, bottom] = [merged.start.0, merged.end.0].map(|row| row as usize + 1);
    let left = merged.start.1 as usize;
    let Some(mut cell) = lines.get(&top).and_then(|cells| cells.get(left)).cloned() else { return Ok(()) };
    let right = if cell.starts_like_a_number() { merged.end.1 as usize } else { left };
    cell.span = (merged.end.1 as usize).saturating_sub(right).try_into().unwrap_or(u16::MAX);
    for (line, cells) in lines.range_mut(top..=bottom.max(top)) {
        cell.is_continued = *line > top;
        (left..=right).try_for_each(|column| put(cells, column, cell.clone(), budget))?;
    }
    Ok(())
}

fn damaged(error: impl Display) -> String {
    format!("it is not a whole .xlsx workbook ({error}): save it again as .xlsx or CSV")
}

fn cell(data: &DataRef) -> Cell {
    let (text, kind) = match data {
        DataRef::Empty => return Cell::default(),
        DataRef::Int(number) => (number.to_string(), Kind::Number),
        // A large float must not pass for an exact whole number.
        DataRef::Float(number) if *number != 0.0 && !(1e-5..1e11).contains(&number.abs()) => {
            (format!("{number:e}"), Kind::Number)
        }
        DataRef::Float(number) => (number.to_string(), Kind::Number),
        DataRef::String(text) => (text.clone(), Kind::Text),
        DataRef::SharedString(text) => ((*text).to_owned(), Kind::Text),
        DataRef::Bool(value) => (value.to_string(), Kind::Text),
        DataRef::DateTime(days) if days.is_duration() => {
            (format!("{} h", 24.0 * days.as_f64()), Kind::Number)
        }
        DataRef::DateTime(date) => {
            let (year, month, day, ..) = date.to_ymd_hms_milli();
            (format!("{year}-{month:02}-{day:02}"), Kind::Date)
        }
        DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => (text.clone(), Kind::Date),
        DataRef::Error(error) => (error.to_string(), Kind::Text),
    };
    Cell::new(text, kind)
}

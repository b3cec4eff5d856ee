//! The cells of one sheet, as they are shown.

use std::collections::{BTreeMap, HashMap};
use std::io::Cursor;

use calamine::{DataRef, Dimensions, ExcelDateTime, Style, XlsxCellReader};

use super::format::{NumberFormat, Shown};
use super::package::Results;
use super::survey::{Finding, Position};
use super::xml::damaged;
use crate::cell::{Cell, Form};
use crate::diagnostic::Kind;
use crate::limits::Budget;
use crate::row::Row;

pub struct Lines<'a> {
    /// Each row's cells, by its line.
    cells: BTreeMap<usize, Vec<Cell>>,
    budget: &'a mut Budget,
}

/// What a style does to the meaning of a cell.
#[derive(Default)]
struct Appearance {
    format: NumberFormat,
    is_struck: bool,
}

impl Appearance {
    fn of(style: &Style) -> Self {
        Self {
            format: style
                .number_format
                .as_ref()
                .map(|it| NumberFormat::new(&it.format_code))
                .unwrap_or_default(),
            is_struck: style.font.as_ref().is_some_and(|font| font.strikethrough),
        }
    }
}

impl<'a> Lines<'a> {
    pub fn new(budget: &'a mut Budget) -> Self {
        Self {
            cells: BTreeMap::new(),
            budget,
        }
    }

    pub fn read(&mut self, reader: &mut XlsxCellReader<Cursor<&[u8]>>) -> Result<(), Kind> {
        let appearances = Vec::from_iter(reader.styles().iter().map(Appearance::of));
        let plain = Appearance::default();
        // A workbook stores a text once, and so do we.
        let mut shared = HashMap::new();
        while let Some((found, style)) = reader.next_cell_with_style_id().map_err(damaged)? {
            let appearance = appearances.get(style).unwrap_or(&plain);
            let mut cell = match found.get_value() {
                DataRef::SharedString(text) => shared
                    .entry((text.as_ptr(), text.len()))
                    .or_insert_with(|| Cell::of_text(text))
                    .clone(),
                value => cell(value, &appearance.format),
            };
            if cell.form == Form::Text
                && let Some(text) = appearance.format.of_text(cell.text())
            {
                cell = Cell::of_text(&text);
            }
            cell.look.is_struck = appearance.is_struck;
            let (row, column) = found.get_position();
            if !cell.is_blank() {
                self.put(
                    Position {
                        line: row as usize + 1,
                        column: column as usize,
                    },
                    cell,
                )?;
            }
        }
        Ok(())
    }

    /// Takes in what the survey found at `position`.
    ///
    /// A program that cannot compute a formula stores nothing for it. Or it stores 0 or empty text,
    /// and marks the workbook as stale. None of these is a result, and none is a blank.
    pub fn correct(
        &mut self,
        position: Position,
        finding: Finding,
        results: Results,
    ) -> Result<(), Kind> {
        let mut cell = self.get(position).cloned().unwrap_or_default();
        match finding {
            Finding::Formula {
                text, has_a_result, ..
            } if !has_a_result
                || (results == Results::Stale && matches!(cell.text(), "" | "0")) =>
            {
                cell = Cell::new(format!("={text}"), Form::Uncomputed);
            }
            Finding::Formula { .. } if results != Results::Fresh => cell.look.is_stale = true,
            Finding::Formula { .. } => return Ok(()),
            Finding::Rich(mut rich) => {
                rich.look.is_struck |= cell.is_struck();
                cell = rich;
            }
        }
        self.put(position, cell)
    }

    /// A merged cell holds its value in each of its rows, and a number in each of its columns too.
    pub fn merge(&mut self, range: Dimensions) -> Result<(), Kind> {
        let top = range.start.0 as usize + 1;
        let bottom = top.max(range.end.0 as usize + 1);
        let left = range.start.1 as usize;
        let right = left.max(range.end.1 as usize);
        let Some(mut cell) = self
            .get(Position {
                line: top,
                column: left,
            })
            .cloned()
        else {
            return Ok(());
        };
        let last = if cell.starts_like_a_number() {
            right
        } else {
            left
        };
        cell.look.span = (right - last).try_into().unwrap_or(u16::MAX);
        for line in Vec::from_iter(self.cells.range(top..=bottom).map(|(line, _)| *line)) {
            for column in left..=last {
                cell.look.is_continued = line > top;
                cell.look.is_spread = column > left;
                self.put(Position { line, column }, cell.clone())?;
            }
        }
        Ok(())
    }

    pub fn into_rows(self) -> Vec<Row> {
        self.cells
            .into_iter()
            .map(|(line, cells)| Row { line, cells })
            .collect()
    }

    fn get(&self, position: Position) -> Option<&Cell> {
        self.cells
            .get(&position.line)?
            .get(position.column)
            .filter(|cell| !cell.is_blank())
    }

    fn put(&mut self, Position { line, column }: Position, cell: Cell) -> Result<(), Kind> {
        let cells = self.cells.entry(line).or_default();
        self.budget.spend(
            cells.is_empty().into(),
            (column + 1).saturating_sub(cells.len()).max(1),
        )?;
        self.budget.spend_text(cell.text())?;
        cells.resize(cells.len().max(column + 1), Cell::default());
        cells[column] = cell;
        Ok(())
    }
}

fn cell(value: &DataRef, format: &NumberFormat) -> Cell {
    match value {
        DataRef::Empty => Cell::default(),
        DataRef::Int(whole) => shown(
            Cell::new(whole.to_string(), Form::Number),
            *whole as f64,
            format,
        ),
        DataRef::Float(number) => shown(Cell::of_number(*number), *number, format),
        DataRef::String(text) => Cell::of_text(text),
        DataRef::SharedString(text) => Cell::of_text(text),
        DataRef::Bool(value) => Cell::of_text(&value.to_string()),
        DataRef::DateTime(time) if format.has_digits() => {
            shown(Cell::of_number(time.as_f64()), time.as_f64(), format)
        }
        DataRef::DateTime(time) => time_or_date(time, format),
        DataRef::DateTimeIso(text) if !text.contains('-') => Cell::of_text(text),
        DataRef::DateTimeIso(text) | DataRef::DurationIso(text) => {
            Cell::new(text.clone(), Form::Date)
        }
        DataRef::Error(error) => Cell::of_text(&error.to_string()),
    }
}

fn shown(mut cell: Cell, number: f64, format: &NumberFormat) -> Cell {
    let (words, form) = match format.shows(number) {
        Shown::Percentage => {
            cell.form = Form::Percentage;
            return cell;
        }
        Shown::Bare => (String::new(), Form::Number),
        Shown::Unit(words) => (words, Form::Suffixed),
    };
    match format.of_number(number, cell.text()) {
        Some(text) => cell.shown_as(&text, &words, form),
        None => cell,
    }
}

/// A duration is in hours, and a time with no date is written as a clock shows it.
fn time_or_date(time: &ExcelDateTime, format: &NumberFormat) -> Cell {
    let days = time.as_f64();
    if time.is_duration() {
        return Cell::new(format!("{} h", 24.0 * days), Form::Number);
    }
    if (0.0..1.0).contains(&days) && !format.has_a_date() {
        let seconds = (days * 86_400.0).round() as u32;
        return Cell::of_text(&format!(
            "{}:{:02}:{:02}",
            seconds / 3600,
            seconds / 60 % 60,
            seconds % 60
        ));
    }
    let (year, month, day, ..) = time.to_ymd_hms_milli();
    Cell::new(format!("{year}-{month:02}-{day:02}"), Form::Date)
}

//! A row's cells by our names for them, with the user's defaults.

use std::str::FromStr;

use prooftab_sheets::{Cell, Row};

use super::known::{FILLED, KNOWN};
use crate::columns::{Column, Columns, Kind, is_gap};
use crate::{Error, Result};

pub struct Cells<'a> {
    pub columns: Columns<'a>,
    /// Those that apply to this sheet.
    defaults: Vec<(&'static str, &'a str)>,
}

/// One row while it is read.
pub struct Line<'a> {
    pub cells: &'a Cells<'a>,
    pub row: &'a Row,
    pub warnings: Vec<String>,
    pub assumptions: Vec<String>,
}

impl<'a> Cells<'a> {
    pub fn new(columns: Columns<'a>, defaults: &[(&'static str, &'a str)], notes: &mut Vec<String>) -> Self {
        let cells = Self { columns, defaults: Vec::new() };
        let (defaults, idle): (Vec<_>, Vec<_>) =
            defaults.iter().copied().partition(|(name, _)| FILLED.contains(name) || !cells.has(name));
        notes.extend(idle.iter().map(|(name, _)| {
            format!(
                "--default {name} was not used under {}, which has that column",
                cells.columns.sheet.line(cells.columns.sheet.header.line)
            )
        }));
        Self { defaults, ..cells }
    }

    /// Whether a column gives this input, perhaps in another form.
    pub fn has(&self, name: &str) -> bool {
        let columns = &self.columns;
        match name {
            "lambda-du" | "lambda-dd" => columns.named(name).or(columns.named("lambda-d")).is_some(),
            "lambda-s" => {
                ["lambda-s", "lambda-sd", "lambda-su"].iter().any(|name| columns.named(name).is_some())
            }
            _ if name.starts_with("target") => columns.inputs.iter().any(|it| it.known.kind.is_target()),
            _ => columns.named(name).is_some(),
        }
    }

    pub fn default(&self, name: &str) -> Option<&'a str> {
        self.defaults.iter().find(|it| it.0 == name).map(|it| it.1)
    }

    /// The cell under `name`, unless it is blank.
    pub fn cell<'r>(&self, row: &'r Row, name: &str) -> Option<&'r Cell> {
        self.columns.named(name).filter(|column| is_filled(row, column)).map(|column| row.cell(column.index))
    }

    /// Where `error` is, and what it says.
    pub fn problem(&self, line: usize, Error { input, message }: &Error) -> String {
        let (sheet, input) = (self.columns.sheet, input.unwrap_or_default());
        let is_its = |column: &&Column| column.known.kind.is_target() && input == "target";
        match self.columns.named(input).or(self.columns.inputs.iter().find(is_its)) {
            Some(column) => format!("{} ({input}): {message}", sheet.place(line, column.index)),
            None if input.is_empty() => format!("{}: {message}", sheet.line(line)),
            None if self.default(input).is_some() => {
                format!("{}, with --default {input}: {message}", sheet.line(line))
            }
            None => format!("{}, which has no column {input}: {message}", sheet.line(line)),
        }
    }
}

/// A dash or `n/a` is a blank, but not where it could be a ditto for a value that only makes a design worse.
pub fn is_filled(row: &Row, column: &Column) -> bool {
    let text = row.cell(column.index).text();
    let is_nothing = || matches!(text, "-" | "–" | "—" | "n/a" | "N/A" | "NA" | "n.a.");
    !text.is_empty()
        && (matches!(column.known.name, "function" | "coverage" | "mttr" | "dc") || !is_nothing())
}

impl<'a> Line<'a> {
    fn default(&mut self, input: &str) -> Option<&'a str> {
        let value = self.cells.default(input)?;
        self.assumptions.push(format!("{input} = {value}, from --default"));
        Some(value)
    }

    pub fn text(&mut self, input: &str) -> Option<&'a str> {
        self.cells.cell(self.row, input).map(Cell::text).or_else(|| self.default(input))
    }

    pub fn quantity<T: FromStr<Err = Error>>(&mut self, input: &'static str) -> Result<Option<T>> {
        self.quantity_in(self.cells.columns.named(input), input)
    }

    /// The same for one of several columns of that name.
    pub fn quantity_in<T: FromStr<Err = Error>>(
        &mut self,
        column: Option<&Column>,
        input: &'static str,
    ) -> Result<Option<T>> {
        let value = match column.filter(|column| is_filled(self.row, column)) {
            Some(column) => Some(self.cells.columns.quantity(self.row, column, &mut self.warnings)),
            None => self.default(input).map(|text| {
                let kind =
                    KNOWN.iter().find(|known| known.name == input).map_or(Kind::Word, |known| known.kind);
                kind.with_unit(text, None)?.parse()
            }),
        };
        value.transpose().map_err(|error| Error::about(input, error.message))
    }

    pub fn switch(&mut self, input: &'static str) -> Result<Option<bool>> {
        let answer = |text: &str| match &*text.to_lowercase() {
            "no" | "n" | "false" | "0" => Ok(false),
            "yes" | "y" | "true" | "1" | "x" => Ok(true),
            other if other.chars().all(is_gap) => Ok(false),
            other => Err(Error::about(input, format!("`{other}` is neither yes nor no: write one of those"))),
        };
        self.text(input).map(answer).transpose()
    }
}

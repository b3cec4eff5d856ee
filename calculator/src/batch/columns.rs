//! A sheet's columns, and one row as a group's inputs.

use std::fmt::Display;
use std::str::FromStr;

use itertools::Itertools;
use prooftab_sheets::{Cell, Row, Sheet};

use crate::pfd::Inputs;
use crate::{Error, Result};

/// The first four are required.
const INPUTS: [&str; 16] = [
    "function",
    "voting",
    "lambda-du",
    "interval",
    "beta",
    "lambda-dd",
    "lambda-s",
    "mttr",
    "beta-d",
    "beta-r",
    "coverage",
    "mission",
    "partial-interval",
    "partial-coverage",
    "staggered",
    "follow-up",
];
/// Columns that name a group in the output.
const NAMES: [&str; 3] = ["group", "name", "tag"];
/// A column is plainly a note if its name has one of these words, or starts with `#`.
const NOTES: [&str; 8] =
    ["note", "notes", "comment", "comments", "remark", "remarks", "description", "source"];

/// Two names are enough, so that a header with a misspelt one is reported and not passed over.
pub fn is_header(labels: &[String]) -> bool {
    INPUTS.iter().filter(|input| labels.iter().any(|label| label == *input)).count() >= 2
}

pub struct Columns<'a> {
    sheet: &'a Sheet,
    labels: Vec<String>,
}

fn is_note(label: &str) -> bool {
    label.starts_with('#') || label.split(|c: char| !c.is_alphabetic()).any(|word| NOTES.contains(&word))
}

impl<'a> Columns<'a> {
    /// Refuses an unknown column, since a misspelt `beta-d` would change the result in silence.
    pub fn new(sheet: &'a Sheet) -> Result<Self, Vec<String>> {
        let columns = Self { sheet, labels: sheet.header.labels() };
        let mut problems = Vec::new();
        for (column, label) in columns.labels.iter().enumerate() {
            let (place, text) = (sheet.place(sheet.header.line, column), sheet.header.cell(column).text());
            if INPUTS.contains(&label.as_str()) {
                problems.extend(
                    (columns.position(label) != Some(column))
                        .then(|| format!("{place}: `{text}` comes twice: remove one")),
                );
            } else if !(text.is_empty() || is_note(label) || NAMES.contains(&label.as_str())) {
                let known = INPUTS.iter().chain(&NAMES).join(", ");
                problems.push(format!("{place}: `{text}` is not a known column. Rename it to one of {known}, or put # before it if it is a note"));
            }
        }
        let missing = INPUTS[..4].iter().filter(|input| columns.position(input).is_none());
        problems.extend(
            missing.map(|input| {
                format!("{}: there is no column `{input}`: add it", sheet.line(sheet.header.line))
            }),
        );
        if problems.is_empty() { Ok(columns) } else { Err(problems) }
    }

    pub fn position(&self, label: &str) -> Option<usize> {
        self.labels.iter().position(|other| other == label)
    }

    pub fn has_only_notes(&self, row: &Row) -> bool {
        row.cells
            .iter()
            .enumerate()
            .all(|(i, cell)| cell.is_blank() || self.labels.get(i).is_some_and(|label| is_note(label)))
    }

    pub fn name<'r>(&self, row: &'r Row) -> Option<&'r str> {
        NAMES.iter().find_map(|label| self.cell(row, label)).map(Cell::text)
    }

    /// The row's function and inputs.
    pub fn read(&self, row: &Row) -> Result<(String, Inputs)> {
        let blank = |input| move || Error::about(input, "it is blank, and every row needs it: fill it in");
        let function = self.cell(row, "function").ok_or_else(blank("function"))?.text().to_owned();
        let mut inputs = Inputs::new(
            self.value(row, "voting")?.ok_or_else(blank("voting"))?,
            self.value(row, "lambda-du")?.ok_or_else(blank("lambda-du"))?,
            self.value(row, "interval")?.ok_or_else(blank("interval"))?,
        );
        inputs.beta = self.value(row, "beta")?;
        inputs.lambda_dd = self.value(row, "lambda-dd")?;
        inputs.lambda_s = self.value(row, "lambda-s")?;
        inputs.mttr = self.value(row, "mttr")?;
        inputs.beta_d = self.value(row, "beta-d")?;
        inputs.beta_r = self.value(row, "beta-r")?;
        inputs.coverage = self.value(row, "coverage")?;
        inputs.mission = self.value(row, "mission")?;
        inputs.partial_interval = self.value(row, "partial-interval")?;
        inputs.partial_coverage = self.value(row, "partial-coverage")?;
        inputs.staggered = self.switch(row, "staggered")?;
        inputs.follow_up = self.switch(row, "follow-up")?;
        Ok((function, inputs))
    }

    fn cell<'r>(&self, row: &'r Row, label: &str) -> Option<&'r Cell> {
        self.position(label).map(|column| row.cell(column)).filter(|cell| !cell.is_blank())
    }

    fn value<T: FromStr<Err: Display>>(&self, row: &Row, input: &'static str) -> Result<Option<T>> {
        let parse = |cell| self.sheet.plain(cell)?.parse().map_err(|error: T::Err| error.to_string());
        self.cell(row, input).map(parse).transpose().map_err(|cause| Error::about(input, cause))
    }

    fn switch(&self, row: &Row, input: &'static str) -> Result<bool> {
        match self.cell(row, input).map(Cell::label).as_deref() {
            None | Some("no" | "n" | "false" | "0" | "") => Ok(false),
            Some("yes" | "y" | "true" | "1" | "x") => Ok(true),
            Some(other) => {
                Err(Error::about(input, format!("`{other}` is neither yes nor no: write one of those")))
            }
        }
    }
}

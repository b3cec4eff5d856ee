//! A sheet's columns, and one row as a group's inputs.

use std::str::FromStr;

use itertools::Itertools;
use prooftab_sheets::{Cell, Row, Sheet};

use crate::error::require;
use crate::pfd::Inputs;
use crate::{Error, Result, labels, names, units};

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

/// A header with a misspelt name must be reported, and not passed over with all its rows.
pub fn is_header(labels: &[String]) -> bool {
    let known = INPUTS.iter().filter(|input| labels.iter().any(|label| label == *input)).collect_vec();
    known.len() >= 2
        || (known == [&"function"] && labels.iter().filter(|label| !label.is_empty()).count() >= 4)
}

pub fn is_numeric(label: &str) -> bool {
    INPUTS[2..14].contains(&label)
}

/// A voting marks a row of data, wherever it stands.
pub fn holds_data(cells: &[&str]) -> bool {
    cells.iter().any(|text| text.parse::<prooftab_coefficients::Voting>().is_ok())
}

pub struct Columns<'a> {
    sheet: &'a Sheet,
    labels: Vec<String>,
}

impl<'a> Columns<'a> {
    pub fn new(sheet: &'a Sheet) -> Result<Self, Vec<String>> {
        let problems = labels::problems(sheet, &[&INPUTS[..], &NAMES].concat(), 4);
        if problems.is_empty() { Ok(Self { sheet, labels: sheet.header.labels() }) } else { Err(problems) }
    }

    pub fn position(&self, label: &str) -> Option<usize> {
        self.labels.iter().position(|other| other == label)
    }

    pub fn name<'r>(&self, row: &'r Row) -> Option<&'r str> {
        NAMES.iter().find_map(|label| self.cell(row, label)).map(Cell::text)
    }

    /// The row's function and inputs.
    pub fn read(&self, row: &Row, doubts: &mut Vec<String>) -> Result<(Cell, Inputs)> {
        let blank = |input| move || Error::about(input, "it is blank, and every row needs it: fill it in");
        let function = self.cell(row, "function").ok_or_else(blank("function"))?;
        require(
            !function.is_broken(),
            "function",
            "its formula has no result: mend it, and save the file in a spreadsheet program",
        )?;
        require(
            names::is_name(&names::key(function.text())),
            "function",
            "a name needs a letter or a digit, and a ditto is none: write it out",
        )?;
        let voting = self.cell(row, "voting").ok_or_else(blank("voting"))?.text();
        let mut inputs = Inputs::new(
            voting.parse().map_err(|error| Error::about("voting", error))?,
            self.value(row, "lambda-du", doubts)?.ok_or_else(blank("lambda-du"))?,
            self.value(row, "interval", doubts)?.ok_or_else(blank("interval"))?,
        );
        inputs.beta = self.value(row, "beta", doubts)?;
        inputs.lambda_dd = self.value(row, "lambda-dd", doubts)?;
        inputs.lambda_s = self.value(row, "lambda-s", doubts)?;
        inputs.mttr = self.value(row, "mttr", doubts)?;
        inputs.beta_d = self.value(row, "beta-d", doubts)?;
        inputs.beta_r = self.value(row, "beta-r", doubts)?;
        inputs.coverage = self.value(row, "coverage", doubts)?;
        inputs.mission = self.value(row, "mission", doubts)?;
        inputs.partial_interval = self.value(row, "partial-interval", doubts)?;
        inputs.partial_coverage = self.value(row, "partial-coverage", doubts)?;
        inputs.staggered = self.switch(row, "staggered")?;
        inputs.follow_up = self.switch(row, "follow-up")?;
        Ok((function.clone(), inputs))
    }

    fn cell<'r>(&self, row: &'r Row, label: &str) -> Option<&'r Cell> {
        self.position(label).map(|column| row.cell(column)).filter(|cell| !cell.is_blank())
    }

    fn value<T: FromStr<Err = Error>>(
        &self,
        row: &Row,
        input: &'static str,
        doubts: &mut Vec<String>,
    ) -> Result<Option<T>> {
        let value = self.cell(row, input).map(|cell| units::cell::read(self.sheet, cell, doubts));
        value.transpose().map_err(|error| Error::about(input, error.message))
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

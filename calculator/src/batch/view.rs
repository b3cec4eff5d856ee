//! A row's cells by their inputs, with the user's defaults.

use prooftab_sheets::{Cell, Place, Row, Spot};

use crate::columns::{Column, Columns};
use crate::diagnostic::{Diagnostic, Kind};
use crate::input::{Input, Scope};
use crate::names::{Name, parent};
use crate::units::{Context, Target, Typed};
use crate::{Error, Result, lex};

/// The columns that describe one device of a row: all of a table's, or one subsystem's and those
/// that hold for all.
pub struct View<'a> {
    pub columns: &'a Columns<'a>,
    /// The subsystem, where several stand side by side.
    pub part: Option<usize>,
    pub inputs: Vec<&'a Column>,
    /// The first column of each input.
    firsts: Vec<Option<&'a Column>>,
    /// Those that apply here.
    defaults: Vec<(Input, &'a str)>,
}

/// Where a device or a requirement was given.
#[derive(Clone, Copy)]
pub enum Origin<'a> {
    Row(&'a View<'a>, &'a Row),
    Elsewhere(&'a Place),
}

/// One row while it is read.
pub struct Line<'a> {
    pub view: &'a View<'a>,
    pub row: &'a Row,
    pub warnings: Vec<Diagnostic>,
    pub assumptions: Vec<String>,
}

impl<'a> View<'a> {
    pub fn new(
        columns: &'a Columns<'a>,
        part: Option<usize>,
        defaults: &[(Input, &'a str)],
    ) -> Self {
        let inputs = Vec::from_iter(
            columns
                .inputs
                .iter()
                .filter(|column| column.part.is_none() || column.part == part),
        );
        let firsts = Input::ALL
            .iter()
            .map(|input| inputs.iter().copied().find(|column| column.input == *input))
            .collect();
        let applies = |input: Input| {
            input.default_fills_blanks() || !inputs.iter().any(|it| input.is_given_by(it.input))
        };
        let defaults = defaults
            .iter()
            .copied()
            .filter(|(input, _)| applies(*input))
            .collect();
        Self {
            columns,
            part,
            inputs,
            firsts,
            defaults,
        }
    }

    pub fn column(&self, input: Input) -> Option<&'a Column> {
        self.firsts[input as usize]
    }

    pub fn default(&self, input: Input) -> Option<&'a str> {
        self.defaults
            .iter()
            .find(|(other, _)| *other == input)
            .map(|(_, value)| *value)
    }

    pub fn default_target(&self) -> Option<&'a str> {
        self.defaults
            .iter()
            .find(|(input, _)| input.is_target())
            .map(|(_, value)| *value)
    }

    /// The cell of `input`, unless it is blank.
    pub fn cell<'r>(&self, row: &'r Row, input: Input) -> Option<&'r Cell> {
        self.column(input)?.filled(row)
    }

    /// The columns of this `scope` that `row` fills.
    pub fn filled(&self, row: &Row, scope: Scope) -> impl Iterator<Item = &'a Column> {
        self.inputs
            .iter()
            .copied()
            .filter(move |column| column.input.scope() == scope && column.filled(row).is_some())
    }

    /// The cell that names the function of `row`, or numbers its device.
    pub fn function_cell<'r>(&self, row: &'r Row) -> Option<&'r Cell> {
        self.cell(row, Input::Function)
            .or_else(|| self.cell(row, Input::Item))
    }

    /// The function that `row` itself names.
    pub fn function(&self, row: &Row) -> Option<Result<Name>> {
        let about = |input: Input| move |error: Error| Error::about(input, error.message);
        if let Some(cell) = self.cell(row, Input::Function) {
            return Some(Name::in_cell(cell).map_err(about(Input::Function)));
        }
        let item = self.cell(row, Input::Item)?.text();
        let refusal = || {
            Error::new(format!(
                "`{item}` is no outline number: write, say, 1.2.3, as text"
            ))
        };
        Some(
            parent(item)
                .ok_or_else(refusal)
                .and_then(Name::new)
                .map_err(about(Input::Item)),
        )
    }

    /// The name of its subsystem, where several stand side by side.
    pub fn part_name(&self) -> Option<&'a str> {
        self.part
            .map(|part| &*self.columns.table.header.parts[part])
    }

    /// Where on `line` the input stands that `error` is about.
    pub fn place(&self, line: usize, error: &Error) -> Place {
        let place = self.columns.grid().line(line);
        let Some(input) = error.input.and_then(Input::named) else {
            return place;
        };
        let in_another_form = || {
            self.inputs
                .iter()
                .copied()
                .find(|column| input.is_given_by(column.input))
        };
        place.at(
            match (
                self.column(input).or_else(in_another_form),
                self.default(input),
            ) {
                (Some(column), _) => Spot::Input(column.index, input.name()),
                (None, Some(_)) => Spot::Default(input.name()),
                (None, None) => Spot::Absent(input.name()),
            },
        )
    }
}

impl Origin<'_> {
    pub fn line(self) -> usize {
        match self {
            Self::Row(_, row) => row.line,
            Self::Elsewhere(place) => place.line.unwrap_or_default(),
        }
    }

    pub fn place(self) -> Place {
        match self {
            Self::Row(view, row) => view.columns.grid().line(row.line),
            Self::Elsewhere(place) => place.clone(),
        }
    }

    /// `error`, at the input that it is about. If that has no column, a default may give it.
    pub fn problem(self, error: Error) -> Diagnostic {
        let Self::Row(view, row) = self else {
            return Diagnostic::error(self.place(), Kind::Value(Error::new(error)));
        };
        let place = view.place(row.line, &error);
        let kind = match (place.spot, error.input.and_then(Input::named)) {
            (Some(Spot::Absent(_)), Some(input)) if input.default_fills_blanks() => {
                Kind::NoColumn { error, input }
            }
            _ => Kind::Value(error),
        };
        Diagnostic::error(place, kind)
    }
}

impl<'a> Line<'a> {
    pub fn new(view: &'a View<'a>, row: &'a Row) -> Self {
        Self {
            view,
            row,
            warnings: Vec::new(),
            assumptions: Vec::new(),
        }
    }

    pub fn warn(&mut self, kind: Kind) {
        self.warnings.push(Diagnostic::warning(
            self.view.columns.grid().line(self.row.line),
            kind,
        ));
    }

    /// The cell of `input`, unless it is blank.
    pub fn cell(&self, input: Input) -> Option<&'a Cell> {
        self.view.cell(self.row, input)
    }

    fn default(&mut self, input: Input) -> Option<&'a str> {
        let value = self.view.default(input)?;
        self.assumptions
            .push(format!("{input} = {value}, from --default"));
        Some(value)
    }

    pub fn text(&mut self, input: Input) -> Option<&'a str> {
        self.cell(input)
            .map(Cell::text)
            .or_else(|| self.default(input))
    }

    pub fn value<T: Typed>(&mut self, input: Input) -> Result<Option<T>> {
        self.value_in(self.view.column(input), input)
    }

    /// The same for one of several columns of `input`.
    fn value_in<T: Typed>(&mut self, column: Option<&Column>, input: Input) -> Result<Option<T>> {
        let value = match column.filter(|column| column.filled(self.row).is_some()) {
            Some(column) => Some(
                self.view
                    .columns
                    .value(self.row, column, &mut self.warnings),
            ),
            None => self
                .default(input)
                .map(|text| T::read(text, Context::of(input, None))),
        };
        value
            .transpose()
            .map_err(|error| Error::about(input, error.message))
    }

    pub fn answer(&mut self, input: Input) -> Result<Option<bool>> {
        self.text(input).map(|text| answer(text, input)).transpose()
    }

    /// Those of every column of targets, or else the defaults.
    pub fn targets(&mut self) -> Result<Vec<Target>> {
        let view = self.view;
        let written = view
            .inputs
            .iter()
            .filter(|it| it.input.is_target())
            .map(|column| (Some(*column), column.input));
        let defaults = view
            .defaults
            .iter()
            .filter(|(input, _)| input.is_target())
            .map(|(input, _)| (None, *input));
        written
            .chain(defaults)
            .filter_map(|(column, input)| self.value_in(column, input).transpose())
            .collect()
    }
}

pub fn answer(text: &str, input: Input) -> Result<bool> {
    lex::answer(text).ok_or_else(|| {
        Error::about(
            input,
            format!("`{text}` is neither yes nor no: write one of those"),
        )
    })
}

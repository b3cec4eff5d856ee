//! A row's values by their inputs, with the user's defaults.

use prooftab_sheets::{Cell, Row};

use crate::base::Spot;
use crate::field::{Input, Value};
use crate::list::columns::Column;
use crate::list::kind::{Finding, Kind};
use crate::list::view::View;
use crate::units::{Context, Target, Typed};
use crate::{Error, Result};

/// One row while it is read, and what reading it has turned up.
pub struct Line<'a> {
    pub view: &'a View,
    pub row: &'a Row,
    pub warnings: Vec<Finding>,
    pub assumptions: Vec<String>,
    pub counting: Option<Counting>,
    /// Which `--certificate` gave its figure.
    pub certificate: Option<usize>,
    /// Its channel, from 1, where each row is one.
    pub channel: Option<usize>,
}

/// How a row counts the devices of several channels.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Counting {
    /// Whether it gives 1 for one in each, and not the sum over its channels.
    pub is_by_channel: bool,
    /// Whether its column is a `#` one, which is never refused.
    pub is_lenient: bool,
}

impl<'a> Line<'a> {
    pub fn new(view: &'a View, row: &'a Row) -> Self {
        Self {
            view,
            row,
            warnings: Vec::new(),
            assumptions: Vec::new(),
            counting: None,
            certificate: None,
            channel: None,
        }
    }

    pub fn warn(&mut self, kind: impl Into<Kind>) {
        let place = self.view.line(self.row);
        self.warnings.push(Finding::warning(place, kind.into()));
    }

    /// The cell of `input`, unless it is blank.
    pub fn cell(&self, input: Input) -> Option<&'a Cell> {
        self.view.cell(self.row, input)
    }

    /// The value of `input`, of the kind that the field table gives it.
    pub fn field(&mut self, input: Input) -> Result<Option<Value>> {
        self.read(self.view.column(input), input, |text, context| {
            input.read(text, context)
        })
    }

    /// The same, where the caller knows that kind.
    pub fn value<T: Typed>(&mut self, input: Input) -> Result<Option<T>> {
        self.read(self.view.column(input), input, T::read)
    }

    /// Those of every column of targets, or else the defaults.
    pub fn targets(&mut self) -> Result<Vec<Target>> {
        let view = self.view;
        let written = view
            .inputs
            .iter()
            .map(|column| (Some(column), column.input));
        let defaults = view.defaults.iter().map(|(input, _)| (None, *input));
        let sources = written
            .chain(defaults)
            .filter(|(_, input)| input.is_target());
        let read = |(column, input)| self.read(column, input, Target::read).transpose();
        sources.filter_map(read).collect()
    }

    /// What `read` makes of the cell in `column`, or else of the default.
    fn read<T>(
        &mut self,
        column: Option<&Column>,
        input: Input,
        read: impl Fn(&str, Context) -> Result<T>,
    ) -> Result<Option<T>> {
        let Self { view, row, .. } = *self;
        let value = match column.and_then(|column| Some((column, column.filled(row)?))) {
            Some((column, _)) if input.holds().is_quantity() => {
                let place = || view.line(row).at(Spot::Column(column.index));
                let doubt = |kind| self.warnings.push(Finding::warning(place(), kind));
                column.value(row, view.marks, read, doubt)
            }
            Some((_, cell)) => read(cell.shown_text(), input.context(None)),
            None => {
                let Some(text) = view.default(input) else {
                    return Ok(None);
                };
                self.assumptions
                    .push(format!("{input} = {text}, from --default"));
                read(text, input.context(None))
            }
        };
        value
            .map(Some)
            .map_err(|error| Error::about(input, error.message))
    }
}

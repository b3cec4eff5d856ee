//! A row of units, above a header or straight below it.

use itertools::Itertools;
use prooftab_sheets::Row;

use super::{Column, Columns};
use crate::diagnostic::{Diagnostics, Kind};
use crate::input::Holds;
use crate::lex::Unit;
use crate::vocabulary::{ColumnUnit, header_key};

impl Columns<'_> {
    /// Gives the columns the units in such rows, and takes those out of the table. Tells whether
    /// there were any.
    pub(super) fn take_rows_of_units(&mut self, diagnostics: &mut Diagnostics) -> bool {
        let header = &self.table.header;
        let (mut found, title): (Vec<&Row>, _) = self
            .table
            .title
            .iter()
            .partition(|row| header.has_units_in(row));
        self.table.title = title;
        if let Some(&below) = self
            .table
            .rows
            .first()
            .filter(|row| header.has_units_in(row))
        {
            self.table.rows.retain(|row| row.cells != below.cells);
            found.push(below);
        }
        for row in &found {
            self.take_units(row, diagnostics);
            self.check_reach(row, diagnostics);
        }
        self.table
            .title
            .iter()
            .for_each(|row| self.check_title(row, diagnostics));
        !found.is_empty()
    }

    fn take_units(&mut self, row: &Row, diagnostics: &mut Diagnostics) {
        let grid = self.grid();
        for Column {
            index, input, unit, ..
        } in self
            .inputs
            .iter_mut()
            .filter(|it| it.input.holds().is_quantity())
        {
            let cell = row.covering(*index);
            let text = cell.text().to_owned();
            if header_key(&text).is_empty() || cell.is_continued() {
                continue;
            }
            let place = grid.cell(row.line, *index);
            match (ColumnUnit::read(&text, *input), &unit) {
                (None, _) => diagnostics.error(
                    place,
                    Kind::UnknownUnit {
                        unit: text,
                        input: *input,
                    },
                ),
                (Some(own), Some(other)) if own.unit != other.unit => {
                    diagnostics.error(
                        place,
                        Kind::TwoUnits {
                            input: *input,
                            unit: text,
                            other: other.shown.clone(),
                        },
                    );
                }
                (own, _) => *unit = own,
            }
        }
    }

    /// A unit that was merged across columns is left in only the first when it is saved as text.
    fn check_reach(&self, row: &Row, diagnostics: &mut Diagnostics) {
        for (left, column) in self.inputs.iter().tuple_windows() {
            let Some(unit) = left
                .unit
                .as_ref()
                .filter(|_| !row.cell(left.index).is_blank())
            else {
                continue;
            };
            let are_times = [left, column]
                .iter()
                .all(|it| it.input.holds() == Holds::Time);
            let is_open = column.unit.is_none() && column.index == left.index + 1;
            let is_bare = |row: &&Row| {
                row.cell(column.index)
                    .text()
                    .ends_with(|c: char| c.is_ascii_digit())
            };
            if are_times
                && is_open
                && unit.unit != Unit::HOUR
                && self.table.rows.iter().any(is_bare)
            {
                let kind = Kind::UnitStopsShort {
                    input: column.input,
                    unit: unit.shown.clone(),
                };
                diagnostics.warning(self.grid().cell(row.line, column.index), kind);
            }
        }
    }

    /// A title that stands over a column with no unit, such as `Intervals in days`, may be meant as
    /// its unit.
    fn check_title(&self, row: &Row, diagnostics: &mut Diagnostics) {
        const LONGEST_UNIT: usize = 4;
        if crate::tables::is_form(row, self.subject) {
            return;
        }
        let may_be_its_unit = |column: &&Column| {
            let text = row.cell(column.index).text();
            let is_a_short_word =
                row.cell(0).is_blank() && (1..=LONGEST_UNIT).contains(&text.chars().count());
            is_a_short_word || ColumnUnit::anywhere(text, column.input).is_some()
        };
        let mut bare = self
            .inputs
            .iter()
            .filter(|column| column.unit.is_none() && column.input.holds().is_quantity());
        if let Some(column) = bare.find(may_be_its_unit) {
            let text = row.cell(column.index).text().to_owned();
            diagnostics.warning(
                self.grid().cell(row.line, column.index),
                Kind::UnitInTitle(text),
            );
        }
    }
}

//! A row of units, above a header or straight below it.

use itertools::Itertools;
use prooftab_sheets::Row;

use super::{Column, Columns};
use crate::field::Holds;
use crate::list::kind::{Findings, Kind};
use crate::list::vocabulary::ColumnUnit;
use crate::spelling::Unit;
use crate::spelling::header_key;

impl Columns<'_> {
    /// Gives the columns the units in such rows, and takes those out of the table. Tells whether
    /// there were any.
    pub(super) fn take_rows_of_units(&mut self, findings: &mut Findings) -> bool {
        let header = &self.table.header;
        let (mut found, title): (Vec<&Row>, _) = self
            .table
            .title
            .iter()
            .partition(|row| header.has_units_in(row));
        self.table.title = title;
        self.rows_of_units = found.len();
        if let Some(&below) = self
            .table
            .rows
            .first()
            .filter(|row| header.has_units_in(row))
        {
            let before = self.table.rows.len();
            self.table.rows.retain(|row| row.cells != below.cells);
            self.rows_of_units += before - self.table.rows.len();
            found.push(below);
        }
        for row in &found {
            self.take_units(row, findings);
            self.check_reach(row, findings);
        }
        self.table
            .title
            .iter()
            .for_each(|row| self.check_unit_in_title(row, findings));
        !found.is_empty()
    }

    fn take_units(&mut self, row: &Row, findings: &mut Findings) {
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
                (None, _) => findings.error(
                    place,
                    Kind::UnknownUnit {
                        unit: text,
                        input: *input,
                    },
                ),
                (Some(own), Some(other)) if own.unit != other.unit => {
                    findings.error(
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
    fn check_reach(&self, row: &Row, findings: &mut Findings) {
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
                findings.warning(self.grid().cell(row.line, column.index), kind);
            }
        }
    }
}

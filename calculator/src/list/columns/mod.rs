//! A table's columns as inputs with units.
//!
//! - `units` takes in rows of units;
//! - `traits` tells whether a `Leg` or a `Type` is an input;
//! - `evidence` asks the cells of unknown columns what they are;
//! - `values` reads one cell.

mod evidence;
mod traits;
mod units;
mod values;

use std::sync::Arc;

use itertools::Itertools;
use prooftab_sheets::{
    Cell, Grid, Holds as Expected, Marks, Place, Region, Row, Severity, letters,
};

pub use self::values::name_in;
use crate::field::{Input, Scope};
use crate::list::kind::{Finding, Findings, Kind};
use crate::list::map::Words;
use crate::list::reading::Reading;
use crate::list::tables::{GridTable, Heading, is_form};
use crate::list::vocabulary::{ColumnUnit, HeaderUnit, Meaning, Passed, Subject};
use crate::spelling;

/// A column that is read.
#[derive(Clone)]
pub struct Column {
    pub index: usize,
    pub input: Input,
    /// Which subsystem it belongs to, where they are side by side. With none, it holds for all.
    pub part: Option<usize>,
    unit: Option<ColumnUnit>,
    /// The plant's own words for its values.
    words: Option<Arc<Words>>,
    /// Whether its header starts with `#`, and no flag gave it its input.
    pub is_marked_with_a_hash: bool,
}

pub struct Columns<'a> {
    /// Without its rows of units.
    pub table: GridTable<'a>,
    pub inputs: Vec<Column>,
    pub subject: Subject,
    pub marks: Marks,
    /// How many rows of units it had.
    pub rows_of_units: usize,
    /// The columns that have a fault, as their header has.
    pub faulty: Vec<usize>,
}

impl<'a> Columns<'a> {
    /// The columns of `table`. A repeated header keeps the units of the table `before` it, unless
    /// it has its own.
    pub fn new(
        table: GridTable<'a>,
        before: Option<&Self>,
        subject: Subject,
        findings: &mut Findings,
    ) -> Self {
        let mut columns = Self {
            table,
            inputs: Vec::new(),
            subject,
            marks: Marks::default(),
            rows_of_units: 0,
            faulty: Vec::new(),
        };
        columns.settle_traits();
        for heading in columns.table.header.headings.clone() {
            if let Err(kind) = columns.add(&heading) {
                // Several columns may be repeated because of one obstacle.
                let (index, kind) = match (&columns.table.header.obstacle, kind) {
                    (Some(obstacle), Kind::Twice { .. }) => (obstacle.index, obstacle.kind.clone()),
                    (_, kind) => (heading.index, kind),
                };
                findings.error(columns.header_place(index), kind);
                columns.faulty.push(heading.index);
            }
        }
        let has_rows_of_units = columns.take_rows_of_units(findings);
        if let Some(before) = before.filter(|before| !has_rows_of_units && columns.repeats(before))
        {
            for column in &mut columns.inputs {
                let same = before
                    .inputs
                    .iter()
                    .find(|other| other.index == column.index);
                column.unit = same.map_or(column.unit.take(), |same| same.unit.clone());
            }
        }
        if subject == Subject::List {
            columns.weigh_evidence();
        }
        columns
    }

    /// Whether a map leaves `row` out by one of its own cells.
    pub fn is_skipped(&self, row: &Row) -> bool {
        let mut skips = self.table.header.skips.iter();
        skips.any(|(index, skip)| skip.matches(row.cell(*index)))
    }

    fn add(&mut self, heading: &Heading) -> Result<(), Kind> {
        let Meaning::Input(input, unit) = heading.meaning.clone() else {
            return Ok(());
        };
        let is_the_same = |other: Input| {
            other == input
                || [other, input]
                    .iter()
                    .all(|it| Input::FUNCTION_NAMES.contains(it))
        };
        let earlier = self
            .inputs
            .iter()
            .find(|other| is_the_same(other.input) && other.part == heading.part);
        // A map may name a function by several columns.
        let joins = |earlier: &Column| {
            heading.entry.is_some() && [input, earlier.input] == [Input::Function; 2]
        };
        if let Some(earlier) = earlier.filter(|earlier| !input.may_repeat() && !joins(earlier)) {
            return Err(Kind::Twice {
                input,
                first: self.header(earlier.index),
                second: self.header(heading.index),
            });
        }
        let unit = match unit {
            HeaderUnit::None => None,
            HeaderUnit::Known(unit) => Some(unit),
            HeaderUnit::Contradicted { told, shown } => {
                return Err(Kind::TwoUnits {
                    input,
                    unit: told,
                    other: shown,
                });
            }
            HeaderUnit::Unknown(unit) => {
                return Err(Kind::UnknownHeaderUnit {
                    header: heading.text.clone(),
                    unit,
                    input,
                });
            }
        };
        self.inputs.push(Column {
            index: heading.index,
            input,
            part: heading.part,
            unit,
            words: heading.words.clone(),
            is_marked_with_a_hash: heading.is_marked_with_a_hash(),
        });
        Ok(())
    }

    fn repeats(&self, before: &Self) -> bool {
        let cells = |columns: &Self| columns.table.header.rows.iter().map(|row| &row.cells);
        std::ptr::eq(self.grid(), before.grid()) && cells(self).eq(cells(before))
    }

    pub fn grid(&self) -> &'a Grid {
        self.table.grid
    }

    /// The first column of `input`.
    pub fn of(&self, input: Input) -> Option<&Column> {
        self.inputs.iter().find(|column| column.input == input)
    }

    pub fn headings(&self) -> impl Iterator<Item = &Heading> + Clone {
        self.table.header.headings.iter()
    }

    /// Whether a column gives `input`, perhaps in another form.
    pub fn gives(&self, input: Input) -> bool {
        self.table.header.gives(input)
    }

    pub fn heading(&self, index: usize) -> Option<&Heading> {
        self.headings().find(|heading| heading.index == index)
    }

    /// The columns that have this `meaning`.
    pub fn with_meaning<'s>(&'s self, meaning: &'s Meaning) -> impl Iterator<Item = &'s Heading> {
        self.headings()
            .filter(move |heading| heading.meaning == *meaning)
    }

    /// The filled cells of the column `index`, but for those of skipped rows.
    pub fn cells(&self, index: usize) -> impl Iterator<Item = (&Row, &Cell)> + Clone {
        self.table
            .rows
            .iter()
            .map(move |row| (*row, row.cell(index)))
            .filter(|(row, cell)| !spelling::is_blank(cell.text()) && !self.is_skipped(row))
    }

    /// The header of the column `index`, or else its letters.
    pub fn header(&self, index: usize) -> String {
        let text = self
            .heading(index)
            .map(|heading| heading.text.clone())
            .filter(|text| !text.is_empty());
        text.unwrap_or_else(|| format!("column {}", letters(index)))
    }

    pub fn header_place(&self, index: usize) -> Place {
        self.grid().cell(self.table.header.last_row().line, index)
    }

    /// Checks its rows and its title for data that may be lost. A row that `holds_data` is some
    /// wherever it is.
    pub fn check_rows(&self, holds_data: &dyn Fn(&[&str]) -> bool, findings: &mut Findings) {
        let width = self.table.header.width();
        let expected = (0..width).map(|index| self.expected(index)).collect_vec();
        let header = self
            .table
            .header
            .rows
            .iter()
            .max_by_key(|row| row.cells.len());
        let header = header.unwrap_or(self.table.header.last_row());
        let region = Region {
            grid: self.grid(),
            header,
            columns: &expected,
            rows: &self.table.rows,
        };
        let title = self
            .table
            .title
            .iter()
            .copied()
            .filter(|row| !is_form(row, self.subject))
            .collect_vec();
        findings.extend(region.check_title(&title, holds_data));
        findings.extend(region.check_rows());
    }

    fn expected(&self, index: usize) -> Expected {
        match self.heading(index).map(|heading| &heading.meaning) {
            Some(Meaning::Input(input, _)) if input.holds().is_quantity() => Expected::Numbers,
            Some(Meaning::Passed(Passed::Specification)) => Expected::Numbers,
            Some(Meaning::Input(input, _))
                if input.is_a_common_word() && input.scope() != Scope::Subsystem =>
            {
                Expected::Anything
            }
            Some(Meaning::Passed(
                Passed::Record | Passed::Serial | Passed::Warnings | Passed::Ignored,
            )) => Expected::Anything,
            _ => Expected::Words,
        }
    }

    /// Tells all the tables of one grid the decimal marks that their numbers show.
    pub fn share_marks(tables: &mut [Self]) {
        let Some(first) = tables.first() else { return };
        let numbers = tables.iter().flat_map(|columns| {
            let numeric = columns
                .inputs
                .iter()
                .filter(|column| column.input.holds().is_quantity());
            columns
                .table
                .rows
                .iter()
                .flat_map(move |row| numeric.clone().map(|column| row.cell(column.index)))
        });
        let stated = first.table.header.marks;
        let marks = stated.unwrap_or_else(|| first.grid().marks(numbers, false).with_thousands());
        tables.iter_mut().for_each(|columns| columns.marks = marks);
    }

    /// A warning each, if a cell of `row` that is read is struck through, or is a result that may
    /// be stale.
    pub fn doubts_about(&self, row: &Row) -> impl Iterator<Item = Finding> {
        let any = |is_so: fn(&prooftab_sheets::Cell) -> bool| {
            self.inputs.iter().any(|it| is_so(row.cell(it.index)))
        };
        let struck = any(prooftab_sheets::Cell::is_struck).then_some(prooftab_sheets::Kind::Struck);
        let stale = any(prooftab_sheets::Cell::is_stale).then_some(prooftab_sheets::Kind::Stale);
        struck
            .into_iter()
            .chain(stale)
            .map(|kind| Finding::warning(self.grid().line(row.line), kind.into()))
    }

    /// How each column was read, from the left.
    pub fn readings(&self) -> Vec<Reading> {
        let reading = |heading: &Heading| {
            let column = self
                .inputs
                .iter()
                .find(|column| column.index == heading.index);
            let unit = column.map(|it| {
                it.unit
                    .as_ref()
                    .map_or(it.input.holds().bare_unit(), |unit| &unit.shown)
            });
            Reading {
                header: self.header(heading.index),
                input: column.map(|column| column.input),
                unit: unit.unwrap_or_default().to_owned(),
                subsystem: heading
                    .part
                    .map(|part| self.table.header.parts[part].clone()),
            }
        };
        self.headings().map(reading).collect()
    }
}

/// The `readings` of one table, as notes of a line each.
pub fn notes(readings: &[Reading]) -> Vec<Finding> {
    const IN_A_LINE: usize = 6;
    let (read, passed): (Vec<_>, Vec<_>) = readings
        .iter()
        .cloned()
        .partition(|reading| reading.input.is_some());
    let passed = (!passed.is_empty())
        .then(|| Kind::PassedOver(passed.into_iter().map(|it| it.header).collect()));
    let kinds = read
        .chunks(IN_A_LINE)
        .map(|some| Kind::Read(some.to_vec()))
        .chain(passed);
    kinds
        .map(|kind| Finding::new(Severity::Note, Place::default(), kind))
        .collect()
}

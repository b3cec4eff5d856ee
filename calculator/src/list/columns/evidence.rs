//! What the cells say of columns that no usual header, flag or map has made an input.

use itertools::Itertools;
use prooftab_sheets::{Cell, Row};

use super::{Column, Columns};
use crate::field::{Input, Value};
use crate::function::stage::Stage;
use crate::list::tables::{Basis, Heading, statements};
use crate::list::vocabulary::{Meaning, Passed, Subject, is_a_specification};
use crate::spelling::{self, header_key};

/// The keys of headers that may number the rows.
const NUMBERINGS: [&str; 10] = [
    "", "index", "unnamed0", "nr", "row", "line", "seq", "s/n", "id", "序号",
];

impl Columns<'_> {
    /// Takes back each inferred input that its cells do not bear out, and ignores each unknown
    /// column that no result depends on.
    pub(super) fn weigh_evidence(&mut self) {
        for column in self.inputs.clone() {
            let is_inferred = self
                .heading(column.index)
                .is_some_and(|it| it.basis == Basis::Evidence);
            if is_inferred && (!self.is_borne_out(&column) || self.title_gives(column.input)) {
                self.inputs.retain(|other| other.index != column.index);
                self.set(column.index, Meaning::Unknown);
            }
        }
        let header = &self.table.header;
        if !header.is_mapped && self.heading(0).is_none() && self.rises(0) {
            self.table
                .header
                .headings
                .insert(0, Heading::new(0, "", None));
        }
        let unknown = self.with_meaning(&Meaning::Unknown);
        let passed = unknown.filter_map(|it| Some((it.index, self.reason_to_pass(it)?)));
        for (index, passed) in passed.collect_vec() {
            self.set(index, Meaning::Passed(passed));
        }
    }

    fn set(&mut self, index: usize, meaning: Meaning) {
        let mut headings = self.table.header.headings.iter_mut();
        if let Some(heading) = headings.find(|heading| heading.index == index) {
            heading.meaning = meaning;
        }
    }

    pub fn title_gives(&self, input: Input) -> bool {
        let mut stated = self
            .table
            .title
            .iter()
            .flat_map(|row| statements(row, Subject::List));
        stated.any(|statement| input.is_given_by(statement.input))
    }

    /// The filled cells of the column `index` in the rows that have figures.
    pub fn of_devices(&self, index: usize) -> impl Iterator<Item = (&Row, &Cell)> + Clone {
        self.cells(index)
            .filter(|(row, _)| self.table.header.has_figures(row))
    }

    /// Whether each cell fits the input. An interval must have a unit.
    fn is_borne_out(&self, column: &Column) -> bool {
        let fits = |(_, cell): (&Row, &Cell)| {
            let text = format!(
                "{} {}",
                cell.text().replace(',', "."),
                cell.shown_unit().unwrap_or_default()
            );
            match column.input.value_of(text.trim_end(), column.unit_of(cell)) {
                Some(Value::Time(time)) => !time.is_bare || column.input != Input::Interval,
                // A certificate may have a vendor's voting.
                None => column.input == Input::Voting && spelling::is_voting(cell.text()),
                Some(_) => true,
            }
        };
        self.of_devices(column.index).all(fits)
    }

    fn reason_to_pass(&self, heading: &Heading) -> Option<Passed> {
        let key = header_key(&heading.text);
        let is_a_remark = heading.is_mapped_as_a_remark();
        if key == "warnings" && self.headings().any(|it| it.text == "# line") {
            Some(Passed::Warnings)
        } else if is_a_specification(&heading.text) {
            Some(Passed::Specification)
        } else if key == "rrf" && self.is_one_over_the_pfd(heading.index) {
            Some(Passed::Record)
        } else if (is_a_remark || NUMBERINGS.contains(&key.as_str())) && self.rises(heading.index) {
            Some(Passed::Serial)
        } else {
            None
        }
    }

    /// Whether the column `index` holds whole numbers, each above the one before.
    fn rises(&self, index: usize) -> bool {
        let numbers = self
            .of_devices(index)
            .map(|(_, cell)| cell.text().parse::<u64>().ok());
        let numbers: Option<Vec<u64>> = numbers.collect();
        numbers.is_some_and(|it| !it.is_empty() && it.is_sorted_by(|a, b| a < b))
    }

    fn is_one_over_the_pfd(&self, index: usize) -> bool {
        const CLOSE: f64 = 0.01;
        let number = |cell: &Cell, comma: &str| {
            Some(spelling::quantity(&cell.text().replace(',', comma))?.value)
        };
        let pfds = self
            .inputs
            .iter()
            .filter(|it| matches!(it.input, Input::Pfd | Input::TotalPfd));
        let is_so = |(row, cell): (&Row, &Cell)| {
            let pfds = pfds
                .clone()
                .filter_map(|column| number(column.cell(row), "."));
            let reductions = [".", ""]
                .into_iter()
                .filter_map(|comma| number(cell, comma));
            pfds.cartesian_product(reductions)
                .any(|(pfd, reduction)| (pfd * reduction - 1.0).abs() <= CLOSE)
        };
        self.cells(index).next().is_some() && self.cells(index).all(is_so)
    }

    /// In a table with no subsystems, the unread column that says of each device which stage it is.
    pub fn stage_column(&self) -> Option<usize> {
        let header = &self.table.header;
        let tells_stages = |index: &usize| {
            let mut texts = self
                .of_devices(*index)
                .map(|(_, cell)| cell.text())
                .unique()
                .peekable();
            texts.peek().is_some() && texts.all(|text| Stage::named(text).is_some())
        };
        let has_subsystems = header.gives(Input::Subsystem) || !header.parts.is_empty();
        let unknown = self
            .with_meaning(&Meaning::Unknown)
            .filter(|_| !has_subsystems);
        unknown.map(|heading| heading.index).find(tells_stages)
    }
}

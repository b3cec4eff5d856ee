//! The columns that are not read. None that may hold an input is passed over quietly.

use std::collections::BTreeMap;

use prooftab_sheets::{Cell, Row, letters};

use crate::field::{Input, Scope};
use crate::list::columns::{Column, Columns};
use crate::list::kind::{Finding, Findings, Fix, Kind};
use crate::list::roles::{is_form, lone_text};
use crate::list::tables::{Heading, mentions};
use crate::list::vocabulary::ColumnUnit;
use crate::list::vocabulary::{
    Meaning, Passed, Subject, cell_may_be_input, is_quantity, near_spelling,
};
use crate::spelling::header_key;
use crate::spelling::parent;
use crate::spelling::{self, Unit};

impl Columns<'_> {
    /// Refuses each unknown column that may hold an input, and each that has no header. Warns of a
    /// figure among remarks.
    pub fn check_unread(&self, findings: &mut Findings) {
        let mut unknown = self
            .with_meaning(&Meaning::Unknown)
            .filter_map(|heading| self.unknown(heading))
            .peekable();
        if let Some(obstacle) = self
            .table
            .header
            .obstacle
            .as_ref()
            .filter(|_| unknown.peek().is_some())
        {
            findings.error(self.header_place(obstacle.index), obstacle.kind.clone());
        }
        findings.extend(unknown);
        findings.extend(self.unheaded());
        let remarks = [
            Meaning::Passed(Passed::Remark),
            Meaning::Passed(Passed::Description),
        ];
        let remarks = remarks
            .iter()
            .flat_map(|meaning| self.with_meaning(meaning));
        findings.extend(remarks.filter_map(|heading| self.figure_in_remarks(heading)));
    }

    fn unknown(&self, heading: &Heading) -> Option<Finding> {
        let (row, cell) = self
            .cells(heading.index)
            .find(|(_, cell)| !cell.is_spread() && cell_may_be_input(cell))?;
        let kind = Kind::UnknownColumn {
            header: heading.text.clone(),
            sample: cell.text().to_owned(),
            line: row.line,
            fix: Fix {
                subject: self.subject,
                column: self.in_a_flag(heading),
                hint: self.hint(heading),
            },
        };
        Some(Finding::error(self.header_place(heading.index), kind))
    }

    /// The header, or the column's letters if the header would not survive a shell or name this
    /// column alone.
    fn in_a_flag(&self, heading: &Heading) -> String {
        let key = header_key(&heading.text);
        let namesakes = self
            .table
            .header
            .headings
            .iter()
            .filter(|other| header_key(&other.text) == key);
        let is_plain = !heading.text.contains(['\'', '='])
            && !heading.text.starts_with('-')
            && !key.is_empty();
        if is_plain && namesakes.count() == 1 {
            heading.text.clone()
        } else {
            letters(heading.index)
        }
    }

    /// The input that the header is a near spelling of, if no other column gives it and every cell
    /// fits it.
    fn hint(&self, heading: &Heading) -> Option<Input> {
        let input = near_spelling(&heading.text, self.subject)?;
        let is_free = self.table.header.parts.is_empty() && !self.table.header.gives(input);
        let unit = match Meaning::under(&heading.text, input) {
            Meaning::Input(_, crate::list::vocabulary::HeaderUnit::Unknown(_)) => return None,
            Meaning::Input(_, unit) => unit.known().map(|found| found.unit),
            _ => None,
        };
        let fits = |cell: &Cell| {
            self.marks
                .plain(cell)
                .is_ok_and(|text| input.value_of(&text, unit).is_some())
        };
        (is_free && self.cells(heading.index).all(|(_, cell)| fits(cell))).then_some(input)
    }

    /// An error for each column that has cells and no header. A line of text may stand in any
    /// column.
    fn unheaded(&self) -> Vec<Finding> {
        let width = self.table.header.width();
        let gaps = Vec::from_iter((0..width).filter(|index| self.heading(*index).is_none()));
        let mut firsts = BTreeMap::new();
        for row in &self.table.rows {
            let unheaded = gaps.iter().copied().chain(width..row.cells.len());
            let mut strays = unheaded
                .filter(|index| !row.cell(*index).is_blank() && !row.cell(*index).is_spread())
                .peekable();
            let may_be_text = self.subject == Subject::List && strays.peek().is_some();
            if !(may_be_text && (lone_text(row).is_some() || is_form(row, self.subject))) {
                strays.for_each(|index| _ = firsts.entry(index).or_insert(*row));
            }
        }
        let error = |(index, row): (usize, &Row)| {
            let sample = row.cell(index).text().to_owned();
            // To pass over such a cell would leave its row's other cells in the wrong columns.
            let kind = if index >= width && self.grid().is_parted_by_commas() {
                prooftab_sheets::Kind::Unheaded(sample).into()
            } else {
                let hint = (self.is_an_outline(index) && !self.table.header.gives(Input::Function))
                    .then_some(Input::Item);
                Kind::Unheaded {
                    sample,
                    fix: Fix {
                        subject: self.subject,
                        column: letters(index),
                        hint,
                    },
                }
            };
            Finding::error(self.grid().cell(row.line, index), kind)
        };
        firsts.into_iter().map(error).collect()
    }

    /// Whether the column `index` holds outline numbers, which no decimal could be.
    pub fn is_an_outline(&self, index: usize) -> bool {
        let numbers = self
            .cells(index)
            .filter(|(row, _)| self.table.header.has_figures(row));
        let is_one = |(_, cell): (&Row, &Cell)| parent(cell.text()).and_then(parent).is_some();
        numbers.clone().next().is_some() && numbers.into_iter().all(is_one)
    }

    /// A title that stands over a column with no unit, such as `Intervals in days`, may be meant as
    /// its unit.
    pub fn check_unit_in_title(&self, row: &Row, findings: &mut Findings) {
        const LONGEST_UNIT: usize = 4;
        if is_form(row, self.subject) {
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
            .filter(|column| !column.has_a_unit() && column.input.holds().is_quantity());
        if let Some(column) = bare.find(may_be_its_unit) {
            let text = row.cell(column.index).text().to_owned();
            findings.warning(
                self.grid().cell(row.line, column.index),
                Kind::UnitInTitle(text),
            );
        }
    }

    /// A remark may be an input if it is a quantity with its unit, or gives an input that has no
    /// column. Under a header such as `Coverage note` or `# of tests`, any number may be one.
    fn figure_in_remarks(&self, heading: &Heading) -> Option<Finding> {
        let words = Vec::from_iter(heading.text.split_whitespace().map(header_key));
        let named = self
            .subject
            .named_among(&words)
            .into_iter()
            .map(|(input, _)| input);
        let speaks_of_figures = heading.text.starts_with('#')
            || named
                .into_iter()
                .any(|input| !input.is_a_common_word() && !self.table.header.gives(input));
        let may_be_input = |cell: &Cell| {
            let is_a_figure = if speaks_of_figures {
                is_quantity(cell.text())
            } else {
                is_a_measure(cell.text())
            };
            is_a_figure || self.gives_a_missing_input(cell)
        };
        let has_a_digit = |cell: &Cell| cell.text().contains(char::is_numeric) && !cell.is_spread();
        let (row, cell) = self
            .cells(heading.index)
            .find(|(_, cell)| has_a_digit(cell) && may_be_input(cell))?;
        let kind = Kind::FigureInRemarks {
            header: heading.text.clone(),
            sample: cell.text().to_owned(),
        };
        Some(Finding::warning(
            self.grid().cell(row.line, heading.index),
            kind,
        ))
    }

    fn gives_a_missing_input(&self, cell: &Cell) -> bool {
        let row = Row {
            line: 1,
            cells: vec![cell.clone()],
        };
        let is_missing = |input: Input| {
            input.scope() == Scope::Device
                && !input.makes_a_device()
                && !self.table.header.gives(input)
        };
        mentions(&[&row], self.subject).any(|mention| is_missing(mention.input))
    }
}

/// Whether `text` is a time, a rate or a percentage, with its unit.
fn is_a_measure(text: &str) -> bool {
    let unit = spelling::quantity(&text.replace(',', ".")).and_then(|quantity| quantity.unit);
    matches!(
        unit,
        Some(Unit::Hours(_) | Unit::PerHours(_) | Unit::Percent)
    ) && !spelling::is_clock(text)
}

//! Columns whose headers are everyday words, such as `Leg` and `Type`. Their cells tell whether
//! they are inputs.

use super::Columns;
use crate::field::{Input, Scope};
use crate::list::kind::{Findings, Kind};
use crate::list::tables::{Basis, Heading};
use crate::list::vocabulary::{Meaning, cell_may_be_input};
use crate::spelling::names_a_leg;

impl Columns<'_> {
    /// Makes each such column that holds only other text an unknown one.
    pub(super) fn settle_traits(&mut self) {
        for at in 0..self.table.header.headings.len() {
            if self.is_only_text(&self.table.header.headings[at]) {
                self.table.header.headings[at].meaning = Meaning::Unknown;
            }
        }
    }

    fn is_only_text(&self, heading: &Heading) -> bool {
        let mut cells = self
            .cells(heading.index)
            .map(|(_, cell)| cell)
            .filter(|cell| !cell.is_spread());
        match heading
            .meaning
            .input()
            .filter(|_| matches!(heading.basis, Basis::Header | Basis::Evidence))
        {
            Some(Input::Leg) => !cells.all(|cell| names_a_leg(cell.text())),
            Some(input @ (Input::Type | Input::Sc)) => cells.all(|cell| {
                input.value_of(cell.text(), None).is_none() && !cell_may_be_input(cell)
            }),
            _ => false,
        }
    }

    /// A note for the first cell of each such column that cannot be read, and so stands for
    /// unknown.
    pub fn note_unknown_traits(&self, findings: &mut Findings) {
        for column in self
            .inputs
            .iter()
            .filter(|it| it.input.scope() == Scope::Trait)
        {
            let mut cells = self
                .cells(column.index)
                .filter(|(_, cell)| !cell.is_spread());
            if let Some((row, cell)) = cells.find(|(row, _)| self.comparable(row, column).is_none())
            {
                let kind = Kind::UnknownTrait {
                    text: cell.text().to_owned(),
                    input: column.input,
                };
                findings.note(self.grid().cell(row.line, column.index), kind);
            }
        }
    }
}

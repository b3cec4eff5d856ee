//! Rows with nothing in a column that is read, which may still be meant as devices.

use prooftab_sheets::{Cell, Row};

use crate::field::{Input, Scope};
use crate::list::columns::Columns;
use crate::list::kind::{Finding, Kind};
use crate::list::vocabulary::{Meaning, Passed};

impl Columns<'_> {
    /// Whether `row` has anything in a column that is read, or that has no header.
    pub fn has_content(&self, row: &Row) -> bool {
        row.filled().any(|(index, _)| {
            self.heading(index)
                .is_none_or(|heading| heading.meaning.input().is_some())
        })
    }

    /// A warning about a row with no content, if it `holds_data`, or has text where its devices may
    /// be named.
    pub fn doubt_about_empty(
        &self,
        row: &Row,
        holds_data: &dyn Fn(&[&str]) -> bool,
    ) -> Option<Finding> {
        if holds_data(&row.texts()) {
            return Some(Finding::warning(
                self.grid().line(row.line),
                Kind::OnlyNotes,
            ));
        }
        if self
            .inputs
            .iter()
            .any(|column| column.input.scope() == Scope::Label)
        {
            return None;
        }
        self.lacks_figures(row, |_| true)
    }

    /// The same, if it has text where one of its `neighbours` describes its device.
    pub fn doubt_among(&self, row: &Row, neighbours: [Option<&Row>; 2]) -> Option<Finding> {
        let [above, below] = neighbours;
        let above = above.filter(|above| self.grid().adjoins(above, row));
        // Above a device that names its function, it is more likely a heading.
        let goes_on = |below: &Row| {
            self.of(Input::Function)
                .is_some_and(|it| it.filled(below).is_none())
        };
        let below = below
            .filter(|below| self.grid().adjoins(row, below) && (above.is_some() || goes_on(below)));
        let devices = above
            .into_iter()
            .chain(below)
            .filter(|other| self.table.header.has_figures(other));
        self.lacks_figures(row, |index| {
            devices.clone().any(|device| !device.cell(index).is_blank())
        })
    }

    fn lacks_figures(
        &self,
        row: &Row,
        describes_devices: impl Fn(usize) -> bool,
    ) -> Option<Finding> {
        let may_name = self
            .with_meaning(&Meaning::Unknown)
            .chain(self.with_meaning(&Meaning::Passed(Passed::Description)));
        let has_text = |cell: &Cell| !cell.is_blank() && !cell.is_continued();
        let index = may_name
            .map(|heading| heading.index)
            .find(|index| has_text(row.cell(*index)) && describes_devices(*index))?;
        let text = row.cell(index).text().to_owned();
        Some(Finding::warning(
            self.grid().cell(row.line, index),
            Kind::NoFigures(text),
        ))
    }
}

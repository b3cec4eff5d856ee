//! The tests that tell one role of a row from another.

use prooftab_sheets::{Cell, Row};

use super::header::Header;
use super::heading::Heading;
use crate::field::{Holds, Input, Scope};
use crate::list::vocabulary::{ColumnUnit, Meaning, Subject, is_figure, names_an_input};
use crate::spelling::{self, header_key, is_capital};

/// A voting marks a row of data, wherever it is.
pub fn holds_data(cells: &[&str]) -> bool {
    cells.iter().any(|text| spelling::is_voting(text))
}

pub fn is_total_word(text: &str) -> bool {
    let word = text.trim_end_matches([':', ' ']);
    ["total", "overall", "sum"]
        .iter()
        .any(|it| word.eq_ignore_ascii_case(it))
}

/// The column of the one cell that `row` has, if that is no quantity and no voting.
pub fn lone_text(row: &Row) -> Option<usize> {
    let mut filled = row.filled();
    let (column, cell) = filled.next().filter(|_| filled.next().is_none())?;
    (!is_figure(cell)).then_some(column)
}

/// Whether `row` is part of a form: each of its cells is a label with its value, or a label before
/// its value.
///
/// Without a colon, only a function's own input or a record makes a label. A device may be called
/// `DC`.
pub fn is_form(row: &Row, subject: Subject) -> bool {
    let is_sure_label = |cell: &Cell| match subject.meaning(cell.text()) {
        _ if cell.text().ends_with([':', '=']) => true,
        Meaning::Input(input, _) => input.scope() == Scope::Function,
        Meaning::Passed(_) => !cell.text().starts_with('#'),
        Meaning::Unknown => false,
    };
    let mut cells = row.filled().map(|(_, cell)| cell).peekable();
    while let Some(cell) = cells.next() {
        if is_sure_label(cell) {
            cells.next_if(|value| !is_sure_label(value));
        } else if !cell.text().contains(": ") {
            return false;
        }
    }
    true
}

impl Header<'_> {
    /// Whether `row`, at the end of its table, is in the title of the table under the `next` header.
    pub fn yields_as_title(&self, row: &Row, next: &Self) -> bool {
        let is_text = lone_text(row).is_some_and(|column| !self.names_devices_in(column));
        is_text || is_form(row, Subject::List) || next.has_units_in(row)
    }

    /// Whether `row` has a number or a voting under an input that takes one.
    pub fn has_figures(&self, row: &Row) -> bool {
        self.headings.iter().any(|heading| {
            let takes_figures = heading
                .meaning
                .input()
                .is_some_and(|input| !input.is_a_common_word());
            takes_figures && row.cell(heading.index).starts_like_a_number()
        })
    }

    /// Whether `column` names devices. The first does not count, as headings and footers start
    /// there.
    pub fn names_devices_in(&self, column: usize) -> bool {
        let is_label = |heading: &Heading| {
            heading
                .meaning
                .input()
                .is_some_and(|input| input.scope() == Scope::Label)
        };
        self.headings
            .iter()
            .skip(1)
            .any(|heading| heading.index == column && is_label(heading))
    }

    /// Whether `row` has a unit or a dash under a quantity, and no value and no name.
    pub fn has_units_in(&self, row: &Row) -> bool {
        let inputs = self
            .headings
            .iter()
            .filter_map(|it| Some((it.meaning.input()?, row.cell(it.index))));
        let cells = inputs.filter(|(_, cell)| !cell.is_continued());
        let is_unit =
            |(input, cell): (Input, &Cell)| ColumnUnit::read(cell.text(), input).is_some();
        let fits = |(input, cell): (Input, &Cell)| match input.holds() {
            Holds::Name => matches!(&*header_key(cell.text()), "" | "unit" | "units" | "text"),
            Holds::Voting if self.is_mapped && header_key(cell.text()) == "moon" => true,
            _ if is_unit((input, cell)) => true,
            _ => {
                !cell.starts_like_a_number() && !cell.text().split_whitespace().any(names_an_input)
            }
        };
        let tells = |(input, cell): (Input, &Cell)| {
            cell.text() == "-" || (is_unit((input, cell)) && !is_capital(cell.text()))
        };
        cells.clone().all(fits) && cells.into_iter().any(tells)
    }
}

#[test]
fn a_form_has_only_labels_and_their_values() {
    let is_one = |text| is_form(&super::tests::grid(text).rows[0], Subject::List);
    assert!(is_one("Prepared:,JS,Rev,3") && is_one("Target SIL,2") && is_one("By: JS,Checked: AB"));
    assert!(!is_one("DC,1e-4") && !is_one("SIF-1,Valves,XV-1"));
}

//! What each row of a table is: a device, a row of names for those below it, a heading or a footer.

use prooftab_sheets::Row;
use prooftab_sheets::text::key;

use super::{holds_data, is_form, lone_text};
use crate::field::{Input, Scope};
use crate::list::columns::Columns;
use crate::list::kind::{Finding, Findings, Kind};
use crate::list::options::CertificateFlag;
use crate::list::view::View;
use crate::list::vocabulary::Subject;

/// A row that is read.
#[derive(Clone, Copy)]
pub struct Kept<'a> {
    pub row: &'a Row,
    /// Whether it only gives its function's or its subsystem's name, or a requirement, to the rows
    /// below it.
    pub is_only_names: bool,
}

/// The rows of one table.
pub struct Sorted<'a> {
    pub kept: Vec<Kept<'a>>,
    /// Its headings and footers.
    pub asides: Vec<&'a Row>,
}

enum Shape {
    Empty,
    Device,
    Names,
    Aside,
}

/// Sorts the rows under `view`, which is that of their table's first subsystem.
pub fn sort<'a>(
    columns: &Columns<'a>,
    view: &View,
    certificates: &[CertificateFlag],
    findings: &mut Findings,
) -> Sorted<'a> {
    let mut sorted = Sorted {
        kept: Vec::new(),
        asides: Vec::new(),
    };
    let mut found = Vec::new();
    // From the last, as what a row is depends on the next that is kept.
    for (at, &row) in columns.table.rows.iter().enumerate().rev() {
        let next = sorted.kept.last().map(|kept| kept.row);
        match (Judge {
            columns,
            view,
            certificates,
            row,
            next,
        })
        .shape()
        {
            Shape::Empty => found.extend(columns.doubt_about_empty(row, &holds_data)),
            Shape::Device => sorted.kept.push(Kept {
                row,
                is_only_names: false,
            }),
            Shape::Names => sorted.kept.push(Kept {
                row,
                is_only_names: true,
            }),
            Shape::Aside => {
                let above = at.checked_sub(1).map(|above| columns.table.rows[above]);
                found.push(aside(columns, row, above, next.is_some()));
                sorted.asides.push(row);
            }
        }
    }
    findings.extend(found.into_iter().rev());
    sorted.kept.reverse();
    sorted.asides.reverse();
    sorted
}

/// A heading or a footer gets a note. One that stands straight under a device, and where its name
/// does, may be a device.
fn aside(columns: &Columns, row: &Row, above: Option<&Row>, is_a_heading: bool) -> Finding {
    let (index, cell) = row.filled().next().unwrap_or((0, row.cell(0)));
    let text = cell.text().to_owned();
    let place = columns.grid().line(row.line);
    let is_among_names = columns
        .inputs
        .iter()
        .any(|column| column.index == index && column.input.scope() == Scope::Label);
    let follows_a_device = above.is_some_and(|above| {
        columns.grid().adjoins(above, row) && columns.table.header.has_figures(above)
    });
    if is_among_names && follows_a_device && cell.span() == 0 && !is_form(row, Subject::List) {
        Finding::warning(place, Kind::NoFigures(text))
    } else {
        Finding::note(
            place,
            if is_a_heading {
                Kind::Heading(text)
            } else {
                Kind::Footer(text)
            },
        )
    }
}

struct Judge<'j, 'a> {
    columns: &'j Columns<'a>,
    view: &'j View,
    certificates: &'j [CertificateFlag<'j>],
    row: &'a Row,
    /// The next row that is kept.
    next: Option<&'a Row>,
}

impl Judge<'_, '_> {
    fn shape(&self) -> Shape {
        let columns = self.columns;
        let filled = || {
            columns
                .inputs
                .iter()
                .filter(|it| it.filled(self.row).is_some_and(|cell| !cell.is_spread()))
        };
        let has_figures = filled().any(|column| column.input.scope() == Scope::Device);
        let is_a_row_of_figures = has_figures && self.row.filled().nth(1).is_some();
        if is_a_row_of_figures && (self.next.is_some() || !is_form(self.row, Subject::List)) {
            return Shape::Device;
        }
        let is_merged_from_above =
            !has_figures && filled().all(|column| self.row.cell(column.index).is_continued());
        if !columns.has_content(self.row) || (is_merged_from_above && filled().next().is_some()) {
            return Shape::Empty;
        }
        let is_only_names = filled().next().is_some()
            && filled().all(|it| matches!(it.input.scope(), Scope::Function | Scope::Subsystem));
        if is_only_names && self.view.column(Input::Item).is_none() && self.names_the_next() {
            Shape::Names
        } else if self.is_certified() {
            Shape::Device
        } else if self.is_a_heading() || self.is_a_footer() {
            Shape::Aside
        } else if is_only_names
            && self.view.cell(self.row, Input::Subsystem).is_none()
            && filled().nth(1).is_some()
        {
            Shape::Names
        } else {
            Shape::Device
        }
    }

    /// Whether the row straight below it takes each name that it has written, or repeats its
    /// function.
    fn names_the_next(&self) -> bool {
        let Some(next) = self
            .next
            .filter(|next| self.columns.grid().adjoins(self.row, next))
        else {
            return false;
        };
        let written = |row, input| {
            self.view
                .cell(row, input)
                .filter(|cell| !cell.is_continued())
        };
        let takes_the_function = match [self.row, next].map(|row| written(row, Input::Function)) {
            [Some(own), Some(other)] => key(own.text()) == key(other.text()),
            _ => true,
        };
        let takes_the_subsystem = self.view.cell(self.row, Input::Subsystem).is_none()
            || written(next, Input::Subsystem).is_none();
        takes_the_function && takes_the_subsystem
    }

    fn is_certified(&self) -> bool {
        let names = self
            .columns
            .inputs
            .iter()
            .filter(|it| matches!(it.input.scope(), Scope::Label | Scope::Subsystem));
        let keys = names.map(|column| key(self.row.cell(column.index).text()));
        keys.into_iter().any(|name| {
            self.certificates
                .iter()
                .any(|certified| certified.key == name)
        })
    }

    /// Whether it has one cell of text, which is not where a device's name would be.
    fn is_one_line(&self) -> bool {
        let header = &self.columns.table.header;
        let read = |index: usize| {
            header
                .headings
                .iter()
                .all(|it| it.index != index || it.meaning.input().is_some())
        };
        let cells = self.row.cells.iter().enumerate().map(|(index, cell)| {
            if read(index) {
                cell.clone()
            } else {
                Default::default()
            }
        });
        let row = Row {
            line: self.row.line,
            cells: cells.collect(),
        };
        lone_text(&row)
            .is_some_and(|index| !header.names_devices_in(index) || row.cell(index).span() > 0)
    }

    /// In an outline, the number of a function heads those of its devices.
    fn is_a_heading(&self) -> bool {
        let Some(next) = self.next else { return false };
        if let [Some(own), Some(below)] =
            [self.row, next].map(|row| self.view.cell(row, Input::Item))
            && below
                .text()
                .starts_with(&format!("{}.", own.text().trim_end_matches('.')))
        {
            return self.view.filled(self.row, Scope::Function).count() == 1;
        }
        let has_no_function_column = !self.columns.table.header.gives(Input::Function);
        let names_its_own = self
            .view
            .function_cell(next)
            .is_some_and(|cell| !cell.is_continued());
        (has_no_function_column || names_its_own) && self.is_one_line()
    }

    fn is_a_footer(&self) -> bool {
        self.next.is_none() && (self.is_one_line() || is_form(self.row, Subject::List))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::list::tables::tests::{grid, tables};

    /// A letter for each row below the header: `d`evice, `n`ames, `a`side, or `-` for an empty one.
    fn shapes(rows: &str) -> String {
        let grid = grid(&format!("SIF,Target SIL,Subsystem,Tag,PFD,Rev\n{rows}"));
        let mut findings = Findings::default();
        let columns = Columns::new(tables(&grid).remove(0), None, Subject::List, &mut findings);
        let sorted = sort(
            &columns,
            &View::new(&columns, None, &[]),
            &[],
            &mut findings,
        );
        let shape = |row: &&Row| match sorted.kept.iter().find(|kept| kept.row.line == row.line) {
            Some(kept) if kept.is_only_names => 'n',
            Some(_) => 'd',
            None if sorted.asides.iter().any(|aside| aside.line == row.line) => 'a',
            None => '-',
        };
        columns.table.rows.iter().map(shape).collect()
    }

    #[test]
    fn a_name_alone_names_the_rows_below_it() {
        assert_eq!(shapes("A,2\n,,Sensors\n,,,PT,1e-3"), "nnd");
    }

    #[test]
    fn other_text_is_a_heading_before_a_named_function_and_a_footer_at_the_end() {
        assert_eq!(
            shapes("Unit 1\nA,,,PT,1e-3\n,,,,,3\nBy JS\nChecked:,AB"),
            "ad-aa"
        );
    }

    #[test]
    fn any_other_row_without_figures_is_a_device_that_will_be_refused() {
        assert_eq!(
            shapes("A,,,PT,1e-3\n,,,XV\nB,,Logic\nB,,Valves,XV,1e-3"),
            "dddd"
        );
        assert_eq!(shapes("A,,,PT,1e-3\nUnit 2\n\n,,,XV,1e-3"), "ddd");
    }
}

//! Each row of a table gets one role.

use prooftab_sheets::Row;
use prooftab_sheets::text::key;

use super::{Role, Tally};
use crate::field::{Input, Scope};
use crate::list::columns::Columns;
use crate::list::kind::{Finding, Findings, Kind};
use crate::list::options::CertificateFlag;
use crate::list::tables::{holds_data, is_form, is_total_word, lone_text};
use crate::list::view::View;
use crate::list::vocabulary::Subject;

/// A row that is read.
#[derive(Clone, Copy)]
pub struct Kept<'a> {
    pub row: &'a Row,
    pub role: Role,
}

/// The rows of one table.
#[derive(Default)]
pub struct Sorted<'a> {
    pub kept: Vec<Kept<'a>>,
    /// Its headings and footers.
    pub asides: Vec<&'a Row>,
    /// The warnings about rows that may be devices with no figures, by their lines.
    pub doubts: Vec<(usize, Finding)>,
    /// The lines that a map skips by their own cells.
    pub skipped: Vec<usize>,
}

/// Sorts the rows under `view`, which is that of their table's first subsystem, and adds them to
/// the `tally`.
pub fn sort<'a>(
    columns: &Columns<'a>,
    view: &View,
    certificates: &[CertificateFlag],
    tally: &mut Tally,
    findings: &mut Findings,
) -> Sorted<'a> {
    let table = &columns.table;
    tally.add(Role::Title, table.title.len());
    tally.add(Role::Header, table.header.rows.len());
    tally.add(Role::Units, columns.rows_of_units);
    let mut sorted = Sorted::default();
    let mut found = Vec::new();
    // From the last, as what a row is depends on the next that is kept.
    for (at, &row) in table.rows.iter().enumerate().rev() {
        let next = sorted.kept.last().map(|kept| kept.row);
        let above = at.checked_sub(1).map(|above| table.rows[above]);
        let judge = Judge {
            columns,
            view,
            certificates,
            row,
            next,
        };
        let unskipped = judge.role();
        let role = match unskipped != Role::Names && columns.is_skipped(row) {
            true => Role::Skipped,
            false => unskipped,
        };
        tally.add(role, 1);
        sorted
            .skipped
            .extend((role == Role::Skipped).then_some(row.line));
        match role {
            _ if matches!(unskipped, Role::Device | Role::Claim | Role::Names) => {
                sorted.kept.push(Kept { row, role })
            }
            Role::Empty => match columns.doubt_about_empty(row, &holds_data) {
                Some(doubt) => found.push(doubt),
                None => sorted.doubts.extend(
                    columns
                        .doubt_among(row, [above, next])
                        .map(|it| (row.line, it)),
                ),
            },
            Role::Heading | Role::Footer => {
                found.push(aside(columns, row, above, role == Role::Heading));
                sorted.asides.push(row);
            }
            _ => {}
        }
    }
    findings.extend(found.into_iter().rev());
    sorted.kept.reverse();
    sorted.asides.reverse();
    sorted.doubts.reverse();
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
    fn role(&self) -> Role {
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
            return if self.is_a_total() {
                Role::Claim
            } else {
                Role::Device
            };
        }
        let is_merged_from_above =
            !has_figures && filled().all(|column| self.row.cell(column.index).is_continued());
        if !columns.has_content(self.row) || (is_merged_from_above && filled().next().is_some()) {
            return Role::Empty;
        }
        let is_only_names = filled().next().is_some()
            && filled().all(|it| matches!(it.input.scope(), Scope::Function | Scope::Subsystem));
        if is_only_names && self.view.column(Input::Item).is_none() && self.names_the_next() {
            Role::Names
        } else if self.is_certified() {
            Role::Device
        } else if self.is_a_heading() {
            Role::Heading
        } else if self.is_a_footer() {
            Role::Footer
        } else if is_only_names
            && self.view.cell(self.row, Input::Subsystem).is_none()
            && filled().nth(1).is_some()
        {
            Role::Names
        } else {
            Role::Device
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
            [Some(own), Some(other)] => key(own.shown_text()) == key(other.shown_text()),
            _ => true,
        };
        let takes_the_subsystem = self.view.cell(self.row, Input::Subsystem).is_none()
            || written(next, Input::Subsystem).is_none();
        takes_the_function && takes_the_subsystem
    }

    /// Whether its only name is Total or the like, and it has a PFD or a PFH and no rates.
    fn is_a_total(&self) -> bool {
        let Self { view, row, .. } = *self;
        let has = |input: Input| view.cell(row, input).is_some();
        if view.part.is_some()
            || !Input::CERTIFIED.into_iter().any(has)
            || Input::DANGEROUS_RATES.into_iter().any(has)
        {
            return false;
        }
        let names = view
            .filled(row, Scope::Label)
            .chain(view.filled(row, Scope::Subsystem));
        let names = names
            .map(|column| column.cell(row))
            .filter(|cell| !cell.is_continued());
        let mut names = names.map(|cell| is_total_word(cell.text())).peekable();
        if names.peek().is_some() {
            return names.all(|is_total| is_total);
        }
        let others = view.describing.iter().map(|index| row.cell(*index));
        others
            .chain(view.cell(row, Input::Function))
            .any(|cell| is_total_word(cell.text()))
    }

    fn is_certified(&self) -> bool {
        let names = self
            .columns
            .inputs
            .iter()
            .filter(|it| matches!(it.input.scope(), Scope::Label | Scope::Subsystem));
        let keys = names.map(|column| key(self.row.cell(column.index).shown_text()));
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
        let has_no_function_column = !self.columns.gives(Input::Function);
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
            &mut Tally::default(),
            &mut findings,
        );
        let shape = |row: &&Row| match sorted.kept.iter().find(|kept| kept.row.line == row.line) {
            Some(kept) if kept.role == Role::Names => 'n',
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

//! The columns that are refused, as they have no place and may contain an input.

use std::collections::BTreeMap;

use itertools::Itertools;
use prooftab_sheets::{Cell, Row, letters};

use crate::field::{Holds, Input};
use crate::list::columns::{Column, Columns};
use crate::list::kind::{Finding, Findings, Fix, Kind};
use crate::list::map::Told;
use crate::list::tables::{Heading, is_form, lone_text};
use crate::list::vocabulary::{ColumnUnit, Meaning, Subject, cell_may_be_input, near_spelling};
use crate::spelling::{WrittenVoting, header_key, parent};

impl Columns<'_> {
    /// Refuses each column that has no place, and warns of each other with a cell that may matter.
    pub fn check_unread(&self, findings: &mut Findings) {
        let refusals = self.refusals();
        let is_open =
            |heading: &&Heading| refusals.iter().all(|(index, _)| *index != heading.index);
        let headings = self.headings().filter(is_open);
        let doubts = headings
            .filter_map(|it| {
                self.doubt_about_unused(it)
                    .or_else(|| self.doubt_about_words(it))
            })
            .collect_vec();
        findings.extend(refusals.into_iter().map(|(_, refusal)| refusal));
        findings.extend(doubts);
        findings.extend(self.counts_in_names());
        findings.extend(self.shared_partial_test());
    }

    fn doubt_about_words(&self, heading: &Heading) -> Option<Finding> {
        let input = self.input_of_its_words(heading)?;
        let header = self.in_a_flag(heading);
        let kind = Kind::WordsOfAnInput { header, input };
        Some(Finding::warning(self.header_place(heading.index), kind))
    }

    /// A partial test that names no subsystem is credited to all of those side by side, though it
    /// is usually the valves' alone.
    fn shared_partial_test(&self) -> Option<Finding> {
        const PARTIAL_TEST: [Input; 2] = [Input::PartialInterval, Input::PartialCoverage];
        let is_a_rate = |column: &&Column| Input::DANGEROUS_RATES.contains(&column.input);
        let rates = self.inputs.iter().filter(is_a_rate);
        if rates.map(|column| column.part).all_equal() {
            return None;
        }
        let column = self.inputs.iter().find(|column| {
            PARTIAL_TEST.contains(&column.input)
                && column.part.is_none()
                && self.cells(column.index).next().is_some()
        })?;
        let kind = Kind::SharedPartialTest(self.header(column.index));
        Some(Finding::warning(self.header_place(column.index), kind))
    }

    /// The columns that are refused, for whatever reason.
    #[cfg(feature = "cli")]
    pub fn refused(&self) -> Vec<usize> {
        let unread = self.refusals().into_iter().map(|(index, _)| index);
        unread.chain(self.faulty.iter().copied()).collect()
    }

    fn refusals(&self) -> Vec<(usize, Finding)> {
        let header = &self.table.header;
        let unplaced = match header.is_mapped {
            true => self.unmapped(),
            false => {
                let unknown = self.with_meaning(&Meaning::Unknown);
                unknown
                    .filter_map(|heading| Some((heading.index, self.unknown(heading)?)))
                    .collect()
            }
        };
        let obstacle = header
            .obstacle
            .iter()
            .filter(|_| header.is_mapped || !unplaced.is_empty());
        let obstacle = obstacle.map(|it| {
            (
                it.index,
                Finding::error(self.header_place(it.index), it.kind.clone()),
            )
        });
        let mut refusals = obstacle.collect_vec();
        refusals.extend(unplaced);
        refusals.extend(self.lone_voting());
        refusals.extend(self.unheaded());
        refusals
    }

    /// An error for each column that the map does not name, or has not decided.
    pub fn unmapped(&self) -> Vec<(usize, Finding)> {
        let header = &self.table.header;
        let error = |heading: &Heading| {
            let kind = match &heading.entry {
                None => Kind::Unnamed(heading.name()),
                Some(entry) if matches!(entry.told, Told::Undecided) => Kind::Undecided {
                    header: heading.name(),
                    line: entry.line,
                },
                Some(_) => return None,
            };
            Some((
                heading.index,
                Finding::error(self.header_place(heading.index), kind),
            ))
        };
        let open = header
            .headings
            .iter()
            .filter(|it| header.is_mapped && !it.is_flagged());
        open.filter_map(error).collect()
    }

    /// A voting that comes once among subsystems side by side may belong to only one of them.
    fn lone_voting(&self) -> Option<(usize, Finding)> {
        let column = self
            .of(Input::Voting)
            .filter(|it| it.part.is_none() && self.table.header.parts.len() > 1)?;
        let is_voted = |row: &Row| {
            WrittenVoting::read(column.cell(row).text()).is_some_and(|it| it.voting.channels() > 1)
        };
        self.cells(column.index).find(|(row, _)| is_voted(row))?;
        let kind = Kind::LoneVoting(self.header(column.index));
        Some((
            column.index,
            Finding::error(self.header_place(column.index), kind),
        ))
    }

    fn unknown(&self, heading: &Heading) -> Option<Finding> {
        let (row, cell) = self
            .cells(heading.index)
            .find(|(_, cell)| !cell.is_spread() && cell_may_be_input(cell))?;
        let hint = self.hint(heading);
        let kind = Kind::UnknownColumn {
            header: heading.text.clone(),
            sample: cell.text().to_owned(),
            line: row.line,
            fix: Fix {
                subject: self.subject,
                column: self.in_a_flag(heading),
                hint,
                needs_a_unit: hint.is_some_and(|input| self.lacks_a_unit(heading, input)),
            },
        };
        Some(Finding::error(self.header_place(heading.index), kind))
    }

    /// The header, or the column's letters if the header would not survive a shell or name this
    /// column alone.
    fn in_a_flag(&self, heading: &Heading) -> String {
        let key = header_key(&heading.text);
        let namesakes = self
            .headings()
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
        let is_free = self.table.header.parts.is_empty() && !self.gives(input);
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

    /// Whether a column would be read in hours as `input`, only because nothing gives it a unit.
    fn lacks_a_unit(&self, heading: &Heading, input: Input) -> bool {
        let is_bare = |cell: &Cell| {
            cell.shown_unit().is_none() && cell.text().ends_with(|c: char| c.is_ascii_digit())
        };
        input.holds() == Holds::Time
            && ColumnUnit::anywhere(&heading.text, input).is_none()
            && self.cells(heading.index).any(|(_, cell)| is_bare(cell))
    }

    /// An error for each column that has cells and no header. A line of text may stand in any
    /// column.
    fn unheaded(&self) -> Vec<(usize, Finding)> {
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
            // To ignore such a cell would leave its row's other cells in the wrong columns.
            let kind = if index >= width && self.grid().is_parted_by_commas() {
                prooftab_sheets::Kind::Unheaded(sample).into()
            } else {
                let hint = (self.is_an_outline(index) && !self.gives(Input::Function))
                    .then_some(Input::Item);
                Kind::Unheaded {
                    sample,
                    fix: Fix {
                        subject: self.subject,
                        column: letters(index),
                        hint,
                        needs_a_unit: false,
                    },
                }
            };
            (
                index,
                Finding::error(self.grid().cell(row.line, index), kind),
            )
        };
        firsts.into_iter().map(error).collect()
    }

    /// Whether the column `index` holds outline numbers, which no decimal could be. Under one
    /// parent they stand together, and count up.
    pub fn is_an_outline(&self, index: usize) -> bool {
        let parts = self.of_devices(index).map(|(_, cell)| {
            let start = parent(cell.text()).filter(|start| parent(start).is_some())?;
            let last = cell.text()[start.len()..]
                .trim_matches('.')
                .parse::<u32>()
                .ok();
            Some((start, last))
        });
        let Some(parts) = parts.collect::<Option<Vec<_>>>() else {
            return false;
        };
        let steps = parts.iter().tuple_windows().filter(|(a, b)| a.0 == b.0);
        let mut steps = steps
            .map(|(a, b)| a.1.zip(b.1).is_none_or(|(a, b)| a < b))
            .peekable();
        let stand_together = parts.iter().map(|(start, _)| start).dedup().all_unique();
        steps.peek().is_some() && steps.all(|rises| rises) && stand_together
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
}

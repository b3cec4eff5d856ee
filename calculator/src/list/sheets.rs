//! Which of a file's tables hold devices, which are registers of targets, and which are neither.

use itertools::Itertools;
use prooftab_sheets::{Grid, Place, Row, Severity, letters};

use super::options::Instructions;
use super::purpose::{TableContent, is_for_lookup, is_half_a_list, is_header, missing};
use super::title::Title;
use crate::field::Input;
use crate::list::columns::Columns;
use crate::list::kind::{Finding, Findings, Kind};
use crate::list::tables::{self, Basis, GridTable, holds_data, lone_text};
use crate::list::vocabulary::{Meaning, Subject, Vocabulary, is_figure};
use crate::spelling::header_key;

/// A file's tables, by what they are for.
#[derive(Default)]
pub struct Sheets<'a> {
    pub sources: Vec<Source<'a>>,
    pub registers: Vec<Register<'a>>,
    /// The grids that have no table.
    pub other_sheets: Vec<&'a Grid>,
    /// The tables whose header is plain to see, and lacks an input.
    pub unread: Vec<Columns<'a>>,
}

/// A table of devices.
pub struct Source<'a> {
    pub columns: Columns<'a>,
    pub title: Title,
}

/// A table of functions and their targets.
pub struct Register<'a> {
    pub columns: Columns<'a>,
    /// Whether it holds results too, which have had their warning.
    pub is_a_summary: bool,
}

impl<'a> Sheets<'a> {
    pub fn new(grids: &'a [Grid], instructions: &Instructions, findings: &mut Findings) -> Self {
        let (vocabulary, found) = find(grids, instructions);
        let mut list = Self::default();
        for (grid, tables) in grids.iter().zip(found) {
            list.add(grid, tables, findings);
        }
        list.check_flags(&vocabulary, findings);
        list.set_aside_nameless(instructions, findings);
        if !instructions.has_chosen_sheets {
            list.set_aside_summaries(findings);
        }
        for Source { columns, .. } in &list.sources {
            columns.check_rows(&holds_data, findings);
            columns.check_unread(findings);
            columns.note_unknown_traits(findings);
        }
        for Register { columns, .. } in &list.registers {
            findings.extend(columns.unmapped().into_iter().map(|(_, error)| error));
        }
        list.refuse_other_shapes(&vocabulary, instructions, findings);
        list
    }

    fn add(&mut self, grid: &'a Grid, tables: Vec<GridTable<'a>>, findings: &mut Findings) {
        if tables.is_empty() {
            self.other_sheets.push(grid);
        }
        let mut devices: Vec<Columns> = Vec::new();
        for table in tables {
            if missing(&table.header)
                .iter()
                .all(|input| *input == Input::Function)
            {
                devices.push(Columns::new(table, devices.last(), Subject::List, findings));
                continue;
            }
            // What is wrong with a register leaves its functions without targets, and no total
            // short.
            let mut faults = Findings::default();
            let mut columns = Columns::new(table, None, Subject::List, &mut faults);
            Columns::share_marks(std::slice::from_mut(&mut columns));
            findings.extend(faults.into_iter().map(|mut fault| {
                fault.severity = fault.severity.min(Severity::Warning);
                fault
            }));
            self.registers.push(Register {
                columns,
                is_a_summary: false,
            });
        }
        Columns::share_marks(&mut devices);
        let mut above = Title::default();
        for columns in devices {
            above = Title::read(&columns, &above, findings);
            self.sources.push(Source {
                columns,
                title: above.clone(),
            });
        }
    }

    pub fn all_columns(&self) -> impl Iterator<Item = &Columns<'a>> {
        self.sources
            .iter()
            .map(|source| &source.columns)
            .chain(self.registers.iter().map(|register| &register.columns))
            .chain(&self.unread)
    }

    /// A flag that is about no column is a slip. So is a letter that stands for different columns.
    fn check_flags(&self, vocabulary: &Vocabulary, findings: &mut Findings) {
        for (index, flag) in vocabulary
            .flags
            .iter()
            .enumerate()
            .filter(|_| !self.sources.is_empty())
        {
            let of_table = |columns: &Columns| {
                let heading = columns
                    .headings()
                    .find(|heading| heading.basis == Basis::Flag(index))?;
                let is_there = !heading.text.is_empty()
                    || columns
                        .table
                        .rows
                        .iter()
                        .any(|row| !row.cell(heading.index).is_blank());
                is_there.then(|| (columns.table.place(), header_key(&heading.text)))
            };
            let named = self
                .all_columns()
                .filter_map(of_table)
                .unique_by(|(_, header)| header.clone())
                .collect_vec();
            if named.is_empty() {
                findings.error(Place::default(), Kind::IdleFlag(flag.header.clone()));
            } else if flag.letter.is_some() && named.len() > 1 {
                let places = named.into_iter().map(|(place, _)| place);
                findings.extend(Finding::at_all(
                    Severity::Error,
                    places,
                    Kind::AmbiguousLetter(flag.header.clone()),
                ));
            }
        }
    }

    /// A table of devices with no function is refused. But beside a list, one of only certificates
    /// or of models may be there to look things up in, and is like any sheet that is not counted.
    fn set_aside_nameless(&mut self, instructions: &Instructions, findings: &mut Findings) {
        let is_named = |source: &Source| {
            let header = &source.columns.table.header;
            header.gives(Input::Function)
                || source.title.function.is_some()
                || instructions.default(Input::Function).is_some()
        };
        let named_grids = self
            .sources
            .iter()
            .filter(|source| is_named(source))
            .map(|it| it.columns.grid())
            .collect_vec();
        self.sources.retain(|source| {
            let columns = &source.columns;
            let is_apart = !named_grids.is_empty()
                && !named_grids
                    .iter()
                    .any(|grid| std::ptr::eq(*grid, columns.grid()));
            if is_named(source) {
                return true;
            }
            if is_apart && !instructions.has_chosen_sheets && is_for_lookup(&columns.table.header) {
                self.other_sheets.push(columns.grid());
                return false;
            }
            findings.error(columns.table.place(), nameless(columns));
            true
        });
    }

    /// Beside tables with rates, one with none may hold the functions' results, which would count
    /// twice.
    fn set_aside_summaries(&mut self, findings: &mut Findings) {
        if !self
            .sources
            .iter()
            .any(|source| source.columns.table.header.has_rates())
        {
            return;
        }
        for source in std::mem::take(&mut self.sources) {
            let table = &source.columns.table;
            let place = if table.grid.name().is_some() {
                table.grid.place()
            } else {
                table.place()
            };
            match TableContent::in_table(table) {
                TableContent::OfDevices => self.sources.push(source),
                TableContent::LikelyCertificates => {
                    findings.warning(place, Kind::TakenAsCertificates);
                    self.sources.push(source);
                }
                TableContent::LikelyResults => {
                    findings.warning(place, Kind::TakenAsResults);
                    self.registers.push(Register {
                        columns: source.columns,
                        is_a_summary: true,
                    });
                }
            }
        }
    }

    /// Refuses a sheet with no table if it was chosen, if it is half a list, or if there is no
    /// other.
    fn refuse_other_shapes(
        &mut self,
        vocabulary: &Vocabulary,
        instructions: &Instructions,
        findings: &mut Findings,
    ) {
        let has_no_list = self.sources.is_empty();
        let mut unread = self.other_sheets.clone();
        if has_no_list {
            unread.extend(
                self.registers
                    .iter()
                    .map(|register| register.columns.grid()),
            );
        }
        let mut causes = Findings::default();
        for grid in unread {
            let Some(table) = tables::likeliest(grid, vocabulary) else {
                continue;
            };
            if !has_no_list && !instructions.has_chosen_sheets {
                if !is_half_a_list(&table) {
                    continue;
                }
                causes.error(grid.place(), Kind::HalfAList);
            }
            if tables::is_transposed(grid, vocabulary, &is_header) {
                causes.error(grid.place(), Kind::Transposed);
            } else {
                self.unread.extend(explain(table, &mut causes));
            }
        }
        if has_no_list && self.unread.is_empty() {
            findings.error(Place::default(), Kind::NoList);
        }
        findings.extend(causes);
    }
}

/// The tables in each of `grids`, and the vocabulary that found them. A flag names a column by its
/// letters only if no header is spelt so.
fn find<'a>(
    grids: &'a [Grid],
    instructions: &Instructions,
) -> (Vocabulary, Vec<Vec<GridTable<'a>>>) {
    let in_all = |vocabulary: &Vocabulary| {
        grids
            .iter()
            .map(|grid| tables::find(grid, vocabulary, &is_header))
            .collect_vec()
    };
    let mut vocabulary = instructions.vocabulary.clone();
    let found = in_all(&vocabulary);
    let headings = found
        .iter()
        .flatten()
        .flat_map(|table| &table.header.headings);
    let mut has_changed = false;
    for flag in vocabulary
        .flags
        .iter_mut()
        .filter(|flag| flag.letter.is_some())
    {
        if headings.clone().any(|heading| flag.spells(&heading.text)) {
            flag.letter = None;
            has_changed = true;
        }
    }
    let found = if has_changed {
        in_all(&vocabulary)
    } else {
        found
    };
    (vocabulary, found)
}

fn nameless(columns: &Columns) -> Kind {
    let width = columns
        .table
        .rows
        .iter()
        .map(|row| row.cells.len())
        .max()
        .unwrap_or(0);
    let outline = (0..width)
        .find(|index| columns.is_an_outline(*index))
        .map(letters);
    let unknown = columns
        .with_meaning(&Meaning::Unknown)
        .map(|heading| heading.text.clone())
        .collect();
    let is_a_banner = |row: &&&Row| lone_text(row).is_some_and(|index| row.cell(index).span() > 0);
    let banner = columns
        .table
        .rows
        .iter()
        .find(is_a_banner)
        .map(|row| row.line);
    Kind::Nameless {
        outline,
        unknown,
        banner,
    }
}

/// Says what the header of `table` lacks, and names each of its columns that needs a flag. Gives
/// those columns, if it is plainly a header.
fn explain<'a>(table: GridTable<'a>, findings: &mut Findings) -> Option<Columns<'a>> {
    let missing = missing(&table.header);
    let headers = table
        .header
        .headings
        .iter()
        .map(|heading| heading.text.clone())
        .collect();
    let is_likely = table.header.headings.len() > 1
        && !table.header.rows.iter().any(|row| holds_data(&row.texts()));
    findings.error(
        table.place(),
        if missing.is_empty() {
            Kind::Seen(headers)
        } else {
            Kind::Lacks { headers, missing }
        },
    );
    let is_plain = table.header.inputs().next().is_some()
        || table
            .rows
            .iter()
            .any(|row| row.filled().any(|(_, cell)| is_figure(cell)));
    let mut columns = Columns::new(
        Some(table).filter(|_| is_likely)?,
        None,
        Subject::List,
        findings,
    );
    Columns::share_marks(std::slice::from_mut(&mut columns));
    columns.check_unread(findings);
    is_plain.then_some(columns)
}

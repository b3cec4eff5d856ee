//! A row's cells by their inputs, with the user's defaults.

use std::collections::HashMap;
use std::sync::Arc;

use itertools::Itertools;
use prooftab_sheets::text::key;
use prooftab_sheets::{Cell, Marks, Row};

use super::columns::{Column, Columns, name_in};
use super::tables::Heading;
use super::vocabulary::{Meaning, Passed};
use crate::base::{Place, Spot};
use crate::field::{Input, Scope};
use crate::function::Origin;
use crate::spelling::{self, Name, parent};
use crate::{Error, Result};

/// The columns that describe one device of a row: all of a table's, or one subsystem's and those
/// that hold for all.
pub struct View {
    pub sheet: Place,
    pub marks: Marks,
    /// The subsystem, where several are side by side.
    pub part: Option<String>,
    pub inputs: Vec<Column>,
    /// Where in those the first column of each input is, or the last of a function's names.
    firsts: Vec<Option<usize>>,
    /// Those that apply here.
    pub defaults: Vec<(Input, String)>,
    /// The columns that are not read, but may tell one device from another.
    pub describing: Vec<usize>,
    /// The columns that are neither read nor ignored.
    pub unread: Vec<Unread>,
    services: Vec<usize>,
    /// An unknown column of tags, for a device that has no other name.
    pub tags: Option<usize>,
    /// The columns that name the source of a device's data.
    pub sources: Vec<usize>,
    /// The column that tells each device's stage, where there are no subsystems.
    pub stages: Option<usize>,
    /// The column with the warnings of an earlier run.
    pub warnings: Option<usize>,
    /// The cell comments of each line, each with its column's header.
    comments: HashMap<usize, Vec<String>>,
    spots: Arc<[Spot]>,
}

pub struct Unread {
    pub index: usize,
    pub header: String,
    /// Whether it is for free text, and not for results or specifications.
    pub is_a_remark: bool,
    pub is_a_status: bool,
    /// Whether it restates the hardware fault tolerance.
    pub is_a_tolerance: bool,
    /// Whether the report shows it elsewhere.
    pub is_shown: bool,
}

impl Unread {
    pub fn new(heading: &Heading) -> Option<Self> {
        use Passed::{Record, Service, Specification};
        let is_a_remark = heading.meaning.is_free_text();
        if !is_a_remark && !matches!(heading.meaning, Meaning::Passed(Record | Specification)) {
            return None;
        }
        let words = spelling::words(&heading.text);
        let has = |word: &str| words.iter().any(|it| it == word);
        Some(Self {
            index: heading.index,
            header: heading.name(),
            is_a_remark,
            is_a_status: has("status") || has("state"),
            is_a_tolerance: (has("hft") || has("tolerance")) && !is_a_remark,
            is_shown: heading.is_a_source() || heading.meaning == Meaning::Passed(Service),
        })
    }
}

impl View {
    pub fn new(columns: &Columns, part: Option<usize>, defaults: &[(Input, &str)]) -> Self {
        let header = &columns.table.header;
        let own = columns
            .inputs
            .iter()
            .filter(|it| it.part.is_none() || it.part == part);
        let inputs = Vec::from_iter(own.cloned());
        let first = |input: &Input| {
            let mut places = inputs.iter().positions(|column| column.input == *input);
            if *input == Input::Function {
                places.next_back()
            } else {
                places.next()
            }
        };
        let applies = |input: Input| {
            input.default_fills_blanks() || !inputs.iter().any(|it| input.is_given_by(it.input))
        };
        let defaults = defaults.iter().filter(|(input, _)| applies(*input));
        let with = |meanings: &[Meaning]| {
            let headings = header
                .headings
                .iter()
                .filter(|it| meanings.contains(&it.meaning));
            headings.map(|heading| heading.index).collect()
        };
        // Side by side, a column that is not read has no subsystem but by its header.
        let names_part =
            |heading: &Heading, part: &String| key(&heading.whole).starts_with(&key(part));
        let is_own = |heading: &Heading| {
            header
                .parts
                .iter()
                .position(|name| names_part(heading, name))
                .is_none_or(|at| Some(at) == part)
        };
        let is_wanted = |heading: &Heading| {
            let is_of_the_part = heading.part.map_or(is_own(heading), |it| Some(it) == part);
            is_of_the_part && heading.meaning != Meaning::Passed(Passed::Ignored)
        };
        let comments = columns.table.rows.iter().flat_map(|row| {
            let all = columns.grid().comments(row.line);
            let own = all.filter(|(index, _)| columns.heading(*index).is_none_or(is_wanted));
            own.map(|(index, text)| {
                (
                    row.line,
                    format!("Comment on {}: {text}", columns.header(index)),
                )
            })
        });
        let mut view = Self {
            comments: comments.into_group_map(),
            sheet: columns.grid().place(),
            marks: columns.marks,
            part: part.map(|part| header.parts[part].clone()),
            firsts: Input::ALL.iter().map(first).collect(),
            defaults: defaults
                .map(|(input, value)| (*input, value.to_string()))
                .collect(),
            describing: with(&[
                Meaning::Unknown,
                Meaning::Passed(Passed::Description),
                Meaning::Passed(Passed::Specification),
                Meaning::Passed(Passed::Ignored),
            ]),
            unread: columns
                .headings()
                .filter(|it| is_own(it))
                .filter_map(Unread::new)
                .collect(),
            services: with(&[Meaning::Passed(Passed::Service)]),
            sources: header
                .headings
                .iter()
                .filter(|it| it.is_a_source() && is_own(it))
                .map(|it| it.index)
                .collect(),
            tags: columns
                .with_meaning(&Meaning::Unknown)
                .find(|it| {
                    header.parts.is_empty() && spelling::words(&it.text).contains(&"tag".to_owned())
                })
                .map(|it| it.index),
            stages: columns.stage_column(),
            warnings: columns
                .with_meaning(&Meaning::Passed(Passed::Warnings))
                .next()
                .map(|it| it.index),
            spots: Arc::new([]),
            inputs,
        };
        view.spots = Input::ALL.iter().map(|input| view.spot(*input)).collect();
        view
    }

    /// Where `input` is, or should be.
    fn spot(&self, input: Input) -> Spot {
        let in_another_form = || self.inputs.iter().find(|it| input.is_given_by(it.input));
        match (
            self.column(input).or_else(in_another_form),
            self.default(input),
        ) {
            (Some(column), _) => Spot::Input(column.index, input.name()),
            (None, Some(_)) => Spot::Default(input.name()),
            (None, None) => Spot::Absent(input.name()),
        }
    }

    pub fn line(&self, row: &Row) -> Place {
        Place {
            line: Some(row.line),
            ..self.sheet.clone()
        }
    }

    pub fn origin(&self, row: &Row) -> Origin {
        Origin {
            place: self.line(row),
            spots: Some(self.spots.clone()),
        }
    }

    pub fn column(&self, input: Input) -> Option<&Column> {
        self.firsts[input as usize].map(|at| &self.inputs[at])
    }

    pub fn default(&self, input: Input) -> Option<&str> {
        let found = self.defaults.iter().find(|(other, _)| *other == input);
        found.map(|(_, value)| value.as_str())
    }

    pub fn has_a_default_target(&self) -> bool {
        self.defaults.iter().any(|(input, _)| input.is_target())
    }

    /// What `row` says that its function is for.
    pub fn service<'r>(&self, row: &'r Row) -> Option<&'r str> {
        let mut texts = self.services.iter().map(|index| row.cell(*index).text());
        texts.find(|text| !spelling::is_blank(text))
    }

    /// The text of `row` that no result depends on, and that the report shows nowhere else.
    pub fn unused_text(&self, row: &Row) -> Vec<String> {
        let of_column = |column: &Unread| {
            let text = row.cell(column.index).shown_text();
            (!column.is_shown && !spelling::is_blank(text))
                .then(|| format!("{}: {text}", column.header))
        };
        let comments = self.comments.get(&row.line).into_iter().flatten().cloned();
        self.unread
            .iter()
            .filter_map(of_column)
            .chain(comments)
            .collect()
    }

    /// The cell of `input`, unless it is blank.
    pub fn cell<'r>(&'r self, row: &'r Row, input: Input) -> Option<&'r Cell> {
        self.column(input)?.filled(row)
    }

    /// The columns of this `scope` that `row` fills.
    pub fn filled(&self, row: &Row, scope: Scope) -> impl Iterator<Item = &Column> {
        self.inputs
            .iter()
            .filter(move |column| column.input.scope() == scope && column.filled(row).is_some())
    }

    /// The cell that names the function of `row`, or numbers its device.
    pub fn function_cell<'r>(&'r self, row: &'r Row) -> Option<&'r Cell> {
        self.cell(row, Input::Function)
            .or_else(|| self.cell(row, Input::Item))
    }

    /// The columns whose names come before a function's own, such as that of its area.
    pub fn leading_names(&self) -> impl DoubleEndedIterator<Item = &Column> {
        let before = &self.inputs[..self.firsts[Input::Function as usize].unwrap_or(0)];
        before
            .iter()
            .filter(|column| column.input == Input::Function)
    }

    /// The function that `row` itself names, with those names.
    pub fn function(&self, row: &Row) -> Option<Result<Name>> {
        let mut leading = self
            .leading_names()
            .filter_map(|column| column.filled(row))
            .rev();
        let own = self.own_function(row)?;
        Some(own.and_then(|own| leading.try_fold(own, |name, cell| name_in(cell)?.joined(&name))))
    }

    /// The same, without them.
    pub fn own_function(&self, row: &Row) -> Option<Result<Name>> {
        let about = |input: Input| move |error: Error| Error::about(input, error.message);
        if let Some(cell) = self.cell(row, Input::Function) {
            return Some(name_in(cell).map_err(about(Input::Function)));
        }
        let item = self.cell(row, Input::Item)?.shown_text();
        let refusal = || {
            Error::new(format!(
                "`{item}` is not an outline number: write, for example, 1.2.3, as text"
            ))
        };
        Some(
            parent(item)
                .ok_or_else(refusal)
                .and_then(Name::new)
                .map_err(about(Input::Item)),
        )
    }
}

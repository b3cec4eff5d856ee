//! Every table's rows as entries, one for each device, gathered by their functions.

use std::collections::HashMap;
use std::sync::Arc;

use prooftab_sheets::Row;

use super::carry;
use super::list::Source;
use super::options::Instructions;
use super::rows::{self, Kept};
use super::title::Title;
use super::view::{Origin, View};
use crate::Result;
use crate::diagnostic::{Diagnostic, Diagnostics, Kind};
use crate::input::{Input, Scope};
use crate::names::Name;

/// A row, or one subsystem's part of it.
pub struct Entry<'a> {
    /// Its place among all entries.
    pub order: usize,
    pub view: &'a View<'a>,
    pub title: &'a Title,
    pub row: &'a Row,
    pub is_only_names: bool,
    /// Whether its function's name has a mark such as `(cont.)`.
    pub is_sequel: bool,
    pub subsystem: Result<Option<Name>>,
}

/// The entries of one function.
pub struct Gathered<'a> {
    pub name: Name,
    /// The function of the entry before its first.
    pub above: Option<usize>,
    pub entries: Vec<Entry<'a>>,
}

#[derive(Default)]
pub struct Entries<'a> {
    /// In the order of their first rows.
    pub functions: Vec<Gathered<'a>>,
    /// Where each key is among those.
    pub index: HashMap<Arc<str>, usize>,
    /// For each table, its headings and footers.
    pub asides: Vec<Vec<&'a Row>>,
    /// The rows whose function is not known, with their order.
    pub problems: Vec<(usize, Diagnostic)>,
    count: usize,
    last: Option<usize>,
}

/// A view for each subsystem of `source` that stands side by side, or else one.
pub fn views<'a>(
    source: &'a Source<'a>,
    instructions: &Instructions<'a>,
    diagnostics: &mut Diagnostics,
) -> Vec<View<'a>> {
    let columns = &source.columns;
    let is_in_title = |input: Input| input.is_target() && source.title.has_a_target();
    let defaults = Vec::from_iter(
        instructions
            .defaults
            .iter()
            .copied()
            .filter(|(input, _)| !is_in_title(*input)),
    );
    let views = match columns.table.header.parts.len() {
        0 => vec![View::new(columns, None, &defaults)],
        parts => (0..parts)
            .map(|part| View::new(columns, Some(part), &defaults))
            .collect(),
    };
    for &(input, _) in instructions
        .defaults
        .iter()
        .filter(|(input, _)| views.iter().all(|it| it.default(*input).is_none()))
    {
        diagnostics.note(columns.table.place(), Kind::IdleDefault(input));
    }
    views
}

impl<'a> Entries<'a> {
    /// Adds the rows of a table, which has this `title` and these `views`.
    pub fn add(
        &mut self,
        title: &'a Title,
        views: &'a [View<'a>],
        instructions: &Instructions,
        diagnostics: &mut Diagnostics,
    ) {
        let first = &views[0];
        let sorted = rows::sort(first, &instructions.certificates, diagnostics);
        let of_all = title
            .function
            .clone()
            .map(Ok)
            .or_else(|| first.default(Input::Function).map(Name::new));
        let functions = carry::functions(first, &sorted.kept, of_all);
        let subsystems = carry::subsystems(first, &sorted.kept, &functions);
        let parts = Vec::from_iter(views.iter().map(|view| view.part_name().map(Name::new)));
        for ((kept, function), subsystem) in sorted.kept.into_iter().zip(functions).zip(subsystems)
        {
            let Kept { row, is_only_names } = kept;
            let has_its_own = |view: &View| view.part.is_some() && has_own_cells(view, row);
            let has_none = !views.iter().any(has_its_own);
            for (at, view) in views
                .iter()
                .enumerate()
                .filter(|(at, view)| has_its_own(view) || (has_none && *at == 0))
            {
                let subsystem = parts[at]
                    .clone()
                    .map_or_else(|| subsystem.clone(), |name| name.map(Some));
                let entry = Entry {
                    order: self.count,
                    view,
                    title,
                    row,
                    is_only_names,
                    is_sequel: false,
                    subsystem,
                };
                self.push(entry, &function);
            }
        }
        self.asides.push(sorted.asides);
    }

    fn push(&mut self, mut entry: Entry<'a>, function: &Result<Name>) {
        self.count += 1;
        let name = match function {
            Ok(name) => name,
            Err(error) => {
                return self.problems.push((
                    entry.order,
                    Origin::Row(entry.view, entry.row).problem(error.clone()),
                ));
            }
        };
        let at = *self
            .index
            .entry(name.key.clone())
            .or_insert(self.functions.len());
        if at == self.functions.len() {
            self.functions.push(Gathered {
                name: name.clone(),
                above: self.last,
                entries: Vec::with_capacity(1),
            });
        }
        entry.is_sequel = name.is_sequel;
        self.functions[at].entries.push(entry);
        self.last = Some(at);
    }
}

fn has_own_cells(view: &View, row: &Row) -> bool {
    let filled = view
        .filled(row, Scope::Device)
        .chain(view.filled(row, Scope::Label));
    filled
        .into_iter()
        .any(|column| column.part.is_some() && !crate::lex::is_blank(row.cell(column.index).text()))
}

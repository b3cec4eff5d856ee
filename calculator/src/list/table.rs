//! The first stage's result: what each column and each row of a table is. It owns its rows.

use prooftab_sheets::Row;

use super::carry;
use super::kind::{Finding, Findings, Kind};
use super::options::Instructions;
use super::roles::{self, Kept, Sorted};
use super::sheets::Source;
use super::view::View;
use crate::Result;
use crate::base::Place;
use crate::field::Input;
use crate::function::Requirement;
use crate::spelling::Name;

pub struct Table {
    /// One for each subsystem that is side by side with others, or else one.
    pub views: Vec<View>,
    /// What its title requires.
    pub requirements: Vec<(Place, Requirement)>,
    pub entries: Vec<Entry>,
}

/// A row that is read.
pub struct Entry {
    pub row: Row,
    /// Whether it only gives names, or a requirement, to the rows below it.
    pub is_only_names: bool,
    pub function: Result<Name>,
    pub subsystem: Result<Option<Name>>,
    pub warnings: Vec<Finding>,
}

impl Table {
    /// The table of `source`, and its headings and footers.
    pub fn new<'a>(
        source: &Source<'a>,
        instructions: &Instructions,
        findings: &mut Findings,
    ) -> (Self, Vec<&'a Row>) {
        let Source { columns, title } = source;
        let views = views(source, instructions, findings);
        let view = &views[0];
        let Sorted { kept, asides } =
            roles::sort(columns, view, &instructions.certificates, findings);
        let of_all = title.function.clone().map(Ok);
        let of_all = of_all.or_else(|| view.default(Input::Function).map(Name::new));
        let functions = carry::functions(columns.grid(), view, &kept, of_all);
        let subsystems = carry::subsystems(columns.grid(), view, &kept, &functions);
        let entry = |(Kept { row, is_only_names }, function, subsystem): (_, Result<Name>, _)| {
            let mut warnings = Vec::from_iter(columns.doubts_about(row));
            let is_sequel = function.as_ref().is_ok_and(|name| name.is_sequel);
            if let Some(cell) = view.function_cell(row).filter(|_| is_sequel) {
                let kind = Kind::Sequel(cell.text().to_owned());
                warnings.push(Finding::warning(view.line(row), kind));
            }
            if is_only_names {
                warnings.extend(columns.doubt_about_empty(row, &|_| false));
            }
            Entry {
                row: row.clone(),
                is_only_names,
                function,
                subsystem,
                warnings,
            }
        };
        let table = Self {
            entries: itertools::izip!(kept, functions, subsystems)
                .map(entry)
                .collect(),
            requirements: title.requirements.clone(),
            views,
        };
        (table, asides)
    }
}

fn views(source: &Source, instructions: &Instructions, findings: &mut Findings) -> Vec<View> {
    let columns = &source.columns;
    let mut defaults = instructions.defaults.clone();
    defaults.retain(|(input, _)| !(input.is_target() && source.title.has_a_target()));
    let view = |part| View::new(columns, part, &defaults);
    let views = match columns.table.header.parts.len() {
        0 => vec![view(None)],
        parts => (0..parts).map(Some).map(view).collect(),
    };
    for &(input, _) in &instructions.defaults {
        if views.iter().all(|view| view.default(input).is_none()) {
            findings.note(columns.table.place(), Kind::IdleDefault(input));
        }
    }
    views
}

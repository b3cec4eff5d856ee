//! The first stage's result: what each column and each row of a table is. It owns its rows.

use prooftab_sheets::Row;

use super::carry;
use super::kind::{Finding, Findings, Kind};
use super::options::Instructions;
use super::roles::{self, Kept, Role, Sorted, Tally};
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
    /// Those for each of its functions.
    pub warnings: Vec<Finding>,
}

/// A row that is read.
pub struct Entry {
    pub row: Row,
    pub role: Role,
    pub function: Result<Name>,
    pub subsystem: Result<Option<Name>>,
    pub warnings: Vec<Finding>,
}

impl Table {
    /// The table of `source`, and its headings and footers.
    pub fn new<'a>(
        source: &Source<'a>,
        instructions: &Instructions,
        tally: &mut Tally,
        findings: &mut Findings,
    ) -> (Self, Vec<&'a Row>) {
        let Source { columns, title } = source;
        let views = views(source, instructions, findings);
        let view = &views[0];
        let Sorted {
            mut kept,
            asides,
            doubts,
            mut skipped,
        } = roles::sort(columns, view, &instructions.certificates, tally, findings);
        let of_all = title.function.clone().map(Ok);
        let of_all = of_all.or_else(|| view.default(Input::Function).map(Name::new));
        let functions = carry::functions(columns.grid(), view, &kept, of_all);
        let subsystems = carry::subsystems(columns.grid(), view, &kept, &functions);
        for kept in carry::skipped(columns, &mut kept, &functions, &subsystems) {
            tally.change(
                std::mem::replace(&mut kept.role, Role::Skipped),
                Role::Skipped,
            );
            skipped.push(kept.row.line);
        }
        if !skipped.is_empty() {
            skipped.sort_unstable();
            findings.note(columns.grid().place(), Kind::Skipped(skipped));
        }
        let entry = |(Kept { row, role }, function, subsystem): (_, Result<Name>, _)| {
            let mut warnings = Vec::from_iter(columns.doubts_about(row));
            let is_sequel = function.as_ref().is_ok_and(|name| name.is_sequel);
            if let Some(cell) = view.function_cell(row).filter(|_| is_sequel) {
                let kind = Kind::Sequel(cell.text().to_owned());
                warnings.push(Finding::warning(view.line(row), kind));
            }
            if role == Role::Skipped {
                warnings.clear();
            } else if role == Role::Names {
                warnings.extend(columns.doubt_about_empty(row, &|_| false));
            }
            Entry {
                row: row.clone(),
                role,
                function,
                subsystem,
                warnings,
            }
        };
        let mut table = Self {
            entries: itertools::izip!(kept, functions, subsystems)
                .map(entry)
                .collect(),
            requirements: title.requirements.clone(),
            views,
            warnings: Vec::new(),
        };
        for (line, doubt) in doubts {
            let above = table.entries.partition_point(|entry| entry.row.line < line);
            match table.entries[..above]
                .iter_mut()
                .rfind(|entry| entry.role != Role::Skipped)
            {
                Some(entry) => entry.warnings.push(doubt),
                None => findings.extend([doubt]),
            }
        }
        table.warn_of_lost_zeros();
        (table, asides)
    }

    /// A spreadsheet stores the name 4.10 as the number 4.1.
    fn warn_of_lost_zeros(&mut self) {
        let number = |entry: &Entry| {
            let (whole, part) = entry.function.as_ref().ok()?.text.split_once('.')?;
            Some((
                whole.parse::<u32>().ok()?,
                part.parse::<u64>().ok().filter(|it| *it < 1000)?,
            ))
        };
        for at in 1..self.entries.len() {
            if let [Some((same, before)), Some((whole, part))] =
                [at - 1, at].map(|at| number(&self.entries[at]))
                && same == whole
                && part < before
                && (before + 1..before + 4).contains(&(10 * part))
            {
                let place = self.views[0].line(&self.entries[at].row);
                let kind = Kind::LostZero(format!("{whole}.{part}"));
                self.entries[at]
                    .warnings
                    .push(Finding::warning(place, kind));
            }
        }
    }
}

impl Entry {
    /// Whether it has a device's figures, or should. Any other gives only names and requirements.
    pub fn is_counted(&self) -> bool {
        matches!(self.role, Role::Device | Role::Claim)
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

//! The second stage: from tables to each function's records.

use std::collections::{HashMap, HashSet};

use itertools::Itertools;
use rayon::prelude::*;

use super::contradictions;
use super::kind::{Findings, Kind};
use super::options::Instructions;
use super::record::{self, Counting, Line, requirement};
use super::register::Registry;
use super::roles::Role;
use super::table::{Entry, Table};
use super::view::View;
use crate::base::Place;
use crate::field::{Input, Scope};
use crate::function::{Finding, FunctionSpec, Origin, Record};
use crate::spelling::{self, Name};
use crate::{Error, Result};

/// An entry, or one subsystem's part of it.
#[derive(Clone, Copy)]
struct Item<'a> {
    /// Its place among all items.
    order: usize,
    table: &'a Table,
    view: &'a View,
    entry: &'a Entry,
}

/// The items of one function.
struct Gathered<'a> {
    name: &'a Name,
    above: Option<usize>,
    items: Vec<Item<'a>>,
}

/// What one function's rows mean for the whole list.
enum Trace {
    /// With the order of its item.
    Problem(usize, Finding),
    Counted(Counting, Place),
    /// The `--certificate` of this index was used.
    Certified(usize),
}

/// The functions of `tables`, in the order of their first rows. A row that cannot be read is left
/// out, with an error.
pub fn specs(
    tables: &[Table],
    registry: &Registry,
    instructions: &Instructions,
    findings: &mut Findings,
) -> Vec<FunctionSpec> {
    let (gathered, nameless) = by_function(tables, &wholly_skipped(tables, findings));
    let read = |gathered: Gathered| gathered.read(registry, instructions);
    let (mut specs, traces): (Vec<_>, Vec<_>) = gathered.into_par_iter().map(read).unzip();
    account(
        nameless.into_iter().chain(traces.into_iter().flatten()),
        instructions,
        findings,
    );
    contradictions::blanks(&mut specs);
    specs
}

/// The keys of the functions whose devices were all skipped. Each gets a warning.
fn wholly_skipped<'a>(tables: &'a [Table], findings: &mut Findings) -> HashSet<&'a str> {
    let names = |is_wanted: fn(&Entry) -> bool| {
        let entries = tables.iter().flat_map(|table| &table.entries);
        entries
            .filter(move |entry| is_wanted(entry))
            .filter_map(|entry| entry.function.as_ref().ok())
    };
    let mut skipped = names(|entry| entry.role == Role::Skipped)
        .unique_by(|name| &name.key)
        .collect_vec();
    if !skipped.is_empty() {
        let counted: HashSet<_> = names(|entry| entry.role == Role::Device)
            .map(|name| &name.key)
            .collect();
        skipped.retain(|name| !counted.contains(&name.key));
    }
    for name in &skipped {
        findings.warning(Place::default(), Kind::WhollySkipped(name.text.to_string()));
    }
    skipped.into_iter().map(|name| &*name.key).collect()
}

fn by_function<'a>(
    tables: &'a [Table],
    skipped: &HashSet<&str>,
) -> (Vec<Gathered<'a>>, Vec<Trace>) {
    let is_left_out = |entry: &Entry| match &entry.function {
        Ok(name) => !skipped.is_empty() && skipped.contains(&*name.key),
        Err(_) => entry.role == Role::Skipped,
    };
    let entries = tables
        .iter()
        .flat_map(|table| table.entries.iter().map(move |entry| (table, entry)))
        .filter(|(_, entry)| !is_left_out(entry));
    let parts = entries
        .flat_map(|(table, entry)| views_of(table, entry).map(move |view| (table, view, entry)));
    let mut functions: Vec<Gathered> = Vec::new();
    let mut places = HashMap::new();
    let mut nameless = Vec::new();
    let mut above = None;
    for (order, (table, view, entry)) in parts.enumerate() {
        let item = Item {
            order,
            table,
            view,
            entry,
        };
        let name = match &entry.function {
            Ok(name) => name,
            Err(error) => {
                nameless.push(item.problem(error.clone()));
                continue;
            }
        };
        let at = *places.entry(&name.key).or_insert(functions.len());
        if at == functions.len() {
            functions.push(Gathered {
                name,
                above,
                items: Vec::new(),
            });
        }
        functions[at].items.push(item);
        above = Some(at);
    }
    (functions, nameless)
}

/// Those in which `entry` has cells of their own, or else the first.
fn views_of<'a>(table: &'a Table, entry: &'a Entry) -> impl Iterator<Item = &'a View> {
    let row = &entry.row;
    let has_its_own = move |view: &&View| {
        let mut filled = view
            .filled(row, Scope::Device)
            .chain(view.filled(row, Scope::Label));
        view.part.is_some()
            && filled.any(|it| it.part.is_some() && !spelling::is_blank(row.cell(it.index).text()))
    };
    let own = table.views.iter().filter(has_its_own);
    own.pad_using(1, |_| &table.views[0])
}

impl Item<'_> {
    fn problem(self, error: Error) -> Trace {
        Trace::Problem(self.order, self.view.origin(&self.entry.row).problem(error))
    }

    fn subsystem(self) -> Result<Option<Name>> {
        match &self.view.part {
            Some(part) => Name::new(part).map(Some),
            None => self.entry.subsystem.clone(),
        }
    }

    /// Adds its device, which may be one `channel`, and its requirement to `spec`.
    fn add_to(
        self,
        channel: Option<usize>,
        spec: &mut FunctionSpec,
        instructions: &Instructions,
        traces: &mut Vec<Trace>,
    ) -> Result<()> {
        let Self { view, entry, .. } = self;
        let subsystem = self.subsystem()?;
        let mut line = Line::new(view, &entry.row);
        line.channel = channel;
        let earlier = view
            .warnings
            .into_iter()
            .flat_map(|index| entry.row.cell(index).text().lines());
        spec.repeated.extend(earlier.map(String::from));
        line.warnings.clone_from(&entry.warnings);
        let record = entry
            .is_counted()
            .then(|| record::read(&mut line, subsystem, instructions));
        let record = record.transpose()?;
        if let Some(record) = &record {
            contradictions::in_row(&mut line, record);
        }
        let requirement = requirement::read(&mut line)?;
        // Most lists repeat one requirement in every row.
        let is_new = spec
            .requirements
            .last()
            .is_none_or(|(_, last)| *last != requirement);
        if is_new && !requirement.is_empty() {
            spec.requirements.push((view.origin(line.row), requirement));
        }
        traces.extend(
            line.counting
                .map(|counting| Trace::Counted(counting, view.line(line.row))),
        );
        traces.extend(line.certificate.map(Trace::Certified));
        let warnings = line.warnings.iter().map(ToString::to_string);
        match record {
            Some(record) => spec.records.push(Record {
                order: spec.records.len() as u32,
                warnings: warnings.collect(),
                assumptions: line.assumptions,
                is_called_a_total: entry.role == Role::Claim,
                ..record
            }),
            None => spec.warnings.extend(warnings),
        }
        Ok(())
    }
}

impl Gathered<'_> {
    fn read(self, registry: &Registry, instructions: &Instructions) -> (FunctionSpec, Vec<Trace>) {
        let Self { name, above, items } = self;
        let listings = registry.of(name);
        let service = items
            .iter()
            .find_map(|item| item.view.service(&item.entry.row));
        let service = service.or_else(|| listings.iter().find_map(|it| it.service.as_deref()));
        let mut spec = FunctionSpec {
            name: name.clone(),
            service: service.map(Box::from),
            above,
            records: Vec::with_capacity(items.len()),
            ..FunctionSpec::default()
        };
        let mut traces = Vec::new();
        let mut rows = Vec::new();
        let channels = match instructions.row_per_channel {
            true => channels(&items),
            false => Vec::new(),
        };
        for (at, item) in items.iter().enumerate() {
            let channel = channels.get(at).cloned().unwrap_or(Ok(None));
            match channel
                .and_then(|channel| item.add_to(channel, &mut spec, instructions, &mut traces))
            {
                Ok(()) if !item.entry.is_counted() => {}
                Ok(()) => rows.push((item.view, &item.entry.row)),
                Err(error) => traces.push(item.problem(error)),
            }
            if at == 0 || !std::ptr::eq(items[at - 1].table, item.table) {
                let stated = item.table.requirements.iter();
                spec.requirements
                    .extend(stated.map(|(place, it)| (Origin::at(place), it.clone())));
                spec.warnings
                    .extend(item.table.warnings.iter().map(ToString::to_string));
            }
        }
        record::mark_twins(&mut spec.records, &rows);
        for listing in listings {
            spec.requirements
                .push((Origin::at(&listing.place), listing.requirement.clone()));
            spec.warnings
                .extend(listing.warnings.iter().map(ToString::to_string));
        }
        let kept = items.iter().filter(|item| item.entry.role != Role::Skipped);
        let doubt = contradictions::stricter_target(&spec, kept.map(|it| (it.view, &it.entry.row)));
        spec.warnings.extend(doubt.map(|it| it.to_string()));
        if items.iter().all(|item| !item.entry.is_counted()) {
            let cause =
                "it is blank, and the row has no figures: give its rates or its pfd, or remove it";
            traces.push(items[0].problem(Error::about(Input::LambdaDu, cause)));
        }
        (spec, traces)
    }
}

fn channels(items: &[Item]) -> Vec<Result<Option<usize>>> {
    let counted = items
        .iter()
        .map(|item| Some(item).filter(|item| item.entry.is_counted()));
    let rows = counted.map(|item| {
        Some((
            Line::new(item?.view, &item?.entry.row),
            item?.subsystem().ok()?,
        ))
    });
    record::channels(rows.collect())
}

/// Applies the rules that span all the rows of a list.
fn account(
    traces: impl Iterator<Item = Trace>,
    instructions: &Instructions,
    findings: &mut Findings,
) {
    let mut problems = Vec::new();
    let mut countings = Vec::new();
    let mut is_used = vec![false; instructions.certificates.len()];
    for trace in traces {
        match trace {
            Trace::Problem(order, problem) => problems.push((order, problem)),
            Trace::Counted(counting, place) => countings.push((counting, place)),
            Trace::Certified(flag) => is_used[flag] = true,
        }
    }
    findings.extend(record::mixed_quantities(countings.iter().cloned()));
    for (certified, is_used) in instructions.certificates.iter().zip(is_used) {
        if !is_used {
            findings.warning(
                Place::default(),
                Kind::IdleCertificate(certified.name.to_owned()),
            );
        }
    }
    problems.sort_by_key(|(order, _)| *order);
    findings.extend(problems.into_iter().map(|(_, problem)| problem));
}

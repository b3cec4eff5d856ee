//! A map against the list that it was used on: what it left out, and what has changed in the list.

use std::collections::HashSet;

use itertools::{Itertools, chain};
use prooftab_sheets::{Grid, Place};

use super::{Entry, Mapping, Told, map_key};
use crate::field::{Holds, Input, Scope};
use crate::list::columns::Columns;
use crate::list::kind::{Finding, Findings, Kind};
use crate::list::options::Instructions;
use crate::list::tables::{self, Basis, Heading};
use crate::list::vocabulary::{Subject, implied_input};

/// Whether a table of rates that loses `input` gets a better result or verdict, and no refusal.
pub fn must_stay(input: Input) -> bool {
    use Input::*;
    let of_devices = [Subsystem, InnerVoting, Quantity, LambdaDd, Dc, Coverage];
    let of_repair = [Mttr, Mrt, TestDuration, OnDetection];
    let others = [BetaD, BetaR, DemandMode, HighDemand];
    chain!(of_devices, of_repair, others).contains(&input) || input.is_target()
}

/// The notes and the errors of a `map` that was used on these `tables`, and `ignored` some sheets.
/// The file has `sheets` with these keys, whether or not they were read.
pub(in crate::list) fn account(
    map: &Mapping,
    tables: &[&Columns],
    ignored: &[Grid],
    sheets: &HashSet<String>,
    instructions: &Instructions,
    findings: &mut Findings,
) {
    let everywhere = Place::default;
    findings.note(everywhere(), Kind::MapUsed(map.checksum.clone()));
    for grid in ignored {
        findings.note(grid.place(), Kind::IgnoredSheet);
    }
    let headings = tables
        .iter()
        .flat_map(|columns| &columns.table.header.headings);
    let left_out =
        headings.filter(|it| it.basis == Basis::Map && matches!(it.told(), Some(Told::Ignore)));
    let left_out = left_out
        .map(|heading| heading.name())
        .unique()
        .collect_vec();
    if !left_out.is_empty() {
        findings.note(everywhere(), Kind::IgnoredColumns(left_out));
    }
    if tables.is_empty() {
        return;
    }

    let absent_sheets = map
        .ignored_sheets
        .iter()
        .filter(|name| !sheets.contains(&map_key(name)));
    let idle = absent_sheets
        .cloned()
        .chain(idle_words(map, tables))
        .chain(idle_skips(map, tables));
    for name in idle {
        findings.note(everywhere(), Kind::IdleEntry(name));
    }
    let aside = ignored
        .iter()
        .filter_map(|grid| tables::likeliest(grid, &instructions.vocabulary));
    let aside = aside
        .flat_map(|table| table.header.headings)
        .filter_map(|it| it.entry);
    let aside: HashSet<String> = aside.map(|entry| map_key(&entry.key)).collect();
    let used = used_keys(tables);
    for (sheet, entries) in map.columns.iter().sorted_by_key(|(sheet, _)| *sheet) {
        let is_used = |key: &String| {
            used.iter()
                .any(|(other, keys)| (sheet.is_empty() || sheet == other) && keys.contains(key))
        };
        let idle = entries.iter().filter(|(key, _)| !is_used(key));
        for (key, entry) in idle.sorted_by_key(|(key, entry)| (entry.line, *key)) {
            let may_be_elsewhere = used.iter().all(|(other, _)| other != sheet)
                && (instructions.has_chosen_sheets || aside.contains(key));
            let has_lost_its_sheet = !sheet.is_empty() && !sheets.contains(sheet);
            let has_an_effect = entry.input().is_some() || map.entry("", key).is_some();
            let (key, line) = (entry.key.clone(), entry.line);
            match entry.input() {
                _ if has_lost_its_sheet && has_an_effect => {
                    let sheet = entry.sheet.clone();
                    findings.error(everywhere(), Kind::LostSheet { sheet, line });
                }
                Some(input) if !may_be_elsewhere => {
                    findings.error(everywhere(), Kind::LostColumn { key, line, input });
                }
                _ => findings.note(everywhere(), Kind::IdleEntry(key)),
            }
        }
    }
}

/// The signs that one table is no longer as the `map` describes it. With `registers`, it needs no
/// requirements of its own.
pub(in crate::list) fn doubts(map: &Mapping, columns: &Columns, registers: bool) -> Vec<Finding> {
    let header = &columns.table.header;
    let sheet = map_key(columns.grid().name().unwrap_or_default());
    let is_needed = |input: &Input| {
        let is_given = header.given().any(|other| input.is_given_by(other))
            || columns.title_gives(*input)
            || (registers && input.scope() == Scope::Function);
        must_stay(*input) && !is_given
    };
    let gone = |entry: &Entry| {
        let key = map_key(&entry.key);
        let applies = map
            .entry(&sheet, &key)
            .is_some_and(|it| std::ptr::eq(&**it, entry));
        let is_there = columns
            .headings()
            .filter_map(|it| it.entry.as_ref())
            .any(|it| it.key == entry.key);
        let input = entry
            .input()
            .filter(|_| applies && !is_there)
            .filter(is_needed)?;
        let key = entry.key.clone();
        Some(Finding::warning(
            columns.table.place(),
            Kind::ColumnGone { key, input },
        ))
    };
    let entries = map.entries().filter(|_| header.has_rates());
    let entries = entries.sorted_by_key(|entry| (entry.line, &entry.key));
    let moved = columns.headings().filter_map(|it| moved(columns, it));
    entries.filter_map(gone).chain(moved).collect()
}

/// A warning, if the map names a column by its letters, and its header is that of another input.
fn moved(columns: &Columns, heading: &Heading) -> Option<Finding> {
    let entry = heading
        .entry
        .as_ref()
        .filter(|_| heading.basis == Basis::Map)?;
    let namesakes = columns.headings().filter(|it| it.whole == heading.whole);
    if heading.is_named_by(&entry.key) || namesakes.count() > 1 {
        return None;
    }
    let named = Subject::List.meaning(&heading.text).input();
    let input = named.or_else(|| implied_input(&heading.text))?;
    let fits = match entry.input() {
        Some(told) if told.is_target() => input.is_target(),
        Some(told) if told.holds() != Holds::Name => told == input,
        _ => input.is_a_common_word(),
    };
    let header = heading.text.clone();
    let place = columns.header_place(heading.index);
    (!fits).then(|| Finding::warning(place, Kind::OtherHeader { header, input }))
}

/// For each table, its sheet and the keys of the entries that its columns have.
fn used_keys(tables: &[&Columns]) -> Vec<(String, HashSet<String>)> {
    let of_table = |columns: &&Columns| {
        let headings = columns.headings();
        let real =
            headings.filter(|it| !it.text.is_empty() || columns.cells(it.index).next().is_some());
        let keys = real.filter_map(|heading| Some(map_key(&heading.entry.as_ref()?.key)));
        (
            map_key(columns.grid().name().unwrap_or_default()),
            keys.collect(),
        )
    };
    tables.iter().map(of_table).collect()
}

fn idle_words(map: &Mapping, tables: &[&Columns]) -> Vec<String> {
    let mut idle = Vec::new();
    for (input, words) in &map.values {
        let cells = tables.iter().flat_map(|columns| {
            let own = columns
                .inputs
                .iter()
                .filter(|column| column.input == *input);
            own.flat_map(|column| {
                columns
                    .table
                    .rows
                    .iter()
                    .map(|row| row.cell(column.index).text())
            })
        });
        let seen: HashSet<String> = cells.unique().map(map_key).collect();
        idle.extend(words.keys().filter(|word| !seen.contains(*word)).cloned());
    }
    idle.sort();
    idle
}

fn idle_skips(map: &Mapping, tables: &[&Columns]) -> Vec<String> {
    let used = tables.iter().flat_map(|it| &it.table.header.skips);
    let is_idle = |column: &String| used.clone().all(|(_, skip)| skip.column != *column);
    let columns = map.skips.iter().map(|skip| skip.column.clone());
    columns.filter(is_idle).collect()
}

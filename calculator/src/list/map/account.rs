//! A map against the list that it was used on: what it left out, and which of its entries were idle.

use std::collections::HashSet;

use itertools::Itertools;
use prooftab_sheets::{Grid, Place};

use super::{Mapping, Told, map_key};
use crate::list::columns::Columns;
use crate::list::kind::{Findings, Kind};
use crate::list::options::Instructions;
use crate::list::tables;

/// The notes and the errors of a `map` that was used on these `tables`, and `ignored` some sheets.
pub(in crate::list) fn account(
    map: &Mapping,
    tables: &[&Columns],
    ignored: &[Grid],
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
    let left_out = headings.filter(|it| {
        it.flag.is_none()
            && it
                .entry
                .as_ref()
                .is_some_and(|it| matches!(it.told, Told::Ignore))
    });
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

    let is_there = |name: &&String| {
        ignored
            .iter()
            .any(|grid| grid.name().map(map_key) == Some(map_key(name)))
    };
    let absent_sheets = map.ignored_sheets.iter().filter(|name| !is_there(name));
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
            let may_be_elsewhere = instructions.has_chosen_sheets || aside.contains(key);
            match entry.told {
                Told::Input { input, .. } if !may_be_elsewhere => {
                    let kind = Kind::LostColumn {
                        key: entry.key.clone(),
                        line: entry.line,
                        input,
                    };
                    findings.error(everywhere(), kind);
                }
                _ => findings.note(everywhere(), Kind::IdleEntry(entry.key.clone())),
            }
        }
    }
}

/// For each table, its sheet and the keys of the entries that its columns have.
fn used_keys(tables: &[&Columns]) -> Vec<(String, HashSet<String>)> {
    let of_table = |columns: &&Columns| {
        let headings = columns.table.header.headings.iter();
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
    let skips = map.skips.iter();
    let idle = skips.filter(|skip| {
        tables
            .iter()
            .all(|columns| columns.named(&skip.column).is_none())
    });
    idle.map(|skip| skip.column.clone()).collect()
}

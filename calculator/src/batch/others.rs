//! What stands outside the tables, on other sheets or in a title, and whether a result may lack it.

use std::collections::HashSet;

use itertools::Itertools;
use prooftab_sheets::{Cell, Row, Sheet};

use super::cells::Cells;
use super::known::{DEVICE_NAMES, LONG_NAME};
use super::naming::{Naming, holds_data};
use crate::columns::{Kind, Known, is_input, key};
use crate::names;
use crate::units::spelling::{bare, plain};

const RATES: [&str; 2] = ["lambda-du", "lambda-d"];
/// In a sheet's name or its header, these speak of results.
const RESULTS: [&str; 7] = ["summary", "result", "overview", "total", "achieved", "rrf", "riskreduction"];

fn has(inputs: &[&Known], names: &[&str]) -> bool {
    inputs.iter().any(|input| names.contains(&input.name))
}

/// Beside sheets with rates, one with none may hold the functions' results, which would count twice.
/// It gets one of the `warnings` if it names no device or speaks of results, and is left out if both hold.
pub fn leave_out_summaries(sheets: &mut Vec<Sheet>, naming: &Naming, warnings: &mut Vec<String>) {
    let inputs = |sheet: &Sheet| naming.inputs(&sheet.header.labels());
    if !sheets.iter().any(|sheet| has(&inputs(sheet), &RATES)) {
        return;
    }
    sheets.retain(|sheet| {
        let (inputs, name) = (inputs(sheet), sheet.name().unwrap_or_default());
        let speaks = |text: &str| RESULTS.iter().any(|word| key(text).contains(word));
        let names_devices = has(&inputs, &DEVICE_NAMES) || has(&inputs, &["subsystem", "voting"]);
        if has(&inputs, &RATES) || (names_devices && !speaks(name)) {
            return true;
        }
        let mut words =
            sheet.header.cells.iter().map(Cell::text).filter(|it| naming.vocabulary.labelled(it).is_none());
        let is_summary = !names_devices && (speaks(name) || words.any(speaks));
        let taken = if is_summary { "results, and was not counted" } else { "certificates, and was counted" };
        warnings.push(format!(
            "sheet {name} has no rates. It was taken to hold {taken}: choose the sheets with --sheet"
        ));
        !is_summary
    });
}

/// Votings or rates of functions under a header that is partly ours are one of the `problems`.
/// Other figures have no voting to be known by, so what may be an input gets one of the `warnings`.
pub fn account<'a>(
    sheets: &[(String, Vec<Row>)],
    naming: &Naming,
    function_keys: impl Iterator<Item = &'a str>,
    problems: &mut Vec<String>,
    [warnings, notes]: [&mut Vec<String>; 2],
) {
    let functions: HashSet<&str> = function_keys.filter(|_| !sheets.is_empty()).collect();
    for (name, rows) in sheets {
        let inputs = naming.likeliest(rows).map(|(_, inputs)| inputs).unwrap_or_default();
        let is_a_list = has(&inputs, &["function", LONG_NAME]) && rows.len() > 1;
        let listed = inputs
            .iter()
            .find(|it| is_a_list && it.kind != Kind::Name && it.name != "voting" && !it.kind.is_target());
        let has_votings =
            rows.iter().any(|row| holds_data(&Vec::from_iter(row.cells.iter().map(Cell::text))));
        if listed.is_some() && (has_votings || has(&inputs, &RATES)) {
            problems.extend(naming.lacks(rows).map(|lacks| {
                format!("sheet {name} holds votings or rates of functions, but its {lacks}. Or leave it out, with --sheet")
            }));
        }
        // The reader has warned of it.
        if has_votings {
            continue;
        }
        let is_figure =
            |cell: &Cell| bare(&plain(cell.text()).replace(',', ".")).is_some_and(|it| it > 0.0 && it < 1.0);
        let may_be_one = |row: &Row| {
            row.cells.iter().any(is_figure)
                && row.cells.iter().any(|cell| functions.contains(&*names::key(cell.text())))
        };
        let has_targets = inputs.iter().any(|it| it.kind.is_target());
        let names_one = |label: String| {
            let is_ours = naming.vocabulary.labelled(&label).is_some();
            !is_ours
                && label.len() < 30
                && label.split(['-', '.']).any(|word| matches!(word, "pfd" | "pfdavg" | "pfh" | "rrf"))
        };
        let is_headed =
            has(&inputs, &["pfd", "pfh"]) || rows.iter().take(10).flat_map(Row::labels).any(names_one);
        if is_headed || (!has_targets && rows.iter().any(may_be_one)) {
            warnings.push(format!(
                "sheet {name} may hold figures from certificates, but was not counted: give it the columns `function` and `pfd`, \
                 or leave it out, with --sheet"
            ));
        } else if let Some(Known { name: input, .. }) = listed {
            warnings.push(format!(
                "sheet {name} gives functions their {input}, but was not counted: put that in whole rows, or leave it out, with --sheet"
            ));
        } else if has_targets {
            notes.push(format!(
                "the targets on sheet {name} were not applied: put them in the rows of their functions"
            ));
        }
    }
}

/// A warning for each input that the title gives, as `Coverage: 70%` does, and that no column or default does.
pub fn in_title(cells: &Cells, naming: &Naming) -> Vec<String> {
    let sheet = cells.columns.sheet;
    let given = |row: &Row| {
        let parts = row.cells.iter().flat_map(|cell| cell.text().splitn(2, [':', '='])).map(str::trim);
        let pairs =
            parts.filter(|part| !part.is_empty()).tuple_windows().filter(|(_, value)| is_input(value));
        let unused = |(label, value): (&str, &str)| {
            let Known { name, kind, .. } = naming.vocabulary.labelled(label)?;
            (*kind != Kind::Name && !cells.has(name) && cells.default(name).is_none()).then(|| {
                format!("{}: `{label}` = {value} stands in the title, and was not used. If it should be, give --default {name}=VALUE", sheet.line(row.line))
            })
        };
        pairs.filter_map(unused).collect_vec()
    };
    sheet.title().iter().flat_map(given).collect()
}

//! The sheets of a workbook that have no header of ours, and whether a total may lack their rows.

use std::collections::HashSet;

use prooftab_sheets::{Cell, Row};

use super::known::LONG_NAME;
use super::naming::{Naming, holds_data};
use crate::columns::Kind;
use crate::names;

/// Votings or rates under a header that is partly ours are surely rows of functions, and so one of the `problems`.
/// Certificates have no voting to be known by, so what may be one gets one of the `warnings`.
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
        let has = |names: &[&str]| inputs.iter().any(|input| names.contains(&input.name));
        let has_rates = has(&["function", LONG_NAME]) && has(&["lambda-du", "lambda-d"]) && rows.len() > 1;
        if has_rates || rows.iter().any(|row| holds_data(&Vec::from_iter(row.cells.iter().map(Cell::text)))) {
            // Otherwise the reader has warned of it.
            let lacks = naming.lacks(rows).filter(|_| inputs.len() >= 2);
            problems.extend(lacks.map(|lacks| {
                format!("sheet {name} holds votings or rates of functions, but its {lacks}. Or leave it out, with --sheet")
            }));
            continue;
        }
        let is_figure =
            |cell: &Cell| cell.text().replace(',', ".").parse::<f64>().is_ok_and(|it| it > 0.0 && it < 1.0);
        let may_be_one = |row: &Row| {
            row.cells.iter().any(is_figure)
                && row.cells.iter().any(|cell| functions.contains(&*names::key(cell.text())))
        };
        let has_targets = inputs.iter().any(|input| matches!(input.kind, Kind::Target(_)));
        let is_reduction = rows.iter().take(10).flat_map(Row::labels).any(|label| label == "rrf");
        if has(&["pfd", "pfh"]) || is_reduction || (!has_targets && rows.iter().any(may_be_one)) {
            warnings.push(format!(
                "sheet {name} may hold figures from certificates, but was not counted: give it the columns `function` and `pfd`, \
                 or leave it out, with --sheet"
            ));
        } else if has_targets {
            notes.push(format!(
                "the targets on sheet {name} were not applied: put them in the rows of their functions"
            ));
        }
    }
}

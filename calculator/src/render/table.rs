//! A list's functions as a short table for a terminal, the misses first.

use std::io::{self, Write};

use itertools::Itertools;
use prooftab_output::printable;

use super::status::{Status, result};
use crate::base::digits::rounded;
use crate::function::Function;

const HEADER: [&str; 6] = ["Verdict", "Target", "Result", "Band", "Margin", "Function"];

pub fn write_table(functions: &[Function], out: &mut dyn Write) -> io::Result<()> {
    let rows = functions
        .iter()
        .sorted_by_key(|it| Status::of(it))
        .map(cells);
    let rows = [HEADER.map(String::from)]
        .into_iter()
        .chain(rows)
        .collect_vec();
    let width = |column: usize| rows.iter().map(|row| row[column].len()).max().unwrap_or(0);
    let widths = (0..HEADER.len()).map(width).collect_vec();
    // The name comes last, so that a long one or a wide script moves no other column.
    for [figures @ .., name] in &rows {
        for (cell, width) in figures.iter().zip(&widths) {
            write!(out, "{cell:width$}  ")?;
        }
        writeln!(out, "{}", printable(&name.split_whitespace().join(" ")))?;
    }
    writeln!(
        out,
        "\nFor all the figures, add --json, --report or --workbook, or redirect the output to get CSV."
    )
}

fn cells(function: &Function) -> [String; 6] {
    let Function {
        totals, assessment, ..
    } = function;
    [
        Status::of(function).text().to_owned(),
        assessment
            .target
            .map(|it| it.to_string())
            .unwrap_or_default(),
        result(totals),
        totals.band_name(),
        assessment.margin.map(rounded).unwrap_or_default(),
        function.function.clone(),
    ]
}

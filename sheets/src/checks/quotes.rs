//! A stray quote in a text file takes in the rows below it, up to the next one.

use crate::cell::Form;
use crate::diagnostic::{Diagnostic, Kind, Severity};
use crate::grid::Grid;
use crate::number::is_number;

/// No more of a quote's pieces are looked at.
const MOST_PIECES: usize = 1 << 16;
/// Prose has a space after each comma. So many delimiters without one are a row's.
const TIGHT_IN_A_ROW: usize = 3;

/// What a quote of several lines holds.
#[derive(Debug, PartialEq)]
enum Content {
    Prose,
    Doubtful,
    Rows,
}

/// A warning for quotes that may hold rows, or an error for the first that surely does.
pub fn check(
    grid: &Grid,
    holds_data: &dyn Fn(&[&str]) -> bool,
) -> Result<Option<Diagnostic>, Diagnostic> {
    let Some(delimiter) = grid.delimiter else {
        return Ok(None);
    };
    let width = grid
        .rows
        .iter()
        .fold(2, |widest, row| row.cells.len().max(widest));
    let mut doubtful = Vec::new();
    for row in &grid.rows {
        for cell in row.cells.iter().filter(|cell| cell.form == Form::Lines) {
            match content(cell.text(), delimiter, width, holds_data) {
                Content::Prose => {}
                Content::Doubtful => doubtful.push(grid.line(row.line)),
                Content::Rows => {
                    return Err(Diagnostic::error(grid.line(row.line), Kind::OpenQuote));
                }
            }
        }
    }
    Ok(Diagnostic::at_all(
        Severity::Warning,
        doubtful,
        Kind::LongQuote,
    ))
}

/// Judges the `text` of a quote, in a file whose rows have `width` cells.
fn content(
    text: &str,
    delimiter: char,
    width: usize,
    holds_data: &dyn Fn(&[&str]) -> bool,
) -> Content {
    if !text.contains(delimiter) {
        return Content::Prose;
    }
    let pieces = Vec::from_iter(
        text.split([delimiter, '\n'])
            .take(MOST_PIECES)
            .map(str::trim),
    );
    let is_data = holds_data(&pieces);
    let has_a_number = pieces.iter().any(|piece| is_number(piece));
    let tight = text
        .split(delimiter)
        .skip(1)
        .filter(|after| !after.starts_with(' '))
        .count();
    let has_a_whole_row = text
        .lines()
        .skip(1)
        .any(|line| line.split(delimiter).count() >= width);
    let is_laid_out_as_rows = has_a_whole_row || tight >= TIGHT_IN_A_ROW.min(width - 1);
    if (is_data || has_a_number) && is_laid_out_as_rows {
        Content::Rows
    } else if is_data || (has_a_number && tight > 1) {
        Content::Doubtful
    } else {
        Content::Prose
    }
}

#[test]
fn rows_are_told_from_prose() {
    let judged = |text| content(text, ',', 6, &|_| false);
    assert_eq!(
        judged("see the drawing, sheet 2,\nand 3 more"),
        Content::Prose
    );
    assert_eq!(judged("see\nA,1,2"), Content::Doubtful);
    assert_eq!(judged("see\nA,B,1e-6,1y,,"), Content::Rows);
}

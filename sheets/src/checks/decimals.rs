//! In text that commas part, `0,5` is two cells, and moves those after it to the right.
//!
//! The sign is a whole number before digits, in a row that is too wide, or that has a number where
//! none belongs.

use super::{Holds, Region};
use crate::diagnostic::{Diagnostic, Kind, Severity};
use crate::number::{is_code, is_digits, is_number};
use crate::row::Row;

pub fn split(region: &Region) -> Option<Diagnostic> {
    if !region.grid.is_parted_by_commas() {
        return None;
    }
    let usual = Usual::of(region);
    let place = |row: &&Row| {
        let column = region
            .numeric_columns()
            .find(|column| usual.is_split(row, *column))?;
        Some(region.grid.cell(row.line, column))
    };
    Diagnostic::at_all(
        Severity::Warning,
        region.rows.iter().filter_map(place),
        Kind::SplitDecimal,
    )
}

/// What the rows of a table are like, for one to be compared with.
struct Usual<'a> {
    region: &'a Region<'a>,
    header_width: usize,
    /// Some programs end every row with a comma, but not the header.
    has_one_width: bool,
    /// The columns in which a number is out of place.
    wordy: Vec<usize>,
}

impl<'a> Usual<'a> {
    fn of(region: &'a Region<'a>) -> Self {
        let width = |row: &Row| region.grid.width(row.line);
        let is_mostly_numbers = |column: usize| {
            2 * region
                .rows
                .iter()
                .filter(|row| is_figure(row.cell(column).text()))
                .count()
                > region.rows.len()
        };
        let is_wordy = |column: &usize| match region.columns[*column] {
            Holds::Numbers => false,
            Holds::Words => true,
            Holds::Anything => !is_mostly_numbers(*column),
        };
        let first_width = region.rows.first().map(|row| width(row));
        Self {
            region,
            header_width: width(region.header),
            has_one_width: region.rows.len() > 1
                && region
                    .rows
                    .iter()
                    .all(|row| Some(width(row)) == first_width),
            wordy: (0..region.columns.len()).filter(is_wordy).collect(),
        }
    }

    fn is_split(&self, row: &Row, column: usize) -> bool {
        let whole = row.cell(column).text();
        if !is_digits(whole) || !could_follow_a_comma(row.cell(column + 1).text()) {
            return false;
        }
        let width = self.region.grid.width(row.line);
        let is_wide = width > self.header_width;
        let next_words = self.wordy.iter().find(|other| **other > column);
        let is_pushed = next_words.is_some_and(|other| is_figure(row.cell(*other).text()));
        // A zero is so often a decimal's start that either sign will do.
        if whole == "0" {
            return is_wide || is_pushed;
        }
        (is_wide && !self.has_one_width) || (is_pushed && width == row.cells.len())
    }
}

fn is_figure(text: &str) -> bool {
    is_number(text) && !is_code(text)
}

/// Such as `5`, `5e-6` or `5 years`.
fn could_follow_a_comma(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_digit())
        && !text.contains(['.', ',', '/'])
        && !is_code(text)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Opening, open};

    fn warns(text: &str, last: Holds) -> bool {
        let opening = Opening {
            sheets: &[],
            merit: &|_| 0,
            holds_data: &|_| false,
        };
        let grid = open("".as_ref(), text.into(), &opening)
            .unwrap()
            .grids
            .remove(0);
        let rows = Vec::from_iter(&grid.rows[1..]);
        let columns = [Holds::Numbers, Holds::Numbers, last];
        split(&Region {
            grid: &grid,
            header: &grid.rows[0],
            columns: &columns,
            rows: &rows,
        })
        .is_some()
    }

    #[test]
    fn a_number_among_words_is_a_sign() {
        assert!(warns("a,b,c\n1,5,12", Holds::Words));
        assert!(!warns("a,b,c\n1,5,4A20", Holds::Words));
        assert!(warns("a,b,c\n1,5,12\n1,12,\n2,12,x", Holds::Anything));
    }

    #[test]
    fn a_column_that_is_mostly_numbers_is_none() {
        assert!(!warns(
            "a,b,c\n200,12,900\n800,12,4000\n100,24,",
            Holds::Anything
        ));
    }

    #[test]
    fn a_row_that_is_wider_than_the_others_is_a_sign() {
        assert!(warns("a,b,c\n1,5,12,\n1,12,", Holds::Numbers));
        assert!(!warns("a,b,c\n1,5,12,\n1,12,3,", Holds::Numbers));
    }
}

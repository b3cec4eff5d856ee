//! The tables in a grid of cells, before any cell is read as an input.
//!
//! - `header` reads one or two rows as a `heading` for each column, and `signs` tells other rows;
//! - `describe` gives each column its meaning: as `mapped` or guessed, and then as flagged;
//! - `parts` finds subsystems that stand side by side, and `inferred` what evidence speaks for;
//! - `statements` reads what stands outside a table, such as `Target SIL: 2`.

mod describe;
mod header;
mod heading;
mod inferred;
mod mapped;
mod parts;
mod signs;
mod statements;

use itertools::Itertools;
use prooftab_sheets::{Grid, HEADER_WITHIN, Place, Row};

pub use self::header::Header;
pub use self::heading::{Basis, Heading};
pub use self::signs::{holds_data, is_form, is_total_word, lone_text};
pub use self::statements::{Mention, Statement, is_label, mentions, statements};
use crate::list::vocabulary::{Vocabulary, is_figure};

pub struct GridTable<'a> {
    pub grid: &'a Grid,
    /// The rows above the header that belong to no table before it.
    pub title: Vec<&'a Row>,
    pub header: Header<'a>,
    pub rows: Vec<&'a Row>,
}

/// Each table in `grid`. One starts at every row or pair of rows that `is_header`.
pub fn find<'a>(
    grid: &'a Grid,
    vocabulary: &Vocabulary,
    is_header: &dyn Fn(&Header) -> bool,
) -> Vec<GridTable<'a>> {
    let vocabulary = &vocabulary.on(grid);
    let mut tables: Vec<GridTable> = Vec::new();
    let mut opening = Vec::new();
    let mut at = 0;
    while let Some(row) = grid.rows.get(at) {
        let header = match tables.last() {
            None if at >= HEADER_WITHIN => break,
            Some(last) if last.header.has_figures(row) => None,
            _ => Header::candidates(grid, at, vocabulary).find(is_header),
        };
        at += header.as_ref().map_or(1, |header| header.rows.len());
        match (header, tables.last_mut()) {
            (None, None) => opening.push(row),
            (None, Some(last)) => last.rows.push(row),
            (Some(header), last) => {
                let title = last.map_or_else(
                    || std::mem::take(&mut opening),
                    |last| last.give_up_title(&header),
                );
                tables.push(GridTable {
                    grid,
                    title,
                    header,
                    rows: Vec::new(),
                });
            }
        }
    }
    tables
}

/// The table under those of the first rows of `grid` that are most like a header.
pub fn likeliest<'a>(grid: &'a Grid, vocabulary: &Vocabulary) -> Option<GridTable<'a>> {
    let vocabulary = &vocabulary.on(grid);
    let first = 0..grid.rows.len().min(HEADER_WITHIN);
    let candidates = first.flat_map(|at| Header::candidates(grid, at, vocabulary));
    // Of equals, `min_by_key` takes the first.
    let header = candidates.min_by_key(|header| {
        let is_all_words = header.headings.len() > 1
            && !header.last_row().filled().any(|(_, cell)| is_figure(cell));
        let signs = header.inputs().count() + usize::from(is_all_words);
        std::cmp::Reverse((header.matches(), signs, header.headings.len()))
    })?;
    let rows = grid
        .rows
        .iter()
        .filter(|row| row.line > header.last_row().line)
        .collect();
    Some(GridTable {
        grid,
        title: grid
            .rows
            .iter()
            .take_while(|row| row.line < header.rows[0].line)
            .collect(),
        header,
        rows,
    })
}

/// How many inputs the best of the first `rows` of a text file names, if that is enough for a
/// header.
pub fn named_inputs(rows: &[Row], vocabulary: &Vocabulary) -> usize {
    let named = rows
        .iter()
        .filter(|row| row.cells.len() > 1)
        .map(|row| Header::of_row(row, vocabulary).spelt_inputs());
    named.max().filter(|most| *most > 1).unwrap_or(0)
}

/// Whether the first cells of the first rows of `grid` would make a header.
pub fn is_transposed(
    grid: &Grid,
    vocabulary: &Vocabulary,
    is_header: &dyn Fn(&Header) -> bool,
) -> bool {
    let firsts = grid
        .rows
        .iter()
        .take(HEADER_WITHIN)
        .filter_map(|row| Some(row.filled().next()?.1.clone()));
    let turned = Row {
        line: 1,
        cells: firsts.collect(),
    };
    is_header(&Header::of_row(&turned, vocabulary))
}

impl<'a> GridTable<'a> {
    /// The place of its header.
    pub fn place(&self) -> Place {
        self.grid.line(self.header.last_row().line)
    }

    /// Each line of its title, and each comment there or on its header.
    pub fn title_text(&self) -> impl Iterator<Item = String> {
        let line = |row: &&Row| row.filled().map(|(_, cell)| cell.shown_text()).join(" ");
        let comments = |row: &'a Row| {
            let found = self.grid.comments(row.line);
            found.map(|(index, text)| format!("Comment on {}: {text}", row.cell(index).text()))
        };
        let rows = self.title.iter().copied().chain(self.header.rows);
        self.title.iter().map(line).chain(rows.flat_map(comments))
    }

    /// Takes off those of its last rows that are the title of the table under the `next` header.
    fn give_up_title(&mut self, next: &Header) -> Vec<&'a Row> {
        let kept = self
            .rows
            .iter()
            .rposition(|row| !self.header.yields_as_title(row, next))
            .map_or(0, |last| last + 1);
        self.rows.split_off(kept)
    }
}

#[cfg(test)]
pub(crate) mod tests {
    use prooftab_sheets::Cell;

    use super::*;
    use crate::field::Input;
    use crate::list::vocabulary::Subject;

    /// From lines of cells with commas between them.
    pub fn grid(text: &str) -> Grid {
        Grid::of_rows(
            text.lines()
                .map(|line| line.split(',').map(Cell::of_text).collect()),
        )
    }

    pub fn tables(grid: &Grid) -> Vec<GridTable<'_>> {
        find(grid, &Vocabulary::usual(Subject::List), &|header| {
            header.inputs().any(Input::makes_a_device)
        })
    }

    #[test]
    fn each_header_starts_a_table_and_takes_the_title_above_it() {
        let grid =
            grid("Plant\nSIF,Tag,PFD\nA,PT,1e-3\n\nUnit 2\nTarget SIL:,2\nSIF,PFD\nB,1e-3\nB,2e-3");
        let lines = |rows: &[&Row]| Vec::from_iter(rows.iter().map(|row| row.line));
        let found = Vec::from_iter(
            tables(&grid)
                .iter()
                .map(|table| (lines(&table.title), lines(&table.rows))),
        );
        assert_eq!(found, [(vec![1], vec![3]), (vec![5, 6], vec![8, 9])]);
    }

    #[test]
    fn a_devices_name_is_never_a_title() {
        let grid = grid("SIF,Tag,PFD\nA,PT,1e-3\n,XV\nSIF,Tag,PFD\nB,PT,1e-3");
        assert_eq!(tables(&grid)[0].rows.len(), 2);
    }

    #[test]
    fn headers_down_the_first_column_are_seen() {
        let is_turned = |text| {
            is_transposed(&grid(text), &Vocabulary::usual(Subject::List), &|it| {
                it.inputs().count() > 1
            })
        };
        assert!(is_turned("SIF,A,B\nPFD,1e-3,2e-3") && !is_turned("SIF,PFD\nA,1e-3"));
    }
}

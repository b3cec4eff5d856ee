//! A header of one row, or of two.
//!
//! Under two, a column's cells are tried together, and then the lower alone with the upper's unit.

use std::sync::Arc;

use itertools::Itertools;
use prooftab_sheets::{Cell, Grid, Marks, Row};

use super::describe::describe;
use super::heading::{Band, Heading};
use super::mapped::{self, FARTHEST};
use super::parts::{self, Obstacle, Split};
use crate::field::Input;
use crate::list::map::Skip;
use crate::list::vocabulary::{ColumnUnit, Vocabulary, is_figure, is_quantity, names_an_input};
use crate::spelling;

/// The one description of a table's columns. Its readers need neither the map nor the flags.
pub struct Header<'a> {
    pub rows: &'a [Row],
    /// From the left, for each column that has a header or a flag.
    pub headings: Vec<Heading>,
    /// The subsystems that are side by side.
    pub parts: Vec<String>,
    /// Why it has none, though it looks as if it should.
    pub obstacle: Option<Obstacle>,
    pub is_mapped: bool,
    /// Whether it has enough of a map's headers. Letters fit any row.
    pub fits_the_map: bool,
    /// The decimal marks that a map states.
    pub marks: Option<Marks>,
    /// The columns by which a map skips rows.
    pub(in crate::list) skips: Vec<(usize, Arc<Skip>)>,
    /// The inputs that have a default.
    pub defaults: Vec<Input>,
}

impl<'a> Header<'a> {
    /// The ways to read the rows of `grid` from the index `at` as a header: as two, and then as
    /// one.
    pub fn candidates(
        grid: &'a Grid,
        at: usize,
        vocabulary: &Vocabulary,
    ) -> impl Iterator<Item = Self> {
        let pair = grid
            .rows
            .get(at..at + 2)
            .filter(|rows| grid.adjoins(&rows[0], &rows[1]));
        let two = pair.and_then(|rows| Self::of_pair(rows, vocabulary));
        let one = std::iter::once_with(move || Self::of_row(&grid.rows[at], vocabulary));
        two.into_iter().chain(one).map(move |mut header| {
            header.infer(&grid.rows[at + header.rows.len()..], vocabulary.subject);
            header
        })
    }

    pub fn of_row(row: &'a Row, vocabulary: &Vocabulary) -> Self {
        let heading = |index: usize| Heading::new(index, row.cell(index).text(), None);
        Self::new(
            std::slice::from_ref(row),
            columns(&[row], vocabulary).map(heading).collect(),
            vocabulary,
        )
    }

    /// `None` unless both rows are needed, as a title or a row of units may stand beside a header
    /// of one.
    fn of_pair(rows: &'a [Row], vocabulary: &Vocabulary) -> Option<Self> {
        let [upper, lower] = rows else { return None };
        let is_data =
            |cell: &Cell| is_figure(cell) && !is_a_scale(cell) && !is_a_numbered_header(cell);
        if rows
            .iter()
            .flat_map(Row::filled)
            .any(|(_, cell)| is_data(cell))
            || is_title(upper, lower)
        {
            return None;
        }
        let heading = |index: usize| match lower.cell(index) {
            own if !spelling::is_blank(own.text()) && !own.is_continued() => {
                Heading::new(index, own.text(), band(upper, lower, index))
            }
            _ => Heading {
                needs_the_upper_row: true,
                ..Heading::new(index, upper.cell(index).text(), None)
            },
        };
        let headings = columns(&[upper, lower], vocabulary).map(heading).collect();
        let header = Self::new(rows, headings, vocabulary);
        let needs_the_upper = header
            .headings
            .iter()
            .any(|heading| heading.needs_the_upper_row);
        if header.is_mapped {
            let [above, below] = [upper, lower].map(|row| Self::of_row(row, vocabulary).matches());
            let gives_units = needs_the_upper && !header.has_units_in(upper);
            let is_better = header.matches() > above && (header.matches() > below || gives_units);
            return is_better.then_some(header);
        }
        let is_banded = !header.parts.is_empty() || header.obstacle.is_some();
        let is_named_below = |heading: &Heading| {
            let own = lower.cell(heading.index);
            !own.is_blank() && !own.is_continued() && heading.meaning.input().is_some()
        };
        let has_units = header.has_units_in(upper) || header.has_units_in(lower);
        (header.headings.iter().any(is_named_below) && (needs_the_upper || is_banded) && !has_units)
            .then_some(header)
    }

    fn new(rows: &'a [Row], written: Vec<Heading>, vocabulary: &Vocabulary) -> Self {
        let headings = describe(written, vocabulary);
        let map = vocabulary.map.as_deref();
        let (headings, parts, obstacle) = match parts::split(&headings, vocabulary) {
            Ok(Some(Split { headings, parts })) => (headings, parts, None),
            Ok(None) => (headings, Vec::new(), None),
            Err(obstacle) => (headings, Vec::new(), Some(obstacle)),
        };
        Self {
            is_mapped: map.is_some(),
            fits_the_map: map.is_none_or(|map| mapped::fits(&headings, map)),
            marks: map.and_then(|map| map.marks),
            skips: map.map_or_else(Vec::new, |map| mapped::skips(&headings, map)),
            rows,
            headings,
            parts,
            obstacle,
            defaults: vocabulary.defaults.clone(),
        }
    }

    pub fn matches(&self) -> usize {
        mapped::matches(&self.headings)
    }

    /// How many columns there are, up to its last heading.
    pub fn width(&self) -> usize {
        self.headings.last().map_or(0, |last| last.index + 1)
    }

    pub fn last_row(&self) -> &'a Row {
        &self.rows[self.rows.len() - 1]
    }

    pub fn inputs(&self) -> impl Iterator<Item = Input> + Clone {
        self.headings
            .iter()
            .filter_map(|heading| heading.meaning.input())
    }

    /// Whether a column gives `input`, perhaps in another form.
    pub fn gives(&self, input: Input) -> bool {
        self.inputs().any(|other| input.is_given_by(other))
    }

    pub fn has_rates(&self) -> bool {
        self.inputs().any(|it| Input::DANGEROUS_RATES.contains(&it))
    }

    /// The inputs that a column or a default gives.
    pub fn given(&self) -> impl Iterator<Item = Input> {
        self.inputs().chain(self.defaults.iter().copied())
    }

    /// How many inputs it names in words. A flag's letter is none over a blank or a figure.
    pub fn spelt_inputs(&self) -> usize {
        let is_spelt = |heading: &&Heading| !heading.text.is_empty() && !is_quantity(&heading.text);
        self.headings
            .iter()
            .filter(is_spelt)
            .filter_map(|heading| heading.meaning.input())
            .count()
    }
}

/// Such as `PFD 2`, which could be a target too.
fn is_a_numbered_header(cell: &Cell) -> bool {
    names_an_input(parts::without_a_number(cell.text()))
}

/// Such as the unit `1/h` or `1e-6/h`, which could be a rate too.
fn is_a_scale(cell: &Cell) -> bool {
    ColumnUnit::read(cell.text(), Input::LambdaDu).is_some()
}

/// Each column of `rows`, and any further one that a flag names by its letter.
fn columns(rows: &[&Row], vocabulary: &Vocabulary) -> impl Iterator<Item = usize> + use<> {
    let width = rows.iter().map(|row| row.cells.len()).max().unwrap_or(0);
    let lettered = vocabulary
        .flags
        .iter()
        .filter_map(|flag| flag.letter)
        .chain(
            vocabulary
                .map
                .iter()
                .flat_map(|map| map.entries().filter_map(mapped::letter)),
        )
        .filter(|index| (width..FARTHEST).contains(index));
    (0..width).chain(lettered.sorted().dedup())
}

/// One cell from the header's first column is a title, and so is a row with a label such as
/// `Plant:`.
fn is_title(upper: &Row, lower: &Row) -> bool {
    let first = lower.filled().next().map_or(0, |(column, _)| column);
    let is_one_line = upper
        .filled()
        .exactly_one()
        .is_ok_and(|(column, _)| column <= first);
    is_one_line || upper.filled().any(|(_, cell)| cell.text().contains(':'))
}

/// The upper cell over the column `index`. A merged one covers just its merge, and any other
/// reaches right until the next, unless it is its own column's whole header.
fn band(upper: &Row, lower: &Row, index: usize) -> Option<Band> {
    let (start, cell) = upper
        .cells
        .iter()
        .enumerate()
        .take(index + 1)
        .rfind(|(_, cell)| !cell.is_blank())?;
    let is_placed = index <= start + cell.span();
    let is_merged = cell.span() > 0 || cell.is_spread();
    let is_a_whole_header = lower.cell(start).is_blank() || lower.cell(start).is_continued();
    let covers = is_placed || (!is_merged && !is_a_whole_header);
    covers.then(|| Band {
        text: cell.text().split_whitespace().join(" "),
        is_placed,
    })
}

#[cfg(test)]
mod tests {
    use super::super::tests::{grid, tables};
    use super::*;
    use crate::list::vocabulary::{HeaderUnit, Meaning};

    /// Each input of the one table in `text`, with any unit.
    fn read(text: &str) -> String {
        let grid = grid(text);
        let shown = |heading: &Heading| match &heading.meaning {
            Meaning::Input(input, HeaderUnit::Known(unit)) => format!("{input}/{}", unit.shown),
            Meaning::Input(input, _) => input.to_string(),
            _ => "?".to_owned(),
        };
        tables(&grid)[0].header.headings.iter().map(shown).join(" ")
    }

    #[test]
    fn two_cells_are_tried_together_and_then_the_lower_with_the_uppers_unit() {
        let text = "SIF,Failure rate (FIT),,Partial test,,MTTR\n,λDU,λDD,Interval (days),Coverage";
        assert_eq!(
            read(text),
            "function lambda-du/FIT lambda-dd/FIT partial-interval/days partial-coverage mttr"
        );
    }

    #[test]
    fn a_title_or_a_row_of_units_is_no_part_of_the_header() {
        assert_eq!(
            read("Rates in FIT\nSIF,λDU,TI"),
            "function lambda-du interval"
        );
        assert_eq!(read(",Rev,D\nSIF,λDU,TI"), "function lambda-du interval");
        assert_eq!(
            read(",FIT,months\nSIF,λDU,TI,MTTR"),
            "function lambda-du interval mttr"
        );
    }

    #[test]
    fn a_lower_row_may_hold_units_beside_names() {
        assert_eq!(
            read("SIF,λDU,Proof test,\n,FIT,Interval,Coverage"),
            "function lambda-du/FIT interval coverage"
        );
    }
}

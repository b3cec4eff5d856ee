//! A header of one row, or of two.
//!
//! Under two, a column's cells are tried together, and then the lower alone with the upper's unit.

use std::sync::Arc;

use itertools::Itertools;
use prooftab_sheets::{Cell, Grid, Row};

use super::mapped;
use super::parts::{self, Band, Obstacle, Split};
use crate::field::{Holds, Input};
use crate::list::map::{Entry, Mapping};
use crate::list::vocabulary::{ColumnUnit, HeaderUnit, Meaning, Passed, Vocabulary, is_quantity};
use crate::spelling;
use crate::spelling::is_capital;

/// Longer letters are more likely a header.
pub(super) const FARTHEST: usize = 26 * 3;

pub struct Header<'a> {
    pub rows: &'a [Row],
    /// From the left, for each column that has a header or a flag.
    pub headings: Vec<Heading>,
    /// The subsystems that are side by side.
    pub parts: Vec<String>,
    /// Why it has none, though it looks as if it should.
    pub obstacle: Option<Obstacle>,
    /// The map that it was read by.
    pub(in crate::list) map: Option<Arc<Mapping>>,
    /// The inputs that have a default.
    pub defaults: Vec<Input>,
}

/// The header of one column.
#[derive(Clone)]
pub struct Heading {
    pub index: usize,
    /// With its band, if that is part of its meaning.
    pub text: String,
    /// With any band, as a map names it.
    pub whole: String,
    pub meaning: Meaning,
    /// What a map says of it.
    pub(in crate::list) entry: Option<Arc<Entry>>,
    /// Whether its meaning rests on evidence, which its cells must bear out.
    pub is_inferred: bool,
    /// Which of the vocabulary's flags gave it that.
    pub flag: Option<usize>,
    /// The cell above it, unless that is part of its name.
    pub band: Option<Band>,
    /// Which of the header's parts it belongs to. With none, it holds for all.
    pub part: Option<usize>,
    /// Whether the upper row gave it a name or a unit.
    pub(super) needs_the_upper_row: bool,
}

pub fn is_figure(cell: &Cell) -> bool {
    is_quantity(cell.text()) || spelling::is_voting(cell.text())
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
            let below = &grid.rows[at + header.rows.len()..];
            header.infer(below, vocabulary);
            header
        })
    }

    pub fn of_row(row: &'a Row, vocabulary: &Vocabulary) -> Self {
        let heading = |index: usize| Heading::new(index, row.cell(index).text(), None, vocabulary);
        Self::new(
            std::slice::from_ref(row),
            columns(&[row], vocabulary).filter_map(heading).collect(),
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
                Heading::new(index, own.text(), band(upper, lower, index), vocabulary)
            }
            _ => Heading::new(index, upper.cell(index).text(), None, vocabulary)
                .map(Heading::of_the_upper_row),
        };
        let headings = columns(&[upper, lower], vocabulary)
            .filter_map(heading)
            .collect();
        let header = Self::new(rows, headings, vocabulary);
        let needs_the_upper = header
            .headings
            .iter()
            .any(|heading| heading.needs_the_upper_row);
        if header.map.is_some() {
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

    fn new(rows: &'a [Row], mut headings: Vec<Heading>, vocabulary: &Vocabulary) -> Self {
        mapped::apply(&mut headings, vocabulary);
        settle_the_functions_name(&mut headings);
        settle_the_quantity(&mut headings);
        let (headings, parts, obstacle) = match parts::split(&headings, vocabulary) {
            Ok(Some(Split { headings, parts })) => (headings, parts, None),
            Ok(None) => (headings, Vec::new(), None),
            Err(obstacle) => (headings, Vec::new(), Some(obstacle)),
        };
        Self {
            rows,
            headings,
            parts,
            obstacle,
            map: vocabulary.map.clone(),
            defaults: vocabulary.defaults.clone(),
        }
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

/// A function's title is its name, unless another column gives that.
fn settle_the_functions_name(headings: &mut [Heading]) {
    let has_an_id = headings
        .iter()
        .any(|it| matches!(it.meaning.input(), Some(Input::Function | Input::Item)));
    for heading in headings
        .iter_mut()
        .filter(|it| it.meaning.input() == Some(Input::FunctionTitle))
    {
        heading.meaning = match has_an_id {
            true => Meaning::Passed(Passed::Service),
            false => Meaning::Input(Input::Function, HeaderUnit::None),
        };
    }
}

/// A `#` column is the quantity only if no other column could be.
fn settle_the_quantity(headings: &mut [Heading]) {
    let is_quantity = |heading: &Heading| heading.meaning.input() == Some(Input::Quantity);
    if headings
        .iter()
        .filter(|heading| is_quantity(heading))
        .count()
        > 1
    {
        for heading in headings
            .iter_mut()
            .filter(|it| is_quantity(it) && it.is_marked_with_a_hash() && it.band.is_none())
        {
            heading.meaning = Meaning::Passed(Passed::Remark);
        }
    }
}

pub fn names_an_input(word: &str) -> bool {
    crate::list::vocabulary::Subject::List.input(word).is_some()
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
        text: one_line(cell.text()),
        is_placed,
    })
}

fn one_line(text: &str) -> String {
    text.split_whitespace().join(" ")
}

impl Heading {
    /// `None` if the column has no header, and nothing else could name it.
    fn new(index: usize, own: &str, band: Option<Band>, vocabulary: &Vocabulary) -> Option<Self> {
        let own = one_line(own);
        let both = band.as_ref().map(|band| format!("{} {own}", band.text));
        let flag = vocabulary.flag_for(index, &[both.as_deref().unwrap_or_default(), &own]);
        let meaning = match flag {
            Some(flag) => vocabulary.flags[flag].meaning(&own),
            None if vocabulary.map.is_some() => Meaning::Unknown,
            None if own.is_empty() => return None,
            None => vocabulary.subject.meaning(&own),
        };
        let mut heading = Self {
            whole: both.unwrap_or_else(|| own.clone()),
            text: own,
            meaning,
            flag,
            band,
            ..Self::blank(index)
        };
        if flag.is_some() || vocabulary.map.is_some() || !heading.join_band(vocabulary) {
            heading.take_the_bands_unit();
        }
        // Brackets alone are the unit of the header above them.
        let is_only_a_unit = heading.meaning == Meaning::Unknown
            && spelling::brackets(&heading.text).0.trim().is_empty();
        if heading
            .band
            .take_if(|band| band.is_placed && is_only_a_unit)
            .is_some()
        {
            heading.text.clone_from(&heading.whole);
        }
        Some(heading)
    }

    /// That of a column with no header.
    pub fn blank(index: usize) -> Self {
        Self {
            index,
            text: String::new(),
            whole: String::new(),
            meaning: Meaning::Unknown,
            entry: None,
            is_inferred: false,
            flag: None,
            band: None,
            part: None,
            needs_the_upper_row: false,
        }
    }

    /// Whether it is not read, and names the source of each device's data.
    pub fn is_a_source(&self) -> bool {
        let is_unread = matches!(
            self.meaning,
            Meaning::Unknown | Meaning::Passed(Passed::Remark)
        );
        let is_called_so = || spelling::words(&self.text).contains(&"source".to_owned());
        let is_told_so = self.entry.as_ref().is_some_and(|entry| entry.is_a_source);
        is_told_so || (is_unread && is_called_so())
    }

    /// Its whole header, or else its letters.
    pub fn name(&self) -> String {
        if self.whole.is_empty() {
            prooftab_sheets::letters(self.index)
        } else {
            self.whole.clone()
        }
    }

    pub fn is_marked_with_a_hash(&self) -> bool {
        self.text.starts_with('#') && self.flag.is_none()
    }

    fn of_the_upper_row(self) -> Self {
        Self {
            needs_the_upper_row: self.meaning != Meaning::Unknown,
            ..self
        }
    }

    /// Takes the band into its name, if the two are a known header together.
    fn join_band(&mut self, vocabulary: &Vocabulary) -> bool {
        // A lone capital is more likely a revision than a unit.
        let Some(band) = self.band.as_ref().filter(|band| !is_capital(&band.text)) else {
            return false;
        };
        let known = |text: String| match vocabulary.subject.meaning(&text) {
            meaning @ (Meaning::Input(..) | Meaning::Passed(Passed::Record | Passed::Serial)) => {
                Some((text, meaning))
            }
            _ => None,
        };
        let orders = [
            format!("{} {}", band.text, self.text),
            format!("{} {}", self.text, band.text),
        ];
        let Some((text, meaning)) = orders.into_iter().find_map(known) else {
            return false;
        };
        *self = Self {
            text,
            meaning,
            band: None,
            needs_the_upper_row: true,
            ..self.clone()
        };
        true
    }

    pub(super) fn take_the_bands_unit(&mut self) {
        let (Some(band), Meaning::Input(input, unit @ HeaderUnit::None)) =
            (&self.band, &mut self.meaning)
        else {
            return;
        };
        let is_a_frequency = input.holds() == Holds::Time
            && ColumnUnit::closing(&band.text, Input::LambdaDu).is_some();
        let found = ColumnUnit::closing(&band.text, *input)
            .filter(|unit| !is_capital(&unit.shown) && !is_a_frequency);
        if let Some(found) = found {
            *unit = HeaderUnit::Known(found);
            self.needs_the_upper_row = true;
        }
    }
}

#[cfg(test)]
mod tests {
    use super::super::tests::{grid, tables};
    use super::*;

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

//! What the rows outside a table say: in a title, in a footer, or on a sheet with no header.

use itertools::Itertools;
use prooftab_sheets::{Cell, HEADER_WITHIN, Row};

use crate::field::Input;
use crate::list::vocabulary::{ColumnUnit, Meaning, Subject, is_figure, may_be_input, spoken_of};
use crate::spelling::header_key;
use crate::spelling::{self, Unit};

/// A text of more words is prose, and no label for the cell beside or below it.
const LONGEST_LABEL: usize = 8;
/// In prose, a value stands within so many words after its input's name.
const NEAR: usize = 4;
/// No more of a text's words are looked at.
const MOST_WORDS: usize = 200;

/// An input's exact name, and a value: `Target SIL: 2` in one cell, or in two.
pub struct Statement {
    pub line: usize,
    /// The value's.
    pub column: usize,
    pub input: Input,
    pub unit: Option<Unit>,
    pub value: Cell,
}

/// An input's name among any other words, with a figure after it, beside it or below it.
#[derive(Debug)]
pub struct Mention {
    pub line: usize,
    pub input: Input,
    pub label: String,
    pub unit: Option<Unit>,
    pub value: String,
}

pub fn statements(row: &Row, subject: Subject) -> Vec<Statement> {
    let named = |label: &str| subject.input(label.trim().trim_end_matches([':', '=']));
    let statement = |label: &str, column: usize, value: Cell| {
        let (input, unit) = named(label).filter(|_| !value.is_blank())?;
        Some(Statement {
            line: row.line,
            column,
            input,
            unit: unit.known().map(|it| it.unit),
            value,
        })
    };
    let mut found = Vec::new();
    let mut cells = row.filled().peekable();
    while let Some((column, cell)) = cells.next() {
        let clauses = cell
            .text()
            .split([';', '|', '\n'])
            .flat_map(|text| clauses(text, &|label| named(label).is_some()));
        let pairs = clauses.filter_map(|clause| clause.split_once([':', '=']));
        found.extend(
            pairs.filter_map(|(label, value)| statement(label, column, Cell::of_text(value))),
        );
        let is_a_value =
            |(_, next): &(usize, &Cell)| named(cell.text()).is_some() && !is_label(next, subject);
        if let Some((column, value)) = cells.next_if(is_a_value) {
            found.extend(statement(cell.text(), column, value.clone()));
        }
    }
    found
}

/// Cuts `SIF: 4, Target SIL: 2` at each comma or dash that comes before a label.
fn clauses<'a>(text: &'a str, is_label: &dyn Fn(&str) -> bool) -> Vec<&'a str> {
    let starts_one = |rest: &str| {
        rest.split_once([':', '='])
            .is_some_and(|(label, _)| is_label(label))
    };
    let mut clauses = Vec::new();
    let mut start = 0;
    for (at, space) in text.match_indices(' ').take(MOST_WORDS) {
        if text[start..at].contains([':', '=']) && starts_one(&text[at + space.len()..]) {
            clauses.push(text[start..at].trim_end_matches([' ', ',', '-', '–']));
            start = at + space.len();
        }
    }
    clauses.push(&text[start..]);
    clauses
}

/// Whether `cell` ends with a colon, or is a header that we know.
pub fn is_label(cell: &Cell, subject: Subject) -> bool {
    cell.text().ends_with([':', '=']) || subject.meaning(cell.text()) != Meaning::Unknown
}

/// Each mention in `rows` of an input that is no name.
pub fn mentions<'a>(rows: &'a [&'a Row], subject: Subject) -> impl Iterator<Item = Mention> + 'a {
    rows.iter().enumerate().flat_map(move |(at, row)| {
        // Far down a sheet, a label is a row's and not a column's.
        let below = if at < HEADER_WITHIN {
            &rows[at + 1..]
        } else {
            &[]
        };
        let has_figures = row
            .filled()
            .any(|(_, cell)| cell.text().contains(|c: char| c.is_ascii_digit()));
        let labels = row.filled().filter(move |(_, cell)| {
            (has_figures || !below.is_empty() || at < HEADER_WITHIN) && !is_figure(cell)
        });
        labels.flat_map(move |(column, _)| in_cell(row, column, below, subject))
    })
}

fn in_cell(row: &Row, column: usize, below: &[&Row], subject: Subject) -> Vec<Mention> {
    let text = row.cell(column).text();
    let words = text
        .split(|c: char| c.is_whitespace() || "=()[]".contains(c))
        .flat_map(without_a_colon);
    let words = words
        .filter(|word| !word.is_empty())
        .take(MOST_WORDS)
        .collect_vec();
    let named = subject.named_among(&words.iter().map(|word| header_key(word)).collect_vec());
    let mention = |(input, name): (Input, std::ops::Range<usize>)| {
        let unit = ColumnUnit::anywhere(text, input).map(|found| found.unit);
        if is_a_tag(text, &words[name.start..]) {
            return None;
        }
        if let Some(value) = value_after(text, &words[name.end..]) {
            return Some(Mention {
                line: row.line,
                input,
                label: words[name].join(" "),
                unit,
                value,
            });
        }
        let beside = row
            .filled()
            .find(|(other, _)| *other > column)
            .map(|(_, cell)| (row.line, cell));
        let under = below.iter().map(|row| (row.line, row.cell(column)));
        let is_value = |(_, cell): &(usize, &Cell)| {
            may_be_input(cell.text()) && subject.input(cell.text()).is_none()
        };
        let (line, value) = beside
            .into_iter()
            .chain(under)
            .find(is_value)
            .filter(|_| words.len() <= LONGEST_LABEL)?;
        Some(Mention {
            line,
            input,
            label: words.join(" "),
            unit,
            value: value.text().to_owned(),
        })
    };
    let named = named
        .into_iter()
        .filter(|(input, _)| !input.is_a_common_word());
    let found = named.filter_map(mention).collect_vec();
    let unnamed = spoken_of(text)
        .filter(|_| found.is_empty())
        .map(|(input, value)| Mention {
            line: row.line,
            input,
            label: format!("{text:.60}"),
            unit: None,
            value,
        });
    found.into_iter().chain(unnamed).collect()
}

/// Whether the `words` of `text` start with a temperature indicator's tag, such as `TI 101`. Hours
/// that make whole days or months are an interval.
fn is_a_tag(text: &str, words: &[&str]) -> bool {
    let ["TI", number, rest @ ..] = words else {
        return false;
    };
    let has_a_unit = rest
        .first()
        .is_some_and(|word| ColumnUnit::read(word, Input::Interval).is_some());
    let number = number.trim_end_matches([',', '.', ';']).parse::<u32>();
    let is_odd = number.is_ok_and(|number| number > 100 && number % 24 != 0 && number % 730 != 0);
    is_odd && !has_a_unit && !text.contains("TI:") && !text.contains('=')
}

/// A colon parts two words, unless they are a time.
fn without_a_colon(word: &str) -> Vec<&str> {
    if spelling::is_clock(word) {
        vec![word]
    } else {
        word.split(':').collect()
    }
}

/// The value that the `words` after an input's name in `text` give it.
fn value_after(text: &str, words: &[&str]) -> Option<String> {
    let is_value = |text: &String| {
        spelling::quantity(&text.replace(',', ".")).is_some() || spelling::is_voting(text)
    };
    let starting_at = |start: usize| {
        let ends = (start + 1..=words.len().min(start + 2)).rev();
        ends.map(move |end| {
            words[start..end]
                .join(" ")
                .trim_end_matches(['.', ',', ';'])
                .to_owned()
        })
    };
    let in_words =
        || Some(words.join(" ")).filter(|rest| text.contains([':', '=']) && may_be_input(rest));
    (0..words.len().min(NEAR))
        .flat_map(starting_at)
        .find(is_value)
        .or_else(in_words)
}

#[cfg(test)]
mod tests {
    use super::super::tests::grid;
    use super::*;

    fn stated(cells: &[&str]) -> String {
        let row = Row {
            line: 1,
            cells: cells.iter().map(|text| Cell::of_text(text)).collect(),
        };
        statements(&row, Subject::List)
            .iter()
            .map(|it| format!("{}={}", it.input, it.value.text()))
            .join(" ")
    }

    fn mentioned(text: &str) -> String {
        let grid = grid(text);
        mentions(&Vec::from_iter(&grid.rows), Subject::List)
            .map(|it| format!("{}={}", it.input, it.value))
            .join(" ")
    }

    #[test]
    fn a_statement_stands_in_one_cell_or_in_two() {
        let wanted = "function=SIF 4 target-sil=2";
        assert_eq!(
            stated(&["SIF No.:", "", "SIF 4", "Target SIL", "2"]),
            wanted
        );
        assert_eq!(stated(&["SIF No.: SIF 4, Target SIL: 2"]), wanted);
        assert_eq!(stated(&["SIF No.:", "Rev:", "3"]), "");
    }

    #[test]
    fn a_mention_has_its_figure_after_it_beside_it_or_below_it() {
        assert_eq!(
            mentioned("We took a proof test coverage of only 70% for all valves."),
            "coverage=70%"
        );
        assert_eq!(
            mentioned("Assumed mission time,20 years"),
            "mission=20 years"
        );
        assert_eq!(mentioned("Loop,Valve PTC (%)\nA,\nB,85"), "coverage=85");
        assert_eq!(mentioned("Demand mode: high"), "demand-mode=high");
        assert_eq!(mentioned("Coverage of the tests\nRev,3\nTag,TI-101"), "");
    }
}

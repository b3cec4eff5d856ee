//! The one check of a cell that is not read: could it change a result or a verdict?

use itertools::Itertools;
use prooftab_sheets::{Cell, Row};

use crate::field::{Input, Scope, Value};
use crate::list::columns::{Column, Columns};
use crate::list::kind::{Finding, Kind};
use crate::list::table::Table;
use crate::list::tables::{Heading, mentions};
use crate::list::view::Unread;
use crate::list::vocabulary::{Meaning, Passed, cell_may_be_input, is_quantity, spoken_of};
use crate::spelling::{self, Unit, WrittenVoting, header_key};
use crate::units::OnDetection;

/// More words than these are prose, in which a voting may be any other group's.
const SHORT: usize = 4;
/// No row is so many devices.
const MOST_DEVICES: u64 = 100;

/// All that the check may know of a cell's row. Equal cells in rows with equal facts are checked once.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct RowFacts {
    /// M and N.
    voting: Option<(usize, usize)>,
    has_rates: bool,
    interval: Option<Hours>,
}

/// A time, as the bits of its float.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Hours(u64);

impl Hours {
    fn of(value: Option<Value>) -> Option<Self> {
        match value? {
            Value::Time(time) => Some(Self(time.get().to_bits())),
            _ => None,
        }
    }
}

impl RowFacts {
    /// Whether the row has another number of channels than this `count` of devices.
    fn contradicts_count(self, count: &str) -> bool {
        count.parse().ok() != self.voting.map(|(_, channels)| channels)
    }

    /// Whether the row has rates, and another interval than this `text`.
    fn contradicts_interval(self, text: &str) -> bool {
        let stated = Hours::of(Input::Interval.value_of(text, None));
        self.has_rates && stated.is_some() && stated != self.interval
    }
}

fn voting_in(text: &str) -> Option<(usize, usize)> {
    let voting = WrittenVoting::read(text)?.voting;
    Some((voting.required(), voting.channels()))
}

impl Columns<'_> {
    /// A warning for the first cell under `heading` that may matter, if that column is not read.
    pub(super) fn doubt_about_unused(&self, heading: &Heading) -> Option<Finding> {
        use Passed::{Record, Warnings};
        // Whether a figure on its own is what such a column is for.
        let holds_figures = match heading.meaning {
            _ if heading.meaning.is_free_text() => false,
            _ if !heading.is_mapped_as_a_remark() => return None,
            Meaning::Passed(Warnings) => return None,
            Meaning::Passed(Record) => header_key(&heading.text).contains("achieved"),
            _ => true,
        };
        let speaks_of_figures = self.speaks_of_figures(heading);
        // Without a map, such a column would have been refused.
        let is_strange = heading.meaning == Meaning::Unknown && heading.entry.is_some();
        let is_an_answer =
            |cell: &Cell| !is_quantity(cell.text()) && spelling::answer(cell.text()).is_some();
        let may_matter = |cell: &Cell, facts: RowFacts| {
            (speaks_of_figures && is_quantity(cell.text()))
                || (is_strange && cell_may_be_input(cell) && !is_an_answer(cell))
                || self.may_matter(cell, facts)
        };
        let (row, cell, _) = self
            .cells(heading.index)
            .filter(|(_, cell)| !cell.is_spread() && !cell.is_continued())
            .filter(|(_, cell)| !(holds_figures && is_quantity(cell.text())))
            .map(|(row, cell)| (row, cell, self.facts(row)))
            .unique_by(|(_, cell, facts)| (cell.text(), cell.is_broken(), *facts))
            .find(|(_, cell, facts)| may_matter(cell, *facts))?;
        Some(self.doubt(row, heading.index, cell))
    }

    /// The input whose words are all that a column holds, if that column is not read. A column
    /// such as `Trip action` may well say only `trip`, and low demand is assumed anyway.
    pub fn input_of_its_words(&self, heading: &Heading) -> Option<Input> {
        let is_a_remark = Unread::new(heading)?.is_a_remark;
        let texts = self.of_devices(heading.index).map(|(_, cell)| cell.text());
        let takes_all = |input: &Input| {
            let mut values = texts.clone().map(|text| input.value_of(text, None));
            let tells = |value: Option<Value>| match value {
                Some(Value::OnDetection(action)) => is_a_remark || action == OnDetection::Repair,
                _ => is_a_remark && value == Some(Value::Answer(true)),
            };
            !self.gives(*input) && values.clone().all(|it| it.is_some()) && values.any(tells)
        };
        [Input::OnDetection, Input::DemandMode]
            .into_iter()
            .find(takes_all)
    }

    /// A warning for the first device in each column of names that is called, for example, `XV x4`.
    /// A name of one word, such as `X2`, is a tag.
    pub(super) fn counts_in_names(&self) -> impl Iterator<Item = Finding> {
        let is_a_name = |column: &&Column| {
            column.input.scope() == Scope::Label
                && column.input != Input::Model
                && !self.gives(Input::Quantity)
        };
        let has_a_count = |(row, cell): &(&Row, &Cell)| {
            let text = cell.text();
            let spoken = text.contains(' ').then(|| spoken_of(text)).flatten();
            let Some((Input::Quantity, count)) = spoken else {
                return false;
            };
            let facts = self.facts(row);
            facts.has_rates && facts.contradicts_count(&count)
        };
        self.inputs
            .iter()
            .filter(is_a_name)
            .filter_map(move |column| {
                let (row, cell) = self.cells(column.index).find(has_a_count)?;
                let kind = Kind::CountInName(cell.text().to_owned());
                Some(Finding::warning(
                    self.grid().cell(row.line, column.index),
                    kind,
                ))
            })
    }

    fn doubt(&self, row: &Row, index: usize, cell: &Cell) -> Finding {
        let kind = Kind::FigureInRemarks {
            header: self.header(index),
            sample: cell.text().to_owned(),
        };
        Finding::warning(self.grid().cell(row.line, index), kind)
    }

    /// Under a header such as `Coverage note` or `# of tests`, any number may be an input.
    fn speaks_of_figures(&self, heading: &Heading) -> bool {
        let words = Vec::from_iter(heading.text.split_whitespace().map(header_key));
        let mut named = self.subject.named_among(&words).into_iter();
        heading.text.starts_with('#')
            || named.any(|(input, _)| !input.is_a_common_word() && !self.gives(input))
    }

    fn facts(&self, row: &Row) -> RowFacts {
        let voting = self.of(Input::Voting);
        let interval = self.of(Input::Interval);
        let is_a_rate = |column: &&Column| Input::DANGEROUS_RATES.contains(&column.input);
        let mut rates = self.inputs.iter().filter(is_a_rate);
        RowFacts {
            voting: voting.and_then(|column| voting_in(column.cell(row).text())),
            has_rates: rates.any(|column| column.filled(row).is_some()),
            interval: Hours::of(interval.and_then(|column| self.comparable(row, column))),
        }
    }

    /// Whether `cell` is a measure, or gives a count, a voting, a target, a demand mode or any other
    /// input that its `row` does not have.
    fn may_matter(&self, cell: &Cell, row: RowFacts) -> bool {
        let header = &self.table.header;
        let text = cell.text();
        let is_open = |input: Input| {
            !header.given().any(|other| input.is_given_by(other)) && !self.title_gives(input)
        };
        let is_spoken = spoken_of(text).is_some_and(|(input, value)| match input {
            Input::Quantity => !header.gives(input) && row.contradicts_count(&value),
            Input::Interval => row.contradicts_interval(&value),
            _ => is_open(input) && is_open(Input::HighDemand),
        });
        if is_spoken || !text.contains(char::is_numeric) {
            return is_spoken;
        }
        let quantity = spelling::quantity(text.replace(',', ".").trim_end_matches(" required"))
            .filter(|_| !spelling::is_clock(text));
        let is_a_figure = quantity.is_some_and(|quantity| match quantity.unit {
            Some(Unit::Hours(_) | Unit::PerHours(_) | Unit::Percent | Unit::Pfd) => true,
            Some(Unit::Sil | Unit::Rrf) => is_open(Input::Target),
            None => quantity.value < 1.0 && text.contains(['e', 'E']),
            Some(_) => false,
        });
        let words = text
            .split([' ', '(', ')', ',', ';'])
            .filter(|word| !word.is_empty());
        let mut votings = words.clone().filter_map(voting_in);
        let is_voted_apart = words.count() <= SHORT
            && header.parts.is_empty()
            && row
                .voting
                .is_some_and(|own| votings.any(|other| other != own));
        let is_missing = |input: Input| match input.scope() {
            Scope::Device => {
                !input.makes_a_device() && input != Input::Quantity && !header.gives(input)
            }
            _ => input.is_target() && is_open(input),
        };
        let alone = Row {
            line: 1,
            cells: vec![cell.clone()],
        };
        let names_a_count = |label: &str| {
            self.subject
                .input(label)
                .is_some_and(|(it, _)| it == Input::Quantity && !header.gives(it))
        };
        is_a_figure
            || is_voted_apart
            || mentions(&[&alone], self.subject).any(|it| {
                let is_contradicted = it.input == Input::Interval
                    && it.value.ends_with(char::is_alphabetic)
                    && row.contradicts_interval(&it.value);
                is_missing(it.input) || names_a_count(&it.label) || is_contradicted
            })
    }

    /// A warning for each column such as `No.` that does not number the rows of `table`, and so may
    /// count their devices.
    pub fn doubts_about_serials(&self, table: &Table) -> Vec<Finding> {
        let doubt = |heading: &Heading| {
            let entries = table.entries.iter().filter(|entry| entry.is_counted());
            let cells = entries.map(|entry| (entry, entry.row.cell(heading.index)));
            let cells = cells.filter(|(_, cell)| !cell.is_blank() && !cell.is_continued());
            let numbers =
                cells.map(|(entry, cell)| Some((entry, cell.text().parse::<u64>().ok()?)));
            let numbers: Vec<_> = numbers.collect::<Option<_>>()?;
            let by_function = numbers
                .iter()
                .map(|(entry, number)| (entry.function.as_ref().ok().map(|it| &*it.key), *number));
            if is_serial(&by_function.collect_vec()) {
                return None;
            }
            let (entry, _) = numbers.iter().find(|(_, number)| *number > 1)?;
            Some(self.doubt(&entry.row, heading.index, entry.row.cell(heading.index)))
        };
        let serials = self.with_meaning(&Meaning::Passed(Passed::Serial));
        serials
            .filter(|_| !self.gives(Input::Quantity))
            .filter_map(doubt)
            .collect()
    }
}

/// Whether these `numbers`, each with its function, count the rows or the functions. Most steps are
/// then alike, and a count of rows may start again at each function.
fn is_serial(numbers: &[(Option<&str>, u64)]) -> bool {
    let steps = |numbers: &[(Option<&str>, u64)], may_start_again: bool| {
        let pairs = numbers.iter().tuple_windows();
        let pairs =
            pairs.filter(|(a, b)| !(may_start_again && a.0 != b.0 && b.1 <= a.1.min(numbers[0].1)));
        pairs
            .map(|(a, b)| b.1.checked_sub(a.1).filter(|step| *step > 0))
            .collect::<Option<Vec<_>>>()
    };
    let are_even = |steps: Vec<u64>| {
        let by_one = steps.iter().filter(|step| **step == 1).count();
        !steps.is_empty() && (2 * by_one >= steps.len() || steps.iter().all(|step| step % 10 == 0))
    };
    let of_functions = numbers.iter().copied().dedup().collect_vec();
    let numbers_functions = of_functions
        .iter()
        .map(|(function, _)| function)
        .all_unique();
    numbers.iter().any(|(_, number)| *number >= MOST_DEVICES)
        || steps(numbers, true).is_some_and(are_even)
        || (numbers_functions && steps(&of_functions, false).is_some_and(are_even))
}

#[test]
fn a_serial_number_rises_and_may_start_again_at_each_function() {
    let is_one = |numbers: [u64; 4]| {
        is_serial(
            &["A", "A", "B", "B"]
                .map(Some)
                .into_iter()
                .zip(numbers)
                .collect_vec(),
        )
    };
    assert!(
        [
            [1, 2, 3, 4],
            [1, 2, 1, 2],
            [1, 1, 2, 2],
            [7, 8, 10, 11],
            [10, 20, 30, 40]
        ]
        .into_iter()
        .all(is_one)
    );
    assert!(
        ![[1, 4, 1, 4], [2, 1, 1, 2], [1, 1, 1, 2], [2, 2, 2, 2]]
            .into_iter()
            .any(is_one)
    );
}

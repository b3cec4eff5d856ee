//! A sheet's cells as named columns with units.
//!
//! - `header` tells what a header means, and `unit` what its unit does to a cell;
//! - `unknown` decides whether any other column can be passed over;
//! - `doubts` warns of what may have been meant in another way.

mod doubts;
mod header;
mod unit;
mod unknown;

use std::str::FromStr;

use itertools::Itertools;
use prooftab_sheets::{Cell, Row, Sheet};

pub use self::header::{Known, Meaning, Vocabulary, is_gap, key};
pub use self::unit::Kind;
use self::unit::Unit;
pub use self::unknown::is_input;
use crate::{Error, Result};

pub struct Column {
    pub index: usize,
    pub known: &'static Known,
    unit: Option<Unit>,
}

pub struct Columns<'a> {
    pub sheet: &'a Sheet,
    pub inputs: Vec<Column>,
    /// The rows that hold more than units or notes.
    pub rows: Vec<&'a Row>,
    notes: Vec<usize>,
    unknown: Vec<usize>,
}

/// How one column was read.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Reading {
    pub header: String,
    /// Our name for it, or `None` if it was passed over.
    pub name: Option<&'static str>,
    pub unit: String,
}

impl<'a> Columns<'a> {
    /// The columns of `sheet`, by the `meanings` of its header's cells, or all that is wrong with them.
    /// A row that is passed over gets one of the `warnings` if it `holds_data`.
    pub fn new(
        sheet: &'a Sheet,
        meanings: Vec<Meaning>,
        vocabulary: &Vocabulary,
        holds_data: &dyn Fn(&[&str]) -> bool,
        warnings: &mut Vec<String>,
    ) -> Result<Self, Vec<String>> {
        let mut columns =
            Self { sheet, inputs: Vec::new(), rows: Vec::new(), notes: Vec::new(), unknown: Vec::new() };
        let (header, mut problems) = (&sheet.header, Vec::new());
        for (index, meaning) in
            meanings.into_iter().enumerate().filter(|(index, _)| !header.cell(*index).is_blank())
        {
            match meaning {
                Meaning::Input(known, unit) => {
                    problems.extend(columns.add(index, known, unit, vocabulary).err())
                }
                Meaning::Note => columns.notes.push(index),
                Meaning::Unknown => columns.unknown.push(index),
            }
        }
        let below = sheet.rows.first().filter(|row| columns.holds_units(row));
        for row in sheet.title().iter().chain(below) {
            if columns.holds_units(row) {
                problems.extend(columns.take_units(row));
                warnings.extend(columns.doubt_about_units(row));
            } else {
                warnings.extend(columns.doubt_about_title(row));
            }
        }
        let rows = sheet.rows.iter().filter(|row| below.is_none_or(|units| units.cells != row.cells));
        problems.extend(columns.unknown.iter().filter_map(|&index| {
            let (row, text) =
                (rows.clone().find(|row| unknown::may_be_input(row.cell(index)))?, header.cell(index).text());
            Some(format!(
                "{}: `{text}` is not a known column, and may hold an input, such as `{}` on line {}. {}",
                sheet.place(header.line, index),
                row.cell(index).text(),
                row.line,
                (vocabulary.mend)(text, vocabulary.nearest(text, |kind| kind != Kind::Name))
            ))
        }));
        for row in rows {
            let filled = || row.cells.iter().positions(|cell| !cell.is_blank());
            if filled().any(|index| !columns.notes.contains(&index) && !columns.unknown.contains(&index)) {
                columns.rows.push(row);
            } else if holds_data(&row.cells.iter().map(Cell::text).collect_vec()) {
                warnings.push(format!(
                    "{} looks like data, but has only notes and was not counted",
                    sheet.line(row.line)
                ));
            } else {
                warnings.extend(columns.doubt_about_text(row));
            }
        }
        if problems.is_empty() { Ok(columns) } else { Err(problems) }
    }

    fn add(
        &mut self,
        index: usize,
        known: &'static Known,
        unit: Option<String>,
        vocabulary: &Vocabulary,
    ) -> Result<(), String> {
        let header = &self.sheet.header;
        let (place, text, name) =
            (self.sheet.place(header.line, index), header.cell(index).text(), known.name);
        let may_repeat =
            known.kind.is_target() || (known.kind == Kind::Name && !matches!(name, "function" | "subsystem"));
        if let Some(other) = self.named(name).filter(|_| !may_repeat) {
            let other = header.cell(other.index).text();
            return Err(format!(
                "{place}: {name} comes twice, as `{other}` and `{text}`: remove one, or put # before it"
            ));
        }
        let understood = |unit: String| {
            known.kind.unit(&unit).ok_or_else(|| {
                let mend = (vocabulary.mend)(text, &format!("{name} (UNIT)"));
                format!(
                    "{place}: `{text}` is not a known column, as `{unit}` is no known unit of {name}. {mend}"
                )
            })
        };
        self.inputs.push(Column { index, known, unit: unit.map(understood).transpose()? });
        Ok(())
    }

    /// Whether `row` has a unit or a dash under a quantity, and no value or name.
    fn holds_units(&self, row: &Row) -> bool {
        let cells = || {
            self.inputs
                .iter()
                .map(|it| (it.known.kind, row.cell(it.index)))
                .filter(|(_, cell)| !cell.is_continued())
        };
        let fits = |(kind, cell): (Kind, &Cell)| match kind {
            Kind::Name => matches!(&*key(cell.text()), "" | "unit" | "units" | "text"),
            Kind::Word => !cell.starts_like_a_number(),
            _ => !cell.starts_like_a_number() || kind.unit(cell.text()).is_some(),
        };
        let is_unit = |kind: Kind, text: &str| kind.unit(text).is_some() && !unknown::is_capital(text);
        cells().all(fits) && cells().any(|(kind, cell)| cell.text() == "-" || is_unit(kind, cell.text()))
    }

    fn take_units(&mut self, row: &Row) -> Vec<String> {
        let sheet = self.sheet;
        let take = |column: &mut Column| {
            let (cell, name) = (row.covering(column.index), column.known.name);
            let text = cell.text();
            let cause = match (column.known.kind.unit(text), &column.unit) {
                _ if key(text).is_empty() || cell.is_continued() || !column.known.kind.is_quantity() => {
                    return None;
                }
                (None, _) => {
                    format!("`{text}` is no known unit of {name}: write, say, FIT, 1/h, months or %")
                }
                (Some(unit), Some(other)) if unit.suffix != other.suffix => {
                    format!("{name} is in `{text}` and in `{}`: keep one", other.shown)
                }
                (unit, _) => {
                    column.unit = unit;
                    return None;
                }
            };
            Some(format!("{}: {cause}", sheet.place(row.line, column.index)))
        };
        self.inputs.iter_mut().filter_map(take).collect()
    }

    pub fn named(&self, name: &str) -> Option<&Column> {
        self.inputs.iter().find(|column| column.known.name == name)
    }

    /// The quantity in a cell. Its own unit wins, even one that only its number format shows. If that is
    /// not understood it is left out, and `doubts` says so.
    pub fn quantity<T: FromStr<Err = Error>>(
        &self,
        row: &Row,
        column: &Column,
        doubts: &mut Vec<String>,
    ) -> Result<T> {
        let cell = row.cell(column.index);
        let text = self.sheet.plain(cell).map_err(Error::new)?;
        if let Some(unit) = cell.shown_unit() {
            match format!("{text} {unit}").parse() {
                Ok(value) => return Ok(value),
                Err(_) => doubts
                    .push(format!("{text} is shown with `{unit}`, which is no known unit and was left out")),
            }
        }
        doubts.extend(column.doubt_about_mark(cell, &text));
        let is_a_share = cell.is_percentage() && column.known.kind == Kind::Share;
        column.known.kind.with_unit(&text, column.unit.as_ref().filter(|_| !is_a_share))?.parse()
    }

    /// How each column was read, from the left.
    pub fn readings(&self) -> Vec<Reading> {
        let reading = |(index, cell): (usize, &Cell)| {
            let column = self.inputs.iter().find(|column| column.index == index);
            let unit =
                column.map(|it| it.unit.as_ref().map_or(it.known.kind.default_unit(), |unit| &unit.shown));
            let header = cell.text().split_whitespace().join(" ");
            Reading { header, name: column.map(|it| it.known.name), unit: unit.unwrap_or("").to_owned() }
        };
        self.sheet.header.cells.iter().enumerate().filter(|(_, cell)| !cell.is_blank()).map(reading).collect()
    }
}

/// The `readings` of one sheet, for a person.
pub fn notes(readings: &[Reading]) -> Vec<String> {
    let read = readings.iter().filter_map(|Reading { header, name, unit }| {
        let column =
            name.map(|name| if name == header { name.to_owned() } else { format!("`{header}` as {name}") })?;
        Some(if unit.is_empty() { column } else { format!("{column} ({unit})") })
    });
    let passed =
        readings.iter().filter(|it| it.name.is_none()).map(|it| format!("`{}`", it.header)).join(", ");
    let passed = (!passed.is_empty()).then(|| format!("passed over {passed}"));
    read.chunks(6).into_iter().map(|mut some| format!("read {}", some.join(", "))).chain(passed).collect()
}

/// The first cells of a row that is not the header, for a person.
pub fn listed(row: &Row) -> String {
    let texts =
        row.cells.iter().filter(|cell| !cell.is_blank()).map(|cell| cell.text().split_whitespace().join(" "));
    texts.take(30).map(|text| format!("`{text:.40}`")).join(", ")
}

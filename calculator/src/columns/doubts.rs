//! Warnings about what was read in one way, and may have been meant in another.

use itertools::Itertools;
use prooftab_sheets::{Cell, Row};

use super::{Column, Columns, Kind};

impl Columns<'_> {
    /// A unit that was merged across columns is left in only the first when it is saved as text.
    pub(super) fn doubt_about_units(&self, row: &Row) -> Vec<String> {
        let doubt = |(left, column): (&Column, &Column)| {
            let (unit, kind) = (left.unit.as_ref()?, column.known.kind);
            let is_open = kind == Kind::Time && column.unit.is_none() && column.index == left.index + 1;
            let is_bare = |row: &Row| row.cell(column.index).text().ends_with(|c: char| c.is_ascii_digit());
            let may_apply = left.known.kind == kind && unit.suffix != "h" && !row.cell(left.index).is_blank();
            (is_open && may_apply && self.sheet.rows.iter().any(is_bare)).then(|| {
                let (place, name) = (self.sheet.place(row.line, column.index), column.known.name);
                format!(
                    "{place}: {name} has no unit, so it was read in hours and not in {}: give its unit",
                    unit.shown
                )
            })
        };
        self.inputs.iter().tuple_windows().filter_map(doubt).collect()
    }

    /// A title that stands over a column with no unit, such as `Intervals in days`, may be meant as its unit.
    pub(super) fn doubt_about_title(&self, row: &Row) -> Option<String> {
        let column = self
            .inputs
            .iter()
            .filter(|column| column.unit.is_none() && column.known.kind.is_quantity())
            .find(|column| {
                let text = row.cell(column.index).text();
                let is_a_word = row.cell(0).is_blank() && (1..=4).contains(&text.chars().count());
                is_a_word || column.known.unit_in(text).is_some()
            })?;
        let (place, text) = (self.sheet.place(row.line, column.index), row.cell(column.index).text());
        Some(format!(
            "{place}: `{text}` may hold a unit, but was taken as a title. If so, put the unit in the header"
        ))
    }

    /// A warning about a row with no figures, if it has text in what may be the column that names the devices.
    pub fn doubt_about_text(&self, row: &Row) -> Option<String> {
        let names_them =
            |it: &Column| it.known.kind == Kind::Name && !matches!(it.known.name, "function" | "subsystem");
        let described =
            self.notes.iter().filter(|index| self.sheet.header.cell(**index).label().contains("description"));
        let index = *self.unknown.iter().chain(described).find(|index| !row.cell(**index).is_blank())?;
        (!self.inputs.iter().any(names_them)).then(|| {
            let (place, text) = (self.sheet.place(row.line, index), row.cell(index).text());
            format!("{place}: `{text:.40}` has no figures, and was not counted. If it is a device, give them")
        })
    }
}

impl Column {
    /// Nobody tests every 8.760 hours, writes 1.3 FIT as 1.300, or asks for a risk reduction of 1.000.
    pub(super) fn doubt_about_mark(&self, cell: &Cell, text: &str) -> Option<String> {
        let (whole, part) = text.split(' ').next()?.split_once('.')?;
        let is_suspect = match (self.known.kind, &self.unit) {
            (Kind::Time, Some(unit)) => matches!(&*unit.suffix, "h" | "d"),
            (Kind::Rate, Some(_)) => part.ends_with('0'),
            (Kind::Target(word), unit) => unit.as_ref().map_or(word, |unit| &unit.suffix) == "RRF",
            _ => false,
        };
        let is_grouped = whole.len() <= 3 && !whole.starts_with('0') && part.len() == 3;
        (is_suspect && is_grouped && part.bytes().all(|it| it.is_ascii_digit())).then(|| {
            format!("{} was read as a decimal: if its mark parts thousands, write it without", cell.text())
        })
    }
}

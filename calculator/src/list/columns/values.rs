//! One cell as a value.

use prooftab_sheets::{Cell, Marks, Row};

use super::{Column, Columns};
use crate::base::DAY;
use crate::field::{Holds, Input, Value};
use crate::list::kind::Kind;
use crate::list::map::map_key;
use crate::spelling::{self, Name, Unit};
use crate::units::Context;
use crate::{Error, Result};

/// The name of a function or of a subsystem in `cell`.
pub fn name_in(cell: &Cell) -> Result<Name> {
    if cell.is_broken() {
        return Err(Error::new(
            "its formula has no result: fix it, and save the file in a spreadsheet program",
        ));
    }
    Name::new(cell.shown_text())
}

impl Column {
    /// Its cell in `row`, or what a map says that the words there stand for.
    pub fn cell<'r>(&'r self, row: &'r Row) -> &'r Cell {
        let cell = row.cell(self.index);
        let meant = self
            .words
            .as_ref()
            .and_then(|words| words.get(&map_key(cell.text())));
        meant.unwrap_or(cell)
    }

    /// The same, unless that is blank or says that there is nothing.
    pub fn filled<'r>(&'r self, row: &'r Row) -> Option<&'r Cell> {
        let cell = self.cell(row);
        let is_blank =
            cell.is_blank() || (self.input.dash_is_blank() && spelling::is_blank(cell.text()));
        (!is_blank).then_some(cell)
    }

    /// One of its cells' `text`, with its unit if that is a bare number.
    pub fn with_its_unit(&self, text: &str) -> String {
        match self
            .unit
            .as_ref()
            .filter(|_| text.ends_with(|c: char| c.is_ascii_digit()))
        {
            Some(unit) => format!("{text} {}", unit.shown),
            None => text.to_owned(),
        }
    }

    pub fn has_a_unit(&self) -> bool {
        self.unit.is_some()
    }

    /// The unit of a bare number in `cell`. One that is shown as a percentage is stored as a
    /// fraction.
    pub(super) fn unit_of(&self, cell: &Cell) -> Option<Unit> {
        let is_a_share = cell.is_percentage() && self.input.holds() == Holds::Share;
        self.unit
            .as_ref()
            .filter(|_| !is_a_share)
            .map(|unit| unit.unit)
    }

    /// Nobody tests every 8.760 hours, writes 1.3 FIT as 1.300, or asks for a risk reduction of
    /// 1.000.
    fn may_part_thousands(&self, text: &str) -> bool {
        let first_word = text.split(' ').next().unwrap_or(text);
        let Some((whole, part)) = first_word.split_once('.') else {
            return false;
        };
        let is_grouped = whole.len() <= 3 && !whole.starts_with('0') && part.len() == 3;
        let is_suspect = match self
            .input
            .context(self.unit.as_ref().map(|it| it.unit))
            .unit
        {
            Some(Unit::Hours(hours)) => {
                self.input.holds() == Holds::Time && (1.0..=DAY).contains(&hours)
            }
            Some(Unit::PerHours(_)) => self.input.holds() == Holds::Rate && part.ends_with('0'),
            Some(unit) => unit == Unit::Rrf,
            None => false,
        };
        is_grouped && is_suspect && part.bytes().all(|byte| byte.is_ascii_digit())
    }

    /// What `read` makes of its cell in `row`. The cell's own unit wins, even one that only its
    /// number format shows. If that is not understood it is left out, with a `doubt`.
    pub fn value<T>(
        &self,
        row: &Row,
        marks: Marks,
        read: impl Fn(&str, Context) -> Result<T>,
        mut doubt: impl FnMut(Kind),
    ) -> Result<T> {
        let cell = self.cell(row);
        let is_the_maps = !std::ptr::eq(cell, row.cell(self.index));
        let marks = if is_the_maps {
            Marks::stated(false)
        } else {
            marks
        };
        let text = marks.plain(cell).map_err(Error::new)?;
        let context = self.input.context(self.unit_of(cell));
        if let Some(unit) = cell.shown_unit() {
            let shown = read(cell.shown_text(), context);
            match shown.or_else(|_| read(&format!("{text} {unit}"), context)) {
                Ok(value) => return Ok(value),
                Err(_) => doubt(Kind::UnknownShownUnit {
                    number: text.to_string(),
                    unit: unit.to_owned(),
                }),
            }
        }
        if !marks.are_stated() && self.may_part_thousands(&text) {
            doubt(Kind::MayPartThousands(cell.text().to_owned()));
        }
        read(&text, context)
    }
}

impl Columns<'_> {
    /// The value of a `cell` that is outside the table, where a bare number has this `unit`.
    pub fn stated(&self, cell: &Cell, input: Input, unit: Option<Unit>) -> Result<Value> {
        if !input.holds().is_quantity() {
            let value = input.read(cell.text(), input.context(None));
            return value.map_err(|error| Error::about(input, error.message));
        }
        let text = self.marks.plain(cell).map_err(Error::new)?;
        input.read(&text, input.context(unit))
    }

    /// The value in a cell, for comparing it with another.
    pub fn comparable(&self, row: &Row, column: &Column) -> Option<Value> {
        let cell = column.cell(row);
        let text = [
            &*self.marks.plain(cell).ok()?,
            cell.shown_unit().unwrap_or_default(),
        ]
        .join(" ");
        column.input.value_of(text.trim_end(), column.unit_of(cell))
    }
}

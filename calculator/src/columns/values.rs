//! One cell as a value.

use prooftab_coefficients::Voting;
use prooftab_sheets::{Cell, Row};

use super::{Column, Columns};
use crate::diagnostic::{Diagnostic, Kind};
use crate::input::{Holds, Input};
use crate::lex::{self, Unit};
use crate::units::{
    self, Capability, Context, Count, DeviceType, OnDetection, Phases, Rates, Share, Target, Time,
    Typed,
};
use crate::{Error, Result};

/// A value of any input, for comparing two.
#[derive(Debug, PartialEq)]
pub enum Value {
    Text(String),
    Voting(Voting),
    Answer(bool),
    Count(Count),
    Rates(Rates),
    Time(Time),
    Phases(Phases),
    Share(Share),
    Target(Target),
    DeviceType(DeviceType),
    Capability(Capability),
    OnDetection(OnDetection),
}

/// The value that `text` is for `input`, if it is one. A bare number has this `unit`.
pub fn comparable(input: Input, text: &str, unit: Option<Unit>) -> Option<Value> {
    let context = Context::of(input, unit);
    match input.holds() {
        Holds::Word if input == Input::DemandMode => lex::is_high_demand(text).map(Value::Answer),
        Holds::Word if input == Input::Type => {
            DeviceType::read(text, context).ok().map(Value::DeviceType)
        }
        Holds::Word if input == Input::Sc => {
            Capability::read(text, context).ok().map(Value::Capability)
        }
        Holds::Word if input == Input::OnDetection => OnDetection::read(text, context)
            .ok()
            .map(Value::OnDetection),
        Holds::Name | Holds::Word => Some(Value::Text(lex::plain(text).into_owned())),
        Holds::Voting => units::voting(text).ok().map(Value::Voting),
        Holds::Answer => lex::answer(text).map(Value::Answer),
        Holds::Count => Count::read(text, context).ok().map(Value::Count),
        Holds::Rate => Rates::read(text, context).ok().map(Value::Rates),
        Holds::Time => Time::read(text, context).ok().map(Value::Time),
        Holds::Phases => Phases::read(text, context).ok().map(Value::Phases),
        Holds::Share => Share::read(text, context).ok().map(Value::Share),
        Holds::Target(_) => Target::read(text, context).ok().map(Value::Target),
    }
}

impl Column {
    /// Its cell in `row`, unless that is blank or says that there is nothing.
    pub fn filled<'r>(&self, row: &'r Row) -> Option<&'r Cell> {
        let cell = row.cell(self.index);
        let is_blank =
            cell.is_blank() || (self.input.dash_is_blank() && lex::is_blank(cell.text()));
        (!is_blank).then_some(cell)
    }

    /// The unit of a bare number in `cell`. One that is shown as a percentage is stored as a
    /// fraction.
    fn unit_of(&self, cell: &Cell) -> Option<Unit> {
        let is_a_share = cell.is_percentage() && self.input.holds() == Holds::Share;
        self.unit
            .as_ref()
            .filter(|_| !is_a_share)
            .map(|unit| unit.unit)
    }

    /// Nobody tests every 8.760 hours, writes 1.3 FIT as 1.300, or asks for a risk reduction of
    /// 1.000.
    fn may_part_thousands(&self, text: &str) -> bool {
        const DAY: f64 = 24.0;
        let first_word = text.split(' ').next().unwrap_or(text);
        let Some((whole, part)) = first_word.split_once('.') else {
            return false;
        };
        let is_grouped = whole.len() <= 3 && !whole.starts_with('0') && part.len() == 3;
        let is_suspect = match Context::of(self.input, self.unit.as_ref().map(|it| it.unit)).unit {
            Some(Unit::Hours(hours)) => {
                self.input.holds() == Holds::Time && (1.0..=DAY).contains(&hours)
            }
            Some(Unit::PerHours(_)) => self.input.holds() == Holds::Rate && part.ends_with('0'),
            Some(unit) => unit == Unit::Rrf,
            None => false,
        };
        is_grouped && is_suspect && part.bytes().all(|byte| byte.is_ascii_digit())
    }
}

impl Columns<'_> {
    /// The value in a cell. Its own unit wins, even one that only its number format shows. If that
    /// is not understood it is left out, with one of the `doubts`.
    pub fn value<T: Typed>(
        &self,
        row: &Row,
        column: &Column,
        doubts: &mut Vec<Diagnostic>,
    ) -> Result<T> {
        let cell = row.cell(column.index);
        let text = self.marks.plain(cell).map_err(Error::new)?;
        let context = Context::of(column.input, column.unit_of(cell));
        let mut doubt = |kind| {
            doubts.push(Diagnostic::warning(
                self.grid().cell(row.line, column.index),
                kind,
            ))
        };
        if let Some(unit) = cell.shown_unit() {
            match T::read(&format!("{text} {unit}"), context) {
                Ok(value) => return Ok(value),
                Err(_) => doubt(Kind::UnknownShownUnit {
                    number: text.to_string(),
                    unit: unit.to_owned(),
                }),
            }
        }
        if column.may_part_thousands(&text) {
            doubt(Kind::MayPartThousands(cell.text().to_owned()));
        }
        T::read(&text, context)
    }

    /// The same for a `cell` that stands outside the table, where a bare number has this `unit`.
    pub fn stated<T: Typed>(&self, cell: &Cell, input: Input, unit: Option<Unit>) -> Result<T> {
        T::read(
            &self.marks.plain(cell).map_err(Error::new)?,
            Context::of(input, unit),
        )
    }

    /// The value in a cell, for comparing it with another.
    pub fn comparable(&self, row: &Row, column: &Column) -> Option<Value> {
        let cell = row.cell(column.index);
        let text = [
            &*self.marks.plain(cell).ok()?,
            cell.shown_unit().unwrap_or_default(),
        ]
        .join(" ");
        comparable(column.input, text.trim_end(), column.unit_of(cell))
    }
}

//! What a row, a title or a register says of a whole function.

use super::view::Line;
use crate::columns::Columns;
use crate::error::require;
use crate::input::Input;
use crate::tables::Statement;
use crate::units::{Rate, Share, Target};
use crate::{Error, Result, lex};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Requirement {
    pub targets: Vec<Target>,
    pub high_demand: Option<bool>,
    /// The totals that it claims.
    pub pfd: Option<f64>,
    pub pfh: Option<f64>,
}

impl Requirement {
    pub fn read(line: &mut Line) -> Result<Self> {
        let targets = line.targets()?;
        let mode = line
            .text(Input::DemandMode)
            .map(is_high_demand)
            .transpose()?;
        let answer = line.answer(Input::HighDemand)?;
        require(
            mode.zip(answer).is_none_or(|(a, b)| a == b),
            Input::DemandMode,
            "it contradicts high-demand: keep one",
        )?;
        Ok(Self {
            targets,
            high_demand: mode.or(answer),
            pfd: line.value(Input::TotalPfd)?.map(Share::get),
            pfh: line.value(Input::TotalPfh)?.map(Rate::get),
        })
    }

    /// What one statement in the title of `columns` requires.
    pub fn stated(columns: &Columns, statement: &Statement) -> Result<Self> {
        let Statement {
            input,
            unit,
            ref value,
            ..
        } = *statement;
        let mut requirement = Self::default();
        match input {
            _ if lex::is_blank(value.text()) => {}
            Input::DemandMode => requirement.high_demand = Some(is_high_demand(value.text())?),
            Input::HighDemand => {
                requirement.high_demand = Some(super::view::answer(value.text(), input)?)
            }
            Input::TotalPfd => {
                requirement.pfd = Some(columns.stated::<Share>(value, input, unit)?.get())
            }
            Input::TotalPfh => {
                requirement.pfh = Some(columns.stated::<Rate>(value, input, unit)?.get())
            }
            _ => requirement
                .targets
                .push(columns.stated(value, input, unit)?),
        }
        Ok(requirement)
    }

    pub fn is_empty(&self) -> bool {
        *self == Self::default()
    }
}

fn is_high_demand(text: &str) -> Result<bool> {
    let refusal = || {
        Error::about(
            Input::DemandMode,
            format!("`{text}` is no demand mode: write low, high or continuous"),
        )
    };
    lex::is_high_demand(text).ok_or_else(refusal)
}

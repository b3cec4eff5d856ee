//! What a row, a title or a register says of a whole function.

use super::Line;
use crate::base::require;
use crate::field::{Input, Value};
use crate::function::Requirement;
use crate::list::columns::Columns;
use crate::list::tables::Statement;
use crate::units::{Rate, Share};
use crate::{Result, spelling};

pub fn read(line: &mut Line) -> Result<Requirement> {
    let targets = line.targets()?;
    let mode = line.field(Input::DemandMode)?;
    let answer = line.field(Input::HighDemand)?;
    require(
        mode.is_none() || answer.is_none() || mode == answer,
        Input::DemandMode,
        "it contradicts high-demand: keep one",
    )?;
    Ok(Requirement {
        targets,
        high_demand: mode.or(answer).map(|it| it == Value::Answer(true)),
        pfd: line.value(Input::TotalPfd)?.map(Share::get),
        pfh: line.value(Input::TotalPfh)?.map(Rate::get),
    })
}

/// What one statement in the title of `columns` requires.
pub fn stated(columns: &Columns, statement: &Statement) -> Result<Requirement> {
    let mut requirement = Requirement::default();
    if spelling::is_blank(statement.value.text()) {
        return Ok(requirement);
    }
    match columns.stated(&statement.value, statement.input, statement.unit)? {
        Value::Answer(is_high) => requirement.high_demand = Some(is_high),
        Value::Share(pfd) => requirement.pfd = Some(pfd.get()),
        Value::Rates(pfh) => requirement.pfh = pfh.0.into_iter().map(Rate::get).reduce(f64::min),
        Value::Target(target) => requirement.targets.push(target),
        _ => {}
    }
    Ok(requirement)
}

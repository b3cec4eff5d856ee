//! The columns of a register that are not used.

use crate::field::Scope;
use crate::list::kind::{Finding, Kind};
use crate::list::sheets::Register;
use crate::list::tables::Heading;
use crate::list::vocabulary::{Meaning, Passed, is_figure};
use crate::spelling;

/// A warning, if a register's column is not used and holds a figure or a demand mode.
pub fn in_register(register: &Register, heading: &Heading) -> Option<Finding> {
    let may_matter = match heading.meaning {
        Meaning::Input(input, _) => input.scope() == Scope::Device,
        Meaning::Passed(passed) => passed == Passed::Remark,
        Meaning::Unknown => true,
    };
    let table = &register.columns.table;
    let cells = table
        .rows
        .iter()
        .map(|row| (row.line, row.cell(heading.index)))
        .filter(|_| may_matter);
    let (line, cell) = cells
        .into_iter()
        .find(|(_, cell)| is_figure(cell) || spelling::is_high_demand(cell.text()) == Some(true))?;
    let kind = Kind::FigureInRegister {
        header: heading.text.clone(),
        sample: cell.text().to_owned(),
    };
    Some(Finding::warning(table.grid.cell(line, heading.index), kind))
}

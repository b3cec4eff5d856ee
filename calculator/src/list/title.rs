//! What the rows above a header say of the functions below it.

use prooftab_sheets::Place;

use super::record::requirement;
use crate::field::{Holds, Input, Scope};
use crate::function::Requirement;
use crate::list::columns::Columns;
use crate::list::kind::{Findings, Kind};
use crate::list::tables::{Statement, statements};
use crate::list::vocabulary::Subject;
use crate::spelling::Name;

#[derive(Clone, Default)]
pub struct Title {
    /// Of a table that has no column for it.
    pub function: Option<Name>,
    pub requirements: Vec<(Place, Requirement)>,
    /// The line of each statement that was used, and its input.
    pub used: Vec<(usize, Input)>,
}

impl Title {
    /// A title's targets hold for its table. Where it names the function, so does all else that it
    /// says of that. What it does not say is as `above`, in the table before it on the same sheet.
    pub fn read(columns: &Columns, above: &Self, findings: &mut Findings) -> Self {
        let stated = Vec::from_iter(
            columns
                .table
                .title
                .iter()
                .flat_map(|row| statements(row, Subject::List)),
        );
        let mut title = Self::default();
        if let Some(statement) = identifier(&stated).filter(|_| !columns.gives(Input::Function)) {
            let place = columns.grid().cell(statement.line, statement.column);
            title.function = crate::list::columns::name_in(&statement.value)
                .map_err(|error| findings.error(place, Kind::from(error)))
                .ok();
        }
        let names_one = title.function.is_some();
        for statement in stated
            .iter()
            .filter(|it| it.input.is_target() || (names_one && is_required(it.input)))
        {
            let place = columns.grid().cell(statement.line, statement.column);
            match requirement::stated(columns, statement) {
                Ok(requirement) => title.requirements.push((place, requirement)),
                Err(error) => findings.warning(place, Kind::from(error)),
            }
            title.used.push((statement.line, statement.input));
        }
        if !names_one {
            title.function = above
                .function
                .clone()
                .filter(|_| !columns.gives(Input::Function));
            if title.requirements.is_empty()
                && (title.function.is_some() || above.function.is_none())
            {
                title.requirements.clone_from(&above.requirements);
            }
        }
        title
    }

    pub fn has_a_target(&self) -> bool {
        self.requirements
            .iter()
            .any(|(_, requirement)| !requirement.targets.is_empty())
    }
}

fn is_required(input: Input) -> bool {
    input.scope() == Scope::Function && input.holds() != Holds::Name
}

/// A title may give a function's number and say what it does. The number is the surer name.
fn identifier(stated: &[Statement]) -> Option<&Statement> {
    let names = stated
        .iter()
        .filter(|it| matches!(it.input, Input::Function | Input::FunctionTitle));
    names.min_by_key(|it| {
        (
            it.input != Input::Function,
            !it.value.text().contains(|c: char| c.is_ascii_digit()),
        )
    })
}

//! How one column was read, as the notes and the report tell it.

use std::fmt;

use crate::field::Input;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Reading {
    pub header: String,
    /// `None` if it was ignored.
    pub input: Option<Input>,
    pub unit: String,
    pub subsystem: Option<String>,
}

impl Reading {
    /// Our name for the column, with its subsystem.
    pub fn name(&self) -> String {
        match (self.input, &self.subsystem) {
            (None, _) => "ignored".to_owned(),
            (Some(input), None) => input.to_string(),
            (Some(input), Some(subsystem)) => format!("{input} of {subsystem}"),
        }
    }
}

impl fmt::Display for Reading {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let name = self.name();
        if name != self.header {
            write!(f, "`{}` as ", self.header)?;
        }
        if self.unit.is_empty() {
            f.write_str(&name)
        } else {
            write!(f, "{name} ({})", self.unit)
        }
    }
}

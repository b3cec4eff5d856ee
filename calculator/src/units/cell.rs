//! A sheet's cell as a quantity, with the unit that its number format shows.

use std::str::FromStr;

use prooftab_sheets::{Cell, Sheet};

use crate::{Error, Result};

/// A shown unit that is not understood is left out, and `doubts` says so.
pub fn read<T: FromStr<Err = Error>>(sheet: &Sheet, cell: &Cell, doubts: &mut Vec<String>) -> Result<T> {
    let text = sheet.plain(cell).map_err(Error::new)?;
    if let Some(unit) = cell.shown_unit() {
        match format!("{text} {unit}").parse() {
            Ok(value) => return Ok(value),
            Err(_) => {
                doubts.push(format!("{text} is shown with `{unit}`, which is no known unit and was left out"))
            }
        }
    }
    text.parse()
}

//! Judges somebody else's table against the exact values.
//!
//! - `layout` tells which table a header announces;
//! - `claims` reads what each cell says, through `printed`;
//! - `truth` finds the exact values;
//! - `rule` decides what counts as right, `judge` applies it, and `report` prints the result.

mod claims;
mod judge;
mod layout;
mod printed;
mod report;
mod rule;
mod truth;

use std::path::Path;

use prooftab_output::shown;
use prooftab_sheets::{Reader, Wanted};

use self::layout::Layout;
pub use self::report::{Audit, Difference};
pub use self::rule::Tolerance;
use crate::progress::Progress;
use crate::{Error, Result};

/// How many unreadable cells an error lists.
const LISTED: usize = 20;

/// Reads each table in the CSV, TSV or xlsx file at `path`, and checks every cell.
///
/// # Errors
/// If the file or any cell cannot be read, an index is past the limits, or no cell holds a value.
pub fn audit(path: &Path, tolerance: Option<&Tolerance>, progress: &dyn Progress) -> Result<Audit> {
    let matches = |labels: &[String]| Layout::of(labels).is_some();
    // A number that is misread shows up as a difference.
    let wanted = Wanted {
        trusts_semicolons: true,
        is_numeric: &layout::is_numeric,
        ..Wanted::new(layout::DESCRIPTION, &matches)
    };
    let book = Reader::new(&wanted)
        .read(path)
        .map_err(|error| Error::Input(error.to_string()))?;
    let mut audit = Audit {
        notes: book.notes,
        warnings: book.warnings,
        checked: 0,
        differences: Vec::new(),
    };
    for sheet in &book.sheets {
        let Some(layout) = Layout::of(&sheet.header.labels()) else {
            continue;
        };
        let problems = judge::judge(sheet, &layout, tolerance, progress, &mut audit)?;
        if !problems.is_empty() {
            let more =
                (problems.len() > LISTED).then(|| format!("and {} more", problems.len() - LISTED));
            let lines: Vec<String> = problems.into_iter().take(LISTED).chain(more).collect();
            return Err(Error::Input(format!(
                "{} was not checked:\n  {}",
                shown(path),
                lines.join("\n  ")
            )));
        }
    }
    if audit.checked == 0 {
        return Err(Error::Input(format!(
            "{}: no cell was checked. Put values below the header",
            shown(path)
        )));
    }
    audit
        .differences
        .sort_by(|a, b| b.relative_error.abs().total_cmp(&a.relative_error.abs()));
    Ok(audit)
}

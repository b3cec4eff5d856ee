//! Judges somebody else's table against the exact values.
//!
//! - `layout` tells which table a header announces;
//! - `claims` reads what each cell says, through `printed`;
//! - `truth` finds the exact values;
//! - `coverage` counts the rows that are there;
//! - `rule` decides what counts as right, `judge` applies it, and `report` prints the result.

mod claims;
mod coverage;
mod judge;
mod layout;
mod printed;
mod report;
mod rule;
mod truth;

use std::collections::BTreeMap;
use std::path::Path;

use prooftab_output::shown;
use prooftab_sheets::{Reader, Wanted};

use self::coverage::Seen;
use self::layout::Layout;
pub use self::report::{Audit, Difference};
pub use self::rule::Tolerance;
use crate::progress::Progress;
use crate::{Error, Result, Settings};

/// How many unreadable cells an error lists.
const LISTED: usize = 20;

/// Which rows a file should have.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Expected {
    /// Each table's rows within these limits. By default they are those of `prooftab generate`.
    pub limits: Settings,
    /// Whether a missing or repeated row fails the audit. By default it is only reported.
    pub is_complete: bool,
}

impl Default for Expected {
    fn default() -> Self {
        Self {
            limits: Settings::PUBLISHED,
            is_complete: false,
        }
    }
}

/// Reads each table in the CSV, TSV or xlsx file at `path`, and checks every cell.
///
/// # Errors
/// If the file or any cell cannot be read, an index is past the limits, or no cell holds a value.
pub fn audit(path: &Path, tolerance: Option<&Tolerance>, progress: &dyn Progress) -> Result<Audit> {
    audit_expecting(path, tolerance, Expected::default(), progress)
}

/// The same, with a choice of the rows that are `expected`.
///
/// # Errors
/// As [`audit`].
pub fn audit_expecting(
    path: &Path,
    tolerance: Option<&Tolerance>,
    expected: Expected,
    progress: &dyn Progress,
) -> Result<Audit> {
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
        rows: Vec::new(),
        must_be_complete: expected.is_complete,
    };
    let mut seen = BTreeMap::new();
    for (index, sheet) in book.sheets.iter().enumerate() {
        let Some(layout) = Layout::of(&sheet.header.labels()) else {
            continue;
        };
        let seen = seen
            .entry(layout.table.name)
            .or_insert_with(|| Seen::new(layout.table));
        let problems = judge::judge(
            (index, sheet),
            &layout,
            tolerance,
            progress,
            &mut audit,
            seen,
        )?;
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
    for seen in seen.into_values() {
        let note = seen.note;
        let it = seen.coverage(expected.limits);
        audit.notes[note] += &format!(
            ". The file has {} of the {} rows that this table has with {}",
            it.given, it.expected, expected.limits
        );
        if it.repeated > 0 {
            audit.warnings.push(format!(
                "{} rows of {} have a repeated key: {}",
                it.repeated, it.table, it.first_repeated
            ));
        }
        audit.rows.push(it);
    }
    audit
        .differences
        .sort_by(|a, b| b.relative_error.abs().total_cmp(&a.relative_error.abs()));
    Ok(audit)
}

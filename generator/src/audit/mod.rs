//! Judges somebody else's table against the exact values.
//!
//! - `layout` tells which table a header announces;
//! - `claims` reads what each cell says, through `printed`;
//! - `truth` finds the exact values;
//! - `rule` decides what counts as right, and `report` prints the result.

mod claims;
mod layout;
mod printed;
mod report;
mod rule;
mod truth;

use std::path::Path;

use prooftab_sheets::{Reader, Sheet, Wanted};
use rayon::prelude::*;

use self::claims::Claim;
use self::layout::Layout;
use self::report::relative_error;
pub use self::report::{Audit, Difference};
use self::rule::Rule;
pub use self::rule::Tolerance;
use crate::progress::Progress;
use crate::{Error, Result};

/// How many unreadable cells an error lists.
const LISTED: usize = 20;
/// A cell that passes, and yet is too low by more than this share, gets a note.
const COARSE: f64 = 0.01;

/// Reads each table in the CSV, TSV or xlsx file at `path`, and judges every cell.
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
    let book = Reader::new(&wanted).read(path).map_err(|error| Error::Input(error.to_string()))?;
    let mut audit = Audit { notes: book.notes, warnings: book.warnings, checked: 0, differences: Vec::new() };
    for sheet in &book.sheets {
        let Some(layout) = Layout::of(&sheet.header.labels()) else { continue };
        let claims = claims::read(sheet, &layout, &mut audit).map_err(|problems| {
            let more = (problems.len() > LISTED).then(|| format!("and {} more", problems.len() - LISTED));
            let lines: Vec<String> = problems.into_iter().take(LISTED).chain(more).collect();
            Error::Input(format!("{} was not judged:\n  {}", path.display(), lines.join("\n  ")))
        })?;
        judge(sheet, &layout, &claims, tolerance, progress, &mut audit)?;
    }
    if audit.checked == 0 {
        return Err(Error::Input(format!(
            "{}: no cell was checked. Put values below the header",
            path.display()
        )));
    }
    audit.differences.sort_by(|a, b| b.relative_error.abs().total_cmp(&a.relative_error.abs()));
    Ok(audit)
}

fn judge(
    sheet: &Sheet,
    layout: &Layout,
    claims: &[Claim],
    tolerance: Option<&Tolerance>,
    progress: &dyn Progress,
    audit: &mut Audit,
) -> Result<()> {
    let values = truth::values(claims.iter().map(|claim| &claim.entry), progress)?;
    let pairs = || claims.par_iter().map(|claim| (claim, &values[&claim.entry]));
    let rule = Rule::new(tolerance, pairs().map(|(claim, exact)| (&claim.printed, exact)));
    audit.notes.push(format!(
        "read the {} table from {}. {rule}",
        layout.table.name,
        sheet.line(sheet.header.line)
    ));
    let (right, wrong): (Vec<_>, Vec<_>) =
        pairs().partition(|(claim, exact)| rule.accepts(&claim.printed, exact));
    let describe = |(claim, exact)| Difference::new(sheet, layout.table, claim, exact);
    let coarse = right.into_par_iter().map(|pair| (relative_error(&pair.0.printed.value, pair.1), pair));
    if tolerance.is_none()
        && let Some((error, pair)) = coarse.min_by(|a, b| a.0.total_cmp(&b.0))
        && error < -COARSE
    {
        let Difference { place, printed, .. } = describe(pair);
        audit.notes.push(format!(
            "{printed} at {place} is right as far as it is printed, but {:.1}% too low. \
             --tolerance lists all such cells",
            -100.0 * error
        ));
    }
    audit.differences.par_extend(wrong.into_par_iter().map(describe));
    audit.checked += claims.len();
    Ok(())
}

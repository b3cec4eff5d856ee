//! A batch as CSV: a row for each group, and then one for its function's total.

use super::Function;
use crate::pfd::Figures;
use crate::{Error, Result};

const HEADER: &str = "function,group,voting,pfd_first_order,pfd_exponential,pfd_peak,risk_reduction,sil,\
                      failure_rate,spurious_trip_rate,warnings,assumptions";

/// The text of the CSV. A total has `total` for its group, and no voting.
///
/// # Errors
/// If the CSV writer fails.
pub fn to_csv(functions: &[Function]) -> Result<Vec<u8>> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    writer.write_record(HEADER.split(',')).map_err(Error::new)?;
    for Function { function, totals, groups, .. } in functions {
        let groups = groups.iter().map(|group| (&*group.group, &*group.voting, &group.report.figures));
        for (group, voting, figures) in groups.chain([("total", "", totals)]) {
            let names = [function, group, voting].map(as_text);
            writer.write_record(names.into_iter().chain(fields(figures))).map_err(Error::new)?;
        }
    }
    writer.into_inner().map_err(Error::new)
}

fn fields(figures: &Figures) -> [String; 9] {
    let number = |value: f64| format!("{value:?}");
    [
        number(figures.pfd_first_order),
        number(figures.pfd_exponential),
        number(figures.pfd_peak),
        number(figures.risk_reduction),
        figures.sil.to_string(),
        number(figures.failure_rate),
        number(figures.spurious_trip_rate),
        as_text(&figures.warnings.join("; ")),
        figures.assumptions.join("; "),
    ]
}

/// A spreadsheet would run a name that starts like a formula. An apostrophe keeps it text.
fn as_text(name: &str) -> String {
    let name = prooftab_sheets::printable(name).replace('\n', " ");
    if name.starts_with(['=', '+', '-', '@']) { format!("'{name}") } else { name }
}

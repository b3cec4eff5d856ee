//! `prooftab-calc batch`: the results to standard output, and what needs attention to standard error.

use std::process::ExitCode;

use prooftab_calc::Result;
use prooftab_calc::batch::{self, Options};

use crate::args::Batch;
use crate::{MISSED, print, save, say, tell, to_json, write};

/// How many warnings go to standard error, and how many misses.
const LISTED: usize = 20;

pub fn run(
    Batch { file, sheet, column, ignore, default, report }: Batch,
    json: bool,
    quiet: bool,
) -> Result<ExitCode> {
    let mut options = Options::default();
    (options.sheets, options.columns, options.ignored, options.defaults) = (sheet, column, ignore, default);
    let batch = batch::evaluate_with(&file, &options)?;
    save("--report", report, &["html", "htm"], || batch.report())?;
    tell(&batch.notes, quiet);
    let own = batch.functions.iter().flat_map(|function| {
        let own = function.totals.warnings.iter().filter(|warning| !batch.warnings.contains(warning));
        own.map(|warning| format!("{}: {warning}", function.function))
    });
    list("warnings", batch.warnings.iter().cloned().chain(own).map(|warning| format!("Warning: {warning}.")));
    let missed = batch.functions.iter().filter(|function| function.assessment.meets_target == Some(false));
    list(
        "misses",
        missed.filter_map(|it| Some(format!("{} {}.", it.function, it.assessment.verdict(&it.totals)?))),
    );
    if json {
        print(&to_json(&batch.functions)?)?;
    } else {
        write(&batch::to_csv(&batch.functions)?)?;
    }
    Ok(ExitCode::from(if batch.functions.iter().all(batch::Function::passes) { 0 } else { MISSED }))
}

/// `--quiet` never hides these. All of them stand in the results too.
fn list(what: &str, mut lines: impl Iterator<Item = String>) {
    lines.by_ref().take(LISTED).for_each(say);
    if let more @ 1.. = lines.count() {
        say(format!("The results hold {more} more {what}."));
    }
}

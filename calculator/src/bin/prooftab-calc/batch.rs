//! `prooftab-calc batch`: the results to standard output, and what needs attention to standard error.

use std::io::{self, Write};
use std::process::ExitCode;

use prooftab_calc::Result;
use prooftab_calc::batch::{self, Function, Options};
use prooftab_output::printable;
use rayon::prelude::*;

use crate::args::Batch;
use crate::{MISSED, save, say, tell, write};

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
    write(
        |out| if json { write_json(&batch.functions, out) } else { batch::write_csv(&batch.functions, out) },
    )?;
    let status = if batch.functions.iter().all(Function::passes) { 0 } else { MISSED };
    // The process ends here, which frees a long list far sooner.
    std::mem::forget(batch);
    Ok(ExitCode::from(status))
}

/// One list, written a part at a time. There is at least one function.
fn write_json(functions: &[Function], out: &mut dyn Write) -> io::Result<()> {
    let items = |some: &[Function]| {
        serde_json::to_string_pretty(some).map(|list| printable(&list[1..list.len() - 2]).into_owned())
    };
    let parts = functions.chunks(1024).flat_map(|some| some.par_chunks(32).map(items).collect::<Vec<_>>());
    for (index, part) in parts.enumerate() {
        write!(out, "{}{}", if index == 0 { '[' } else { ',' }, part?)?;
    }
    out.write_all(b"\n]\n")
}

/// `--quiet` never hides these. All of them stand in the results too.
fn list(what: &str, mut lines: impl Iterator<Item = String>) {
    lines.by_ref().take(LISTED).for_each(say);
    if let more @ 1.. = lines.count() {
        say(format!("The results hold {more} more {what}."));
    }
}

//! `prooftab-calc batch`: the results to standard output, and what needs attention to standard error.

use std::io::{self, Write};
use std::process::ExitCode;

use prooftab_calc::Result;
use prooftab_calc::batch::{self, Function, Options};
use prooftab_output::printable;
use rayon::prelude::*;

use crate::args::Batch;
use crate::{save, say, status, tell, write};

/// How many warnings go to standard error, and how many misses.
const LISTED: usize = 20;

pub fn run(arguments: Batch, json: bool, quiet: bool) -> Result<ExitCode> {
    let mut options = Options::default();
    options.sheets = arguments.sheet;
    options.columns = arguments.column;
    options.ignored = arguments.ignore;
    options.defaults = arguments.default;
    options.certificates = arguments.certificate;
    let batch = batch::evaluate_with(&arguments.file, &options)?;
    save("--report", arguments.report, &["html", "htm"], || batch.report())?;
    tell(&batch.notes, quiet);
    say_warnings(&batch);
    say_verdicts(&batch.functions);
    write(
        |out| if json { write_json(&batch.functions, out) } else { batch::write_csv(&batch.functions, out) },
    )?;
    let is_denied = |function: &Function| arguments.deny_warnings && !function.totals.warnings.is_empty();
    let passes = batch.functions.iter().all(|function| function.passes() && !is_denied(function));
    // The process ends here, which frees a long list far sooner.
    std::mem::forget(batch);
    Ok(status(passes))
}

fn say_warnings(batch: &batch::Batch) {
    let own = batch.functions.iter().flat_map(|function| {
        // Those of the whole list come last.
        let own = &function.totals.warnings[..function.totals.warnings.len() - batch.warnings.len()];
        own.iter().map(|warning| format!("{}: {warning}", function.function))
    });
    list("warnings", batch.warnings.iter().cloned().chain(own).map(|warning| format!("Warning: {warning}.")));
}

/// Only a function that meets its target with no warning needs no line.
fn say_verdicts(functions: &[Function]) {
    let verdict = |function: &Function| {
        Some(format!("{} {}.", function.function, function.assessment.verdict(&function.totals)?))
    };
    let is_met = |function: &&Function| function.assessment.meets_target == Some(true);
    let warned = functions.iter().filter(is_met).filter(|function| !function.totals.warnings.is_empty());
    list("functions that meet their targets with warnings", warned.filter_map(verdict));
    list("misses", functions.iter().filter(|function| !is_met(function)).filter_map(verdict));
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

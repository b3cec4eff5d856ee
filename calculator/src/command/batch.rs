//! `prooftab-calc batch`: the results to standard output, and what needs attention to standard
//! error.

use std::io::IsTerminal;

use super::console::{Console, OutputFile};
use super::{Status, args};
use crate::Result;
use crate::batch::{self, Batch, Contents, Function, Map, Options};
use crate::render::json::write_json;
use crate::render::table::write_table;

/// How many lines of each kind go to standard error.
const LISTED: usize = 20;

pub fn run(
    arguments: args::BatchArguments,
    list: Option<Contents>,
    console: &mut Console,
) -> Result<Status> {
    let report = OutputFile::new("--report", arguments.report, &["html", "htm"])?;
    let workbook = OutputFile::new("--workbook", arguments.workbook, &["xlsx"])?;
    report
        .iter()
        .chain(&workbook)
        .try_for_each(|output| output.ensure_apart_from(&arguments.list.file))?;
    let map = arguments.map.as_deref().map(Map::load).transpose()?;
    let options = Options {
        headings: arguments.heading,
        map,
        writes_no_file: report.is_none() && workbook.is_none(),
        ..arguments.list.options()
    };
    let batch = match list {
        Some(contents) => batch::evaluate_contents(&arguments.list.file, contents, &options)?,
        None => batch::evaluate_with(&arguments.list.file, &options)?,
    };
    console.save(report, || batch.report())?;
    console.save(workbook, || batch.workbook())?;
    console.tell(&batch.notes);
    say_warnings(&batch, console);
    say_limits(&batch.functions, console);
    say_verdicts(&batch.functions, console);
    let write = if console.json {
        write_json
    } else if std::io::stdout().is_terminal() {
        write_table
    } else {
        batch::write_csv
    };
    console.write(|out| write(&batch.functions, out))?;
    let is_denied =
        |function: &Function| arguments.deny_warnings && !function.totals.warnings.is_empty();
    let passes = batch
        .functions
        .iter()
        .all(|function| function.passes() && !is_denied(function));
    if console.is_terminal() {
        // The process ends here, which frees a long list far sooner.
        std::mem::forget(batch);
    }
    Ok(Status::of(passes))
}

fn say_warnings(batch: &Batch, console: &Console) {
    // Those of the whole list come last.
    let repeated = batch::repeated(&batch.warnings).len();
    let own = batch.functions.iter().flat_map(|function| {
        let warnings = &function.totals.warnings;
        let own = warnings[..warnings.len() - repeated].iter();
        own.map(|warning| format!("Warning: {}: {warning}.", function.function))
    });
    for warning in &batch.warnings {
        console.say(format!("Warning: {warning}."));
    }
    list("warnings", own, console);
}

fn say_limits(functions: &[Function], console: &Console) {
    let note = |it: &Function| {
        Some(format!(
            "Note: for {}, {}.",
            it.function,
            it.limits.in_words()?
        ))
    };
    if !console.quiet {
        list("such limits", functions.iter().filter_map(note), console);
    }
}

/// Only a function that meets its target with no warning needs no line.
fn say_verdicts(functions: &[Function], console: &Console) {
    let verdict =
        |function: &Function| Some(format!("{} {}.", function.function, function.verdict()?));
    let is_met = |function: &&Function| function.assessment.meets_target == Some(true);
    let warned = functions
        .iter()
        .filter(is_met)
        .filter(|function| !function.totals.warnings.is_empty());
    list(
        "functions that meet their targets with warnings",
        warned.filter_map(verdict),
        console,
    );
    list(
        "misses",
        functions
            .iter()
            .filter(|function| !is_met(function))
            .filter_map(verdict),
        console,
    );
}

/// All of the `lines` are listed in the results too.
fn list(what: &str, mut lines: impl Iterator<Item = String>, console: &Console) {
    lines
        .by_ref()
        .take(LISTED)
        .for_each(|line| console.say(line));
    if let more @ 1.. = lines.count() {
        console.say(format!("The results contain {more} more {what}."));
    }
}

//! The `prooftab-calc` command: a thin shell over the library.

mod args;
mod repair;

use std::fmt::Display;
use std::io::{ErrorKind, Write, stderr, stdout};
use std::path::PathBuf;
use std::process::ExitCode;

use clap::CommandFactory;
use prooftab_calc::{Error, Result, batch, estimate, pfd};
use prooftab_sheets::printable;
use serde::Serialize;

use self::args::{Cli, Command};

const FAILURE: u8 = 2;
/// How many warnings go to standard error.
const LISTED: usize = 20;

fn main() -> ExitCode {
    run(Cli::read()).unwrap_or_else(|error| {
        say(format!("error: {error}"));
        ExitCode::from(FAILURE)
    })
}

fn run(Cli { command, json, quiet, threads }: Cli) -> Result<ExitCode> {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads.map_or(0, usize::from)).build_global();
    pool.map_err(|error| Error::new(format!("cannot start the threads: {error}. Try a lower --threads")))?;
    match command {
        Command::Pfd { inputs, plot } => {
            let report = pfd::evaluate(&inputs)?;
            save(plot, || report.plot())?;
            show(&report, json)?;
        }
        Command::Batch { file } => {
            let batch = batch::evaluate(&file)?;
            tell(&batch.notes, quiet);
            let own = batch.functions.iter().flat_map(|function| {
                let own = function.totals.warnings.iter().filter(|warning| !batch.warnings.contains(warning));
                own.map(|warning| format!("{}: {warning}", function.function))
            });
            warn(batch.warnings.iter().cloned().chain(own));
            print(&if json {
                to_json(&batch.functions)?
            } else {
                String::from_utf8_lossy(&batch::to_csv(&batch.functions)?).into_owned()
            })?;
        }
        Command::Estimate { failures, service, confidence } => {
            show(&estimate::estimate(failures, service, confidence)?, json)?
        }
        Command::Repair(arguments) => return repair::run(*arguments, json, quiet),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "prooftab-calc", &mut script);
            write(&script)?;
        }
    }
    Ok(ExitCode::SUCCESS)
}

/// Prints to standard error. With that closed there is nobody to tell.
fn say(message: String) {
    writeln!(stderr(), "{}", printable(&message)).ok();
}

fn tell(notes: &[String], quiet: bool) {
    notes.iter().filter(|_| !quiet).for_each(|note| say(format!("Note: {note}.")));
}

/// `--quiet` never hides these. All of them stand in the results too.
fn warn(mut warnings: impl Iterator<Item = String>) {
    warnings.by_ref().take(LISTED).for_each(|warning| say(format!("Warning: {warning}.")));
    if let more @ 1.. = warnings.count() {
        say(format!("The results hold {more} more warnings."));
    }
}

fn save(path: Option<PathBuf>, plot: impl FnOnce() -> Result<String>) -> Result<()> {
    let Some(path) = path else { return Ok(()) };
    let refusal = |cause: String| Error::new(format!("--plot: cannot write {}: {cause}", path.display()));
    // This also keeps a slip of the hand from overwriting an input.
    if path.extension().is_none_or(|extension| !extension.eq_ignore_ascii_case("svg")) {
        return Err(refusal("the plot is an SVG, so give a name that ends in .svg".to_owned()));
    }
    let saved = prooftab_sheets::save::save(&path, plot()?.as_bytes());
    if let Some(copy) = saved.map_err(|error| refusal(format!("{error}. Choose another place")))? {
        say(format!("Note: the file that was at {} is kept as {}.", path.display(), copy.display()));
    }
    Ok(())
}

fn show(result: &(impl Display + Serialize), json: bool) -> Result<()> {
    print(&if json { to_json(result)? } else { result.to_string() })
}

fn to_json(result: &impl Serialize) -> Result<String> {
    Ok(serde_json::to_string_pretty(result).map_err(Error::new)? + "\n")
}

fn print(text: &str) -> Result<()> {
    write(printable(text).as_bytes())
}

fn write(bytes: &[u8]) -> Result<()> {
    match stdout().write_all(bytes) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Error::new(format!("cannot write the output: {error}")))
        }
        _ => Ok(()),
    }
}

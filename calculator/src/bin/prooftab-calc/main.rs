//! The `prooftab-calc` command: a thin shell over the library.

mod args;
mod repair;

use std::fmt::Display;
use std::io::{ErrorKind, Write, stderr, stdout};
use std::path::PathBuf;
use std::process::ExitCode;

use prooftab_calc::{Error, Result, batch, estimate, pfd};
use serde::Serialize;

use self::args::{Cli, Command};

const FAILURE: u8 = 2;

fn main() -> ExitCode {
    run(Cli::read()).unwrap_or_else(|error| {
        writeln!(stderr(), "error: {error}").ok();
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
            print(&if json { to_json(&batch.functions)? } else { batch::to_csv(&batch.functions)? })?;
        }
        Command::Estimate { failures, service, confidence } => {
            show(&estimate::estimate(failures, service, confidence)?, json)?
        }
        Command::Repair(arguments) => return repair::run(*arguments, json, quiet),
    }
    Ok(ExitCode::SUCCESS)
}

fn tell(notes: &[String], quiet: bool) {
    notes.iter().filter(|_| !quiet).for_each(|note| drop(writeln!(stderr(), "Note: {note}.")));
}

fn save(path: Option<PathBuf>, plot: impl FnOnce() -> Result<String>) -> Result<()> {
    let Some(path) = path else { return Ok(()) };
    let refusal = |cause: String| Error::new(format!("--plot: cannot write {}: {cause}", path.display()));
    // This also keeps a slip of the hand from overwriting an input.
    if path.extension().is_none_or(|extension| !extension.eq_ignore_ascii_case("svg")) {
        return Err(refusal("the plot is an SVG, so give a name that ends in .svg".to_owned()));
    }
    std::fs::write(&path, plot()?).map_err(|error| refusal(format!("{error}. Choose another place")))
}

fn show(result: &(impl Display + Serialize), json: bool) -> Result<()> {
    print(&if json { to_json(result)? } else { result.to_string().into() })
}

fn to_json(result: &impl Serialize) -> Result<Vec<u8>> {
    Ok((serde_json::to_string_pretty(result).map_err(Error::new)? + "\n").into())
}

fn print(text: &[u8]) -> Result<()> {
    match stdout().write_all(text) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Error::new(format!("cannot write the output: {error}")))
        }
        _ => Ok(()),
    }
}

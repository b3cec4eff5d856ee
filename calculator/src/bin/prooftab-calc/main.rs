//! The `prooftab-calc` command: a thin shell over the library.

mod args;
mod batch;
mod repair;

use std::fmt::Display;
use std::io::{BufWriter, ErrorKind, Write, stderr, stdout};
use std::path::PathBuf;
use std::process::ExitCode;

use clap::CommandFactory;
use prooftab_calc::{Error, Result, estimate, pfd};
use prooftab_output::{mend, printable, shown};
use serde::Serialize;

use self::args::{Cli, Command, Pfd};

const MISSED: u8 = 1;
const FAILURE: u8 = 2;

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
        Command::Pfd(arguments) => return one_group(*arguments, json),
        Command::Batch(arguments) => return batch::run(arguments, json, quiet),
        Command::Estimate { failures, service, confidence } => {
            show(&estimate::estimate(failures, service, confidence)?, json)?
        }
        Command::Repair(arguments) => return repair::run(*arguments, json, quiet),
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "prooftab-calc", &mut script);
            write(|out| out.write_all(&script))?;
        }
    }
    Ok(ExitCode::SUCCESS)
}

fn one_group(arguments: Pfd, json: bool) -> Result<ExitCode> {
    let inputs = arguments.all_inputs();
    let report =
        if arguments.has_interval { pfd::evaluate(&inputs) } else { pfd::longest_interval(&inputs) }?;
    let report = report.with_times(&arguments.at)?;
    save("--plot", arguments.plot, &["svg"], || report.plot())?;
    show(&report, json)?;
    let is_denied = arguments.deny_warnings && !report.figures.warnings.is_empty();
    Ok(status(report.assessment.meets_target != Some(false) && !is_denied))
}

fn status(passes: bool) -> ExitCode {
    if passes { ExitCode::SUCCESS } else { ExitCode::from(MISSED) }
}

/// Prints to standard error. With that closed there is nobody to tell.
fn say(message: String) {
    writeln!(stderr(), "{}", printable(&message)).ok();
}

fn tell(notes: &[String], quiet: bool) {
    notes.iter().filter(|_| !quiet).for_each(|note| say(format!("Note: {note}.")));
}

fn save(
    flag: &str,
    path: Option<PathBuf>,
    endings: &[&str],
    content: impl FnOnce() -> Result<String>,
) -> Result<()> {
    let Some(path) = path else { return Ok(()) };
    let refusal = |cause: String| Error::new(format!("{flag}: cannot write {}: {cause}", shown(&path)));
    // This also keeps a slip of the hand from overwriting an input.
    if path
        .extension()
        .is_none_or(|extension| !endings.iter().any(|ending| extension.eq_ignore_ascii_case(ending)))
    {
        return Err(refusal(format!("give a name that ends in .{}", endings[0])));
    }
    let saved = prooftab_output::save(&path, content()?.as_bytes());
    if let Some(copy) = saved.map_err(|error| refusal(format!("{error}. {}", mend(&error))))? {
        say(format!("Note: the file that was at {} is kept as {}.", shown(&path), shown(&copy)));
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
    write(|out| out.write_all(printable(text).as_bytes()))
}

fn write(content: impl FnOnce(&mut dyn Write) -> std::io::Result<()>) -> Result<()> {
    let mut out = BufWriter::with_capacity(1 << 16, stdout());
    match content(&mut out).and_then(|()| out.flush()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => {
            Err(Error::new(format!("cannot write the output: {error}")))
        }
        _ => Ok(()),
    }
}

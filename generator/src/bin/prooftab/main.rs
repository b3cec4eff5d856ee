//! The `prooftab` command: a thin shell over the library.

mod args;
mod console;
mod signals;
mod writing;

use std::fmt::Display;
use std::io::{ErrorKind, Write, stdout};
use std::process::ExitCode;

use clap::CommandFactory;
use prooftab::engine::{self, Kernel};
use prooftab::exact::replacement::Ratio;
use prooftab::exact::schedule::Schedule;
use prooftab::tables::{self, Table};
use prooftab::text::{csv, show};
use prooftab::{Coefficients, Error, Result, Settings, audit, checks, files, sweep};
use serde::Serialize;

use self::args::{Cli, Command};
use self::console::Console;

const DIFFERENCE: u8 = 1;
const FAILURE: u8 = 2;

fn main() -> ExitCode {
    let cli = Cli::read();
    let console = Console::new(cli.quiet);
    let outcome = rayon::ThreadPoolBuilder::new()
        .num_threads(cli.threads.map_or(0, usize::from))
        .build()
        .map_err(|error| {
            Error::Input(format!(
                "cannot start the threads: {error}. Try a lower --threads"
            ))
        })
        .and_then(|pool| pool.install(|| run(cli.command, &console)));
    match outcome {
        Ok(status) => status,
        Err(Error::Output(error)) if error.kind() == ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(error) => {
            console.say(format_args!("error: {error}"));
            ExitCode::from(if matches!(error, Error::Mismatch(_)) {
                DIFFERENCE
            } else {
                FAILURE
            })
        }
    }
}

fn run(command: Command, console: &Console) -> Result<ExitCode> {
    match command {
        Command::Init { out, limits } => writing::init(&out, &limits, console)?,
        Command::Generate { out, limits } => writing::generate(&out, &limits, console)?,
        Command::Table {
            name,
            ratio,
            phases,
            intervals,
            limits,
        } => table(
            &name,
            ratio,
            phases.schedule(intervals)?,
            limits.settings()?,
            console,
        )?,
        Command::Export {
            target,
            out,
            limits,
        } => writing::export(target, &out, &limits, console)?,
        Command::Enumerate {
            channels,
            one_by_one,
        } => {
            let summaries = if one_by_one {
                engine::enumerate(channels, Kernel::Fastest, console)?
            } else {
                sweep::enumerate(channels, console)?
            };
            checks::enumeration(&summaries)?;
            console.clear();
            csv::write_summaries(&summaries, &mut stdout())?;
            console.note(
                "Checked: every mean equals the closed form, and every count equals C(L, K).",
            );
        }
        Command::Show {
            voting,
            ratio,
            phases,
        } => {
            return report(
                show::page(voting, ratio.as_ref(), phases.schedule(None)?.as_ref())?,
                true,
                console,
            );
        }
        Command::Verify {
            dir,
            exhaustive,
            current_format,
            json,
        } => {
            let mut demands = files::Demands::default();
            demands.exhaustive = exhaustive;
            demands.current_format = current_format;
            let verdict = prooftab::verify(&dir, demands, console)?;
            return report(as_text(&verdict, json)?, verdict.is_verified(), console);
        }
        Command::Diff { old, new, json } => {
            let diff = files::diff(&old, &new)?;
            return report(as_text(&diff, json)?, diff.keeps_every_value(), console);
        }
        Command::Audit {
            file,
            tolerance,
            complete,
            limits,
            json,
        } => {
            let mut expected = audit::Expected::default();
            expected.limits = limits.settings()?;
            expected.is_complete = complete;
            let audit = audit::audit_expecting(&file, tolerance.as_ref(), expected, console)?;
            return report(as_text(&audit, json)?, audit.passes(), console);
        }
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "prooftab", &mut script);
            stdout().write_all(&script)?;
        }
    }
    Ok(ExitCode::SUCCESS)
}

fn as_text(result: &(impl Display + Serialize), json: bool) -> std::io::Result<String> {
    Ok(if json {
        serde_json::to_string_pretty(result)? + "\n"
    } else {
        result.to_string()
    })
}

/// A reader that stops early does not turn a difference into a success.
fn report(text: String, passed: bool, console: &Console) -> Result<ExitCode> {
    console.clear();
    match stdout().write_all(prooftab_output::printable(&text).as_bytes()) {
        Err(error) if error.kind() != ErrorKind::BrokenPipe => Err(error.into()),
        _ => Ok(if passed {
            ExitCode::SUCCESS
        } else {
            ExitCode::from(DIFFERENCE)
        }),
    }
}

fn table(
    name: &str,
    ratio: Option<Ratio>,
    schedule: Option<Schedule>,
    settings: Settings,
    console: &Console,
) -> Result<()> {
    let coefficients = Coefficients::new(settings, console);
    let refuse = |message: &str| Err(Error::Input(message.to_owned()));
    let (keys, rows) = match (Table::named(name), ratio, schedule) {
        (Some(table), None, None) => (table.keys, table.rows(&coefficients)),
        (Some(table), Some(ratio), None) if name == tables::REPLACEMENT.name => {
            (table.keys, tables::replacement_at(&coefficients, &ratio))
        }
        (None, None, Some(schedule)) => (tables::SYNCHRONISED.keys, tables::schedule(&schedule)),
        (None, _, None) => {
            return refuse(
                "the table `schedule` needs phases: add, for example, --phases 0 1/12 0.5",
            );
        }
        (Some(_), _, Some(_)) => {
            return refuse("this table takes no --phases or --intervals: only `schedule` does");
        }
        (_, Some(_), _) => return refuse("this table takes no --ratio: only `replacement` does"),
    };
    console.clear();
    Ok(csv::write_table(keys, rows, &mut stdout())?)
}

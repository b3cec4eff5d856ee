//! The command line, as a thin shell over the library. It is public for the command and the Python
//! package alone.

mod args;
mod batch;
mod console;
mod map;
mod repair;
mod words;

use std::ffi::OsString;

use clap::CommandFactory;

pub use self::args::Repair;
use self::args::{Cli, Command, Pfd};
use self::console::Console;
pub use self::console::OutputFile;
pub use self::repair::Answer;
use crate::batch::Contents;
use crate::{Error, Result, estimate, pfd};

/// The exit status.
#[derive(Clone, Copy)]
enum Status {
    Success = 0,
    Missed = 1,
    Failure = 2,
}

impl Status {
    fn of(passes: bool) -> Self {
        if passes { Self::Success } else { Self::Missed }
    }
}

/// Runs the command with these `words`, of which the first is its name, and gives its exit status.
pub fn main(words: Vec<OsString>) -> u8 {
    let cli = match Cli::parse_words(words::as_typed(&words)) {
        Ok(cli) => cli,
        Err(error) => {
            error.print().ok();
            return if error.use_stderr() {
                Status::Failure
            } else {
                Status::Success
            } as u8;
        }
    };
    let mut console = Console::terminal(cli.json, cli.quiet);
    let status = start_threads(cli.threads).and_then(|()| run(cli.command, None, &mut console));
    status.unwrap_or_else(|error| {
        console.say(format!("error: {error}"));
        Status::Failure
    }) as u8
}

/// Stays for released programs. What the command would print with `--json`. `batch` takes any `list` in place of its file.
///
/// # Errors
/// With the command's message.
pub fn json(words: Vec<OsString>, list: Option<Contents>) -> Result<String> {
    let cli = Cli::parse_words(words).map_err(|error| Error::new(args::cause(&error)))?;
    let mut console = Console::capturing();
    run(cli.command, list, &mut console)?;
    Ok(console.into_captured())
}

fn start_threads(count: Option<u16>) -> Result<()> {
    let pool = rayon::ThreadPoolBuilder::new()
        .num_threads(count.map_or(0, usize::from))
        .build_global();
    pool.map_err(|error| {
        Error::new(format!(
            "cannot start the threads: {error}. Try a lower --threads"
        ))
    })
}

fn run(command: Command, list: Option<Contents>, console: &mut Console) -> Result<Status> {
    match command {
        Command::Pfd(arguments) => one_group(*arguments, console),
        Command::Batch(arguments) => batch::run(*arguments, list, console),
        Command::Map(arguments) => map::run(*arguments, console),
        Command::Repair(arguments) => repair::run(*arguments, console),
        Command::Estimate {
            failures,
            service,
            confidence,
        } => {
            console.show(&estimate::estimate(failures, service, confidence)?)?;
            Ok(Status::Success)
        }
        Command::Completions { shell } => {
            let mut script = Vec::new();
            clap_complete::generate(shell, &mut Cli::command(), "prooftab-calc", &mut script);
            console.write(|out| out.write_all(&script))?;
            Ok(Status::Success)
        }
    }
}

fn one_group(arguments: Pfd, console: &mut Console) -> Result<Status> {
    let inputs = arguments.all_inputs();
    let plot = OutputFile::new("--plot", arguments.plot, &["svg"])?;
    let report = if arguments.has_interval {
        pfd::evaluate(&inputs)
    } else {
        pfd::longest_interval(&inputs)
    }?;
    let report = report.with_times(&arguments.at)?;
    console.save(plot, || report.plot())?;
    console.show(&report)?;
    let is_denied = arguments.deny_warnings && !report.figures.warnings.is_empty();
    Ok(Status::of(
        report.assessment.meets_target != Some(false) && !is_denied,
    ))
}

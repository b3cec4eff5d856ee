//! The command line's grammar.

use std::path::PathBuf;

use clap::builder::PossibleValuesParser;
use clap::error::ErrorKind;
use clap::{Args, CommandFactory, Parser, Subcommand};
use prooftab::audit::Tolerance;
use prooftab::exact::replacement::Ratio;
use prooftab::exact::schedule::Schedule;
use prooftab::exact::{BigRational, fraction};
use prooftab::text::export::Target;
use prooftab::text::show::Architecture;
use prooftab::{Result, Settings, tables};
use prooftab_output::printable;

/// Exact proof-test coefficients for functional safety (IEC 61508).
#[derive(Parser)]
#[command(
    version,
    after_help = "Exit status: 0 success, 1 a check found a difference, 2 the job could not be done."
)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
    /// How many threads to use [default: one for each core]
    #[arg(long, global = true, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    pub threads: Option<u16>,
    /// Print no progress and no summary. Results and errors are still printed
    #[arg(long, short, global = true)]
    pub quiet: bool,
}

impl Cli {
    /// Clap takes a negative value such as `-1/4` for an unknown flag. This says what is wrong.
    pub fn read() -> Self {
        Self::try_parse().unwrap_or_else(|error| {
            let mut arguments = std::env::args_os().filter_map(|it| it.into_string().ok());
            match arguments.find(|argument| is_negative(argument)) {
                Some(value) if error.kind() == ErrorKind::UnknownArgument => {
                    let message = format!(
                        "`{value}` is negative. No limit, ratio or interval may be, and no phase \
                         may be outside [0, 1). For a file of that name, write ./{value}"
                    );
                    Self::command()
                        .error(error.kind(), printable(&message))
                        .exit()
                }
                _ => error.exit(),
            }
        })
    }
}

fn is_negative(argument: &str) -> bool {
    let rest = argument.strip_prefix('-');
    rest.is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit() || c == '.'))
}

#[derive(Subcommand)]
pub enum Command {
    /// Write DIR/prooftab.toml, which holds the limits, the crate's name and the exports
    #[command(
        after_help = "Limits that are not given come from the folder's manifest, if it has one.\n\nExample:\n  prooftab init --out tables --max-channels 16"
    )]
    Init {
        /// Where to write
        #[arg(long, value_name = "DIR", default_value = ".")]
        out: PathBuf,
        #[command(flatten)]
        limits: Limits,
    },
    /// Compute and check the tables, and write DIR/data and DIR/coefficients-crate, or what DIR/prooftab.toml asks for
    #[command(after_help = "Example:\n  prooftab generate --out tables --max-channels 16")]
    Generate {
        /// Where to write
        #[arg(long, value_name = "DIR", default_value = ".")]
        out: PathBuf,
        #[command(flatten)]
        limits: Limits,
    },
    /// Print one table as CSV
    #[command(after_help = "Example:\n  prooftab table staggered --max-channels 4")]
    Table {
        /// Which table
        #[arg(value_parser = PossibleValuesParser::new(tables::PUBLISHED.iter().map(|table| table.name).chain([tables::SCHEDULE])))]
        name: String,
        /// For `replacement`: this one ratio, such as 5/2 or 2.5, at every order
        #[arg(long, value_name = "R")]
        ratio: Option<Ratio>,
        #[command(flatten)]
        phases: Phases,
        /// For `schedule`: each channel's own interval, in any one unit, such as 12 12 36. A phase
        /// is a share of it, and 0 unless given
        #[arg(long, num_args = 1.., value_name = "INTERVAL", value_parser = fraction::parse)]
        intervals: Option<Vec<BigRational>>,
        #[command(flatten)]
        limits: Limits,
    },
    /// Print the count, mean, best and worst of all subsets of L staggered channels
    #[command(after_help = "Example:\n  prooftab enumerate 12")]
    Enumerate {
        /// The number of channels, 1 to 64
        #[arg(value_name = "L")]
        channels: usize,
        /// Integrate the subsets one by one, for up to 40 channels. The output is the same, and the
        /// time doubles with each channel
        #[arg(long)]
        one_by_one: bool,
    },
    /// Explain one architecture's coefficients and formula
    #[command(after_help = "Example:\n  prooftab show 3oo4 --ratio 10")]
    Show {
        /// MooN, such as 2oo3: M of the N channels must work
        voting: Architecture,
        /// Test intervals between replacements, such as 10 or 40/3
        #[arg(long, value_name = "R")]
        ratio: Option<Ratio>,
        #[command(flatten)]
        phases: Phases,
    },
    /// Check that a generated folder, a crate or an export is exactly what its settings give.
    /// Changes nothing
    #[command(after_help = "Example:\n  prooftab verify tables --json")]
    Verify {
        /// The folder that holds data/ and coefficients-crate/, a copy of that crate, one export, or the file of write_module
        #[arg(default_value = ".", value_name = "DIR|FILE")]
        dir: PathBuf,
        /// Cover every subset up to this many channels, up to 64, where its settings stopped short
        #[arg(long, value_name = "L")]
        exhaustive: Option<usize>,
        /// Count an earlier format version as a difference
        #[arg(long)]
        current_format: bool,
        /// Print the report as JSON
        #[arg(long)]
        json: bool,
    },
    /// Say whether any published value differs between two generated folders or crates, and what was added
    #[command(
        after_help = "Exits 1 if a value differs, or NEW lacks one that OLD has.\n\nExample:\n  \
             prooftab generate --out before --max-channels 16\n  \
             prooftab generate --out after --max-channels 17\n  \
             prooftab diff before after"
    )]
    Diff {
        /// The earlier folder or crate, of any format and limits
        old: PathBuf,
        /// The later one
        new: PathBuf,
        /// Print the report as JSON
        #[arg(long)]
        json: bool,
    },
    /// Compare another source's table, or a calculator's results, with the exact values
    #[command(
        after_help = "Example:\n  prooftab audit tables/data/reference-pfd.csv --tolerance 1%"
    )]
    Audit {
        /// CSV, TSV or xlsx: a long table with key columns and `value`, or the staggered grid
        file: PathBuf,
        /// Allow this relative error, such as 1e-3 or 0.1%, whatever digits are printed
        #[arg(long, value_name = "REL", allow_negative_numbers = true)]
        tolerance: Option<Tolerance>,
        /// Fail unless each table has every row within the limits, exactly once
        #[arg(long)]
        complete: bool,
        #[command(flatten)]
        limits: Limits,
        /// Print the report as JSON
        #[arg(long)]
        json: bool,
    },
    /// Compute and check the tables, and write them for another language or a spreadsheet
    #[command(after_help = "Example:\n  prooftab export c --out prooftab.h --max-channels 16")]
    Export {
        /// What to write
        target: Target,
        /// The file to write. One that is there, unless it is an unchanged export, is kept as
        /// FILE.bak
        #[arg(long, value_name = "FILE")]
        out: PathBuf,
        #[command(flatten)]
        limits: Limits,
    },
    /// Print a script that completes commands and flags in your shell
    #[command(after_help = "Example:\n  prooftab completions bash > prooftab.bash")]
    Completions {
        /// Which shell
        shell: clap_complete::Shell,
    },
}

#[derive(Args)]
pub struct Phases {
    /// An uneven schedule: when each channel is tested, as a fraction of the interval, such as 0
    /// 1/12 0.5
    #[arg(long, num_args = 1.., value_name = "PHASE", value_parser = fraction::parse)]
    phases: Option<Vec<BigRational>>,
}

impl Phases {
    pub fn schedule(self, intervals: Option<Vec<BigRational>>) -> Result<Option<Schedule>> {
        let Some(intervals) = intervals else {
            return self.phases.as_deref().map(Schedule::new).transpose();
        };
        let phases = self
            .phases
            .unwrap_or_else(|| vec![BigRational::default(); intervals.len()]);
        Schedule::with_intervals(&phases, &intervals).map(Some)
    }
}

#[derive(Args)]
pub struct Limits {
    /// The most channels, up to 1024 [default: 64]
    #[arg(long, value_name = "L")]
    max_channels: Option<usize>,
    /// The most tested + residual faults, up to 128 [default: 32]
    #[arg(long, value_name = "N")]
    max_order: Option<usize>,
    /// Cover every subset up to this many channels, up to 64; 0 for none [default: 64, or 32 for
    /// an export, or --max-channels if less]
    #[arg(long, value_name = "L")]
    exhaustive: Option<usize>,
}

impl Limits {
    /// The first flag that was given.
    pub fn first_given(&self) -> Option<&'static str> {
        let flags = [
            (self.max_channels, "--max-channels"),
            (self.max_order, "--max-order"),
            (self.exhaustive, "--exhaustive"),
        ];
        flags
            .into_iter()
            .find_map(|(value, flag)| value.map(|_| flag))
    }

    /// For tables, which cover every subset as far as they can.
    pub fn settings(&self) -> Result<Settings> {
        self.or(Settings::PUBLISHED)
    }

    /// Takes what was not given from `usual`.
    pub fn or(&self, usual: Settings) -> Result<Settings> {
        let channels = self.max_channels.unwrap_or(usual.max_channels());
        let order = self.max_order.unwrap_or(usual.max_order());
        let exhaustive = self.exhaustive.unwrap_or(usual.exhaustive().min(channels));
        Settings::new(channels, order, exhaustive)
    }
}

//! The command line's grammar.

use std::path::PathBuf;

use clap::{Parser, Subcommand};
use prooftab_calc::pfd::Inputs;
use prooftab_calc::units::{Share, Time};

const UNITS: &str = "\
Rates:  1e-6/h, 0.00876/y, 1/416d or 1000FIT. A bare number is per hour.
Times:  8760h, 365d, 2w, 6mo (730 h each) or 1y (8760 h). A bare number is hours.
Shares: 10% or 0.1.";

/// A calculator for functional safety (IEC 61508), built on exact proof-test coefficients.
#[derive(Parser)]
#[command(version, after_help = UNITS)]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
    /// Print JSON, in hours and per hour, with null for what is infinite
    #[arg(long, global = true, help_heading = "Output")]
    pub json: bool,
    /// Print no progress and no notes
    #[arg(long, short, global = true, help_heading = "Output")]
    pub quiet: bool,
    /// How many threads to use. The results do not depend on it
    #[arg(long, global = true, help_heading = "Output", value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    pub threads: Option<u16>,
}

#[derive(Subcommand)]
pub enum Command {
    /// The probability of failure on demand of one voted group
    #[command(after_help = UNITS)]
    Pfd {
        #[command(flatten)]
        inputs: Box<Inputs>,
        /// Draw the PFD over time
        #[arg(long, value_name = "FILE.svg")]
        plot: Option<PathBuf>,
    },
    /// A sheet of groups, with a total for each safety function
    #[command(after_help = UNITS)]
    Batch {
        /// CSV, TSV or xlsx, with the columns function, voting, and the names of pfd's flags
        file: PathBuf,
    },
    /// An upper bound on a failure rate, from field data
    Estimate {
        /// The failures that were seen. It may be 0
        #[arg(long, value_name = "N")]
        failures: u32,
        /// The time in service, summed over all units, such as 20y
        #[arg(long, value_name = "TIME")]
        service: Time,
        /// The confidence of the bound, such as 70%
        #[arg(long, value_name = "SHARE")]
        confidence: Share,
    },
}

impl Cli {
    /// Gives `-5h` a true minus sign, or clap would take it for a flag.
    pub fn read() -> Self {
        let is_negative = |text: &&str| matches!(text.as_bytes(), [b'-', b'0'..=b'9' | b'.', ..]);
        let signed = |text: &str| text.replacen('-', "−", 1).into();
        Self::parse_from(
            std::env::args_os().map(|word| word.to_str().filter(is_negative).map(signed).unwrap_or(word)),
        )
    }
}

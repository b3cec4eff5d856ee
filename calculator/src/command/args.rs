//! The command line's grammar.

use std::cell::RefCell;
use std::ffi::OsString;
use std::path::PathBuf;

use clap::builder::ArgPredicate;
use clap::parser::ValueSource;
use clap::{ArgGroup, Args, CommandFactory, FromArgMatches, Parser, Subcommand};
use prooftab_coefficients::Voting;

use crate::batch::Options;
use crate::pfd::Inputs;
use crate::units::{self, Capability, DeviceType, OnDetection, Phases, Rate, Share, Target, Time};

const UNITS: &str = "\
Rates:  1e-6/h, 0.00876/y, 1/416d or 1000FIT. A bare number is per hour.
Times:  8760h, 365d, 2w, 6mo (730 h each) or 1y (8760 h). A bare number is hours.
Shares: 10% or 0.1.";

fn example(arguments: &str) -> String {
    format!("{UNITS}\n\nExample:\n  prooftab-calc {arguments}")
}

/// A calculator for functional safety (IEC 61508), built on exact proof-test coefficients.
#[derive(Parser)]
#[command(version, after_help = format!("{UNITS}\n\nExit status: 0 success, 1 a target was missed or a claim is too low, 2 bad \
     input."))]
pub struct Cli {
    #[command(subcommand)]
    pub command: Command,
    /// Print JSON, in hours and per hour, with null for what is infinite
    #[arg(long, global = true, help_heading = "Output")]
    pub json: bool,
    /// Print no progress and no notes. Warnings are still printed
    #[arg(long, short, global = true, help_heading = "Output")]
    pub quiet: bool,
    /// How many threads to use. The results do not depend on it
    #[arg(long, global = true, help_heading = "Output", value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    pub threads: Option<u16>,
}

#[derive(Subcommand)]
pub enum Command {
    /// The probability of failure on demand of one voted group
    #[command(after_help = example("pfd 1oo3 --lambda-du 2e-6 --interval 1y --beta 5% --coverage 90% --mission 10y"))]
    Pfd(Box<Pfd>),
    /// A plant's list of devices, with a total and a verdict for each safety function
    #[command(after_help = example("batch sifs.csv --default beta=10% --report sifs.html"))]
    Batch(Box<BatchArguments>),
    /// Write how a list's columns would be read, as a map to complete and give to batch
    #[command(after_help = example("map sifs.xlsx --out sifs.toml"))]
    Map(Box<MapArguments>),
    /// An upper bound on a failure rate, from field data
    #[command(after_help = example("estimate --failures 2 --service 20y --confidence 70%"))]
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
    /// The time until one channel is left, when faults are seen at once and repaired in a fixed
    /// time
    #[command(after_help = example("repair --channels 4 --rate 1/416d --repair-time 7d --beta 2%"))]
    Repair(Box<Repair>),
    /// Print a script that completes commands and flags in your shell
    #[command(after_help = "Example:\n  prooftab-calc completions bash > prooftab-calc.bash")]
    Completions {
        /// Which shell
        shell: clap_complete::Shell,
    },
}

#[derive(Args)]
#[command(mut_arg("interval", |interval| {
    let help = "Time between proof tests. Leave it out with --target, to find the longest that meets it";
    interval.required(false).required_unless_present("target").default_value_if("target", ArgPredicate::IsPresent, "0").help(help)
}))]
pub struct Pfd {
    #[command(flatten)]
    pub inputs: Inputs,
    /// When each channel is tested: fractions of the interval, such as 0 1/12 0.5, or times with a
    /// unit
    #[arg(long, value_name = "PHASE", num_args = 1.., conflicts_with = "staggered")]
    pub phases: Vec<Phases>,
    /// Each channel has several identical devices under this voting, such as 1oo2
    #[arg(long, value_name = "VOTING", value_parser = units::voting)]
    pub inner_voting: Option<Voting>,
    /// The common-cause share within the inner voting. Required when that is redundant
    #[arg(long, value_name = "SHARE", requires = "inner_voting")]
    pub inner_beta: Option<Share>,
    /// Time to repair what a test finds. It defaults to mttr
    #[arg(long, value_name = "TIME")]
    pub mrt: Option<Time>,
    /// How long each proof test takes its channel out of service, with the process running
    #[arg(long, value_name = "TIME")]
    pub test_duration: Option<Time>,
    /// All channels have their partial tests on the same days, though their proof tests are
    /// staggered
    #[arg(long, requires = "partial_interval")]
    pub partial_together: bool,
    /// What happens when diagnostics have detected every fault that fails the group. Without it,
    /// the PFDavg is that of repair, and the PFH that of trip
    #[arg(long, value_name = "trip|repair")]
    pub on_detection: Option<OnDetection>,
    /// The type of the device, for route 1H of IEC 61508-2
    #[arg(long = "type", value_name = "A|B")]
    pub device_type: Option<DeviceType>,
    /// Its safe failure fraction. Without it, that follows from the rates, if the safe rate is
    /// given
    #[arg(long, value_name = "SHARE")]
    pub sff: Option<Share>,
    /// Its systematic capability: 1 to 4, or SC3
    #[arg(long, value_name = "N")]
    pub sc: Option<Capability>,
    /// What it must meet: SIL2, RRF200, a PFD such as 5e-3, or in high demand a rate such as
    /// 1e-7/h. A miss exits 1
    #[arg(long)]
    pub target: Option<Target>,
    /// Demands are frequent: judge by the average frequency of dangerous failure (PFH), and not by
    /// the PFDavg
    #[arg(long)]
    pub high_demand: bool,
    /// Also give the PFD at these times. At the time of a test, it is the value just before it
    #[arg(long, value_name = "TIME", num_args = 1..)]
    pub at: Vec<Time>,
    /// Draw the PFD over time
    #[arg(long, value_name = "FILE.svg")]
    pub plot: Option<PathBuf>,
    /// Exit 1 if there is any warning
    #[arg(long)]
    pub deny_warnings: bool,
    #[arg(skip)]
    pub has_interval: bool,
}

#[derive(Args)]
pub struct ListArguments {
    /// CSV, TSV or xlsx, with the columns function, voting, and pfd's flags or their usual names
    pub file: PathBuf,
    /// Read only this sheet of a workbook. Like the next four, it may be given several times
    #[arg(long, value_name = "NAME")]
    pub sheet: Vec<String>,
    /// Read a column, by its header or its letter, as an input, with an optional unit:
    /// 'Rate=lambda-du (FIT)'
    #[arg(long, value_name = "HEADER=NAME", value_parser = |text: &str| pair(text.rsplit_once('=')))]
    pub column: Vec<(String, String)>,
    /// Ignore a column that is not an input, by its header or its letter
    #[arg(long, value_name = "HEADER")]
    pub ignore: Vec<String>,
    /// Fill an absent column, or the blank cells of a beta, a repair or test time, mission,
    /// coverage or on-detection
    #[arg(long, value_name = "NAME=VALUE", value_parser = |text: &str| pair(text.split_once('=')))]
    pub default: Vec<(String, String)>,
    /// The PFD of each row that has this name and no figures: 'Logic solver=4e-6'. A rate with its
    /// unit is a PFH
    #[arg(long, value_name = "NAME=PFD", value_parser = |text: &str| pair(text.rsplit_once('=')))]
    pub certificate: Vec<(String, String)>,
    /// The N rows of a subsystem under a voting MooN are its channels, and not devices in series
    #[arg(long)]
    pub row_per_channel: bool,
}

#[derive(Args)]
pub struct MapArguments {
    #[command(flatten)]
    pub list: ListArguments,
    /// Write it to this new file, and not to standard output
    #[arg(long, value_name = "FILE.toml")]
    pub out: Option<PathBuf>,
}

#[derive(Args)]
pub struct BatchArguments {
    #[command(flatten)]
    pub list: ListArguments,
    /// What each column is. `prooftab-calc map` writes a first draft. Flags override it
    #[arg(long, value_name = "FILE.toml")]
    pub map: Option<PathBuf>,
    /// Exit 1 if there is any warning
    #[arg(long)]
    pub deny_warnings: bool,
    /// Also write a page to file or print
    #[arg(long, value_name = "FILE.html")]
    pub report: Option<PathBuf>,
    /// Also write the results, and the list as it was read, as a workbook
    #[arg(long, value_name = "FILE.xlsx")]
    pub workbook: Option<PathBuf>,
    /// A line for the title block of the page and the workbook: 'Project=Unit 4'. It may be given
    /// several times
    #[arg(long, value_name = "LABEL=TEXT", value_parser = |text: &str| pair(text.split_once('=')))]
    pub heading: Vec<(String, String)>,
}

fn pair(sides: Option<(&str, &str)>) -> Result<(String, String), &'static str> {
    sides
        .map(|(left, right)| (left.trim().to_owned(), right.trim().to_owned()))
        .ok_or("it needs an = between the name and the value")
}

#[derive(Args, serde::Serialize)]
#[command(group = ArgGroup::new("rates").required(true), group = ArgGroup::new("size").required(true).multiple(true))]
pub struct Repair {
    /// The number of channels, 3 to 64, of which two must work
    #[arg(long, value_name = "N", group = "size", conflicts_with_all = ["target_mttff", "max_hazard"])]
    pub channels: Option<usize>,
    /// Find the fewest channels with at least this mean time to first failure
    #[arg(long, value_name = "TIME", group = "size")]
    pub target_mttff: Option<Time>,
    /// Find the fewest channels whose hazard never exceeds this
    #[arg(long, value_name = "RATE", group = "size")]
    pub max_hazard: Option<Rate>,
    /// Each channel's failure rate
    #[arg(long, group = "rates")]
    pub rate: Option<Rate>,
    /// Or a table with the columns time,rate: joined by straight lines, and constant beyond its ends
    #[arg(long, value_name = "FILE", group = "rates")]
    #[serde(skip)]
    pub rate_curve: Option<PathBuf>,
    /// The time that each repair takes
    #[arg(long, value_name = "TIME")]
    pub repair_time: Time,
    /// The share of the rate that fails all channels at once. Without it, common cause is left out
    #[arg(long, value_name = "SHARE")]
    pub beta: Option<Share>,
    /// Also give the unreliability, density and hazard at these times
    #[arg(long, value_name = "TIME", num_args = 1..)]
    pub at: Vec<Time>,
    /// Also simulate the real system
    #[arg(long)]
    pub simulate: bool,
    /// The simulation's seed
    #[arg(long, default_value_t = 1, requires = "simulate")]
    pub seed: u64,
    /// The simulation's runs, from 1000 to 10000000. Without it, up to 200000
    #[arg(long, value_name = "N", requires = "simulate")]
    pub runs: Option<usize>,
    /// Draw the rate, the reliability and the density
    #[arg(long, value_name = "FILE.svg")]
    #[serde(skip)]
    pub plot: Option<PathBuf>,
}

impl ListArguments {
    pub fn options(&self) -> Options {
        Options {
            sheets: self.sheet.clone(),
            columns: self.column.clone(),
            ignored: self.ignore.clone(),
            defaults: self.default.clone(),
            certificates: self.certificate.clone(),
            row_per_channel: self.row_per_channel,
            ..Options::default()
        }
    }
}

impl Pfd {
    /// With the flags that stand outside them.
    pub fn all_inputs(&self) -> Inputs {
        let mut inputs = self.inputs.clone();
        inputs.phases = self
            .phases
            .iter()
            .flat_map(|phases| &phases.0)
            .copied()
            .collect();
        inputs.inner_voting = self.inner_voting;
        inputs.inner_beta = self.inner_beta;
        inputs.mrt = self.mrt;
        inputs.test_duration = self.test_duration;
        inputs.partial_together = self.partial_together;
        inputs.qualification.device_type = self.device_type;
        inputs.qualification.sff = self.sff;
        inputs.qualification.sc = self.sc;
        inputs.on_detection = self.on_detection;
        inputs.target = self.target;
        inputs.high_demand = self.high_demand;
        inputs
    }
}

impl Cli {
    pub fn parse_words(words: Vec<OsString>) -> Result<Self, clap::Error> {
        thread_local! {
            /// To build it takes longer than to evaluate a group.
            static GRAMMAR: RefCell<clap::Command> = RefCell::new(Cli::command());
        }
        let matches = GRAMMAR.with_borrow_mut(|grammar| grammar.try_get_matches_from_mut(words))?;
        let mut cli = Self::from_arg_matches(&matches)?;
        if let (Command::Pfd(pfd), Some(matches)) =
            (&mut cli.command, matches.subcommand_matches("pfd"))
        {
            pfd.has_interval = matches.value_source("interval") == Some(ValueSource::CommandLine);
        }
        Ok(cli)
    }
}

/// What `error` says, without its advice on the command line.
pub fn cause(error: &clap::Error) -> String {
    let text = error.to_string();
    let is_advice = |part: &&str| part.starts_with("Usage:") || part.starts_with("For more");
    let parts = text
        .trim_start_matches("error: ")
        .split("\n\n")
        .take_while(|part| !is_advice(part));
    Vec::from_iter(parts).join("\n").trim_end().to_owned()
}

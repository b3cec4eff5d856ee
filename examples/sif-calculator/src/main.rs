//! A small calculator for one safety function. Give it the months between proof tests of the valves.

use std::error::Error;
use std::process::ExitCode;

use prooftab_coefficients::{sil, Assembly, Group, GroupError, Pfd, Voting, FIT, MONTH, YEAR};

const TARGET_SIL: u8 = 2;
const STROKE_MONTHS: u32 = 3;

const SENSORS: Pfd = Group::new(Voting::new(2, 3).unwrap(), 300.0 * FIT, YEAR)
    .beta(0.05)
    .require();

const LOGIC_SOLVER: f64 = 1.5e-4;

const fn part(fit: f64, stroke: f64, proof: f64) -> Group {
    Group::new(Voting::new(1, 2).unwrap(), fit * FIT, 2.0 * YEAR)
        .beta(0.05)
        .coverage(proof)
        .mission(20.0 * YEAR)
        .partial_test(STROKE_MONTHS as f64 * MONTH, stroke)
}

const NAMES: [&str; 3] = ["solenoid", "actuator", "valve"];
const PARTS: [Group; 3] = [
    part(600.0, 0.9, 0.99),
    part(500.0, 0.7, 0.95),
    part(1200.0, 0.5, 0.8),
];

const fn total(valves: Pfd) -> f64 {
    SENSORS.total() + LOGIC_SOLVER + valves.total()
}

// The build fails if the design misses its target.
const _: () = assert!(sil(total(Assembly::new(&PARTS).require())) >= TARGET_SIL);

fn valves(months: f64) -> Result<Pfd, GroupError> {
    let parts = PARTS.map(|part| part.interval(months * MONTH));
    Assembly::new(&parts).evaluate()
}

fn meets_the_target(months: &u32) -> bool {
    let is_good = |pfd: Pfd| pfd.doubt().is_none() && sil(total(pfd)) >= TARGET_SIL;
    valves(f64::from(*months)).is_ok_and(is_good)
}

fn report(months: &str) -> Result<(), Box<dyn Error>> {
    let months = months.parse().map_err(|_| "give a number of months")?;
    let valves = valves(months).map_err(|error| match error.device() {
        Some(device) => format!("{}: {error}", NAMES[device]),
        None => error.to_string(),
    })?;
    println!("PFDavg {:.3e}, SIL {}", total(valves), sil(total(valves)));
    if let Some(doubt) = valves.doubt() {
        println!("Warning: {doubt}");
    }
    match (STROKE_MONTHS..).take_while(meets_the_target).last() {
        Some(longest) => println!("Longest interval for SIL {TARGET_SIL}: {longest} months"),
        None => println!("No interval meets SIL {TARGET_SIL}"),
    }
    Ok(())
}

fn main() -> ExitCode {
    let months = std::env::args().nth(1).unwrap_or_default();
    match report(&months) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

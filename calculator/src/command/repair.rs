//! `prooftab-calc repair`: one system, or the choice of one.

use indicatif::{ProgressBar, ProgressStyle};
use serde::Serialize;
use serde_json::{Value, json};

use super::Status;
use super::args::Repair;
use super::console::{Console, OutputFile};
use crate::Result;
use crate::repair::{Choice, Curve, Outcome, System, Target, Trial, choose_with_beta};

/// The usual keys, those of the choice if there was one, and what is needed to file it alone.
#[derive(Serialize)]
struct Record<'a, T> {
    #[serde(flatten)]
    result: T,
    #[serde(flatten)]
    choice: Option<&'a Choice>,
    version: &'static str,
    inputs: &'a Value,
}

impl<'a, T: Serialize> Record<'a, T> {
    fn new(result: T, choice: Option<&'a Choice>, inputs: &'a Value) -> Self {
        Self {
            result,
            choice,
            version: crate::base::VERSION,
            inputs,
        }
    }
}

pub fn run(arguments: Repair, console: &mut Console) -> Result<Status> {
    let plot = OutputFile::new("--plot", arguments.plot.clone(), &["svg"])?;
    let (curve, notes) = match &arguments.rate_curve {
        Some(path) => Curve::read(path)?,
        None => (
            Curve::constant(arguments.rate.unwrap_or_default()),
            Vec::new(),
        ),
    };
    console.tell(&notes);
    let mut inputs = json!(arguments);
    inputs["rate_curve"] = json!(arguments.rate_curve.as_ref().map(|_| &curve));
    if let Some(channels) = arguments.channels {
        let system = System::new(channels, curve, arguments.repair_time)?.with_beta(arguments.beta);
        let result = answer(&system, arguments, plot, console)?;
        console.show_either(&result, &Record::new(&result, None, &inputs))?;
        return Ok(Status::Success);
    }
    let target = Target {
        mttff: arguments.target_mttff,
        hazard: arguments.max_hazard,
    };
    let choice = &choose_with_beta(&curve, arguments.repair_time, arguments.beta, target)?;
    let Some(system) = &choice.chosen else {
        let result = json!({
            "channels": null, "mttff": null, "method": null, "unreliability": [],
            "warnings": ([&[choice.refusal()], &choice.warnings[..]].concat()), "assumptions": choice.assumptions,
        });
        console.show_either(choice, &Record::new(result, Some(choice), &inputs))?;
        return Ok(Status::Missed);
    };
    let result = answer(system, arguments, plot, console)?;
    console.show_either(
        &format!("{choice}\n{result}"),
        &Record::new(&result, Some(choice), &inputs),
    )?;
    Ok(Status::Success)
}

fn answer(
    system: &System,
    Repair {
        at,
        simulate,
        seed,
        runs,
        ..
    }: Repair,
    plot: Option<OutputFile>,
    console: &Console,
) -> Result<Outcome> {
    let outcome = if simulate {
        // indicatif draws nothing unless standard error is a terminal, and clears the bar on drop.
        let style = ProgressStyle::with_template("simulating {wide_bar} {percent:>3}%, {eta} left");
        let bar = if console.quiet {
            ProgressBar::hidden()
        } else {
            ProgressBar::no_length()
        };
        let bar = bar.with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()));
        system.simulate(&at, Trial { seed, runs }, &|done, all| {
            bar.set_length(all as u64);
            bar.inc(done as u64);
        })?
    } else {
        system.evaluate(&at)?
    };
    console.save(plot, || outcome.plot())?;
    Ok(outcome)
}

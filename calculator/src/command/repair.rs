//! `prooftab-calc repair`: one system, or the choice of one.

use indicatif::{ProgressBar, ProgressStyle};
use serde::Serialize;
use serde_json::{Value, json};

use super::Status;
use super::args::Repair;
use super::console::{Console, OutputFile};
use crate::Result;
use crate::repair::{Choice, Curve, Outcome, System, Target, Trial, choose_with_beta};

/// All that comes of one request.
pub struct Answer {
    /// How its rate curve was read.
    pub notes: Vec<String>,
    /// `None` if no number of channels meets its target.
    pub outcome: Option<Outcome>,
    choice: Option<Choice>,
    inputs: Value,
}

/// The usual keys, those of the choice if there was one, and what is needed to file it alone.
#[derive(Serialize)]
struct Record<'a> {
    #[serde(flatten)]
    outcome: Option<&'a Outcome>,
    #[serde(flatten)]
    refusal: Option<Value>,
    #[serde(flatten)]
    choice: Option<&'a Choice>,
    version: &'static str,
    inputs: &'a Value,
}

impl Answer {
    /// A simulation reports its `progress`: the runs that it has just done, and all that it will do.
    pub fn new(request: &Repair, progress: &(dyn Fn(usize, usize) + Sync)) -> Result<Self> {
        let (curve, notes) = match &request.rate_curve {
            Some(path) => Curve::read(path)?,
            None => (
                Curve::constant(request.rate.unwrap_or_default()),
                Vec::new(),
            ),
        };
        let mut inputs = json!(request);
        inputs["rate_curve"] = json!(request.rate_curve.as_ref().map(|_| &curve));
        let Repair {
            seed, runs, ref at, ..
        } = *request;
        let outcome = |system: &System| match request.simulate {
            true => system.simulate(at, Trial { seed, runs }, progress),
            false => system.evaluate(at),
        };
        let (outcome, choice) = if let Some(channels) = request.channels {
            let system = System::new(channels, curve, request.repair_time)?.with_beta(request.beta);
            (Some(outcome(&system)?), None)
        } else {
            let target = Target {
                mttff: request.target_mttff,
                hazard: request.max_hazard,
            };
            let choice = choose_with_beta(&curve, request.repair_time, request.beta, target)?;
            (
                choice.chosen.as_ref().map(outcome).transpose()?,
                Some(choice),
            )
        };
        Ok(Self {
            notes,
            outcome,
            choice,
            inputs,
        })
    }

    pub fn record(&self) -> impl Serialize {
        let refusal = |choice: &Choice| {
            json!({
                "channels": null, "mttff": null, "method": null, "unreliability": [],
                "warnings": ([&[choice.refusal()], &choice.warnings[..]].concat()), "assumptions": choice.assumptions,
            })
        };
        Record {
            outcome: self.outcome.as_ref(),
            refusal: self
                .choice
                .as_ref()
                .filter(|_| self.outcome.is_none())
                .map(refusal),
            choice: self.choice.as_ref(),
            version: crate::base::VERSION,
            inputs: &self.inputs,
        }
    }
}

pub fn run(arguments: Repair, console: &mut Console) -> Result<Status> {
    let plot = OutputFile::new("--plot", arguments.plot.clone(), &["svg"])?;
    // indicatif draws nothing unless standard error is a terminal, and clears the bar on drop.
    let style = ProgressStyle::with_template("simulating {wide_bar} {percent:>3}%, {eta} left");
    let bar = if console.quiet {
        ProgressBar::hidden()
    } else {
        ProgressBar::no_length()
    };
    let bar = bar.with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()));
    let answer = Answer::new(&arguments, &move |done, all| {
        bar.set_length(all as u64);
        bar.inc(done as u64);
    })?;
    console.tell(&answer.notes);
    if let Some(outcome) = &answer.outcome {
        console.save(plot, || outcome.plot())?;
    }
    let choice = answer.choice.iter().map(ToString::to_string);
    let text =
        Vec::from_iter(choice.chain(answer.outcome.iter().map(ToString::to_string))).join("\n");
    console.show_either(&text, &answer.record())?;
    Ok(Status::of(answer.outcome.is_some()))
}

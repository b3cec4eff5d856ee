//! Each function of the package, as a call of the library.

use std::path::PathBuf;

use prooftab_calc::batch::{self, Contents, Map, Options};
use prooftab_calc::command::{Answer, OutputFile, Repair};
use prooftab_calc::pfd::{self, Inputs};
use prooftab_calc::units::{self, Phases, Rates, Time};
use prooftab_calc::{Error, Result};

use crate::keywords::{Keywords, refusal};

/// What a call gives. Its files are written only if it was not interrupted.
#[derive(Default)]
pub struct Outcome {
    pub json: String,
    pub notes: Vec<String>,
    pub files: Vec<(OutputFile, Vec<u8>)>,
}

impl Outcome {
    fn of(result: &impl serde::Serialize) -> Result<Self> {
        Ok(Self {
            json: serde_json::to_string(result).map_err(Error::new)?,
            ..Self::default()
        })
    }

    fn with_file<T: Into<Vec<u8>>>(
        mut self,
        file: Option<OutputFile>,
        content: impl FnOnce() -> Result<T>,
    ) -> Result<Self> {
        if let Some(file) = file {
            self.files.push((file, content()?.into()));
        }
        Ok(self)
    }
}

fn inputs(given: &Keywords) -> Result<Inputs> {
    given.need(&[
        ("inner_beta", "inner_voting"),
        ("partial_together", "partial_interval"),
    ])?;
    given.keep_apart(&[("phases", "staggered")])?;
    let voting = units::voting(&given.required::<String>("voting")?);
    let voting = voting.map_err(|error| refusal("voting", error.message))?;
    let rates: Vec<Rates> = given.many("lambda_du")?;
    let first = rates
        .first()
        .ok_or_else(|| refusal("lambda_du", "it is required"))?;
    let interval = match given.optional("interval")? {
        None if given.has("target") => Time::new(0.0)?,
        interval => {
            interval.ok_or_else(|| refusal("interval", "give it, or a target to search for it"))?
        }
    };
    let mut inputs = Inputs::new(voting, first.clone(), interval);
    inputs.lambda_du = rates;
    inputs.lambda_dd = given.optional("lambda_dd")?;
    inputs.lambda_s = given.optional("lambda_s")?;
    inputs.set_texts(|name| given.optional(&name.replace('-', "_")))?;
    inputs.target = given.optional("target")?;
    inputs.partial_together = given.flag("partial_together")?;
    inputs.staggered = given.flag("staggered")?;
    inputs.follow_up = given.flag("follow_up")?;
    inputs.high_demand = given.flag("high_demand")?;
    inputs.phases = given
        .many::<Phases>("phases")?
        .into_iter()
        .flat_map(|it| it.0)
        .collect();
    inputs.qualification.device_type = given.optional("type")?;
    inputs.qualification.sff = given.optional("sff")?;
    inputs.qualification.sc = given.optional("sc")?;
    Ok(inputs)
}

/// Whether a call of [`pfd`] is worth a thread of its own, which takes longer to start than a usual
/// group takes to evaluate.
pub fn may_be_slow(given: &Keywords) -> bool {
    const SLOW: [&str; 5] = [
        "partial_interval",
        "phases",
        "test_duration",
        "inner_voting",
        "plot",
    ];
    const MANY_TESTS: f64 = 200.0;
    let has_many_tests = |inputs: Inputs| {
        let intervals = inputs
            .mission
            .map_or(1.0, |it| it.get() / inputs.interval.get());
        intervals * inputs.voting.channels() as f64 > MANY_TESTS
    };
    !given.has("interval")
        || SLOW.iter().any(|keyword| given.has(keyword))
        || (given.has("mission") && inputs(given).is_ok_and(has_many_tests))
}

pub fn pfd(given: &Keywords) -> Result<Outcome> {
    let inputs = inputs(given)?;
    let plot = given.output("plot", &["svg"])?;
    let report = match given.many::<String>("interval")?.is_empty() {
        true => pfd::longest_interval(&inputs)?,
        false => pfd::evaluate(&inputs)?,
    };
    let report = report.with_times(&given.many("at")?)?;
    Outcome::of(&report)?.with_file(plot, || report.plot())
}

fn options(given: &Keywords) -> Result<Options> {
    let mut options = Options::default();
    options.sheets = given.many("sheet")?;
    options.columns = given.pairs("column", |text| text.rsplit_once('='))?;
    options.ignored = given.many("ignore")?;
    options.defaults = given.pairs("default", |text| text.split_once('='))?;
    options.certificates = given.pairs("certificate", |text| text.rsplit_once('='))?;
    options.headings = given.pairs("heading", |text| text.split_once('='))?;
    options.row_per_channel = given.flag("row_per_channel")?;
    options.map = match given.optional::<PathBuf>("map")? {
        Some(path) => Some(Map::load(&path)?),
        None => given
            .optional::<String>("map_text")?
            .map(|text| text.parse())
            .transpose()?,
    };
    Ok(options)
}

/// The list is the file at `path`, unless its `contents` are given.
pub fn batch(given: &Keywords, path: PathBuf, contents: Option<Contents>) -> Result<Outcome> {
    let report = given.output("report", &["html", "htm"])?;
    let workbook = given.output("workbook", &["xlsx"])?;
    report
        .iter()
        .chain(&workbook)
        .try_for_each(|file| file.ensure_apart_from(&path))?;
    let batch = match contents {
        Some(contents) => batch::evaluate_contents(&path, contents, &options(given)?)?,
        None => batch::evaluate_with(&path, &options(given)?)?,
    };
    let mut outcome = Outcome::of(&batch.functions)?;
    outcome.notes.clone_from(&batch.notes);
    outcome
        .with_file(report, || batch.report())?
        .with_file(workbook, || batch.workbook())
}

pub fn estimate(given: &Keywords) -> Result<Outcome> {
    let bound = prooftab_calc::estimate::estimate(
        given.required("failures")?,
        given.required("service")?,
        given.required("confidence")?,
    )?;
    Outcome::of(&bound)
}

/// A simulation calls `pause` between its runs.
pub fn repair(given: &Keywords, pause: &(dyn Fn() + Sync)) -> Result<Outcome> {
    given.need(&[("seed", "simulate"), ("runs", "simulate")])?;
    given.keep_apart(&[
        ("rate", "rate_curve"),
        ("channels", "target_mttff"),
        ("channels", "max_hazard"),
    ])?;
    let plot = given.output("plot", &["svg"])?;
    let request = Repair {
        channels: given.optional("channels")?,
        target_mttff: given.optional("target_mttff")?,
        max_hazard: given.optional("max_hazard")?,
        rate: given.optional("rate")?,
        rate_curve: given.optional("rate_curve")?,
        beta: given.optional("beta")?,
        runs: given.optional("runs")?,
        repair_time: given.required("repair_time")?,
        at: given.many("at")?,
        simulate: given.flag("simulate")?,
        seed: given.optional("seed")?.unwrap_or(1),
        plot: None,
    };
    if request.rate.is_none() && request.rate_curve.is_none() {
        return Err(refusal("rate", "give it, or a rate_curve"));
    }
    if request.channels.is_none() && request.target_mttff.is_none() && request.max_hazard.is_none()
    {
        return Err(refusal(
            "channels",
            "give it, or a target_mttff or a max_hazard",
        ));
    }
    let answer = Answer::new(&request, &|_, _| pause())?;
    let mut outcome = Outcome::of(&answer.record())?;
    outcome.notes.clone_from(&answer.notes);
    match &answer.outcome {
        Some(result) => outcome.with_file(plot, || result.plot()),
        None => Ok(outcome),
    }
}

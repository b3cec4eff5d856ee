//! One row as a device: its rates, or the figures of its certificate.

use itertools::Itertools;
use prooftab_sheets::Cell;

use super::carry::{Name, Named};
use super::cells::{Cells, Line, is_filled};
use super::known::{DEVICE_NAMES, KNOWN};
use crate::columns::{Kind, Known, key};
use crate::error::require;
use crate::pfd::Inputs;
use crate::units::{self, Phases, Rate, Rates, Share, Target, tidy};
use crate::{Error, Result};

const RATES: [&str; 6] = ["lambda-du", "lambda-d", "lambda-dd", "lambda-s", "lambda-sd", "lambda-su"];

pub struct Device<'a> {
    pub cells: &'a Cells<'a>,
    pub line: usize,
    pub function: Name,
    pub subsystem: Option<Name>,
    pub name: Option<String>,
    pub content: Content,
    /// A certificate's figures, or a claim beside rates.
    pub pfd: Option<f64>,
    pub pfh: Option<f64>,
    /// Whether those are in a merged cell that began above.
    pub continues_claim: bool,
    /// Whether its subsystem's cell and its coverage's are both empty, as a merged cell leaves them in a text file.
    may_repeat_coverage: bool,
    /// These two are about its function.
    pub targets: Vec<Target>,
    pub high_demand: Option<bool>,
    pub warnings: Vec<String>,
    pub assumptions: Vec<String>,
}

pub enum Content {
    Rates(Box<Inputs>),
    /// With the label in its voting column.
    Certificate(String),
    /// It only gives names to the rows below it.
    Heading,
}

impl<'a> Device<'a> {
    /// The row's device, or its place and what is wrong with it.
    pub fn read(cells: &'a Cells<'a>, named: Named<'a>) -> Result<Self, String> {
        let row = named.row;
        cells.columns.sheet.check_width(row, 0)?;
        Self::of(Line { cells, row, warnings: Vec::new(), assumptions: Vec::new() }, named)
            .map_err(|error| cells.problem(row.line, &error))
    }

    fn of(mut line: Line<'a>, Named { row, function, subsystem, is_carried }: Named) -> Result<Self> {
        let (cells, function, subsystem) = (line.cells, function?, subsystem?);
        let filled = || cells.columns.inputs.iter().filter(|column| is_filled(row, column));
        let named = |name: &&str| {
            filled().filter(|it| it.known.name == *name).map(|it| row.cell(it.index).text()).join(" ")
        };
        let name = DEVICE_NAMES.iter().map(named).find(|name| !name.is_empty());
        let (mut pfd, mut pfh) =
            (line.quantity("pfd")?.map(Share::get), line.quantity("pfh")?.map(Rate::get));
        let is_about_function = |known: &Known| {
            known.kind.is_target()
                || ["function", "subsystem", "demand-mode", "high-demand"].contains(&known.name)
        };
        // A list may fill a certified device's rates with zeros.
        let is_rate =
            |cell: &Cell| !cell.text().replace(',', ".").parse::<f64>().is_ok_and(|rate| rate == 0.0);
        let is_continued = |name| cells.cell(row, name).is_some_and(Cell::is_continued);
        let continues_claim = is_continued("pfd") || is_continued("pfh");
        let content =
            if pfd.or(pfh).is_some() && !RATES.iter().filter_map(|name| cells.cell(row, name)).any(is_rate) {
                let names = [name.as_deref(), subsystem.as_ref().map(|it| &*it.text)];
                certificate(&mut line, [pfd, pfh], continues_claim, names)
            } else if is_carried && filled().all(|column| is_about_function(column.known)) {
                line.warnings.extend(cells.columns.doubt_about_text(row));
                Content::Heading
            } else {
                let has_figures = filled()
                    .any(|column| column.known.kind != Kind::Name && !is_about_function(column.known));
                require(
                    has_figures,
                    "lambda-du",
                    "it is blank, and the row has no figures: give its rates or its pfd, or remove it",
                )?;
                // A claim in a merged cell is one claim for all its rows.
                (pfd, pfh) = (pfd.filter(|_| !is_continued("pfd")), pfh.filter(|_| !is_continued("pfh")));
                Content::Rates(inputs(&mut line)?.into())
            };
        let (targets, high_demand) = (targets(&mut line)?, high_demand(&mut line)?);
        let is_empty =
            |name| cells.columns.named(name).is_some_and(|column| row.cell(column.index).is_blank());
        let Line { warnings, assumptions, .. } = line;
        Ok(Self {
            cells,
            line: row.line,
            function,
            subsystem,
            name,
            content,
            pfd,
            pfh,
            continues_claim,
            may_repeat_coverage: is_empty("subsystem") && is_empty("coverage"),
            targets,
            high_demand,
            warnings,
            assumptions,
        })
    }

    pub fn inputs(&self) -> Option<&Inputs> {
        if let Content::Rates(inputs) = &self.content { Some(inputs) } else { None }
    }

    /// A warning, if its blank coverage may have meant that of the device `above` it.
    pub fn doubt_below(&self, above: &Self) -> Option<String> {
        let is_perfect = self.inputs()?.coverage.is_none();
        (self.may_repeat_coverage && is_perfect && above.inputs()?.coverage?.get() < 1.0).then(|| {
            format!(
                "{} has a blank coverage, which was taken as 100% and not as that above it: fill it in",
                self.place()
            )
        })
    }

    pub fn place(&self) -> String {
        self.cells.columns.sheet.line(self.line)
    }

    /// Its own name, or else its subsystem's, or else its place.
    pub fn label(&self) -> String {
        self.name
            .clone()
            .or_else(|| Some(self.subsystem.as_ref()?.text.to_string()))
            .unwrap_or_else(|| self.place())
    }

    pub fn problem(&self, error: &Error) -> String {
        self.cells.problem(self.line, error)
    }
}

fn certificate(
    line: &mut Line,
    figures: [Option<f64>; 2],
    is_continued: bool,
    names: [Option<&str>; 2],
) -> Content {
    let place = line.cells.columns.sheet.line(line.row.line);
    if figures.iter().flatten().any(|figure| *figure < 1e-15) {
        line.warnings.push(format!("{place} has a certified figure of next to 0, which is not plausible: check that no digits were lost"));
    }
    if is_continued {
        line.warnings.push(format!("{place} has no rates, so the merged figure above counts again for it. If it should not, remove the row"));
    }
    if names.into_iter().flatten().any(|name| key(name).contains("total") || key(name) == "sum") {
        line.warnings
            .push(format!("{place} may be a total, but was counted as a device. If it is one, remove it"));
    }
    line.assumptions.push("that each certificate's figure holds for this plant's tests".to_owned());
    Content::Certificate(line.cells.cell(line.row, "voting").map_or("", Cell::text).to_owned())
}

fn inputs(line: &mut Line) -> Result<Inputs> {
    let blank =
        |input| move || Error::about(input, "it is blank, and every row with rates needs it: fill it in");
    let voting = units::voting(line.text("voting").ok_or_else(blank("voting"))?)
        .map_err(|error| Error::about("voting", error))?;
    let (lambda_du, lambda_dd) = dangerous_rates(line)?;
    let mut inputs = Inputs::new(
        voting,
        lambda_du.ok_or_else(blank("lambda-du"))?,
        line.quantity("interval")?.ok_or_else(blank("interval"))?,
    );
    inputs.beta = line.quantity("beta")?;
    inputs.lambda_dd = lambda_dd;
    inputs.lambda_s = safe_rate(line)?;
    inputs.mttr = line.quantity("mttr")?;
    inputs.beta_d = line.quantity("beta-d")?;
    inputs.beta_r = line.quantity("beta-r")?;
    inputs.coverage = line.quantity("coverage")?;
    inputs.mission = line.quantity("mission")?;
    inputs.partial_interval = line.quantity("partial-interval")?;
    inputs.partial_coverage = line.quantity("partial-coverage")?;
    inputs.staggered = line.switch("staggered")?.unwrap_or(false);
    inputs.follow_up = line.switch("follow-up")?.unwrap_or(false);
    inputs.phases = line.quantity("phases")?.map_or(Vec::new(), |Phases(phases)| phases);
    inputs.check().map(|()| inputs.in_hours())
}

/// λDU and λDD, as they are given or from λD and its diagnostic coverage.
fn dangerous_rates(line: &mut Line) -> Result<(Option<Rates>, Option<Rate>)> {
    let (undetected, detected): (Option<Rates>, Option<Rate>) =
        (line.quantity("lambda-du")?, line.quantity("lambda-dd")?);
    let (whole, share) = (line.quantity("lambda-d")?.map(Rate::get), line.quantity("dc")?.map(Share::get));
    let rate = |rate: f64| Rate::new(tidy(rate.max(0.0)));
    let Some(whole) = whole else {
        let is_idle = undetected.is_some() && detected.is_none() && share.is_some_and(|share| share > 0.0);
        return require(!is_idle, "dc", "it splits a lambda-d, and there is none: give that, or lambda-dd")
            .map(|()| (undetected, detected));
    };
    let undetected = match (undetected, share) {
        (Some(given), _) => given,
        (None, Some(share)) => Rates(vec![rate(whole * tidy(1.0 - share))?]),
        (None, None) => {
            return Err(Error::about("dc", "lambda-d needs its diagnostic coverage: give, say, 60%, or 0"));
        }
    };
    let own = undetected.0.iter().map(|rate| rate.get()).fold(0.0, f64::max);
    let detected = detected.map_or_else(|| rate(whole - own), Ok)?;
    // Printed rates and coverages are rounded.
    let adds_up = own + detected.get() >= 0.99 * whole
        && share.is_none_or(|share| own >= 0.95 * whole * (0.99 - share));
    require(
        adds_up,
        "lambda-d",
        "it does not agree with lambda-du, lambda-dd and dc: correct one, or --ignore it",
    )?;
    Ok((Some(undetected), Some(detected)))
}

/// λS, or λSD + λSU if that is more.
fn safe_rate(line: &mut Line) -> Result<Option<Rate>> {
    let whole: Option<Rate> = line.quantity("lambda-s")?;
    let parts = [line.quantity("lambda-sd")?, line.quantity("lambda-su")?]
        .into_iter()
        .flatten()
        .map(Rate::get)
        .reduce(|a, b| a + b);
    parts
        .filter(|sum| whole.is_none_or(|whole| whole.get() < *sum))
        .map_or(Ok(whole), |sum| Rate::new(tidy(sum)).map(Some))
}

fn targets(line: &mut Line) -> Result<Vec<Target>> {
    let cells = line.cells;
    let written = cells
        .columns
        .inputs
        .iter()
        .filter(|it| it.known.kind.is_target())
        .map(|it| (Some(it), it.known.name));
    let defaults = KNOWN
        .iter()
        .filter(|it| it.kind.is_target() && cells.default(it.name).is_some())
        .map(|it| (None, it.name));
    written.chain(defaults).filter_map(|(column, name)| line.quantity_in(column, name).transpose()).collect()
}

fn high_demand(line: &mut Line) -> Result<Option<bool>> {
    let mode = |text: &str| match key(text).trim_end_matches("mode").trim_end_matches("demand") {
        "low" => Ok(false),
        "high" | "continuous" | "high/continuous" => Ok(true),
        _ => Err(Error::about(
            "demand-mode",
            format!("`{text}` is no demand mode: write low, high or continuous"),
        )),
    };
    let (mode, switch) = (line.text("demand-mode").map(mode).transpose()?, line.switch("high-demand")?);
    require(
        mode.zip(switch).is_none_or(|(a, b)| a == b),
        "demand-mode",
        "it contradicts high-demand: keep one",
    )?;
    Ok(mode.or(switch))
}

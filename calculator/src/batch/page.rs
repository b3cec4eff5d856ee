//! A batch as one HTML page to file or print. It has no script, and fetches nothing.

use std::path::Path;

use askama::Template;
use itertools::Itertools;
use prooftab_output::printable;
use prooftab_output::{BLANK_SEAL, seal};
use rayon::prelude::*;
use sha2::{Digest, Sha256};

use super::{Batch, Function, Group, memory};
use crate::columns::Reading;
use crate::digits::{given, percent, probability, rounded, scientific};
use crate::pfd::{Figures, Inputs, series};
use crate::units::{Rate, Share, Time, YEAR};
use crate::{Error, Result};

/// A page of more functions has no plots, so that a browser can still open it.
const MOST_PLOTS: usize = 200;

/// The input, as the page's last section records it.
#[derive(Clone, Debug, Default)]
pub struct Source {
    name: String,
    checksum: String,
    /// For each sheet, by its name.
    pub readings: Vec<(Option<String>, Vec<Reading>)>,
    pub notes: Vec<String>,
}

impl Source {
    pub fn new(path: &Path, bytes: &[u8]) -> Self {
        let name = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
        Self { name, checksum: format!("{:x}", Sha256::digest(bytes)), ..Self::default() }
    }

    pub fn of_reading(readings: &[(Option<String>, Vec<Reading>)], notes: Vec<String>) -> Self {
        Self { readings: readings.iter().unique().cloned().collect(), notes, ..Self::default() }
    }

    pub fn with_reading(self, read: Self) -> Self {
        Self { readings: read.readings, notes: read.notes, ..self }
    }
}

#[derive(Template)]
#[template(path = "report.html")]
struct Page<'a> {
    batch: &'a Batch,
    sections: Vec<Section<'a>>,
}

struct Section<'a> {
    /// Its place in the file's order, from 1.
    number: usize,
    function: &'a Function,
    verdict: Verdict,
    plot: Option<String>,
}

/// In the order of the first table.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Verdict {
    Missed,
    ClaimTooLow,
    MetWithWarnings,
    Met,
    NoTarget,
}

impl Batch {
    /// The report, as HTML. The same input gives the same bytes.
    ///
    /// # Errors
    /// If a plot cannot be drawn, or there is too little memory.
    pub fn report(&self) -> Result<String> {
        let devices = self.functions.iter().map(Function::devices).sum();
        memory::ensure("the page", devices, memory::PAGE)?;
        let has_plots = self.functions.len() <= MOST_PLOTS;
        let sections = self.functions.par_iter().enumerate().map(|(at, function)| {
            let plot = (has_plots && function.totals.pfd_exponential.is_finite())
                .then(|| plot(function))
                .transpose()?;
            Ok(Section { number: at + 1, function, verdict: Verdict::of(function), plot })
        });
        let text =
            Page { batch: self, sections: sections.collect::<Result<_>>()? }.render().map_err(Error::new)?;
        String::from_utf8(seal(format!("{}\n<!-- {BLANK_SEAL} -->\n", printable(&text)).into()))
            .map_err(Error::new)
    }
}

fn plot(function: &Function) -> Result<String> {
    let reports = function.groups.iter().map(|group| &group.report);
    let level = function.certificates.iter().filter_map(|it| it.pfd).sum();
    let svg = series::svg(reports, level, function.totals.pfd_exponential)?;
    Ok(svg.replacen(" xmlns=\"http://www.w3.org/2000/svg\"", " role=\"img\" aria-label=\"PFD over time\"", 1))
}

impl Verdict {
    fn of(function: &Function) -> Self {
        match (function.assessment.meets_target, function.passes()) {
            (Some(false), _) => Self::Missed,
            (_, false) => Self::ClaimTooLow,
            (Some(true), _) if function.totals.warnings.is_empty() => Self::Met,
            (Some(true), _) => Self::MetWithWarnings,
            (None, _) => Self::NoTarget,
        }
    }

    fn text(self) -> &'static str {
        ["✗ Missed", "✗ Claim too low", "⚠ Met, with warnings", "✓ Met", "No target"][self as usize]
    }

    fn class(self) -> &'static str {
        ["bad", "bad", "warned", "good", "none"][self as usize]
    }
}

impl Page<'_> {
    fn misses_first(&self) -> Vec<&Section<'_>> {
        self.sections.iter().sorted_by_key(|section| section.verdict).collect()
    }

    /// Such as `1 missed, 58 met`.
    fn counts(&self) -> String {
        let counts = self.sections.iter().map(|section| section.verdict).sorted().dedup_with_count();
        let words = ["missed", "with a claim that is too low", "met with warnings", "met", "with no target"];
        counts.map(|(count, verdict)| format!("{count} {}", words[verdict as usize])).join(", ")
    }
}

/// The figure that the band follows, and its name.
fn result(figures: &Figures) -> String {
    if figures.high_demand {
        format!("PFH {} /h", scientific(figures.pfh))
    } else {
        format!("PFDavg {}", probability(figures.pfd()))
    }
}

/// Those of a function's other figures that are known.
fn other_figures(figures: &Figures) -> String {
    let all = [
        ("PFDavg to first order", figures.pfd_first_order, probability as fn(f64) -> String),
        ("exponential", figures.pfd_exponential, probability),
        ("peak PFD", figures.pfd_peak, probability),
        ("risk reduction", figures.risk_reduction, rounded),
        ("PFH", figures.pfh, |rate| scientific(rate) + " /h"),
        ("spurious trips", figures.spurious_trip_rate, |rate| rounded(rate * YEAR) + " a year"),
    ];
    all.into_iter()
        .filter(|it| it.1.is_finite())
        .map(|(name, value, shown)| format!("{name} {}", shown(value)))
        .join(", ")
}

fn claims(group: &Group) -> Vec<String> {
    let claims = [("PFDavg", group.claimed_pfd), ("PFH", group.claimed_pfh)].into_iter();
    let claims = claims.filter_map(|(name, claim)| Some(format!("claims {name} {}", scientific(claim?))));
    claims
        .chain(group.claim_holds.map(|holds| if holds { "✓ holds" } else { "✗ too low" }.to_owned()))
        .collect()
}

/// From 0 to 100.
fn hundredths(share: &f64) -> String {
    format!("{:.1}", if share.is_finite() { 100.0 * share } else { 0.0 })
}

/// A device's inputs, each with its name.
fn inputs(inputs: &Inputs) -> Vec<(&'static str, String)> {
    let fit = |rate: Option<Rate>| rate.map(|rate| given(1e9 * rate.get()) + " FIT");
    let share = |share: Option<Share>| share.map(|share| percent(share.get()));
    let partial = inputs.partial_interval.map(time).zip(share(inputs.partial_coverage));
    let schedule =
        if inputs.voting.channels() > 1 { format!(", {}", inputs.schedule()) } else { String::new() };
    let all = [
        ("λDU", Some(inputs.rates().map(|rate| given(1e9 * rate)).join(", ") + " FIT")),
        ("λDD", fit(inputs.lambda_dd)),
        ("λS", fit(inputs.lambda_s)),
        ("β", share(inputs.beta)),
        ("βD", share(inputs.beta_d)),
        ("βR", share(inputs.beta_r)),
        ("repair", inputs.mttr.map(time)),
        ("proof test", Some(format!("every {}{schedule}", time(inputs.interval).trim_start_matches("1 ")))),
        ("coverage", share(inputs.coverage)),
        (
            "partial test",
            partial
                .map(|(every, share)| format!("every {}, finding {share}", every.trim_start_matches("1 "))),
        ),
        ("mission", inputs.mission.map(time)),
    ];
    all.into_iter().filter_map(|(name, value)| Some((name, value?))).collect()
}

/// In the longest unit of which it is a whole number.
fn time(time: Time) -> String {
    let units = [(YEAR, "year"), (730.0, "month"), (24.0, "day")];
    let whole = units
        .into_iter()
        .map(|(hours, name)| (time.get() / hours, name))
        .find(|(count, _)| *count >= 1.0 && count.fract() == 0.0);
    whole.map_or_else(
        || given(time.get()) + " h",
        |(count, name)| format!("{} {name}{}", given(count), if count > 1.0 { "s" } else { "" }),
    )
}

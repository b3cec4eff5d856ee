//! A batch as one HTML page to file or print. It has no script, and fetches nothing.

use askama::Template;
use itertools::Itertools;
use prooftab_output::{BLANK_SEAL, printable, seal};
use rayon::prelude::*;

use super::Filing;
use super::devices::DeviceTable;
use super::sil::HighestSil;
use super::{Status, Term, targets};
use crate::base::YEAR;
use crate::base::digits::{probability, rounded, scientific};
use crate::base::memory;
use crate::function::{Function, diagnoses};
use crate::pfd::{Figures, curve};
use crate::render::plot;
use crate::render::status::result;
use crate::{Error, Result};

/// A page of more functions has no plots, so that a browser can still open it.
const MOST_PLOTS: usize = 200;

#[derive(Template)]
#[template(path = "report.html")]
struct Page<'a> {
    provenance: &'a crate::list::Provenance,
    sections: Vec<Section<'a>>,
}

struct Section<'a> {
    /// Its place in the file's order, from 1.
    number: usize,
    function: &'a Function,
    verdict: Status,
    plot: Option<String>,
    diagnosis: Option<String>,
}

impl Filing<'_> {
    pub fn report(&self) -> Result<String> {
        memory::ensure(
            "the page",
            self.functions.iter().map(Function::devices).sum(),
            memory::FILING,
        )?;
        let has_plots = self.functions.len() <= MOST_PLOTS;
        let diagnoses = diagnoses(self.functions);
        let sections = self.functions.par_iter().enumerate().map(|(at, function)| {
            let has_a_plot = has_plots && function.totals.pfd_exponential.is_finite();
            let plot = has_a_plot.then(|| plot(function)).transpose()?;
            Ok(Section {
                number: at + 1,
                function,
                verdict: Status::of(function),
                plot,
                diagnosis: diagnoses[at].as_ref().map(ToString::to_string),
            })
        });
        let page = Page {
            provenance: self.provenance,
            sections: sections.collect::<Result<_>>()?,
        };
        let mut text = printable(&page.render().map_err(Error::new)?).into_owned();
        let last_line = format!("\n<!-- {BLANK_SEAL} -->\n");
        text.reserve_exact(last_line.len());
        text += &last_line;
        String::from_utf8(seal(text.into())).map_err(Error::new)
    }
}

fn plot(function: &Function) -> Result<String> {
    let reports = function.groups.iter().map(|group| &group.report);
    let level = function.certificates.iter().filter_map(|it| it.pfd).sum();
    let points = curve::in_series(reports, level)?;
    let average = function.totals.pfd_exponential;
    let svg = plot::element(330, |area| {
        plot::pfd::draw(area, &points, average, &function.assessment)
    })?;
    Ok(svg.replacen(
        " xmlns=\"http://www.w3.org/2000/svg\"",
        " role=\"img\" aria-label=\"PFD over time\"",
        1,
    ))
}

impl Status {
    fn marked(self) -> String {
        let mark = match self {
            Self::Missed | Self::ClaimTooLow => "✗ ",
            Self::MetWithWarnings => "⚠ ",
            Self::Met => "✓ ",
            Self::NoTarget => "",
        };
        [mark, self.text()].concat()
    }

    fn class(self) -> &'static str {
        match self {
            Self::Missed | Self::ClaimTooLow => "bad",
            Self::MetWithWarnings => "warned",
            Self::Met => "good",
            Self::NoTarget => "none",
        }
    }

    /// As it follows a number of functions.
    fn counted(self) -> &'static str {
        match self {
            Self::Missed => "missed",
            Self::ClaimTooLow => "with a claim that is too low",
            Self::MetWithWarnings => "met with warnings",
            Self::Met => "met",
            Self::NoTarget => "with no target",
        }
    }
}

impl Page<'_> {
    fn misses_first(&self) -> Vec<&Section<'_>> {
        self.sections
            .iter()
            .sorted_by_key(|section| section.verdict)
            .collect()
    }

    /// Such as `1 missed, 58 met`.
    fn counts(&self) -> String {
        let counts = self
            .sections
            .iter()
            .map(|section| section.verdict)
            .sorted()
            .dedup_with_count();
        counts
            .map(|(count, verdict)| format!("{count} {}", verdict.counted()))
            .join(", ")
    }
}

/// A dash for what is not known.
fn known(value: Option<f64>) -> String {
    value
        .filter(|value| value.is_finite())
        .map_or_else(|| "–".to_owned(), rounded)
}

/// Those of its groups, which is all that is known where a certificate gives none.
fn trips_a_year(function: &Function) -> String {
    let mut devices = function.groups.iter().flat_map(|group| &group.devices);
    let rate: f64 = function
        .groups
        .iter()
        .map(|group| group.report.figures.spurious_trip_rate)
        .sum();
    let is_whole =
        function.certificates.is_empty() && devices.all(|device| device.inputs.lambda_s.is_some());
    match is_whole {
        true => rounded(rate * YEAR),
        false if rate > 0.0 => format!("≥\u{a0}{}", rounded(rate * YEAR)),
        false => "unknown".to_owned(),
    }
}

/// Those of a function's other figures that are known.
fn other_figures(figures: &Figures) -> String {
    let all = [
        (
            "PFDavg to first order",
            figures.pfd_first_order,
            probability as fn(f64) -> String,
        ),
        ("exponential", figures.pfd_exponential, probability),
        ("peak PFD", figures.pfd_peak, probability),
        ("risk reduction", figures.risk_reduction, rounded),
        ("PFH", figures.pfh, |rate| scientific(rate) + " /h"),
    ];
    let known = all.into_iter().filter(|(_, value, _)| value.is_finite());
    known
        .map(|(name, value, shown)| format!("{name} {}", shown(value)))
        .join(", ")
}

impl Term<'_> {
    /// What stands below its result.
    fn remarks(self) -> Vec<String> {
        let mut remarks = Vec::new();
        match self {
            Self::Certificate(certificate) => {
                remarks.push("from its certificate".to_owned());
                if let Some(details) = &certificate.details {
                    let given = [("model", &details.model), ("source", &details.source)]
                        .into_iter()
                        .filter(|(_, text)| !text.is_empty());
                    remarks.extend(given.map(|(label, text)| format!("{label}: {text}")));
                    remarks.extend(
                        details
                            .unused
                            .iter()
                            .map(|text| format!("not used – {text}")),
                    );
                }
            }
            Self::Group(group) => {
                let claims =
                    [("PFDavg", group.claimed_pfd), ("PFH", group.claimed_pfh)].into_iter();
                remarks.extend(claims.filter_map(|(name, claim)| {
                    Some(format!("claims {name} {}", scientific(claim?)))
                }));
                remarks.extend(
                    group
                        .claim_holds
                        .map(|holds| if holds { "✓ holds" } else { "✗ too low" }.to_owned()),
                );
            }
        }
        remarks
    }

    /// The names of its rows, unless that is its own name.
    fn devices(self) -> String {
        let names = match self {
            Self::Certificate(certificate) => certificate.group.clone(),
            Self::Group(group) => group.devices.iter().map(|device| &device.device).join(", "),
        };
        if names == self.name() {
            String::new()
        } else {
            names
        }
    }

    /// How many channels its block is drawn with.
    fn drawn_channels(self) -> usize {
        const MOST: usize = 6;
        let voting = crate::spelling::WrittenVoting::read(self.voting());
        voting.map_or(1, |it| it.voting.channels().min(MOST))
    }

    /// Its share, from 0 to 100.
    fn hundredths(self) -> String {
        format!(
            "{:.1}",
            if self.share().is_finite() {
                100.0 * self.share()
            } else {
                0.0
            }
        )
    }
}

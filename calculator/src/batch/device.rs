//! One row as a device: its rates, or the figures of its certificate.

use itertools::Itertools;
use prooftab_coefficients::Voting;
use prooftab_sheets::Cell;
use prooftab_sheets::text::key;

use super::options::CertificateFlag;
use super::quantity::{self, Counting};
use super::rates;
use super::view::{Line, Origin};
use crate::diagnostic::{Diagnostic, Kind};
use crate::input::{Input, Scope};
use crate::lex::{self, WrittenVoting};
use crate::names::Name;
use crate::pfd::{Inputs, Qualification};
use crate::units::{Rate, Share};
use crate::{Error, Result};

/// No device is known to be this good. A lower figure has more likely lost its digits.
const LEAST_CERTIFIED: f64 = 1e-15;

pub struct Device<'a> {
    pub origin: Origin<'a>,
    /// Where it stands among its function's devices.
    pub order: u32,
    pub subsystem: Option<Name>,
    pub name: Option<String>,
    pub content: Content,
    /// A certificate's figures, or a claim beside rates.
    pub pfd: Option<f64>,
    pub pfh: Option<f64>,
    pub counting: Option<Counting>,
    pub warnings: Vec<Diagnostic>,
    pub assumptions: Vec<String>,
}

pub enum Content {
    Rates(Box<Inputs>),
    Certificate {
        /// What its voting column holds.
        label: String,
        /// What that is, if it is sure.
        voting: Option<Voting>,
        /// Which `--certificate` gave its figure.
        flag: Option<usize>,
        qualification: Qualification,
    },
}

impl<'a> Device<'a> {
    /// The device of `line`. Its warnings and assumptions are left in `line`.
    pub fn read(
        line: &mut Line<'a>,
        subsystem: Option<Name>,
        certificates: &[CertificateFlag],
    ) -> Result<Self> {
        let name = name(line);
        let mut pfd = line.value(Input::Pfd)?.map(Share::get);
        let mut pfh = line.value(Input::Pfh)?.map(Rate::get);
        let mut counting = None;
        let has_rates = rates::has_any(line, pfd.or(pfh).is_some());
        let flag = certificates
            .iter()
            .position(|it| !has_rates && pfd.or(pfh).is_none() && is_named(line, &subsystem, it));
        if let Some(certified) = flag.map(|flag| &certificates[flag]) {
            line.assumptions.push(format!(
                "`{}` = {}, from --certificate",
                certified.name, certified.written
            ));
            pfd = certified.pfd;
            pfh = certified.pfh;
        }
        let content = if has_rates || (pfd.or(pfh).is_none() && rates::has_a_default(line)) {
            let mut inputs = rates::inputs(line)?;
            counting = quantity::multiply_rates(line, &mut inputs, name.as_deref())?;
            // A claim in a merged cell is one claim for all its rows.
            pfd = pfd.filter(|_| !is_continued(line, Input::Pfd));
            pfh = pfh.filter(|_| !is_continued(line, Input::Pfh));
            Content::Rates(inputs.into())
        } else if pfd.or(pfh).is_some() {
            let label = name
                .as_deref()
                .or(subsystem.as_ref().map(|it| &*it.text))
                .unwrap_or("it");
            certificate(line, label, [&mut pfd, &mut pfh], flag)?
        } else {
            return Err(no_figures(line));
        };
        Ok(Self {
            pfd,
            pfh,
            counting,
            ..Self::new(Origin::Row(line.view, line.row), subsystem, name, content)
        })
    }

    pub fn new(
        origin: Origin<'a>,
        subsystem: Option<Name>,
        name: Option<String>,
        content: Content,
    ) -> Self {
        Self {
            origin,
            order: 0,
            subsystem,
            name,
            content,
            pfd: None,
            pfh: None,
            counting: None,
            warnings: Vec::new(),
            assumptions: Vec::new(),
        }
    }

    pub fn inputs(&self) -> Option<&Inputs> {
        if let Content::Rates(inputs) = &self.content {
            Some(inputs)
        } else {
            None
        }
    }

    /// Its own name, or else its subsystem's, or else its place.
    pub fn label(&self) -> String {
        let of_subsystem = || Some(self.subsystem.as_ref()?.text.to_string());
        self.name
            .clone()
            .or_else(of_subsystem)
            .unwrap_or_else(|| self.origin.place().to_string())
    }

    /// Whether its claim is in a merged cell that began above.
    pub fn continues_a_claim(&self) -> bool {
        let Origin::Row(view, row) = self.origin else {
            return false;
        };
        Input::CERTIFIED
            .into_iter()
            .any(|input| view.cell(row, input).is_some_and(Cell::is_continued))
    }

    /// A warning, if its blank coverage may have meant that of the device `above` it. A merged cell
    /// leaves it blank in a text file, as it does the subsystem.
    pub fn doubt_below(&self, above: &Self) -> Option<Diagnostic> {
        let Origin::Row(view, row) = self.origin else {
            return None;
        };
        let is_empty = |input| {
            view.column(input)
                .is_some_and(|column| row.cell(column.index).is_blank())
        };
        let may_repeat = is_empty(Input::Subsystem)
            && is_empty(Input::Coverage)
            && self.inputs()?.coverage.is_none();
        (may_repeat && above.inputs()?.coverage?.get() < 1.0)
            .then(|| Diagnostic::warning(self.origin.place(), Kind::BlankCoverage))
    }
}

/// The cells of the first kind of name that the row fills, or else its outline number.
fn name(line: &Line) -> Option<String> {
    let labels = || line.view.filled(line.row, Scope::Label);
    let Some(best) = labels()
        .map(|column| column.input)
        .min_by_key(|input| *input as usize)
    else {
        return line.cell(Input::Item).map(|cell| cell.text().to_owned());
    };
    Some(
        labels()
            .filter(|column| column.input == best)
            .map(|column| line.row.cell(column.index).text())
            .join(" "),
    )
}

fn is_named(line: &Line, subsystem: &Option<Name>, certified: &CertificateFlag) -> bool {
    let mut labels = line
        .view
        .filled(line.row, Scope::Label)
        .map(|column| line.row.cell(column.index).text());
    subsystem
        .as_ref()
        .is_some_and(|name| *name.key == certified.key)
        || labels.any(|label| key(label) == certified.key)
}

fn is_continued(line: &Line, input: Input) -> bool {
    line.cell(input).is_some_and(Cell::is_continued)
}

fn no_figures(line: &Line) -> Error {
    let has_others = line.view.filled(line.row, Scope::Device).next().is_some();
    let what = if has_others { "no pfd" } else { "no figures" };
    let names = line
        .view
        .inputs
        .iter()
        .filter(|it| matches!(it.input.scope(), Scope::Label | Scope::Subsystem));
    let names = names
        .sorted_by_key(|column| column.input == Input::Subsystem)
        .filter_map(|column| column.filled(line.row));
    let name = names
        .map(Cell::text)
        .find(|name| !name.contains(['\'', '\n']) && !lex::is_blank(name));
    let flag =
        name.map(|name| format!(". If it has a certificate, give --certificate '{name}=PFD'"));
    let mend = format!(
        "give its rates or its pfd, or remove it{}",
        flag.unwrap_or_default()
    );
    Error::about(
        Input::LambdaDu,
        format!("it is blank, and the row has {what}: {mend}"),
    )
}

/// The certificate of `line`, whose `figures` its quantity may multiply.
fn certificate(
    line: &mut Line,
    name: &str,
    mut figures: [&mut Option<f64>; 2],
    flag: Option<usize>,
) -> Result<Content> {
    let label = line.cell(Input::Voting).map_or("", Cell::text).to_owned();
    let written = WrittenVoting::read(&label);
    let voting = written.and_then(WrittenVoting::certain);
    let times = quantity::of_certificate(line, written.map(|it| it.voting), name)?;
    figures
        .iter_mut()
        .flat_map(|figure| figure.as_mut())
        .for_each(|figure| *figure = crate::units::tidy(*figure * times));
    certificate_doubts(name, figures.map(|figure| *figure), voting)
        .for_each(|kind| line.warn(kind));
    if Input::CERTIFIED
        .into_iter()
        .any(|input| is_continued(line, input))
    {
        line.warn(Kind::MergedCertificate);
    }
    if line.cell(Input::Leg).is_some() && voting.is_some_and(|it| it.faults() > 1) {
        line.warn(Kind::CertificateInALeg(name.to_owned()));
    }
    line.assumptions
        .push("that each certificate's figure holds for this plant's tests".to_owned());
    Ok(Content::Certificate {
        label,
        voting,
        flag,
        qualification: rates::qualification(line),
    })
}

/// What may be wrong with the PFD and the PFH of a certificate that has this `name` and `voting`.
pub fn certificate_doubts(
    name: &str,
    figures: [Option<f64>; 2],
    voting: Option<Voting>,
) -> impl Iterator<Item = Kind> + use<> {
    let mut figures = figures.into_iter().flatten();
    let vanishing = figures
        .clone()
        .any(|figure| figure < LEAST_CERTIFIED)
        .then_some(Kind::VanishingCertificate);
    let in_series = voting
        .filter(|it| it.channels() > 1 && it.faults() == 1)
        .map(|it| it.channels());
    let of_one = in_series
        .zip(figures.next())
        .map(|(channels, figure)| Kind::CertificateOfOne {
            name: name.to_owned(),
            channels,
            all: channels as f64 * figure,
        });
    vanishing.into_iter().chain(of_one)
}

//! A device that has no rates, and counts at the figures that were given for it.

use std::sync::Arc;

use serde::Serialize;

use super::kind::{Finding, Kind};
use super::spec::{Certification, Content, Details, Record};
use crate::field::Input;
use crate::pfd::{Figures, Limits, Qualification};
use crate::{Error, Voting};

/// No device is known to be this good. A lower figure has more likely lost its digits.
const LEAST_CERTIFIED: f64 = 1e-15;

/// A device that counts at the figures that were given for it.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Certificate {
    /// Its name.
    pub group: String,
    /// Its line in the file.
    pub line: usize,
    /// What its voting column holds.
    pub voting: String,
    /// As given, times its quantity.
    pub pfd: Option<f64>,
    /// The same.
    pub pfh: Option<f64>,
    /// As a [`Group`](super::Group)'s.
    pub share: f64,
    /// N − M, if its voting is given and vendors agree on what that means.
    pub fault_tolerance: Option<usize>,
    /// Its type, safe failure fraction and systematic capability.
    #[serde(flatten)]
    pub qualification: Qualification,
    /// The highest SILs that those allow.
    #[serde(flatten)]
    pub limits: Limits,
    /// Its subsystem.
    #[serde(skip)]
    pub subsystem: Option<Arc<str>>,
    /// Its sheet, in a workbook.
    #[serde(skip)]
    pub sheet: Option<Arc<str>>,
    #[serde(skip)]
    #[cfg_attr(not(feature = "report"), allow(dead_code))]
    pub(crate) details: Option<Arc<Details>>,
    /// Where it stands among its function's rows.
    #[serde(skip)]
    #[cfg_attr(not(feature = "report"), allow(dead_code))]
    pub(crate) order: u32,
    #[serde(skip)]
    pub(crate) figures: Figures,
}

impl Certificate {
    pub(super) fn new(device: &Record, high_demand: bool) -> Option<Result<Self, Finding>> {
        let Content::Certificate(certification) = &device.content else {
            return None;
        };
        let Certification {
            label,
            voting,
            qualification,
        } = &**certification;
        let (input, figure, mode) = match high_demand {
            true => (Input::Pfh, device.pfh, "high"),
            false => (Input::Pfd, device.pfd, "low"),
        };
        if figure.is_none() {
            let message = format!(
                "the function is in {mode} demand, so a row with no rates needs it: fill it in, \
                 or set the demand mode"
            );
            return Some(Err(device.origin.problem(Error::about(input, message))));
        }
        let mut figures = Figures::certified(device.pfd, device.pfh, high_demand);
        figures.warn(&device.warnings);
        figures.assumptions.extend_from_slice(&device.assumptions);
        let fault_tolerance = voting.map(|voting| voting.faults() - 1);
        // With no voting, nothing shows that it has any redundancy.
        let judged_at = fault_tolerance.or(label.is_empty().then_some(0));
        if label.is_empty() && qualification.sff.is_some() {
            let text = "a fault tolerance of 0 for route 1H, where a certificate has no voting";
            figures.assumptions.push(text.to_owned());
        }
        Some(Ok(Self {
            group: device.label(),
            line: device.origin.line(),
            voting: label.clone(),
            pfd: device.pfd,
            pfh: device.pfh,
            share: 0.0,
            fault_tolerance,
            qualification: *qualification,
            limits: qualification.limits(judged_at),
            subsystem: device.subsystem.as_ref().map(|name| name.text.clone()),
            sheet: device.origin.place().sheet,
            details: device.details.clone(),
            order: device.order,
            figures,
        }))
    }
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

//! A device that has no rates, and counts at the figures that were given for it.

use std::sync::Arc;

use serde::Serialize;

use super::device::{Content, Device};
use crate::Error;
use crate::diagnostic::Diagnostic;
use crate::input::Input;
use crate::pfd::{Figures, Limits, Qualification};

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
    /// Where it stands among its function's rows.
    #[serde(skip)]
    #[cfg_attr(not(feature = "report"), allow(dead_code))]
    pub(super) order: u32,
    #[serde(skip)]
    pub(super) figures: Figures,
}

impl Certificate {
    pub(super) fn new(device: &Device, high_demand: bool) -> Option<Result<Self, Diagnostic>> {
        let Content::Certificate {
            label,
            voting,
            qualification,
            ..
        } = &device.content
        else {
            return None;
        };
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
        figures
            .warnings
            .extend(device.warnings.iter().map(ToString::to_string));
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
            order: device.order,
            figures,
        }))
    }
}

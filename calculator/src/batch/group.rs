//! Devices as voted groups. Rows with the same subsystem and voting are parts of the same channels.

use std::sync::Arc;

use itertools::Itertools;
use serde::Serialize;

use super::claims::Claims;
use super::device::Device;
use crate::Error;
use crate::diagnostic::{Diagnostic, Kind};
use crate::pfd::{self, Inputs, Report};

/// The results of one voted group: one row, or the rows of the devices in its channels.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Group {
    /// Its subsystem, or else its row's name, or else its place in the file.
    pub group: String,
    /// Its first line in the file.
    pub line: usize,
    /// Its voting, such as `2oo3`.
    pub voting: String,
    /// What `pfd` gives for it.
    #[serde(flatten)]
    pub report: Report,
    /// Its rows.
    pub devices: Vec<Part>,
    /// The PFD that its rows claim together.
    pub claimed_pfd: Option<f64>,
    /// The same for the PFH.
    pub claimed_pfh: Option<f64>,
    /// Whether each claim is in no better band than our figure, and at most 10% below it.
    pub claim_holds: Option<bool>,
    /// Its share of its function's larger PFDavg, or in high demand of the PFH.
    pub share: f64,
}

/// One device in a group's channels.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Part {
    /// Its name.
    pub device: String,
    /// Its line in the file.
    pub line: usize,
    /// What was read.
    pub inputs: Arc<Inputs>,
}

/// The devices of each group, in the order of their first rows.
pub fn gathered<'a>(devices: &'a [Device<'a>]) -> Vec<Vec<&'a Device<'a>>> {
    let rated =
        devices.iter().enumerate().filter_map(|(at, device)| Some((at, device, device.inputs()?.voting)));
    super::in_order(rated, |&(at, device, voting)| {
        device.subsystem.as_ref().map(|name| (&name.key, voting)).ok_or(at)
    })
    .into_iter()
    .map(|rows| rows.into_iter().map(|(_, device, _)| device).collect())
    .collect()
}

pub fn inputs(devices: &[&Device], high_demand: bool) -> Vec<Inputs> {
    devices
        .iter()
        .filter_map(|device| device.inputs())
        .map(|inputs| Inputs { high_demand, ..inputs.clone() })
        .collect()
}

impl Group {
    pub(super) fn new(devices: &[&Device], high_demand: bool) -> Result<Self, Vec<Diagnostic>> {
        let (first, inputs) = (devices[0], inputs(devices, high_demand));
        let group = first.subsystem.as_ref().map_or_else(|| first.label(), |name| name.text.to_string());
        let problems = problems(devices, &inputs, &group);
        if !problems.is_empty() {
            return Err(problems);
        }
        let mut report =
            pfd::devices::evaluate(&inputs).map_err(|error| vec![first.origin.problem(error)])?;
        let figures = &mut report.figures;
        figures
            .warnings
            .extend(devices.iter().flat_map(|device| &device.warnings).map(ToString::to_string).unique());
        figures.assumptions.extend(devices.iter().flat_map(|device| &device.assumptions).unique().cloned());
        let doubts = devices.iter().tuple_windows().filter_map(|(above, device)| device.doubt_below(above));
        let claims = Claims::of_group(devices);
        let faults = claims.faults(&group, figures);
        let claim_holds = claims.hold(&faults);
        figures.warnings.extend(doubts.chain(faults).map(|warning| warning.to_string()));

        let voting = inputs[0].voting.to_string();
        let part = |(device, inputs): (&&Device, Inputs)| Part {
            device: device.label(),
            line: device.origin.line(),
            inputs: if devices.len() == 1 { report.inputs.clone() } else { inputs.into() },
        };
        let devices = devices.iter().zip(inputs).map(part).collect();
        Ok(Self {
            group,
            line: first.origin.line(),
            voting,
            report,
            devices,
            claimed_pfd: claims.pfd,
            claimed_pfh: claims.pfh,
            claim_holds,
            share: 0.0,
        })
    }

    /// Each of its devices' inputs.
    pub(super) fn inputs(&self) -> Vec<Inputs> {
        self.devices.iter().map(|part| Inputs::clone(&part.inputs)).collect()
    }

    /// How much higher its figure would be, if its mission did not cut the last interval short.
    pub(super) fn gain_from_the_cut(&self) -> f64 {
        pfd::devices::with_whole_intervals(&self.inputs())
            .map_or(0.0, |whole| whole - self.report.figures.measure())
    }
}

/// What keeps `devices`, with these `inputs`, from being one `group`.
fn problems(devices: &[&Device], inputs: &[Inputs], group: &str) -> Vec<Diagnostic> {
    let conflicts = pfd::devices::conflicts(inputs).into_iter().map(|(input, [one, other])| {
        let instead = if input == "interval" {
            " Or give a more frequent test as partial-interval and partial-coverage."
        } else {
            ""
        };
        let message = format!(
            "it differs from {}, a device in the same channels of `{group}`. Give both the same.{instead} \
             If they are separate groups, give each its own subsystem",
            devices[one].origin.place()
        );
        devices[other].origin.problem(Error::about(input, message))
    });
    let starts_a_claim =
        |at: usize| at == 0 || devices[at - 1].origin.line() + 1 != devices[at].origin.line();
    let spread = (0..devices.len()).filter(|at| devices[*at].continues_a_claim() && starts_a_claim(*at));
    conflicts
        .chain(spread.map(|at| Diagnostic::error(devices[at].origin.place(), Kind::SpreadClaim)))
        .collect()
}

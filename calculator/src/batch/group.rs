//! Devices as voted groups. Rows with the same subsystem and voting are parts of the same channels.

use std::sync::Arc;

use itertools::Itertools;
use serde::Serialize;

use super::device::Device;
use crate::digits::{rounded, scientific};
use crate::pfd::{self, Figures, Inputs, Report, band};
use crate::{Error, Result};

/// A claim may be this far below our own figure.
const ALLOWED: f64 = 0.1;
/// Rows that stay apart get a warning if together they would raise the total by more.
const NOTICED: f64 = 0.05;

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
    /// The sum of the PFDs that its rows claim.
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

fn inputs(devices: &[&Device], high_demand: bool) -> Vec<Inputs> {
    devices
        .iter()
        .filter_map(|device| device.inputs())
        .map(|inputs| Inputs { high_demand, ..inputs.clone() })
        .collect()
}

impl Group {
    pub(super) fn new(devices: &[&Device], high_demand: bool) -> Result<Self, Vec<String>> {
        let (first, inputs) = (devices[0], inputs(devices, high_demand));
        let group = first.subsystem.as_ref().map_or_else(|| first.label(), |name| name.text.to_string());
        let problems = problems(devices, &inputs, &group);
        if !problems.is_empty() {
            return Err(problems);
        }
        let mut report = pfd::devices::evaluate(&inputs).map_err(|error| vec![first.problem(&error)])?;
        let figures = &mut report.figures;
        figures.warnings.extend(devices.iter().flat_map(|device| &device.warnings).unique().cloned());
        figures.assumptions.extend(devices.iter().flat_map(|device| &device.assumptions).unique().cloned());
        figures
            .warnings
            .extend(devices.iter().tuple_windows().filter_map(|(above, it)| it.doubt_below(above)));

        let sum = |claim: fn(&Device) -> Option<f64>| {
            devices.iter().filter_map(|device| claim(device)).reduce(|a, b| a + b)
        };
        let (claimed_pfd, claimed_pfh) = (sum(|device| device.pfd), sum(|device| device.pfh));
        let claims = [
            claimed_pfd.map(|claim| (claim, figures.pfd(), false)),
            claimed_pfh.map(|claim| (claim, figures.pfh, true)),
        ];
        let faults = claims
            .into_iter()
            .flatten()
            .filter_map(|(claim, ours, is_pfh)| fault(&group, claim, ours, is_pfh))
            .collect_vec();
        let claim_holds = claimed_pfd.or(claimed_pfh).map(|_| faults.is_empty());
        figures.warnings.extend(faults);

        let voting = inputs[0].voting.to_string();
        let part = |(device, inputs): (&&Device, Inputs)| Part {
            device: device.label(),
            line: device.line,
            inputs: if devices.len() == 1 { report.inputs.clone() } else { inputs.into() },
        };
        let devices = devices.iter().zip(inputs).map(part).collect();
        Ok(Self {
            group,
            line: first.line,
            voting,
            report,
            devices,
            claimed_pfd,
            claimed_pfh,
            claim_holds,
            share: f64::NAN,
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
fn problems(devices: &[&Device], inputs: &[Inputs], group: &str) -> Vec<String> {
    let conflicts = pfd::devices::conflicts(inputs).into_iter().map(|(input, [one, other])| {
        let instead = if input == "interval" {
            " Or give a more frequent test as partial-interval and partial-coverage."
        } else {
            ""
        };
        let message = format!(
            "it differs from {}, a device in the same channels of `{group}`. Give both the same.{instead} \
             If they are separate groups, give each its own subsystem",
            devices[one].place()
        );
        devices[other].problem(&Error::about(input, message))
    });
    let spread = devices
        .iter()
        .enumerate()
        .filter(|(at, it)| it.continues_claim && (*at == 0 || devices[at - 1].line + 1 != it.line));
    let cause = "its claim is in a cell that is merged across several groups: give each group its own, or --ignore that column";
    conflicts.chain(spread.map(|(_, device)| format!("{}: {cause}", device.place()))).collect()
}

/// What is wrong with a `claim`, if it flatters the group.
pub fn fault(group: &str, claim: f64, ours: f64, is_pfh: bool) -> Option<String> {
    let ([claimed_band, our_band], name) =
        ([claim, ours].map(|it| band(it, is_pfh)), if is_pfh { "PFH" } else { "PFDavg" });
    let bands = if claimed_band > our_band {
        format!(", and in the band of SIL {claimed_band}, not {our_band}")
    } else {
        String::new()
    };
    (claim < (1.0 - ALLOWED - 1e-12) * ours || claimed_band > our_band).then(|| {
        let (low, claim, ours) = (100.0 * (1.0 - claim / ours), scientific(claim), scientific(ours.min(1.0)));
        format!("`{group}` claims a {name} of {claim}, which is {low:.0}% below our {ours}{bands}")
    })
}

/// A warning, if like-voted rows with no subsystem would make the `total` much worse as parts of the same channels.
pub fn if_merged<'a>(gathered: &[Vec<&'a Device<'a>>], groups: &[Group], total: &Figures) -> Option<String> {
    let redundant = gathered.iter().zip(groups).filter(|(_, group)| group.devices[0].inputs.is_redundant());
    let (mut merged, mut places) = (total.measure(), Vec::new());
    for alike in
        super::in_order(redundant, |(_, group)| &group.voting).into_iter().filter(|alike| alike.len() > 1)
    {
        let (marked, unmarked): (Vec<_>, Vec<_>) =
            alike.into_iter().partition(|(devices, _)| devices[0].subsystem.is_some());
        // Rows with no subsystem may also belong to one of the larger groups that have one.
        let larger = marked.into_iter().k_largest_by(8, |a, b| a.1.share.total_cmp(&b.1.share));
        let choices =
            larger.map(Some).chain([None]).map(|host| unmarked.iter().copied().chain(host).collect_vec());
        let rise = |rows: Vec<(&Vec<&'a Device<'a>>, &Group)>| {
            let devices = rows.iter().flat_map(|(devices, _)| devices.iter().copied()).collect_vec();
            let apart: f64 = rows.iter().map(|(_, group)| group.report.figures.measure()).sum();
            Some((pfd::devices::estimate(&inputs(&devices, total.high_demand)).ok()? - apart, devices))
        };
        if let Some((rise, devices)) =
            choices.filter(|rows| rows.len() > 1).filter_map(rise).max_by(|a, b| a.0.total_cmp(&b.0))
        {
            merged += rise.max(0.0);
            places.extend(devices.into_iter().take(6).map(Device::place));
        }
    }
    let (sil, factor) = (band(merged, total.high_demand), merged / total.measure());
    (factor > 1.0 + NOTICED || sil < total.sil).then(|| {
        format!(
            "{} were added as separate groups. If like-voted rows are devices in the same channels, the total is {} ({} times as \
             much), SIL {sil}: give them one subsystem, or each its own",
            places.join(" and "),
            crate::digits::probability(merged),
            rounded(factor)
        )
    })
}

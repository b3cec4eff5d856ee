//! A warning for rows that were added as separate groups, and may be devices in the same channels.

use itertools::Itertools;
use prooftab_sheets::Severity;

use super::device::Device;
use super::group::{Group, inputs};
use super::in_order;
use crate::diagnostic::{Diagnostic, Kind};
use crate::pfd::{self, Figures, band};

/// Rows that stay apart get a warning if together they would raise the total by more.
const NOTICED: f64 = 0.05;
/// How many of the groups that have a subsystem are tried as the one that the other rows belong to.
const HOSTS: usize = 8;

/// A group, with the devices that it came from.
type Evaluated<'a> = (&'a Vec<&'a Device<'a>>, &'a Group);

/// A warning, if like-voted rows with no subsystem would make the `total` much worse as parts of the same channels.
pub fn if_merged<'a>(
    gathered: &'a [Vec<&'a Device<'a>>],
    groups: &'a [Group],
    total: &Figures,
) -> Option<Diagnostic> {
    let redundant = gathered.iter().zip(groups).filter(|(_, group)| group.devices[0].inputs.is_redundant());
    let mut merged = total.measure();
    let mut places = Vec::new();
    for alike in in_order(redundant, |(_, group)| &group.voting).into_iter().filter(|alike| alike.len() > 1) {
        let rises = choices(alike).into_iter().filter_map(|choice| rise(&choice, total.high_demand));
        if let Some((rise, devices)) = rises.max_by(|(a, _), (b, _)| a.total_cmp(b)) {
            merged += rise.max(0.0);
            places.extend(devices.iter().map(|device| device.origin.place()));
        }
    }
    let sil = band(merged, total.high_demand);
    let factor = merged / total.measure();
    let matters = factor > 1.0 + NOTICED || sil < total.sil;
    Diagnostic::at_all(Severity::Warning, places, Kind::Unmerged { merged, factor, sil }).filter(|_| matters)
}

/// The sets of `alike` groups that may be one: those with no subsystem, alone or with one of the larger that have one.
fn choices(alike: Vec<Evaluated>) -> Vec<Vec<Evaluated>> {
    let (marked, unmarked): (Vec<_>, Vec<_>) =
        alike.into_iter().partition(|(devices, _)| devices[0].subsystem.is_some());
    let hosts = marked.into_iter().k_largest_by(HOSTS, |(_, a), (_, b)| a.share.total_cmp(&b.share));
    let with_host = |host: Option<_>| unmarked.iter().copied().chain(host).collect_vec();
    hosts.map(Some).chain([None]).map(with_host).filter(|choice| choice.len() > 1).collect()
}

/// How much more these `groups` give as one, and their devices.
fn rise<'a>(groups: &[Evaluated<'a>], high_demand: bool) -> Option<(f64, Vec<&'a Device<'a>>)> {
    let devices = groups.iter().flat_map(|(devices, _)| devices.iter().copied()).collect_vec();
    let apart: f64 = groups.iter().map(|(_, group)| group.report.figures.measure()).sum();
    Some((pfd::devices::estimate(&inputs(&devices, high_demand)).ok()? - apart, devices))
}

//! A warning for rows that were added as separate groups, and may be devices in the same channels.

use crate::base::Severity;
use itertools::Itertools;

use super::group::Group;
use super::spec::Record;
use crate::base::in_order;
use crate::function::kind::{Finding, Kind};
use crate::function::stage::part_of_a_final_element;
use crate::pfd::{self, Assessment, Figures, band};
use crate::spelling::singular_words;

/// Rows that stay apart get a warning if together they would raise the total by more.
const NOTICED: f64 = 0.05;
/// How many of the groups that have a subsystem are tried as the one that the other rows belong to.
const HOSTS: usize = 8;

/// A group, with the devices that it came from.
type Evaluated<'a> = (&'a Vec<&'a Record>, &'a Group);

/// A warning, if rows with the same voting would give a much higher `total`, a lower band or a miss as parts
/// of the same channels.
pub fn if_merged<'a>(
    gathered: &'a [Vec<&'a Record>],
    groups: &'a [Group],
    total: &Figures,
    assessment: &Assessment,
) -> Option<Finding> {
    let redundant = gathered
        .iter()
        .zip(groups)
        .filter(|(_, group)| group.devices[0].inputs.is_redundant());
    let mut merged = total.measure();
    let mut places = Vec::new();
    for alike in in_order(redundant, |(_, group)| &group.voting)
        .into_iter()
        .filter(|alike| alike.len() > 1)
    {
        let rises = choices(alike)
            .into_iter()
            .filter_map(|choice| rise(&choice, total.high_demand));
        if let Some((rise, devices)) = rises.max_by(|(a, _), (b, _)| a.total_cmp(b)) {
            merged += rise.max(0.0);
            places.extend(devices.iter().map(|device| device.origin.place()));
        }
    }
    let sil = band(merged, total.high_demand);
    let factor = merged / total.measure();
    let misses = assessment.would_miss(merged);
    let matters = factor > 1.0 + NOTICED || sil < total.sil || misses;
    Finding::at_all(
        Severity::Warning,
        places,
        Kind::Unmerged {
            merged,
            factor,
            sil,
            misses,
        },
    )
    .filter(|_| matters)
}

/// The sets of `alike` groups that may be one. Those with no subsystem are tried alone, with one of
/// the larger that have one, with all that are named as different parts of a final element, and
/// with those whose names differ as little as `Valves` and `Valve.` do.
fn choices(alike: Vec<Evaluated>) -> Vec<Vec<Evaluated>> {
    let (marked, unmarked): (Vec<_>, Vec<_>) = alike
        .into_iter()
        .partition(|(devices, _)| devices[0].subsystem.is_some());
    let part = |(_, group): &Evaluated| part_of_a_final_element(&group.group);
    let parts = marked
        .iter()
        .copied()
        .filter(|it| part(it).is_some())
        .collect_vec();
    let parts = (!parts.iter().map(part).all_equal()).then_some(parts);
    let namesakes = in_order(marked.iter().copied(), |(_, group)| {
        singular_words(&group.group)
    });
    let namesakes = namesakes.into_iter().filter(|groups| groups.len() > 1);
    let hosts = marked
        .into_iter()
        .k_largest_by(HOSTS, |(_, a), (_, b)| a.share.total_cmp(&b.share));
    let companions = hosts
        .map(|host| vec![host])
        .chain(parts)
        .chain(namesakes.take(HOSTS))
        .chain([Vec::new()]);
    companions
        .map(|others| [&unmarked[..], &others].concat())
        .filter(|choice| choice.len() > 1)
        .collect()
}

/// How much more these `groups` give as one, and their devices.
fn rise<'a>(groups: &[Evaluated<'a>], high_demand: bool) -> Option<(f64, Vec<&'a Record>)> {
    let devices = groups
        .iter()
        .flat_map(|(devices, _)| devices.iter().copied())
        .collect_vec();
    let apart: f64 = groups
        .iter()
        .map(|(_, group)| group.report.figures.measure())
        .sum();
    let inputs = devices
        .iter()
        .filter_map(|device| Some(&**device.inputs()?))
        .collect_vec();
    Some((
        pfd::measure_together(&inputs, high_demand).ok()? - apart,
        devices,
    ))
}

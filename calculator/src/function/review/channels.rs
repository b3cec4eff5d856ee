//! Rows that look like one for each channel, as PT-1A, PT-1B and PT-1C do under 2oo3.

use crate::base::Severity;
use itertools::Itertools;
use prooftab_sheets::text::normal;

use crate::base::in_order;
use crate::function::kind::{Finding, Kind};
use crate::function::spec::{FunctionSpec, Record};
use crate::function::{Function, Group, Part, group};
use crate::pfd::{self, Inputs};

/// A longer name is prose, and no tag.
const MOST_PIECES: usize = 12;

/// A warning for each N rows of one subsystem and voting whose names differ in just one number or
/// lone letter.
pub fn a_row_for_each(devices: &[Record]) -> Vec<Finding> {
    let rows = devices.iter().filter_map(|device| {
        let inputs = device
            .inputs()
            .filter(|inputs| inputs.is_redundant() && inputs.leg.is_none())?;
        Some((device, inputs.voting, device.name.as_deref()?))
    });
    if rows.clone().nth(1).is_none() {
        return Vec::new();
    }
    let mut warnings = Vec::new();
    for alike in in_order(rows, |(device, voting, _)| {
        (device.subsystem.as_ref().map(|it| &it.key), *voting)
    }) {
        let (_, voting, _) = alike[0];
        if alike.len() < voting.channels() {
            continue;
        }
        let Some(family) = channels_among(
            alike.iter().map(|&(device, _, name)| (device, name)),
            voting.channels(),
        ) else {
            continue;
        };
        let names = family
            .iter()
            .map(|(.., name)| name.to_string())
            .unique()
            .collect();
        let places = family.iter().map(|(device, _)| device.origin.place());
        warnings.extend(Finding::at_all(
            Severity::Warning,
            places,
            Kind::RowPerChannel { names, voting },
        ));
    }
    warnings
}

/// Those of the `named` devices that have so many different names of one stem.
fn channels_among<'a>(
    named: impl Iterator<Item = (&'a Record, &'a str)>,
    channels: usize,
) -> Option<Vec<(&'a Record, &'a str)>> {
    let stems =
        named.flat_map(|device| stems(device.1).into_iter().map(move |stem| (stem, device)));
    let families = in_order(stems, |(stem, _)| stem.clone()).into_iter();
    let mut families =
        families.map(|family| family.into_iter().map(|(_, device)| device).collect_vec());
    families.find(|family| family.iter().map(|(_, name)| name).unique().count() == channels)
}

/// A warning for each group whose rows were taken as its channels, though their names do not look
/// so. It gives the total that they would make in series.
pub fn unlike_channels(spec: &FunctionSpec, function: &Function) -> Vec<Finding> {
    if !spec.records.iter().any(|record| record.is_one_channel) {
        return Vec::new();
    }
    let doubt = |(devices, group): (Vec<&Record>, &Group)| {
        let named = devices
            .iter()
            .filter_map(|device| Some((*device, device.name.as_deref()?)));
        if !devices[0].is_one_channel || channels_among(named, devices.len()).is_some() {
            return None;
        }
        let in_every_channel = |part: &Part| Inputs {
            leg: None,
            ..Inputs::clone(&part.inputs)
        };
        let inputs = group.devices.iter().map(in_every_channel).collect_vec();
        let in_series =
            pfd::measure_together(&inputs.iter().collect_vec(), function.totals.high_demand);
        let kind = Kind::UnlikeChannels {
            names: devices.iter().map(|device| device.label()).collect(),
            in_series: in_series
                .ok()
                .map(|it| it + function.totals.measure() - group.report.figures.measure()),
        };
        Finding::at_all(
            Severity::Warning,
            devices.iter().map(|it| it.origin.place()),
            kind,
        )
    };
    group::gathered(&spec.records)
        .into_iter()
        .zip(&function.groups)
        .filter_map(doubt)
        .collect()
}

/// `name` with each of its numbers and lone letters left out in turn.
fn stems(name: &str) -> Vec<String> {
    let name = normal(name).to_uppercase();
    let runs = name
        .chars()
        .chunk_by(|c| (c.is_alphabetic(), c.is_numeric()));
    let pieces = runs.into_iter().map(|(_, run)| String::from_iter(run));
    let pieces = pieces
        .filter(|piece| piece.starts_with(char::is_alphanumeric))
        .collect_vec();
    let counts = |piece: &String| piece.starts_with(char::is_numeric) || piece.chars().count() == 1;
    let without = |at: usize| format!("{}*{}", pieces[..at].join(" "), pieces[at + 1..].join(" "));
    pieces
        .iter()
        .positions(counts)
        .filter(|_| pieces.len() <= MOST_PIECES)
        .map(without)
        .collect()
}

#[test]
fn names_of_channels_differ_in_one_number_or_letter() {
    let are_kin = |one, other| stems(one).iter().any(|stem| stems(other).contains(stem));
    assert!(
        are_kin("PT-1A", "pt 1b")
            && are_kin("XV-101", "XV-102")
            && are_kin("Radar A level", "Radar B level")
    );
    assert!(
        !are_kin("XV-1", "XY-1") && !are_kin("PT-1A", "PT-2B") && !are_kin("Valve", "Solenoid")
    );
}

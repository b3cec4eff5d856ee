//! Rows within one function that may not be what they were counted as.

use crate::base::{Severity, in_order};
use crate::function::kind::{Finding, Kind};
use crate::function::spec::{FunctionSpec, Record};
use crate::function::{Function, totals};
use crate::units::Share;

/// The warnings about the `function` that came out of `spec`.
pub fn within(spec: &FunctionSpec, function: &Function) -> Vec<Finding> {
    let mut warnings = listed_twice(&spec.records);
    warnings.extend(super::channels::a_row_for_each(&spec.records));
    warnings.extend(super::channels::unlike_channels(spec, function));
    warnings.extend(totals::doubts(spec, function));
    warnings.extend(
        spec.records
            .iter()
            .filter(|device| has_no_common_cause(device))
            .map(|device| Finding::warning(device.origin.place(), Kind::ZeroBeta(device.label()))),
    );
    warnings
}

fn has_no_common_cause(device: &Record) -> bool {
    let is_zero = |beta: Option<Share>| beta.is_some_and(|beta| beta.get() == 0.0);
    device.inputs().is_some_and(|inputs| {
        (inputs.is_redundant() && is_zero(inputs.beta))
            || (inputs.has_redundant_inner_voting() && is_zero(inputs.inner_beta))
    })
}

fn listed_twice(devices: &[Record]) -> Vec<Finding> {
    let twins = devices.iter().filter(|device| device.twin.is_some());
    let warning = |same: Vec<&Record>| {
        let places = same.iter().map(|device| device.origin.place());
        Finding::at_all(Severity::Warning, places, Kind::RowTwice(same[0].label()))
    };
    in_order(twins, |device| device.twin)
        .into_iter()
        .filter_map(warning)
        .collect()
}

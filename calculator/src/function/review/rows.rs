//! Rows within one function that may not be what they were counted as.

use itertools::Itertools;
use prooftab_sheets::text::key;

use crate::base::{Severity, in_order};
use crate::function::kind::{Finding, Kind};
use crate::function::spec::{FunctionSpec, Record};
use crate::function::stage::Stage;
use crate::function::{Function, group};
use crate::units::Share;

/// A certificate this close to a sum of other rows may be that sum.
const CLOSE: f64 = 0.1;

/// The warnings about the `function` that came out of `spec`.
pub fn within(spec: &FunctionSpec, function: &Function) -> Vec<Finding> {
    let mut warnings = listed_twice(&spec.records);
    warnings.extend(super::channels::a_row_for_each(&spec.records));
    warnings.extend(possible_totals(spec, function));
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

/// A group or a certificate, as a term of its function's total.
#[derive(Clone, Copy, Default)]
struct Addend {
    ours: f64,
    /// What the list claims, or else ours.
    claimed: f64,
    rows: usize,
}

impl std::ops::Add for Addend {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            ours: self.ours + other.ours,
            claimed: self.claimed + other.claimed,
            rows: self.rows + other.rows,
        }
    }
}

impl Addend {
    fn is_summed_by(self, figure: f64) -> bool {
        self.rows > 1
            && [self.ours, self.claimed]
                .iter()
                .any(|sum| (figure - sum).abs() <= CLOSE * sum)
    }
}

/// Certificates that are called a total, or are close to the sum of two or more other rows.
fn possible_totals(spec: &FunctionSpec, function: &Function) -> Vec<Finding> {
    if function.certificates.is_empty() {
        return Vec::new();
    }
    let terms = terms(spec, function);
    let is_called_one = |name: &str| {
        ["TOTAL", "OVERALL"]
            .iter()
            .any(|word| key(name).contains(word))
            || key(name) == "SUM"
    };
    let may_be_one = |&(at, (device, _)): &(usize, &(&Record, Addend))| {
        let mut names = device
            .name
            .as_deref()
            .into_iter()
            .chain(device.subsystem.as_ref().map(|it| &*it.text));
        device.inputs().is_none()
            && (names.any(is_called_one)
                || (is_a_sum(&terms, at) && !is_a_stage_of_its_own(device, spec)))
    };
    let totals = terms
        .iter()
        .enumerate()
        .filter(may_be_one)
        .map(|(_, (device, _))| device);
    totals
        .map(|device| Finding::warning(device.origin.place(), Kind::MayBeTotal(device.label())))
        .collect()
}

/// Whether `device` is all of a subsystem with a usual name, as a logic solver is. No total would
/// be.
fn is_a_stage_of_its_own(device: &Record, spec: &FunctionSpec) -> bool {
    let Some(subsystem) = &device.subsystem else {
        return false;
    };
    let within = spec
        .records
        .iter()
        .filter_map(|it| it.subsystem.as_ref())
        .filter(|it| it.key == subsystem.key);
    Stage::of(&subsystem.text).is_some() && within.take(2).count() == 1
}

/// Each with its first device, in the list's order.
fn terms<'a>(spec: &'a FunctionSpec, function: &Function) -> Vec<(&'a Record, Addend)> {
    let high_demand = function.totals.high_demand;
    let groups = group::gathered(&spec.records)
        .into_iter()
        .zip(&function.groups)
        .map(|(devices, group)| {
            let ours = group.report.figures.measure();
            let claimed = if high_demand {
                group.claimed_pfh
            } else {
                group.claimed_pfd
            };
            (
                devices[0],
                Addend {
                    ours,
                    claimed: claimed.unwrap_or(ours),
                    rows: devices.len(),
                },
            )
        });
    let certified = spec
        .records
        .iter()
        .filter(|device| device.inputs().is_none())
        .zip(&function.certificates);
    let certificates = certified.map(|(device, it)| {
        (
            device,
            Addend {
                ours: it.figures.measure(),
                claimed: it.figures.measure(),
                rows: 1,
            },
        )
    });
    groups
        .chain(certificates)
        .sorted_by_key(|(device, _)| device.order)
        .collect()
}

/// Whether the term `at` this index is close to the sum of those straight above it, of those
/// straight below it, of all the others, or of the others in its subsystem.
fn is_a_sum(terms: &[(&Record, Addend)], at: usize) -> bool {
    /// A total stands within so many terms of all its own.
    const FARTHEST: usize = 100;
    let (device, Addend { ours: figure, .. }) = terms[at];
    let above = terms[..at].iter().rev().take(FARTHEST);
    let below = terms[at + 1..].iter().take(FARTHEST);
    let subsystem = |device: &Record| device.subsystem.as_ref().map(|name| name.key.clone());
    let sum = |is_in: &dyn Fn(&Record) -> bool| {
        let others = above
            .clone()
            .chain(below.clone())
            .filter(|(other, _)| is_in(other));
        others.fold(Addend::default(), |sum, (_, term)| sum + *term)
    };
    starts_with_a_sum(above.clone(), figure)
        || starts_with_a_sum(below.clone(), figure)
        || sum(&|_| true).is_summed_by(figure)
        || sum(&|other| subsystem(other) == subsystem(device)).is_summed_by(figure)
}

/// Whether `figure` is close to the sum of any number of the first `terms`.
fn starts_with_a_sum<'a>(
    terms: impl Iterator<Item = &'a (&'a Record, Addend)>,
    figure: f64,
) -> bool {
    let mut sum = Addend::default();
    terms.into_iter().any(|(_, term)| {
        sum = sum + *term;
        sum.is_summed_by(figure)
    })
}

//! Rows within one function that may not be what they were counted as.

use itertools::Itertools;
use prooftab_sheets::text::key;
use prooftab_sheets::{Row, Severity};

use crate::batch::device::{Content, Device};
use crate::batch::draft::Draft;
use crate::batch::view::{Origin, View};
use crate::batch::{Function, group, in_order};
use crate::diagnostic::{Diagnostic, Kind};
use crate::input::{Input, Scope};
use crate::units::Share;
use crate::vocabulary::{Meaning, Passed, Stage};

/// A certificate this close to a sum of other rows may be that sum.
const CLOSE: f64 = 0.1;

/// The warnings about the `function` that came out of `draft`.
pub fn within(draft: &Draft, function: &Function) -> Vec<Diagnostic> {
    let mut warnings = standing_twice(&draft.devices);
    warnings.extend(super::channels::a_row_for_each(&draft.devices));
    warnings.extend(possible_totals(draft, function));
    warnings.extend(
        draft
            .devices
            .iter()
            .filter(|device| has_no_common_cause(device))
            .map(|device| {
                Diagnostic::warning(device.origin.place(), Kind::ZeroBeta(device.label()))
            }),
    );
    warnings
}

fn has_no_common_cause(device: &Device) -> bool {
    let is_zero = |beta: Option<Share>| beta.is_some_and(|beta| beta.get() == 0.0);
    device.inputs().is_some_and(|inputs| {
        (inputs.is_redundant() && is_zero(inputs.beta))
            || (inputs.has_redundant_inner_voting() && is_zero(inputs.inner_beta))
    })
}

/// Rows are the same if they have the same names, and either the same figures or another table.
fn standing_twice(devices: &[Device]) -> Vec<Diagnostic> {
    if devices.iter().map(|device| &device.name).all_unique() {
        return Vec::new();
    }
    let rows = devices.iter().filter_map(|device| match device.origin {
        Origin::Row(view, row) => Some((device, view, row)),
        Origin::Elsewhere(_) => None,
    });
    let mut warnings = Vec::new();
    for namesakes in in_order(rows, |(device, view, row)| {
        (
            device.subsystem.as_ref().map(|it| &it.key),
            names(device, view, row),
        )
    }) {
        let is_on_two_sheets = !namesakes
            .iter()
            .map(|(_, view, _)| view.columns.grid().name())
            .all_equal();
        let (first, ..) = namesakes[0];
        let is_named = first.name.is_some();
        let figures = |view: &View, row: &Row| {
            let filled = view
                .filled(row, Scope::Device)
                .filter(|_| !(is_named && is_on_two_sheets));
            filled
                .map(|column| (column.input as usize, key(row.cell(column.index).text())))
                .sorted()
                .collect_vec()
        };
        for same in in_order(namesakes, |(_, view, row)| figures(view, row))
            .into_iter()
            .filter(|same| same.len() > 1)
        {
            let places = same.iter().map(|(device, ..)| device.origin.place());
            warnings.extend(Diagnostic::at_all(
                Severity::Warning,
                places,
                Kind::RowTwice(first.label()),
            ));
        }
    }
    warnings
}

/// What tells the device of `row` from others: its names, or without any, the text that was passed
/// over.
fn names(device: &Device, view: &View, row: &Row) -> Vec<String> {
    let labels = view
        .filled(row, Scope::Label)
        .chain(view.column(Input::Leg))
        .map(|column| column.index);
    let may_describe = |meaning: &Meaning| {
        matches!(
            meaning,
            Meaning::Unknown | Meaning::Passed(Passed::Description | Passed::Ignored)
        )
    };
    let others = view
        .columns
        .table
        .header
        .headings
        .iter()
        .filter(|it| may_describe(&it.meaning))
        .map(|it| it.index);
    let texts = labels
        .chain(others)
        .map(|index| row.cell(index))
        .filter(|cell| !cell.is_blank());
    device
        .name
        .iter()
        .map(|name| key(name))
        .chain(texts.map(|cell| key(cell.text())))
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
fn possible_totals(draft: &Draft, function: &Function) -> Vec<Diagnostic> {
    if function.certificates.is_empty() {
        return Vec::new();
    }
    let terms = terms(draft, function);
    let is_called_one = |name: &str| {
        ["TOTAL", "OVERALL"]
            .iter()
            .any(|word| key(name).contains(word))
            || key(name) == "SUM"
    };
    let may_be_one = |&(at, (device, _)): &(usize, &(&Device, Addend))| {
        let mut names = device
            .name
            .as_deref()
            .into_iter()
            .chain(device.subsystem.as_ref().map(|it| &*it.text));
        matches!(device.content, Content::Certificate { .. })
            && (names.any(is_called_one)
                || (is_a_sum(&terms, at) && !is_a_stage_of_its_own(device, draft)))
    };
    let totals = terms
        .iter()
        .enumerate()
        .filter(may_be_one)
        .map(|(_, (device, _))| device);
    totals
        .map(|device| Diagnostic::warning(device.origin.place(), Kind::MayBeTotal(device.label())))
        .collect()
}

/// Whether `device` is all of a subsystem with a usual name, as a logic solver is. No total would
/// be.
fn is_a_stage_of_its_own(device: &Device, draft: &Draft) -> bool {
    let Some(subsystem) = &device.subsystem else {
        return false;
    };
    let within = draft
        .devices
        .iter()
        .filter_map(|it| it.subsystem.as_ref())
        .filter(|it| it.key == subsystem.key);
    Stage::of(&subsystem.text).is_some() && within.take(2).count() == 1
}

/// Each with its first device, in the list's order.
fn terms<'a>(draft: &'a Draft, function: &Function) -> Vec<(&'a Device<'a>, Addend)> {
    let high_demand = function.totals.high_demand;
    let groups = group::gathered(&draft.devices)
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
    let certified = draft
        .devices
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
fn is_a_sum(terms: &[(&Device, Addend)], at: usize) -> bool {
    /// A total stands within so many terms of all its own.
    const FARTHEST: usize = 100;
    let (device, Addend { ours: figure, .. }) = terms[at];
    let above = terms[..at].iter().rev().take(FARTHEST);
    let below = terms[at + 1..].iter().take(FARTHEST);
    let subsystem = |device: &Device| device.subsystem.as_ref().map(|name| name.key.clone());
    let sum = |is_in: &dyn Fn(&Device) -> bool| {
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
    terms: impl Iterator<Item = &'a (&'a Device<'a>, Addend)>,
    figure: f64,
) -> bool {
    let mut sum = Addend::default();
    terms.into_iter().any(|(_, term)| {
        sum = sum + *term;
        sum.is_summed_by(figure)
    })
}

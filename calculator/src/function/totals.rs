//! Rows that are the total of their function, or may be.

use itertools::Itertools;

use super::kind::{Finding, Kind};
use super::spec::{FunctionSpec, Record};
use super::{Certificate, Function, Group};
use crate::spelling::words;

/// A row that is called a total may be this much above the sum of the others.
const ABOVE: f64 = 0.1;
/// Any certificate this close to the sum of all other rows may be that sum.
const CLOSE: f64 = 0.01;

/// The sum of a function's rows.
struct Sum {
    /// By our figures, and by any that the list claims in their place.
    figures: [f64; 2],
    rows: usize,
}

impl Sum {
    fn of(groups: &[Group], certificates: &[Certificate]) -> Self {
        let ours = |group: &Group| group.report.figures.measure();
        let claimed = |group: &Group| match group.report.figures.high_demand {
            true => group.claimed_pfh.unwrap_or(ours(group)),
            false => group.claimed_pfd.unwrap_or(ours(group)),
        };
        let certified: f64 = certificates.iter().map(|it| it.figures.measure()).sum();
        let of_groups = [
            groups.iter().map(ours).sum::<f64>(),
            groups.iter().map(claimed).sum(),
        ];
        Self {
            figures: of_groups.map(|sum| sum + certified),
            rows: certificates.len() + groups.iter().map(|it| it.devices.len()).sum::<usize>(),
        }
    }

    /// Its figures without one of its certificates, which has this `figure`.
    fn without(&self, figure: f64) -> impl Iterator<Item = f64> {
        self.figures.into_iter().map(move |sum| sum - figure)
    }
}

/// Takes the claim out of `certificates`: the one row that is called a total, if it adds up.
pub fn take_claim<'a>(
    spec: &'a FunctionSpec,
    groups: &[Group],
    certificates: &mut Vec<Certificate>,
) -> Option<&'a Record> {
    let called = spec
        .records
        .iter()
        .filter(|record| record.is_called_a_total);
    let total = called.exactly_one().ok()?;
    let at = certificates.iter().position(|it| it.order == total.order)?;
    let figure = certificates[at].figures.measure();
    let sum = Sum::of(groups, certificates);
    let adds_up = sum.rows > 1
        && sum
            .without(figure)
            .any(|others| figure <= (1.0 + ABOVE) * others);
    adds_up.then(|| certificates.remove(at))?;
    Some(total)
}

/// A warning for each certificate that has a total in its name, or is the sum of all other rows.
pub fn doubts(spec: &FunctionSpec, function: &Function) -> Vec<Finding> {
    if function.certificates.is_empty() {
        return Vec::new();
    }
    let sum = Sum::of(&function.groups, &function.certificates);
    let speaks_of_one = |name: &str| {
        words(name)
            .iter()
            .any(|it| matches!(it.trim_end_matches('s'), "total" | "subtotal" | "overall"))
    };
    let doubt = |record: &Record| {
        let at = function
            .certificates
            .binary_search_by_key(&record.order, |it| it.order)
            .ok()?;
        let figure = function.certificates[at].figures.measure();
        let is_the_sum = sum.rows > 2
            && sum
                .without(figure)
                .any(|others| (figure - others).abs() <= CLOSE * others);
        let mut names = record
            .name
            .as_deref()
            .into_iter()
            .chain(record.subsystem.as_ref().map(|it| &*it.text));
        (record.is_called_a_total || is_the_sum || names.any(speaks_of_one))
            .then(|| Finding::warning(record.origin.place(), Kind::MayBeTotal(record.label())))
    };
    spec.records.iter().filter_map(doubt).collect()
}

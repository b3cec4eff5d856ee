//! What a list says against itself. Each case gets a warning, and changes no figure.

use prooftab_sheets::Row;

use super::kind::{Finding, Kind};
use super::record::Line;
use super::view::View;
use super::vocabulary::{count_of_tags, says_deleted, target_in};
use crate::field::Input;
use crate::function::{Content, FunctionSpec, Record};
use crate::units::{Count, Target};

/// Warns of each blank coverage and demand mode that others in the list make doubtful.
pub fn blanks(specs: &mut [FunctionSpec]) {
    let coverage = |record: &Record| record.inputs()?.coverage;
    let mut coverages = specs.iter().flat_map(|it| &it.records).filter_map(coverage);
    let any_is_imperfect = coverages.any(|it| it.get() < 1.0);
    let any_is_high = specs.iter().any(|it| demand_mode(it) == Some(true));
    let lacks_a_coverage = |record: &&Record| {
        let inputs = record.inputs().filter(|it| it.coverage.is_none());
        inputs.is_some_and(|it| it.rates().any(|rate| rate > 0.0))
    };
    for spec in specs {
        if any_is_imperfect && let Some(record) = spec.records.iter().find(lacks_a_coverage) {
            let warning = Finding::warning(record.origin.place(), Kind::BlankCoverage);
            spec.warnings.push(warning.to_string());
        }
        if any_is_high && demand_mode(spec).is_none() {
            spec.warnings.push(Kind::BlankMode.to_string());
        }
    }
}

/// Whether it is high, if any row says.
fn demand_mode(spec: &FunctionSpec) -> Option<bool> {
    spec.requirements.iter().find_map(|(_, it)| it.high_demand)
}

/// Warns of the cells of `line` that contradict the `record` that it gave.
pub fn in_row(line: &mut Line, record: &Record) {
    let Line { view, row, .. } = *line;
    let (voting, inputs) = match &record.content {
        Content::Rates(inputs) => (Some(inputs.voting), Some(inputs)),
        Content::Certificate(certification) => (certification.voting, None),
    };
    for column in &view.unread {
        let text = row.cell(column.index).text();
        if says_deleted(text, column.is_a_status) {
            line.warn(Kind::Deleted(text.to_owned()));
        }
        if column.is_a_tolerance
            && let Some((hft, voting)) = text.parse().ok().zip(voting)
            && hft < voting.faults() - 1
        {
            line.warn(Kind::LowTolerance { hft, voting });
        }
    }
    let Some(voting) = voting else { return };
    let of_tags = view.inputs.iter().filter(|it| it.input == Input::Tag);
    for index in of_tags.map(|it| it.index).chain(view.tags) {
        let text = row.cell(index).text();
        let tags = count_of_tags(text);
        let channels = if line.cell(Input::Leg).is_some() {
            1
        } else {
            voting.channels()
        };
        let in_each = inputs
            .and_then(|it| it.inner_voting)
            .map_or(1, |it| it.channels());
        if tags <= channels * in_each {
            continue;
        }
        let quantity = Line::new(view, row).value(Input::Quantity).unwrap_or(None);
        let devices = quantity.map_or(0, |Count(it)| it).max(channels * in_each);
        if tags > devices {
            line.warn(Kind::MoreTags {
                text: text.to_owned(),
                tags,
                devices,
            });
        }
    }
}

/// A warning, if a remark in the `rows` of a function has a stricter target than its `spec`.
pub fn stricter_target<'a>(
    spec: &FunctionSpec,
    mut rows: impl Iterator<Item = (&'a View, &'a Row)>,
) -> Option<Finding> {
    let limit = |target: &Target| target.limit(demand_mode(spec) == Some(true)).ok();
    let targets = spec.requirements.iter().flat_map(|(_, it)| &it.targets);
    let strictest = targets.filter_map(limit).reduce(f64::min)?;
    let is_stricter = |text: &str| {
        let stated = target_in(text).as_ref().and_then(limit);
        stated.is_some_and(|it| it < strictest * (1.0 - 1e-9))
    };
    rows.find_map(|(view, row)| {
        let remarks = view.unread.iter().filter(|it| it.is_a_remark);
        let text = remarks
            .map(|it| row.cell(it.index).text())
            .find(|it| is_stricter(it))?;
        Some(Finding::warning(
            view.line(row),
            Kind::StricterTarget(text.to_owned()),
        ))
    })
}

//! Why a function misses its target, and which test interval would meet it.

use rayon::prelude::*;

use super::{Function, Group};
use crate::pfd::{self, Assessment, Figures, Proviso};

/// Each search evaluates its group about a hundred times, so later misses go without.
const MOST_SEARCHES: usize = 1000;

pub struct Diagnosis<'a> {
    /// The group or the certificate that contributes most.
    pub name: &'a str,
    pub share: f64,
    /// The largest part of a group's PFDavg, and its share of that.
    pub cause: Option<(Cause, f64)>,
    pub remedy: Remedy,
}

#[derive(Clone, Copy)]
pub enum Cause {
    Independent,
    Residual,
    Repair,
    Common,
    Testing,
}

pub enum Remedy {
    /// The longest interval, in hours, for all of the group's devices, and its warnings.
    Interval(u64, Vec<String>),
    NoInterval,
    /// A certificate has no interval to change.
    Certificate,
    NotSearched,
}

/// One for each of the `functions` that misses its target.
pub fn diagnoses(functions: &[Function]) -> Vec<Option<Diagnosis<'_>>> {
    let misses = |function: &Function| function.assessment.meets_target == Some(false);
    let missed = functions.iter().enumerate().filter(|(_, it)| misses(it));
    let end = missed
        .map(|(at, _)| at)
        .nth(MOST_SEARCHES)
        .unwrap_or(functions.len());
    let diagnose = |(at, function): (usize, _)| {
        misses(function).then(|| Diagnosis::new(function, at < end))?
    };
    functions.par_iter().enumerate().map(diagnose).collect()
}

impl<'a> Diagnosis<'a> {
    fn new(function: &'a Function, searches: bool) -> Option<Self> {
        let group = function
            .groups
            .iter()
            .max_by(|a, b| a.share.total_cmp(&b.share));
        let certificate = function
            .certificates
            .iter()
            .max_by(|a, b| a.share.total_cmp(&b.share));
        if let Some(certificate) =
            certificate.filter(|it| group.is_none_or(|group| it.share > group.share))
        {
            return Some(Self {
                name: &certificate.group,
                share: certificate.share,
                cause: None,
                remedy: Remedy::Certificate,
            });
        }
        let group = group?;
        Some(Self {
            name: &group.group,
            share: group.share,
            cause: largest_part(group).filter(|_| !function.assessment.high_demand),
            remedy: if searches {
                remedy(function, group)
            } else {
                Remedy::NotSearched
            },
        })
    }
}

fn largest_part(group: &Group) -> Option<(Cause, f64)> {
    let parts = group.report.parts;
    let all = [
        (Cause::Independent, parts.independent),
        (Cause::Residual, parts.residual),
        (Cause::Repair, parts.repair),
        (Cause::Common, parts.common_cause),
        (Cause::Testing, parts.testing),
    ];
    let whole: f64 = all.iter().map(|(_, part)| part).sum();
    let (cause, part) = all.into_iter().max_by(|(_, a), (_, b)| a.total_cmp(b))?;
    Some((cause, part / whole)).filter(|(_, share)| share.is_finite())
}

fn remedy(function: &Function, group: &Group) -> Remedy {
    let others = function
        .groups
        .iter()
        .filter(|other| !std::ptr::eq(*other, group));
    let others = others.map(|it| &it.report);
    let certified = function.certificates.iter().map(|it| &it.figures);
    let rest = Figures::in_series(others.clone().map(|it| &it.figures).chain(certified));
    let allowed = function.assessment.target_limit.unwrap_or_default() - rest.measure();
    if allowed <= 0.0 {
        return Remedy::NoInterval;
    }
    let devices = Vec::from_iter(group.devices.iter().map(|part| &*part.inputs));
    let report = match pfd::longest_below(&devices, allowed) {
        Ok(Some(report)) => report,
        Ok(None) => return Remedy::NoInterval,
        Err(_) => return Remedy::NotSearched,
    };
    let totals = Figures::in_series([&rest, &report.figures].into_iter());
    let Ok(assessment) = Assessment::new(&totals, None, function.assessment.target) else {
        return Remedy::NotSearched;
    };
    // What the whole function rests on replaces what the group alone does.
    let alone = Proviso::warnings([&report].into_iter(), &report.figures, &report.assessment);
    let mut warnings = Proviso::warnings(others.chain([&report]), &totals, &assessment);
    let own = report
        .figures
        .warnings
        .iter()
        .filter(|it| !alone.contains(it));
    warnings.extend(own.cloned());
    Remedy::Interval(report.longest_interval.unwrap_or_default(), warnings)
}

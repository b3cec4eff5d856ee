//! Why a function misses its target, and which test interval would meet it.

use rayon::prelude::*;

use super::{Function, Group};
use crate::pfd::{self, Figures};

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
    /// The longest interval, in hours, for all of the group's devices.
    Interval(f64),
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
    let others = others
        .map(|it| &it.report.figures)
        .chain(function.certificates.iter().map(|it| &it.figures));
    let rest = Figures::in_series(others).measure();
    let allowed = function.assessment.target_limit.unwrap_or_default() - rest;
    if allowed <= 0.0 {
        return Remedy::NoInterval;
    }
    let devices = Vec::from_iter(group.devices.iter().map(|part| &*part.inputs));
    match pfd::longest_below(&devices, allowed) {
        Ok(Some(hours)) => Remedy::Interval(hours),
        Ok(None) => Remedy::NoInterval,
        Err(_) => Remedy::NotSearched,
    }
}

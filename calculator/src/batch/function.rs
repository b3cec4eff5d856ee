//! Groups and certificates in series, as one safety function.

use itertools::Itertools;
use rayon::prelude::*;
use serde::Serialize;

use super::device::{Content, Device};
use super::group::{self, Group};
use crate::pfd::{Assessment, Figures};
use crate::units::Target;
use crate::{Error, Result};

/// A safety function: groups in series.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Function {
    /// Its name, as in its first row.
    pub function: String,
    /// The totals.
    #[serde(flatten)]
    pub totals: Figures,
    /// The groups of its rows with rates.
    pub groups: Vec<Group>,
    /// Its rows with a PFD or a PFH, and no rates.
    pub certificates: Vec<Certificate>,
    /// Whether it meets its target.
    #[serde(flatten)]
    pub assessment: Assessment,
    version: &'static str,
}

/// A device that counts at the figures that were given for it.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Certificate {
    /// Its name.
    pub group: String,
    /// Its line in the file.
    pub line: usize,
    /// What its voting column holds, which is only a label.
    pub voting: String,
    /// As given.
    pub pfd: Option<f64>,
    /// As given.
    pub pfh: Option<f64>,
    /// As a [`Group`]'s.
    pub share: f64,
    #[serde(skip)]
    pub(super) figures: Figures,
}

impl Function {
    /// The function of these `devices`, of which there is at least one, or all that is wrong with them.
    pub(super) fn new(devices: &[Device]) -> Result<Self, Vec<String>> {
        let mut problems = Vec::new();
        let high_demand = high_demand(devices, &mut problems);
        let target = strictest(devices, high_demand, &mut problems);
        let gathered = group::gathered(devices);
        let results: Vec<_> =
            gathered.par_iter().with_min_len(16).map(|devices| Group::new(devices, high_demand)).collect();
        let mut groups =
            results.into_iter().filter_map(|it| it.map_err(|more| problems.extend(more)).ok()).collect_vec();
        let certified = devices.iter().filter_map(|device| Certificate::new(device, high_demand));
        let mut certificates =
            certified.filter_map(|it| it.map_err(|problem| problems.push(problem)).ok()).collect_vec();
        if !problems.is_empty() {
            return Err(problems);
        }
        groups.shrink_to_fit();

        let all = groups.iter().map(|it| &it.report.figures).chain(certificates.iter().map(|it| &it.figures));
        let whole: f64 = all.clone().map(Figures::measure).sum();
        let mut totals = Figures::in_series(all);
        groups.iter_mut().for_each(|it| it.share = it.report.figures.measure() / whole);
        certificates.iter_mut().for_each(|it| it.share = it.figures.measure() / whole);
        totals.warnings.extend(group::if_merged(&gathered, &groups, &totals));
        // Claims that each hold may still add up to a better band.
        if groups.len() + certificates.len() > 1 && groups.iter().all(|it| it.claim_holds == Some(true)) {
            let claims = groups.iter().map(|it| it.claimed_pfd).chain(certificates.iter().map(|it| it.pfd));
            let name = &devices[0].function.text;
            totals.warnings.extend(
                claims.sum::<Option<f64>>().and_then(|claim| group::fault(name, claim, totals.pfd(), false)),
            );
        }
        let headings = devices.iter().filter(|device| matches!(device.content, Content::Heading));
        totals.warnings.extend(headings.flat_map(|device| device.warnings.clone()));

        let tolerances =
            groups.iter().filter_map(|it| Some((&it.group, it.report.assessment.fault_tolerance?)));
        let least =
            tolerances.clone().map(|it| it.1).min().filter(|least| *least == 0 || certificates.is_empty());
        let assessment =
            Assessment::new(&totals, least, target).map_err(|error| vec![devices[0].problem(&error)])?;
        totals
            .warnings
            .extend(tolerances.filter_map(|(name, tolerance)| {
                assessment.too_few_channels(&format!("`{name}`"), tolerance)
            }));
        let whole = || Some(totals.measure() + groups.iter().map(Group::gain_from_the_cut).sum::<f64>());
        totals.warnings.extend(assessment.cut_short(whole));
        let function = devices[0].function.text.to_string();
        Ok(Self { function, totals, groups, certificates, assessment, version: crate::VERSION })
    }

    /// Whether it meets its target, if it has one, and each of its claims holds.
    pub fn passes(&self) -> bool {
        self.assessment.meets_target != Some(false)
            && self.groups.iter().all(|group| group.claim_holds != Some(false))
    }
}

impl Certificate {
    fn new(device: &Device, high_demand: bool) -> Option<Result<Self, String>> {
        let (Content::Certificate(voting), &Device { pfd, pfh, line, .. }) = (&device.content, device) else {
            return None;
        };
        let (input, figure, mode) = if high_demand { ("pfh", pfh, "high") } else { ("pfd", pfd, "low") };
        if figure.is_none() {
            let message = format!(
                "the function is in {mode} demand, so a row with no rates needs it: fill it in, or set the demand mode"
            );
            return Some(Err(device.problem(&Error::about(input, message))));
        }
        let mut figures = Figures::certified(pfd, pfh, high_demand);
        figures.warnings.extend_from_slice(&device.warnings);
        figures.assumptions.extend_from_slice(&device.assumptions);
        Some(Ok(Self {
            group: device.label(),
            line,
            voting: voting.clone(),
            pfd,
            pfh,
            share: f64::NAN,
            figures,
        }))
    }
}

/// The mode of the rows that state one.
fn high_demand(devices: &[Device], problems: &mut Vec<String>) -> bool {
    let mut stated = devices.iter().filter_map(|device| Some((device, device.high_demand?)));
    let Some((first, mode)) = stated.next() else { return false };
    problems.extend(stated.filter(|(_, other)| *other != mode).map(|(device, _)| {
        format!(
            "{}: its demand mode differs from that of {}, and a function cannot mix them: give it one",
            device.place(),
            first.place()
        )
    }));
    mode
}

fn strictest(devices: &[Device], high_demand: bool, problems: &mut Vec<String>) -> Option<Target> {
    let targets =
        devices.iter().flat_map(|device| device.targets.iter().map(move |target| (device, *target)));
    let limits = targets.filter_map(|(device, target)| {
        Some((target, target.limit(high_demand).map_err(|error| problems.push(device.problem(&error))).ok()?))
    });
    limits.min_by(|a, b| a.1.total_cmp(&b.1)).map(|(target, _)| target)
}

//! A safety function from typed devices. It knows nothing of cells, columns or sheets.
//!
//! - `spec` is what is given, and `plan` builds that from values in memory;
//! - `group` merges the devices of the same channels, and a `certificate` counts as it is;
//! - this module adds them in series, `totals` finds a row that is their sum, and `claims` judges
//!   what was claimed;
//! - `review/` and `merge` look at what came out, with the usual names in `stage`;
//! - `diagnosis` says why a target is missed;
//! - `kind` has the English of every finding.

mod certificate;
mod claims;
#[cfg(feature = "report")]
mod diagnosis;
mod group;
mod kind;
mod merge;
mod plan;
mod review;
mod spec;
pub mod stage;
mod totals;

use std::sync::Arc;

use itertools::Itertools;
use rayon::prelude::*;
use serde::Serialize;

pub use self::certificate::{Certificate, certificate_doubts};
pub use self::claims::Claims;
#[cfg(feature = "report")]
pub use self::diagnosis::{Cause, Diagnosis, Remedy, diagnoses};
pub use self::group::{Group, Part};
pub use self::kind::{Finding, Kind};
pub use self::plan::{Certified, Plan};
use self::review::{Profile, Stages};
pub use self::spec::{Certification, Content, Details, FunctionSpec, Origin, Record, Requirement};
use crate::base::Place;
use crate::pfd::{Assessment, Figures, Limits, Proviso};
use crate::units::Target;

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
    /// The total PFD that the list claims for it.
    pub claimed_pfd: Option<f64>,
    /// The same for the PFH.
    pub claimed_pfh: Option<f64>,
    /// Whether each of those is in no better band than our total, and at most 10% below it.
    pub claim_holds: Option<bool>,
    /// The highest SILs that its devices allow, whatever their rates.
    #[serde(flatten)]
    pub limits: Limits,
    /// The larger PFDavg, as the last key of its JSON.
    pfd: f64,
    /// The targets that it was given besides the strictest.
    #[serde(skip)]
    #[cfg_attr(not(feature = "report"), allow(dead_code))]
    pub(crate) other_targets: Box<[Target]>,
    /// What the list says that it is for.
    #[serde(skip)]
    pub service: Option<Box<str>>,
    /// Whether one of its rows is its claim, and no device.
    #[serde(skip)]
    pub(crate) has_a_total_row: bool,
}

/// The reviewed functions of these `specs`, or all that is wrong with them. Each spec is dropped as
/// soon as its function is there.
pub fn evaluate_all(specs: Vec<FunctionSpec>) -> Result<Vec<Function>, Vec<Finding>> {
    let stages = Stages::of(&specs);
    let evaluate = |spec: FunctionSpec| (Profile::new(&spec, &stages), Function::new(spec));
    let (profiles, outcomes): (Vec<_>, Vec<_>) = specs.into_par_iter().map(evaluate).unzip();
    if outcomes.iter().any(Result::is_err) {
        return Err(outcomes
            .into_iter()
            .filter_map(Result::err)
            .flatten()
            .collect());
    }
    let mut functions: Vec<_> = outcomes.into_iter().map_while(Result::ok).collect();
    for (at, kind) in review::across(&profiles) {
        functions[at].warn([kind]);
    }
    Ok(functions)
}

impl Function {
    /// The function of a `spec` or all that is wrong with it. With no device there is no function,
    /// and its reader has said why.
    fn new(mut spec: FunctionSpec) -> Result<Self, Vec<Finding>> {
        let mut problems = Vec::new();
        if spec.records.is_empty() {
            return Err(problems);
        }
        let high_demand =
            agreed(&spec, |it| it.high_demand, Kind::MixedModes, &mut problems).unwrap_or(false);
        for record in &mut spec.records {
            if let Content::Rates(inputs) = &mut record.content {
                Arc::make_mut(inputs).high_demand = high_demand;
            }
        }
        let spec = &spec;
        let target = strictest(spec, high_demand, &mut problems);
        let mut claims = Claims {
            pfd: agreed(spec, |it| it.pfd, Kind::TwoTotals, &mut problems),
            pfh: agreed(spec, |it| it.pfh, Kind::TwoTotals, &mut problems),
        };
        let gathered = group::gathered(&spec.records);
        let results: Vec<_> = gathered
            .par_iter()
            .with_min_len(16)
            .map(|devices| Group::new(devices))
            .collect();
        let mut groups = Vec::with_capacity(results.len());
        groups.extend(
            results
                .into_iter()
                .filter_map(|result| result.map_err(|more| problems.extend(more)).ok()),
        );
        let certified = spec
            .records
            .iter()
            .filter_map(|device| Certificate::new(device, high_demand));
        let mut certificates = certified
            .filter_map(|result| result.map_err(|it| problems.push(it)).ok())
            .collect_vec();
        certificates.shrink_to_fit();
        if !problems.is_empty() {
            return Err(problems);
        }

        let total_row = totals::take_claim(spec, &groups, &mut certificates);
        if let Some(row) = total_row {
            let lower = |one: Option<f64>, other| one.into_iter().chain(other).reduce(f64::min);
            claims.pfd = lower(claims.pfd, row.pfd);
            claims.pfh = lower(claims.pfh, row.pfh);
        }
        let totals = add_up(&mut groups, &mut certificates);
        let assessment = Assessment::new(&totals, least_tolerance(&groups, &certificates), target);
        let assessment = assessment.map_err(|error| vec![spec.records[0].origin.problem(error)])?;
        let faults = claims.too_low(&totals);
        let merged = merge::if_merged(&gathered, &groups, &totals, &assessment);
        let limits = groups
            .iter()
            .map(|it| it.report.limits)
            .chain(certificates.iter().map(|it| it.limits));
        let limits = Limits::lowest(limits);
        let mut function = Self {
            function: spec.name.text.to_string(),
            pfd: totals.pfd(),
            other_targets: others(spec, target),
            totals,
            groups,
            certificates,
            assessment,
            version: crate::base::VERSION,
            claimed_pfd: claims.pfd,
            claimed_pfh: claims.pfh,
            claim_holds: claims.hold(&faults),
            limits,
            service: spec.service.clone(),
            has_a_total_row: total_row.is_some(),
        };
        function.warn(
            merged
                .into_iter()
                .chain(function.faults_of_summed_claims())
                .chain(kind::low_claims(&spec.name.text, faults)),
        );
        function.warn(total_row.iter().flat_map(|row| &row.warnings));
        function.warn(&spec.warnings);
        function.warn_of_its_verdict();
        function.warn(review::within(spec, &function));
        let own = &mut function.totals.warnings;
        let new = spec
            .repeated
            .iter()
            .unique()
            .filter(|text| !own.contains(text));
        own.extend(new.cloned().collect_vec());
        Ok(function)
    }

    /// Whether it meets its target, if it has one, and each of its claims holds.
    pub fn passes(&self) -> bool {
        let mut claims = self
            .groups
            .iter()
            .map(|group| group.claim_holds)
            .chain([self.claim_holds]);
        self.assessment.meets_target != Some(false) && claims.all(|holds| holds != Some(false))
    }

    /// How many rows it counts.
    #[cfg(feature = "report")]
    pub(crate) fn devices(&self) -> usize {
        self.groups
            .iter()
            .map(|group| group.devices.len())
            .sum::<usize>()
            + self.certificates.len()
    }

    fn warn(&mut self, warnings: impl IntoIterator<Item = impl ToString>) {
        for text in warnings.into_iter().map(|warning| warning.to_string()) {
            // Only a few are told apart, as a function may have thousands.
            if !self.totals.warnings.iter().rev().take(16).contains(&text) {
                self.totals.warnings.push(text);
            }
        }
    }

    /// Claims that each hold may still add up to a better band.
    fn faults_of_summed_claims(&self) -> Vec<Finding> {
        let all_hold = self
            .groups
            .iter()
            .all(|group| group.claim_holds == Some(true));
        if self.groups.len() + self.certificates.len() < 2 || !all_hold {
            return Vec::new();
        }
        let pfds = self
            .groups
            .iter()
            .map(|it| it.claimed_pfd)
            .chain(self.certificates.iter().map(|it| it.pfd));
        let pfhs = self
            .groups
            .iter()
            .map(|it| it.claimed_pfh)
            .chain(self.certificates.iter().map(|it| it.pfh));
        let claims = Claims {
            pfd: pfds.sum(),
            pfh: pfhs.sum(),
        };
        kind::low_claims(&self.function, claims.too_low(&self.totals))
    }

    fn warn_of_its_verdict(&mut self) {
        let Self {
            totals,
            groups,
            certificates,
            assessment,
            ..
        } = self;
        let mut add_shortfalls = |name: &str, tolerance, limits| {
            totals.warn(assessment.shortfalls(&format_args!("`{name}`"), tolerance, limits));
        };
        for group in groups.iter() {
            add_shortfalls(
                &group.group,
                group.report.assessment.fault_tolerance,
                Limits::default(),
            );
            group
                .devices
                .iter()
                .for_each(|part| add_shortfalls(&part.device, None, part.inputs.limits()));
        }
        certificates
            .iter()
            .for_each(|it| add_shortfalls(&it.group, it.fault_tolerance, it.limits));
        let mut rests_on =
            Proviso::warnings(groups.iter().map(|it| &it.report), totals, assessment);
        rests_on.retain(|warning| !totals.warnings.contains(warning));
        totals.warnings.extend(rests_on);
    }
}

/// The totals of `groups` and `certificates`, each of which is told its share.
fn add_up(groups: &mut [Group], certificates: &mut [Certificate]) -> Figures {
    let all = groups
        .iter()
        .map(|it| &it.report.figures)
        .chain(certificates.iter().map(|it| &it.figures));
    let whole: f64 = all.clone().map(Figures::measure).sum();
    let totals = Figures::in_series(all);
    groups
        .iter_mut()
        .for_each(|it| it.share = it.report.figures.measure() / whole);
    certificates
        .iter_mut()
        .for_each(|it| it.share = it.figures.measure() / whole);
    totals
}

/// It is not known while one is not, unless another is 0.
fn least_tolerance(groups: &[Group], certificates: &[Certificate]) -> Option<usize> {
    let of_groups = groups.iter().map(|it| it.report.assessment.fault_tolerance);
    let mut all = of_groups.chain(certificates.iter().map(|it| it.fault_tolerance));
    all.clone()
        .flatten()
        .min()
        .filter(|least| *least == 0 || all.all(|tolerance| tolerance.is_some()))
}

/// The value that all of a spec's requirements give, of those that give one. Each that `differs`
/// is one of the `problems`.
fn agreed<T: PartialEq + Copy>(
    spec: &FunctionSpec,
    value: fn(&Requirement) -> Option<T>,
    differs: fn(Place) -> Kind,
    problems: &mut Vec<Finding>,
) -> Option<T> {
    let mut stated = spec
        .requirements
        .iter()
        .filter_map(|(origin, requirement)| Some((origin, value(requirement)?)));
    let (first, agreed) = stated.next()?;
    let others = stated.filter(|(_, other)| *other != agreed);
    problems
        .extend(others.map(|(origin, _)| Finding::error(origin.place(), differs(first.place()))));
    Some(agreed)
}

/// Each target of `spec` but the `strictest`, once.
fn others(spec: &FunctionSpec, strictest: Option<Target>) -> Box<[Target]> {
    let given = spec.requirements.iter().flat_map(|(_, it)| &it.targets);
    let others = given.copied().filter(|target| Some(*target) != strictest);
    others.unique_by(ToString::to_string).collect()
}

fn strictest(
    spec: &FunctionSpec,
    high_demand: bool,
    problems: &mut Vec<Finding>,
) -> Option<Target> {
    let mut limits = Vec::new();
    for (origin, requirement) in &spec.requirements {
        for &target in &requirement.targets {
            match target.limit(high_demand) {
                Ok(limit) => limits.push((target, limit)),
                Err(error) => problems.push(origin.problem(error)),
            }
        }
    }
    limits
        .into_iter()
        .min_by(|(_, a), (_, b)| a.total_cmp(b))
        .map(|(target, _)| target)
}

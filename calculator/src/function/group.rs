//! Devices as voted groups. Rows with the same subsystem and voting are parts of the same channels.

use std::sync::Arc;

use crate::base::Severity;
use itertools::Itertools;
use serde::Serialize;

use super::claims::Claims;
use super::spec::{Details, Record};
use crate::Error;
use crate::field::Input;
use crate::function::kind::{Finding, Kind, low_claims};
use crate::pfd::{self, Inputs, Limits, Report};

/// The results of one voted group: one row, or the rows of the devices in its channels.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Group {
    /// Its subsystem, or else its row's name, or else its place in the file.
    pub group: String,
    /// Its first line in the file.
    pub line: usize,
    /// Its voting, such as `2oo3`.
    pub voting: String,
    /// What `pfd` gives for it.
    #[serde(flatten, serialize_with = "Report::serialize_first_keys")]
    pub report: Report,
    /// Its rows.
    pub devices: Vec<Part>,
    /// The PFD that its rows claim together.
    pub claimed_pfd: Option<f64>,
    /// The same for the PFH.
    pub claimed_pfh: Option<f64>,
    /// Whether each claim is in no better band than our figure, and at most 10% below it.
    pub claim_holds: Option<bool>,
    /// Its share of its function's larger PFDavg, or in high demand of the PFH.
    pub share: f64,
    /// The last keys of its report.
    #[serde(flatten)]
    limits: Limits,
    shorter_misses: [u64; 0],
    pfd: f64,
    /// Where its first row stands among its function's.
    #[serde(skip)]
    #[cfg_attr(not(feature = "report"), allow(dead_code))]
    pub(crate) order: u32,
    #[serde(skip)]
    #[cfg_attr(not(feature = "report"), allow(dead_code))]
    pub(crate) has_a_subsystem: bool,
}

/// One device in a group's channels.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Part {
    /// Its name.
    pub device: String,
    /// Its line in the file.
    pub line: usize,
    /// What was read.
    pub inputs: Arc<Inputs>,
    /// Its sheet, in a workbook.
    #[serde(skip)]
    pub sheet: Option<Arc<str>>,
    #[serde(skip)]
    #[cfg_attr(not(feature = "report"), allow(dead_code))]
    pub(crate) details: Option<Arc<Details>>,
}

/// What the rows of one group have in common, besides their voting.
#[derive(PartialEq, Eq, Hash)]
enum Bond<'a> {
    Subsystem(&'a str),
    /// Without a subsystem, legs can only be each other's.
    Legs,
    Alone {
        order: u32,
    },
}

/// The devices of each group, in the order of their first rows.
pub fn gathered(devices: &[Record]) -> Vec<Vec<&Record>> {
    let rated = devices
        .iter()
        .filter_map(|device| Some((device, device.inputs()?)));
    let groups = crate::base::in_order(rated, |&(device, inputs)| {
        let bond = match &device.subsystem {
            Some(name) => Bond::Subsystem(&name.key),
            None if inputs.leg.is_some() && inputs.voting.channels() > 1 => Bond::Legs,
            None => Bond::Alone {
                order: device.order,
            },
        };
        (bond, inputs.voting)
    });
    groups
        .into_iter()
        .map(|rows| rows.into_iter().map(|(device, _)| device).collect())
        .collect()
}

impl Group {
    pub(super) fn new(devices: &[&Record]) -> Result<Self, Vec<Finding>> {
        let first = devices[0];
        let group = first
            .subsystem
            .as_ref()
            .map_or_else(|| first.label(), |name| name.text.to_string());
        let problems = spread_claims(devices);
        if !problems.is_empty() {
            return Err(problems);
        }
        let part = |device: &&Record| {
            Some(Part {
                device: device.label(),
                line: device.origin.line(),
                inputs: device.inputs()?.clone(),
                details: device.details.clone(),
                sheet: device.origin.place().sheet,
            })
        };
        let mut parts = Vec::with_capacity(devices.len());
        parts.extend(devices.iter().filter_map(part));
        let inputs = parts.iter().map(|part| part.inputs.clone()).collect();
        let mut report = pfd::of_devices(inputs).map_err(|error| refusal(devices, error))?;
        let figures = &mut report.figures;
        figures.warn(devices.iter().flat_map(|device| &device.warnings).unique());
        figures.assumptions.extend(
            devices
                .iter()
                .flat_map(|device| &device.assumptions)
                .unique()
                .cloned(),
        );
        let claims = claims(devices);
        let faults = claims.too_low(figures);
        let claim_holds = claims.hold(&faults);
        figures.warn(low_claims(&group, faults));

        Ok(Self {
            group,
            line: first.origin.line(),
            voting: report.inputs.voting.to_string(),
            limits: report.limits,
            shorter_misses: [],
            pfd: report.figures.pfd(),
            report,
            devices: parts,
            claimed_pfd: claims.pfd,
            claimed_pfh: claims.pfh,
            claim_holds,
            share: 0.0,
            order: first.order,
            has_a_subsystem: first.subsystem.is_some(),
        })
    }
}

/// A group's claim is the sum of its rows'. But one that is the same on every row, while the
/// rows differ, is one claim.
fn claims(devices: &[&Record]) -> Claims {
    let inputs = devices.iter().filter_map(|device| device.inputs());
    let rows_differ = !inputs.clone().map(|it| &it.lambda_du).all_equal()
        || inputs.clone().any(|it| it.leg.is_some());
    let claim = |of: fn(&Record) -> Option<f64>| {
        let claims = devices.iter().map(|device| of(device));
        match claims.clone().all_equal_value() {
            Ok(same) if rows_differ => same,
            _ => claims.flatten().reduce(|a, b| a + b),
        }
    };
    Claims {
        pfd: claim(|device| device.pfd),
        pfh: claim(|device| device.pfh),
    }
}

/// An `error` about the legs is about all the rows that name one.
fn refusal(devices: &[&Record], error: Error) -> Vec<Finding> {
    if error.input != Some(Input::Leg.name()) {
        return vec![devices[0].origin.problem(error)];
    }
    let legs = devices
        .iter()
        .filter(|device| device.inputs().is_some_and(|inputs| inputs.leg.is_some()));
    Vec::from_iter(Finding::at_all(
        Severity::Error,
        legs.map(|it| it.origin.place()),
        Kind::Value(error),
    ))
}

/// An error for each claim whose merged cell began in another group.
fn spread_claims(devices: &[&Record]) -> Vec<Finding> {
    let starts_a_claim =
        |at: usize| at == 0 || devices[at - 1].origin.line() + 1 != devices[at].origin.line();
    let spread =
        (0..devices.len()).filter(|at| devices[*at].continues_a_claim && starts_a_claim(*at));
    spread
        .map(|at| Finding::error(devices[at].origin.place(), Kind::SpreadClaim))
        .collect()
}

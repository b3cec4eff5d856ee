//! Inputs that may be slips, and what the model takes for granted.

use std::sync::Arc;

use itertools::Itertools;

use super::{Warning, provisos};
use crate::pfd::Inputs;
use crate::pfd::limits::sff_class;
use crate::pfd::model::common_cause;
use crate::pfd::model::design::Design;
use crate::units::{OnDetection, Rate, Time};

/// No device is known to be this good, per hour. A lower rate has more likely lost its digits.
const LEAST_RATE: f64 = 1e-12;
/// A shorter bare interval, in hours, is more likely days or months without their unit.
const SHORT_INTERVAL: f64 = 2190.0;
const SHORT_PARTIAL_INTERVAL: f64 = 72.0;

pub const REPAIR_IS_SPREAD: &str = "that the repair after a test is spread over the interval, so the PFD just after a test is \
     higher than shown";

pub fn warnings(inputs: &Inputs) -> impl Iterator<Item = Warning> {
    let all = [
        vanishing_rate(inputs),
        too_short("proof-test", Some(inputs.interval), SHORT_INTERVAL),
        too_short(
            "partial-test",
            inputs.partial_interval,
            SHORT_PARTIAL_INTERVAL,
        ),
        unused_beta(inputs),
        (inputs.high_demand && takes_time(inputs)).then_some(Warning::DurationIgnored),
        optimistic_sff(inputs),
    ];
    all.into_iter().flatten()
}

fn vanishing_rate(inputs: &Inputs) -> Option<Warning> {
    let least = inputs.rates().reduce(f64::min)?;
    (least < LEAST_RATE).then_some(Warning::VanishingRate(least))
}

fn too_short(test: &'static str, time: Option<Time>, least: f64) -> Option<Warning> {
    let hours = time.filter(|time| time.is_bare)?.get();
    (hours < least).then_some(Warning::ShortInterval { test, hours })
}

fn unused_beta(inputs: &Inputs) -> Option<Warning> {
    let inner = inputs.inner_beta?.get();
    let outer = inputs.beta?.get();
    let is_unused = inputs.has_redundant_inner_voting() && !inputs.is_redundant();
    (is_unused && outer > inner).then_some(Warning::UnusedBeta { outer, inner })
}

fn optimistic_sff(inputs: &Inputs) -> Option<Warning> {
    let stated = inputs.qualification.sff?;
    let of_rates = inputs.sff_of_rates()?;
    (sff_class(stated) > sff_class(of_rates)).then_some(Warning::OptimisticSff {
        stated: stated.get(),
        of_rates: of_rates.get(),
    })
}

fn takes_time(inputs: &Inputs) -> bool {
    inputs
        .test_duration
        .is_some_and(|duration| duration.get() > 0.0)
}

fn has_safe_faults(inputs: &Inputs) -> bool {
    inputs.lambda_s.map_or(0.0, Rate::get) > 0.0
}

fn repairs_can_overlap(inputs: &Inputs) -> bool {
    let is_repaired = inputs
        .mttr
        .map_or(0.0, Time::get)
        .max(inputs.repair_after_a_test())
        > 0.0;
    is_repaired && inputs.votings().any(|voting| voting.channels() > 1)
}

/// An assumption, and whether a device rests on it.
type Assumption = (&'static str, fn(&Inputs) -> bool);

const OF_DEVICES: [Assumption; 9] = [
    (
        "that a fully detected failure trips the process, so that it is not in the PFH",
        |it| it.high_demand && it.on_detection != Some(OnDetection::Repair),
    ),
    (
        "that a fully detected failure trips the process, so that it is not in the PFDavg",
        |it| !it.high_demand && it.on_detection == Some(OnDetection::Trip),
    ),
    ("no common cause of spurious trips", |it| {
        let of_inner = it.inner_voting.filter(|_| it.inner_beta.is_none());
        let needs_several = of_inner
            .into_iter()
            .chain([it.voting])
            .any(|it| it.required() > 1);
        has_safe_faults(it) && it.beta.is_none() && needs_several
    }),
    ("perfect tests, which find every undetected fault", |it| {
        it.coverage.is_none()
    }),
    ("instant repair", |it| it.mttr.or(it.mrt).is_none()),
    ("that repairs never wait for a crew", repairs_can_overlap),
    (
        "that safe faults are revealed at once, and do not wait for a proof test",
        has_safe_faults,
    ),
    (
        "β as given for its voting, with no factor of table D.5",
        |it| {
            it.votings()
                .any(|voting| voting.faults() > 1 && voting.channels() > 2)
        },
    ),
    (
        "that the process runs during tests, which count in the PFDavg and not in the peak or \
         the PFH",
        takes_time,
    ),
];

/// An assumption, and whether a design rests on it.
type OfDesign = (&'static str, fn(&Design) -> bool);

const OF_DESIGNS: [OfDesign; 3] = [
    (
        "partial tests that are staggered too",
        provisos::staggers_partial_tests,
    ),
    (
        "that every leg has the largest of the legs' mean β",
        |design| design.is_redundant() && common_cause::raises_a_beta(&design.parts[0]),
    ),
    (
        "that channels tested in turn do not wait for each other's repair, which can make the \
         PFDavg up to a quarter too low",
        |design| {
            let timed = design.timed_devices();
            design.is_redundant() && !timed.map(|placed| placed.phase).all_equal()
        },
    ),
];

pub fn assumptions(devices: &[Arc<Inputs>], design: &Design) -> impl Iterator<Item = &'static str> {
    let of_devices = OF_DEVICES.into_iter();
    let of_devices = of_devices.filter(|(_, rests_on_it)| devices.iter().any(|it| rests_on_it(it)));
    let of_design = OF_DESIGNS
        .into_iter()
        .filter(|(_, rests_on_it)| rests_on_it(design));
    of_devices
        .map(|(text, _)| text)
        .chain(of_design.map(|(text, _)| text))
}

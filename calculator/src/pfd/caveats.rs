//! Inputs that may be slips, and what the model takes for granted.

use std::sync::Arc;

use itertools::Itertools;

use super::design::Design;
use super::limits::sff_class;
use super::{Inputs, common_cause, provisos};
use crate::digits::{given, percent};
use crate::units::{OnDetection, Rate, Share, Time};

/// No device is known to be this good, per hour. A lower rate has more likely lost its digits.
const LEAST_RATE: f64 = 1e-12;
/// A shorter bare interval, in hours, is more likely days or months without their unit.
const SHORT_INTERVAL: f64 = 2190.0;
const SHORT_PARTIAL_INTERVAL: f64 = 72.0;

pub const REPAIR_IS_SPREAD: &str = "that the repair after a test is spread over the interval, so the PFD just after a test is \
     higher than shown";

pub fn warnings(inputs: &Inputs) -> impl Iterator<Item = String> {
    let proof = too_short("proof-test", Some(inputs.interval), SHORT_INTERVAL);
    let partial = too_short(
        "partial-test",
        inputs.partial_interval,
        SHORT_PARTIAL_INTERVAL,
    );
    let untimed = (inputs.high_demand && takes_time(inputs)).then(|| {
        "the PFH ignores the test duration: a demand during a test needs some other protection"
            .to_owned()
    });
    [
        vanishing_rate(inputs),
        proof,
        partial,
        unused_beta(inputs),
        untimed,
        optimistic_sff(inputs),
    ]
    .into_iter()
    .flatten()
}

fn vanishing_rate(inputs: &Inputs) -> Option<String> {
    let least = given(
        inputs
            .rates()
            .reduce(f64::min)
            .filter(|least| *least < LEAST_RATE)?,
    );
    Some(format!(
        "an undetected rate of {least} /h is not plausible: check its unit, and that no digits \
         were lost in saving it"
    ))
}

fn too_short(name: &str, time: Option<Time>, least: f64) -> Option<String> {
    let hours = given(
        time.filter(|time| time.is_bare && time.get() < least)?
            .get(),
    );
    Some(format!(
        "the {name} interval is only {hours} h: check its unit, as a bare time is in hours"
    ))
}

fn unused_beta(inputs: &Inputs) -> Option<String> {
    let inner = inputs
        .inner_beta
        .filter(|_| inputs.has_redundant_inner_voting() && !inputs.is_redundant())?;
    let outer = inputs.beta.filter(|beta| *beta > inner).map(Share::get)?;
    Some(format!(
        "the beta of {} is not used, as M = N, and the inner-beta is only {}: check which is \
         meant for the inner voting",
        percent(outer),
        percent(inner.get())
    ))
}

fn optimistic_sff(inputs: &Inputs) -> Option<String> {
    let stated = inputs.qualification.sff?;
    let of_rates = inputs.sff_of_rates()?;
    (sff_class(stated) > sff_class(of_rates)).then(|| {
        format!(
            "the SFF is given as {}, but the rates give {:.1}%, which is in a lower band of route \
             1H: check both",
            percent(stated.get()),
            (1000.0 * of_rates.get()).floor() / 10.0
        )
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
        "that a wholly detected failure trips the process, so that it is not in the PFH",
        |it| it.high_demand && it.on_detection != Some(OnDetection::Repair),
    ),
    (
        "that a wholly detected failure trips the process, so that it is not in the PFDavg",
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
    ("a crew for every repair", repairs_can_overlap),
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
            let timed = design
                .devices()
                .filter(|it| it.device.calendar.test_duration > 0.0);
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

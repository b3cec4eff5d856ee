//! Inputs that may be slips, and what the model takes for granted.

use std::sync::Arc;

use super::design::Design;
use super::{Inputs, provisos};
use crate::digits::{given, percent};
use crate::units::{Rate, Share, Time};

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

const OF_DEVICES: [Assumption; 7] = [
    ("no common cause of spurious trips", |it| {
        has_safe_faults(it) && it.beta.is_none() && it.voting.required() > 1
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

pub fn assumptions<'a>(
    devices: &'a [Arc<Inputs>],
    design: &Design,
) -> impl Iterator<Item = &'static str> + use<'a> {
    let held = OF_DEVICES
        .into_iter()
        .filter(|(_, rests_on_it)| devices.iter().any(|device| rests_on_it(device)));
    let are_staggered = provisos::staggers_partial_tests(design);
    let staggered = "partial tests that are staggered too";
    held.map(|(text, _)| text)
        .chain(are_staggered.then_some(staggered))
}

//! Inputs that may be slips, and what the model takes for granted.

use super::Inputs;
use crate::digits::given;
use crate::units::{Rate, Time};

/// No device is known to be this good, per hour. A lower rate has more likely lost its digits.
const LEAST_RATE: f64 = 1e-12;
/// A shorter bare interval, in hours, is more likely days or months without their unit.
const SHORT_INTERVAL: f64 = 2190.0;
const SHORT_PARTIAL_INTERVAL: f64 = 72.0;

pub fn warnings(inputs: &Inputs) -> Vec<String> {
    let least = inputs.rates().into_iter().fold(f64::INFINITY, f64::min);
    let low = (least < LEAST_RATE).then(|| {
        format!(
            "an undetected rate of {} /h is not plausible: check its unit, and that no digits were lost in saving it",
            given(least)
        )
    });
    let short = |name: &str, time: Option<Time>, least: f64| {
        let hours = given(time.filter(|time| time.is_bare && time.get() < least)?.get());
        Some(format!("the {name} interval is only {hours} h: check its unit, as a bare time is in hours"))
    };
    let proof = short("proof-test", Some(inputs.interval), SHORT_INTERVAL);
    [low, proof, short("partial-test", inputs.partial_interval, SHORT_PARTIAL_INTERVAL)]
        .into_iter()
        .flatten()
        .collect()
}

pub fn assumptions(inputs: &Inputs) -> impl Iterator<Item = &'static str> {
    let has_safe_faults = inputs.lambda_s.map_or(0.0, Rate::get) > 0.0;
    let repairs_can_overlap = inputs.mttr.map_or(0.0, Time::get) > 0.0 && inputs.voting.channels() > 1;
    let all = [
        (
            has_safe_faults && inputs.beta.is_none() && inputs.voting.required() > 1,
            "no common cause of spurious trips",
        ),
        (inputs.coverage.is_none(), "perfect tests, which find every undetected fault"),
        (inputs.mttr.is_none(), "instant repair"),
        (repairs_can_overlap, "a crew for every repair"),
        (has_safe_faults, "that safe faults are revealed at once, and do not wait for a proof test"),
    ];
    all.into_iter().filter(|(holds, _)| *holds).map(|(_, text)| text)
}

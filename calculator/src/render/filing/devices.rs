//! A function's devices as a table for the page, with a column for each input that any of them has.

use itertools::Itertools;

use crate::base::digits::{given, percent};
use crate::base::{MONTH, YEAR};
use crate::function::{Details, Function, Part};
use crate::pfd::Inputs;
use crate::units::{Rate, Share, Time};

pub struct DeviceTable<'a> {
    pub headers: Vec<&'static str>,
    /// Each device's name, its cells, and its text that was not used.
    pub rows: Vec<(&'a str, Vec<String>, &'a [String])>,
}

/// A header, and a device's cell under it.
type InputColumn = (&'static str, fn(&Inputs) -> Option<String>);

type DetailColumn = (&'static str, fn(&Details) -> &String);

const DETAILS: [DetailColumn; 2] = [
    ("Make and model", |it| &it.model),
    ("Data source", |it| &it.source),
];
const COLUMNS: [InputColumn; 19] = [
    ("Leg", |it| it.leg.clone()),
    ("Inner voting", inner_voting),
    ("λDU (FIT)", |it| {
        Some(it.rates().map(|rate| given(1e9 * rate)).join(", "))
    }),
    ("λDD (FIT)", |it| fit(it.lambda_dd)),
    ("λS (FIT)", |it| fit(it.lambda_s)),
    ("β", |it| share(it.beta)),
    ("βD", |it| share(it.beta_d)),
    ("βR", |it| share(it.beta_r)),
    ("MTTR", |it| it.mttr.map(time)),
    ("MRT", |it| it.mrt.map(time)),
    ("On detection", |it| {
        it.on_detection.map(|it| it.to_string())
    }),
    ("Proof test", |it| Some(time(it.interval))),
    ("Schedule", |it| {
        (it.staggered || it.follow_up || !it.phases.is_empty()).then(|| it.schedule())
    }),
    ("Duration", |it| it.test_duration.map(time)),
    ("Coverage", |it| share(it.coverage)),
    ("Partial test", partial_test),
    ("Mission", |it| it.mission.map(time)),
    ("Type, SFF", type_and_sff),
    ("SC", |it| {
        it.qualification.sc.map(|sc| sc.get().to_string())
    }),
];

impl<'a> DeviceTable<'a> {
    /// Whether it needs smaller print to fit on paper.
    pub fn is_wide(&self) -> bool {
        self.headers.len() > 13
    }

    pub fn new(function: &'a Function) -> Self {
        let devices = function.groups.iter().flat_map(|group| &group.devices);
        let is_used =
            |(_, cell): &&InputColumn| devices.clone().any(|device| cell(&device.inputs).is_some());
        let columns = COLUMNS.iter().filter(is_used).collect_vec();
        let of_details = |(_, text): &&DetailColumn| {
            devices
                .clone()
                .any(|device| !detail(device, *text).is_empty())
        };
        let details = DETAILS.iter().filter(of_details).collect_vec();
        let cells = |device: &Part| {
            let details = details.iter().map(|(_, text)| detail(device, *text));
            details
                .chain(
                    columns
                        .iter()
                        .map(|(_, cell)| cell(&device.inputs).unwrap_or_default()),
                )
                .collect()
        };
        let unused = |device: &'a Part| device.details.as_ref().map_or(&[][..], |it| &it.unused);
        let headers = details.iter().map(|(header, _)| *header);
        Self {
            headers: headers
                .chain(columns.iter().map(|(header, _)| *header))
                .collect(),
            rows: devices
                .clone()
                .map(|it| (&*it.device, cells(it), unused(it)))
                .collect(),
        }
    }
}

fn detail(device: &Part, text: fn(&Details) -> &String) -> String {
    device
        .details
        .as_deref()
        .map(text)
        .cloned()
        .unwrap_or_default()
}

fn inner_voting(inputs: &Inputs) -> Option<String> {
    let beta = share(inputs.inner_beta).map(|beta| format!(", β\u{a0}{beta}"));
    Some(format!(
        "{}{}",
        inputs.inner_voting?,
        beta.unwrap_or_default()
    ))
}

fn partial_test(inputs: &Inputs) -> Option<String> {
    let days = if inputs.partial_together {
        ", together"
    } else {
        ""
    };
    Some(format!(
        "{}, {}{days}",
        time(inputs.partial_interval?),
        share(inputs.partial_coverage)?
    ))
}

fn type_and_sff(inputs: &Inputs) -> Option<String> {
    let kind = inputs
        .qualification
        .device_type
        .map(|kind| format!("{kind:?}"));
    kind.into_iter()
        .chain(share(inputs.qualification.sff))
        .reduce(|kind, sff| format!("{kind}, {sff}"))
}

fn fit(rate: Option<Rate>) -> Option<String> {
    rate.map(|rate| given(1e9 * rate.get()))
}

fn share(share: Option<Share>) -> Option<String> {
    share.map(|share| percent(share.get()))
}

/// In the longest unit of which it is a whole number.
fn time(time: Time) -> String {
    let counts =
        [(YEAR, "y"), (MONTH, "mo"), (24.0, "d")].map(|(hours, unit)| (time.get() / hours, unit));
    let whole = counts
        .into_iter()
        .find(|(count, _)| *count >= 1.0 && count.fract() == 0.0);
    let (count, unit) = whole.unwrap_or((time.get(), "h"));
    format!("{}\u{a0}{unit}", given(count))
}

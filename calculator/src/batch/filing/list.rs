//! Every device as it was read, in a sheet that reads back as the same list.

use itertools::Itertools;
use rust_xlsxwriter::{Worksheet, XlsxError};

use super::Term;
use super::sheet::Style::{Percent, Plain, Scientific};
use super::sheet::{Cell, SheetColumn, filled, table};
use crate::batch::{Certificate, Function, Group};
use crate::columns::names_a_leg;
use crate::pfd::{Inputs, Legs, Qualification};
use crate::units::{Rate, Share, Time};

struct DeviceRow<'a> {
    function: &'a Function,
    term: Term<'a>,
    name: &'a str,
    leg: Option<String>,
    inputs: Option<&'a Inputs>,
    qualification: Qualification,
    /// A certificate's figures, or on a group's first row its claims.
    pfd: Option<f64>,
    pfh: Option<f64>,
    sheet: Option<&'a str>,
    line: usize,
}

pub fn sheet(functions: &[Function]) -> Result<Worksheet, XlsxError> {
    let columns: &[SheetColumn<DeviceRow>] = &[
        ("function", |it| Cell::text(&it.function.function)),
        ("target", |it| Cell::text_if(it.function.assessment.target)),
        ("high-demand", |it| yes(it.function.assessment.high_demand)),
        ("subsystem", |it| Cell::text_if(it.term.subsystem())),
        ("leg", |it| Cell::text_if(it.leg.as_ref())),
        ("device", |it| Cell::text(it.name)),
        ("voting", |it| Cell::text(it.term.voting())),
        ("inner-voting", |it| {
            Cell::text_if(it.inputs.and_then(|it| it.inner_voting))
        }),
        ("lambda-du (1/h)", |it| {
            it.inputs
                .map_or(Cell::Blank, |it| rates(&it.rates().collect_vec()))
        }),
        ("lambda-dd (1/h)", |it| it.rate(|it| it.lambda_dd)),
        ("lambda-s (1/h)", |it| it.rate(|it| it.lambda_s)),
        ("beta", |it| it.share(|it| it.beta)),
        ("beta-d", |it| it.share(|it| it.beta_d)),
        ("beta-r", |it| it.share(|it| it.beta_r)),
        ("inner-beta", |it| it.share(|it| it.inner_beta)),
        ("mttr (h)", |it| it.time(|it| it.mttr)),
        ("mrt (h)", |it| it.time(|it| it.mrt)),
        ("interval (h)", |it| it.time(|it| Some(it.interval))),
        ("test-duration (h)", |it| it.time(|it| it.test_duration)),
        ("coverage", |it| it.share(|it| it.coverage)),
        ("mission (h)", |it| it.time(|it| it.mission)),
        ("partial-interval (h)", |it| {
            it.time(|it| it.partial_interval)
        }),
        ("partial-coverage", |it| it.share(|it| it.partial_coverage)),
        ("partial-together", |it| {
            yes(it.inputs.is_some_and(|it| it.partial_together))
        }),
        ("staggered", |it| {
            yes(it.inputs.is_some_and(|it| it.staggered))
        }),
        ("follow-up", |it| {
            yes(it.inputs.is_some_and(|it| it.follow_up))
        }),
        ("phases", |it| Cell::text_if(it.inputs.map(phases))),
        ("pfd", |it| Scientific.of(it.pfd)),
        ("pfh (1/h)", |it| rates(it.pfh.as_slice())),
        ("type", |it| {
            Cell::text_if(it.qualification.device_type.map(|kind| format!("{kind:?}")))
        }),
        ("sff", |it| Percent.of(it.qualification.sff.map(Share::get))),
        ("sc", |it| {
            Cell::count(it.qualification.sc.map(|sc| sc.get()))
        }),
        ("total-pfd", |it| Scientific.of(it.function.claimed_pfd)),
        ("total-pfh (1/h)", |it| {
            rates(it.function.claimed_pfh.as_slice())
        }),
        ("service", |it| Cell::text_if(it.function.service.as_ref())),
        ("# sheet", |it| Cell::text_if(it.sheet)),
        ("# line", |it| Cell::count(Some(it.line))),
        ("on-detection", |it| {
            Cell::text_if(it.inputs.and_then(|it| it.on_detection))
        }),
    ];
    let rows = functions.iter().flat_map(rows).collect_vec();
    table("List", &filled(columns, &rows), &rows)
}

fn rows(function: &Function) -> Vec<DeviceRow<'_>> {
    let mut rows = Vec::new();
    // Those with no subsystem come first, as one would carry down to them.
    for term in Term::all_of(function)
        .into_iter()
        .sorted_by_key(|term| term.subsystem().is_some())
    {
        match term {
            Term::Group(group) => rows.extend(DeviceRow::of_group(function, group)),
            Term::Certificate(certificate) => {
                rows.push(DeviceRow::of_certificate(function, certificate))
            }
        }
    }
    rows
}

impl<'a> DeviceRow<'a> {
    fn of_group(function: &'a Function, group: &'a Group) -> impl Iterator<Item = Self> {
        let legs = leg_names(group);
        group
            .devices
            .iter()
            .zip(legs)
            .enumerate()
            .map(move |(at, (part, leg))| Self {
                function,
                term: Term::Group(group),
                name: &part.device,
                leg,
                inputs: Some(&part.inputs),
                qualification: part.inputs.qualification,
                pfd: group.claimed_pfd.filter(|_| at == 0),
                pfh: group.claimed_pfh.filter(|_| at == 0),
                sheet: part.sheet.as_deref(),
                line: part.line,
            })
    }

    fn of_certificate(function: &'a Function, certificate: &'a Certificate) -> Self {
        Self {
            function,
            term: Term::Certificate(certificate),
            name: &certificate.group,
            leg: None,
            inputs: None,
            qualification: certificate.qualification,
            pfd: certificate.pfd,
            pfh: certificate.pfh,
            sheet: certificate.sheet.as_deref(),
            line: certificate.line,
        }
    }

    fn rate(&self, rate: fn(&Inputs) -> Option<Rate>) -> Cell {
        rates(self.inputs.and_then(rate).map(Rate::get).as_slice())
    }

    fn share(&self, share: fn(&Inputs) -> Option<Share>) -> Cell {
        Percent.of(self.inputs.and_then(share).map(Share::get))
    }

    fn time(&self, time: fn(&Inputs) -> Option<Time>) -> Cell {
        Plain.of(self.inputs.and_then(time).map(Time::get))
    }
}

/// Each device's leg. Names that only a flag made legs are given as their numbers.
fn leg_names(group: &Group) -> Vec<Option<String>> {
    let inputs = group.devices.iter().map(|part| &*part.inputs).collect_vec();
    let are_plain = inputs
        .iter()
        .filter_map(|it| it.leg.as_deref())
        .all(names_a_leg);
    match Legs::new(&inputs) {
        Ok(legs) if !are_plain => inputs
            .iter()
            .map(|it| legs.channel_of(it).map(|at| (at + 1).to_string()))
            .collect(),
        _ => inputs.iter().map(|it| it.leg.clone()).collect(),
    }
}

/// A bare rate must be below 1.
fn rates(rates: &[f64]) -> Cell {
    match rates {
        [one] if *one < 1.0 => Scientific.of(*one),
        _ => Cell::text(rates.iter().map(|rate| format!("{rate:e}/h")).join(" ")),
    }
}

fn phases(inputs: &Inputs) -> String {
    inputs
        .phases
        .iter()
        .map(|phase| format!("{}h", phase.hours(inputs.interval.get())))
        .join(" ")
}

fn yes(is_so: bool) -> Cell {
    Cell::answer(is_so.then_some(true))
}

//! Every device as it was read, in a sheet that reads back as the same list.

use itertools::Itertools;
use rust_xlsxwriter::{Worksheet, XlsxError};

use super::Term;
use super::sheet::Style::{Percent, Plain, Scientific};
use super::sheet::{CUT_SHORT, Cell, Column, SheetColumn, table};
use crate::field::{Holds, Input, Value};
use crate::function::{Certificate, Details, Function, Group};
use crate::pfd::{Inputs, Legs, Qualification};
use crate::spelling::names_a_leg;
use crate::units::{Rate, Share};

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
    details: Option<&'a Details>,
    is_first: bool,
}

/// The columns that format 4 had, in their order. Any other setting follows them.
const RELEASED: [Input; 34] = {
    use Input::*;
    [
        Function,
        Target,
        HighDemand,
        Subsystem,
        Leg,
        Device,
        Voting,
        InnerVoting,
        LambdaDu,
        LambdaDd,
        LambdaS,
        Beta,
        BetaD,
        BetaR,
        InnerBeta,
        Mttr,
        Mrt,
        Interval,
        TestDuration,
        Coverage,
        Mission,
        PartialInterval,
        PartialCoverage,
        PartialTogether,
        Staggered,
        FollowUp,
        Phases,
        Pfd,
        Pfh,
        Type,
        Sff,
        Sc,
        TotalPfd,
        TotalPfh,
    ]
};

pub fn sheet(functions: &[Function]) -> Result<Worksheet, XlsxError> {
    let others: [SheetColumn<DeviceRow>; 3] = [
        ("service", |it| Cell::text_if(it.function.service.as_ref())),
        ("# sheet", |it| Cell::text_if(it.sheet)),
        ("# line", |it| Cell::count(Some(it.line))),
    ];
    let of_input =
        |input: Input| Column::new(header(input), move |row: &DeviceRow| row.cell(input));
    let later = Inputs::SETTINGS
        .iter()
        .filter(|input| !RELEASED.contains(input));
    let mut columns = Vec::from(RELEASED.map(of_input));
    columns.extend(others.map(Column::from));
    columns.extend(later.copied().map(of_input));
    let details: [SheetColumn<DeviceRow>; 2] = [
        ("model", |it| Cell::text_if(it.details.map(|it| &it.model))),
        ("source", |it| {
            Cell::text_if(it.details.map(|it| &it.source))
        }),
    ];
    columns.extend(details.map(Column::from));
    let rows = functions.iter().flat_map(rows).collect_vec();
    columns.retain(|column| column.is_filled_by(&rows));
    columns.push(Column::new("warnings".to_owned(), DeviceRow::warnings));
    table("List", columns, &rows)
}

fn header(input: Input) -> String {
    match input.holds() {
        Holds::Rate => format!("{input} (1/h)"),
        Holds::Time => format!("{input} (h)"),
        _ => input.to_string(),
    }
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
    rows.iter_mut().take(1).for_each(|row| row.is_first = true);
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
                details: part.details.as_deref(),
                is_first: false,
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
            details: certificate.details.as_deref(),
            is_first: false,
        }
    }

    /// On a function's first row, its warnings, one to a line.
    fn warnings(&self) -> Cell {
        /// A reader takes no more than 32,767 bytes in a cell.
        const MOST_BYTES: usize = 15_000;
        let all = self
            .function
            .totals
            .warnings
            .iter()
            .filter(|_| self.is_first);
        let mut text =
            prooftab_output::printable(&all.map(|it| it.replace('\n', " ")).join("\n")).to_string();
        if let Some(end) = (MOST_BYTES..text.len()).find(|at| text.is_char_boundary(*at)) {
            text.replace_range(end.., CUT_SHORT);
        }
        Cell::text(text)
    }

    fn cell(&self, input: Input) -> Cell {
        let Self {
            function,
            qualification,
            inputs,
            ..
        } = self;
        let rate = |rate: fn(&Inputs) -> Option<Rate>| {
            rates(inputs.and_then(rate).map(Rate::get).as_slice())
        };
        match input {
            Input::Function => Cell::text(&function.function),
            Input::Target => Cell::text_if(function.assessment.target),
            Input::HighDemand => Cell::answer(function.assessment.high_demand.then_some(true)),
            Input::TotalPfd => Scientific.of(function.claimed_pfd),
            Input::TotalPfh => rates(function.claimed_pfh.as_slice()),
            Input::Subsystem => Cell::text_if(self.term.subsystem()),
            Input::Leg => Cell::text_if(self.leg.as_ref()),
            Input::Device => Cell::text(self.name),
            Input::Voting => Cell::text(self.term.voting()),
            Input::Pfd => Scientific.of(self.pfd),
            Input::Pfh => rates(self.pfh.as_slice()),
            Input::Type => Cell::text_if(qualification.device_type.map(|it| format!("{it:?}"))),
            Input::Sff => Percent.of(qualification.sff.map(Share::get)),
            Input::Sc => Cell::count(qualification.sc.map(|sc| sc.get())),
            Input::LambdaDu => rates(&inputs.iter().flat_map(|it| it.rates()).collect_vec()),
            Input::LambdaDd => rate(|it| it.lambda_dd),
            Input::LambdaS => rate(|it| it.lambda_s),
            Input::Interval => Plain.of(inputs.map(|it| it.interval.get())),
            setting => inputs.map_or(Cell::Blank, |it| of_setting(it, setting)),
        }
    }
}

fn of_setting(inputs: &Inputs, setting: Input) -> Cell {
    match inputs.setting(setting) {
        Some(Value::Time(time)) => Plain.of(time.get()),
        Some(Value::Share(share)) => Percent.of(share.get()),
        Some(Value::Answer(answer)) => Cell::answer(Some(answer)),
        Some(Value::Voting(voting)) => Cell::text(voting),
        Some(Value::OnDetection(response)) => Cell::text(response),
        Some(Value::Phases(_)) => Cell::text(phases(inputs)),
        Some(Value::Text(text)) => Cell::text(text),
        _ => Cell::Blank,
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

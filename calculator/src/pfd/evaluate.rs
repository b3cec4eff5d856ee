//! From the devices of a group to its report.

use std::sync::Arc;

use itertools::Itertools;

use super::average::tables;
use super::figures::{Chances, FailureRates};
use super::warnings::{Warning, caveats};
use super::{Assessment, Figures, Inputs, Limits, PartialTest, Parts, Report, Route, summary};
use crate::Result;
use crate::pfd::average::first_order::Sums;
use crate::pfd::average::integrate::{self, Averages, Models};
use crate::pfd::average::moment::Moment;
use crate::pfd::model::Model;
use crate::pfd::model::design::{Design, Placed};
use crate::pfd::model::hardware::{Hardware, Level, for_trips};
use crate::pfd::warnings::provisos::{self, MostGains, Proviso};

/// Below this a float has lost digits.
const LEAST_PFD: f64 = 1e-300;

/// Evaluates one group.
///
/// # Errors
/// If an input is missing or contradicts another, or the schedule has too many tests.
pub fn evaluate(inputs: &Inputs) -> Result<Report> {
    let mut report = of_devices(vec![inputs.clone().in_hours().into()])?;
    report.warn_of([Proviso::Detection]);
    Ok(report)
}

/// Evaluates channels that hold all of `devices`. To add their PFDs would leave out one
/// channel's valve failing with another's solenoid.
pub fn of_devices(devices: Vec<Arc<Inputs>>) -> Result<Report> {
    let design = Design::new(&devices)?;
    let inputs = if let [only] = &devices[..] {
        only.clone()
    } else {
        summary::of(&devices)?.into()
    };
    let Evaluation {
        mut figures,
        parts,
        route,
        mut most_gains,
    } = Evaluation::of_design(&design, inputs.high_demand)?;
    figures.spurious_trip_rate += safe_trip_rate(&devices)?;
    let partial_test = partial_test(&design, &inputs, figures.pfd_first_order)?;
    most_gains.staggered_partial_tests = most_from_staggering(&design, partial_test, &figures);
    most_gains.drift = provisos::most_from_drift(&design);
    most_gains.pairing = provisos::most_from_pairing(&design);

    let tolerance = devices.iter().map(|device| device.fault_tolerance()).min();
    let limits = Limits::lowest(devices.iter().map(|device| device.limits()));
    let assessment = Assessment::new(&figures, tolerance, inputs.target)?;
    let mut warnings = assessment.shortfalls(&"the group", tolerance, limits);
    warnings.extend(if_better_synchronised(&design, &figures));
    if figures.pfd() < LEAST_PFD && inputs.rates().all(|rate| rate > 0.0) {
        warnings.push(Warning::DigitsLost);
    }
    figures.warn(warnings);
    let of_devices = devices.iter().flat_map(|device| caveats::warnings(device));
    figures.warn(of_devices.map(|warning| warning.to_string()).unique());
    figures
        .assumptions
        .extend(caveats::assumptions(&devices, &design).map(String::from));
    figures.assumptions.shrink_to_fit();
    let mut report = Report {
        pfd: figures.pfd(),
        partial_test,
        figures,
        parts,
        route,
        assessment,
        longest_interval: None,
        longest_interval_capped: false,
        at: Vec::new(),
        pfd_at: Vec::new(),
        version: crate::base::VERSION,
        inputs,
        limits,
        shorter_misses: Box::default(),
        several: if devices.len() > 1 {
            devices.into()
        } else {
            Box::default()
        },
        most_gains,
    };
    report.warn_of(Proviso::OF_SCHEDULES);
    Ok(report)
}

impl Report {
    fn warn_of<const N: usize>(&mut self, provisos: [Proviso; N]) {
        let warning = |proviso: Proviso| {
            proviso.warning([&*self].into_iter(), &self.figures, &self.assessment)
        };
        let warnings = provisos.map(warning);
        self.figures.warn(warnings.into_iter().flatten());
    }
}

/// Partial tests on the same days are still better than none.
fn most_from_staggering(
    design: &Design,
    partial_test: Option<PartialTest>,
    figures: &Figures,
) -> f64 {
    /// With staggered tests, the exponential figure may be this many times first order.
    const ALLOWANCE: f64 = 1.1;
    match partial_test.filter(|_| !figures.high_demand) {
        _ if !provisos::staggers_partial_tests(design) => 0.0,
        _ if provisos::partial_tests_coincide(design) => 0.0,
        Some(test) => ALLOWANCE * test.pfd_without - figures.measure(),
        None => provisos::UNBOUNDED,
    }
}

/// What the model gives for a design, or for a part of one that stands alone.
struct Evaluation {
    figures: Figures,
    parts: Parts,
    route: Route,
    most_gains: MostGains,
}

impl Evaluation {
    fn of_design(design: &Design, high_demand: bool) -> Result<Self> {
        let parts = integrate::of_parts(design)?;
        let of_part = |(devices, (group, averages)): (&Vec<Placed>, &(Model, Averages))| {
            Self::of_part(devices, group, averages, high_demand)
        };
        let all = match design.parts.iter().zip(&parts).map(of_part).exactly_one() {
            Ok(only) => return Ok(only),
            Err(several) => several.collect_vec(),
        };
        let mut parts = Parts::default();
        let mut most_gains = MostGains::default();
        for part in &all {
            parts.add(&part.parts, 1.0);
            most_gains.cut_short += part.most_gains.cut_short;
            most_gains.detection += part.most_gains.detection;
        }
        let route = all.iter().map(|part| part.route).all_equal_value();
        Ok(Self {
            figures: Figures::in_series(all.iter().map(|part| &part.figures)),
            parts,
            route: route.unwrap_or(Route::Integration),
            most_gains,
        })
    }

    fn of_part(devices: &[Placed], group: &Model, averages: &Averages, high_demand: bool) -> Self {
        let integrated = averages.first_order;
        let (parts, route) = match tables::parts(group.voting, devices) {
            Some(parts) => (parts, Route::Tables),
            None => (integrated.parts, Route::Integration),
        };
        let chances = Chances {
            first_order: parts.total(),
            exponential: averages.exponential,
            peak: averages.peak,
        };
        let detected_if = |counts: bool| {
            if counts {
                integrated.detected_rate
            } else {
                0.0
            }
        };
        let rates = FailureRates {
            dangerous: integrated.failure_rate,
            pfh: integrated.pfh,
            spurious: detected_if(group.detection.counts_as_a_trip(high_demand)),
        };
        let figures = Figures::new(chances, rates, high_demand);
        let most_gains = MostGains {
            cut_short: provisos::most_from_short_last_interval(
                group,
                averages.hours,
                figures.measure(),
            ),
            detection: detected_if(high_demand && group.detection.is_assumed_to_trip()),
            ..MostGains::default()
        };
        Self {
            figures,
            parts,
            route,
            most_gains,
        }
    }
}

/// M safe failures trip the group: one while M − 1 channels are in repair, or a common cause.
fn safe_trip_rate(devices: &[Arc<Inputs>]) -> Result<f64> {
    if devices.iter().all(|device| device.lambda_s.is_none()) {
        return Ok(0.0);
    }
    let design = Design::of(for_trips(devices[0].voting), devices, Hardware::safe)?;
    let trips = |group: Model| Sums::default().at(&Moment::new(&group), 0.0).detected_rate;
    Ok(design.models().map(trips).sum())
}

/// Of a design that is one part.
fn first_order(design: &Design) -> Result<f64> {
    let devices = &design.parts[0];
    if let Some(parts) = tables::parts(design.voting, devices) {
        return Ok(parts.total());
    }
    let averages = integrate::averages(&Model::new(design.voting, devices), Models::FirstOrder)?;
    Ok(averages.first_order.parts.total())
}

fn if_better_synchronised(design: &Design, figures: &Figures) -> Option<Warning> {
    let is_staggered = design.devices().any(|placed| placed.phase != 0.0);
    if !is_staggered || !design.is_redundant() || figures.high_demand {
        return None;
    }
    let synchronised = design.synchronised();
    let is_better = |pfd: &f64| pfd * (1.0 + 1e-9) < figures.pfd().min(1.0);
    let mut together = first_order(&synchronised).ok().filter(is_better)?;
    // First order is the larger PFDavg, unless the channels clear a common cause at different times.
    if design.has_diverse_legs() {
        together = integrate::measure(&synchronised, false).ok()?;
    }
    is_better(&together).then_some(Warning::BetterSynchronised(together))
}

/// What the partial test of `inputs` gains for a design that has this `pfd`, if that is one group.
fn partial_test(design: &Design, inputs: &Inputs, pfd: f64) -> Result<Option<PartialTest>> {
    let test = inputs
        .partial_interval
        .zip(inputs.partial_coverage)
        .filter(|_| design.parts.len() == 1);
    let Some((interval, coverage)) = test else {
        return Ok(None);
    };
    let pfd_without = first_order(&design.with(|placed| {
        let device = &mut placed.device;
        device.rates[Level::Proof] += std::mem::take(&mut device.rates[Level::Partial]);
        device.schedule.partial_interval = None;
        device.schedule.partial_together = false;
    }))?;
    let short_formula = pfd_without * (1.0 - coverage.get());
    let test = PartialTest {
        pfd_without,
        gain: 1.0 - pfd / pfd_without,
        simple_gain: coverage.get() * (1.0 - interval.get() / inputs.interval.get()),
        short_formula,
        short_formula_error: short_formula / pfd - 1.0,
    };
    Ok(test.short_formula_error.is_finite().then_some(test))
}

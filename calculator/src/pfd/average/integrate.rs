//! Averages over time, by Gauss-Legendre between tests.

use itertools::Itertools;
use rayon::prelude::*;

use super::exponential::Exponential;
use super::first_order::{FirstOrder, Sums};
use super::moment::Moment;
use super::timeline::{self, Span, Spell};
use crate::Result;
use crate::base::quadrature;
use crate::pfd::model::Model;
use crate::pfd::model::design::{Design, Placed};

/// Spells that one thread takes at once.
const PART: usize = 512;

/// Averages over a span, and the peak.
#[derive(Clone, Copy, Debug, Default)]
pub struct Averages {
    pub first_order: FirstOrder,
    pub exponential: f64,
    /// It leaves out the spells in which a channel is being tested.
    pub peak: f64,
    /// The share of the time in which some channel is being tested.
    pub out_of_service: f64,
    /// The length of the span.
    pub hours: f64,
}

/// How much is worked out.
#[derive(Clone, Copy, PartialEq)]
pub enum Models {
    /// It takes far less work.
    FirstOrder,
    Both,
}

impl Averages {
    /// The larger PFDavg, or the PFH.
    pub fn measure(&self, high_demand: bool) -> f64 {
        if high_demand {
            self.first_order.pfh
        } else {
            self.first_order.parts.total().max(self.exponential)
        }
    }

    fn add(&mut self, other: &Self, weight: f64) {
        self.first_order.add(&other.first_order, weight);
        self.exponential += weight * other.exponential;
        self.out_of_service += weight * other.out_of_service;
        self.peak = self.peak.max(other.peak);
    }
}

/// The larger PFDavg of a `design`, or its PFH.
pub fn measure(design: &Design, high_demand: bool) -> Result<f64> {
    Ok(measure_of_parts(&of_parts(design)?, high_demand))
}

/// The same, from its `parts`.
pub fn measure_of_parts(parts: &[(Model, Averages)], high_demand: bool) -> f64 {
    parts
        .iter()
        .map(|(_, averages)| averages.measure(high_demand))
        .sum()
}

/// The model and the averages of each part of a `design`. Their PFDs add up to the group's.
pub fn of_parts(design: &Design) -> Result<Vec<(Model, Averages)>> {
    let of_model = |group: Model| averages(&group, Models::Both).map(|averages| (group, averages));
    let mut parts: Vec<_> = design.models().map(of_model).try_collect()?;
    count_outages_once(design, &mut parts);
    Ok(parts)
}

/// Each part has counted all the hours of its own tests, but the group is out only once while
/// several are tested. So they share those hours.
pub fn count_outages_once(design: &Design, parts: &mut [(Model, Averages)]) {
    let shares = parts.iter().map(|(_, averages)| averages.out_of_service);
    if shares.clone().filter(|share| *share > 0.0).count() < 2 {
        return;
    }
    let counted: f64 = shares.sum();
    let timed = design.timed_devices();
    let faultless = timed.map(Placed::without_faults).collect_vec();
    // With too many tests to merge, the sum stays, which errs on the safe side.
    let Ok(together) = averages(&Model::new(design.voting, &faultless), Models::FirstOrder) else {
        return;
    };
    let repeated = (1.0 - together.out_of_service / counted).max(0.0);
    for (_, averages) in parts {
        let excess = repeated * averages.out_of_service;
        let testing = &mut averages.first_order.parts.testing;
        *testing = (*testing - excess).max(0.0);
        averages.exponential = (averages.exponential - excess).max(0.0);
    }
}

/// Over the span that has the largest first order. The peak is that of all spans.
pub fn averages(group: &Model, models: Models) -> Result<Averages> {
    let spans = timeline::spans(group);
    timeline::check_size(group, &spans)?;
    let worse = |one: Averages, other: Averages| {
        let is_worse = other.first_order.parts.total() > one.first_order.parts.total();
        Averages {
            peak: one.peak.max(other.peak),
            ..if is_worse { other } else { one }
        }
    };
    Ok(spans
        .into_iter()
        .map(|span| over(span, group, models))
        .reduce(worse)
        .unwrap_or_default())
}

pub fn over(span: Span, group: &Model, models: Models) -> Averages {
    let spells = span.weighted_spells(group);
    // Faults that outlast a cycle only grow, so the peak is in the last whole cycle or after it.
    let peak_after = spells.iter().map(|spell| spell.origin).fold(0.0, f64::max) - 1.5 * span.cycle;
    let of_part = |spells: &[Spell]| {
        let mut integrator = Integrator::new(group, models);
        let mut total = Averages::default();
        for spell in spells {
            total.add(
                &integrator.integrals(spell, spell.origin > peak_after),
                spell.weight / span.length,
            );
        }
        total
    };
    let mut total = Averages {
        hours: span.length,
        ..Averages::default()
    };
    if spells.len() <= PART {
        total.add(&of_part(&spells), 1.0);
    } else {
        // In order, so that the result is the same on any number of threads.
        let parts: Vec<_> = spells.par_chunks(PART).map(of_part).collect();
        parts.iter().for_each(|part| total.add(part, 1.0));
    }
    if group.outages.is_empty() {
        total.exponential = total.exponential.min(total.peak);
    } else if total.peak == 0.0 {
        // Some channel is always being tested.
        total.peak = total.exponential;
    }
    total
}

struct Integrator<'a> {
    moment: Moment<'a>,
    models: Models,
    sums: Sums,
    exponential: Exponential,
    degree: usize,
    /// That of all undetected faults.
    rate: f64,
}

impl<'a> Integrator<'a> {
    fn new(group: &'a Model, models: Models) -> Self {
        Self {
            moment: Moment::new(group),
            models,
            sums: Sums::default(),
            exponential: Exponential::default(),
            degree: group.degree(),
            rate: group.undetected(),
        }
    }

    fn integrals(&mut self, spell: &Spell, may_hold_the_peak: bool) -> Averages {
        self.moment.enter(spell);
        let mut integrals = Averages::default();
        if self.moment.out != 0 {
            integrals.out_of_service = spell.length;
        }
        // First order is a polynomial, which these nodes integrate exactly.
        for (later, weight) in quadrature::nodes(self.degree / 2 + 1, 0.0, spell.length) {
            integrals
                .first_order
                .add(&self.sums.at(&self.moment, later), weight);
        }
        if self.models == Models::Both {
            integrals.exponential = self.exponential(spell.length);
            if may_hold_the_peak && self.moment.out == 0 {
                integrals.peak = self.exponential.at(&self.moment, spell.length);
            }
        }
        integrals
    }

    /// The exponentials need more nodes. They change fastest just after a test, so panels start
    /// short, and grow.
    fn exponential(&mut self, length: f64) -> f64 {
        let nodes = self.degree / 2 + if self.rate * length < 0.02 { 2 } else { 4 };
        let mut from = 0.0;
        let mut total = 0.0;
        while from < length {
            let to = (from + (0.5 / self.rate).max(from / 2.0)).min(length);
            for (later, weight) in quadrature::nodes(nodes, from, to - from) {
                total += weight * self.exponential.at(&self.moment, later);
            }
            from = to;
        }
        total
    }
}

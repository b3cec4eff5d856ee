//! Averages over the mission, by Gauss-Legendre between tests.

use rayon::prelude::*;

use super::group::Group;
use super::instant::{FirstOrder, Instant};
use super::timeline::{self, Spell};
use crate::{Result, quadrature};

/// Spells that one thread takes at once.
const PART: usize = 512;

/// Averages over the mission, and the peak.
#[derive(Clone, Copy, Debug, Default)]
pub struct Averages {
    pub first_order: FirstOrder,
    pub exponential: f64,
    pub peak: f64,
}

impl Averages {
    /// The larger PFDavg, or the PFH.
    pub fn measure(&self, high_demand: bool) -> f64 {
        if high_demand { self.first_order.pfh } else { self.first_order.parts.total().max(self.exponential) }
    }

    fn add(&mut self, other: &Self, weight: f64) {
        self.first_order.add(&other.first_order, weight);
        self.exponential += weight * other.exponential;
        self.peak = self.peak.max(other.peak);
    }
}

pub fn averages(group: &Group) -> Result<Averages> {
    let spells = timeline::mission(group)?;
    // Residual faults only grow, so the peak is in the last whole interval or after it.
    let last = spells.last().map_or(0.0, |spell| spell.origin - 1.5 * group.interval);
    let part = |spells: &[Spell]| {
        let (mut instant, mut total) = (Instant::new(group), Averages::default());
        for spell in spells {
            instant.enter(spell);
            let peak = if spell.origin > last { instant.exponential(spell.length) } else { 0.0 };
            let integrals = Averages {
                first_order: exact(group, spell, &mut instant),
                exponential: exponential(group, spell, &mut instant),
                peak,
            };
            total.add(&integrals, spell.weight / group.mission);
        }
        total
    };
    let mut total = part(&spells[..spells.len().min(PART)]);
    if spells.len() > PART {
        // In order, so that the result is the same on any number of threads.
        spells[PART..]
            .par_chunks(PART)
            .map(part)
            .collect::<Vec<_>>()
            .iter()
            .for_each(|part| total.add(part, 1.0));
    }
    total.exponential = total.exponential.min(total.peak);
    Ok(total)
}

/// The first-order PFDavg alone, which takes far less work.
pub fn first_order(group: &Group) -> Result<f64> {
    let mut instant = Instant::new(group);
    let integral = |spell: &Spell| spell.weight * exact(group, spell, instant.enter(spell)).parts.total();
    Ok(timeline::mission(group)?.iter().map(integral).sum::<f64>() / group.mission)
}

/// First order has degree K, which K/2 + 1 nodes integrate exactly.
fn exact(group: &Group, spell: &Spell, instant: &mut Instant) -> FirstOrder {
    let mut total = FirstOrder::default();
    for (u, weight) in quadrature::nodes(group.voting.faults() / 2 + 1, 0.0, spell.length) {
        total.add(&instant.first_order(u), weight);
    }
    total
}

/// The exponentials need more nodes. They change fastest just after a test, so panels start short, and grow.
fn exponential(group: &Group, spell: &Spell, instant: &mut Instant) -> f64 {
    let rate: f64 = group.splits().map(|rates| rates.undetected()).sum();
    let nodes = group.voting.faults() / 2 + if rate * spell.length < 0.02 { 2 } else { 4 };
    let (mut from, mut total) = (0.0, 0.0);
    while from < spell.length {
        let to = (from + (0.5 / rate).max(from / 2.0)).min(spell.length);
        total += quadrature::nodes(nodes, from, to - from)
            .map(|(u, weight)| weight * instant.exponential(u))
            .sum::<f64>();
        from = to;
    }
    total
}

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
    let last = spells.iter().fold(0.0, |last, spell| spell.origin.max(last)) - 1.5 * group.interval;
    let part = |spells: &[Spell]| {
        let (mut instant, mut total) = (Instant::new(group), Averages::default());
        for spell in spells {
            instant.enter(spell);
            let peak = if spell.origin > last { instant.exponential(spell.length) } else { 0.0 };
            let mut first_order = FirstOrder::default();
            exact_nodes(group, spell)
                .for_each(|(u, weight)| first_order.add(&instant.first_order(u), weight));
            let integrals =
                Averages { first_order, exponential: exponential(group, spell, &mut instant), peak };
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
    let (mut instant, mut total) = (Instant::new(group), 0.0);
    for spell in timeline::mission(group)? {
        instant.enter(&spell);
        total += spell.weight
            * exact_nodes(group, &spell).map(|(u, weight)| weight * instant.parts(u).total()).sum::<f64>();
    }
    Ok(total / group.mission)
}

/// First order has degree K, which K/2 + 1 nodes integrate exactly.
fn exact_nodes(group: &Group, spell: &Spell) -> impl Iterator<Item = (f64, f64)> {
    quadrature::nodes(group.voting.faults() / 2 + 1, 0.0, spell.length)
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

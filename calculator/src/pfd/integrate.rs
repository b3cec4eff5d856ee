//! Averages over the mission, by Gauss-Legendre between tests.

use std::iter::successors;

use itertools::Itertools;
use rayon::prelude::*;

use super::group::Group;
use super::instant::{FirstOrder, Instant};
use super::timeline::{self, Spell};
use crate::{Result, quadrature};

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
    let integrals: Vec<_> = spells.par_iter().with_min_len(256).map(|spell| integral(group, spell)).collect();
    // In order, so that the result is the same on any number of threads.
    let mut total = Averages::default();
    spells
        .iter()
        .zip(&integrals)
        .for_each(|(spell, integral)| total.add(integral, spell.weight / group.mission));
    total.exponential = total.exponential.min(total.peak);
    Ok(total)
}

/// The first-order PFDavg alone, which takes far less work.
pub fn first_order(group: &Group) -> Result<f64> {
    let integral = |spell: &Spell| {
        let mut instant = Instant::new(group, spell);
        let nodes = quadrature::nodes(group.voting.faults() / 2 + 1, 0.0, spell.length);
        spell.weight * nodes.map(|(u, weight)| weight * instant.first_order(u).parts.total()).sum::<f64>()
    };
    Ok(timeline::mission(group)?.iter().map(integral).sum::<f64>() / group.mission)
}

fn integral(group: &Group, spell: &Spell) -> Averages {
    let rate: f64 = group.splits().map(|rates| rates.undetected()).sum();
    // First order has degree K, which K/2 + 1 nodes integrate exactly. The others are for the
    // exponentials, which change fastest just after a test: panels start short, and grow.
    let nodes = group.voting.faults() / 2 + if rate * spell.length < 0.02 { 2 } else { 4 };
    let next =
        |&from: &f64| (from < spell.length).then(|| (from + (0.5 / rate).max(from / 2.0)).min(spell.length));
    let mut instant = Instant::new(group, spell);
    let mut total = Averages { peak: instant.exponential(spell.length), ..Averages::default() };
    for (from, to) in successors(Some(0.0), next).tuple_windows() {
        for (u, weight) in quadrature::nodes(nodes, from, to - from) {
            let (first_order, exponential) = (instant.first_order(u), instant.exponential(u));
            total.add(&Averages { first_order, exponential, peak: 0.0 }, weight);
        }
    }
    total
}

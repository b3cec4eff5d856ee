//! Averages over the mission, by Gauss-Legendre between tests.

use std::iter::successors;

use itertools::Itertools;
use rayon::prelude::*;

use super::Parts;
use super::group::Group;
use super::instant::Instant;
use super::timeline::{self, Spell};
use crate::{Result, quadrature};

/// Averages over the mission, and the peak.
#[derive(Clone, Copy, Debug, Default)]
pub struct Averages {
    pub parts: Parts,
    pub failure_rate: f64,
    pub exponential: f64,
    pub peak: f64,
}

impl Averages {
    fn add(&mut self, other: &Self, weight: f64) {
        self.parts.add(&other.parts, weight);
        self.failure_rate += weight * other.failure_rate;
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

fn integral(group: &Group, spell: &Spell) -> Averages {
    let rate: f64 = group.splits().map(|rates| rates.partial + rates.proof + rates.residual).sum();
    // First order has degree K, which K/2 + 1 nodes integrate exactly. The others are for the
    // exponentials, which change fastest just after a test: panels start short, and grow.
    let nodes = group.voting.faults() / 2 + if rate * spell.length < 0.02 { 2 } else { 4 };
    let next =
        |&from: &f64| (from < spell.length).then(|| (from + (0.5 / rate).max(from / 2.0)).min(spell.length));
    let mut instant = Instant::new(group, spell);
    let mut total = Averages { peak: instant.exponential(spell.length), ..Averages::default() };
    for (from, to) in successors(Some(0.0), next).tuple_windows() {
        for (u, weight) in quadrature::nodes(nodes, from, to - from) {
            let (parts, failure_rate) = instant.first_order(u);
            total.add(
                &Averages { parts, failure_rate, exponential: instant.exponential(u), peak: 0.0 },
                weight,
            );
        }
    }
    total
}

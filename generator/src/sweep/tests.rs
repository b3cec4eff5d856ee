//! The real table's extremes are the corridor's edges, so it hardly tests the pruning. These tests
//! give each slot a random weight, and compare with brute force.

use std::collections::HashMap;

use proptest::prelude::RngExt;
use proptest::test_runner::{RngAlgorithm, TestRng};

use super::bound::Slack;
use super::number::{Natural, Number};
use super::pass::Dropped;
use super::recurrence::Cycle;
use super::rivals::Rivals;
use super::subset::Subset;
use super::*;
use crate::exact::numbers::lcm_to;

const GOALS: [Goal; 2] = [Goal::Least, Goal::Greatest];

/// One set of weights and one size, with the integral of every subset in the corridor.
struct Case {
    cycle: ExactCycle,
    corridor: Corridor,
    integrals: HashMap<Subset, u128>,
    /// In order.
    subsets: Vec<Subset>,
}

impl Case {
    fn search(&self) -> Search<'_> {
        Search::new(&self.cycle, self.corridor)
    }

    fn any_subset(&self, random: &mut TestRng) -> Subset {
        self.subsets[random.random_range(0..self.subsets.len())]
    }

    fn extreme(&self, goal: Goal) -> u128 {
        let integrals = self.integrals.values().copied();
        integrals.reduce(|a, b| goal.better_of(a, b)).unwrap()
    }
}

fn seeded() -> TestRng {
    TestRng::from_seed(RngAlgorithm::ChaCha, &[25; 32])
}

/// Weights of four kinds: a few, close together, far apart, and 0 or 1, which makes ties.
fn weights(channels: usize, kind: usize, random: &mut TestRng) -> Vec<u32> {
    let mut weight = || match kind % 4 {
        0 => random.random_range(1..4),
        1 => random.random_range(100..160),
        2 => 1 << random.random_range(0..12),
        _ => random.random_range(0..2),
    };
    let mut weights = Vec::from_iter((0..channels).map(|_| weight()));
    weights[0] = weights[0].max(1);
    weights
}

/// The definition, slot by slot, times `scale`.
fn plain_integral(weights: &[u32], slots: &[usize], scale: u128) -> u128 {
    let channels = weights.len();
    let areas = Vec::from_iter((1..=slots.len() as u128 + 1).map(|power| scale / power));
    let of_slot = |now: usize| -> u128 {
        let mut product = vec![0; slots.len() + 1];
        product[0] = 1;
        for (degree, slot) in slots.iter().enumerate() {
            let age = ((now + channels - slot) % channels) as u128;
            for power in (1..=degree + 1).rev() {
                product[power] = product[power] * age + product[power - 1];
            }
            product[0] *= age;
        }
        product.iter().zip(&areas).map(|(c, area)| c * area).sum()
    };
    let weighted = |now: usize| of_slot(now) * u128::from(weights[now]);
    (0..channels).map(weighted).sum()
}

/// Every size of each number of channels to `most`, for so many `rounds` of weights.
fn cases(most: usize, rounds: usize, mut test: impl FnMut(&Case, &mut TestRng)) {
    use itertools::Itertools;
    let mut random = seeded();
    for (round, channels) in itertools::iproduct!(0..rounds, 2..=most) {
        let weights = weights(channels, round, &mut random);
        let scale = u128::try_from(lcm_to(channels + 1)).unwrap();
        for faults in 1..=channels {
            // Channel i must come by the slot iL/K.
            let is_in_corridor = |slots: &Vec<usize>| {
                let mut slots = slots.iter().enumerate();
                slots.all(|(index, slot)| slot * faults <= index * channels)
            };
            let integrals: HashMap<Subset, u128> = (0..channels)
                .combinations(faults)
                .filter(is_in_corridor)
                .map(|slots| {
                    let integral = plain_integral(&weights, &slots, scale);
                    (slots.into_iter().collect(), integral)
                })
                .collect();
            let case = Case {
                cycle: ExactCycle::new(&weights, channels),
                corridor: Corridor { channels, faults },
                subsets: integrals.keys().copied().sorted().collect(),
                integrals,
            };
            test(&case, &mut random);
        }
    }
}

#[test]
fn other_objectives_have_the_extremes_that_brute_force_finds() {
    let mut searches = 0;
    let mut inside = 0;
    let mut tied = 0;
    let mut room = Room::default();
    cases(18, 8, |case, random| {
        let search = case.search();
        for goal in GOALS {
            let extreme = case.extreme(goal);
            let mut subsets = case.subsets.clone();
            subsets.retain(|subset| case.integrals[subset] == extreme);
            searches += 1;
            inside += usize::from(!case.corridor.edges().contains(&subsets[0]));
            tied += usize::from(subsets.len() > 1);
            let first_record = search.integrate(case.any_subset(random));
            let mut found = search.run_from(goal, first_record, &mut room);
            found.subsets.sort();
            let integral = extreme.into();
            let weights = &case.cycle.weights;
            assert_eq!(found, Found { integral, subsets }, "{goal:?}, {weights:?}");
        }
    });
    assert!(
        inside > searches / 8,
        "only {inside} of {searches} are no edge"
    );
    assert!(tied > 0, "none has a tie");
}

#[test]
fn a_rival_beats_the_record_wherever_the_dropped_prefix_would_reach_it() {
    let mut completions = 0;
    cases(15, 4, |case, random| {
        let search = case.search();
        for goal in GOALS {
            let record = case.integrals[&case.any_subset(random)];
            let audit = |Dropped {
                             slots,
                             prefix,
                             rival,
                         }| {
                for &subset in &case.subsets {
                    let is_completion = subset.with_prefix(prefix, slots) == subset;
                    if is_completion && !goal.beats(&record, &case.integrals[&subset]) {
                        let rivals_integral = case.integrals[&subset.with_prefix(rival, slots)];
                        assert!(
                            goal.beats(&rivals_integral, &record),
                            "{subset:?}, {rival:?}"
                        );
                        completions += 1;
                    }
                }
            };
            search.pass(
                &search.bounds(goal),
                &record.into(),
                &mut Room::default(),
                audit,
            );
        }
    });
    assert!(completions > 10_000, "too few were audited: {completions}");
}

#[test]
fn the_transposed_steps_agree_with_the_recurrence() {
    let corridor = Corridor {
        channels: 30,
        faults: 19,
    };
    let mut random = seeded();
    let weights = weights(corridor.channels, 1, &mut random);
    let area = |weight, power| f64::from(weight) / (power + 1) as f64;
    let cycle = Cycle::new(&weights, corridor.roots(), area);
    let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
    let is_close = |a: f64, b: f64| (a - b).abs() <= 1e-13 * b;
    let mut any = || Vec::from_iter((0..corridor.width()).map(|_| random.random_range(0.0..1.0)));
    for slot in 0..corridor.channels {
        for held in corridor.held(slot).filter(|held| *held < corridor.faults) {
            let (before, dual) = (any(), any());
            let mut plain = before.clone();
            cycle.take(&mut plain, slot, held + 1);
            cycle.advance(&mut plain, slot, held + 1);
            let mut back = dual.clone();
            cycle.advance_back(&mut back, slot, held + 1);
            cycle.take_back(&mut back, slot, held + 1);
            assert!(is_close(dot(&before, &back), dot(&plain, &dual)));
        }
    }
}

/// Searches hardly ever come this close to the rule's edges.
#[test]
fn a_rival_must_be_surely_better_in_every_entry() {
    let slack = |at_least, at_most| Slack { at_least, at_most };
    let is_dropped = |rivals_slack: Slack, state: [f64; 9]| {
        let mut rivals = Rivals::default();
        rivals.reset(4);
        rivals.add(Subset::default(), &[1.0; 9], rivals_slack);
        rivals.that_beats(&state, slack(0.999, 1.001)).is_some()
    };
    assert!(is_dropped(slack(0.999, 1.001), [1.01; 9]));
    assert!(!is_dropped(slack(0.999, 1.001), [1.001; 9]));
    assert!(!is_dropped(slack(-0.001, 0.001), [1e6; 9]));
    for entry in 0..9 {
        let mut state = [1.01; 9];
        state[entry] = 1.0;
        assert!(!is_dropped(slack(0.999, 1.001), state), "{entry}");
    }
}

#[test]
fn a_natural_adds_and_multiplies_as_num_bigint_does() {
    let mut random = seeded();
    // Words of all ones make the longest carries.
    let mut any = |words: usize| {
        let word = |_| [u64::MAX, 0, random.random()][random.random_range(0..3)];
        let words = Vec::from_iter((0..words).map(word));
        words
            .iter()
            .fold(BigUint::ZERO, |sum, word| (sum << 64) + word)
    };
    for (sum_words, term_words, _) in itertools::iproduct!(0..=8, 0..=8, 0..50) {
        let (sum, term, factor) = (any(sum_words), any(term_words), any(8 - term_words));
        let mut natural = Natural::from(sum.clone());
        natural.add_product(&term.clone().into(), &factor.clone().into());
        natural.add_multiple(&term.clone().into(), 63);
        assert_eq!(BigUint::from(natural), sum + &term * factor + term * 63u8);
    }
}

//! The routes against each other.

use itertools::Itertools;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::instant::Instant;
use super::*;
use crate::units::{Rates, Share};

prop_compose! {
    fn inputs(most: usize)(
        channels in 1..=most, pick: prop::sample::Index, rate in -7.0..-4f64, beta in 0.0..0.3, mttr in 0.0..100.0,
        share in 0.1..1.0, ratio in 1.0..12f64, [staggered, follow_up, whole, repairs]: [bool; 4], kind in 0..4,
    ) -> Inputs {
        let voting = prooftab_coefficients::Voting::new(1 + pick.index(channels), channels).unwrap();
        let time = |hours| Time::new(hours).ok();
        let ratio = if whole { ratio.floor() } else { ratio };
        let mut inputs = Inputs::new(voting, Rates(vec![Rate::new(10f64.powf(rate)).unwrap()]), time(8760.0).unwrap());
        (inputs.beta, inputs.lambda_dd, inputs.mttr) = (Share::new(beta).ok(), Rate::new(1e-5).ok(), time(if repairs { mttr } else { 0.0 }));
        (inputs.staggered, inputs.follow_up) = (staggered, follow_up);
        if kind == 0 {
            (inputs.partial_interval, inputs.partial_coverage) = (time(8760.0 / ratio), Share::new(share).ok());
        } else {
            (inputs.mission, inputs.coverage) = (time(8760.0 * ratio), Share::new(share).ok().filter(|_| kind > 1));
        }
        inputs
    }
}

/// The exponential model from its definition: every pair of sets that the last strikes of the two
/// kinds can leave failed, and every set of channels that are down by their own faults.
fn by_every_case(group: &Group, ages: &[timeline::Ages], time: f64) -> f64 {
    let (channels, common) = (ages.len(), group.common);
    let left_failed = |rate: f64, age: fn(&timeline::Ages) -> f64, set: usize| {
        let of = |wanted| {
            ages.iter().enumerate().filter(move |(i, _)| set >> i & 1 == wanted).map(|(_, a)| age(a))
        };
        ((-rate * of(0).fold(0.0, f64::max)).exp() - (-rate * of(1).fold(1e300, f64::min)).exp()).max(0.0)
    };
    let chance = |rate, age, set| if rate == 0.0 { f64::from(set == 0) } else { left_failed(rate, age, set) };
    let down = |hazard: f64, rates: &group::Split| 1.0 - (-hazard).exp() / (1.0 + rates.repair());
    let sets = || 0..1usize << channels;
    let mut pfd = 0.0;
    for (a, b, own) in itertools::iproduct!(sets(), sets(), sets()) {
        let each = group.own.iter().zip(ages).enumerate().map(|(i, (rates, ages))| {
            let down =
                down(rates.partial * ages.partial + rates.proof * ages.proof + rates.residual * time, rates);
            if own >> i & 1 == 1 { down } else { 1.0 - down }
        });
        if (a | b | own).count_ones() as usize >= group.voting.faults() {
            pfd += chance(common.partial, |a| a.partial, a)
                * chance(common.proof, |a| a.proof, b)
                * each.product::<f64>();
        }
    }
    1.0 - (1.0 - pfd) * (1.0 - down(common.residual * time, &common))
}

prop_compose! {
    /// Unlike channels, at small λT.
    fn unlike()(mut inputs in inputs(6), powers: [prop::sample::Index; 6], ties: bool) -> Inputs {
        let rate = |power: &prop::sample::Index| Rate::new(1e-9 * 1e3f64.powf(power.index(if ties { 3 } else { 999 }) as f64 / if ties { 2.0 } else { 999.0 }));
        inputs.lambda_du = vec![Rates(powers[..inputs.voting.channels()].iter().flat_map(rate).collect())];
        inputs
    }
}

fn first_order(group: &Group) -> f64 {
    integrate::first_order(group).unwrap()
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(61508), failure_persistence: None, ..Default::default() })]

    #[test]
    fn the_tables_and_integration_agree(inputs in inputs(16)) {
        let group = Group::new(&inputs).unwrap();
        let tables = tables::parts(std::slice::from_ref(&inputs), &group);
        prop_assert_eq!(tables.is_none(), group.is_staggered() && inputs.partial_interval.is_some());
        let (Some(a), b) = (tables, integrate::averages(&group).unwrap().first_order.parts) else { return Ok(()) };
        for (a, b) in [(a.independent, b.independent), (a.residual, b.residual), (a.repair, b.repair), (a.common_cause, b.common_cause)] {
            prop_assert!((a - b).abs() <= 1e-11 * b, "{a} from the tables, {b} by integration");
        }
    }

    #[test]
    fn with_synchronised_tests_first_order_is_the_larger(mut inputs in inputs(6)) {
        inputs.staggered = false;
        let group = Group::new(&inputs).unwrap();
        prop_assert!(integrate::averages(&group).unwrap().exponential <= first_order(&group));
    }

    #[test]
    fn a_channel_cut_into_devices_is_the_same_channel(whole in inputs(5), share in 0.1..0.9) {
        let part = |share: f64| {
            let lambda_du = vec![Rates(vec![Rate::new(share * whole.rates()[0]).unwrap()])];
            Inputs { lambda_du, lambda_dd: Rate::new(share * 1e-5).ok(), ..whole.clone() }
        };
        let [a, b] = [evaluate(&whole), devices::evaluate(&[part(share), part(1.0 - share)])].map(|it| it.unwrap().figures);
        for (a, b) in [(a.pfd_first_order, b.pfd_first_order), (a.failure_rate, b.failure_rate), (a.pfh, b.pfh)] {
            prop_assert!((a - b).abs() <= 1e-11 * b, "{a} whole, {b} in parts");
        }
    }

    #[test]
    fn the_longest_interval_meets_the_target_and_the_next_does_not(mut inputs in inputs(4), power in -5.0..-1f64) {
        inputs.target = 10f64.powf(power).to_string().parse().ok();
        inputs.mission = inputs.mission.and_then(|mission| Time::new(mission.get() / 20.0).ok());
        let report = longest_interval(&inputs).unwrap();
        prop_assert_eq!(report.assessment.meets_target, Some(report.longest_interval.is_some()));
        if let Some(hours) = report.longest_interval.filter(|_| !report.longest_interval_capped) {
            inputs.interval = Time::new(hours as f64 + 1.0).unwrap();
            prop_assert_eq!(evaluate(&inputs).unwrap().assessment.meets_target, Some(false));
        }
    }

    #[test]
    fn raising_a_rate_never_lowers_the_pfd(mut inputs in unlike(), pick: prop::sample::Index, factor in 1.0..5f64) {
        inputs.staggered = false;
        let before = first_order(&Group::new(&inputs).unwrap());
        let rate = pick.get_mut(&mut inputs.lambda_du[0].0);
        *rate = Rate::new(factor * rate.get()).unwrap();
        prop_assert!(first_order(&Group::new(&inputs).unwrap()) >= before * (1.0 - 1e-12));
    }

    #[test]
    fn a_group_is_never_better_than_its_worst_channels(mut inputs in unlike()) {
        let (rates, faults) = (inputs.rates(), inputs.voting.faults());
        inputs.follow_up &= rates.iter().map(|rate| rate.to_bits()).all_unique();
        let whole = Group::new(&inputs).unwrap();
        let worst = (0..rates.len()).sorted_by(|&a, &b| rates[b].total_cmp(&rates[a])).take(faults).collect_vec();
        inputs.voting = prooftab_coefficients::Voting::new(1, faults).unwrap();
        inputs.lambda_du = vec![Rates(worst.iter().flat_map(|&i| Rate::new(rates[i])).collect())];
        let part = Group { phases: worst.iter().map(|&i| whole.phases[i]).collect(), ..Group::new(&inputs).unwrap() };
        prop_assert!(first_order(&whole) >= first_order(&part) * (1.0 - 1e-12));
    }

    #[test]
    fn the_exponential_model_equals_its_definition(mut inputs in inputs(4), pick: prop::sample::Index) {
        let rates = (1..=inputs.voting.channels()).map(|i| Rate::new(i as f64 * 2e-5).unwrap());
        (inputs.lambda_du, inputs.follow_up) = (vec![Rates(rates.collect())], false);
        (inputs.partial_interval, inputs.partial_coverage) = (Time::new(2000.0).ok(), Share::new(0.1).ok());
        let group = Group::new(&inputs).unwrap();
        let spell = *pick.get(&timeline::mission(&group).unwrap());
        let u = spell.length / 3.0;
        let later = |a: timeline::Ages| timeline::Ages { partial: a.partial + u, proof: a.proof + u };
        let ages: Vec<_> = spell.ages(&group).map(later).collect();
        let wanted = by_every_case(&group, &ages, spell.origin + spell.offset + u);
        prop_assert!((Instant::new(&group).enter(&spell).exponential(u) - wanted).abs() < 1e-13);
    }
}

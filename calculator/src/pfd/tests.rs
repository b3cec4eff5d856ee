//! The routes against each other.

use itertools::Itertools;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::average::{tables, timeline};
use super::*;
use crate::pfd::average::exponential::Exponential;
use crate::pfd::average::integrate::Models;
use crate::pfd::average::moment::Moment;
use crate::units::{Phases, Rate, Rates, Share};

prop_compose! {
    fn inputs(most: usize)(
        channels in 1..=most, pick: prop::sample::Index, rate in -7.0..-4f64, beta in 0.0..0.3, mttr in 0.0..100.0,
        share in 0.1..1.0, ratio in 1.0..12f64, [staggered, follow_up, whole, repairs]: [bool; 4], kind in 0..4,
    ) -> Inputs {
        let voting = prooftab_coefficients::Voting::new(1 + pick.index(channels), channels).unwrap();
        let time = |hours| Time::new(hours).ok();
        let ratio = if whole { ratio.floor() } else { ratio };
        let mut inputs = Inputs::new(voting, Rates(vec![Rate::new(10f64.powf(rate)).unwrap()]), time(8760.0).unwrap());
        inputs.beta = Share::new(beta).ok();
        inputs.lambda_dd = Rate::new(1e-5).ok();
        inputs.mttr = time(if repairs { mttr } else { 0.0 });
        inputs.staggered = staggered;
        inputs.follow_up = follow_up;
        if kind == 0 {
            inputs.partial_interval = time(8760.0 / ratio);
            inputs.partial_coverage = Share::new(share).ok();
        } else {
            inputs.mission = time(8760.0 * ratio);
            inputs.coverage = Share::new(share).ok().filter(|_| kind > 1);
        }
        inputs
    }
}

/// The exponential model from its definition: every set that the last strike of each kind can
/// leave failed, and every set of channels that are down by their own faults.
fn by_every_case(moment: &Moment, later: f64) -> f64 {
    let group = moment.group;
    let sets = 0..1usize << group.voting.channels();
    let down = |unit: usize| {
        let hazard = moment.hazard(unit, later);
        1.0 - (-hazard.tested - hazard.residual).exp() / (1.0 + group.units[unit].repair())
    };
    let by_own_faults = |set: usize| {
        let each = |channel| {
            if set >> channel & 1 == 1 {
                down(channel)
            } else {
                1.0 - down(channel)
            }
        };
        (0..group.voting.channels()).map(each).product::<f64>()
    };
    let mut chances = sets.clone().map(by_own_faults).collect_vec();
    for (rate, exposures) in moment.strikes() {
        let left_failed = |set: usize| {
            let ages = |bit| {
                exposures
                    .iter()
                    .filter(move |it| set >> it.channel & 1 == bit)
                    .map(|it| it.age(later))
            };
            ((-rate * ages(0).fold(0.0, f64::max)).exp()
                - (-rate * ages(1).fold(1e300, f64::min)).exp())
            .max(0.0)
        };
        let mut after = vec![0.0; chances.len()];
        for (before, struck) in sets.clone().cartesian_product(sets.clone()) {
            after[before | struck] += chances[before] * left_failed(struck);
        }
        chances = after;
    }
    let failing = sets.filter(|set| set.count_ones() as usize >= group.voting.faults());
    1.0 - (1.0 - failing.map(|set| chances[set]).sum::<f64>()) * (1.0 - down(group.common()))
}

prop_compose! {
    /// Diverse channels, at small λT.
    fn unlike()(mut inputs in inputs(6), powers: [prop::sample::Index; 6], ties: bool) -> Inputs {
        let rate = |power: &prop::sample::Index| Rate::new(1e-9 * 1e3f64.powf(power.index(if ties { 3 } else { 999 }) as f64 / if ties { 2.0 } else { 999.0 }));
        inputs.lambda_du = vec![Rates(powers[..inputs.voting.channels()].iter().flat_map(rate).collect())];
        inputs
    }
}

prop_compose! {
    /// The devices of one group: some in every channel, and one in each leg.
    fn devices()(first in inputs(3), others in prop::collection::vec((inputs(1), 1..4u8, any::<bool>()), 5)) -> Vec<Inputs> {
        let voting = first.voting;
        let device = |(at, (inputs, years, is_voted)): (usize, (Inputs, u8, bool))| Inputs {
            voting,
            leg: (at < voting.channels()).then(|| at.to_string()),
            interval: Time::new(f64::from(years) * 8760.0).unwrap(),
            mission: Time::new(87600.0).ok(),
            partial_interval: inputs.partial_interval.and(Time::new(4380.0).ok()),
            inner_voting: "1oo2".parse().ok().filter(|_| is_voted),
            inner_beta: inputs.beta,
            lambda_s: inputs.lambda_dd,
            test_duration: inputs.mttr,
            ..inputs
        };
        others.into_iter().enumerate().map(device).collect()
    }
}

fn group(devices: &[&Inputs]) -> Model {
    let design = Design::new(devices).unwrap();
    Model::new(design.voting, &design.parts.concat())
}

fn averages(inputs: &Inputs) -> integrate::Averages {
    integrate::averages(&group(&[inputs]), Models::Both).unwrap()
}

fn first_order(inputs: &Inputs) -> f64 {
    averages(inputs).first_order.parts.total()
}

/// Every figure of the group that `devices` make.
fn figures(devices: impl IntoIterator<Item = Inputs>) -> [f64; 6] {
    let it = of_devices(devices.into_iter().map(Arc::new).collect())
        .unwrap()
        .figures;
    [
        it.pfd_first_order,
        it.pfd_exponential,
        it.pfd_peak,
        it.failure_rate,
        it.pfh,
        it.spurious_trip_rate,
    ]
}

fn are_near(one: &[f64], other: &[f64]) -> bool {
    one.iter()
        .zip(other)
        .all(|(a, b)| (a - b).abs() <= 1e-11 * b)
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(61508), failure_persistence: None, ..Default::default() })]

    #[test]
    fn the_tables_and_integration_agree(inputs in inputs(16)) {
        let tables = tables::parts(inputs.voting, &Design::new(&[&inputs]).unwrap().parts[0]);
        let is_staggered = inputs.staggered && inputs.voting.channels() > 1;
        prop_assert_eq!(tables.is_none(), is_staggered && inputs.partial_interval.is_some());
        let Some(a) = tables else { return Ok(()) };
        let b = averages(&inputs).first_order.parts;
        for (a, b) in [(a.independent, b.independent), (a.residual, b.residual), (a.repair, b.repair), (a.common_cause, b.common_cause)] {
            prop_assert!((a - b).abs() <= 1e-11 * b, "{a} from the tables, {b} by integration");
        }
    }

    #[test]
    fn with_synchronised_tests_first_order_is_the_larger(mut inputs in inputs(6)) {
        inputs.staggered = false;
        prop_assert!(averages(&inputs).exponential <= first_order(&inputs));
    }

    #[test]
    fn a_channel_cut_into_devices_is_the_same_channel(whole in inputs(5), share in 0.1..0.9) {
        let part = |share: f64| {
            let lambda_du = vec![Rates(vec![Rate::new(share * whole.rate(0)).unwrap()])];
            Inputs { lambda_du, lambda_dd: Rate::new(share * 1e-5).ok(), ..whole.clone() }
        };
        let [a, .., a_rate, a_pfh, _] = figures([whole.clone()]);
        let [b, .., b_rate, b_pfh, _] = figures([part(share), part(1.0 - share)]);
        prop_assert!(are_near(&[a, a_rate, a_pfh], &[b, b_rate, b_pfh]));
    }

    #[test]
    fn with_synchronised_tests_the_order_of_rows_and_legs_changes_nothing(mut devices in devices()) {
        devices.iter_mut().for_each(|device| device.staggered = false);
        let renamed = |device: Inputs| Inputs { leg: device.leg.as_ref().map(|leg| leg.replace('0', "9")), ..device };
        prop_assert!(are_near(&figures(devices.clone()), &figures(devices.into_iter().rev().map(renamed))));
    }

    #[test]
    fn a_row_written_once_is_the_row_written_for_each_leg(devices in devices()) {
        let written_out = |device: Inputs| match device.leg {
            Some(_) => vec![device],
            None => (0..device.voting.channels()).map(|leg| Inputs { leg: Some(leg.to_string()), ..device.clone() }).collect(),
        };
        prop_assert!(are_near(&figures(devices.clone()), &figures(devices.into_iter().flat_map(written_out))));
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
        let before = first_order(&inputs);
        let rate = pick.get_mut(&mut inputs.lambda_du[0].0);
        *rate = Rate::new(factor * rate.get()).unwrap();
        prop_assert!(first_order(&inputs) >= before * (1.0 - 1e-12));
    }

    #[test]
    fn a_group_is_never_better_than_its_worst_channels(mut inputs in unlike()) {
        let rates = inputs.rates().collect_vec();
        let faults = inputs.voting.faults();
        inputs.follow_up &= rates.iter().map(|rate| rate.to_bits()).all_unique();
        let whole = inputs.clone();
        let worst = (0..rates.len()).sorted_by(|&a, &b| rates[b].total_cmp(&rates[a])).take(faults).collect_vec();
        inputs.voting = prooftab_coefficients::Voting::new(1, faults).unwrap();
        inputs.lambda_du = vec![Rates(worst.iter().flat_map(|&i| Rate::new(rates[i])).collect())];
        let Phases(phases) = worst.iter().map(|&i| format!("{}h", whole.phase(i))).join(" ").parse().unwrap();
        let part = Inputs { phases, staggered: false, ..inputs };
        prop_assert!(first_order(&whole) >= first_order(&part) * (1.0 - 1e-12));
    }

    #[test]
    fn the_exponential_model_equals_its_definition(mut devices in devices(), pick: prop::sample::Index) {
        for device in &mut devices {
            device.inner_voting = None;
            device.test_duration = None;
        }
        let group = group(&devices.iter().collect_vec());
        let spell = *pick.get(&timeline::spans(&group)[0].spells(&group));
        let mut moment = Moment::new(&group);
        moment.enter(&spell);
        let later = spell.length / 3.0;
        prop_assert!((Exponential::default().at(&moment, later) - by_every_case(&moment, later)).abs() < 1e-13);
    }
}

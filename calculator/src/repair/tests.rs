//! The routes against each other, in units of the repair time.

use std::collections::VecDeque;

use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};

use super::approximate::{MEASURED_LOAD, MEASURED_STEEPNESS};
use super::chain::exact;
use super::*;
use crate::units::Rate;

fn time(value: f64) -> Time {
    Time::new(value).unwrap()
}

fn system(channels: usize, points: &[(f64, f64)]) -> System {
    let points: Vec<_> = points
        .iter()
        .map(|&(at, rate)| (time(at), Rate::new(rate).unwrap()))
        .collect();
    System::new(channels, Curve::new(&points).unwrap(), time(1.0)).unwrap()
}

fn simulated(system: &System, runs: usize, at: &[Time]) -> Simulation {
    simulate::simulate(
        system,
        Trial {
            seed: 1,
            runs: Some(runs),
        },
        at,
        &|_, _| (),
    )
    .unwrap()
}

#[track_caller]
fn assert_near(found: f64, wanted: f64, tolerance: f64) {
    assert!(
        (found - wanted).abs() <= tolerance * wanted.abs(),
        "{found:e} for {wanted:e}"
    );
}

/// Twice the 95% interval, which chance passes once in 10,000 times.
#[track_caller]
fn assert_covers(Interval { mean, low, high }: Interval, wanted: f64) {
    assert!(
        (wanted - mean).abs() < high - low,
        "{wanted} against {low} to {high}"
    );
}

#[test]
#[ignore = "takes some seconds"]
fn the_solver_gives_eqs_22_and_24() {
    for rate in [
        1e-12,
        1e-6,
        1e-3,
        7.0 / 416.0,
        0.1,
        0.5,
        1.0,
        4.0,
        30.0,
        1000.0,
    ] {
        let (life, _) = delay::solve(&system(3, &[(0.0, rate)]).curve, 1.0);
        let mttff = triplex::mttff(rate, 1.0);
        assert_near(life.mean(), mttff, 1e-8);
        for at in [
            1e-3,
            0.5,
            1.0,
            1.001,
            1.5,
            2.0,
            3.7,
            10.0,
            mttff,
            5.0 * mttff,
        ] {
            if let Some(density) =
                triplex::density(rate, 1.0, at).filter(|_| life.cumulative(at) < 90.0)
            {
                assert_near(life.density(at), density, 1e-6);
            }
        }
    }
}

#[test]
fn the_peak_hazard_includes_the_overshoot_of_a_new_system() {
    for rate in [1e-4, 0.02, 0.5] {
        assert_near(
            approximate::peak_hazard(3, rate, 1.0),
            system(3, &[(0.0, rate)]).life().unwrap().1,
            1e-8,
        );
    }
    // Of 4 channels, each down with the odds r, 2 are down with the weight 6r² among 1 + 4r + 6r².
    let rate = 0.075;
    let r = 0.075f64.exp_m1();
    let wanted = 2.0 * rate * 6.0 * r * r / (1.0 + 4.0 * r + 6.0 * r * r);
    assert_near(
        system(4, &[(0.0, rate)]).evaluate(&[]).unwrap().peak_hazard,
        wanted,
        1e-14,
    );
}

/// Eqs. 5 and 9 for the state probabilities, by Heun's rule on a fine grid.
fn unreliability_on_a_grid(curve: &Curve, end: usize) -> f64 {
    const STEPS: usize = 4000;
    let mut whole = vec![1.0];
    let mut failed = 0.0;
    let step = 1.0 / STEPS as f64;
    for i in 0..end * STEPS {
        let slopes = |j: usize, now: f64, failed: f64| {
            let time = j as f64 * step;
            let rate = curve.rate(j as f64 * step);
            let survival = || (2.0 * (curve.exposure(time - 1.0) - curve.exposure(time))).exp();
            let back = if i < STEPS {
                0.0
            } else {
                3.0 * curve.rate(time - 1.0) * whole[j - STEPS] * survival()
            };
            (back - 3.0 * rate * now, 2.0 * rate * (1.0 - now - failed))
        };
        let first = slopes(i, whole[i], failed);
        let second = slopes(i + 1, whole[i] + step * first.0, failed + step * first.1);
        whole.push(whole[i] + step * (first.0 + second.0) / 2.0);
        failed += step * (first.1 + second.1) / 2.0;
    }
    failed
}

const JAGGED: [(f64, f64); 7] = [
    (0.5, 0.3),
    (0.75, 0.0),
    (3.0, 0.0),
    (3.25, 0.8),
    (3.5, 0.05),
    (9.0, 0.2),
    (30.0, 0.1),
];

#[test]
fn the_solver_follows_a_jagged_curve() {
    let system = system(3, &JAGGED);
    let outcome = system.evaluate(&[1.0, 4.0, 12.0, 40.0].map(time)).unwrap();
    for (at, found) in outcome.at.iter().zip(&outcome.unreliability) {
        assert_near(
            *found,
            unreliability_on_a_grid(&system.curve, at.get() as usize),
            1e-6,
        );
    }
    let simulation = simulated(&system, 100_000, &outcome.at);
    assert_covers(simulation.mttff, outcome.mttff);
    simulation
        .unreliability
        .iter()
        .zip(outcome.unreliability)
        .for_each(|(share, solved)| assert_covers(*share, solved));
}

#[test]
fn the_solver_and_the_approximation_agree_over_ages_of_fast_repair() {
    let system = system(3, &[(0.0, 3e-6), (1e9, 1e-6), (1e11, 1e-6), (1e12, 9e-6)]);
    let (solved, _) = system.life().unwrap();
    let rough = approximate::life(&system);
    assert_near(solved.mean(), rough.mean(), 1e-8);
    for at in [1e8, 1e9 + 0.5, 2e11, 1e15] {
        assert_near(solved.unreliability(at), rough.unreliability(at), 1e-7);
    }
    assert_near(
        Paper::new(&self::system(3, &[(0.0, 1e-4)]), &[]).mttff,
        triplex::mttff(1e-4, 1.0),
        1e-8,
    );
}

#[test]
fn the_simulation_gives_the_known_values() {
    for (channels, rate, wanted) in [
        (3, 0.02, triplex::mttff(0.02, 1.0)),
        (4, 0.1, 129.9),
        (5, 0.1, 846.0),
    ] {
        assert_covers(
            simulated(&system(channels, &[(0.0, rate)]), 20_000, &[]).mttff,
            wanted,
        );
    }
}

/// The hazard of a system whose failures are too rare to wait for.
///
/// Independent channels reach a state with one left at a known frequency. Only the first such
/// visit of a cluster is a first failure. Time can be reversed, so that is the share of visits
/// that no other soon follows, and this is simulated.
fn rare_hazard(channels: usize, rate: f64) -> f64 {
    let mut random = ChaCha8Rng::seed_from_u64(1);
    let mut uniform = || (random.next_u64() as f64 + 0.5) / 2f64.powi(64);
    let recovers = |_: &i32| {
        let mut returns: VecDeque<f64> = (2..channels).map(|_| uniform()).collect();
        returns.make_contiguous().sort_by(f64::total_cmp);
        let mut now = 0.0;
        while (1..channels - 1).contains(&returns.len()) && now < 2.0 {
            now -= uniform().ln() / (rate * (channels - returns.len()) as f64);
            if now < returns[0] {
                returns.push_back(now + 1.0)
            } else {
                now = returns.pop_front().unwrap()
            }
        }
        returns.len() < channels - 1
    };
    let n = channels as f64;
    let frequency = n * (n - 1.0) * rate * rate.powf(n - 2.0) / (1.0 + rate).powf(n);
    frequency * (0..20_000).filter(recovers).count() as f64 / 20_000.0
}

const SLOTS: [usize; 6] = [4, 5, 6, 7, 8, 9];

#[test]
fn the_chain_gives_eq_24_and_the_known_values() {
    assert_near(
        exact(3, &SLOTS, |chain| chain.mttff(0.1)),
        triplex::mttff(0.1, 1.0),
        1e-7,
    );
    for (channels, rate, wanted) in [
        (4, 7.0 / 416.0, 18910.021),
        (5, 0.1, 847.72708),
        (6, 0.3, 74.94061),
    ] {
        assert_near(
            exact(channels, &SLOTS, |chain| chain.mttff(rate)),
            wanted,
            1e-5,
        );
    }
}

/// Holds the approximation's hazard, over the true one, to its stated bound. `--nocapture` prints
/// it.
#[track_caller]
fn assert_within_its_range(system: &System, what: String, share: f64) {
    let bound = approximate::error(system).unwrap();
    let error = share.max(1.0 / share) - 1.0;
    println!(
        "N = {}, {what}: off by {:.2}%, bound {:.2}%",
        system.channels,
        100.0 * error,
        100.0 * bound
    );
    assert!(error <= bound, "N = {}, {what}: {share}", system.channels);
}

#[test]
#[ignore = "takes some seconds"]
fn within_its_range_the_approximation_holds_at_constant_rates() {
    for (channels, rate) in itertools::iproduct!(
        (4..=12).chain([13, 16, 24, 32, 48, 64]),
        [0.01, 0.05, 0.1, 0.2, MEASURED_LOAD]
    ) {
        let truth = match channels {
            ..=8 => exact(channels, &SLOTS, |chain| chain.mttff(rate)),
            _ => 1.0 / rare_hazard(channels, rate),
        };
        let system = system(channels, &[(0.0, rate)]);
        assert_within_its_range(
            &system,
            format!("level at {rate}"),
            truth / system.evaluate(&[]).unwrap().mttff,
        );
    }
}

#[test]
fn within_its_range_the_approximation_holds_at_varying_rates() {
    for (channels, peak, slope) in itertools::iproduct!(
        [4, 5, 6, 8],
        [0.01, 0.05, 0.1, 0.3],
        [MEASURED_STEEPNESS, 0.0625]
    ) {
        // From the peak down by 3/4 of it, and up again.
        let ramp = (0.75 / slope) as usize;
        let corners = [
            (3, 1.0),
            (3 + ramp, 0.25),
            (5 + ramp, 0.25),
            (5 + 2 * ramp, 1.0),
        ];
        let system = system(
            channels,
            &corners.map(|(at, share)| (at as f64, share * peak)),
        );
        if approximate::error(&system).is_err() {
            continue;
        }
        for at in [4, 3 + ramp, 4 + ramp, 6 + ramp, 5 + 2 * ramp, 6 + 2 * ramp] {
            let truth = exact(channels, &SLOTS[..5], |chain| {
                chain.hazard(|time| system.curve.exposure(time), at)
            });
            let outcome = system.evaluate(&[time(at as f64)]).unwrap();
            assert_within_its_range(
                &system,
                format!("peak {peak}, slope {slope}, at {at}"),
                outcome.hazard[0] / truth,
            );
            assert!(truth <= outcome.peak_hazard);
        }
    }
}

#[test]
fn a_new_system_is_exact_until_its_first_repairs_end() {
    let system = system(5, &[(0.0, 0.1), (2.0, 0.05)]);
    let outcome = system.evaluate(&[1.0, 2.0].map(time)).unwrap();
    let truth = |at| {
        exact(5, &SLOTS, |chain| {
            chain.hazard(|time| system.curve.exposure(time), at)
        })
    };
    assert_near(outcome.hazard[0], truth(1), 1e-4);
    assert!(outcome.hazard[1] >= truth(2));
}

#[test]
fn a_common_cause_agrees_with_the_simulation() {
    for (channels, points) in [
        (3, &JAGGED[..]),
        (3, &[(0.0, 0.02)]),
        (4, &[(0.0, 0.08), (50.0, 0.02)]),
    ] {
        let system = system(channels, points).with_beta(Share::new(0.1).ok());
        let outcome = system.evaluate(&[0.9, 30.0].map(time)).unwrap();
        let simulation = simulated(&system, 20_000, &outcome.at);
        assert_covers(simulation.mttff, outcome.mttff);
        simulation
            .unreliability
            .iter()
            .zip(outcome.unreliability)
            .for_each(|(share, it)| assert_covers(*share, it));
    }
}

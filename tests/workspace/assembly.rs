//! The crate's integration against worked values, the reference table and the calculator.

use prooftab_calc::batch::Plan;
use prooftab_calc::pfd::Inputs;
use prooftab_calc::units::{Rate, Share, Time};
use prooftab_coefficients::*;
use proptest::prelude::RngExt;
use proptest::test_runner::{RngAlgorithm, TestRng};

use crate::group::{assert_near, figures, group, reference, reported_figures};

const ONE_OF_TWO: Voting = Voting::new(1, 2).unwrap();
const PLAIN: Group = Group::new(ONE_OF_TWO, 1e-6, YEAR).beta(0.05);

const fn part(fit: f64, stroke: f64, proof: f64) -> Group {
    let group = PLAIN.lambda_du(fit * FIT).interval(2.0 * YEAR);
    group
        .coverage(proof)
        .mission(20.0 * YEAR)
        .partial_test(3.0 * MONTH, stroke)
}

const VALVES: [Group; 3] = [
    part(600.0, 0.9, 0.99),
    part(500.0, 0.7, 0.95),
    part(1200.0, 0.5, 0.8),
];

fn pair(voting: &str, tests: Tests) -> [Group; 2] {
    let first = Group::new(voting.parse().unwrap(), 200.0 * FIT, YEAR).tests(tests);
    let second = first.lambda_du(900.0 * FIT).interval(3.0 * YEAR);
    let first = first
        .coverage(0.9)
        .mission(10.0 * YEAR)
        .beta(0.02)
        .mttr(8.0);
    let second = second
        .coverage(0.7)
        .mission(15.0 * YEAR)
        .beta(0.1)
        .mttr(72.0);
    [
        first.lambda_dd(1500.0 * FIT).lambda_s(400.0 * FIT),
        second.partial_test(4.0 * MONTH, 0.4).lambda_s(300.0 * FIT),
    ]
}

fn evaluate(devices: &[Group]) -> Result<Pfd, GroupError> {
    Assembly::new(devices).evaluate()
}

fn seeded() -> TestRng {
    TestRng::from_seed(RngAlgorithm::ChaCha, &[34; 32])
}

fn pick<T: Copy>(random: &mut TestRng, choices: &[T]) -> T {
    choices[random.random_range(0..choices.len())]
}

#[test]
fn it_meets_the_worked_values() {
    let staggered = VALVES.map(|it| it.tests(Tests::Staggered));
    let cases: [(&[Group], [f64; 3], Option<f64>); 4] = [
        (&VALVES, [2.506584e-3, 2.399302e-7, 2.399302e-7], None),
        (&staggered, [2.373425e-3, 2.399302e-7, 2.399302e-7], None),
        (
            &pair("2oo3", Tests::Staggered),
            [3.826041e-3, 4.388111e-7, 4.087074e-7],
            Some(3.808967e-8),
        ),
        (
            &pair("2oo2", Tests::Synchronised),
            [4.711040e-2, 5.2e-6, 2.2e-6],
            Some(3.802989e-8),
        ),
    ];
    for (devices, wanted, trips) in cases {
        let pfd = evaluate(devices).unwrap();
        let found = [pfd.total(), pfd.failure_rate(), pfd.pfh()];
        for (found, wanted) in found.into_iter().zip(wanted) {
            assert_near(found, wanted, 3e-7, "a figure");
        }
        assert_eq!(pfd.spurious_trip_rate().is_some(), trips.is_some());
        assert_near(
            pfd.spurious_trip_rate().unwrap_or(0.0),
            trips.unwrap_or(0.0),
            3e-7,
            "trips",
        );
    }
    for (devices, wanted) in [
        (VALVES, [5.866867e-4, 6.278408e-3]),
        (staggered, [3.082151e-4, 5.785859e-3]),
    ] {
        for (hours, wanted) in [10_000.0, 20.0 * YEAR].into_iter().zip(wanted) {
            assert_near(
                Assembly::new(&devices).at(hours).unwrap(),
                wanted,
                3e-7,
                "at",
            );
        }
    }
}

#[test]
fn one_device_meets_every_reference_row() {
    for (key, wanted) in reference() {
        let integrated = evaluate(&[group(&key)]).unwrap();
        assert_near(integrated.total(), wanted, 1e-13, &key);
        let looked_up = group(&key).evaluate().unwrap();
        for (found, wanted) in figures(integrated).into_iter().zip(figures(looked_up)) {
            assert_near(found, wanted, 1e-12, &key);
        }
    }
}

/// Any voting and kind of test, with missions and partial tests that need not divide anything.
fn any_devices(random: &mut TestRng) -> Vec<Group> {
    let channels = pick(random, &[1, 2, 2, 3, 3, 4, 5, 7]);
    let voting = Voting::new(random.random_range(1..=channels), channels).unwrap();
    let tests = pick(random, &Tests::ALL);
    let has_missions = random.random_bool(0.75);
    let count = random.random_range(1..=3);
    let device = |_| {
        let months: &[f64] = if has_missions {
            &[6.0, 12.0, 13.0, 17.3, 36.0]
        } else {
            &[6.0, 12.0, 36.0]
        };
        let interval = pick(random, months) * MONTH;
        let mut device = Group::new(voting, random.random_range(1e-8..2e-6), interval).tests(tests);
        device = device
            .beta(pick(random, &[0.0, 0.02, 0.1]))
            .beta_d(0.01)
            .beta_r(pick(random, &[0.0, 0.15]));
        device = device
            .lambda_dd(pick(random, &[0.0, 3e-6]))
            .lambda_s(pick(random, &[0.0, 4e-7]));
        device = device.mttr(pick(random, &[0.0, 8.0, 72.0]));
        if has_missions {
            let mission = pick(
                random,
                &[interval, 2.5 * interval, 10.0 * YEAR, 12.34 * YEAR],
            );
            device = device
                .mission(mission)
                .coverage(pick(random, &[0.7, 0.99, 0.9999, 1.0]));
        }
        match pick(random, &[0.0, 1.0, 3.0, 4.7, 6.0]) {
            0.0 => device,
            months => device.partial_test(months * MONTH, pick(random, &[0.0, 0.4, 0.7])),
        }
    };
    (0..count).map(device).collect()
}

fn for_the_calculator(device: &Group) -> Inputs {
    let given = device.inputs();
    let share = |share: Option<f64>| share.map(|it| Share::new(it).unwrap());
    let time = |hours: Option<f64>| hours.map(|it| Time::new(it).unwrap());
    let rate = |rate: Option<f64>| rate.map(|it| Rate::new(it).unwrap());
    let lambda_du = format!("{:e}", given.lambda_du).parse().unwrap();
    let mut inputs = Inputs::new(given.voting, lambda_du, Time::new(given.interval).unwrap());
    [inputs.beta, inputs.beta_d, inputs.beta_r] =
        [given.beta, given.beta_d, given.beta_r].map(share);
    [inputs.coverage, inputs.partial_coverage] =
        [Some(given.coverage), given.partial_coverage].map(share);
    [inputs.mission, inputs.mttr, inputs.partial_interval] =
        [given.mission, given.mttr, given.partial_interval].map(time);
    [inputs.lambda_dd, inputs.lambda_s] = [Some(given.lambda_dd), given.lambda_s].map(rate);
    inputs.staggered = given.tests != Tests::Synchronised;
    inputs.follow_up = given.tests == Tests::StaggeredWithFollowUp;
    inputs
}

#[test]
fn seeded_assemblies_equal_the_calculators_integral() {
    let mut random = seeded();
    for _ in 0..600 {
        let devices = any_devices(&mut random);
        let mut plan = Plan::new("F");
        for (index, device) in devices.iter().enumerate() {
            plan = plan.device("S", format!("D{index}"), for_the_calculator(device));
        }
        let function = plan.evaluate().unwrap();
        let reports = function.groups.iter().map(|group| &group.report);
        let mut wanted = [0.0; 8];
        for report in reports {
            let mut terms = reported_figures(report).to_vec();
            terms.push(report.figures.spurious_trip_rate);
            wanted = std::array::from_fn(|index| wanted[index] + terms[index]);
        }
        let pfd = match &devices[..] {
            [only] => only.evaluate().unwrap(),
            _ => evaluate(&devices).unwrap(),
        };
        let found = figures(pfd).into_iter().chain(pfd.spurious_trip_rate());
        for (index, (found, wanted)) in itertools::zip_eq(found, wanted).enumerate() {
            assert_near(
                found,
                wanted,
                1e-9,
                &format!("figure {index} of {devices:#?}"),
            );
        }
    }
}

/// The definition at a time that is no test: every set of K channels, and each common cause.
fn plain_at(devices: &[Group], time: f64) -> f64 {
    use itertools::Itertools;
    let voting = devices[0].inputs().voting;
    let mut terms = vec![0.0; voting.channels()];
    let mut common = 0.0;
    for it in devices.iter().map(Group::inputs) {
        let step = if it.tests == Tests::Synchronised {
            0.0
        } else {
            it.interval / terms.len() as f64
        };
        let proof = |channel: usize| (time - step * channel as f64).rem_euclid(it.interval);
        let partial = |channel| proof(channel) % it.partial_interval.unwrap_or(it.interval);
        let found_early = it.partial_coverage.unwrap_or(0.0);
        type Age<'a> = &'a dyn Fn(usize) -> f64;
        let levels: [(f64, Option<f64>, Age); 4] = [
            (it.lambda_du * found_early, it.beta, &partial),
            (it.lambda_du * (it.coverage - found_early), it.beta, &proof),
            (it.lambda_du * (1.0 - it.coverage), it.beta_r, &|_| {
                time % it.mission.unwrap_or(1.0)
            }),
            (it.lambda_dd, it.beta_d, &|_| 0.0),
        ];
        for (rate, beta, age) in levels {
            let beta = if voting.faults() > 1 {
                beta.unwrap()
            } else {
                0.0
            };
            let hidden = (0..terms.len())
                .map(|channel| age(channel) + it.mttr.unwrap())
                .collect_vec();
            terms
                .iter_mut()
                .zip(&hidden)
                .for_each(|(term, hours)| *term += (1.0 - beta) * rate * hours);
            let needed = if it.tests == Tests::StaggeredWithFollowUp {
                1
            } else {
                voting.required()
            };
            common += beta
                * rate
                * hidden
                    .into_iter()
                    .sorted_by(f64::total_cmp)
                    .nth(needed - 1)
                    .unwrap();
        }
    }
    let sets = terms.into_iter().combinations(voting.faults());
    common
        + sets
            .map(|set| set.into_iter().product::<f64>())
            .sum::<f64>()
}

#[test]
fn at_a_test_it_gives_the_value_just_before_and_at_zero_the_value_just_after() {
    let mut random = seeded();
    for _ in 0..600 {
        let devices = any_devices(&mut random);
        let first = devices[0].inputs();
        let slot = first.interval / first.voting.channels() as f64;
        let end = first.mission.unwrap_or(1000.0 * first.interval);
        let a_test = slot * (random.random_range(slot..=end) / slot).floor().max(1.0);
        let between = random.random_range(0.0..end);
        for (hours, beside) in [
            (0.0, 1e-5),
            (a_test, a_test - 1e-5),
            (end, end - 1e-5),
            (between, between),
        ] {
            let found = Assembly::new(&devices).at(hours).unwrap();
            let wanted = plain_at(&devices, beside);
            assert!(
                (found - wanted).abs() <= 1e-5 * wanted + 1e-9,
                "{found} for {wanted} at {hours} in {devices:#?}"
            );
        }
        assert_near(
            Assembly::new(&devices).at(between).unwrap(),
            plain_at(&devices, between),
            1e-7,
            "between tests",
        );
    }
}

#[test]
fn at_takes_any_time_within_the_missions() {
    let single = Group::new(Voting::new(1, 1).unwrap(), 1e-6, 1000.0);
    // 2^70 is 424 more than a multiple of 1000.
    assert_near(
        single.at(2f64.powi(70)).unwrap(),
        424e-6,
        1e-12,
        "far ahead",
    );
    assert!(single.at(f64::MAX).unwrap() <= 1e-3);
    for hours in [-1.0, f64::NAN, f64::INFINITY, 20.001 * YEAR] {
        assert_eq!(VALVES[0].at(hours).unwrap_err().input(), Some("hours"));
    }
}

#[test]
fn an_error_names_its_input_and_its_device() {
    let bare = Group::new(Voting::new(2, 2).unwrap(), 1e-6, YEAR);
    let long = PLAIN.mission(30.0 * YEAR);
    let cases: [(&[Group], &str, usize); 16] = [
        (&[PLAIN, PLAIN.lambda_du(f64::NAN)], "lambda_du", 1),
        (
            &[PLAIN, PLAIN.voting(Voting::new(1, 3).unwrap())],
            "voting",
            1,
        ),
        (&[PLAIN, PLAIN, PLAIN.tests(Tests::Staggered)], "tests", 2),
        (&[PLAIN, long], "mission", 0),
        (&[bare.mission(YEAR), bare], "mission", 1),
        (&[PLAIN.interval(1.5 * YEAR), PLAIN], "mission", 1),
        (&[PLAIN.voting(Voting::new(1, 17).unwrap())], "voting", 0),
        (&[PLAIN.partial_test(0.0, 0.5)], "partial_interval", 0),
        (
            &[PLAIN.partial_test(2.0 * YEAR, 0.5)],
            "partial_interval",
            0,
        ),
        (
            &[long.coverage(0.5).partial_test(MONTH, 0.6)],
            "partial_coverage",
            0,
        ),
        (&[PLAIN.lambda_s(-1.0)], "lambda_s", 0),
        (&[PLAIN.lambda_s(1e-6)], "mttr", 0),
        (&[bare.lambda_s(1e-6).mttr(8.0)], "beta", 0),
        (&[long, long.partial_test(1.0, 0.5)], "partial_interval", 1),
        (&[long.interval(1e-300), long], "interval", 0),
        // Each is within the limit on tests, but not both together.
        (
            &[long.partial_test(4.1, 0.5), long.partial_test(3.7, 0.5)],
            "partial_interval",
            1,
        ),
    ];
    for (devices, input, device) in cases {
        let error = evaluate(devices).unwrap_err();
        assert_eq!(
            (error.input(), error.device()),
            (Some(input), Some(device)),
            "{error}"
        );
        assert!(error.message().starts_with(input));
    }
    assert!(evaluate(&[]).unwrap_err().message().contains("no device"));
    assert_eq!(
        PLAIN
            .partial_test(0.0, 0.5)
            .evaluate()
            .unwrap_err()
            .device(),
        None
    );
    assert!(evaluate(&[bare.interval(1.5 * YEAR), bare]).is_ok());
    assert!(evaluate(&[PLAIN.interval(0.1), PLAIN.interval(0.1 + 0.2)]).is_ok());
    assert!(evaluate(&[PLAIN.interval(0.1).mission(10_000.0)]).is_ok());
    assert!(evaluate(&[PLAIN.interval(0.1).mission(10_000.1)]).is_err());
}

#[test]
#[ignore = "takes some seconds"]
fn no_extreme_input_panics_or_hangs_or_gives_a_result_that_is_no_number() {
    let extremes = [
        0.0,
        -0.0,
        5e-324,
        f64::MIN_POSITIVE,
        1e-300,
        1e-9,
        0.5,
        1.0,
        3.0,
        YEAR,
        1e300,
        f64::MAX,
        f64::INFINITY,
        f64::NAN,
    ];
    let setters = [
        Group::lambda_du,
        Group::interval,
        Group::mission,
        Group::mttr,
        Group::lambda_dd,
        Group::lambda_s,
        |group: Group, hours| group.partial_test(hours, 0.3),
    ];
    let mut random = seeded();
    let mut results = 0;
    for _ in 0..5000 {
        let mut devices = any_devices(&mut random);
        for _ in 0..3 {
            devices[0] = pick(&mut random, &setters)(devices[0], pick(&mut random, &extremes));
        }
        let at = Assembly::new(&devices).at(pick(&mut random, &extremes));
        let all = evaluate(&devices).into_iter().flat_map(figures).chain(at);
        for figure in all {
            assert!(
                figure.is_finite() && figure >= 0.0,
                "{figure} for {devices:#?}"
            );
            results += 1;
        }
    }
    assert!(results > 1000, "only {results} had a result");
}

#[test]
fn each_doubt_applies_until_every_device_accepts_it() {
    use Doubt::*;
    let lasting = PLAIN.mission(20.0 * YEAR).coverage(0.6);
    let cases = [
        ([PLAIN.lambda_du(6e-6); 2], LongInterval),
        ([lasting; 2], LongMission),
        ([PLAIN, PLAIN.interval(YEAR / 24.0)], ShortInterval),
        ([PLAIN, PLAIN.partial_test(71.0, 0.5)], ShortInterval),
        ([PLAIN, PLAIN.lambda_du(1000.0 * FIT * FIT)], LowRate),
        ([PLAIN, PLAIN.lambda_dd(500.0).mttr(8.0)], NotAProbability),
    ];
    for ([first, second], doubt) in cases {
        assert_eq!(first.evaluate().unwrap().doubt(), None);
        assert_eq!(
            evaluate(&[first, second.accept(doubt)]).unwrap().doubt(),
            Some(doubt.message())
        );
        let accepted = Assembly::new(&[first.accept(doubt), second.accept(doubt)]).require();
        for other in [
            LongInterval,
            LongMission,
            ShortInterval,
            LowRate,
            NotAProbability,
        ] {
            assert_eq!(
                accepted.has(other),
                other == doubt,
                "{other:?} beside {doubt:?}"
            );
        }
    }
    let forgotten = PLAIN.lambda_du(1000.0).accept(LongInterval);
    assert_eq!(
        forgotten.evaluate().unwrap().doubt(),
        Some(NotAProbability.message())
    );
    assert_eq!(
        PLAIN
            .lambda_du(0.0)
            .partial_test(72.0, 0.5)
            .require()
            .total(),
        0.0
    );
}

/// Few of its 3,300 tests fall together. It would not compile if it met the compiler's lint.
#[test]
fn thirty_years_of_monthly_strokes_are_a_const() {
    const fn device(months: f64) -> Group {
        let group = part(500.0, 0.5, 0.9).voting(Voting::new(2, 3).unwrap());
        let group = group.tests(Tests::Staggered).mission(30.0 * YEAR);
        group.interval(months * MONTH).partial_test(MONTH, 0.5)
    }
    const DEVICES: [Group; 3] = [device(12.1), device(17.3), device(25.7)];
    const PFD: Pfd = Assembly::new(&DEVICES).require();
    assert_eq!(PFD, evaluate(std::hint::black_box(&DEVICES)).unwrap());
}

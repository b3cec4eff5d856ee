//! The crate's `cut_set` against worked values, and the generator's exact table `schedule`.

use itertools::Itertools;
use num_rational::BigRational;
use prooftab::exact::fraction::nearest;
use prooftab::exact::schedule::Schedule;
use prooftab_coefficients::cut_set;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::group::assert_near;

#[test]
fn it_meets_the_worked_values() {
    let cases: [(&[(u32, u32)], f64); 9] = [
        (&[], 1.0),
        (&[(12, 0), (18, 0)], 19.0 / 18.0),
        (&[(12, 0), (12, 0), (18, 0)], 13.0 / 9.0),
        (&[(12, 0), (12, 1)], 85.0 / 72.0),
        (&[(7, 0), (7, 1), (7, 3)], 302.0 / 343.0),
        (&[(7, 0), (7, 2), (7, 3)], 286.0 / 343.0),
        (&[(4, 0), (6, 3), (12, 3)], 41.0 / 36.0),
        (&[(u32::MAX, u32::MAX); 16], 65536.0 / 17.0),
        // Two channels that are tested together at 0 have 1 + gcd² / (3 · T1 · T2).
        (&[(1, 0), (100_000, 0)], 1.0 + 1.0 / 300_000.0),
    ];
    for (channels, wanted) in cases {
        assert_near(
            cut_set(channels).unwrap(),
            wanted,
            1e-11,
            &format!("{channels:?}"),
        );
    }
}

#[test]
fn past_its_limits_it_gives_none() {
    let coprime = [0, 1, 2, 4].map(|less| (u32::MAX - less, less));
    let cases: [&[(u32, u32)]; 5] = [
        &[(0, 0)],
        &[(12, 0), (0, 0)],
        &[(1, 0); 17],
        &[(1, 0), (100_001, 0)],
        &coprime,
    ];
    for channels in cases {
        assert_eq!(cut_set(channels), None, "{channels:?}");
    }
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 100, rng_seed: RngSeed::Fixed(61508), failure_persistence: None, ..Default::default() })]

    #[test]
    fn it_equals_the_exact_coefficient(channels in prop::collection::vec((prop::sample::select(&[1u32, 4, 6, 9, 12, 18, 30]), 0..100u32), 1..=7)) {
        let phases = channels.iter().map(|&(interval, test)| BigRational::new((test % interval).into(), interval.into())).collect_vec();
        let intervals = channels.iter().map(|&(interval, _)| BigRational::from_integer(interval.into())).collect_vec();
        let exact = Schedule::with_intervals(&phases, &intervals).unwrap().coefficients();
        assert_near(cut_set(&channels).unwrap(), nearest(&exact[channels.len()]), 1e-13, "cut_set");
    }
}

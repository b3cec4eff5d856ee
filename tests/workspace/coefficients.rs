//! The committed crate against the committed fractions and the exact formulas.

use crate::common::{RATIOS, ROOT, assert_close};
use num_rational::BigRational;
use num_traits::Signed;
use prooftab::exact::replacement::Replacement;
use prooftab_coefficients::*;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

/// Compares each row of a table with `look_up`, by the definition of correct rounding.
fn check_table(
    name: &str,
    rows: usize,
    look_up: impl Fn(&[usize], &csv::StringRecord) -> Option<f64>,
) {
    let table = csv::Reader::from_path(format!("{ROOT}/data/{name}.csv")).unwrap();
    let records: Vec<_> = table.into_records().map(Result::unwrap).collect();
    assert_eq!(records.len(), rows);
    for record in records {
        let fields: Vec<&str> = record.iter().collect();
        let [keys @ .., numerator, denominator, printed] = &fields[..] else {
            panic!("{record:?}")
        };
        let keys: Vec<usize> = keys.iter().map_while(|key| key.parse().ok()).collect();
        let value = look_up(&keys, &record).unwrap();
        assert_eq!(
            value.to_bits(),
            printed.parse::<f64>().unwrap().to_bits(),
            "{record:?}"
        );
        let exact = BigRational::new(numerator.parse().unwrap(), denominator.parse().unwrap());
        assert_eq!(
            [exact.numer().to_string(), exact.denom().to_string()],
            [*numerator, *denominator]
        );
        let distance = |float: f64| (BigRational::from_float(float).unwrap() - &exact).abs();
        assert!(
            distance(value) <= distance(value.next_up()).min(distance(value.next_down())),
            "{record:?}"
        );
    }
}

#[test]
fn every_lookup_is_its_fraction_correctly_rounded() {
    let text = |above: &str, below: &str| {
        if below == "1" {
            above.to_owned()
        } else {
            format!("{above}/{below}")
        }
    };
    check_table("synchronised", 64, |key, row| {
        assert_eq!(exact::synchronised(key[0]).unwrap(), text(&row[1], &row[2]));
        synchronised(key[0])
    });
    check_table("staggered", 64 * 65 / 2, |key, row| {
        assert_eq!(
            exact::staggered(key[0], key[1]).unwrap(),
            text(&row[2], &row[3])
        );
        staggered(key[0], key[1])
    });
    check_table("staggered-extremes", 64 * 65, |key, row| match &row[2] {
        "best" => staggered_best(key[0], key[1]),
        _ => staggered_worst(key[0], key[1]),
    });
    check_table("replacement-series", 5952, |key, _| {
        Some(replacement_series(key[0], key[1])?[key[2]])
    });
}

#[test]
fn values_are_constants() {
    const VALUES: [f64; 3] = [
        staggered(3, 2).unwrap(),
        replacement(2, 30, 1.0).unwrap(),
        Voting::new(2, 4).unwrap().combinations(),
    ];
    assert_eq!(VALUES[0], 8.0 / 9.0);
    assert!((VALUES[1] / (31.0 / 11.0) - 1.0).abs() < 1e-15);
    assert_eq!(VALUES[2], 4.0);
}

#[test]
fn zero_faults_need_no_special_case() {
    assert_eq!(
        [
            synchronised(0),
            staggered(5, 0),
            staggered_best(5, 0),
            staggered_worst(5, 0)
        ],
        [Some(1.0); 4]
    );
    assert_eq!(
        [
            replacement(0, 0, 2.5),
            replacement(0, 7, 2.5),
            replacement(3, 0, 4.0)
        ],
        [Some(1.0); 3]
    );
    assert_eq!(replacement(1, 0, 2.5), Some(0.9));
    assert_eq!(replacement_series(0, 2), Some(&[1.0, 0.0, 0.0][..]));
}

#[test]
fn outside_the_tables_is_none() {
    for huge in [65, usize::MAX / 2 + 1, usize::MAX] {
        assert_eq!(
            [
                synchronised(huge),
                staggered(huge, 1),
                staggered(3, huge),
                staggered(huge, huge)
            ],
            [None; 4]
        );
        assert_eq!(
            [
                replacement(huge, 1, 2.0),
                replacement(1, huge, 2.0),
                replacement(huge, huge, 2.0)
            ],
            [None; 3]
        );
        assert_eq!(
            [exact::synchronised(huge), exact::staggered(huge, 1)],
            [None; 2]
        );
        assert_eq!(
            (replacement_series(huge, huge), Voting::new(1, huge)),
            (None, None)
        );
    }
    assert_eq!(
        [
            staggered(0, 0),
            staggered(3, 4),
            staggered_best(65, 1),
            staggered_worst(65, 1)
        ],
        [None; 4]
    );
    assert_eq!(replacement(16, 17, 2.0), None);
    for ratio in [1.0f64.next_down(), 0.0, -2.0, f64::NAN, f64::INFINITY] {
        assert_eq!(replacement(1, 1, ratio), None);
    }
    assert_eq!(replacement(16, 16, f64::MAX), Some(1.0));
}

#[test]
fn a_voting_says_why_it_is_refused() {
    assert_eq!(" 2OO3 ".parse(), Ok(Voting::new(2, 3).unwrap()));
    assert_eq!(
        Voting::new(33, 64).unwrap().combinations(),
        1_832_624_140_942_590_534_u64 as f64
    );
    let cases = [
        ("3oo2", "mean 2oo3"),
        ("0oo2", "1 to 64"),
        ("1oo65", "1 to 64"),
        ("2o3", "MooN"),
        ("", "MooN"),
    ];
    for (text, hint) in cases {
        assert!(
            text.parse::<Voting>()
                .unwrap_err()
                .to_string()
                .contains(hint),
            "{text}"
        );
    }
}

#[test]
fn replacement_is_close_at_every_order() {
    for tested in 0..=MAX_ORDER {
        for residual in 0..=MAX_ORDER - tested {
            let exact = Replacement::synchronised(tested, residual).unwrap();
            for ratio in RATIOS {
                assert_close(replacement(tested, residual, ratio).unwrap(), &exact, ratio);
            }
        }
    }
}

#[test]
fn staggered_replacement_is_close_throughout_its_table() {
    for (channels, tested, residual) in itertools::iproduct!(0..=17, 0..=17, 0..=17) {
        let exact = Replacement::staggered(channels, tested, residual)
            .ok()
            .filter(|_| channels <= 16);
        for ratio in RATIOS {
            let value = staggered_replacement(channels, tested, residual, ratio);
            assert_eq!(
                value.is_some(),
                exact.is_some(),
                "({channels}, {tested}, {residual})"
            );
            value
                .zip(exact.as_ref())
                .inspect(|(value, exact)| assert_close(*value, exact, ratio));
        }
    }
    assert_eq!(
        [
            staggered_replacement(3, 1, 1, 0.5),
            staggered_replacement(3, usize::MAX, 1, 2.0)
        ],
        [None; 2]
    );
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(61508), failure_persistence: None, ..Default::default() })]

    #[test]
    fn replacement_is_close_at_any_ratio(order in 0..=MAX_ORDER, split: prop::sample::Index, log in 0.0..3f64) {
        let tested = split.index(order + 1);
        let ratio = log.powi(3).exp();
        let exact = Replacement::synchronised(tested, order - tested).unwrap();
        assert_close(replacement(tested, order - tested, ratio).unwrap(), &exact, ratio);
    }
}

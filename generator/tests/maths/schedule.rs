use itertools::Itertools;
use prooftab::exact::schedule::Schedule;
use prooftab::exact::{BigRational, reference, staggered, synchronised};
use proptest::prelude::*;

use crate::{q, seeded};

fn coefficients(phases: &[BigRational]) -> Vec<BigRational> {
    Schedule::new(phases).unwrap().coefficients()
}

fn phases(most: usize) -> impl Strategy<Value = Vec<BigRational>> {
    prop::collection::vec(
        (0..12, 1..13).prop_map(|(a, b)| q(&format!("{}/{b}", a % b))),
        1..=most,
    )
}

#[test]
fn the_known_values() {
    assert_eq!(coefficients(&["0", "1/4"].map(q))[2], q("23/24"));
    assert_eq!(
        coefficients(&["1/2", "0", "1/12"].map(q)),
        ["1", "1", "103/108", "71/81"].map(q)
    );
}

fn with_intervals(phases: &[BigRational], intervals: &[BigRational]) -> Vec<BigRational> {
    Schedule::with_intervals(phases, intervals)
        .unwrap()
        .coefficients()
}

#[test]
fn the_known_values_of_unequal_intervals() {
    assert_eq!(
        with_intervals(&["0", "1/4"].map(q), &["1", "2"].map(q))[2],
        q("11/12")
    );
    let three = with_intervals(&["0", "1/2", "1/4"].map(q), &["2", "3", "6"].map(q));
    assert_eq!(three, ["1", "1", "29/27", "41/36"].map(q));
    // Two channels in phase give 1 + gcd² / (3 · T₁ · T₂). The last pair has exactly the most
    // tests.
    for (intervals, wanted) in [
        (["1", "4"], "13/12"),
        (["1/2", "3/4"], "19/18"),
        (["1", "99999"], "299998/299997"),
    ] {
        assert_eq!(
            with_intervals(&["0", "0"].map(q), &intervals.map(q))[2],
            q(wanted)
        );
    }
}

/// The average of e_K over the period of 12, by Simpson's rule on each quarter. That is exact to K
/// = 3.
fn by_simpsons_rule(
    phases: &[BigRational],
    intervals: &[BigRational],
    faults: usize,
) -> BigRational {
    let symmetric = |values: Vec<BigRational>| -> BigRational {
        values
            .into_iter()
            .combinations(faults)
            .map(|set| set.into_iter().product::<BigRational>())
            .sum()
    };
    let mut total = q("0");
    for start in (0..48).map(|quarter| q(&format!("{quarter}/4"))) {
        let age = |(phase, interval): (&BigRational, &BigRational)| {
            ((&start + q("12")) / interval - phase).fract() * interval
        };
        let ages = phases.iter().zip(intervals).map(age).collect_vec();
        for (offset, weight) in [("0", "1/6"), ("1/8", "4/6"), ("1/4", "1/6")] {
            total += symmetric(ages.iter().map(|age| age + q(offset)).collect()) * q(weight);
        }
    }
    total / q("48") / symmetric(intervals.iter().map(|interval| interval / q("2")).collect())
}

#[test]
fn even_phases_are_staggered_and_equal_ones_synchronised() {
    for channels in [1, 2, 3, 7, 20, 64] {
        let even = (0..channels)
            .map(|slot| q(&format!("{slot}/{channels}")))
            .collect_vec();
        assert_eq!(coefficients(&even), staggered::row(channels).unwrap());
        assert_eq!(
            coefficients(&vec![q("2/7"); channels]),
            (0..=channels).map(synchronised).collect_vec()
        );
    }
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn shifting_all_phases_changes_nothing(phases in phases(12), shift in 0..97) {
        let shifted = phases.iter().map(|phase| (phase + q(&format!("{shift}/97"))).fract()).collect_vec();
        prop_assert_eq!(coefficients(&shifted), coefficients(&phases));
    }

    #[test]
    fn unequal_intervals_equal_a_direct_integration(
        channels in prop::collection::vec((0..4, prop::sample::select(vec![1, 2, 3, 4, 6, 12])), 3..=4)
    ) {
        let phases = channels.iter().map(|(quarters, _)| q(&format!("{quarters}/4"))).collect_vec();
        let intervals = channels.iter().map(|(_, interval)| q(&interval.to_string())).collect_vec();
        let found = with_intervals(&phases, &intervals);
        for (faults, found) in found.iter().enumerate().take(4).skip(2) {
            prop_assert_eq!(found, &by_simpsons_rule(&phases, &intervals, faults));
        }
    }

    #[test]
    fn it_is_the_mean_over_subsets(phases in phases(5)) {
        for (faults, coefficient) in coefficients(&phases).into_iter().enumerate() {
            let subsets = phases.iter().cloned().combinations(faults).map(|s| reference::subset(&s)).collect_vec();
            prop_assert_eq!(subsets.iter().sum::<BigRational>() / q(&subsets.len().to_string()), coefficient);
        }
    }
}

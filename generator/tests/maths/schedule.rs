use itertools::Itertools;
use prooftab::exact::schedule::Schedule;
use prooftab::exact::{BigRational, reference, staggered, synchronised};
use proptest::prelude::*;

use crate::{q, seeded};

fn coefficients(phases: &[BigRational]) -> Vec<BigRational> {
    Schedule::new(phases).unwrap().coefficients()
}

fn phases(most: usize) -> impl Strategy<Value = Vec<BigRational>> {
    prop::collection::vec((0..12, 1..13).prop_map(|(a, b)| q(&format!("{}/{b}", a % b))), 1..=most)
}

#[test]
fn the_known_values() {
    assert_eq!(coefficients(&["0", "1/4"].map(q))[2], q("23/24"));
    assert_eq!(coefficients(&["1/2", "0", "1/12"].map(q)), ["1", "1", "103/108", "71/81"].map(q));
}

#[test]
fn even_phases_are_staggered_and_equal_ones_synchronised() {
    for channels in [1, 2, 3, 7, 20, 64] {
        let even = (0..channels).map(|slot| q(&format!("{slot}/{channels}"))).collect_vec();
        assert_eq!(coefficients(&even), staggered::row(channels).unwrap());
        assert_eq!(coefficients(&vec![q("2/7"); channels]), (0..=channels).map(synchronised).collect_vec());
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
    fn it_is_the_mean_over_subsets(phases in phases(5)) {
        for (faults, coefficient) in coefficients(&phases).into_iter().enumerate() {
            let subsets = phases.iter().cloned().combinations(faults).map(|s| reference::subset(&s)).collect_vec();
            prop_assert_eq!(subsets.iter().sum::<BigRational>() / q(&subsets.len().to_string()), coefficient);
        }
    }
}

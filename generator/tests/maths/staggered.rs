use prooftab::exact::fraction::nearest;
use prooftab::exact::{BigRational, reference, staggered, synchronised};
use proptest::prelude::*;

use crate::{q, seeded};

#[test]
fn the_known_values() {
    assert_eq!(
        [1, 2, 3, 4, 5].map(synchronised),
        ["1", "4/3", "2", "16/5", "16/3"].map(q)
    );
    let entry = |channels, faults: usize| staggered::row(channels).unwrap().swap_remove(faults);
    assert_eq!(
        [entry(5, 5), entry(10, 5), entry(12, 7)],
        ["152/375", "171/250", "139381/279936"].map(q)
    );
    assert_eq!(nearest(&entry(20, 10)), 0.4134339945681818);
    assert_eq!(nearest(&entry(64, 32)), 0.044292380698201454);
    assert_eq!(nearest(&entry(1024, 1024)), 3.556872150364341e-136);
}

#[test]
fn reflecting_a_subset_changes_it() {
    assert_eq!(reference::subset(&["0", "1/7", "3/7"].map(q)), q("302/343"));
    assert_eq!(reference::subset(&["0", "2/7", "3/7"].map(q)), q("286/343"));
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn rotating_a_subset_keeps_it(slots in prop::collection::vec(0..23, 1..7), turn in 0..23) {
        let phases = |turn: i32| slots.iter().map(|s| q(&format!("{}/23", (s + turn) % 23))).collect::<Vec<_>>();
        prop_assert_eq!(reference::subset(&phases(0)), reference::subset(&phases(turn)));
    }

    #[test]
    fn entries_are_reduced_and_below_the_synchronised_ones(channels in 2..400usize, pick: prop::sample::Index) {
        let faults = 2 + pick.index(channels - 1);
        let entry: BigRational = staggered::row(channels).unwrap().swap_remove(faults);
        prop_assert_eq!(entry.reduced().into_raw(), entry.clone().into_raw());
        prop_assert!(entry < synchronised(faults));
    }
}

//! The best and the worst set of K among L evenly staggered channels, as `docs/extremes.md` proves
//! them.
//!
//! Neither the sweep nor the engine relies on these, so they check each other.

/// The slots ⌊iL/K⌋. Of their rotations, this is the first in lexical order.
pub fn best(channels: usize, faults: usize) -> Vec<usize> {
    (0..faults).map(|index| index * channels / faults).collect()
}

/// K adjacent slots.
pub fn worst(faults: usize) -> Vec<usize> {
    (0..faults).collect()
}

#[test]
fn the_sets_and_their_coefficients_are_those_of_the_papers_method() {
    for channels in 1..=9 {
        for summary in super::reference::enumerate(channels) {
            let sets = [best(channels, summary.faults), worst(summary.faults)];
            for (slots, found) in sets.into_iter().zip([summary.best, summary.worst]) {
                assert_eq!(super::subset::coefficient(channels, &slots), found.value);
                assert_eq!(slots, found.slots);
            }
        }
    }
}

//! What `build.rs` renders equals the committed crate, bit for bit, where the two overlap.

use prooftab_coefficients as full;

mod small {
    include!(concat!(env!("OUT_DIR"), "/coefficients.rs"));
}

#[track_caller]
fn same(small: Option<f64>, full: Option<f64>) {
    assert_eq!(small.unwrap().to_bits(), full.unwrap().to_bits());
}

#[test]
fn it_has_its_own_limits() {
    assert_eq!(
        (
            small::MAX_CHANNELS,
            small::MAX_ORDER,
            small::MAX_EXHAUSTIVE_CHANNELS
        ),
        (12, 8, 10)
    );
    assert_eq!(
        [
            small::staggered(13, 1),
            small::staggered_best(11, 1),
            small::replacement(8, 1, 2.0)
        ],
        [None; 3]
    );
    assert_eq!(
        (small::exact::synchronised(13), small::Voting::new(1, 13)),
        (None, None)
    );
}

#[test]
fn lookups_agree() {
    for channels in 1..=small::MAX_CHANNELS {
        same(small::synchronised(channels), full::synchronised(channels));
        assert_eq!(
            small::exact::synchronised(channels),
            full::exact::synchronised(channels)
        );
        for faults in 0..=channels {
            same(
                small::staggered(channels, faults),
                full::staggered(channels, faults),
            );
            assert_eq!(
                small::exact::staggered(channels, faults),
                full::exact::staggered(channels, faults)
            );
            if channels <= small::MAX_EXHAUSTIVE_CHANNELS {
                same(
                    small::staggered_best(channels, faults),
                    full::staggered_best(channels, faults),
                );
                same(
                    small::staggered_worst(channels, faults),
                    full::staggered_worst(channels, faults),
                );
            }
        }
    }
}

#[test]
fn replacement_agrees() {
    for tested in 0..=small::MAX_ORDER {
        for residual in 0..=small::MAX_ORDER - tested {
            assert_eq!(
                small::replacement_series(tested, residual),
                full::replacement_series(tested, residual)
            );
            for ratio in [1.0, 2.5, 40.0 / 3.0, 1e9] {
                same(
                    small::staggered_replacement(12, tested, residual, ratio),
                    full::staggered_replacement(12, tested, residual, ratio),
                );
                same(
                    small::replacement(tested, residual, ratio),
                    full::replacement(tested, residual, ratio),
                );
            }
        }
    }
}

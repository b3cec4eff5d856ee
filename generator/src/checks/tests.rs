//! Each check can fail: one value is corrupted, and the error must name it.

use num_bigint::BigInt;
use num_rational::BigRational;

use super::symmetric::{EXACT_CHANNELS, PRIMES};
use super::*;
use crate::Settings;
use crate::progress::Silent;

fn computed(max_channels: usize) -> Coefficients<'static> {
    let settings = Settings::new(max_channels, 6, 7).unwrap();
    Checked::new(Coefficients::new(settings, &Silent))
        .unwrap()
        .coefficients
}

/// Far below what an f64 could show.
fn nudge(value: &mut BigRational) {
    *value += BigRational::new(1.into(), BigInt::from(1) << 200);
}

#[track_caller]
fn fails(entry: &str, route: &str, corrupt: impl FnOnce(&mut Coefficients)) {
    let mut coefficients = computed(9);
    corrupt(&mut coefficients);
    let mismatch = Checked::new(coefficients)
        .err()
        .expect("the corruption went unseen");
    assert_eq!(mismatch.entry, entry);
    assert!(mismatch.route.contains(route), "{mismatch}");
}

#[test]
fn a_wrong_closed_form_is_named() {
    fails("synchronised(faults 4)", "term by term", |c| {
        nudge(&mut c.synchronised.get_mut().unwrap()[4])
    });
    fails("combinations(channels 9)", "product", |c| {
        c.combinations.get_mut().unwrap()[8][2] += 1
    });
    fails("staggered(channels 9, faults 3)", "exactly", |c| {
        nudge(&mut c.staggered.get_mut().unwrap()[8][3])
    });
}

#[test]
fn an_unreduced_fraction_is_named() {
    fails("staggered(channels 2, faults 2)", "exactly", |c| {
        c.staggered.get_mut().unwrap()[1][2] = BigRational::new_raw(10.into(), 12.into());
    });
}

#[test]
fn a_wrong_row_past_the_exact_check_is_named() {
    let mut coefficients = computed(EXACT_CHANNELS + 1);
    nudge(&mut coefficients.staggered.get_mut().unwrap()[EXACT_CHANNELS][77]);
    let mismatch = symmetric::check(&coefficients).unwrap_err();
    assert_eq!(mismatch.entry, "staggered(channels 129, faults 77)");
    assert!(mismatch.route.contains("modulo"));
}

#[test]
fn the_moduli_are_prime() {
    for prime in PRIMES {
        assert!(
            prime % 2 == 1 && (3..=prime.isqrt()).step_by(2).all(|d| prime % d != 0),
            "{prime}"
        );
    }
}

#[test]
fn a_wrong_enumeration_is_named() {
    let mean = "staggered(channels 7, faults 3)";
    let extremes = "staggered-extremes(channels 7, faults 3)";
    fn summary<'a>(coefficients: &'a mut Coefficients) -> &'a mut crate::engine::Summary {
        &mut coefficients.enumerated.get_mut().unwrap()[6][2]
    }
    fails(mean, "mean", |c| nudge(&mut summary(c).mean));
    fails(mean, "number of subsets", |c| summary(c).subsets -= 1);
    fails(extremes, "piece by piece", |c| {
        nudge(&mut summary(c).best.value)
    });
    fails(extremes, "piece by piece", |c| {
        summary(c).worst.slots = vec![0, 1, 3]
    });
    fails(extremes, "between", |c| {
        summary(c).worst = summary(c).best.clone()
    });
    // A true value, on the right side of the mean, of a set that is not the worst.
    fails(extremes, "theorems", |c| {
        let value = BigRational::new(302.into(), 343.into());
        summary(c).worst = crate::engine::Extreme {
            value,
            slots: vec![0, 1, 3],
        };
    });
}

#[test]
fn a_wrong_replacement_is_named() {
    let entry = "replacement-series(tested 1, residual 3)";
    fn expansion<'a>(
        coefficients: &'a mut Coefficients,
    ) -> &'a mut crate::exact::replacement::Expansion {
        &mut coefficients.expansions.get_mut().unwrap()[10]
    }
    for term in 0..=3 {
        fails(entry, "direct", |c| nudge(&mut expansion(c).series[term]));
        fails(&format!("the falling form of {entry}"), "direct", |c| {
            expansion(c).form.falling.numerators[term] += 1;
        });
    }
    fails(&format!("the weight of {entry}"), "direct", |c| {
        expansion(c).form.weight.numerators[0] += 1
    });
    fails(
        "replacement(tested 1, residual 2, ratio 30)",
        "direct",
        |c| {
            nudge(&mut c.tabulated.get_mut().unwrap()[1].values[29]);
        },
    );
}

#[test]
fn a_wrong_staggered_replacement_is_named() {
    for (channels, route) in [(4, "piece by piece"), (9, "the sum over every subset")] {
        let entry =
            format!("staggered-replacement-series(channels {channels}, tested 1, residual 2)");
        fails(&entry, route, |c| {
            nudge(
                &mut c.staggered_expansions.get_mut().unwrap()[channels - 1][channels + 3].series
                    [2],
            );
        });
    }
}

#[test]
fn a_wrong_weight_of_staggered_tests_is_named() {
    let entry = "the weight of staggered-replacement-series(channels 9, tested 1, residual 2)";
    fails(entry, "direct", |c| {
        let expansion = &mut c.staggered_expansions.get_mut().unwrap()[8][12];
        expansion.form.weight.numerators[0] += 1;
    });
}

/// The other checks would catch the same fault first, so this one is called alone.
#[test]
fn a_sweep_that_differs_from_the_engine_is_named() {
    let coefficients = computed(9);
    let mut rows = coefficients.enumerated().to_vec();
    rows[6][2].best.slots = vec![1, 3, 5];
    let mismatch = enumerated::compare_with_engine(&coefficients, 1..=7, &rows).unwrap_err();
    assert_eq!(mismatch.entry, "staggered(channels 7, faults 3)");
    assert!(mismatch.route.contains("one by one"));
}

#[test]
fn a_wrong_reference_group_is_named() {
    let entry = "reference-pfd(1oo2, staggered, 0.000001, 8760, 0, 1, 8760, 0, 0, 0, 0)";
    fails(entry, "no coefficient", |c| {
        nudge(&mut c.examples.get_mut().unwrap()[34].pfd)
    });
}

#[test]
fn no_check_is_claimed_for_an_empty_range() {
    let checked =
        Checked::new(Coefficients::new(Settings::new(1, 1, 0).unwrap(), &Silent)).unwrap();
    let claims: Vec<_> = checked
        .passed()
        .iter()
        .map(|passed| (passed.table, passed.rows.as_str()))
        .collect();
    assert_eq!(
        claims,
        [
            ("synchronised", "faults 1 to 1"),
            ("staggered", "channels 1 to 1"),
            ("reference-pfd", "channels 1 to 1")
        ]
    );
}

use prooftab::exact::BigRational;
use prooftab::exact::fraction::nearest;
use prooftab::exact::replacement::{Ratio, Replacement};
use proptest::prelude::*;

use crate::{q, seeded};

fn rep(tested: usize, residual: usize, ratio: &str) -> BigRational {
    Replacement::synchronised(tested, residual)
        .unwrap()
        .at(&ratio.parse().unwrap())
}

/// The defining integral, spell by spell. In the spell from n, (t − n)^x is expanded in powers of
/// t.
fn by_definition(x: i32, y: i32, ratio: &BigRational) -> BigRational {
    let whole = |n: i32| BigRational::from_integer(n.into());
    let mut integral = whole(0);
    for from in (0..).map(whole).take_while(|from| from < ratio) {
        let to = (&from + whole(1)).min(ratio.clone());
        for i in 0..=x {
            let rise = (to.pow(i + y + 1) - from.pow(i + y + 1)) / whole(i + y + 1);
            integral += whole(num_integer::binomial(x, i)) * (-&from).pow(x - i) * rise;
        }
    }
    integral * whole((x + 1) * (y + 1)) / ratio.pow(y + 1)
}

#[test]
fn the_known_values() {
    let cases = [
        (1, 1, "10", "31/30"),
        (2, 2, "2", "111/80"),
        (2, 30, "1", "31/11"),
        (0, 5, "7/3", "1"),
        (1, 1, "5/2", "14/15"),
        (1, 1, "2.5", "14/15"),
        (1, 1, "40/3", "7139/7200"),
        (2, 2, "3/2", "67/90"),
        (1, 0, "5/2", "9/10"),
    ];
    for (tested, residual, ratio, wanted) in cases {
        assert_eq!(
            rep(tested, residual, ratio),
            q(wanted),
            "({tested}, {residual}, {ratio})"
        );
    }
    assert_eq!(nearest(&rep(2, 30, "2")), 2.6477272740369453);
}

#[test]
fn the_known_staggered_values() {
    let cases = [
        (2, 1, 1, "10", "121/120"),
        (3, 1, 1, "10", "271/270"),
        (3, 2, 1, "5", "61/60"),
        (4, 2, 2, "10", "354401/352000"),
        (3, 1, 2, "1", "19/18"),
        (3, 1, 1, "5/2", "134/135"),
    ];
    for (channels, tested, residual, ratio, wanted) in cases {
        let form = Replacement::staggered(channels, tested, residual).unwrap();
        assert_eq!(
            form.at(&ratio.parse().unwrap()),
            q(wanted),
            "({channels}, {tested}, {residual}, {ratio})"
        );
    }
}

#[test]
fn what_is_no_ratio_is_refused() {
    for text in [
        "0.99", "-2", "1/0", "NaN", "inf", "", ".", "1e999999", "1e41", "2,5", "1_0",
    ] {
        assert!(text.parse::<Ratio>().is_err(), "{text}");
    }
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn it_equals_its_definition(x in 0..12, y in 0..12, below in 1..9, extra in 0..30) {
        let ratio = format!("{}/{below}", below + extra);
        prop_assert_eq!(rep(x as usize, y as usize, &ratio), by_definition(x, y, &q(&ratio)));
    }
}

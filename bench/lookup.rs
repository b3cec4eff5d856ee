//! Times the crate's functions at run time, beside a plain array read in the same run.

use std::hint::black_box;
use std::time::Instant;

use prooftab_coefficients::{Group, Voting, replacement, staggered};

/// The best of five rounds, in nanoseconds a call.
fn time(calls: usize, call: impl Fn(usize) -> Option<f64>) -> f64 {
    let round = |_| {
        let start = Instant::now();
        for i in 0..calls {
            black_box(call(black_box(i)));
        }
        start.elapsed().as_secs_f64() * 1e9 / calls as f64
    };
    (0..5).map(round).fold(f64::INFINITY, f64::min)
}

fn main() {
    let array = black_box(vec![1.0; 2048]);
    let plain = time(20_000_000, |i| array.get(i % 2048).copied());
    let at = |tested, residual, ratio| {
        time(200_000, |_| {
            replacement(black_box(tested), black_box(residual), black_box(ratio))
        })
    };
    let valves = Voting::new(2, 3).map(|voting| {
        Group::new(voting, 1e-6, 8760.0)
            .beta(0.05)
            .coverage(0.9)
            .mission(87_600.0)
            .lambda_dd(4e-6)
            .mttr(8.0)
    });
    for (name, nanoseconds) in [
        ("a plain array read", plain),
        (
            "staggered(L, K)",
            time(20_000_000, |i| staggered(33 + i / 32 % 32, i % 32)),
        ),
        ("replacement(1, 1, 10)", at(1, 1, 10.0)),
        ("replacement(2, 2, 40/3)", at(2, 2, 40.0 / 3.0)),
        ("replacement(16, 16, 40/3)", at(16, 16, 40.0 / 3.0)),
        (
            "Group::pfd, 2oo3 with imperfect tests",
            time(200_000, |_| Some(black_box(valves)?.pfd()?.total())),
        ),
    ] {
        println!(
            "  {name:<44}{nanoseconds:>9.1} ns {:>9.1} x the array read",
            nanoseconds / plain
        );
    }
}

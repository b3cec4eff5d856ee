//! Times the crate's functions at run time, beside a plain array read in the same run.

use std::hint::black_box;
use std::time::Instant;

use prooftab_calc::pfd::{self, Inputs};
use prooftab_coefficients::*;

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

/// Two valves of three devices each, against the calculator with the last of those devices alone.
fn assembly() -> Result<(), Box<dyn std::error::Error>> {
    let voting = "1oo2".parse()?;
    let part = |fit: f64, stroke: f64, proof: f64| {
        let group = Group::new(voting, fit * FIT, 2.0 * YEAR).beta(0.05);
        group
            .coverage(proof)
            .mission(20.0 * YEAR)
            .partial_test(3.0 * MONTH, stroke)
    };
    let parts = [
        part(600.0, 0.9, 0.99),
        part(500.0, 0.7, 0.95),
        part(1200.0, 0.5, 0.8),
    ];
    let mut valve = Inputs::new(voting, "1200 FIT".parse()?, "2y".parse()?);
    valve.beta = Some("5%".parse()?);
    valve.coverage = Some("80%".parse()?);
    valve.mission = Some("20y".parse()?);
    valve.partial_interval = Some("3mo".parse()?);
    valve.partial_coverage = Some("50%".parse()?);
    let ours = time(2000, |_| {
        Some(Assembly::new(black_box(&parts)).evaluate().ok()?.total())
    });
    let theirs = time(2000, |_| {
        Some(
            pfd::evaluate(black_box(&valve))
                .ok()?
                .figures
                .pfd_first_order,
        )
    });
    let name = "Assembly::evaluate, 1oo2 of three devices";
    println!(
        "  {name:<44}{ours:>9.1} ns {:>9.2} x the calculator with one device",
        ours / theirs
    );
    Ok(())
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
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
        ("self_test()", time(20, |_| self_test().ok().map(|()| 0.0))),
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
    assembly()
}

//! Generated outside any workspace, at any limits, the crate builds alone and is clean.

use crate::common::{RATIOS, ROOT, assert_close, cargo, consumer, generated_in, run};
use prooftab::Settings;
use prooftab::exact::replacement::Replacement;
use prooftab::progress::Silent;
use tempfile::TempDir;

fn generate_and_lint(max_channels: usize, max_order: usize, exhaustive: usize) -> TempDir {
    let root = TempDir::new().unwrap();
    prooftab::generate(
        root.path(),
        Settings::new(max_channels, max_order, exhaustive).unwrap(),
        &Silent,
    )
    .unwrap();
    let folder = root.path().join("coefficients-crate");
    for arguments in ["fmt --check", "clippy -- -D warnings", "test", "doc"] {
        run(cargo(&folder, arguments).env("RUSTDOCFLAGS", "-D warnings"));
    }
    root
}

#[test]
#[ignore = "needs clippy and rustfmt"]
fn small_limits_are_clean() {
    generate_and_lint(1, 1, 0);
    generate_and_lint(3, 2, 1);
}

#[test]
#[ignore = "needs clippy and rustfmt, some minutes and a gigabyte of disk"]
fn the_largest_tables_are_clean_and_accurate() {
    let root = generate_and_lint(1024, 128, 8);
    let mixes = [
        (0, 128),
        (1, 127),
        (2, 60),
        (2, 126),
        (30, 98),
        (64, 64),
        (100, 28),
        (127, 1),
        (128, 0),
    ];
    let main = format!(
        "use prooftab_coefficients::*;
        fn main() {{
            assert_eq!(staggered(1024, 1024), Some(3.556872150364341e-136));
            assert!(synchronised(1024).unwrap().is_finite() && exact::MAX_CHANNELS == 64);
            for (x, y) in {mixes:?} {{ for r in {RATIOS:?} {{ println!(\"{{:?}}\", replacement(x, y, r).unwrap()) }} }}
        }}"
    );
    let printed = run(&mut cargo(
        &consumer(root.path(), &generated_in(&root), &main),
        "run",
    ));
    let mut values = printed.lines().map(|line| line.parse().unwrap());
    for (tested, residual) in mixes {
        let exact = Replacement::synchronised(tested, residual).unwrap();
        for ratio in RATIOS {
            assert_close(values.next().unwrap(), &exact, ratio);
        }
    }
}

#[test]
fn the_committed_crate_is_under_a_megabyte() {
    let files = std::fs::read_dir(format!("{ROOT}/coefficients-crate/src")).unwrap();
    let bytes: u64 = files
        .map(|file| file.unwrap().metadata().unwrap().len())
        .sum();
    assert!((1..990_000).contains(&bytes), "{bytes}");
}

/// The total adds the sensors' 7.193e-5 and the logic solver's 1.5e-4 to the valves' worked value.
/// At 60 months the rates times the interval pass 0.1.
#[test]
#[cfg_attr(
    windows,
    ignore = "it starts cargo, which a cross-built test does not have"
)]
fn the_example_calculator_runs_outside_the_workspace() {
    let folder = TempDir::new().unwrap();
    let main =
        std::fs::read_to_string(format!("{ROOT}/examples/sif-calculator/src/main.rs")).unwrap();
    let project = consumer(folder.path(), &generated_in(ROOT), &main);
    let printed = run(&mut cargo(&project, "run --offline 24"));
    assert_eq!(
        printed,
        "PFDavg 2.729e-3, SIL 2\nLongest interval for SIL 2: 59 months\n"
    );
    let refused = cargo(&project, "run -q --offline 2").output().unwrap();
    assert!(
        refused
            .stderr
            .starts_with(b"error: solenoid: partial_interval")
    );
}

//! The mathematics against published values, the papers' own method, and its own properties.

mod engine;
mod published;
mod replacement;
mod schedule;
mod staggered;
mod sweep;

use prooftab::exact::BigRational;
use proptest::test_runner::{Config, RngSeed};

fn q(text: &str) -> BigRational {
    text.parse().unwrap()
}

fn seeded() -> Config {
    Config {
        cases: 64,
        rng_seed: RngSeed::Fixed(61508),
        failure_persistence: None,
        ..Config::default()
    }
}

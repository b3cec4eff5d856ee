//! Gauss-Legendre rules. One of n nodes is exact for polynomials of degree below 2n.

use std::f64::consts::PI;
use std::sync::OnceLock;

const MAX_NODES: usize = 40;

/// The nodes and weights of the integral from `from` to `from + length`.
pub fn nodes(count: usize, from: f64, length: f64) -> impl Iterator<Item = (f64, f64)> {
    static RULES: [OnceLock<Vec<(f64, f64)>>; MAX_NODES] = [const { OnceLock::new() }; MAX_NODES];
    let rule = RULES[count - 1].get_or_init(|| {
        (0..count)
            .map(|index| node(count as f64, index as f64))
            .collect()
    });
    rule.iter()
        .map(move |(x, weight)| (from + length * (1.0 + x) / 2.0, length * weight / 2.0))
}

/// A root of the Legendre polynomial of degree `n` by Newton's method, and its weight.
fn node(n: f64, index: f64) -> (f64, f64) {
    let mut x = -(PI * (index + 0.75) / (n + 0.5)).cos();
    let mut slope = 0.0;
    for _ in 0..8 {
        let next =
            |(lower, value), k: f64| (value, ((2.0 * k + 1.0) * x * value - k * lower) / (k + 1.0));
        let (lower, value): (f64, f64) = (0..n as u32).map(f64::from).fold((0.0, 1.0), next);
        slope = n * (lower - x * value) / (1.0 - x * x);
        x -= value / slope;
    }
    (x, 2.0 / ((1.0 - x * x) * slope * slope))
}

#[test]
fn each_rule_is_exact_to_its_degree() {
    for (count, power) in
        (1..=MAX_NODES).flat_map(|count| (0..2 * count as i32).map(move |power| (count, power)))
    {
        let integral: f64 = nodes(count, 0.0, 1.0)
            .map(|(x, weight)| weight * x.powi(power))
            .sum();
        assert!(
            (integral * f64::from(power + 1) - 1.0).abs() < 3e-14,
            "{count} nodes, power {power}"
        );
    }
}

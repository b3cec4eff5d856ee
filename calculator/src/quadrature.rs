//! Gauss-Legendre rules. One of n nodes is exact for polynomials of degree below 2n.

use std::num::NonZeroUsize;
use std::sync::OnceLock;

use gauss_quad::GaussLegendre;

const MAX_NODES: usize = 40;

/// The nodes and weights of the integral from `from` to `from + length`.
pub fn nodes(count: usize, from: f64, length: f64) -> impl Iterator<Item = (f64, f64)> {
    static RULES: [OnceLock<GaussLegendre>; MAX_NODES] = [const { OnceLock::new() }; MAX_NODES];
    let rule =
        RULES[count - 1].get_or_init(|| GaussLegendre::new(NonZeroUsize::MIN.saturating_add(count - 1)));
    rule.as_node_weight_pairs()
        .iter()
        .map(move |(x, weight)| (from + length * (1.0 + x) / 2.0, length * weight / 2.0))
}

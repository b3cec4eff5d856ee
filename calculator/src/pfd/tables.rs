//! The first-order PFDavg of like channels from `prooftab-coefficients`, with no integration:
//!
//! ```text
//! C(N,K) · Σ_{d+x+y=K} K!/(d! x! y!) · D^d · A(x)·u^x · Sync(y)·r^y · B(x, y, R)
//! ```
//!
//! Of the K channels that are down, d are in repair, x have a tested fault and y a residual one.
//! A and B are the synchronised coefficients or the staggered ones.

use prooftab_coefficients::{replacement, staggered, staggered_replacement, synchronised};

use super::Parts;
use super::group::Group;

/// The parts other than the common cause, or `None` where the tables do not apply.
pub fn own_parts(group: &Group) -> Option<Parts> {
    let (own, channels, faults) = (group.own[0], group.voting.channels(), group.voting.faults());
    let whole = group.ratio().fract() == 0.0;
    let (tested, interval, residual, ratio) = if group.own.iter().any(|other| *other != own) {
        return None;
    } else if own.partial == 0.0 {
        (own.proof, group.interval, own.residual, group.ratio())
    } else if own.residual == 0.0 && whole && !group.is_staggered() {
        // The stroke is the test, and the proof test the replacement. Staggered, this is too low.
        (own.partial, group.partial_interval, own.proof, group.interval / group.partial_interval)
    } else {
        return None;
    };
    let (repair, u, r) =
        (own.total() * group.mttr, tested * interval / 2.0, residual * ratio * interval / 2.0);

    let average = |x: usize, y: usize| {
        let a = if group.is_staggered() { staggered(channels, x) } else { synchronised(x) };
        let b = match (x == 0 || (y == 0 && ratio.fract() == 0.0), group.is_staggered()) {
            (true, _) => Some(1.0),
            (false, true) => staggered_replacement(channels, x, y, ratio),
            (false, false) => replacement(x, y, ratio),
        };
        Some(a? * u.powi(x as i32) * synchronised(y)? * r.powi(y as i32) * b?)
    };
    let mut parts = Parts::default();
    let most = |factor: f64, limit: usize| if factor > 0.0 { limit } else { 0 };
    for d in 0..=most(repair, faults) {
        for y in 0..=most(r, faults - d) {
            let ways = group.voting.combinations() * choose(faults, d) * choose(faults - d, y);
            let term = ways * repair.powi(d as i32) * average(faults - d - y, y)?;
            match (d, y) {
                (0, 1..) if own.residual > 0.0 => parts.residual += term,
                (0, _) => parts.independent += term,
                _ => parts.repair += term,
            }
        }
    }
    Some(parts)
}

fn choose(n: usize, k: usize) -> f64 {
    (0..k).fold(1.0, |product, i| product * (n - i) as f64 / (i + 1) as f64)
}

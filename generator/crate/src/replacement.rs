//! Evaluates a replacement coefficient. With a weight w(u) = Σ w_m · u^m over the time since the
//! last test, y residual faults, and Z = n + f spells between tests, n whole and f below 1:
//!
//! ```text
//! coefficient = (y + 1) / Z^(y+1) · ∫ w(frac(t)) · t^y dt,  from 0 to Z
//!
//! the n whole spells   Σ a_k · n(n − 1)…(n − k) / Z^(y+1),  with a_k from the table
//! the last partial one (y + 1)/Z · Σ w_m · f^(m+1) · j_y
//!                      j_0 = 1/(m + 1),  j_i = (1 + i · j_(i−1) · n/Z) / (m + i + 1)
//! ```
//!
//! No term is negative, so nothing cancels.

use super::get;
use super::wide::Wide;

/// Past this ratio every coefficient rounds to 1.
const LARGEST_RATIO: f64 = 1e19;
/// The fractional part of a ratio is a whole number of these.
const UNIT: u64 = 1 << 52;

/// `falling` is a_0, …, a_y, `weight` starts at the power `lowest`, and Z = `slots` · `ratio`.
pub const fn evaluate(
    falling: &[f64],
    weight: &[f64],
    lowest: usize,
    slots: usize,
    ratio: f64,
) -> Option<f64> {
    if !ratio.is_finite() || ratio < 1.0 || falling.is_empty() {
        return None;
    }
    let (n, f) = split(slots, ratio);
    let inverse = Wide::ONE.over(Wide::sum(n, f));
    let mut sum = whole_spells(falling, n, inverse);
    let residual = falling.len() - 1;
    let share = Wide::new(n).times(inverse);
    let mut scale = Wide::whole(residual + 1).times(inverse);
    let mut m = 0;
    while f > 0.0 && m < lowest + weight.len() {
        scale = scale.times(Wide::new(f));
        if let Some(weight) = get(weight, m.wrapping_sub(lowest)) {
            let term = scale.times(Wide::new(weight));
            sum = sum.plus(term.times(partial_spell(m, residual, share)));
        }
        m += 1;
    }
    Some(sum.rounded())
}

/// n and f. The product is split in whole numbers, so that f is exact.
const fn split(slots: usize, ratio: f64) -> (f64, f64) {
    if ratio > LARGEST_RATIO {
        return (LARGEST_RATIO, 0.0);
    }
    let whole = ratio as u64 as f64;
    let units = ((ratio - whole) * UNIT as f64) as u64 * slots as u64;
    let n = whole * slots as f64 + (units / UNIT) as f64;
    (n, (units % UNIT) as f64 / UNIT as f64)
}

/// Each step scales by `inverse` = 1/Z, so that nothing overflows.
const fn whole_spells(falling: &[f64], n: f64, inverse: Wide) -> Wide {
    let (mut sum, mut product) = (Wide::new(0.0), Wide::ONE);
    let mut k = 0;
    while let Some(term) = get(falling, k) {
        sum = sum.times(inverse);
        if (k as f64) < n {
            product = product.times(Wide::sum(n, -(k as f64)).times(inverse));
            sum = sum.plus(product.times(Wide::new(term)));
        }
        k += 1;
    }
    sum
}

/// j_y for the power `m`, with `share` = n/Z.
const fn partial_spell(m: usize, residual: usize, share: Wide) -> Wide {
    let mut j = Wide::new(0.0);
    let mut i = 0;
    while i <= residual {
        let above = Wide::ONE.plus(j.times(share.times(Wide::whole(i))));
        j = above.over(Wide::whole(m + i + 1));
        i += 1;
    }
    j
}

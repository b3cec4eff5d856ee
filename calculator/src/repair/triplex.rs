//! Three channels at a constant rate, in closed form (Dwyer, Goodall and Dixon).

use lambert_w::{lambert_w, lambert_w0};
use num_complex::Complex64;

/// The largest λτ for which the series is summed. Past it, its terms cancel.
const LARGEST_LOAD: f64 = 5.0;
/// Just after τ the terms fall only with the square of the branch. These leave under 1e-6.
const BRANCHES: i32 = 100_000;

/// Eq. 24.
pub fn mttff(rate: f64, repair_time: f64) -> f64 {
    1.0 / (2.0 * rate) + 1.0 / (3.0 * rate * -(-2.0 * rate * repair_time).exp_m1())
}

/// The density of the time to first failure, by the Lambert W series of eq. 22.
pub fn density(rate: f64, repair_time: f64, time: f64) -> Option<f64> {
    let load = rate * repair_time;
    let repairs = time / repair_time;
    if repairs <= 1.0 || load == 0.0 {
        // No repair has ended yet. The series converges slowly here, and this is its sum.
        return Some(6.0 * rate * (-2.0 * rate * time).exp() * -(-rate * time).exp_m1());
    }
    if load > LARGEST_LOAD {
        return None;
    }
    // Each pole is w = 3λτ − gap. The real one's gap is far below w, so it gets its digits from
    // the identity gap = 3λτ · (1 − exp(gap − 2λτ)).
    let theta = 3.0 * load * load.exp();
    let refine = |gap: f64, _| {
        if load < 0.01 {
            -3.0 * load * (gap - 2.0 * load).exp_m1()
        } else {
            gap
        }
    };
    let term = |gap: Complex64| {
        (2.0 * rate * gap * (-gap * repairs).exp())
            / ((1.0 + 3.0 * load - gap) * (2.0 * load - gap))
    };
    let mut sum = term((0..4).fold(3.0 * load - lambert_w0(theta), refine).into()).re;
    for branch in 1..=BRANCHES {
        let (re, im) = lambert_w(branch, theta, 0.0, 1e-14);
        let pair = 2.0 * term(3.0 * load - Complex64::new(re, im));
        sum += pair.re;
        if pair.norm() * f64::from(branch) <= 1e-10 * sum.abs() {
            break;
        }
    }
    Some(sum)
}

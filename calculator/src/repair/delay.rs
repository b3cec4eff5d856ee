//! Three channels at any rate: the delay equation of Dwyer, Goodall and Dixon (eq. 11).
//!
//! Their Q(t) grows without bound, so this solves for v(t), the chance that a system which has not
//! failed has one channel in repair. The hazard is 2λv. Divided by the reliability, their eq. 12 is
//!
//! ```text
//! v(t) = ∫ 3λ(1 − v) · exp(−∫_s^t 2λ(1 − v)) ds      over s from t − τ to t
//!      = 3/2 · (1 − exp(−∫ 2λ(1 − v) ds))            as the integrand is a derivative
//! ```
//!
//! v forgets all but the last few τ, so away from the curve's corners it changes only as fast as
//! the rate does. On each panel it is a polynomial, found by iteration. A panel is halved until
//! its highest terms are negligible, and the next is twice as long, so centuries take few panels.

use std::array::from_fn;
use std::f64::consts::PI;
use std::sync::LazyLock;

use itertools::Itertools;

use super::curve::Curve;
use super::life::{Life, SPENT};
use crate::base::quadrature;

const POINTS: usize = 9;
/// Gauss-Legendre nodes that are exact for λ · v on a panel.
const NODES: usize = 5;
/// The largest relative size of a panel's two highest Chebyshev terms.
const TOLERANCE: f64 = 1e-9;
const ITERATIONS: usize = 30;

/// Chebyshev points on [0, 1], with their barycentric weights.
static CHEBYSHEV: LazyLock<[(f64, f64); POINTS]> = LazyLock::new(|| {
    from_fn(|j| {
        let weight = if j == 0 || j == POINTS - 1 { 0.5 } else { 1.0 };
        (
            (1.0 - (PI * j as f64 / (POINTS - 1) as f64).cos()) / 2.0,
            if j % 2 == 0 { weight } else { -weight },
        )
    })
});

/// A stretch of time in which the rate is linear. Places on it count from its start, so that a
/// window of hours keeps its digits after centuries.
#[derive(Clone, Copy)]
struct Panel {
    start: f64,
    length: f64,
    rates: [f64; 2],
    /// At the Chebyshev points.
    v: [f64; POINTS],
    /// The [`Self::window`] of the whole panel.
    whole: f64,
}

impl Panel {
    fn rate(&self, x: f64) -> f64 {
        self.rates[0] + (self.rates[1] - self.rates[0]) * (x / self.length)
    }

    fn v(&self, x: f64) -> f64 {
        let mut above = 0.0;
        let mut below = 0.0;
        for (&(point, weight), v) in CHEBYSHEV.iter().zip(self.v) {
            let distance = x / self.length - point;
            if distance == 0.0 {
                return v;
            }
            above += weight / distance * v;
            below += weight / distance;
        }
        above / below
    }

    fn hazard(&self, x: f64) -> f64 {
        (2.0 * self.rate(x) * self.v(x)).max(0.0)
    }

    /// ∫ 2λ(1 − v) over the `width` before `x`.
    fn window(&self, x: f64, width: f64) -> f64 {
        quadrature::nodes(NODES, x - width, width)
            .map(|(x, w)| w * 2.0 * self.rate(x) * (1.0 - self.v(x)))
            .sum()
    }

    /// Solves for v after the panels `before`, and tells whether it is within the tolerance.
    fn solve(&mut self, before: &[Self], repair_time: f64) -> bool {
        let places = CHEBYSHEV.map(|(point, _)| point * self.length);
        let earlier = places.map(|x| history(before, repair_time - x));
        let mut converged = false;
        for _ in 0..ITERATIONS {
            let window = |j: usize| earlier[j] + self.window(places[j], places[j].min(repair_time));
            let v: [f64; POINTS] = from_fn(|j| (-1.5 * (-window(j)).exp_m1()).clamp(0.0, 1.0));
            converged = v
                .iter()
                .zip(self.v)
                .all(|(new, old)| (new - old).abs() <= 1e-3 * TOLERANCE * self.largest());
            self.v = v;
            if converged {
                break;
            }
        }
        self.whole = self.window(self.length, self.length);
        let terms = || {
            CHEBYSHEV
                .iter()
                .zip(self.v)
                .map(|(&(point, weight), v)| (weight * v / 4.0, 1.0 - 2.0 * point))
        };
        let highest: [f64; 2] = [
            terms().map(|(term, _)| term).sum(),
            terms().map(|(term, x)| term * x).sum(),
        ];
        converged
            && highest
                .iter()
                .all(|term| term.abs() <= TOLERANCE * self.largest())
    }

    fn largest(&self) -> f64 {
        self.v.into_iter().fold(0.0, f64::max)
    }
}

/// ∫ 2λ(1 − v) over the last `width` of `panels`.
fn history(panels: &[Panel], mut width: f64) -> f64 {
    let mut sum = 0.0;
    for panel in panels.iter().rev() {
        if width < panel.length {
            return sum
                + if width > 0.0 {
                    panel.window(panel.length, width)
                } else {
                    0.0
                };
        }
        sum += panel.whole;
        width -= panel.length;
    }
    sum
}

/// The life of three channels, and its highest hazard.
pub fn solve(curve: &Curve, repair_time: f64) -> (Life, f64) {
    // A corner of the curve comes back as a milder one after each repair time.
    let corners = curve
        .times()
        .flat_map(|time| [0.0, 1.0, 2.0].map(|repairs| time + repairs * repair_time));
    let mut corners = corners.sorted_by(f64::total_cmp).peekable();
    let mut panels = Vec::<Panel>::new();
    let mut start = 0.0;
    let mut step = repair_time;
    let mut total = 0.0;
    let finest = 1e-9 * repair_time.min(1.0 / curve.peak());
    let mut settled = false;
    while !settled && total < SPENT {
        while corners.next_if(|corner| *corner <= start).is_some() {}
        let shortest = (1e-14 * start).max(finest);
        let end =
            (start + step.max(shortest)).min(corners.peek().copied().unwrap_or(f64::INFINITY));
        let v = [panels.last().map_or(0.0, |last| last.v[POINTS - 1]); POINTS];
        let mut panel = Panel {
            start,
            length: end - start,
            rates: [start, end].map(|t| curve.rate(t)),
            v,
            whole: 0.0,
        };
        if !panel.solve(&panels, repair_time) && step > shortest {
            step = panel.length.min(step) / 2.0;
            continue;
        }
        let is_level = panel.length >= repair_time
            && panel
                .v
                .iter()
                .all(|v| *v >= (1.0 - TOLERANCE) * panel.largest());
        settled = corners.peek().is_none() && (is_level || curve.end().1 == 0.0);
        total += quadrature::nodes(NODES, 0.0, panel.length)
            .map(|(x, weight)| weight * panel.hazard(x))
            .sum::<f64>();
        start = end;
        step = step.max(2.0 * panel.length);
        panels.push(panel);
    }
    let samples = panels
        .iter()
        .flat_map(|panel| (0..=64).map(|i| panel.hazard(panel.length * f64::from(i) / 64.0)));
    let peak = samples.fold(0.0, f64::max);
    let breaks = panels
        .iter()
        .map(|panel| panel.start)
        .chain([start])
        .collect_vec();
    let hazard = move |time: f64| {
        let panel = &panels[panels
            .partition_point(|panel| panel.start <= time)
            .saturating_sub(1)];
        if time > start && !settled {
            f64::NAN
        } else {
            panel.hazard((time - panel.start).min(panel.length))
        }
    };
    (Life::new(hazard, NODES, breaks.into_iter()), peak)
}

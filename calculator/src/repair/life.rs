//! The time to first failure, from its hazard: R(t) = exp(−∫ hazard), and MTTFF = ∫ R.

use itertools::Itertools;

use super::Curve;
use crate::base::quadrature;

/// A cumulative hazard at which the system has surely failed: its reliability is 4e-44.
pub const SPENT: f64 = 100.0;

/// A distribution of the time to first failure.
pub struct Life {
    hazard: Box<dyn Fn(f64) -> f64 + Send + Sync>,
    /// Nodes that integrate the hazard between two marks.
    nodes: usize,
    /// Times, and the cumulative hazard, which rises by at most 1 from each to the next.
    marks: Vec<(f64, f64)>,
    /// The hazard past the last mark.
    tail: f64,
}

impl Life {
    /// The `hazard` is smooth between `breaks`, which start at 0, and level past the last one.
    pub fn new(
        hazard: impl Fn(f64) -> f64 + Send + Sync + 'static,
        nodes: usize,
        breaks: impl Iterator<Item = f64>,
    ) -> Self {
        let mut life = Self {
            hazard: Box::new(hazard),
            nodes,
            marks: vec![(0.0, 0.0)],
            tail: 0.0,
        };
        let mut time = 0.0;
        let mut total = 0.0;
        for next in breaks {
            let mut step = next - time;
            while time < next && total < SPENT {
                let end = next.min(time + step).max(time.next_up());
                let rise = life.rise(time, end);
                if rise > 1.0 && end > time.next_up() {
                    step /= 2.0;
                } else {
                    time = end;
                    total += rise;
                    step *= 2.0;
                    life.marks.push((time, total));
                }
            }
        }
        life.tail = (life.hazard)(time);
        life
    }

    /// The life of a system that also fails at once, at the rate `common`.
    pub fn with_common_cause(self, common: Curve) -> Self {
        if common.peak() == 0.0 {
            return self;
        }
        let breaks = self
            .marks
            .iter()
            .map(|(time, _)| *time)
            .merge(common.times())
            .collect_vec();
        let nodes = self.nodes;
        Self::new(
            move |time| self.hazard(time) + common.rate(time),
            nodes,
            breaks.into_iter(),
        )
    }

    fn rise(&self, from: f64, to: f64) -> f64 {
        quadrature::nodes(self.nodes, from, to - from)
            .map(|(time, weight)| weight * (self.hazard)(time))
            .sum()
    }

    fn last(&self) -> (f64, f64) {
        self.marks[self.marks.len() - 1]
    }

    /// NaN, once the system has surely failed and the rate has not settled.
    pub fn hazard(&self, time: f64) -> f64 {
        (self.hazard)(time)
    }

    pub fn cumulative(&self, time: f64) -> f64 {
        match self.marks.partition_point(|(mark, _)| *mark <= time).max(1) {
            past if past == self.marks.len() => self.last().1 + self.tail * (time - self.last().0),
            next => self.marks[next - 1].1 + self.rise(self.marks[next - 1].0, time),
        }
    }

    pub fn reliability(&self, time: f64) -> f64 {
        (-self.cumulative(time)).exp()
    }

    pub fn unreliability(&self, time: f64) -> f64 {
        -(-self.cumulative(time)).exp_m1()
    }

    pub fn density(&self, time: f64) -> f64 {
        self.hazard(time).max(0.0) * self.reliability(time)
    }

    /// Infinite if the hazard ends at 0.
    pub fn mean(&self) -> f64 {
        self.expected(|_| 1.0)
    }

    /// The mean of ∫ `rate` over a life. Like the hazard, the rate is level past the last break.
    pub fn expected(&self, rate: impl Fn(f64) -> f64) -> f64 {
        let piece = |(&(from, _), &(to, _)): (&(f64, f64), &(f64, f64))| -> f64 {
            quadrature::nodes(8, from, to - from)
                .map(|(time, weight)| weight * rate(time) * self.reliability(time))
                .sum()
        };
        let (end, total) = self.last();
        let rest = if total < SPENT && rate(end) > 0.0 {
            rate(end) * (-total).exp() / self.tail
        } else {
            0.0
        };
        self.marks.iter().tuple_windows().map(piece).sum::<f64>() + rest
    }

    /// A time by which the system has most likely failed, or after which nothing happens.
    #[cfg(feature = "plot")]
    pub fn horizon(&self) -> f64 {
        const LIKELY: f64 = 4.6;
        match self.marks.iter().find(|(_, total)| *total >= LIKELY) {
            Some((time, _)) => *time,
            None if self.tail > 0.0 => self.last().0 + (LIKELY - self.last().1) / self.tail,
            None => self.last().0,
        }
    }
}

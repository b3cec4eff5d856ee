//! A channel's failure rate over time: points joined by straight lines, and level past both ends.

use serde::{Serialize, Serializer};

use crate::units::{Rate, Time};
use crate::{Error, Result};

/// The most points in a curve.
pub const MAX_POINTS: usize = 10_000;

/// A rate as a function of time. It serialises as its pairs of time and rate.
#[derive(Clone, Debug)]
pub struct Curve {
    /// The first is at time 0.
    points: Vec<Point>,
    /// Doubts about its file. They are listed in every result.
    pub(crate) warnings: Vec<String>,
}

#[derive(Clone, Copy, Debug)]
struct Point {
    time: f64,
    rate: f64,
    /// The rate's slope from here on.
    slope: f64,
    /// The rate's integral up to here.
    exposure: f64,
}

impl Serialize for Curve {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.points.iter().map(|point| [point.time, point.rate]))
    }
}

impl Curve {
    /// A rate that does not vary.
    pub fn constant(rate: Rate) -> Self {
        Self {
            points: vec![Point {
                time: 0.0,
                rate: rate.get(),
                slope: 0.0,
                exposure: 0.0,
            }],
            warnings: Vec::new(),
        }
    }

    /// The curve through `points`.
    ///
    /// # Errors
    /// If there are none or too many, or their times do not rise.
    pub fn new(points: &[(Time, Rate)]) -> Result<Self> {
        if !(1..=MAX_POINTS).contains(&points.len()) {
            return Err(Error::new(format!(
                "the curve has {} points: give 1 to {MAX_POINTS} rows of time and rate",
                points.len()
            )));
        }
        if !points.is_sorted_by(|a, b| a.0 < b.0) {
            return Err(Error::new(
                "the curve's times are out of order: each must be later than the one before",
            ));
        }
        let mut curve = Self::constant(points[0].1);
        if points.iter().all(|point| point.1 == points[0].1) {
            return Ok(curve);
        }
        for (time, rate) in points
            .iter()
            .map(|(time, rate)| (time.get(), rate.get()))
            .filter(|(time, _)| *time > 0.0)
        {
            let last = curve.points.len() - 1;
            let before = &mut curve.points[last];
            before.slope = (rate - before.rate) / (time - before.time);
            let exposure = before.exposure + (time - before.time) * (rate + before.rate) / 2.0;
            curve.points.push(Point {
                time,
                rate,
                slope: 0.0,
                exposure,
            });
        }
        Ok(curve)
    }

    /// This `share` of the rate.
    pub(crate) fn times_share(&self, share: f64) -> Self {
        let scaled = |&Point {
                          time,
                          rate,
                          slope,
                          exposure,
                      }| Point {
            time,
            rate: share * rate,
            slope: share * slope,
            exposure: share * exposure,
        };
        Self {
            points: self.points.iter().map(scaled).collect(),
            warnings: Vec::new(),
        }
    }

    fn last_where(&self, reached: impl Fn(&Point) -> bool) -> &Point {
        &self.points[self.points.partition_point(reached).saturating_sub(1)]
    }

    /// The rate at `time`.
    pub fn rate(&self, time: f64) -> f64 {
        let point = self.last_where(|point| point.time <= time);
        (point.rate + point.slope * (time - point.time)).max(0.0)
    }

    /// The rate's integral from 0 to `time`.
    pub(crate) fn exposure(&self, time: f64) -> f64 {
        let point = self.last_where(|point| point.time <= time);
        point.exposure
            + (time - point.time) * (point.rate + point.slope * (time - point.time) / 2.0)
    }

    /// The rate's integral over the `width` before `time`. The rate is level before 0 too.
    pub(crate) fn recent(&self, time: f64, width: f64) -> f64 {
        let index = |time| {
            self.points
                .partition_point(|point| point.time <= time)
                .saturating_sub(1)
        };
        let first = &self.points[index(time - width)];
        let last = &self.points[index(time)];
        // By lengths and not by a difference of exposures, which would lose its digits after
        // centuries.
        let inside = (time - last.time).min(width);
        let start = self.rate((time - width).max(0.0));
        let now = self.rate(time);
        if time >= width && first.time == last.time {
            return width * (start + now) / 2.0;
        }
        let next = if time < width {
            &self.points[0]
        } else {
            &self.points[index(time - width) + 1]
        };
        let before = width - inside - (last.time - next.time);
        before * (start + next.rate) / 2.0
            + (last.exposure - next.exposure)
            + inside * (last.rate + now) / 2.0
    }

    /// When the integral reaches `exposure`. It is infinite if the rate falls to 0 before that.
    pub(crate) fn time_of(&self, exposure: f64) -> f64 {
        let point = self.last_where(|point| point.exposure < exposure);
        let rest = exposure - point.exposure;
        let rate_then = (point.rate * point.rate + 2.0 * point.slope * rest)
            .max(0.0)
            .sqrt();
        point.time + 2.0 * rest / (point.rate + rate_then)
    }

    /// The times of the points, from 0.
    pub(crate) fn times(&self) -> impl Iterator<Item = f64> + Clone {
        self.points.iter().map(|point| point.time)
    }

    /// The time of the last point, and the rate from then on.
    pub(crate) fn end(&self) -> (f64, f64) {
        let last = self.last_where(|_| true);
        (last.time, last.rate)
    }

    pub(crate) fn as_constant(&self) -> Option<f64> {
        (self.points.len() == 1).then_some(self.points[0].rate)
    }

    pub(crate) fn peak(&self) -> f64 {
        self.points
            .iter()
            .map(|point| point.rate)
            .fold(0.0, f64::max)
    }

    /// The fastest change in an hour, as a share of the peak.
    pub(crate) fn steepness(&self) -> f64 {
        let peak = self.peak();
        self.points
            .iter()
            .map(|point| point.slope.abs() / peak)
            .fold(0.0, f64::max)
    }
}

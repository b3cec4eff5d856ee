//! The coefficient of one particular set of channels.

use super::numbers::{Row, MOST_CHANNELS, MOST_TESTS};

/// The coefficient of one cut set, for a fault tree. Each channel is `(interval, time)`: its test
/// interval, and the time of any one of its tests. Both are whole numbers in any one unit.
///
/// The chance that all the channels are down is this coefficient, times the product of their λT/2.
/// The coefficient is the average of the product of their ages, divided by the product of their T/2.
/// It does not depend on the rates, and it is within a relative 1e-11.
///
/// ```
/// use prooftab_coefficients::cut_set;
///
/// // Two channels are tested every 12 and every 18 months, and both in month 0.
/// const COEFFICIENT: f64 = cut_set(&[(12, 0), (18, 0)]).unwrap();
/// assert!((COEFFICIENT - 19.0 / 18.0).abs() < 1e-14);
/// ```
///
/// No channels give 1. The result is `None` if an interval is 0, if there are over 16 channels, or
/// if there are over 100,000 tests before the schedule repeats. Tests at the same moment count as one.
pub const fn cut_set(channels: &[(u32, u32)]) -> Option<f64> {
    let [(_, first_test), ..] = channels else {
        return Some(1.0);
    };
    let (Some(period), 0..=MOST_CHANNELS) = (common_period(channels), channels.len()) else {
        return None;
    };
    let mut sum = 0.0;
    let mut elapsed = 0;
    let mut tests = 0;
    while elapsed < period {
        let time = *first_test as u64 + elapsed;
        let (Some((width, average)), 0..MOST_TESTS) = (piece(channels, time), tests) else {
            return None;
        };
        sum += width as f64 * average;
        elapsed += width;
        tests += 1;
    }
    Some(sum / period as f64)
}

/// The time from `time` to the next test, and the average of the product of 2 · age / T over it.
const fn piece(channels: &[(u32, u32)], time: u64) -> Option<(u64, f64)> {
    // A polynomial in the time since `time`. None of its coefficients is negative.
    let mut product = Row::ONE;
    let mut width = u64::MAX;
    let mut count = 0;
    while count < channels.len() {
        let (interval, test) = (channels[count].0 as u64, channels[count].1 as u64);
        if interval == 0 {
            return None;
        }
        let age = (time + interval - test % interval) % interval;
        let slope = 2.0 / interval as f64;
        count += 1;
        product.multiply(slope * age as f64, slope, count);
        if interval - age < width {
            width = interval - age;
        }
    }
    let mut average = product.get(count) / (count + 1) as f64;
    while count > 0 {
        average = average * width as f64 + product.get(count - 1) / count as f64;
        count -= 1;
    }
    Some((width, average))
}

/// The least common multiple of the intervals, unless one is 0. It saturates far past the limit on tests.
const fn common_period(mut channels: &[(u32, u32)]) -> Option<u64> {
    let mut period = 1u64;
    while let [(interval, _), others @ ..] = channels {
        let (mut divisor, mut rest) = (period, *interval as u64);
        while rest > 0 {
            (divisor, rest) = (rest, divisor % rest);
        }
        period = match (*interval as u64).checked_div(divisor) {
            Some(factor @ 1..) => period.saturating_mul(factor),
            _ => return None,
        };
        channels = others;
    }
    Some(period)
}

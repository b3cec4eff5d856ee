//! A group's PFDavg from the tables, to first order. Of K channels that are down by their own faults, d are in
//! repair, x have a tested fault and y a residual one:
//!
//! ```text
//! C(N, K) · Σ K!/(d! x! y!) · D^d · A(x)·u^x · Sync(y)·r^y · B(x, y, R),      d + x + y = K
//! ```
//!
//! D is all the channel's own rates times the repair time, u = λ_tested · T/2, r = λ_residual ·
//! mission/2 and R = mission/T. A and B are the coefficients for the kind of test. The common cause
//! adds each of its rates times its average age.

use super::inputs::{GroupInputs, Rates};
use super::numbers::{fraction, or, power};
use super::pfd::Figures;
use super::{combinations, replacement, staggered, staggered_replacement, synchronised, Tests};

/// The sum above, split as the parts of a result are.
#[derive(Clone, Copy, Debug, PartialEq)]
struct Sets {
    tested: f64,
    residual: f64,
    repair: f64,
    /// All three, without the sets whose faults are all detected.
    mixed: f64,
}

impl Sets {
    const fn total(&self) -> f64 {
        self.tested + self.residual + self.repair
    }
}

/// `None` past the tables. The inputs must be in range, and have no partial test.
pub const fn figures(group: &GroupInputs) -> Option<Figures> {
    let required = group.voting.required() as f64;
    let faults = group.voting.faults();
    let (own, common) = group.rates();
    let (Some(failed), Some(one_short)) = (sets(group, own, faults), sets(group, own, faults - 1))
    else {
        return None;
    };

    // A common cause waits for the next test, and without follow-up for M − 1 more.
    let (slots, more) = match group.tests {
        Tests::Synchronised => (1.0, 0.0),
        Tests::Staggered => (group.voting.channels() as f64, required - 1.0),
        Tests::StaggeredWithFollowUp => (group.voting.channels() as f64, 0.0),
    };
    let spells = slots * ratio(group);
    let last = fraction(spells);
    let age = (more + (1.0 - (last - last * last) / spells) / 2.0) * group.interval / slots;
    let undetected = own.proof + own.residual;
    let last_fault = undetected * one_short.total() + own.detected * one_short.mixed;
    Some(Figures {
        independent: failed.tested,
        residual: failed.residual,
        repair: failed.repair,
        common_cause: common.proof * age
            + common.residual * or(group.mission, group.interval) / 2.0
            + common.all * or(group.mttr, 0.0),
        failure_rate: required * own.all * one_short.total() + common.all,
        pfh: required * last_fault + common.proof + common.residual,
    })
}

/// The sum for K = `faults`.
const fn sets(group: &GroupInputs, own: Rates, faults: usize) -> Option<Sets> {
    let repair = own.all * or(group.mttr, 0.0);
    let u = own.proof * group.interval / 2.0;
    let r = own.residual * or(group.mission, group.interval) / 2.0;
    let mut sum = Sets {
        tested: 0.0,
        residual: 0.0,
        repair: 0.0,
        mixed: 0.0,
    };
    let mut d = 0;
    while d <= faults && (d == 0 || repair > 0.0) {
        let mut y = 0;
        while d + y <= faults && (y == 0 || r > 0.0) {
            let x = faults - d - y;
            let Some(coefficient) = coefficient(group, x, y) else {
                return None;
            };
            // The table starts at one channel, and C(0, 0) is 1.
            let ways = or(combinations(group.voting.channels(), faults), f64::NAN)
                * or(combinations(faults, d), 1.0)
                * or(combinations(x + y, y), 1.0);
            let term = ways * coefficient * power(repair, d) * power(u, x) * power(r, y);
            match (d, y) {
                (0, 0) => sum.tested += term,
                (0, _) => sum.residual += term,
                _ => sum.repair += term,
            }
            sum.mixed += if d < faults {
                term
            } else {
                term * any_undetected(own, d)
            };
            y += 1;
        }
        d += 1;
    }
    Some(sum)
}

/// The chance that any of so many `repairs` is of an undetected fault.
const fn any_undetected(own: Rates, mut repairs: usize) -> f64 {
    let mut chance = 0.0;
    while repairs > 0 {
        chance = (own.proof + own.residual + own.detected * chance) / own.all;
        repairs -= 1;
    }
    chance
}

/// A(x) · Sync(y) · B(x, y, R). With no tested fault, or only those over whole intervals, B is 1.
const fn coefficient(group: &GroupInputs, x: usize, y: usize) -> Option<f64> {
    let channels = group.voting.channels();
    let ratio = ratio(group);
    let plain = x == 0 || (y == 0 && fraction(ratio) == 0.0);
    let (a, b) = match (group.tests, plain) {
        (Tests::Synchronised, true) => (synchronised(x), Some(1.0)),
        (Tests::Synchronised, false) => (synchronised(x), replacement(x, y, ratio)),
        (_, true) => (staggered(channels, x), Some(1.0)),
        (_, false) => (
            staggered(channels, x),
            staggered_replacement(channels, x, y, ratio),
        ),
    };
    match (a, synchronised(y), b) {
        (Some(a), Some(sync), Some(b)) => Some(a * sync * b),
        _ => None,
    }
}

/// R.
const fn ratio(group: &GroupInputs) -> f64 {
    or(group.mission, group.interval) / group.interval
}

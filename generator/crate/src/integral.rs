//! The first-order PFD of an assembly, integrated exactly between tests. It needs no table.
//!
//! Each channel has a term h, which is the sum of its own rates times their ages. The group is down
//! with the chance e_K(h), which is the sum of the products of every K terms. Adding the same x to
//! every term gives
//!
//! ```text
//! e_k(h + x) = Σ C(N − k + y, y) · x^y · e_(k−y)(h),      y = 0…k
//! ```
//!
//! Time, residual faults and repair all add the same to every channel, so that one formula serves
//! for all three. No term is negative, so nothing cancels.

use super::inputs::Rates;
use super::moment::Moment;
use super::numbers::{or, Row};
use super::pfd::Figures;
use super::{Group, Voting};

/// The rates of all devices in one channel, or those of their common causes.
#[derive(Clone, Copy)]
struct Totals {
    tested: f64,
    residual: f64,
    detected: f64,
    /// Each device's undetected rate times its repair time.
    undetected_repair: f64,
    detected_repair: f64,
}

impl Totals {
    const ZERO: Self = Self {
        tested: 0.0,
        residual: 0.0,
        detected: 0.0,
        undetected_repair: 0.0,
        detected_repair: 0.0,
    };

    const fn add(&mut self, rates: Rates, mttr: f64) {
        self.tested += rates.partial + rates.proof;
        self.residual += rates.residual;
        self.detected += rates.detected;
        self.undetected_repair += (rates.partial + rates.proof + rates.residual) * mttr;
        self.detected_repair += rates.detected * mttr;
    }

    const fn undetected(&self) -> f64 {
        self.tested + self.residual
    }

    const fn repair(&self) -> f64 {
        self.undetected_repair + self.detected_repair
    }
}

/// Weighted sums over the pieces of time so far. They leave out repair, which never changes.
pub struct Integral {
    voting: Voting,
    own: Totals,
    common: Totals,
    weight: f64,
    /// e_k of the tested faults, for each k.
    tested_sets: Row,
    /// What residual faults add to those.
    residual_sets: Row,
    common_cause: f64,
}

impl Integral {
    pub const fn new(voting: Voting, mut devices: &[Group]) -> Self {
        let mut own = Totals::ZERO;
        let mut common = Totals::ZERO;
        while let [Group { inputs, .. }, others @ ..] = devices {
            let (own_rates, common_rates) = inputs.rates();
            own.add(own_rates, or(inputs.mttr, 0.0));
            common.add(common_rates, or(inputs.mttr, 0.0));
            devices = others;
        }
        Self {
            voting,
            own,
            common,
            weight: 0.0,
            tested_sets: Row::ZEROS,
            residual_sets: Row::ZEROS,
            common_cause: 0.0,
        }
    }

    /// Adds the average over so many `hours` from the `start`, times `weight`. No test may fall
    /// within those hours.
    pub const fn add(&mut self, start: &Moment, hours: f64, weight: f64) {
        let faults = self.voting.faults();
        let mut sets = Row::ONE;
        let mut channel = 0;
        while channel < self.voting.channels() {
            sets.multiply(1.0, start.tested.get(channel), faults);
            channel += 1;
        }
        // With tested faults alone, x runs from 0 to c. With residual faults too, it runs from a to b.
        let a = start.residual;
        let b_less_c = a + self.own.residual * hours;
        let c = self.own.tested * hours;
        let b = b_less_c + c;
        // The averages of x^y are c^y / (y + 1), and (c^y + excess) / (y + 1).
        let mut tested_powers = Row::ONE;
        let mut residual_powers = Row::ZEROS;
        let (mut a_power, mut c_power, mut excess) = (1.0, 1.0, 0.0);
        let mut y = 1;
        while y <= faults {
            a_power *= a;
            excess = a_power + b * excess + b_less_c * c_power;
            c_power *= c;
            tested_powers.set(y, c_power / (y + 1) as f64);
            residual_powers.set(y, excess / (y + 1) as f64);
            y += 1;
        }
        let mut k = 0;
        while k <= faults {
            self.tested_sets
                .add(k, weight * self.raised(&sets, k, &tested_powers));
            self.residual_sets
                .add(k, weight * self.raised(&sets, k, &residual_powers));
            k += 1;
        }
        self.common_cause += weight * (start.common + self.common.undetected() * hours / 2.0);
        self.weight += weight;
    }

    /// The averages so far, with repair.
    pub const fn figures(&self) -> Figures {
        let faults = self.voting.faults();
        let (own, common) = (&self.own, &self.common);
        let mut sets = Row::ZEROS;
        // The powers of the chance of being in repair, without the 0th.
        let mut powers = Row::ZEROS;
        let mut power = 1.0;
        // The part of the power K − 1 in which some repair is of an undetected fault.
        let mut not_all_detected = 0.0;
        let mut k = 0;
        while k <= faults {
            sets.set(
                k,
                (self.tested_sets.get(k) + self.residual_sets.get(k)) / self.weight,
            );
            if k + 1 < faults {
                not_all_detected =
                    own.undetected_repair * power + own.detected_repair * not_all_detected;
            }
            power *= own.repair();
            k += 1;
            powers.set(k, power);
        }
        let repair = self.raised(&sets, faults, &powers);
        // With K − 1 channels down, one more fault in any of the other M fails the group.
        powers.set(0, 1.0);
        let one_short = self.raised(&sets, faults - 1, &powers);
        powers.set(faults - 1, not_all_detected);
        let mixed = self.raised(&sets, faults - 1, &powers);
        let required = self.voting.required() as f64;
        let undetected_rate = required * own.undetected() * one_short + common.undetected();
        Figures {
            independent: self.tested_sets.get(faults) / self.weight,
            residual: self.residual_sets.get(faults) / self.weight,
            repair,
            common_cause: self.common_cause / self.weight + common.repair(),
            failure_rate: undetected_rate + required * own.detected * one_short + common.detected,
            pfh: undetected_rate + required * own.detected * mixed,
        }
    }

    /// The formula above, where `sets` holds each e(h), and `powers` each x^y.
    const fn raised(&self, sets: &Row, k: usize, powers: &Row) -> f64 {
        let mut sum = 0.0;
        let mut ways = 1.0;
        let mut y = 0;
        while y <= k {
            sum += ways * powers.get(y) * sets.get(k - y);
            y += 1;
            ways = ways * (self.voting.channels() - k + y) as f64 / y as f64;
        }
        sum
    }
}

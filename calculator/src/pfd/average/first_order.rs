//! A group at one time, to first order: the sum over the sets of K channels, and each common cause.
//!
//! It only adds and multiplies positive numbers, so a PFD of 1e-21 keeps all its digits.

use super::moment::Moment;
use crate::pfd::Parts;
use crate::pfd::model::{Channels, Voted};

/// What holds to first order.
#[derive(Clone, Copy, Debug, Default)]
pub struct FirstOrder {
    pub parts: Parts,
    /// The rate of dangerous failures.
    pub failure_rate: f64,
    /// The same without those that trip the process.
    pub pfh: f64,
    /// That of the failures that diagnostics see whole.
    pub detected_rate: f64,
}

impl FirstOrder {
    pub fn add(&mut self, other: &Self, weight: f64) {
        self.parts.add(&other.parts, weight);
        self.failure_rate += weight * other.failure_rate;
        self.pfh += weight * other.pfh;
        self.detected_rate += weight * other.detected_rate;
    }
}

/// A sum over some sets of faults, of the products of their chances. It is parted in two ways.
#[derive(Clone, Copy, Default)]
struct SetSum {
    /// The sets with only tested faults.
    tested: f64,
    /// Those with a residual fault too.
    residual: f64,
    /// Those with a repair too.
    repair: f64,
    /// Those with the common cause of an inner voting too.
    inner_common: f64,

    /// The sets with only detected faults, and those with any other.
    detected: f64,
    mixed: f64,
    /// The rates at which those two kinds of set are completed.
    detected_rate: f64,
    mixed_rate: f64,
}

impl SetSum {
    #[inline]
    fn of_unit(moment: &Moment, unit: usize, later: f64) -> Self {
        let rates = &moment.group.units[unit];
        let hazard = moment.hazard(unit, later);
        Self {
            tested: hazard.tested,
            residual: hazard.residual,
            repair: rates.repair(),
            inner_common: 0.0,
            detected: rates.detected_repair,
            mixed: hazard.tested + hazard.residual + rates.undetected_repair,
            detected_rate: rates.detected,
            mixed_rate: rates.undetected(),
        }
    }

    fn total(&self) -> f64 {
        self.detected + self.mixed
    }

    /// The total, without the wholly detected sets if those trip the process.
    fn counted(&self, moment: &Moment) -> f64 {
        if moment.group.detection.counts_in_pfd {
            self.total()
        } else {
            self.mixed
        }
    }

    #[inline]
    fn add(&mut self, other: &Self) {
        self.tested += other.tested;
        self.residual += other.residual;
        self.repair += other.repair;
        self.inner_common += other.inner_common;
        self.detected += other.detected;
        self.mixed += other.mixed;
        self.detected_rate += other.detected_rate;
        self.mixed_rate += other.mixed_rate;
    }

    /// Adds each union of a set of `one` with a set of `other`.
    #[inline]
    fn add_product(&mut self, one: &Self, other: &Self) {
        let unrepaired = other.tested + other.residual;
        self.tested += one.tested * other.tested;
        self.residual += one.residual * unrepaired + one.tested * other.residual;
        self.repair +=
            one.repair * (unrepaired + other.repair) + (one.tested + one.residual) * other.repair;
        self.inner_common += one.inner_common * other.total()
            + (one.tested + one.residual + one.repair) * other.inner_common;

        self.detected += one.detected * other.detected;
        self.mixed += one.mixed * other.total() + one.detected * other.mixed;
        self.detected_rate +=
            one.detected_rate * other.detected + one.detected * other.detected_rate;
        self.mixed_rate += (one.mixed_rate * other.total() + one.detected_rate * other.mixed)
            + (one.mixed * (other.detected_rate + other.mixed_rate)
                + one.detected * other.mixed_rate);
    }
}

/// Room for the sums of one group.
#[derive(Default)]
pub struct Sums {
    /// For each number of channels, from 1 to K.
    by_count: Vec<SetSum>,
}

impl Sums {
    /// So many hours `later` than the `moment`.
    pub fn at(&mut self, moment: &Moment, later: f64) -> FirstOrder {
        let group = moment.group;
        let faults = group.voting.faults();
        let sets = self.of_sets(moment, later, faults, 0);
        let mut parts = Parts {
            independent: sets.tested,
            residual: sets.residual,
            repair: sets.repair,
            common_cause: sets.inner_common + common_cause(moment, later, faults, 0),
            testing: 0.0,
        };
        if !group.detection.counts_in_pfd {
            // Every wholly detected set is among those with a repair.
            parts.repair = (sets.mixed - sets.tested - sets.residual - sets.inner_common).max(0.0);
        }
        if moment.out != 0 {
            parts.testing = (self.during_a_test(moment, later) - parts.total()).max(0.0);
        }
        let common = &group.units[group.common()];
        let strikes: f64 = group.strikes.iter().map(|strike| strike.rate).sum();
        let undetected_rate = sets.mixed_rate + common.undetected() + strikes;
        let detected_rate = sets.detected_rate + common.detected;
        let failure_rate = undetected_rate + detected_rate;
        FirstOrder {
            parts,
            failure_rate,
            pfh: if group.detection.counts_in_pfh {
                failure_rate
            } else {
                undetected_rate
            },
            detected_rate,
        }
    }

    /// The PFD, with each channel that is out counted as failed.
    #[cold]
    fn during_a_test(&mut self, moment: &Moment, later: f64) -> f64 {
        match moment
            .group
            .voting
            .faults()
            .saturating_sub(moment.out.count_ones() as usize)
        {
            0 => 1.0,
            faults => {
                self.of_sets(moment, later, faults, moment.out).total()
                    + common_cause(moment, later, faults, moment.out)
            }
        }
    }

    /// Over the sets of so many `faults`, in the channels that are not `out`.
    #[inline(always)]
    fn of_sets(&mut self, moment: &Moment, later: f64, faults: usize, out: Channels) -> SetSum {
        self.by_count.clear();
        self.by_count.resize(faults + 1, SetSum::default());
        let channels = moment.group.voting.channels();
        for channel in (0..channels).filter(|channel| out >> channel & 1 == 0) {
            let term = of_channel(moment, channel, later);
            // The channels that are left cannot complete a smaller set.
            let least = faults.saturating_sub(channels - 1 - channel).max(2);
            for count in (least..faults.min(channel + 1) + 1).rev() {
                let fewer = self.by_count[count - 1];
                self.by_count[count].add_product(&fewer, &term);
            }
            self.by_count[1].add(&term);
        }
        self.by_count[faults]
    }
}

#[inline(always)]
fn of_channel(moment: &Moment, channel: usize, later: f64) -> SetSum {
    let mut term = SetSum::of_unit(moment, channel, later);
    for voted in moment
        .group
        .voted
        .iter()
        .filter(|voted| voted.channel == channel)
    {
        term.add(&of_inner_voting(moment, voted, later));
    }
    term
}

#[inline(never)]
fn of_inner_voting(moment: &Moment, voted: &Voted, later: f64) -> SetSum {
    let each = SetSum::of_unit(moment, voted.each, later);
    let ways = voted.voting.combinations();
    let mut term = SetSum {
        tested: ways,
        detected: ways,
        ..SetSum::default()
    };
    for _ in 0..voted.voting.faults() {
        let fewer = std::mem::take(&mut term);
        term.add_product(&fewer, &each);
    }
    let common = SetSum::of_unit(moment, voted.common, later);
    let left_out = if moment.group.detection.counts_in_pfd {
        0.0
    } else {
        common.detected
    };
    term.add(&SetSum {
        tested: 0.0,
        residual: 0.0,
        repair: left_out,
        inner_common: common.counted(moment),
        ..common
    });
    term
}

/// A common cause lasts as long as it holds so many `faults` in the channels that are not `out`.
#[inline(always)]
fn common_cause(moment: &Moment, later: f64, faults: usize, out: Channels) -> f64 {
    let mut sum = SetSum::of_unit(moment, moment.group.common(), later).counted(moment);
    for (rate, exposures) in moment.strikes() {
        let mut oldest_first = exposures
            .iter()
            .rev()
            .filter(|it| out >> it.channel & 1 == 0);
        sum += rate
            * oldest_first
                .nth(faults - 1)
                .map_or(0.0, |exposure| exposure.age(later));
    }
    sum
}

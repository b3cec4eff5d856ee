//! The coefficients of channels that are tested at any phases, and at any intervals.
//!
//! The sum over all subsets of K channels is the elementary symmetric polynomial e_K of their ages.
//! A coefficient is its average over the common period, over e_K of half the intervals.
//!
//! Between two tests all L ages grow alike, so e_(K+1) grows at the rate (L − K) · e_K. Over a
//! whole period it loses at the tests what it gained between them. So, for K < L,
//!
//! ```text
//! (L − K) · ∫ e_K dt = Σ over the tests of the fall in e_(K+1)
//! ```
//!
//! The product e_L has no such shortcut, and is integrated from each test to the next.

use itertools::Itertools;
use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Pow, Signed, ToPrimitive, Zero};

use super::numbers::lcm_to;
use super::polynomial::Polynomial;
use crate::settings::within;
use crate::{Error, Result, parallel};

/// The most channels in a schedule.
pub const MAX_CHANNELS: usize = 64;
/// The most tests, of all channels together, in their common period.
pub const MAX_TESTS: usize = 100_000;
/// The most digits in the phases' common denominator. The results have 64 times as many.
const MAX_DIGITS: u32 = 400;
/// The most for tests · channels³ · (the words of a time)², which takes some tens of seconds.
const MAX_WORK: u64 = 30_000_000_000;
/// The tests that one thread takes at once.
const CHUNK: usize = 16;

/// When each channel is tested.
#[derive(Clone, Debug)]
pub struct Schedule {
    channels: Vec<Channel>,
    /// The time after which all repeats.
    period: BigInt,
}

/// One channel's tests, in whole units of time.
#[derive(Clone, Debug)]
struct Channel {
    first: BigInt,
    interval: BigInt,
}

impl Schedule {
    /// Channels with one interval. The `phases` are shares of it, may come in any order, and may
    /// repeat.
    ///
    /// # Errors
    /// If one is outside [0, 1), there are none or more than 64, or they are too finely divided.
    pub fn new(phases: &[BigRational]) -> Result<Self> {
        Self::with_intervals(phases, &vec![BigRational::one(); phases.len()])
    }

    /// Channels with their own `intervals`, in any one unit. A phase is a share of its channel's
    /// interval.
    ///
    /// # Errors
    /// As [`Self::new`], and if an interval is not above 0, the two lists differ in length, or the
    /// common period holds more than [`MAX_TESTS`].
    pub fn with_intervals(phases: &[BigRational], intervals: &[BigRational]) -> Result<Self> {
        check(phases, intervals)?;
        let firsts = phases
            .iter()
            .zip(intervals)
            .map(|(phase, interval)| phase * interval);
        let times =
            Polynomial::new(&firsts.chain(intervals.iter().cloned()).collect_vec()).numerators;
        let unit = times
            .iter()
            .fold(BigInt::zero(), |unit, time| unit.gcd(time));
        let (firsts, intervals) = times.split_at(phases.len());
        let channel = |(first, interval)| Channel {
            first: first / &unit,
            interval: interval / &unit,
        };
        let channels = firsts.iter().zip(intervals).map(channel).collect_vec();
        let period = channels.iter().fold(BigInt::one(), |period, channel| {
            period.lcm(&channel.interval)
        });
        let schedule = Self { channels, period };
        schedule.check_size()?;
        Ok(schedule)
    }

    fn check_size(&self) -> Result<()> {
        let tests: BigInt = self
            .channels
            .iter()
            .map(|channel| &self.period / &channel.interval)
            .sum();
        let Some(tests) = tests.to_u64().filter(|tests| *tests <= MAX_TESTS as u64) else {
            return Err(Error::Input(format!(
                "these intervals repeat together only after more than {MAX_TESTS} tests: round \
                 them, to whole months for instance, so that they have a shorter common period"
            )));
        };
        let longest = self
            .channels
            .iter()
            .map(|channel| &channel.interval)
            .max()
            .unwrap_or(&self.period);
        let work = tests * (self.channels() as u64).pow(3) * longest.bits().div_ceil(64).pow(2);
        if *longest > BigInt::from(10).pow(MAX_DIGITS) {
            return Err(Error::Input(format!(
                "the phases' common denominator has more than {MAX_DIGITS} digits: give them as \
                 decimals, or over one denominator"
            )));
        }
        if work > MAX_WORK {
            return Err(Error::Input(format!(
                "the phases are too finely divided for a common period of {tests} tests: give \
                 them fewer digits"
            )));
        }
        Ok(())
    }

    /// The number of phases.
    pub fn channels(&self) -> usize {
        self.channels.len()
    }

    /// The coefficient of each number of faults, from 0 to all channels.
    pub fn coefficients(&self) -> Vec<BigRational> {
        let channels = self.channels();
        let scale = lcm_to(channels + 1);
        let times = self.times();
        let gaps = times
            .iter()
            .zip(times[1..].iter().cloned().chain([&times[0] + &self.period]))
            .collect_vec();
        let of_gaps = |gaps: &[(&BigInt, BigInt)]| {
            gaps.iter()
                .map(|(start, end)| self.integrals(start, end, &scale))
                .reduce(add)
                .unwrap_or_default()
        };
        let integrals = parallel::map(gaps.chunks(CHUNK), of_gaps)
            .into_iter()
            .reduce(add)
            .unwrap_or_default();
        let of_intervals =
            symmetric_sums(self.channels.iter().map(|channel| channel.interval.clone()));
        let coefficient = |faults: usize| {
            let factor = if faults < channels {
                BigInt::from(channels - faults)
            } else {
                scale.clone()
            };
            BigRational::new(
                &integrals[faults] << faults,
                factor * &self.period * &of_intervals[faults],
            )
        };
        parallel::map(0..=channels, coefficient)
    }

    /// For each K below L, what the tests at `start` take from e_(K+1). For L, `scale` · ∫ e_L up
    /// to `end`.
    fn integrals(&self, start: &BigInt, end: &BigInt, scale: &BigInt) -> Vec<BigInt> {
        let age = |channel: &Channel| (start - &channel.first).mod_floor(&channel.interval);
        let ages = self.channels.iter().map(age).filter(|age| !age.is_zero());
        let tested = self
            .channels
            .iter()
            .filter(|channel| age(channel).is_zero());
        let mut after = symmetric_sums(ages);
        let before = tested.fold(after.clone(), |sums, channel| {
            with_age(sums, &channel.interval)
        });
        after.resize(before.len(), BigInt::zero());
        // e_L(ages + u) = Σ e_(L−m)(ages) · u^m
        let length = end - start;
        let terms = after.iter().zip((1..=after.len()).rev());
        let product = terms.fold(BigInt::zero(), |sum, (term, power)| {
            (sum + term * (scale / power)) * &length
        });
        before
            .iter()
            .zip(&after)
            .skip(1)
            .map(|(before, after)| before - after)
            .chain([product])
            .collect()
    }

    /// The times in one period at which any channel is tested, rising.
    fn times(&self) -> Vec<BigInt> {
        let of_channel = |Channel { first, interval }: &Channel| {
            let tests = std::iter::successors(Some(first.clone()), |test| Some(test + interval));
            tests.take_while(|test| *test < self.period).collect_vec()
        };
        self.channels
            .iter()
            .flat_map(of_channel)
            .sorted()
            .dedup()
            .collect()
    }

    /// Whether all channels have one interval.
    pub(crate) fn has_one_interval(&self) -> bool {
        self.channels
            .iter()
            .all(|channel| channel.interval == self.period)
    }

    /// With one interval, the average of the `rank`-th smallest age, counted from 1, in intervals.
    pub(crate) fn age(&self, rank: usize) -> BigRational {
        let tests = self
            .channels
            .iter()
            .map(|channel| &channel.first)
            .sorted()
            .collect_vec();
        let last = tests.len() - 1;
        let gap = |i: usize| {
            if i == last {
                tests[0] + &self.period - tests[i]
            } else {
                tests[i + 1] - tests[i]
            }
        };
        // Through each gap the age starts at the sum of the `rank − 1` gaps before it.
        let twice = |i: usize| {
            let start: BigInt = (1..rank)
                .map(|back| gap((i + tests.len() - back) % tests.len()))
                .sum();
            gap(i) * (gap(i) + start * 2)
        };
        BigRational::new((0..=last).map(twice).sum(), &self.period * &self.period * 2)
    }
}

fn check(phases: &[BigRational], intervals: &[BigRational]) -> Result<()> {
    within("the number of phases", phases.len(), 1..=MAX_CHANNELS)?;
    if let Some(phase) = phases
        .iter()
        .find(|phase| phase.is_negative() || **phase >= BigRational::one())
    {
        return Err(Error::Input(format!(
            "the phase {phase} is outside [0, 1): give a fraction of the interval, such as 1/12 \
             for one month of a year. A test at the end of the interval has phase 0"
        )));
    }
    if phases.len() != intervals.len() {
        return Err(Error::Input(format!(
            "--phases gives {} channels, and --intervals {}: give one of each for each channel",
            phases.len(),
            intervals.len()
        )));
    }
    match intervals.iter().find(|interval| !interval.is_positive()) {
        Some(interval) => Err(Error::Input(format!(
            "the interval {interval} is not positive: give one above 0"
        ))),
        None => Ok(()),
    }
}

/// e_0, …, e_n of n `ages`.
fn symmetric_sums(ages: impl Iterator<Item = BigInt>) -> Vec<BigInt> {
    ages.fold(vec![BigInt::one()], |sums, age| with_age(sums, &age))
}

/// e_K ← e_K + `age` · e_(K−1)
fn with_age(mut sums: Vec<BigInt>, age: &BigInt) -> Vec<BigInt> {
    sums.push(BigInt::zero());
    for faults in (1..sums.len()).rev() {
        let with_it = &sums[faults - 1] * age;
        sums[faults] += with_it;
    }
    sums
}

fn add(mut sums: Vec<BigInt>, terms: Vec<BigInt>) -> Vec<BigInt> {
    sums.iter_mut()
        .zip(terms)
        .for_each(|(sum, term)| *sum += term);
    sums
}

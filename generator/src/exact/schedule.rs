//! The coefficients of channels that are tested at any phases of the interval.
//!
//! The sum over all subsets of K channels is the elementary symmetric polynomial e_K of their ages.
//! Between two tests all L ages a grow alike, and
//!
//! ```text
//! e_K(a + u) = Σ_m C(L − K + m, m) · e_(K−m)(a) · u^m
//! ```

use itertools::Itertools;
use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Pow, Signed, Zero};

use super::numbers::{binomial_rows, lcm_to};
use super::polynomial::Polynomial;
use crate::settings::within;
use crate::{Error, Result, parallel};

/// The most channels in a schedule.
pub const MAX_CHANNELS: usize = 64;
/// The most digits in the phases' common denominator. The results have 64 times as many.
const MAX_DIGITS: u32 = 400;

/// When each channel is tested, as a fraction of the interval.
#[derive(Clone, Debug)]
pub struct Schedule {
    /// The phases in whole units.
    tests: Vec<BigInt>,
    /// The units in one interval.
    cycle: BigInt,
}

impl Schedule {
    /// The `phases` may come in any order, and may repeat.
    ///
    /// # Errors
    /// If one is outside [0, 1), there are none or more than 64, or they are too finely divided.
    pub fn new(phases: &[BigRational]) -> Result<Self> {
        within("the number of phases", phases.len(), 1..=MAX_CHANNELS)?;
        if let Some(phase) = phases.iter().find(|phase| phase.is_negative() || **phase >= BigRational::one())
        {
            return Err(Error::Input(format!(
                "the phase {phase} is outside [0, 1): give a fraction of the interval, such as 1/12 for \
                 one month of a year. A test at the end of the interval has phase 0"
            )));
        }
        let Polynomial { numerators: tests, denominator: cycle } = Polynomial::new(phases);
        if cycle > BigInt::from(10).pow(MAX_DIGITS) {
            return Err(Error::Input(format!(
                "the phases' common denominator has more than {MAX_DIGITS} digits: give them as decimals, \
                 or over one denominator"
            )));
        }
        Ok(Self { tests, cycle })
    }

    /// The number of phases.
    pub fn channels(&self) -> usize {
        self.tests.len()
    }

    /// The mean coefficient of the subsets of each size, from 0 faults to all channels.
    pub fn coefficients(&self) -> Vec<BigRational> {
        let channels = self.channels();
        let (binomial, lcm) = (binomial_rows().take(channels + 1).collect_vec(), lcm_to(channels + 1));
        let starts = self.tests.iter().sorted().dedup().collect_vec();
        // lcm · ∫ e_K from one test to the next, for each K.
        let gap = |(&start, i): (&&BigInt, usize)| {
            let length =
                starts.get(i + 1).map_or_else(|| starts[0] + &self.cycle, |&next| next.clone()) - start;
            let sums = self.symmetric_sums(start);
            let integral = |faults: usize| {
                (0..=faults).rev().fold(BigInt::zero(), |sum, m| {
                    (sum + &sums[faults - m] * (&binomial[channels - faults + m][m] * &lcm / (m + 1)))
                        * &length
                })
            };
            (0..=channels).map(integral).collect_vec()
        };
        let gaps = parallel::map(starts.iter().zip(0..), gap);
        let mean = |faults: usize| {
            let total: BigInt = gaps.iter().map(|gap| &gap[faults]).sum();
            BigRational::new(
                total << faults,
                Pow::pow(&self.cycle, faults + 1) * &binomial[channels][faults] * &lcm,
            )
        };
        parallel::map(0..=channels, mean)
    }

    /// The average of the `rank`-th smallest age, counted from 1, in intervals.
    pub(crate) fn age(&self, rank: usize) -> BigRational {
        let tests = self.tests.iter().sorted().collect_vec();
        let last = tests.len() - 1;
        let gap =
            |i: usize| if i == last { tests[0] + &self.cycle - tests[i] } else { tests[i + 1] - tests[i] };
        // Through each gap the age starts at the sum of the `rank − 1` gaps before it.
        let twice = |i: usize| {
            let start: BigInt = (1..rank).map(|back| gap((i + tests.len() - back) % tests.len())).sum();
            gap(i) * (gap(i) + start * 2)
        };
        BigRational::new((0..=last).map(twice).sum(), &self.cycle * &self.cycle * 2)
    }

    /// e_0, …, e_L of the ages just after the time `now`.
    fn symmetric_sums(&self, now: &BigInt) -> Vec<BigInt> {
        let ages = self.tests.iter().map(|test| (now - test).mod_floor(&self.cycle).into());
        Polynomial::of_factors(ages).numerators.into_iter().rev().collect()
    }
}

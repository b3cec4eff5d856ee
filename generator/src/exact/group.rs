//! The first-order PFDavg of a whole group of identical channels, from the coefficients.
//!
//! ```text
//! C(N, K) · Σ K!/(d! x! y!) · D^d · A(x)·u^x · Sync(y)·r^y · B(x, y, R)  +  the common cause
//! ```

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Pow, Signed, Zero};

use super::fraction::ratio;
use super::numbers::binomials;
use super::polynomial::Polynomial;
use super::replacement::{MAX_STAGGERED_CHANNELS, Ratio, Replacement};
use super::voting::Architecture;
use super::{staggered, synchronised};
use crate::settings::within;
use crate::{Error, Result, Settings};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Tests {
    Synchronised,
    Staggered,
    FollowUp,
}

impl Tests {
    pub const ALL: [Self; 3] = [Self::Synchronised, Self::Staggered, Self::FollowUp];

    pub fn name(self) -> &'static str {
        ["synchronised", "staggered", "staggered-follow-up"][self as usize]
    }

    /// The average age of a common cause that tests find, in intervals. It waits for the next test,
    /// and without follow-up for M − 1 more. A last spell that the mission cuts short is younger.
    pub fn common_age(self, voting: Architecture, intervals: &Ratio) -> BigRational {
        let slots = if self == Self::Synchronised {
            1
        } else {
            voting.channels
        };
        let more = if self == Self::Staggered {
            voting.required - 1
        } else {
            0
        };
        let spells = intervals.value() * BigInt::from(slots);
        let within_a_spell =
            (spells.floor() + spells.fract().pow(2u32)) / (spells * BigInt::from(2));
        (within_a_spell + BigInt::from(more)) / BigInt::from(slots)
    }
}

/// In hours and per hour.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Group {
    pub voting: Architecture,
    pub tests: Tests,
    pub lambda_du: BigRational,
    pub interval: BigRational,
    pub beta: BigRational,
    pub coverage: BigRational,
    pub mission: BigRational,
    pub lambda_dd: BigRational,
    pub mttr: BigRational,
    pub beta_d: BigRational,
    pub beta_r: BigRational,
}

/// The rates of one channel or of the common cause, and the share of time that they keep it in
/// repair.
pub struct Rates {
    pub tested: BigRational,
    pub residual: BigRational,
    pub repair: BigRational,
}

impl Group {
    /// Takes the `numbers` in the order of the fields, by the calculator's rules for those left
    /// out.
    pub fn new(
        voting: Architecture,
        tests: Tests,
        numbers: [Option<BigRational>; 9],
    ) -> Result<Self> {
        let require = |holds: bool, fix: &str| {
            holds
                .then_some(())
                .ok_or_else(|| Error::Input(fix.to_owned()))
        };
        require(
            !numbers.iter().flatten().any(Signed::is_negative),
            "a number is negative: correct it",
        )?;
        let [
            lambda_du,
            interval,
            beta,
            coverage,
            mission,
            lambda_dd,
            mttr,
            beta_d,
            beta_r,
        ] = numbers;
        let shares = [&beta, &coverage, &beta_d, &beta_r];
        require(
            shares
                .into_iter()
                .flatten()
                .all(|share| *share <= ratio(1, 1)),
            "give each beta and the coverage from 0 to 1",
        )?;
        let coverage = coverage.unwrap_or_else(One::one);
        let lambda_dd = lambda_dd.unwrap_or_default();
        let interval = interval.unwrap_or_default();
        require(
            lambda_du.is_some() && interval.is_positive(),
            "give a lambda_du, and an interval above 0",
        )?;
        require(
            beta.is_some() || voting.faults() == 1,
            "a redundant group needs a beta: give one, or 0",
        )?;
        require(
            mission.is_some() || coverage.is_one(),
            "a coverage below 1 needs a mission: give one",
        )?;
        require(
            mttr.is_some() || lambda_dd.is_zero(),
            "detected faults need an mttr: give one",
        )?;
        let beta = beta.unwrap_or_default();
        let mission = mission.unwrap_or_else(|| interval.clone());
        require(
            mission >= interval,
            "give a mission of at least the interval",
        )?;
        if !coverage.is_one() || !(&mission / &interval).is_integer() {
            match tests {
                Tests::Synchronised => within(
                    "with replacement, faults",
                    voting.faults(),
                    1..=Settings::LARGEST.max_order(),
                )?,
                _ => within(
                    "with replacement, staggered channels",
                    voting.channels,
                    1..=MAX_STAGGERED_CHANNELS,
                )?,
            }
        }
        let [beta_d, beta_r] = [beta_d, beta_r].map(|share| share.unwrap_or_else(|| beta.clone()));
        let [lambda_du, mttr] = [lambda_du, mttr].map(Option::unwrap_or_default);
        Ok(Self {
            voting,
            tests,
            lambda_du,
            interval,
            beta,
            coverage,
            mission,
            lambda_dd,
            mttr,
            beta_d,
            beta_r,
        })
    }

    /// A channel's own rates, and the common ones. When M = N nothing counts as common.
    pub fn rates(&self) -> [Rates; 2] {
        let counts = BigInt::from(u8::from(self.voting.faults() > 1));
        let common = [&self.beta, &self.beta_r, &self.beta_d].map(|beta| beta * &counts);
        [common.each_ref().map(|beta| ratio(1, 1) - beta), common].map(
            |[tested, residual, detected]| {
                let tested = tested * &self.lambda_du * &self.coverage;
                let residual = residual * &self.lambda_du * (ratio(1, 1) - &self.coverage);
                Rates {
                    repair: (&tested + &residual + detected * &self.lambda_dd) * &self.mttr,
                    tested,
                    residual,
                }
            },
        )
    }

    pub fn pfd(&self) -> Result<BigRational> {
        let channels = self.voting.channels;
        let faults = self.voting.faults();
        let [own, common] = self.rates();
        let intervals = Ratio::new(&self.mission / &self.interval)?;
        let half = ratio(1, 2);
        let is_even = self.tests != Tests::Synchronised;
        let even = if is_even {
            staggered::row(channels)?
        } else {
            Vec::new()
        };
        // Over one denominator, so that the terms need no gcd.
        let Polynomial {
            numerators: factors,
            denominator,
        } = Polynomial::new(&[
            own.repair,
            own.tested * &self.interval * &half,
            own.residual * &self.mission * &half,
        ]);
        let mut terms = Vec::new();
        for (d, in_repair) in binomials(faults).into_iter().enumerate() {
            for (y, ways) in binomials(faults - d).into_iter().enumerate() {
                let x = faults - d - y;
                if factors
                    .iter()
                    .zip([d, x, y])
                    .any(|(factor, power)| factor.is_zero() && power > 0)
                {
                    continue;
                }
                let b = match (
                    x == 0 || (y == 0 && intervals.value().is_integer()),
                    is_even,
                ) {
                    (true, _) => BigRational::one(),
                    (false, true) => {
                        Replacement::staggered(channels, x, y)?.unreduced_at(&intervals)
                    }
                    (false, false) => Replacement::synchronised(x, y)?.unreduced_at(&intervals),
                };
                let coefficients = [
                    even.get(x).cloned().unwrap_or_else(|| synchronised(x)),
                    synchronised(y),
                    b,
                ];
                let powers = factors
                    .iter()
                    .zip([d, x, y])
                    .map(|(factor, power)| Pow::pow(factor, power));
                let above: BigInt = coefficients
                    .iter()
                    .map(|it| it.numer().clone())
                    .chain(powers)
                    .product();
                let below = coefficients.iter().map(BigRational::denom).product();
                terms.push(BigRational::new_raw(above * &in_repair * ways, below));
            }
        }
        let sum = Polynomial::new(&terms);
        let above = sum.numerators.iter().sum::<BigInt>() * &binomials(channels)[faults];
        let age = self.tests.common_age(self.voting, &intervals) * &self.interval;
        let common_cause =
            common.tested * age + common.residual * &self.mission * half + common.repair;
        Ok(BigRational::new_raw(above, sum.denominator * denominator.pow(faults)) + common_cause)
    }
}

//! The coefficient of tested faults together with residual ones, which stay until replacement.
//!
//! The x tested faults give a weight w(u) over the time u since the last test, with ∫₀¹ w = 1.
//! With y residual faults and a replacement after Z such spells:
//!
//! ```text
//! coefficient = (y + 1) / Z^(y+1) · ∫₀^Z w(frac(t)) · t^y dt
//! ```
//!
//! Synchronised tests have w = (x + 1) · u^x, and Z is the ratio R of the replacement interval to
//! the test interval. L staggered channels have w ∝ e_x(u, …, u + L − 1), and Z = L · R.

use std::sync::LazyLock;

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Pow, Zero};

use super::fraction::{self, ratio};
use super::numbers::{binomial_rows, lcm_to, stirling_first_rows, stirling_second_rows};
use super::polynomial::Polynomial;
use crate::settings::within;
use crate::{Error, Result, Settings, parallel};

/// The most channels in the tables of staggered tests with replacement.
pub const MAX_STAGGERED_CHANNELS: usize = 16;

const ROWS: usize = Settings::LARGEST.max_order() + 2;
static BINOMIAL: LazyLock<Vec<Vec<BigInt>>> =
    LazyLock::new(|| binomial_rows().take(ROWS).collect());
static STIRLING: LazyLock<Vec<Vec<BigInt>>> =
    LazyLock::new(|| stirling_second_rows().take(ROWS).collect());

/// The number of test intervals between replacements: at least 1, whole or not.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Ratio(BigRational);

impl Ratio {
    /// Checks a ratio.
    ///
    /// # Errors
    /// If it is below 1.
    pub fn new(value: BigRational) -> Result<Self> {
        if value < BigRational::one() {
            return Err(Error::Input(format!(
                "the ratio {value} is below 1: give the replacement interval over the test \
                 interval"
            )));
        }
        Ok(Self(value))
    }

    pub(crate) fn whole(ratio: usize) -> Self {
        Self(fraction::ratio(ratio.max(1), 1))
    }

    /// The ratio as a fraction.
    pub fn value(&self) -> &BigRational {
        &self.0
    }
}

impl std::str::FromStr for Ratio {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::new(fraction::parse(text)?)
    }
}

/// The coefficient for one mix of tested and residual faults, as a function of the ratio.
#[derive(Clone, Debug)]
pub struct Replacement {
    pub(crate) tested: usize,
    pub(crate) residual: usize,
    /// Tests in one interval: Z = `slots` · R.
    pub(crate) slots: usize,
    pub(crate) weight: Polynomial,
    /// The a_k in n^(y+1) · coefficient(n) = Σ a_k · n(n − 1)…(n − k), for a whole Z = n. All are
    /// positive, so this is the form that the crate evaluates.
    pub(crate) falling: Polynomial,
}

/// A [`Replacement`] with the terms K_0, …, K_y of its series Σ K_j / R^j, true for a whole Z.
#[derive(Clone, Debug)]
pub(crate) struct Expansion {
    pub form: Replacement,
    pub series: Vec<BigRational>,
}

impl Replacement {
    /// Rep(`tested`, `residual`, ·), for synchronised tests.
    ///
    /// # Errors
    /// If the two add up to more than the largest order.
    pub fn synchronised(tested: usize, residual: usize) -> Result<Self> {
        let order = tested.saturating_add(residual);
        within(
            "tested + residual",
            order,
            0..=Settings::LARGEST.max_order(),
        )?;
        Ok(Self::new(synchronised_weight(tested), 1, residual))
    }

    /// The same for evenly staggered `channels`. It multiplies St(L, x) in place of Sync(x).
    ///
    /// # Errors
    /// If there are no channels or more than 128, or more faults than channels.
    pub fn staggered(channels: usize, tested: usize, residual: usize) -> Result<Self> {
        within(
            "the number of channels",
            channels,
            1..=Settings::LARGEST.max_order(),
        )?;
        within(
            "tested + residual",
            tested.saturating_add(residual),
            0..=channels,
        )?;
        Ok(Self::new(
            staggered_weight(channels, tested),
            channels,
            residual,
        ))
    }

    /// a_k = (y + 1)/(k + 1) · Σ_m C(y, m) · S(m, k) · μ_(y−m), with μ_i = ∫₀¹ w · u^i.
    fn new(weight: Polynomial, slots: usize, residual: usize) -> Self {
        let moments = moments(&weight, residual);
        let lcm = lcm_to(residual + 1);
        let by_power: Vec<BigInt> = BINOMIAL[residual]
            .iter()
            .zip(moments.numerators.iter().rev())
            .map(|(c, m)| c * m)
            .collect();
        let term = |k: usize| {
            let sum: BigInt = (k..=residual).map(|m| &by_power[m] * &STIRLING[m][k]).sum();
            sum * (&lcm / (k + 1) * (residual + 1))
        };
        let numerators = (0..=residual).map(term).collect();
        let falling = Polynomial {
            numerators,
            denominator: moments.denominator * lcm,
        };
        Self {
            tested: weight.numerators.len() - 1,
            residual,
            slots,
            weight,
            falling,
        }
    }

    /// Whether there are faults of both kinds. The CSV tables list only these.
    pub(crate) fn is_mixed(&self) -> bool {
        self.tested > 0 && self.residual > 0
    }

    /// The key that orders generated code's tables: by order, and then by residual faults.
    pub(crate) fn order(&self) -> (usize, usize) {
        (self.tested + self.residual, self.residual)
    }

    /// The coefficient at any ratio.
    pub fn at(&self, ratio: &Ratio) -> BigRational {
        self.unreduced_at(ratio).reduced()
    }

    /// The whole spells, and then the last partial one.
    pub(crate) fn unreduced_at(&self, ratio: &Ratio) -> BigRational {
        let end = ratio.value() * BigInt::from(self.slots);
        let whole = end.floor();
        let power = self.residual as u32 + 1;
        let mut integral = self.whole_spells(whole.numer());
        if !end.is_integer() {
            let scale = Polynomial::whole(vec![power.into()]);
            let time = (0..self.residual).fold(scale, |product, _| product.times_linear(&whole));
            integral += self.weight.times(&time).antiderivative().at(&end.fract());
        }
        let (above, below) = integral.into_raw();
        BigRational::new_raw(
            above * end.denom().pow(power),
            below * end.numer().pow(power),
        )
    }

    /// Σ a_k · n(n − 1)…(n − k), not reduced.
    pub(crate) fn whole_spells(&self, n: &BigInt) -> BigRational {
        let terms = self.falling.numerators.iter().enumerate().rev();
        let sum = terms.fold(BigInt::zero(), |sum, (k, a)| (sum + a) * (n - k));
        BigRational::new_raw(sum, self.falling.denominator.clone())
    }
}

fn synchronised_weight(tested: usize) -> Polynomial {
    let mut numerators = vec![BigInt::zero(); tested];
    numerators.push((tested + 1).into());
    Polynomial::whole(numerators)
}

/// e_x(u, …, u + L − 1) = Σ_m c(L, L − x + m) · C(L − x + m, m) · u^m, over its integral.
fn staggered_weight(channels: usize, tested: usize) -> Polynomial {
    let stirling = stirling_first_rows()
        .nth(channels)
        .expect("the rows never end");
    let term = |(m, n): (usize, usize)| &stirling[n] * &BINOMIAL[n][m];
    Polynomial::whole(
        (channels - tested..=channels)
            .enumerate()
            .map(term)
            .collect(),
    )
    .normalised()
}

/// μ_0, …, μ_`last` over one denominator, with μ_i = ∫₀¹ w(u) · u^i du.
fn moments(weight: &Polynomial, last: usize) -> Polynomial {
    let lcm = lcm_to(weight.numerators.len() + last);
    let terms = || {
        weight
            .numerators
            .iter()
            .enumerate()
            .filter(|(_, w)| !w.is_zero())
    };
    let moment = |i: usize| terms().map(|(m, w)| w * (&lcm / (m + i + 1))).sum();
    Polynomial {
        numerators: (0..=last).map(moment).collect(),
        denominator: &weight.denominator * &lcm,
    }
}

/// The expansions of one weight for 0 to `most` residual faults.
///
/// K_j = C(y + 1, j) · b_j / slots^j, where b_j = ∫₀¹ w · B_j. The Bernoulli polynomials B_j obey
/// Σ_{j≤m} C(m + 1, j) · B_j(u) = (m + 1) · u^m, which gives each b_m from μ_m and those before it.
fn expansions(weight: &Polynomial, slots: usize, most: usize) -> Vec<Expansion> {
    let mut bernoulli: Vec<BigRational> = Vec::new();
    for (m, moment) in moments(weight, most).coefficients().enumerate() {
        let before = Polynomial::new(&bernoulli);
        let sum: BigInt = before
            .numerators
            .iter()
            .zip(&BINOMIAL[m + 1])
            .map(|(b, c)| b * c)
            .sum();
        bernoulli.push(moment - BigRational::new_raw(sum, before.denominator * (m + 1)));
    }
    let scaled: Vec<_> = bernoulli
        .iter()
        .zip(0u32..)
        .map(|(b, j)| b * ratio(1, slots).pow(j))
        .collect();
    let expansion = |residual: usize| Expansion {
        form: Replacement::new(weight.clone(), slots, residual),
        series: scaled[..=residual]
            .iter()
            .zip(&BINOMIAL[residual + 1])
            .map(|(b, c)| b * c)
            .collect(),
    };
    parallel::map(0..=most, expansion)
}

/// Every synchronised expansion to `max_order`, zero faults included, by tested and then residual.
pub(crate) fn synchronised_expansions(max_order: usize) -> Vec<Expansion> {
    let of_tested = |tested| expansions(&synchronised_weight(tested), 1, max_order - tested);
    parallel::map(0..=max_order, of_tested)
        .into_iter()
        .flatten()
        .collect()
}

/// Every expansion for evenly staggered `channels`, in the same order.
pub(crate) fn staggered_expansions(channels: usize) -> Vec<Expansion> {
    let of_tested = |tested| {
        expansions(
            &staggered_weight(channels, tested),
            channels,
            channels - tested,
        )
    };
    parallel::map(0..=channels, of_tested)
        .into_iter()
        .flatten()
        .collect()
}

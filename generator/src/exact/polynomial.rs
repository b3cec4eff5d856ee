//! Polynomials with rational coefficients, kept over one denominator so that no step takes a gcd.

use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;
use num_traits::{One, Zero};

use super::numbers::lcm_to;

/// Σ `numerators[m]` · t^m / `denominator`.
#[derive(Clone, Debug)]
pub struct Polynomial {
    pub numerators: Vec<BigInt>,
    pub denominator: BigInt,
}

impl Polynomial {
    /// From whole coefficients, lowest power first.
    pub fn whole(numerators: Vec<BigInt>) -> Self {
        Self {
            numerators,
            denominator: BigInt::one(),
        }
    }

    /// From rational coefficients, lowest power first.
    pub fn new(coefficients: &[BigRational]) -> Self {
        let denominator = coefficients.iter().fold(BigInt::one(), |lcm, c| {
            let shared = (&lcm % c.denom()).gcd(c.denom());
            lcm * (c.denom() / shared)
        });
        let scaled = |c: &BigRational| c.numer() * (&denominator / c.denom());
        Self {
            numerators: coefficients.iter().map(scaled).collect(),
            denominator,
        }
    }

    /// The product of (t + c), for each c of `constants`.
    pub fn of_factors(constants: impl Iterator<Item = BigRational>) -> Self {
        constants.fold(Self::whole(vec![BigInt::one()]), |product, constant| {
            product.times_linear(&constant)
        })
    }

    /// The coefficients, lowest power first, not reduced.
    pub fn coefficients(&self) -> impl Iterator<Item = BigRational> {
        self.numerators
            .iter()
            .map(|n| BigRational::new_raw(n.clone(), self.denominator.clone()))
    }

    /// This times (t + `constant`).
    pub fn times_linear(mut self, constant: &BigRational) -> Self {
        self.numerators.push(BigInt::zero());
        for m in (0..self.numerators.len()).rev() {
            self.numerators[m] *= constant.numer();
            if m > 0 {
                let raised = &self.numerators[m - 1] * constant.denom();
                self.numerators[m] += raised;
            }
        }
        self.denominator *= constant.denom();
        self
    }

    /// The product of two polynomials.
    pub fn times(&self, other: &Self) -> Self {
        let mut numerators =
            vec![BigInt::zero(); self.numerators.len() + other.numerators.len() - 1];
        for (i, a) in self
            .numerators
            .iter()
            .enumerate()
            .filter(|(_, a)| !a.is_zero())
        {
            numerators[i..]
                .iter_mut()
                .zip(&other.numerators)
                .for_each(|(sum, b)| *sum += a * b);
        }
        Self {
            numerators,
            denominator: &self.denominator * &other.denominator,
        }
    }

    /// The value at `t`, not reduced.
    pub fn at(&self, t: &BigRational) -> BigRational {
        let mut sum = BigInt::zero();
        let mut scale = BigInt::one();
        for numerator in self.numerators.iter().rev() {
            scale *= t.denom();
            sum *= t.numer();
            sum += numerator * &scale;
        }
        BigRational::new_raw(sum, scale * &self.denominator)
    }

    /// The integral from 0 to t.
    pub fn antiderivative(&self) -> Self {
        let lcm = lcm_to(self.numerators.len());
        let raised = self
            .numerators
            .iter()
            .zip(1usize..)
            .map(|(n, power)| n * (&lcm / power));
        let numerators = std::iter::once(BigInt::zero()).chain(raised).collect();
        Self {
            numerators,
            denominator: &self.denominator * lcm,
        }
    }

    /// The integral from 0 to 1, not reduced.
    pub fn area(&self) -> BigRational {
        let terms = self
            .numerators
            .iter()
            .zip(1usize..)
            .filter(|(n, _)| !n.is_zero());
        let (above, below) = terms.fold(
            (BigInt::zero(), BigInt::one()),
            |(above, below), (n, power)| (above * power + n * &below, below * power),
        );
        BigRational::new_raw(above, below * &self.denominator)
    }

    /// This over its [`area`](Self::area), which must be positive.
    pub fn normalised(&self) -> Self {
        let (above, below) = self.area().reduced().into_raw();
        let numerators = self.numerators.iter().map(|n| n * &below).collect();
        Self {
            numerators,
            denominator: &self.denominator * above,
        }
    }

    /// The integral from `from` to `to`, reduced.
    pub fn integral(&self, from: &BigRational, to: &BigRational) -> BigRational {
        let antiderivative = self.antiderivative();
        antiderivative.at(to) - antiderivative.at(from)
    }
}

//! The whole numbers of combinatorics that the formulas are built from.

use std::iter::successors;

use num_bigint::BigInt;
use num_integer::Integer;
use num_traits::{One, Zero};

/// The rows n = 0, 1, … of the triangle T(n + 1, k) = factor(n, k) · T(n, k) + T(n, k − 1).
fn triangle(factor: fn(usize, usize) -> usize) -> impl Iterator<Item = Vec<BigInt>> + Send + Sync {
    successors(Some(vec![BigInt::one()]), move |row| {
        let n = row.len() - 1;
        let mut next: Vec<BigInt> = row.iter().zip(0..).map(|(t, k)| t * factor(n, k)).collect();
        next.push(BigInt::zero());
        next[1..]
            .iter_mut()
            .zip(row)
            .for_each(|(sum, left)| *sum += left);
        Some(next)
    })
}

/// The rows of C(n, k).
pub fn binomial_rows() -> impl Iterator<Item = Vec<BigInt>> + Send + Sync {
    triangle(|_, _| 1)
}

/// The rows of c(n, k), the coefficients of u(u + 1)…(u + n − 1).
pub fn stirling_first_rows() -> impl Iterator<Item = Vec<BigInt>> + Send + Sync {
    triangle(|n, _| n)
}

/// The rows of S(n, k), which turn powers into falling factorials.
pub fn stirling_second_rows() -> impl Iterator<Item = Vec<BigInt>> + Send + Sync {
    triangle(|_, k| k)
}

/// C(n, 0), …, C(n, n) by products, without Pascal's rule.
pub fn binomials(n: usize) -> Vec<BigInt> {
    let mut row = vec![BigInt::one()];
    for k in 0..n {
        row.push(&row[k] * (n - k) / (k + 1));
    }
    row
}

/// lcm(1, …, n), which clears the denominators of an integral of degree below n.
pub fn lcm_to(n: usize) -> BigInt {
    (1..=n).fold(BigInt::one(), |lcm, i| {
        let shared = (&lcm % i).gcd(&i.into());
        lcm * i / shared
    })
}

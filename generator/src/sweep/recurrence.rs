//! The linear step from one slot to the next, in exact numbers or in floats.
//!
//! After m slots a *prefix* A holds k channels, and r more are to come. Choose *roots* a_1, a_2, …
//! and let N_j(t) = (t + a_1)…(t + a_j). The prefix's *state* is these numbers, in this order:
//!
//! ```text
//! moments   μ_j = ∫₀^m N_j(t) · Π_{q∈A} ((t − q) mod L) dt      j = 0…r    the time that has passed
//! ages      Σ e_i · v^i = Π_{q∈A} (v + m − q)                   i = 0…k    A's ages at the time m + v
//! ```
//!
//! That is all that the rest of the cycle needs to know of A. After the last slot, μ_0 is W.

use std::ops::AddAssign;

use num_bigint::BigUint;
use num_traits::{One, Zero};

use super::subset::Subset;
use crate::exact::numbers::lcm_to;

/// What the recurrence needs of a number. It never subtracts.
pub trait Number: Clone + Zero + One + for<'a> AddAssign<&'a Self> {
    /// `self · factor + addend`.
    fn scale_and_add(&mut self, factor: usize, addend: &Self);
    /// `self + a · b`.
    fn add_product(&mut self, a: &Self, b: &Self);
}

impl Number for f64 {
    fn scale_and_add(&mut self, factor: usize, addend: &Self) {
        *self = *self * f64::from(factor as u32) + addend;
    }

    fn add_product(&mut self, a: &Self, b: &Self) {
        *self += a * b;
    }
}

impl Number for BigUint {
    fn scale_and_add(&mut self, factor: usize, addend: &Self) {
        *self *= factor;
        *self += addend;
    }

    fn add_product(&mut self, a: &Self, b: &Self) {
        *self += a * b;
    }
}

/// The steps of one cycle of slots, for states of up to as many moments as there are roots, and one.
pub struct Cycle<T> {
    roots: Vec<usize>,
    /// `integrals[m][i][j]` is I_m(i, j) = ∫₀¹ v^i · N_j(m + v) dv, times the slot's weight.
    integrals: Vec<Vec<Vec<T>>>,
}

impl<T: Number> Cycle<T> {
    /// `area(weight, i)` is ∫₀¹ weight · v^i dv. Only tests give a slot any weight but 1.
    pub fn new(weights: &[u32], roots: Vec<usize>, area: impl Fn(u32, usize) -> T) -> Self {
        let degree = roots.len();
        // I_m(i, j + 1) = (m + a_(j+1)) · I_m(i, j) + I_m(i + 1, j), so the rows come last to first.
        let of_slot = |(slot, &weight): (usize, &u32)| {
            let mut rows: Vec<Vec<T>> = Vec::new();
            for power in (0..=degree).rev() {
                let mut row = vec![area(weight, power)];
                for (j, higher) in rows.last().into_iter().flatten().enumerate() {
                    let mut next = row[j].clone();
                    next.scale_and_add(slot + roots[j], higher);
                    row.push(next);
                }
                rows.push(row);
            }
            rows.reverse();
            rows
        };
        let integrals = weights.iter().enumerate().map(of_slot).collect();
        Self { roots, integrals }
    }

    pub fn channels(&self) -> usize {
        self.integrals.len()
    }

    /// I_m(i, j) for the `slot` m and the `power` i, by j.
    pub fn integrals(&self, slot: usize, power: usize) -> &[T] {
        &self.integrals[slot][power]
    }

    /// The state before the first slot, with the moments 0 to `to_come`.
    pub fn start(&self, to_come: usize) -> Vec<T> {
        let mut state = vec![T::zero(); to_come + 1];
        state.push(T::one());
        state
    }

    /// Adds the channel of `slot` to a prefix that then holds `held` channels.
    ///
    /// Until now its age was t + L − m, and (t + L − m) · N_j = N_(j+1) + (L − m − a_(j+1)) · N_j.
    /// From now on it is v, which raises each power of the ages. So the last moment's place
    /// becomes that of e_0.
    pub fn take(&self, state: &mut [T], slot: usize, held: usize) {
        let last_moment = state.len() - held - 1;
        for j in 0..last_moment {
            let (lower, higher) = state.split_at_mut(j + 1);
            lower[j].scale_and_add(self.factor(slot, j), &higher[0]);
        }
        state[last_moment].set_zero();
    }

    /// Integrates over `slot`, and moves the time on by one.
    pub fn advance(&self, state: &mut [T], slot: usize, held: usize) {
        let (moments, ages) = state.split_at_mut(state.len() - held - 1);
        for (age, integrals) in ages.iter().zip(&self.integrals[slot]) {
            for (moment, integral) in moments.iter_mut().zip(integrals) {
                moment.add_product(age, integral);
            }
        }
        // Horner's rule gives the coefficients of e(v + 1).
        for first in (0..held).rev() {
            for i in first..held {
                let (lower, higher) = ages.split_at_mut(i + 1);
                lower[i] += &higher[0];
            }
        }
    }

    /// L − m − a_(j+1). The caller's roots must keep it from being negative.
    fn factor(&self, slot: usize, j: usize) -> usize {
        self.channels() - slot - self.roots[j]
    }
}

/// The transposed steps. They carry a *dual* y back through a slot, so that s · y stays the same.
impl Cycle<f64> {
    pub fn advance_back(&self, dual: &mut [f64], slot: usize, held: usize) {
        let (moments, ages) = dual.split_at_mut(dual.len() - held - 1);
        for first in 0..held {
            for i in (first..held).rev() {
                ages[i + 1] += ages[i];
            }
        }
        for (age, integrals) in ages.iter_mut().zip(&self.integrals[slot]) {
            *age += dot(moments, &integrals[..moments.len()]);
        }
    }

    pub fn take_back(&self, dual: &mut [f64], slot: usize, held: usize) {
        let last_moment = dual.len() - held - 1;
        dual[last_moment] = 0.0;
        for j in (0..last_moment).rev() {
            dual[j + 1] += dual[j];
            dual[j] *= self.factor(slot, j) as f64;
        }
    }
}

/// Σ a_i · b_i, in four running sums so that the compiler can use vectors.
#[inline(always)]
pub fn dot(a: &[f64], b: &[f64]) -> f64 {
    let (a_fours, a_rest) = a.as_chunks::<4>();
    let (b_fours, b_rest) = b.as_chunks::<4>();
    let mut sums = [0.0; 4];
    for (a, b) in a_fours.iter().zip(b_fours) {
        sums = std::array::from_fn(|lane| sums[lane] + a[lane] * b[lane]);
    }
    let rest = a_rest.iter().zip(b_rest).map(|(a, b)| a * b);
    sums.into_iter().chain(rest).sum()
}

/// A cycle in whole numbers, with every root 0. Its moments are those of t^j, times `scale`.
pub struct ExactCycle {
    pub steps: Cycle<BigUint>,
    pub weights: Vec<u32>,
    pub scale: BigUint,
}

impl ExactCycle {
    /// For integrands of up to this `degree`.
    pub fn new(weights: &[u32], degree: usize) -> Self {
        let (_, scale) = lcm_to(degree + 1).into_parts();
        let area = |weight, power| &scale / (power + 1) * weight;
        Self {
            steps: Cycle::new(weights, vec![0; degree], area),
            weights: weights.to_vec(),
            scale,
        }
    }

    pub fn channels(&self) -> usize {
        self.weights.len()
    }

    /// W of `subset`, times the scale.
    pub fn integral(&self, subset: Subset) -> BigUint {
        let mut state = self.steps.start(subset.len());
        let mut held = 0;
        for slot in 0..self.channels() {
            if subset.contains(slot) {
                held += 1;
                self.steps.take(&mut state, slot, held);
            }
            self.steps.advance(&mut state, slot, held);
        }
        state.swap_remove(0)
    }
}

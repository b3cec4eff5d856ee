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

use num_bigint::BigUint;

use super::number::{Natural, Number};
use super::subset::Subset;
use crate::exact::numbers::lcm_to;

/// The steps of one cycle of slots, for states of up to as many moments as there are roots, and one.
pub struct Cycle<T> {
    roots: Vec<usize>,
    /// `integrals[m][j][i]` is I_m(i, j) = ∫₀¹ v^i · N_j(m + v) dv, times the slot's weight.
    integrals: Vec<Vec<Vec<T>>>,
}

impl<T: Number> Cycle<T> {
    /// `area(weight, i)` is ∫₀¹ weight · v^i dv. Only tests give a slot any weight but 1.
    pub fn new(weights: &[u32], roots: Vec<usize>, area: impl Fn(u32, usize) -> T) -> Self {
        let degree = roots.len();
        let of_slot = |(slot, &weight): (usize, &u32)| {
            let mut columns = vec![Vec::from_iter(
                (0..=degree).map(|power| area(weight, power)),
            )];
            for (j, root) in roots.iter().enumerate() {
                // I_m(i, j + 1) = (m + a_(j+1)) · I_m(i, j) + I_m(i + 1, j)
                let mut next = columns[j][1..].to_vec();
                for (sum, term) in next.iter_mut().zip(&columns[j]) {
                    sum.add_multiple(term, slot + root);
                }
                columns.push(next);
            }
            columns
        };
        let integrals = weights.iter().enumerate().map(of_slot).collect();
        Self { roots, integrals }
    }

    pub fn channels(&self) -> usize {
        self.integrals.len()
    }

    /// Adds the channel of `slot` to a prefix that then holds `held` channels.
    ///
    /// Until now its age was t + L − m, and (t + L − m) · N_j = N_(j+1) + (L − m − a_(j+1)) · N_j.
    /// From now on it is v, which raises each power of the ages. So the last moment's place
    /// becomes that of e_0.
    #[inline(always)]
    pub fn take<N: Number<T>>(&self, state: &mut [N], slot: usize, held: usize) {
        let last_moment = state.len() - held - 1;
        for j in 0..last_moment {
            let mut moment = state[j + 1];
            moment.add_multiple(&state[j], self.factor(slot, j));
            state[j] = moment;
        }
        state[last_moment] = N::ZERO;
    }

    /// Integrates over `slot`, and moves the time on by one.
    #[inline(always)]
    pub fn advance<N: Number<T>>(&self, state: &mut [N], slot: usize, held: usize) {
        let (moments, ages) = state.split_at_mut(state.len() - held - 1);
        for (moment, integrals) in moments.iter_mut().zip(&self.integrals[slot]) {
            let mut sum = *moment;
            for (age, integral) in ages.iter().zip(integrals) {
                sum.add_product(age, integral);
            }
            *moment = sum;
        }
        // Horner's rule gives the coefficients of e(v + 1).
        for first in (0..held).rev() {
            for i in first..held {
                let (lower, higher) = ages.split_at_mut(i + 1);
                lower[i].add_multiple(&higher[0], 1);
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
            let mut lower = ages[first];
            for age in &mut ages[first + 1..] {
                (*age, lower) = (*age + lower, *age);
            }
        }
        for (moment, integrals) in moments.iter().zip(&self.integrals[slot]) {
            for (age, integral) in ages.iter_mut().zip(integrals) {
                *age += moment * integral;
            }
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

/// A cycle in whole numbers, with every root 0. Its moments are those of t^j, times `scale`.
pub struct ExactCycle {
    pub steps: Cycle<Natural>,
    pub weights: Vec<u32>,
    pub scale: BigUint,
}

impl ExactCycle {
    /// For integrands of up to this `degree`.
    pub fn new(weights: &[u32], degree: usize) -> Self {
        let (_, scale) = lcm_to(degree + 1).into_parts();
        let area = |weight, power| Natural::from(&scale / (power + 1) * weight);
        Self {
            steps: Cycle::new(weights, vec![0; degree], area),
            weights: weights.to_vec(),
            scale,
        }
    }

    pub fn channels(&self) -> usize {
        self.weights.len()
    }

    /// The state before the first slot, with the moments 0 to `to_come`.
    pub fn start(to_come: usize) -> Vec<Natural> {
        let mut state = vec![Natural::ZERO; to_come + 1];
        state.push(BigUint::from(1u8).into());
        state
    }

    /// W of `subset`, times the scale.
    pub fn integral(&self, subset: Subset) -> BigUint {
        let mut state = Self::start(subset.len());
        let mut held = 0;
        for slot in 0..self.channels() {
            if subset.contains(slot) {
                held += 1;
                self.steps.take(&mut state, slot, held);
            }
            self.steps.advance(&mut state, slot, held);
        }
        state[0].into()
    }
}

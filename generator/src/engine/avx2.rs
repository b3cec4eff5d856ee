//! The inner loop on AVX2, which multiplies four pairs of limbs at once.
//!
//! This is the project's only unsafe code. It is needed for two things: to call a function built
//! for instructions that are detected at run time, and to view eight words as two vectors.
#![allow(unsafe_code)]

use std::arch::x86_64::{__m256i, _mm256_add_epi64, _mm256_mul_epu32};
use std::mem::transmute;

use super::layout::{Heads, Lanes, Tile};
use super::scan::scan_with;
use super::tally::Tally;

/// Scans and returns true if this processor can, and otherwise does nothing.
pub fn try_scan<const N: usize>(heads: &Heads, tile: &Tile, tally: &mut Tally) -> bool {
    let available = is_x86_feature_detected!("avx2");
    if available {
        // SAFETY: the processor has the one feature that the function is built for.
        unsafe { scan::<N>(heads, tile, tally) };
    }
    available
}

#[target_feature(enable = "avx2")]
fn scan<const N: usize>(heads: &Heads, tile: &Tile, tally: &mut Tally) {
    scan_with::<N>(heads, tile, tally, |sum, a, b| {
        // SAFETY: a `Lanes` and two vectors are both 64 bytes, in which every pattern is valid.
        let [sum, a, b] = unsafe { transmute::<[Lanes; 3], [[__m256i; 2]; 3]>([sum, a, b]) };
        let half = |i: usize| _mm256_add_epi64(sum[i], _mm256_mul_epu32(a[i], b[i]));
        // SAFETY: as above.
        unsafe { transmute::<[__m256i; 2], Lanes>([half(0), half(1)]) }
    });
}

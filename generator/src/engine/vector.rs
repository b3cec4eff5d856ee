//! The inner loop on AVX2 and AVX-512, which multiply four or eight pairs of limbs at once.
//!
//! Its unsafe code is needed for two things: to call a function built
//! for instructions that are detected at run time, and to view eight words as vectors.
#![allow(unsafe_code)]

use std::arch::x86_64::{
    __m256i, __m512i, _mm256_add_epi64, _mm256_mul_epu32, _mm256_set1_epi32, _mm512_add_epi64,
    _mm512_mul_epu32, _mm512_set1_epi32,
};
use std::mem::transmute;

use super::Kernel;
use super::layout::{Heads, Lanes, Tails};
use super::scan::scan_with;
use super::tally::Tally;

/// Scans and returns true if `kernel` allows vectors that this processor has.
pub fn try_scan<const N: usize>(
    kernel: Kernel,
    heads: &Heads,
    tails: &Tails,
    tally: &mut Tally,
) -> bool {
    // SAFETY: in each arm, the processor has the one feature that the function is built for.
    match kernel {
        Kernel::Fastest if is_x86_feature_detected!("avx512f") => unsafe {
            avx512::<N>(heads, tails, tally)
        },
        Kernel::Fastest | Kernel::Avx2 if is_x86_feature_detected!("avx2") => unsafe {
            avx2::<N>(heads, tails, tally)
        },
        _ => return false,
    }
    true
}

#[target_feature(enable = "avx512f")]
fn avx512<const N: usize>(heads: &Heads, tails: &Tails, tally: &mut Tally) {
    scan_with::<N>(heads, tails, tally, |sum, a, b| {
        // SAFETY: a `Lanes` and a vector are both 64 bytes, in which every pattern is valid.
        let [sum, a] = unsafe { transmute::<[Lanes; 2], [__m512i; 2]>([sum, a]) };
        let b = _mm512_set1_epi32(b as i32);
        // SAFETY: as above.
        unsafe { transmute::<__m512i, Lanes>(_mm512_add_epi64(sum, _mm512_mul_epu32(a, b))) }
    });
}

#[target_feature(enable = "avx2")]
fn avx2<const N: usize>(heads: &Heads, tails: &Tails, tally: &mut Tally) {
    scan_with::<N>(heads, tails, tally, |sum, a, b| {
        // SAFETY: a `Lanes` and two vectors are both 64 bytes, in which every pattern is valid.
        let [sum, a] = unsafe { transmute::<[Lanes; 2], [[__m256i; 2]; 2]>([sum, a]) };
        let half = |i: usize| {
            _mm256_add_epi64(sum[i], _mm256_mul_epu32(a[i], _mm256_set1_epi32(b as i32)))
        };
        // SAFETY: as above.
        unsafe { transmute::<[__m256i; 2], Lanes>([half(0), half(1)]) }
    });
}

//! Lets the compiler use AVX2 for plain Rust, where the processor has it.
//!
//! Rust neither reorders nor fuses float operations, so the results are the same to the bit.

/// Does the `work`. Only code that is inlined into it gains.
#[allow(unsafe_code)]
pub fn with_wide_vectors(work: impl FnOnce()) {
    #[cfg(target_arch = "x86_64")]
    if is_x86_feature_detected!("avx2") {
        #[target_feature(enable = "avx2")]
        fn with_avx2(work: impl FnOnce()) {
            work();
        }
        // SAFETY: the processor has the one feature that the function is built for.
        return unsafe { with_avx2(work) };
    }
    work();
}

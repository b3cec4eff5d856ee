//! A refusal in good time, where the system would otherwise end the process without a word.

use crate::{Error, Result};

/// About the most bytes that a device's results take, and those of its part of a page or a workbook
/// while that is made.
pub const RESULTS: usize = 3500;
#[cfg(feature = "report")]
pub const FILING: usize = 10_000;

/// Asks for the memory that `what` needs for so many `devices`, at so many bytes `each`, and gives
/// it back.
pub fn ensure(what: &str, devices: usize, each: usize) -> Result<()> {
    let bytes = devices.saturating_mul(each);
    let mut trial = Vec::<u8>::new();
    let outcome = trial.try_reserve_exact(bytes);
    std::hint::black_box(&trial);
    outcome.map_err(|_| {
        Error::new(format!(
            "{what} of {devices} devices may need {} MB of memory, which is not available: split the \
             list between functions",
            bytes >> 20
        ))
    })
}

#[test]
fn too_much_is_refused() {
    // More than any machine has, and yet no overflow.
    let error = ensure("the results", 1 << 40, RESULTS).unwrap_err();
    assert!(error.message.contains("3670016000 MB"), "{error}");
}

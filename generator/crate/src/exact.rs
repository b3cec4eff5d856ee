//! The coefficients as reduced fractions in text, such as `"251/480"` or `"2"`.

use super::{get, look_up, tables};

/// The most channels and faults here. It is at most 64, as the text grows with its cube.
pub const MAX_CHANNELS: usize = tables::EXACT_MAX_CHANNELS;

/// [`synchronised`](super::synchronised) as a fraction. `None` past [`MAX_CHANNELS`].
///
/// ```
/// assert_eq!(prooftab_coefficients::exact::synchronised(2), Some("4/3"));
/// ```
#[inline]
pub const fn synchronised(faults: usize) -> Option<&'static str> {
    get(&tables::EXACT_SYNCHRONISED, faults)
}

/// [`staggered`](super::staggered) as a fraction.
///
/// `None` unless `channels` is 1 to [`MAX_CHANNELS`] and `faults` is at most `channels`.
///
/// ```
/// assert_eq!(prooftab_coefficients::exact::staggered(8, 4), Some("967/1280"));
/// ```
#[inline]
pub const fn staggered(channels: usize, faults: usize) -> Option<&'static str> {
    look_up(&tables::EXACT_STAGGERED, MAX_CHANNELS, channels, faults)
}

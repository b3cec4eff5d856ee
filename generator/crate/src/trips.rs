//! The spurious trip rate. M channels with safe faults trip the group:
//!
//! ```text
//! N · v · C(N − 1, M − 1) · Q^(M − 1) + the common safe rates
//! ```
//!
//! Here v is a channel's own safe rate, and Q is the chance that a channel is in repair for such a
//! fault.

use super::numbers::or;
use super::Group;

/// `None` unless every one of the `devices` has a safe rate.
pub const fn rate(mut devices: &[Group]) -> Option<f64> {
    let Some(first) = devices.first() else {
        return None;
    };
    let required = first.inputs.voting.required();
    let channels = first.inputs.voting.channels();
    let mut own = 0.0;
    let mut in_repair = 0.0;
    let mut common = 0.0;
    while let [Group { inputs, .. }, others @ ..] = devices {
        let Some(rate) = inputs.lambda_s else {
            return None;
        };
        let beta = if required > 1 {
            or(inputs.beta, 0.0)
        } else {
            0.0
        };
        own += (1.0 - beta) * rate;
        in_repair += (1.0 - beta) * rate * or(inputs.mttr, 0.0);
        common += beta * rate;
        devices = others;
    }
    let mut trips = channels as f64 * own;
    let mut tripped = 1;
    while tripped < required {
        trips *= in_repair * (channels - tripped) as f64 / tripped as f64;
        tripped += 1;
    }
    Some(trips + common)
}

//! Entry points that stay only for released programs.

use crate::batch::{Function, write_csv};
use crate::repair::{Choice, Curve, Target, choose_with_beta};
use crate::units::Time;
use crate::{Error, Result};

/// Stays for released programs. New ones use [`write_csv`], which need not hold the whole text.
///
/// # Errors
/// If the CSV writer fails.
pub fn to_csv(functions: &[Function]) -> Result<Vec<u8>> {
    let mut text = Vec::new();
    write_csv(functions, &mut text).map_err(Error::new)?;
    Ok(text)
}

/// Stays for released programs. New ones use [`choose_with_beta`], as a common cause usually
/// dominates.
///
/// # Errors
/// As [`choose_with_beta`].
pub fn choose(curve: &Curve, repair_time: Time, target: Target) -> Result<Choice> {
    choose_with_beta(curve, repair_time, None, target)
}

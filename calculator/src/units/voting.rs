//! A voting as an input.

use prooftab_coefficients::Voting;

use crate::spelling::WrittenVoting;
use crate::{Error, Result};

/// Reads `1oo2`, `1 oo 2` or `1 out of 2`. `1oo1D` is 1oo1.
///
/// # Errors
/// If it is none of these. Vendors mean different things by `1oo2D`, so the message gives the
/// choices.
pub fn voting(text: &str) -> Result<Voting> {
    if let Some(written) = WrittenVoting::read(text) {
        return written
            .certain()
            .ok_or_else(|| ambiguous(text, written.voting));
    }
    // The crate says what is wrong with the numbers.
    let numbers = WrittenVoting::split(text).filter(|(_, suffix)| suffix.is_empty());
    numbers
        .as_ref()
        .map_or(text, |(numbers, _)| numbers)
        .parse()
        .map_err(Error::new)
}

fn ambiguous(text: &str, voting: Voting) -> Error {
    let choices = match voting.channels() {
        2 => "1oo2 if either channel can trip, or 2oo2 if an undetected fault in one can block \
             the trip"
            .to_owned(),
        channels => format!(
            "{voting}, or another MooN up to {channels}oo{channels}, as its safety manual \
             describes it"
        ),
    };
    Error::new(format!(
        "vendors mean different things by `{text}`: write {choices}. Or give its certificate's \
         pfd, and no rates"
    ))
}

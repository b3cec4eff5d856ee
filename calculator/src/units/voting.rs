//! A voting as people write it.

use prooftab_coefficients::Voting;

use crate::{Error, Result, names};

/// Reads `1oo2`, `1 oo 2` or `1 out of 2`. `1oo1D` is 1oo1.
///
/// # Errors
/// If it is none of these. Vendors mean different things by `1oo2D`, so the message gives the choices.
pub fn voting(text: &str) -> Result<Voting> {
    text.parse().or_else(|_| match parts(text) {
        Some((plain, rest)) if rest.is_empty() || (plain == "1OO1" && rest == "D") => plain.parse().map_err(Error::new),
        Some((plain, rest)) if rest.starts_with('D') => {
            let voting: Voting = plain.parse().map_err(Error::new)?;
            let choices = match voting.channels() {
                2 => "1oo2 if either channel can trip, or 2oo2 if an undetected fault in one can block the trip".to_owned(),
                channels => format!("{voting}, or another MooN up to {channels}oo{channels}, as its safety manual describes it"),
            };
            Err(Error::new(format!(
                "vendors mean different things by `{text}`: write {choices}. Or give its certificate's pfd, and no rates"
            )))
        }
        _ => text.parse().map_err(Error::new),
    })
}

/// Whether it is a voting, perhaps with a vendor's letters after it.
pub fn is_voting(text: &str) -> bool {
    parts(text).is_some_and(|(plain, rest)| {
        plain.parse::<Voting>().is_ok() && (rest.is_empty() || (rest.starts_with('D') && rest.len() <= 3))
    })
}

/// `MOON`, and the letters after it.
fn parts(text: &str) -> Option<(String, String)> {
    let mut plain = names::key(Some(text).filter(|text| text.len() < 64)?).replace("OUTOF", "OO");
    let channels = plain.find("OO")? + 2;
    let digits = plain[channels..].bytes().take_while(u8::is_ascii_digit).count();
    let rest = plain.split_off(channels + digits);
    Some((plain, rest))
}

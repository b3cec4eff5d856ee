//! A voting as people write it.

use prooftab_coefficients::Voting;
use prooftab_sheets::text::key;

/// A longer text is no voting.
const LONGEST: usize = 64;
/// Of a vendor's letters, such as those of `1oo2D_R`.
const LONGEST_SUFFIX: usize = 3;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct WrittenVoting {
    pub voting: Voting,
    /// Whether a vendor's `D` follows it, which changes its meaning unless it is 1oo1.
    pub has_diagnostics: bool,
}

impl WrittenVoting {
    /// Reads `1oo2`, `1 oo 2`, `1 out of 2` or `1oo2D`.
    pub fn read(text: &str) -> Option<Self> {
        if let Ok(voting) = text.parse() {
            return Some(Self {
                voting,
                has_diagnostics: false,
            });
        }
        let (voting, suffix) = Self::split(text)?;
        let has_diagnostics = suffix.starts_with('D') && suffix.len() <= LONGEST_SUFFIX;
        let voting = voting
            .parse()
            .ok()
            .filter(|_| suffix.is_empty() || has_diagnostics)?;
        Some(Self {
            voting,
            has_diagnostics,
        })
    }

    /// `MOON`, whether or not its numbers are in range, and the letters after it.
    pub fn split(text: &str) -> Option<(String, String)> {
        let may_be_one =
            text.len() < LONGEST && !text.starts_with(|c: char| c.is_ascii_alphabetic());
        let mut voting = key(Some(text).filter(|_| may_be_one)?).replace("OUTOF", "OO");
        let channels = voting.find("OO")? + "OO".len();
        let digits = voting[channels..]
            .bytes()
            .take_while(u8::is_ascii_digit)
            .count();
        let suffix = voting.split_off(channels + digits);
        Some((voting, suffix))
    }

    /// The voting, unless vendors mean different things by it.
    pub fn certain(self) -> Option<Voting> {
        (!self.has_diagnostics || self.voting.channels() == 1).then_some(self.voting)
    }
}

//! M-out-of-N voting.

use core::fmt::{self, Write};
use core::str::FromStr;

use super::{get, place, tables, MAX_CHANNELS};

/// MooN voting: M of the N channels must *work*. It is always within the tables.
///
/// ```
/// use prooftab_coefficients::Voting;
///
/// let voting: Voting = "2oo3".parse().unwrap();
/// assert_eq!((voting.required(), voting.channels(), voting.faults()), (2, 3, 2));
/// assert_eq!(voting.combinations(), 3.0);
/// assert_eq!((voting.synchronised(), voting.staggered()), (4.0 / 3.0, 8.0 / 9.0));
/// assert_eq!(voting.to_string(), "2oo3");
/// assert_eq!(Voting::new(3, 2), None);
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Voting {
    required: usize,
    channels: usize,
}

impl Voting {
    /// `None` unless 1 ≤ `required` ≤ `channels` ≤ [`MAX_CHANNELS`].
    #[inline]
    pub const fn new(required: usize, channels: usize) -> Option<Self> {
        if required == 0 || required > channels || channels > MAX_CHANNELS {
            return None;
        }
        Some(Self { required, channels })
    }

    /// M, the channels that must work.
    #[inline]
    pub const fn required(&self) -> usize {
        self.required
    }

    /// N, all the channels.
    #[inline]
    pub const fn channels(&self) -> usize {
        self.channels
    }

    /// K = N − M + 1, the faults that fail the group.
    #[inline]
    pub const fn faults(&self) -> usize {
        self.channels - self.required + 1
    }

    /// N − M, the hardware fault tolerance: how many faults the group survives.
    #[inline]
    pub const fn fault_tolerance(&self) -> usize {
        self.channels - self.required
    }

    /// C(N, K), the sets of channels whose faults fail the group.
    #[inline]
    pub const fn combinations(&self) -> f64 {
        entry(&tables::COMBINATIONS, place(self.channels, self.faults()))
    }

    /// [`synchronised`](super::synchronised) for K faults.
    #[inline]
    pub const fn synchronised(&self) -> f64 {
        entry(&tables::SYNCHRONISED, self.faults())
    }

    /// [`staggered`](super::staggered) for K faults among N channels.
    #[inline]
    pub const fn staggered(&self) -> f64 {
        entry(&tables::STAGGERED, place(self.channels, self.faults()))
    }
}

#[inline]
const fn entry(table: &[f64], index: usize) -> f64 {
    match get(table, index) {
        Some(value) => value,
        None => f64::NAN, // `Voting::new` rules this out.
    }
}

/// Writes `2oo3`, padded to any width as a string is.
impl fmt::Display for Voting {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let digits = |number: usize| number.checked_ilog10().unwrap_or(0) as usize + 1;
        let length = digits(self.required) + "oo".len() + digits(self.channels);
        let padding = f.width().unwrap_or(0).saturating_sub(length);
        let before = match f.align() {
            Some(fmt::Alignment::Right) => padding,
            Some(fmt::Alignment::Center) => padding / 2,
            Some(fmt::Alignment::Left) | None => 0,
        };
        let fill = f.fill();
        (0..before).try_for_each(|_| f.write_char(fill))?;
        write!(f, "{}oo{}", self.required, self.channels)?;
        (before..padding).try_for_each(|_| f.write_char(fill))
    }
}

/// Reads `2oo3`, in any letter case.
impl FromStr for Voting {
    type Err = ParseVotingError;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let mut parts = text.trim().split(['o', 'O']);
        let numbers = match [parts.next(), parts.next(), parts.next(), parts.next()] {
            [Some(m), Some(""), Some(n), None] => m.parse().ok().zip(n.parse().ok()),
            _ => None,
        };
        let voting = numbers.and_then(|(m, n)| Self::new(m, n));
        voting.ok_or(ParseVotingError(numbers))
    }
}

/// A text that is not a [`Voting`]. Its message says why.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ParseVotingError(Option<(usize, usize)>);

impl fmt::Display for ParseVotingError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.0 {
            None => f.write_str("write the voting as MooN, such as 2oo3"),
            Some((m, n)) if m > n && n > 0 => {
                write!(f, "{m} of {n} channels cannot work: did you mean {n}oo{m}?")
            }
            Some(_) => write!(f, "give MooN with M and N from 1 to {MAX_CHANNELS}"),
        }
    }
}

impl core::error::Error for ParseVotingError {}

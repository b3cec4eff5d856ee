//! What counts as right.
//!
//! A decimal is judged at its last printed digit. But spreadsheets drop trailing zeros, so in a
//! table that is rounded to four places `0.8` claims to be 0.8000. The precision of a table is the
//! finest that a good share of its rounded decimals have, so that short cells cannot outvote it.

use std::collections::BTreeMap;
use std::fmt;
use std::str::FromStr;

use num_rational::BigRational;
use num_traits::{Signed, Zero};

use super::printed::{Printed, Rounded, SPREADSHEET_DIGITS};
use crate::exact::fraction::{self, Decimal, nearest, same};
use crate::{Error, Result};

/// A bound on the relative error, such as `1e-3` or `0.1%`.
#[derive(Clone, Debug)]
pub struct Tolerance(BigRational);

impl FromStr for Tolerance {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let bound = match text.strip_suffix('%') {
            Some(percent) => fraction::parse(percent)? * fraction::ratio(1, 100),
            None => fraction::parse(text)?,
        };
        if bound.is_negative() || bound >= fraction::ratio(1, 1) {
            return Err(Error::Input(format!(
                "the tolerance {text} is out of range: give a share from 0 to below 1, such as \
                 1e-3 or 0.1%"
            )));
        }
        Ok(Self(bound))
    }
}

#[derive(Clone, Copy, PartialEq)]
pub enum Rule<'a> {
    Relative(&'a BigRational),
    LastDigit,
    Places(i32),
    Significant(i32),
}

/// What a table's decimals say of its precision.
#[derive(Default)]
pub struct Votes {
    cast: usize,
    places: BTreeMap<i32, usize>,
    significant: BTreeMap<i32, usize>,
}

impl Votes {
    /// An exact `0.75` or `1.0` says nothing of the rounding, and a whole f64 says that there is
    /// none.
    pub fn of(printed: &Printed, exact: &BigRational) -> Option<Option<Rounded>> {
        let rounded = printed.rounded?;
        if same(&printed.value, exact) {
            (rounded.ends_in_zero && rounded.places > 1).then_some(Some(rounded))
        } else {
            Some((rounded.float != nearest(exact)).then_some(rounded))
        }
    }

    pub fn add(&mut self, vote: Option<Rounded>) {
        self.cast += 1;
        if let Some(Rounded {
            places,
            significant,
            ..
        }) = vote
        {
            *self.places.entry(places).or_default() += 1;
            *self.significant.entry(significant).or_default() += 1;
        }
    }

    pub fn rule<'a>(&self, tolerance: Option<&'a Tolerance>) -> Rule<'a> {
        let finest = |counts: &BTreeMap<i32, usize>| {
            counts
                .iter()
                .map(|(precision, count)| (*precision, *count))
                .rfind(|&(_, count)| count > 1 && 4 * count >= self.cast)
        };
        match (tolerance, finest(&self.places), finest(&self.significant)) {
            (Some(Tolerance(bound)), ..) => Rule::Relative(bound),
            (_, places, Some((digits, count)))
                if places.is_none_or(|(_, rivals)| rivals < count) =>
            {
                Rule::Significant(digits)
            }
            (_, Some((places, _)), _) => Rule::Places(places),
            _ => Rule::LastDigit,
        }
    }
}

impl Rule<'_> {
    pub fn accepts(&self, printed: &Printed, exact: &BigRational) -> bool {
        let error = fraction::difference(&printed.value, exact).abs();
        let within = |error: &BigRational, share: &BigRational| {
            error.numer() * share.denom() * exact.denom()
                <= share.numer() * exact.numer().abs() * error.denom()
        };
        let places = match (self, printed.rounded) {
            (Self::Relative(bound), _) => return within(&error, bound),
            (_, None) => {
                return error.is_zero()
                    || printed.cut.as_ref().is_some_and(|cut| within(&error, cut));
            }
            (_, Some(rounded)) if rounded.float == nearest(exact) => return true,
            (Self::LastDigit, Some(rounded)) => rounded.places,
            (Self::Places(places), Some(rounded)) => rounded.places.max(*places),
            (Self::Significant(digits), Some(rounded)) => places_of(*digits, rounded),
        };
        let half_unit = Decimal {
            digits: 5.into(),
            places: places + 1,
        }
        .value();
        // A spreadsheet rounds twice: to an f64, and that to 15 digits.
        let digits = printed
            .rounded
            .map_or(0, |rounded| rounded.significant + places - rounded.places);
        let beyond = fraction::difference(&error, &half_unit);
        !beyond.is_positive()
            || (digits <= 15
                && within(
                    &beyond,
                    &BigRational::new_raw(1.into(), (1u64 << 52).into()),
                ))
    }
}

/// The decimal places at which a cell is judged, in a table with so many significant `digits`.
fn places_of(digits: i32, rounded: Rounded) -> i32 {
    /// LibreOffice writes no more decimal places than these. It uses an exponent before that would
    /// leave fewer than `LEAST_DIGITS`.
    const MOST_PLACES: i32 = 20;
    const LEAST_DIGITS: i32 = 10;
    let places = rounded.places + (digits - rounded.significant).max(0);
    let may_be_cut = digits == SPREADSHEET_DIGITS as i32
        && rounded.places <= MOST_PLACES
        && rounded.significant >= LEAST_DIGITS;
    if may_be_cut {
        places.min(MOST_PLACES)
    } else {
        places
    }
}

impl fmt::Display for Rule<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        const DROPPED: &str =
            "so shorter decimals are checked as if their trailing zeros were dropped";
        match self {
            Self::Relative(bound) => {
                write!(f, "Each cell may be off by a relative {:e}", nearest(bound))
            }
            Self::LastDigit => write!(
                f,
                "Fractions must be exact, and decimals right to their last digit"
            ),
            Self::Places(places) => {
                write!(f, "It is rounded to {places} decimal places, {DROPPED}")
            }
            Self::Significant(digits) => {
                write!(f, "It is rounded to {digits} significant digits, {DROPPED}")
            }
        }
    }
}

//! A number as somebody printed it.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Signed, Zero};

use crate::exact::fraction::{Decimal, difference, quotient};

/// The digits of a number that a spreadsheet keeps.
pub const SPREADSHEET_DIGITS: u32 = 15;

pub struct Printed {
    /// Not reduced.
    pub value: BigRational,
    /// `None` for a fraction or a bare integer, which claim to be exact.
    pub rounded: Option<Rounded>,
    /// The relative error that a fraction may have, if a spreadsheet has cut one of its integers.
    pub cut: Option<Box<BigRational>>,
}

/// How far a decimal was printed.
#[derive(Clone, Copy)]
pub struct Rounded {
    pub places: i32,
    pub significant: i32,
    pub ends_in_zero: bool,
    pub float: f64,
}

impl Printed {
    pub fn exact(value: BigRational) -> Self {
        Self {
            value,
            rounded: None,
            cut: None,
        }
    }

    /// The fraction whose integers are in two cells. `below` must not be 0.
    pub fn quotient(above: &Self, below: &Self) -> Self {
        let shares = [above, below].into_iter().filter_map(Self::last_kept_digit);
        Self {
            cut: shares.reduce(|a, b| difference(&a, &-b)).map(Box::new),
            ..Self::exact(quotient(&above.value, &below.value))
        }
    }

    /// One unit of the 15th digit, as a share of the value, if this is a longer integer that has lost
    /// its later digits: they are all 0, or it is written as a float. A spreadsheet may round to that
    /// digit, or drop the rest.
    fn last_kept_digit(&self) -> Option<BigRational> {
        let whole = self.value.to_integer().abs();
        // Most integers are short, or do not end in 0.
        let is_a_float = self.rounded.is_some_and(|it| it.places <= 0);
        if whole < BigInt::from(10u64.pow(SPREADSHEET_DIGITS))
            || !(is_a_float || (&whole % 10u8).is_zero())
        {
            return None;
        }
        let unit = BigInt::from(10).pow(whole.to_string().len() as u32 - SPREADSHEET_DIGITS);
        (is_a_float || (&whole % &unit).is_zero()).then(|| BigRational::new_raw(unit, whole))
    }

    /// Reads `2`, `- 25/84`, `1 1/3`, `0.8333` or `1.2e-5`.
    pub fn parse(text: &str) -> Option<Self> {
        let (negative, unsigned) = match text.strip_prefix('-') {
            Some(rest) => (true, rest.trim_start()),
            None => (false, text.strip_prefix('+').unwrap_or(text).trim_start()),
        };
        let mut printed = match (unsigned.split_once('/'), whole(unsigned)) {
            (Some((above, below)), _) => Self::exact(fraction(above.trim(), below.trim())?),
            (None, Some(integer)) => Self::exact(integer.into()),
            (None, None) => decimal(unsigned)?,
        };
        if negative {
            printed.value = -printed.value;
            printed
                .rounded
                .iter_mut()
                .for_each(|rounded| rounded.float = -rounded.float);
        }
        Some(printed)
    }
}

fn whole(text: &str) -> Option<BigInt> {
    text.bytes()
        .all(|byte| byte.is_ascii_digit())
        .then(|| text.parse().ok())?
}

fn fraction(above: &str, below: &str) -> Option<BigRational> {
    let below = whole(below).filter(|below| !below.is_zero())?;
    let above = match above.split_once(' ') {
        None => whole(above)?,
        Some((units, part)) => {
            whole(units)? * &below + whole(part.trim()).filter(|part| *part < below)?
        }
    };
    Some(BigRational::new_raw(above, below))
}

fn decimal(text: &str) -> Option<Printed> {
    let decimal = Decimal::parse(text).filter(|_| !text.starts_with(['+', '-']))?;
    let mantissa = text.split(['e', 'E']).next()?;
    let significant = mantissa
        .trim_start_matches(['0', '.'])
        .bytes()
        .filter(u8::is_ascii_digit)
        .count() as i32;
    let ends_in_zero = mantissa.ends_with('0');
    let rounded = Rounded {
        places: decimal.places,
        significant,
        ends_in_zero,
        float: text.parse().ok()?,
    };
    Some(Printed {
        value: decimal.value(),
        rounded: Some(rounded),
        cut: None,
    })
}

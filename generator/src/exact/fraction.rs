//! Reading, comparing and rounding fractions.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{Pow, Signed, ToPrimitive, Zero};

use crate::{Error, Result};

/// The most digits above or below the line of a ratio or phase. Results grow with its powers.
const MAX_DIGITS: u32 = 40;

/// The correctly rounded f64. This is the one place where a fraction becomes a float.
///
/// Every coefficient within the limits is 0 or a normal f64. A fraction outside f64's range
/// rounds to 0 or infinity.
pub fn nearest(value: &BigRational) -> f64 {
    from_leading_bits(value)
        .or_else(|| value.to_f64())
        .unwrap_or(f64::NAN)
}

/// The same without a long division, unless the bits that it leaves out could change the rounding.
fn from_leading_bits(value: &BigRational) -> Option<f64> {
    // Two words from the highest bit down, and the number of bits. The number must be above 0.
    let leading = |number: &BigInt| {
        let mut words = number.iter_u64_digits().rev();
        let top = u128::from(words.next().filter(|_| number.is_positive())?) << 64
            | u128::from(words.next().unwrap_or(0));
        Some((top << top.leading_zeros(), number.bits() as i64))
    };
    let (above, high) = leading(value.numer())?;
    let (below, low) = leading(value.denom())?;
    // Both have 64 true bits, so this has 63 or 64, and is within 8 of the true quotient.
    let quotient = ((above >> 1) / (below >> 64)) as u64;
    let least = quotient.checked_sub(8)? as f64;
    let most = quotient.checked_add(8)? as f64;
    let scale = (-900..900)
        .contains(&(high - low))
        .then(|| f64::from_bits(((high - low - 63 + 1023) as u64) << 52))?;
    (least == most).then_some(least * scale)
}

/// Whether two fractions are equal, reduced or not. `==` recurses deeply on long ones.
pub fn same(a: &BigRational, b: &BigRational) -> bool {
    a.numer() * b.denom() == b.numer() * a.denom()
}

/// a − b, not reduced.
pub fn difference(a: &BigRational, b: &BigRational) -> BigRational {
    BigRational::new_raw(
        a.numer() * b.denom() - b.numer() * a.denom(),
        a.denom() * b.denom(),
    )
}

/// a / b, not reduced. `b` must not be 0.
pub fn quotient(a: &BigRational, b: &BigRational) -> BigRational {
    BigRational::new_raw(
        a.numer() * b.denom() * b.numer().signum(),
        a.denom() * b.numer().abs(),
    )
}

/// `numerator / denominator`, reduced.
pub(crate) fn ratio(numerator: usize, denominator: usize) -> BigRational {
    BigRational::new(numerator.into(), denominator.into())
}

/// Reads `3`, `5/2`, `2.5` or `25e-1` exactly.
///
/// # Errors
/// If it is none of these, or has more than 40 digits above or below the line.
pub fn parse(text: &str) -> Result<BigRational> {
    let read =
        |part: &str| Decimal::parse(&part.trim().replace('−', "-")).map(|decimal| decimal.value());
    let (above, below) = text.split_once('/').unwrap_or((text, "1"));
    let value = match (read(above), read(below)) {
        (Some(above), Some(below)) if !below.is_zero() => above / below,
        _ => {
            return Err(Error::Input(format!(
                "`{text}` is not a number: write a fraction such as 5/2 or a decimal such as 2.5"
            )));
        }
    };
    let limit = num_bigint::BigUint::from(10u8).pow(MAX_DIGITS);
    if *value.numer().magnitude() >= limit || *value.denom().magnitude() >= limit {
        return Err(Error::Input(format!(
            "`{text}` takes more than {MAX_DIGITS} digits as a fraction: give a shorter number"
        )));
    }
    Ok(value)
}

/// A decimal as it was printed: `digits` / 10^`places`.
#[derive(Clone, Debug)]
pub(crate) struct Decimal {
    pub digits: BigInt,
    /// Negative when the last printed digit stands left of the units, as in `1.2e5`.
    pub places: i32,
}

impl Decimal {
    /// Reads `-1.25e-3` and the like. An exponent far past f64's range is no number.
    pub fn parse(text: &str) -> Option<Self> {
        let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let exponent = exponent
            .parse::<i32>()
            .ok()
            .filter(|e| (-999..=999).contains(e))?;
        let (whole, part) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let unsigned = whole.strip_prefix(['+', '-']).unwrap_or(whole);
        if !unsigned
            .bytes()
            .chain(part.bytes())
            .all(|byte| byte.is_ascii_digit())
        {
            return None;
        }
        let digits = format!("{whole}{part}").parse().ok()?;
        Some(Self {
            digits,
            places: i32::try_from(part.len()).ok()? - exponent,
        })
    }

    /// The exact value, not reduced.
    pub fn value(&self) -> BigRational {
        let scale = BigInt::from(10).pow(self.places.unsigned_abs());
        if self.places < 0 {
            BigRational::from(&self.digits * scale)
        } else {
            BigRational::new_raw(self.digits.clone(), scale)
        }
    }
}

#[test]
fn the_short_way_rounds_as_the_long_one_does() {
    for (above, below) in itertools::iproduct!(0..300u32, (0..200u32).step_by(7)) {
        let unit = BigInt::from(7).pow(below);
        let odd = BigInt::from(3).pow(above);
        // Halfway between two floats, and as close beside that as these numbers can be.
        let tie = &unit * ((BigInt::from(1) << 53) + 2 * above + 1);
        for numerator in [odd, &tie - 1, &tie + 1, tie] {
            let value = BigRational::new_raw(numerator, unit.clone());
            assert_eq!(Some(nearest(&value)), value.to_f64(), "{value}");
        }
    }
}

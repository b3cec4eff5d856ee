//! How a text becomes a value of one type, in a flag or under a column's unit.

use super::{Count, Rate, Rates, Share, Time};
use crate::base::digits::percent;
use crate::base::digits::tidy;
use crate::spelling::{self, Bound, Quantity, Unit};
use crate::{Error, Result};

/// What is known of a value besides its text.
#[derive(Clone, Copy, Debug, Default)]
pub struct Context {
    /// The unit of a bare number.
    pub unit: Option<Unit>,
    /// The bound that counts as its number. Any other is refused.
    pub safe_bound: Option<Bound>,
    /// Whether a bare share above 1 is a percentage. It is where a refusal would pass for unknown.
    pub takes_bare_percent: bool,
    /// Whether a time is one between tests or replacements, which may be `Annual` or `12M`.
    pub is_a_period: bool,
}

pub trait Typed: Sized {
    fn read(text: &str, context: Context) -> Result<Self>;
}

impl Context {
    /// The quantity that `text` is, if it is one. It has only its own unit.
    pub(super) fn quantity(self, text: &str) -> Result<Option<Quantity>> {
        let quantity = spelling::quantity(text);
        match quantity.and_then(|quantity| quantity.bound) {
            Some(bound) if Some(bound) != self.safe_bound => Err(Error::new(format!(
                "`{text}` is only a bound, and the true value may be worse: give the value"
            ))),
            _ => Ok(quantity),
        }
    }
}

fn unreadable(text: &str, what: &str, examples: &str) -> Error {
    Error::new(format!(
        "`{text}` is not {what}: write, for example, {examples}"
    ))
}

impl Typed for Rate {
    fn read(text: &str, context: Context) -> Result<Self> {
        let unreadable = || unreadable(text, "a rate", "1e-6/h, 0.00876/y, 1/416d or 1000FIT");
        let Quantity { value, unit, .. } = context.quantity(text)?.ok_or_else(unreadable)?;
        let Unit::PerHours(hours) = unit.or(context.unit).unwrap_or(Unit::PER_HOUR) else {
            return Err(unreadable());
        };
        if unit.is_none() && hours == 1.0 && value >= 1.0 {
            let text = text.trim();
            return Err(Error::new(format!(
                "a bare rate is per hour, and {text} an hour is not plausible: did you mean \
                 {text}FIT or {text}/y?"
            )));
        }
        Self::new(tidy(value / hours))
    }
}

impl Typed for Rates {
    fn read(text: &str, context: Context) -> Result<Self> {
        if !text.is_empty() && !text.contains(|c: char| c.is_whitespace() || ",;".contains(c)) {
            return Ok(Self(vec![Rate::read(text, context)?]));
        }
        if may_have_a_decimal_comma(text) {
            return Err(Error::new(format!(
                "`{text}` could be one rate with a decimal comma, or two: use a point, or a \
                 space between rates"
            )));
        }
        if context.unit.is_some_and(|unit| unit != Unit::PER_HOUR)
            && may_have_spaced_thousands(text)
        {
            return Err(Error::new(format!(
                "`{text}` could be one rate or several: write thousands without a space, or \
                 give each rate its unit"
            )));
        }
        spelling::list(text)
            .iter()
            .map(|rate| Rate::read(rate, context))
            .collect::<Result<_>>()
            .map(Self)
    }
}

fn is_an_integer(word: &str) -> bool {
    !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_digit())
}

fn may_have_a_decimal_comma(text: &str) -> bool {
    text.split_once(',')
        .is_some_and(|(first, rest)| is_an_integer(first) && !rest.starts_with(' '))
}

/// Such as `2 500`. Three identical channels at `120 120 120` are not.
fn may_have_spaced_thousands(text: &str) -> bool {
    const GROUP: usize = 3;
    let words = Vec::from_iter(text.split_whitespace());
    words.windows(2).any(|pair| {
        let digits = pair[1].bytes().take_while(u8::is_ascii_digit).count();
        is_an_integer(pair[0])
            && digits == GROUP
            && (pair[0].len() < GROUP || pair[1].starts_with('0'))
    })
}

impl Typed for Time {
    fn read(text: &str, context: Context) -> Result<Self> {
        let unreadable = || unreadable(text, "a time", "8760h, 365d, 2w, 6mo or 1y");
        let Some(Quantity { value, unit, .. }) = context.quantity(text)? else {
            let hours = spelling::period(text).filter(|_| context.is_a_period);
            return Self::new(tidy(hours.ok_or_else(unreadable)?));
        };
        match unit.or(context.unit) {
            None => Ok(Self {
                is_bare: true,
                ..Self::new(tidy(value))?
            }),
            Some(Unit::Hours(hours)) => Self::new(tidy(value * hours)),
            Some(_) => Err(unreadable()),
        }
    }
}

impl Typed for Share {
    fn read(text: &str, context: Context) -> Result<Self> {
        let unreadable = || unreadable(text, "a share", "5% or 0.05");
        let Quantity { value, unit, .. } = context.quantity(text)?.ok_or_else(unreadable)?;
        match unit.or(context.unit) {
            Some(Unit::Percent) if unit.is_none() && value > 0.0 && value < 1.0 => {
                Err(Error::new(format!(
                    "under %, {text} could mean {text}% or {}: write it with its % sign",
                    percent(value)
                )))
            }
            Some(Unit::Percent) => Self::new(tidy(value / 100.0)),
            None if context.takes_bare_percent && value > 1.0 => Self::new(tidy(value / 100.0)),
            None | Some(Unit::Fraction) if value > 1.0 && value <= 100.0 => Err(Error::new(
                format!("a bare share is from 0 to 1: did you mean {value}%?"),
            )),
            None | Some(Unit::Fraction) => Self::new(value),
            Some(_) => Err(unreadable()),
        }
    }
}

impl Typed for Count {
    fn read(text: &str, context: Context) -> Result<Self> {
        let bare = context.quantity(text)?.filter(|it| it.unit.is_none());
        match bare.map(|it| it.value).or_else(|| spelling::pieces(text)) {
            Some(value) if value.fract() == 0.0 && (1.0..=Self::MOST).contains(&value) => {
                Ok(Self(value as usize))
            }
            _ => Err(Error::new(format!(
                "`{text}` is not a number of devices: give a whole number from 1"
            ))),
        }
    }
}

//! The unit of a column, which applies to its bare numbers.

use std::borrow::Cow;

use itertools::Itertools;

use crate::units::spelling::{self, hours, number, per_hours, plain};
use crate::{Error, Result};

/// What a column holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// Free text.
    Name,
    /// One of a few words.
    Word,
    /// Perhaps one for each channel.
    Rate,
    Time,
    Phases,
    Share,
    /// A target, whose bare numbers take this word.
    Target(&'static str),
}

#[derive(Clone, Debug)]
pub struct Unit {
    /// As it was written.
    pub shown: String,
    /// What follows a bare number. All spellings of one unit have the same.
    pub suffix: String,
}

impl Kind {
    pub fn is_quantity(self) -> bool {
        !matches!(self, Self::Name | Self::Word)
    }

    pub fn is_target(self) -> bool {
        matches!(self, Self::Target(_))
    }

    /// How its bare numbers are read without a unit.
    pub fn default_unit(self) -> &'static str {
        match self {
            Self::Rate | Self::Target("/h") => "per hour",
            Self::Time => "hours",
            Self::Share | Self::Phases => "0 to 1",
            _ => "",
        }
    }

    /// Reads a unit, perhaps in brackets or after `in`.
    pub fn unit(self, text: &str) -> Option<Unit> {
        let shown =
            text.trim().trim_start_matches([',', ':', '(', '[', ' ']).trim_end_matches([')', ']']).trim();
        let shown = shown.strip_prefix("in ").unwrap_or(shown);
        let unit = plain(shown).replace('_', " ");
        let suffix = match self {
            Self::Rate | Self::Target("/h") => {
                // Such as `×10⁻⁹/h`.
                let scaled =
                    number(unit.trim_start_matches(['x', '×', '*', ' '])).filter(|(scale, _)| *scale > 0.0);
                let per = per_hours(&unit)
                    .or_else(|| scaled.and_then(|(scale, rest)| Some(per_hours(rest)? / scale)))?;
                format!("/{:e}h", crate::units::tidy(per))
            }
            Self::Time | Self::Phases => spelling::name_of(hours(&unit)?)?.to_owned(),
            Self::Share if matches!(&*unit, "%" | "percent" | "per cent" | "pct") => "%".to_owned(),
            Self::Share if matches!(&*unit, "-" | "fraction" | "0-1" | "0..1") => String::new(),
            Self::Target("") if matches!(&*unit, "sil" | "rrf") => unit.to_uppercase(),
            Self::Target(word) if unit == "-" || word.eq_ignore_ascii_case(&unit) => word.to_owned(),
            _ => return None,
        };
        Some(Unit { shown: shown.to_owned(), suffix })
    }

    /// `text` with the column's `unit` after each bare number.
    pub fn with_unit<'a>(self, text: &'a str, unit: Option<&Unit>) -> Result<Cow<'a, str>> {
        let suffix = match (self, unit) {
            // These stay bare, so that 120 per hour is still refused as a slip.
            (Self::Rate, Some(unit)) if unit.suffix == "/1e0h" => return Ok(text.into()),
            (_, Some(unit)) => &unit.suffix,
            (Self::Target(word), None) => word,
            _ => return Ok(text.into()),
        };
        let bare = |item: &str| spelling::bare(&plain(item));
        let completed = |item: &str| {
            bare(item)
                .filter(|_| !suffix.is_empty())
                .map_or_else(|| item.to_owned(), |_| format!("{item} {suffix}"))
        };
        match (self, bare(text)) {
            (_, Some(share)) if suffix == "%" && share > 0.0 && share < 1.0 => Err(Error::new(format!(
                "under %, {text} could mean {text}% or {}: write it with its % sign",
                crate::digits::percent(share)
            ))),
            (Self::Rate, None) if has_spaced_thousands(text) => Err(Error::new(format!(
                "`{text}` could be one rate or several: write thousands without a space, or give each rate its unit"
            ))),
            (Self::Rate | Self::Phases, None) => {
                Ok(spelling::rates(text).iter().map(|it| completed(it)).join(" ").into())
            }
            _ => Ok(completed(text).into()),
        }
    }
}

/// Such as `2 500`. Three like channels at `120 120 120` are not.
fn has_spaced_thousands(text: &str) -> bool {
    text.split_whitespace().tuple_windows().any(|(first, next)| {
        let digits = next.bytes().take_while(u8::is_ascii_digit).count();
        first.bytes().all(|byte| byte.is_ascii_digit())
            && digits == 3
            && (first.len() < 3 || next.starts_with('0'))
    })
}

//! The ways that people write a unit. Every text here is [plain](super::plain).

use super::number::{TIMES, number};
use crate::base::digits::tidy;
use crate::base::{MONTH, YEAR};

/// Each unit of time in hours, with its English names, and its German, French and Chinese ones.
const SPANS: [(f64, &[&str], &[&str]); 6] = [
    (
        1.0 / 60.0,
        &["min", "mins", "minute", "minutes"],
        &["minuten"],
    ),
    (
        1.0,
        &["h", "hr", "hrs", "hour", "hours"],
        &["std", "stunde", "stunden", "heure", "heures", "小时"],
    ),
    (
        24.0,
        &["d", "day", "days"],
        &["tage", "tagen", "jour", "jours"],
    ),
    (
        168.0,
        &["w", "wk", "wks", "week", "weeks"],
        &["woche", "wochen", "semaine", "semaines"],
    ),
    (
        MONTH,
        &["mo", "mos", "mth", "mths", "month", "months"],
        &["monat", "monate", "monaten", "mois", "月", "个月"],
    ),
    (
        YEAR,
        &["y", "a", "yr", "yrs", "year", "years", "annum"],
        &[
            "jahr", "jahre", "jahren", "an", "ans", "année", "années", "annee", "annees", "年",
        ],
    ),
];

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Unit {
    /// A time of so many hours.
    Hours(f64),
    /// Failures in so many hours.
    PerHours(f64),
    Percent,
    /// A share from 0 to 1.
    Fraction,
    Sil,
    Rrf,
    Pfd,
    /// A number of things.
    Pieces,
}

impl Unit {
    pub const HOUR: Self = Self::Hours(1.0);
    pub const PER_HOUR: Self = Self::PerHours(1.0);
    const FIT: Self = Self::PerHours(1e9);
    const NAMED: [(&str, Self); 3] = [("sil", Self::Sil), ("rrf", Self::Rrf), ("pfd", Self::Pfd)];

    /// The unit that `text` starts with, if it is one that stands before its number, and the rest.
    pub(super) fn before(text: &str) -> Option<(Self, &str)> {
        let named = |(name, unit): (&str, Self)| Some((unit, text.strip_prefix(name)?));
        let (unit, rest) = Self::NAMED.into_iter().find_map(named)?;
        let rest = rest.trim_start_matches([' ', '=', ':', '_']);
        Some((
            unit,
            if unit == Self::Sil {
                rest.trim_start_matches(['-', ' '])
            } else {
                rest
            },
        ))
    }

    /// The unit that `text` is, when it follows a number.
    pub fn after(text: &str) -> Option<Self> {
        match text {
            "%" => Some(Self::Percent),
            "fit" => Some(Self::FIT),
            "x" | "×" | "off" | "pc" | "pcs" | "nos" => Some(Self::Pieces),
            _ => {
                let named = || {
                    Self::NAMED
                        .into_iter()
                        .find(|(name, _)| *name == text)
                        .map(|(_, unit)| unit)
                };
                hours(text)
                    .map(Self::Hours)
                    .or_else(|| Self::of_rate(text))
                    .or_else(named)
            }
        }
    }

    /// The unit that `text` is, when it stands alone, as in a header.
    pub fn alone(text: &str) -> Option<Self> {
        match text {
            "percent" | "per cent" | "pct" | "prozent" | "pourcent" | "pour cent" => {
                Some(Self::Percent)
            }
            "-" | "fraction" | "0-1" | "0..1" => Some(Self::Fraction),
            _ => match Self::after(text).or_else(|| scaled_rate(text))? {
                Self::PerHours(hours) => Some(Self::PerHours(tidy(hours))),
                other => Some(other),
            },
        }
    }

    /// Whether `word` is a unit's name that is as likely another word, as `a` and `an` are.
    pub fn is_also_a_word(word: &str) -> bool {
        const SHORT: usize = 3;
        let is_foreign = SPANS.iter().any(|(_, _, foreign)| foreign.contains(&word));
        word == "a" || (is_foreign && word.len() <= SHORT)
    }

    /// Reads `fit`, `1/y`, `per million hours`, `h^-1` and the like.
    pub(super) fn of_rate(text: &str) -> Option<Self> {
        let text = unbracketed(text);
        let hours = match (text, quotient(text)) {
            ("fit" | "fits", _) => return Some(Self::FIT),
            ("fpmh", _) => 1e6,
            (_, Some(("" | "f" | "failure" | "failures", time))) => span(time)?,
            // `1e-6 1/416d` is two rates.
            (_, Some(("1", time))) => hours(time)?,
            (_, Some(_)) => return None,
            (_, None) => hours(text.strip_suffix("-1")?.trim_end_matches(['^', ' ']))?,
        };
        (hours.is_finite() && hours > 0.0).then_some(Self::PerHours(hours))
    }
}

pub(super) fn is_per(word: &str) -> bool {
    matches!(word, "per" | "pro" | "par")
}

/// What stands before a `/` or a `per`, and what after it.
fn quotient(text: &str) -> Option<(&str, &str)> {
    let by_word = || {
        let (at, _) = text
            .match_indices(' ')
            .find(|(at, _)| text[..*at].rsplit(' ').next().is_some_and(is_per))?;
        Some((&text[..at - "per".len()], &text[at..]))
    };
    text.split_once('/')
        .or_else(by_word)
        .map(|(above, below)| (above.trim(), below.trim()))
}

/// Reads `×10^-9/h`.
fn scaled_rate(text: &str) -> Option<Unit> {
    let (scale, rest) =
        number(text.trim_start_matches(TIMES).trim_start()).filter(|(scale, _)| *scale > 0.0)?;
    let Unit::PerHours(hours) = Unit::of_rate(rest)? else {
        return None;
    };
    Some(Unit::PerHours(hours / scale))
}

/// The hours of `h`, `416d`, `1e6` or `million hours`.
fn span(text: &str) -> Option<f64> {
    match (text.strip_prefix("million "), number(text)) {
        (Some(unit), _) => Some(1e6 * hours(unit)?),
        (_, Some((many, ""))) => Some(many),
        (_, Some((many, unit))) => Some(many * hours(unit)?),
        _ => hours(text),
    }
}

pub(super) fn hours(text: &str) -> Option<f64> {
    let name = unbracketed(text).trim_end_matches('.');
    let span = SPANS
        .iter()
        .find(|(_, english, foreign)| english.contains(&name) || foreign.contains(&name));
    span.map(|(hours, ..)| *hours)
}

fn unbracketed(text: &str) -> &str {
    let inside = |(open, close)| text.strip_prefix::<char>(open)?.strip_suffix::<char>(close);
    [('(', ')'), ('[', ']')]
        .into_iter()
        .find_map(inside)
        .unwrap_or(text)
        .trim()
}

#[test]
fn a_unit_may_be_english_german_or_french() {
    let cases = [
        (["months", "monate", "mois"], Unit::Hours(730.0)),
        (["per year", "pro jahr", "1/an"], Unit::PerHours(8760.0)),
        (["fpmh", "per 10^6 hour", "×10^-6/h"], Unit::PerHours(1e6)),
        (["%", "prozent", "pour cent"], Unit::Percent),
    ];
    for (names, unit) in cases {
        assert_eq!(names.map(Unit::alone), [Some(unit); 3]);
    }
    // A Jahr or a jour.
    assert_eq!(Unit::alone("j"), None);
}

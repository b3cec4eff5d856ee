//! The ways that people write a number and a unit.

use super::YEAR;

const TIMES: [(f64, &[&str]); 6] = [
    (1.0 / 60.0, &["min", "mins", "minute", "minutes"]),
    (1.0, &["h", "hr", "hrs", "hour", "hours"]),
    (24.0, &["d", "day", "days"]),
    (168.0, &["w", "wk", "wks", "week", "weeks"]),
    (730.0, &["mo", "mos", "mth", "mths", "month", "months"]),
    (YEAR, &["y", "a", "yr", "yrs", "year", "years", "annum"]),
];

/// In lower case, with `-` for a minus sign and `^-7` for a raised `⁻⁷`.
pub fn plain(text: &str) -> String {
    if text.is_ascii() {
        return text.trim().to_ascii_lowercase();
    }
    let (mut plain, mut was_raised) = (String::new(), false);
    for c in text.trim().to_lowercase().chars() {
        let raised = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺".chars().zip("0123456789-+".chars()).find(|(raised, _)| *raised == c);
        plain.extend((raised.is_some() && !was_raised).then_some('^'));
        plain.push(match (raised, c) {
            (Some((_, level)), _) => level,
            (_, '−' | '–') => '-',
            _ if c.is_whitespace() => ' ',
            _ => c,
        });
        was_raised = raised.is_some();
    }
    plain
}

/// The number that a [`plain`] text starts with, and the rest.
pub fn number(text: &str) -> Option<(f64, &str)> {
    let (digits, rest) = text.split_at(text.find(|c| !"0123456789.e+-".contains(c)).unwrap_or(text.len()));
    let times_ten = rest.trim_start().strip_prefix(['x', '×', '*', '·', '⋅']).map(str::trim_start);
    let (value, rest): (f64, _) = match times_ten.and_then(|rest| rest.strip_prefix("10")).and_then(exponent)
    {
        Some((power, rest)) => (format!("{digits}e{power}").parse().ok()?, rest),
        None => match exponent(rest).filter(|_| digits == "10" && rest.starts_with('^')) {
            Some((power, rest)) => (format!("1e{power}").parse().ok()?, rest),
            None => (digits.parse().ok()?, rest),
        },
    };
    // What is too small for an f64 must not pass for 0.
    let vanished = value == 0.0 && digits.split('e').next()?.contains(|c| ('1'..='9').contains(&c));
    Some((if vanished { f64::MIN_POSITIVE } else { value }, rest.trim()))
}

/// The number that a [`plain`] text is, if nothing follows it.
pub fn bare(text: &str) -> Option<f64> {
    number(text).filter(|(_, unit)| unit.is_empty()).map(|(value, _)| value)
}

/// Reads `^-7` or `^6`, and the `-7` that is left of a raised exponent when it is pasted.
fn exponent(text: &str) -> Option<(i32, &str)> {
    let text = text.strip_prefix('^').or(text.starts_with('-').then_some(text))?;
    let end = text.char_indices().find(|&(i, c)| !(c.is_ascii_digit() || (i == 0 && "+-".contains(c))));
    let (power, rest) = text.split_at(end.map_or(text.len(), |(i, _)| i));
    Some((power.parse().ok()?, rest))
}

fn unbracketed(text: &str) -> &str {
    let inner = [('(', ')'), ('[', ']')]
        .iter()
        .find_map(|&(open, close)| text.strip_prefix(open)?.strip_suffix(close));
    inner.unwrap_or(text).trim()
}

/// The hours in a unit of time.
pub fn hours(unit: &str) -> Option<f64> {
    let unit = unbracketed(unit).trim_end_matches('.');
    TIMES.iter().find(|(_, names)| names.contains(&unit)).map(|(hours, _)| *hours)
}

/// The short name of the unit that has so many `hours`.
pub fn name_of(hours: f64) -> Option<&'static str> {
    TIMES.iter().find(|(length, _)| *length == hours).map(|(_, names)| names[0])
}

/// The hours in which a unit of rate counts its failures: 1e9 for `fit`, and 8760 for `1/y`.
pub fn per_hours(unit: &str) -> Option<f64> {
    let unit = unbracketed(unit);
    let span = |time: &str| match (time.strip_prefix("million "), number(time)) {
        (Some(of), _) => Some(1e6 * hours(of)?),
        (_, Some((many, ""))) => Some(many),
        (_, Some((many, of))) => Some(many * hours(of)?),
        _ => hours(time),
    };
    let found = match (unit, unit.split_once('/').or(unit.split_once("per "))) {
        ("fit" | "fits", _) => Some(1e9),
        ("fpmh", _) => Some(1e6),
        (_, Some((count, time))) => match count.trim() {
            "" | "f" | "failure" | "failures" => span(time.trim()),
            // `1e-6 1/416d` is two rates.
            "1" => hours(time.trim()),
            _ => None,
        },
        _ => hours(unit.strip_suffix("-1")?.trim_end_matches(['^', ' '])),
    };
    found.filter(|hours| hours.is_finite() && *hours > 0.0)
}

/// Splits a list of rates. A word that is no number belongs to the one before it, as in
/// `1000 FIT`, and so does the `1/h` after a bare number.
pub fn rates(text: &str) -> Vec<String> {
    let closed = text.split('/').map(str::trim).collect::<Vec<_>>().join("/");
    let mut rates: Vec<String> = Vec::new();
    for word in closed.split(|c: char| c.is_whitespace() || ",;".contains(c)).filter(|word| !word.is_empty())
    {
        let continues = |rate: &&mut String| {
            let (rate, word) = (plain(rate), plain(word));
            let is_open = rate.ends_with(['x', '×', '*', '·', '⋅']) || rate.ends_with(" per");
            is_open || number(&word).is_none() || (bare(&rate).is_some() && per_hours(&word).is_some())
        };
        match rates.last_mut().filter(continues) {
            Some(rate) => rate.extend([" ", word]),
            None => rates.push(word.to_owned()),
        }
    }
    rates
}

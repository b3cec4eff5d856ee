//! The ways that people write a number. Every text here is [plain](super::plain).

/// The signs of multiplication.
pub const TIMES: [char; 5] = ['x', '×', '*', '·', '⋅'];

/// The number that `text` starts with, and the rest.
pub fn number(text: &str) -> Option<(f64, &str)> {
    let end = text
        .find(|c| !matches!(c, '0'..='9' | '.' | 'e' | '+' | '-'))
        .unwrap_or(text.len());
    let (digits, rest) = text.split_at(end);
    let times_ten = rest
        .trim_start()
        .strip_prefix(TIMES)
        .and_then(|rest| rest.trim_start().strip_prefix("10"));
    let (value, rest): (f64, _) = if let Some((power, rest)) = times_ten.and_then(exponent) {
        (format!("{digits}e{power}").parse().ok()?, rest)
    } else if digits == "10" && rest.starts_with('^') {
        let (power, rest) = exponent(rest)?;
        (format!("1e{power}").parse().ok()?, rest)
    } else {
        (digits.parse().ok()?, rest)
    };
    // What is too small for an f64 must not pass for 0.
    let has_vanished = value == 0.0
        && digits
            .split('e')
            .next()?
            .contains(|c| matches!(c, '1'..='9'));
    Some((
        if has_vanished {
            f64::MIN_POSITIVE
        } else {
            value
        },
        rest.trim(),
    ))
}

/// The number that `text` is, if nothing follows it.
pub fn bare(text: &str) -> Option<f64> {
    number(text)
        .filter(|(_, rest)| rest.is_empty())
        .map(|(value, _)| value)
}

/// The hours of `8:00` or `8:00:00`.
pub fn clock(text: &str) -> Option<f64> {
    let (hours, rest) = text.split_at(text.bytes().position(|byte| byte == b':')?);
    let rest = &rest[1..];
    let (minutes, seconds) = rest.split_once(':').unwrap_or((rest, "00"));
    let sixtieths = |part: &str| {
        part.parse::<u8>()
            .ok()
            .filter(|count| part.len() == 2 && *count < 60)
    };
    let seconds = 60 * u32::from(sixtieths(minutes)?) + u32::from(sixtieths(seconds)?);
    Some(f64::from(hours.parse::<u32>().ok()?) + f64::from(seconds) / 3600.0)
}

/// The numerals that a SIL can be.
pub fn roman(text: &str) -> Option<f64> {
    ["i", "ii", "iii", "iv"]
        .into_iter()
        .zip(1..)
        .find(|(numeral, _)| *numeral == text)
        .map(|(_, value)| value.into())
}

/// Reads `^-7` or `^6`, and the `-7` that is left of a raised exponent when it is pasted.
fn exponent(text: &str) -> Option<(i32, &str)> {
    let text = text
        .strip_prefix('^')
        .or(text.starts_with('-').then_some(text))?;
    let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
    let rest = unsigned.trim_start_matches(|c: char| c.is_ascii_digit());
    Some((text[..text.len() - rest.len()].parse().ok()?, rest))
}

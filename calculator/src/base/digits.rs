//! Numbers for a person to read.

use super::YEAR;

/// At least four digits, and as many more as keep it on its own side of a power of ten, where the
/// SIL bands meet. So 9.99996e-4 is never shown as 1.000e-3.
pub fn scientific(value: f64) -> String {
    if value == 0.0 || !value.is_finite() {
        return plain(value);
    }
    let value = settled(value);
    let full = format!("{value:e}");
    let is_power = |text: &str| {
        text.split('e')
            .next()
            .and_then(|digits| digits.parse().ok())
            == Some(1.0)
    };
    (3..16)
        .map(|places| format!("{value:.places$e}"))
        .find(|text| is_power(text) == is_power(&full))
        .unwrap_or(full)
}

/// What is within rounding noise of a power of ten is that power.
pub fn settled(value: f64) -> f64 {
    let power = value.log10().round();
    let is_noise = (value / 10f64.powf(power) - 1.0).abs() < 1e-11;
    if is_noise {
        format!("1e{power}").parse().unwrap_or(value)
    } else {
        value
    }
}

/// A first-order figure can pass 1, and is then no probability.
pub fn probability(value: f64) -> String {
    if value > 1.0 {
        "out of range".to_owned()
    } else {
        scientific(value)
    }
}

/// The same digits, with no exponent where none is needed.
pub fn rounded(value: f64) -> String {
    plain(scientific(value).parse().unwrap_or(value))
}

/// An input as it was given, to seven digits.
pub fn given(value: f64) -> String {
    plain(format!("{value:.6e}").parse().unwrap_or(value))
}

fn plain(value: f64) -> String {
    match value.abs() {
        size if size.is_nan() => "-".to_owned(),
        size if size.is_infinite() => "infinite".to_owned(),
        size if size == 0.0 || (1e-3..1e10).contains(&size) => value.to_string(),
        _ => format!("{value:e}"),
    }
}

pub fn percent(share: f64) -> String {
    given(100.0 * share) + "%"
}

/// A time that was computed.
pub fn duration(hours: f64) -> String {
    let shown = if (1e3..1e10).contains(&hours) {
        format!("{hours:.0}")
    } else {
        rounded(hours)
    };
    if hours.is_finite() {
        format!("{shown} h ({} years)", rounded(hours / YEAR))
    } else {
        shown
    }
}

/// To 15 digits, so that all spellings of one quantity give the same bits.
pub fn tidy(value: f64) -> f64 {
    if value.fract() == 0.0 && value < 1e15 {
        value
    } else {
        format!("{value:.14e}").parse().unwrap_or(value)
    }
}

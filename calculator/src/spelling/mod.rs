//! Text as numbers, units, votings and comparable names, for cells, headers and flags alike. It says
//! what a text is, and never what it is for. It knows nothing of tables.

mod name;
mod number;
mod period;
mod unit;
mod voting;
mod words;

use std::borrow::Cow;

use prooftab_sheets::is_date;
use prooftab_sheets::text::{is_gap, normal};

pub use self::name::{Name, names_a_leg, parent};
pub use self::number::number;
pub use self::period::period;
pub use self::unit::Unit;
pub use self::voting::WrittenVoting;
pub use self::words::{brackets, cuts, header_key, is_capital, singular_words, words};

/// What a whole text is.
#[derive(Clone, Debug, PartialEq)]
pub enum Token {
    Blank,
    Quantity(Quantity),
    Voting(WrittenVoting),
    Answer(bool),
    Date,
    Text,
}

/// A number as it was written.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Quantity {
    pub value: f64,
    pub unit: Option<Unit>,
    pub bound: Option<Bound>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bound {
    AtMost,
    AtLeast,
}

/// `text` in normal form and in lower case, which is what every function here works on.
pub fn plain(text: &str) -> Cow<'_, str> {
    match normal(text.trim()) {
        Cow::Borrowed(text) if !text.bytes().any(|byte| byte.is_ascii_uppercase()) => text.into(),
        other => other.trim().to_lowercase().into(),
    }
}

pub fn token(text: &str) -> Token {
    if is_blank(text) {
        Token::Blank
    } else if let Some(quantity) = quantity(text) {
        Token::Quantity(quantity)
    } else if let Some(voting) = WrittenVoting::read(text) {
        Token::Voting(voting)
    } else if let Some(answer) = answer(text) {
        Token::Answer(answer)
    } else if is_date(text) {
        Token::Date
    } else {
        Token::Text
    }
}

/// Whether `text` is empty, or says that there is nothing.
pub fn is_blank(text: &str) -> bool {
    const LONGEST: usize = "n.a.".len();
    let is_nothing =
        |plain: &str| plain.chars().all(is_gap) || matches!(plain, "n/a" | "na" | "n.a.");
    text.len() <= LONGEST && is_nothing(&plain(text))
}

/// Whether `text` is a voting, perhaps with a vendor's letters after it.
pub fn is_voting(text: &str) -> bool {
    WrittenVoting::read(text).is_some()
}

/// Reads `1e-6/h`, `< 3e-5`, `8:00`, `SIL 2` and the like.
pub fn quantity(text: &str) -> Option<Quantity> {
    let plain = plain(text);
    let (bound, rest) = bounded(&plain);
    if let Some((unit, rest)) = Unit::before(rest) {
        let (inner_bound, rest) = bounded(rest);
        let value = number::roman(rest).or_else(|| number::bare(rest))?;
        return Some(Quantity {
            value,
            unit: Some(unit),
            bound: bound.or(inner_bound),
        });
    }
    if let Some(hours) = number::clock(rest.trim_end_matches([' ', 'h'])) {
        return Some(Quantity {
            value: hours,
            unit: Some(Unit::HOUR),
            bound,
        });
    }
    let (value, rest) = number(rest)?;
    let unit = if rest.is_empty() {
        None
    } else {
        Some(Unit::after(rest)?)
    };
    Some(Quantity { value, unit, bound })
}

/// The number of things in `x4`, `4x` or `4 off`.
pub fn pieces(text: &str) -> Option<f64> {
    match plain(text).strip_prefix(['x', '×']) {
        Some(rest) => number::bare(rest.trim_start()),
        None => quantity(text)
            .filter(|it| it.unit == Some(Unit::Pieces))
            .map(|it| it.value),
    }
}

/// Whether `text` is a time as a clock shows it, which may be a time of day as well as a duration.
pub fn is_clock(text: &str) -> bool {
    number::clock(text).is_some()
}

fn bounded(text: &str) -> (Option<Bound>, &str) {
    let bound = match text.chars().next() {
        Some('<' | '≤' | '⩽') => Bound::AtMost,
        Some('>' | '≥' | '⩾') => Bound::AtLeast,
        _ => return (None, text),
    };
    let mut rest = text.chars();
    rest.next();
    (Some(bound), rest.as_str().trim_start_matches(['=', ' ']))
}

pub fn answer(text: &str) -> Option<bool> {
    match &*plain(text) {
        "yes" | "y" | "true" | "1" | "x" | "✓" | "✔" | "ja" | "oui" => Some(true),
        "no" | "n" | "false" | "0" | "nein" | "non" => Some(false),
        _ => None,
    }
}

/// Whether a demand mode is high. Continuous demand counts as high.
pub fn is_high_demand(text: &str) -> Option<bool> {
    let letters: String = plain(text)
        .chars()
        .filter(|c| c.is_alphanumeric())
        .collect();
    match letters.trim_end_matches("mode").trim_end_matches("demand") {
        "low" => Some(false),
        "high" | "continuous" | "highcontinuous" => Some(true),
        _ => None,
    }
}

/// Splits a list of quantities. A word that is no number belongs to the one before it, as in
/// `1000 FIT`, and so does the `1/h` after a bare number.
pub fn list(text: &str) -> Vec<String> {
    let closed = Vec::from_iter(plain(text).split('/').map(str::trim)).join("/");
    let mut items: Vec<String> = Vec::new();
    for word in closed
        .split([' ', ',', ';'])
        .filter(|word| !word.is_empty())
    {
        match items.last_mut().filter(|item| goes_on(item, word)) {
            Some(item) => item.extend([" ", word]),
            None => items.push(word.to_owned()),
        }
    }
    items
}

/// Whether `word` is the rest of a list's `item`.
fn goes_on(item: &str, word: &str) -> bool {
    let (_, item) = bounded(item);
    let is_open = item.is_empty()
        || item.ends_with(number::TIMES)
        || item.rsplit(' ').next().is_some_and(unit::is_per);
    let is_its_unit = number::bare(item).is_some() && Unit::of_rate(word).is_some();
    is_open || is_its_unit || number(bounded(word).1).is_none()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_quantity_has_a_unit_that_is_a_factor() {
        let cases = [
            ("1.2×10⁻⁷ h⁻¹", 1.2e-7, Some(Unit::PER_HOUR)),
            ("1/416d", 1.0, Some(Unit::PerHours(9984.0))),
            ("３ Jahre", 3.0, Some(Unit::Hours(8760.0))),
            ("70％", 70.0, Some(Unit::Percent)),
            ("8:30", 8.5, Some(Unit::HOUR)),
            ("SIL-2", 2.0, Some(Unit::Sil)),
            ("sil III", 3.0, Some(Unit::Sil)),
            ("200 RRF", 200.0, Some(Unit::Rrf)),
            ("4 off", 4.0, Some(Unit::Pieces)),
            ("5e‑3", 5e-3, None),
        ];
        for (text, value, unit) in cases {
            assert_eq!(
                quantity(text),
                Some(Quantity {
                    value,
                    unit,
                    bound: None
                }),
                "{text}"
            );
        }
    }

    #[test]
    fn a_bound_stands_before_the_number() {
        let bounds =
            ["< 3e-5", "≥90%", "RRF >= 100"].map(|text| quantity(text).unwrap().bound.unwrap());
        assert_eq!(bounds, [Bound::AtMost, Bound::AtLeast, Bound::AtLeast]);
    }

    #[test]
    fn every_other_text_has_its_kind() {
        assert_eq!(
            ["", "—", "N/A"].map(token),
            [Token::Blank, Token::Blank, Token::Blank]
        );
        assert_eq!(
            ["Ja", "no", "3-Jan"].map(token),
            [Token::Answer(true), Token::Answer(false), Token::Date]
        );
        assert!(matches!(token("2 out of 3"), Token::Voting(_)));
        for text in ["PT-101", "1300¹", "Silo", "6m", "8:75"] {
            assert_eq!(token(text), Token::Text, "{text}");
        }
    }

    #[test]
    fn a_unit_stays_with_its_number_in_a_list() {
        assert_eq!(
            list("1000 FIT; 1e-6 1/h 2 x 10^-7 1/416d"),
            ["1000 fit", "1e-6 1/h", "2 x 10^-7", "1/416d"]
        );
        assert_eq!(list("< 2 per 1e6 h"), ["< 2 per 1e6 h"]);
    }
}

//! Whether a column that we do not know may hold an input. To pass one over could only flatter a design.

use prooftab_sheets::Cell;

use crate::units::spelling::{hours, number, per_hours, plain};
use crate::units::{Phases, Target, is_voting};

/// A cell that is just one of these is an input.
const ANSWERS: &str = "yes no y n x true false ✓ ✔ ja nein oui non % low high lo hi ld hd";
/// So is a short one with one of these among its words.
const SIGNS: &str = "annual annually yearly biennial biennially triennial biannual biannually semiannual quarterly monthly \
                     weekly daily hourly staggered stagger synchronised synchronized simultaneous sequential continuous demand rrf year years month months week weeks";
/// More words than these are prose.
const SHORT: usize = 4;

/// A capital on its own is more likely a revision or a type than a unit.
pub fn is_capital(text: &str) -> bool {
    matches!(text.as_bytes(), [b'A'..=b'Z'])
}

pub fn may_be_input(cell: &Cell) -> bool {
    cell.is_broken() || is_input(cell.text())
}

pub fn is_input(written: &str) -> bool {
    let mut text = plain(written).replace(',', ".");
    // A range such as `80-90%`, or `2-yr`. Dates and tags have more dashes.
    if text.matches('-').count() == 1
        && !text.contains("e-")
        && text.starts_with(|c: char| c.is_ascii_digit() || c == '.')
        && text.contains(['.', '%', 'y', 'm'])
    {
        text = text.replace('-', " ");
    }
    let text = text
        .trim_start_matches(['<', '>', '≤', '≥', '~', '≈', '±', '=', ' '])
        .trim_end_matches(['*', '†', '?']);
    let words: Vec<&str> = text
        .split(|c: char| c.is_whitespace() || "();=<>≤≥".contains(c))
        .filter(|word| !word.is_empty())
        .collect();
    // What follows in brackets is a remark on it.
    let text = text.split_once(" (").map_or(text, |(value, _)| value);
    let is_count = |rest: &str| matches!(rest, "x" | "m" | "off") || rest.starts_with("of ");
    let is_unit = |text: &str| text == "%" || hours(text).is_some() || per_hours(text).is_some();
    let is_whole = ANSWERS.split(' ').any(|answer| answer == text)
        || (is_unit(text) && !is_capital(written))
        || is_voting(text)
        || number(text).is_some_and(|(_, rest)| rest.is_empty() || is_unit(rest) || is_count(rest))
        || (!words.is_empty() && text.parse::<Phases>().is_ok())
        || (!words.is_empty() && words.iter().all(|word| word.parse::<f64>().is_ok()))
        || text.parse::<Target>().is_ok();
    let is_sign = |(at, word): (usize, &&str)| {
        let next = words.get(at + 1).copied().unwrap_or("");
        let has_unit = |(_, rest): (f64, &str)| {
            [rest, next].iter().any(|unit| *unit != "a" && is_unit(unit))
                || word.contains("e-")
                || word.ends_with('%')
        };
        word.split('-').any(|part| SIGNS.split_whitespace().any(|sign| sign == part))
            || is_voting(word)
            || (*word == "every" && is_unit(next))
            || word.strip_prefix("sil").is_some_and(|level| {
                [level, next].iter().any(|it| number(it).is_some() || ["i", "ii", "iii", "iv"].contains(it))
            })
            || number(word).is_some_and(has_unit)
    };
    let is_mode = matches!(words[..], ["high" | "low", "demand", ..] | ["continuous", "mode", ..]);
    is_mode || is_whole || (words.len() <= SHORT && words.iter().enumerate().any(is_sign))
}

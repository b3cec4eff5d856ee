//! Whether a text that we do not read may be an input. To ignore one could underestimate the risk.

use prooftab_sheets::Cell;

use super::is_among;
use crate::field::Input;
use crate::function::stage::names_devices;
use crate::spelling::is_capital;
use crate::spelling::{self, Token, Unit};
use crate::units::Phases;

/// More words than these are prose.
const SHORT: usize = 4;
/// Words that speak of a schedule or of demands.
const SCHEDULE_WORDS: &str = "annual annually yearly biennial biennially triennial biannual biannually semiannual \
     quarterly monthly weekly daily hourly staggered stagger synchronised synchronized \
     simultaneous sequential continuous demand rrf year years month months week weeks";
/// Short forms of the demand modes.
const MODES: [&str; 6] = ["low", "high", "lo", "hi", "ld", "hd"];

pub fn cell_may_be_input(cell: &Cell) -> bool {
    cell.is_broken() || may_be_input(cell.text())
}

/// A text may be an input if it is one value, or if it is short and any word of it is a sign of
/// one.
pub fn may_be_input(text: &str) -> bool {
    if is_capital(text) {
        return spelling::answer(text).is_some();
    }
    let plain = with_ranges_parted(spelling::plain(text).replace(',', "."));
    let words = words(&plain);
    let names_a_mode = matches!(
        words[..],
        ["high" | "low", "demand", ..] | ["continuous", "mode", ..]
    );
    is_one_value(core(&plain)) || names_a_mode || (words.len() <= SHORT && has_a_sign(&words))
}

/// Whether `text` is a number, with or without a unit, but for any remark on it.
pub fn is_quantity(text: &str) -> bool {
    let plain = spelling::plain(text).replace(',', ".");
    !spelling::is_clock(&plain) && spelling::quantity(core(&plain)).is_some()
}

pub fn is_figure(cell: &Cell) -> bool {
    is_quantity(cell.text()) || spelling::is_voting(cell.text())
}

/// The input that `text` gives without naming it, and its value: a high demand, how often a
/// test is done, or a count above 1.
pub fn spoken_of(text: &str) -> Option<(Input, String)> {
    let normal = prooftab_sheets::text::normal(text).replace([',', ':', '-'], " ");
    let words = words(&normal);
    let is = |word: &str, wanted: &str| word.trim_end_matches('.').eq_ignore_ascii_case(wanted);
    let names_a_mode = |pair: &[&str]| {
        let is_often = is(pair[0], "high") || is(pair[0], "continuous");
        (is_often && is(pair[1], "demand")) || (is(pair[0], "continuous") && is(pair[1], "mode"))
    };
    if words.windows(2).any(names_a_mode) {
        return Some((Input::DemandMode, "high".to_owned()));
    }
    if let Some(hours) = period_of_tests(text) {
        return Some((Input::Interval, format!("{hours} h")));
    }
    // Among other words, 4X is more likely an enclosure, and X2 a terminal.
    let alone = words
        .iter()
        .filter(|word| word.contains(['x', '×']))
        .map(|word| word.to_string());
    let pairs = words
        .windows(2)
        .filter(|pair| pair[1] == "off" || pair.contains(&"x") || pair.contains(&"×"));
    let is_a_size = words.windows(3).any(|it| {
        it[1].len() <= 2
            && [it[0], it[2]]
                .iter()
                .all(|it| it.starts_with(|c: char| c.is_ascii_digit()))
    });
    let pairs = pairs.filter(|_| !is_a_size).map(|pair| pair.join(" "));
    let counts = [text.to_owned()]
        .into_iter()
        .chain(alone)
        .chain(pairs)
        .filter_map(|it| spelling::pieces(&it));
    let of_devices = |pair: &[&str]| {
        let in_words = ["two", "three", "four"]
            .iter()
            .position(|it| is(pair[0], it))
            .map(|at| at as f64 + 2.0);
        let count = in_words.or(pair[0].parse().ok().filter(|_| pair[0].len() == 1))?;
        names_devices(&pair[1].to_lowercase()).then_some(count)
    };
    let mut counts = counts.chain(words.windows(2).take(1).filter_map(of_devices));
    let count = counts.find(|count| *count > 1.0 && count.fract() == 0.0)?;
    Some((Input::Quantity, count.to_string()))
}

/// The hours of a `text` that is a period, or that speaks of a full test and of a period.
fn period_of_tests(text: &str) -> Option<f64> {
    let lower = text.to_lowercase();
    let is_of_tests = lower.contains("test")
        && !["partial", "stroke", "pst"]
            .iter()
            .any(|it| lower.contains(it));
    let words = if is_of_tests {
        words(lower.trim_end_matches('.'))
    } else {
        Vec::new()
    };
    let mut phrases = (1..=3).rev().flat_map(|length| words.windows(length));
    spelling::period(text)
        .or_else(|| phrases.find_map(|phrase| spelling::period(&phrase.join(" "))))
}

fn words(text: &str) -> Vec<&str> {
    text.split(|c: char| " ();=<>≤≥".contains(c))
        .filter(|word| !word.is_empty())
        .collect()
}

/// `80-90%` and `2-yr` are two words. Dates and tags have more dashes, or no unit.
fn with_ranges_parted(text: String) -> String {
    let has_one_dash =
        text.matches('-').count() == 1 && !text.contains("e-") && !text.contains("^-");
    let starts_with_a_number = text.starts_with(|c: char| c.is_ascii_digit() || c == '.');
    if has_one_dash && starts_with_a_number && text.contains(['.', '%', 'y', 'm']) {
        text.replace('-', " ")
    } else {
        text
    }
}

/// Without the marks before a value, and a footnote or a remark in brackets after it.
fn core(text: &str) -> &str {
    let value = text.split_once(" (").map_or(text, |(value, _)| value);
    let value = value.trim_start_matches(['<', '>', '≤', '≥', '~', '≈', '±', '=', ' ']);
    let value = value.trim_end_matches(['*', '†', '?']);
    let footnoted = value
        .rsplit_once('^')
        .filter(|(_, mark)| mark.bytes().all(|byte| byte.is_ascii_digit()));
    footnoted.map_or(value, |(value, _)| value)
}

fn is_one_value(text: &str) -> bool {
    match spelling::token(text) {
        Token::Blank | Token::Date => false,
        Token::Quantity(_) => !spelling::is_clock(text),
        Token::Voting(_) | Token::Answer(_) => true,
        Token::Text => {
            is_unit(text)
                || MODES.contains(&text)
                || is_loose_count(text)
                || is_list_of_numbers(text)
        }
    }
}

fn is_unit(word: &str) -> bool {
    let is_measure = matches!(
        Unit::after(word),
        Some(Unit::Hours(_) | Unit::PerHours(_) | Unit::Percent)
    );
    is_measure && !Unit::is_also_a_word(word)
}

/// Such as `2 of 3`, or the `6m` that may be months.
fn is_loose_count(text: &str) -> bool {
    spelling::number(text).is_some_and(|(_, rest)| rest == "m" || rest.starts_with("of "))
}

fn is_list_of_numbers(text: &str) -> bool {
    let words = words(text);
    !words.is_empty()
        && (words.iter().all(|word| word.parse::<f64>().is_ok()) || text.parse::<Phases>().is_ok())
}

fn has_a_sign(words: &[&str]) -> bool {
    let nexts = words.iter().skip(1).chain([&""]);
    words.iter().zip(nexts).any(|(word, next)| {
        let speaks_of_a_schedule = word.split('-').any(|part| is_among(part, SCHEDULE_WORDS));
        let is_a_period = *word == "every" && is_unit(next);
        speaks_of_a_schedule
            || is_a_period
            || spelling::is_voting(word)
            || is_a_sil(word, next)
            || is_a_measure(word, next)
    })
}

fn is_a_sil(word: &str, next: &str) -> bool {
    let is_one = |text: &str| {
        spelling::quantity(text).is_some_and(|quantity| quantity.unit == Some(Unit::Sil))
    };
    word.starts_with("sil") && (is_one(word) || is_one(&format!("{word} {next}")))
}

/// A number that has a unit, in its own word or the next, or a negative exponent.
fn is_a_measure(word: &str, next: &str) -> bool {
    spelling::number(word).is_some_and(|(_, rest)| {
        is_unit(rest) || is_unit(next) || word.contains("e-") || word.ends_with('%')
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn one_value_may_be_an_input_whatever_stands_around_it() {
        for text in [
            "0,9",
            "<1e-7",
            "70％",
            "1300¹",
            "0.7*",
            "0.9 (est.)",
            "Y",
            "FIT",
            "Monate",
            "3 off",
            "0 1/2",
            "High",
        ] {
            assert!(may_be_input(text), "{text}");
        }
    }

    #[test]
    fn a_short_text_may_be_one_if_a_word_is_a_sign() {
        for text in [
            "every 6 months",
            "2-yr",
            "80-90%",
            "twice a year",
            "SIL II",
            "RRF>100",
            "β=10%",
            "was 2oo3",
        ] {
            assert!(may_be_input(text), "{text}");
        }
    }

    #[test]
    fn names_dates_and_prose_are_none() {
        let prose = "Closes the inlet within 2 minutes of a trip";
        for text in [
            "Unit 2",
            "A",
            "AN",
            "STD",
            "PT-101",
            "2026-01-31",
            "14:30",
            "Silo",
            "-",
            prose,
        ] {
            assert!(!may_be_input(text), "{text}");
        }
    }
}

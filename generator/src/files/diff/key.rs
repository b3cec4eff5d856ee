//! How a table's keys are spelt. Each has one spelling, so that no key can have two rows.

use crate::exact::group::Tests;
use crate::tables::{REFERENCE_PFD, Table};

/// The first column of `key` that is not as prooftab spells it, and its text.
pub fn misspelt<'a>(table: &Table, key: &'a str) -> Option<(&'static str, &'a str)> {
    let is_right = |column: &str, text: &str| match column {
        "extreme" => matches!(text, "best" | "worst"),
        "tests" => Tests::ALL.iter().any(|tests| tests.name() == text),
        "voting" => text
            .split_once("oo")
            .is_some_and(|(m, n)| is_integer(m) && is_integer(n)),
        _ if table.name == REFERENCE_PFD.name => is_decimal(text),
        _ => is_integer(text),
    };
    let mut cells = table.keys.iter().copied().zip(key.split(','));
    cells.find(|(column, text)| !is_right(column, text))
}

pub fn are_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Digits, with no leading zero.
fn is_integer(text: &str) -> bool {
    are_digits(text) && (text == "0" || !text.starts_with('0'))
}

/// The same, and perhaps a point and digits with no trailing zero.
fn is_decimal(text: &str) -> bool {
    match text.split_once('.') {
        Some((whole, part)) => is_integer(whole) && are_digits(part) && !part.ends_with('0'),
        None => is_integer(text),
    }
}

//! How often something is done, in words.

use super::number::number;
use super::{plain, unit};
use crate::base::{DAY, MONTH, YEAR};

/// Words that begin with bi- are left out, as they may mean twice in a period or once in two.
const PERIODS: [(&[&str], f64); 7] = [
    (&["daily"], DAY),
    (&["weekly"], 168.0),
    (&["monthly"], MONTH),
    (&["quarterly"], 3.0 * MONTH),
    (&["semiannual", "semiannually", "halfyearly"], 6.0 * MONTH),
    (&["annual", "annually", "yearly"], YEAR),
    (&["triennial", "triennially"], 3.0 * YEAR),
];

/// The hours of `Annual`, `6-monthly`, `every 2 years` or `12M`.
pub fn period(text: &str) -> Option<f64> {
    let plain = plain(text).replace('-', " ");
    let every = plain.strip_prefix("every ");
    let counted = every.unwrap_or(&plain);
    let (count, rest) = number(counted).unwrap_or((1.0, counted));
    let word = rest.replace(' ', "");
    let in_words = || {
        PERIODS
            .iter()
            .find(|(names, _)| names.contains(&word.as_str()))
    };
    let hours = match every {
        // A small m may be minutes.
        _ if rest == "m" && rest != counted && text.trim_end().ends_with('M') => MONTH,
        Some(_) => unit::hours(&word)?,
        // `2 annual` may be twice a year.
        None if rest != counted && !["weekly", "monthly", "yearly"].contains(&word.as_str()) => {
            return None;
        }
        None => in_words()?.1,
    };
    (!text.starts_with('-')).then_some(count * hours)
}

#[test]
fn a_period_is_a_word_that_has_one_meaning() {
    let known = ["Annual", "Semi-annual", "6-monthly", "every 2 years", "24M"];
    assert_eq!(
        known.map(period),
        [8760.0, 4380.0, 4380.0, 17520.0, 17520.0].map(Some)
    );
    assert_eq!(
        ["Biannual", "bi-monthly", "6m", "M", "2 annual", "12"].map(period),
        [None; 6]
    );
}

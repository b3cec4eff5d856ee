//! Which texts look like numbers, and which like dates.

/// How English and the larger European languages begin the names of months.
const MONTHS: &str = "jan feb mar apr may jun jul aug sep oct nov dec mär mrz mai okt dez \
                      fév avr jui aoû déc ene abr ago dic gen mag giu lug set ott mrt mei";

/// Whether `text` starts with a digit, perhaps after a sign or a decimal mark.
pub fn starts_like_one(text: &str) -> bool {
    text.trim_start_matches(['+', '-', '−', '.', ',', ' '])
        .starts_with(|c: char| c.is_ascii_digit())
}

pub fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}

/// Whether `text` may be a number with its unit. A date is not, and nor is the unit `1/h`.
pub fn is_number(text: &str) -> bool {
    let is_unit = text
        .strip_prefix("1/")
        .is_some_and(|rest| rest.starts_with(char::is_alphabetic));
    starts_like_one(text) && !is_unit && !is_date(text)
}

/// Whether `text` has letters between its digits that are no exponent, as the code `4A20` has.
pub fn is_code(text: &str) -> bool {
    let word = text.trim_end_matches(|c: char| !c.is_ascii_digit());
    word.split(|c: char| !c.is_alphabetic())
        .any(|letters| !matches!(letters, "" | "e" | "E" | "x"))
}

/// Whether this is how a spreadsheet prints a date: `3-Jan`, `01. Mär` or `1/3/2026`.
pub fn is_date(text: &str) -> bool {
    text.len() >= "1Jan".len() && (is_numeric_date(text) || has_a_day_and_a_month(text))
}

fn is_numeric_date(text: &str) -> bool {
    if text.bytes().filter(|byte| b"/-.".contains(byte)).count() < 2 {
        return false;
    }
    let first_word = text.split([' ', 'T']).next().unwrap_or(text);
    ['/', '-', '.'].into_iter().any(|separator| {
        let parts = || first_word.split(separator);
        parts().count() == 3
            && parts().all(is_digits)
            && parts().nth(1).is_some_and(|month| month.len() <= 2)
    })
}

fn has_a_day_and_a_month(text: &str) -> bool {
    let is_month = |word: &str| {
        let start = word
            .char_indices()
            .nth(2)
            .map(|(at, third)| &word[..at + third.len_utf8()]);
        start.is_some_and(|start| MONTHS.contains(&start.to_lowercase()))
    };
    text.contains(|c: char| c.is_ascii_digit())
        && text.split(|c: char| !c.is_alphabetic()).any(is_month)
}

#[test]
fn a_code_has_letters_between_its_digits() {
    assert!(["4A20", "2 of 3", "3051S2"].into_iter().all(is_code));
    assert!(
        !["5e-6", "1.2x10^-7", "12 months", "5%"]
            .into_iter()
            .any(is_code)
    );
}

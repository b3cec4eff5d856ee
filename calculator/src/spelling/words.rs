//! A label's text in pieces: its words and its brackets.

use itertools::Itertools;
use prooftab_sheets::text::key;

/// The same for all spellings of a header: without case, accents, spaces and punctuation. What
/// marks a unit stays.
pub fn header_key(text: &str) -> String {
    let spelt = super::plain(text)
        .replace('λ', "lambda")
        .replace(['β', 'ß'], "beta");
    key(&spelt)
        .chars()
        .filter(|c| c.is_alphanumeric() || "%/".contains(*c))
        .flat_map(char::to_lowercase)
        .collect()
}

/// The keys of a text's words. One ends where Chinese or Japanese script begins or ends.
pub fn words(text: &str) -> Vec<String> {
    let is_eastern = |c: &char| *c >= '\u{2e80}';
    let runs = super::plain(text)
        .chars()
        .chunk_by(is_eastern)
        .into_iter()
        .map(|(_, run)| String::from_iter(run))
        .join(" ");
    runs.split(|c: char| !c.is_alphanumeric())
        .map(header_key)
        .filter(|word| !word.is_empty())
        .collect()
}

/// The text outside brackets, and that in each of them.
pub fn brackets(text: &str) -> (String, Vec<&str>) {
    let mut parts = text.split(['(', '[', '（']);
    let mut outside = parts.next().unwrap_or_default().to_owned();
    let mut inside = Vec::new();
    for part in parts {
        let (within, after) = part.split_once([')', ']', '）']).unwrap_or((part, ""));
        outside += after;
        inside.push(within);
    }
    (outside, inside)
}

/// Each way to cut a text between two words, the longest start first.
pub fn cuts(text: &str) -> impl DoubleEndedIterator<Item = (&str, &str)> {
    let places = text.rmatch_indices(|c: char| c.is_whitespace() || "_-,:/%％".contains(c));
    places.map(|(at, _)| (&text[..at], text[at..].trim_start_matches(['_', '-'])))
}

/// A capital on its own is more likely a revision or a type than a unit.
pub fn is_capital(text: &str) -> bool {
    matches!(text.as_bytes(), [b'A'..=b'Z'])
}

/// The words of `name`, without punctuation or a plural's s.
pub fn singular_words(name: &str) -> Vec<String> {
    let singular = |word: &String| word.strip_suffix('s').unwrap_or(word).to_owned();
    words(name).iter().map(singular).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn spellings_of_a_header_have_one_key() {
        assert!(
            ["λ_DU", "Lambda DU", "LAMBDA‑DU", "Λdu"]
                .into_iter()
                .all(|text| header_key(text) == "lambdadu")
        );
        assert_eq!(
            ["T₁", "Gerät", "β %"].map(header_key),
            ["t1", "gerat", "beta%"]
        );
    }
}

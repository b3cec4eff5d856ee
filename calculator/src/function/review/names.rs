//! Names that suggest that two functions are one.

use std::collections::{HashMap, HashSet};

use itertools::Itertools;
use prooftab_sheets::text::{key, normal};

use super::{Flagged, Profile};
use crate::function::kind::Kind;
use crate::spelling::parent;

/// No more of a name's words are looked at.
const MOST_WORDS: usize = 40;
/// How many other names one function is warned of.
const MOST_WARNINGS: usize = 3;

/// A name as its words alone.
struct Words {
    /// Their keys, with a dash only between two digits.
    text: String,
    /// Where in that a name within it may start, and where one may end.
    starts: Vec<usize>,
    ends: Vec<usize>,
}

impl Words {
    fn new(name: &str) -> Self {
        let mut words = Self {
            text: String::new(),
            starts: Vec::new(),
            ends: Vec::new(),
        };
        let normal = normal(name);
        for piece in normal
            .split(|c: char| !c.is_alphanumeric() && c != '.')
            .take(MOST_WORDS)
        {
            let mut is_in_a_number = false;
            for word in piece.split('.').filter(|word| !word.is_empty()).map(key) {
                let follows_a_digit = words.text.ends_with(|c: char| c.is_ascii_digit());
                let joins_digits =
                    follows_a_digit && word.starts_with(|c: char| c.is_ascii_digit());
                words.text.extend(joins_digits.then_some('-'));
                // `2.1.1` holds `2.1`, and not `1.1`.
                words
                    .starts
                    .extend((!(is_in_a_number && joins_digits)).then_some(words.text.len()));
                words.text += &word;
                words.ends.push(words.text.len());
                is_in_a_number = true;
            }
        }
        words
    }

    /// Each run of its words.
    fn runs(&self) -> impl Iterator<Item = &str> {
        let spans = self
            .starts
            .iter()
            .cartesian_product(&self.ends)
            .filter(|(start, end)| start < end);
        spans.map(|(&start, &end)| &self.text[start..end])
    }
}

/// Both are warned when one name holds another as whole words, as `SIF-1 and 2` holds `SIF-1`, and
/// `SIF-10` does not.
pub fn holding_others(profiles: &[Profile]) -> Vec<Flagged> {
    let names = profiles
        .iter()
        .map(|profile| Words::new(&profile.name.text))
        .collect_vec();
    let lengths: HashSet<usize> = names.iter().map(|name| name.text.len()).collect();
    let by_text: HashMap<&str, usize> = names
        .iter()
        .enumerate()
        .rev()
        .map(|(at, name)| (&*name.text, at))
        .collect();
    let mut counts = vec![0; profiles.len()];
    let mut findings = Vec::new();
    for (longer, name) in names.iter().enumerate() {
        let held = name
            .runs()
            .filter(|run| lengths.contains(&run.len()))
            .filter_map(|run| by_text.get(run));
        for &shorter in held.filter(|shorter| **shorter != longer).unique() {
            for at in [longer, shorter] {
                counts[at] += 1;
                let [longer, shorter] =
                    [longer, shorter].map(|at| profiles[at].name.text.to_string());
                findings.extend(
                    (counts[at] <= MOST_WARNINGS)
                        .then_some((at, Kind::NameHoldsName { longer, shorter })),
                );
            }
        }
    }
    findings
}

/// Each is warned when names differ only in the zeros before a number, as `SIF-01` and `SIF-001` do.
pub fn apart_by_zeros(profiles: &[Profile]) -> Vec<Flagged> {
    let without_zeros = |at: &usize| {
        let mut text = String::new();
        for c in profiles[*at].name.key.chars() {
            let leads = c == '0' && !text.ends_with(|last: char| last.is_ascii_digit());
            text.extend((!leads).then_some(c));
        }
        text
    };
    let mut findings = Vec::new();
    for alike in crate::base::in_order(0..profiles.len(), without_zeros) {
        if let [first, second, ..] = alike[..] {
            let other = |at| {
                profiles[if at == first { second } else { first }]
                    .name
                    .text
                    .to_string()
            };
            findings.extend(alike.iter().map(|&at| (at, Kind::ApartByZeros(other(at)))));
        }
    }
    findings
}

/// Functions of one row are warned if their names are outline numbers, and any two differ only in
/// their last part.
pub fn in_an_outline(profiles: &[Profile]) -> Vec<Flagged> {
    let of_one_row = profiles
        .iter()
        .enumerate()
        .filter(|(_, profile)| profile.devices == 1);
    let numbered = of_one_row
        .filter_map(|(at, profile)| Some((at, parent(&profile.name.text)?)))
        .collect_vec();
    let has_siblings = !numbered.iter().map(|(_, parent)| parent).all_unique();
    numbered
        .into_iter()
        .filter(|_| has_siblings)
        .map(|(at, _)| (at, Kind::Outline))
        .collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::spelling::Name;

    fn warned(rule: fn(&[Profile]) -> Vec<Flagged>, names: &[&str]) -> Vec<usize> {
        let profile = |name: &&str| Profile {
            name: Name::new(name).unwrap(),
            devices: 1,
            ..Profile::default()
        };
        rule(&names.iter().map(profile).collect_vec())
            .into_iter()
            .map(|(at, _)| at)
            .sorted()
            .dedup()
            .collect()
    }

    #[test]
    fn a_name_holds_another_only_as_whole_words() {
        assert!(
            warned(
                holding_others,
                &["SIF-1", "SIF-10", "SIF-1A", "1.1", "1.10", "2.1.1"]
            )
            .is_empty()
        );
        assert_eq!(
            warned(holding_others, &["SIF-1", "SIF-2", "SIF-3", "sif 1, SIF3"]),
            [0, 2, 3]
        );
        assert_eq!(
            warned(holding_others, &["SIF-1", "SIF-1 cont.", "SIF 2", "SIF.2*"]),
            [0, 1, 2, 3]
        );
    }

    #[test]
    fn an_outline_takes_two_names_with_one_parent() {
        assert!(warned(in_an_outline, &["1.1.1", "1.2.1", "SIF-3"]).is_empty());
        assert_eq!(
            warned(in_an_outline, &["1.1.1", "1.1.2", "1.2.1", "SIF-3"]),
            [0, 1, 2]
        );
    }
}

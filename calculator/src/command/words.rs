//! From a shell's words to arguments. Words are only joined: no character of one is changed.

use std::ffi::OsString;

use crate::units::{self, Rate, Share, Target, Time};

/// The arguments that a shell's `words` were meant as.
pub fn as_typed(mut words: &[OsString]) -> Vec<OsString> {
    let mut arguments: Vec<OsString> = Vec::new();
    let mut flag: Option<&OsString> = None;
    while let [first, ..] = words {
        let (count, argument) = quantity(words).unwrap_or_else(|| (1, first.clone()));
        words = &words[count..];
        match flag.filter(|_| is_negative(&argument)) {
            // Clap would take `-5h` for a flag, unless it is attached to its own.
            Some(flag) => {
                arguments.pop_if(|last| last == flag);
                arguments.push([flag.clone(), argument].join("=".as_ref()));
            }
            None => arguments.push(argument),
        }
        if let [b'-', b'-', name @ ..] = first.as_encoded_bytes() {
            flag = (!name.is_empty() && !name.contains(&b'=')).then_some(first);
        }
    }
    arguments
}

/// The most `words` that are one quantity together, as `1.5e-9 1/h` is without quotes around it.
fn quantity(words: &[OsString]) -> Option<(usize, OsString)> {
    let is_one = |text: &str| {
        let is_target =
            text.to_lowercase().starts_with(['s', 'r']) && text.parse::<Target>().is_ok();
        let is_voting =
            text.starts_with(|c: char| c.is_ascii_digit()) && units::voting(text).is_ok();
        text.parse::<Rate>().is_ok()
            || text.parse::<Time>().is_ok()
            || text.parse::<Share>().is_ok()
            || is_target
            || is_voting
    };
    (2..=words.len().min(6)).rev().find_map(|count| {
        let joined = words[..count].join(" ".as_ref());
        is_one(joined.to_str()?).then_some((count, joined))
    })
}

fn is_negative(word: &OsString) -> bool {
    matches!(word.as_encoded_bytes(), [b'-', b'0'..=b'9' | b'.', ..])
}

//! When two names are the same. Apart, each half of a function would get a total that is too low.

use std::sync::Arc;

use prooftab_sheets::text::{key, normal};

use crate::{Error, Result};

/// The keys of words that stand for the name above them.
const DITTOS: [&str; 8] = [
    "DITTO",
    "DITO",
    "DTO",
    "DO.",
    "IDEM",
    "SAME",
    "ASABOVE",
    "SAMEASABOVE",
];
/// A name is the same with one of these after it.
const SEQUELS: [&str; 6] = [
    "(CONT)",
    "(CONT.)",
    "(CONTD)",
    "(CONTD.)",
    "(CONT'D)",
    "(CONTINUED)",
];

/// The name of a function or of a subsystem.
#[derive(Clone, Debug, Default)]
pub struct Name {
    pub text: Arc<str>,
    /// The same for all names that look alike.
    pub key: Arc<str>,
    /// Whether it says that it goes on from an earlier row.
    pub is_sequel: bool,
}

impl Name {
    pub fn new(text: &str) -> Result<Self> {
        let whole = key(text);
        let first = SEQUELS.iter().find_map(|sequel| whole.strip_suffix(sequel));
        let key = first.unwrap_or(&whole);
        let is_ditto = DITTOS.contains(&key) || (key == "DO" && normal(text).contains(['-', '_']));
        // Unicode counts some ditto marks as letters.
        let is_modifier = |c: char| ('\u{2b0}'..='\u{2ff}').contains(&c);
        if is_ditto || !key.contains(|c: char| c.is_alphanumeric() && !is_modifier(c)) {
            return Err(Error::new(
                "a name needs a letter or a digit, and a ditto mark is not a name: write it out",
            ));
        }
        Ok(Self {
            text: text.into(),
            key: key.into(),
            is_sequel: first.is_some(),
        })
    }

    /// One name of this and the `next`, as those of an area and of a function make.
    pub fn joined(&self, next: &Self) -> Result<Self> {
        Self::new(&format!("{} / {}", self.text, next.text))
    }
}

/// All but the last part of an outline number, such as the `1.10` of `1.10.2`.
pub fn parent(item: &str) -> Option<&str> {
    let (parent, last) = item.trim_end_matches('.').rsplit_once('.')?;
    let is_numbered =
        parent.ends_with(|c: char| c.is_ascii_digit()) && last.chars().all(char::is_alphanumeric);
    is_numbered.then_some(parent)
}

/// One letter, or a whole number.
pub fn names_a_leg(text: &str) -> bool {
    let text = super::plain(text);
    let is_a_letter = text.chars().count() == 1 && text.chars().all(char::is_alphabetic);
    is_a_letter || text.bytes().all(|byte| byte.is_ascii_digit())
}

#[test]
fn an_outline_number_has_a_parent() {
    let items = ["1.10.2", "SIF 4.1.", "7", "No. 7", "1.2 Valves"];
    assert_eq!(
        items.map(parent),
        [Some("1.10"), Some("SIF 4"), None, None, None]
    );
}

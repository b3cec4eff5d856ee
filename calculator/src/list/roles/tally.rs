//! The roles that a row can have, and how many rows have each.

use std::fmt;

use itertools::Itertools;

/// Every row that has a cell has exactly one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Title,
    Header,
    Units,
    Device,
    /// It is called a total, and is its function's claim if it adds up.
    Claim,
    /// It gives a name or a requirement to the rows below it.
    Names,
    Heading,
    Footer,
    /// A map leaves it out.
    Skipped,
    /// It has nothing in a column that is read.
    Empty,
}

/// The words for one row of each role, and for several.
const WORDS: [[&str; 2]; 10] = [
    ["title", "title"],
    ["header", "header"],
    ["of units", "of units"],
    ["device", "devices"],
    ["claim", "claims"],
    ["of names", "of names"],
    ["heading", "headings"],
    ["footer", "footers"],
    ["skipped", "skipped"],
    ["empty", "empty"],
];

#[derive(Clone, Debug, Default)]
pub struct Tally([usize; WORDS.len()]);

impl Tally {
    pub fn add(&mut self, role: Role, rows: usize) {
        self.0[role as usize] += rows;
    }

    pub fn change(&mut self, from: Role, to: Role) {
        self.0[from as usize] -= 1;
        self.add(to, 1);
    }

    /// Makes devices of all claims but those that `added_up`.
    pub fn settle_claims(&mut self, added_up: usize) {
        let called = std::mem::replace(&mut self.0[Role::Claim as usize], added_up);
        self.add(Role::Device, called.saturating_sub(added_up));
    }
}

impl fmt::Display for Tally {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let roles = self.0.iter().zip(WORDS).filter(|(rows, _)| **rows > 0);
        let mut counts =
            roles.map(|(rows, words)| format!("{rows} {}", words[usize::from(*rows > 1)]));
        f.write_str(&counts.join(", "))
    }
}

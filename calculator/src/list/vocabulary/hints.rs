//! Which input an unknown header may be. A hint that is followed must never give a wrong result, so
//! most headers get none.

use itertools::Itertools;
use strsim::damerau_levenshtein;

use super::meaning::Subject;
use crate::field::{Holds, Input, Scope};
use crate::spelling::{brackets, words};

/// A word of so many letters may have two slips in it.
const LONG_WORD: usize = 9;

/// The one input that has a name which `header` is a near spelling of.
pub fn near_spelling(header: &str, subject: Subject) -> Option<Input> {
    let written = words(&brackets(header).0);
    let is_near = |input: Input, name: &str| {
        let name = words(name);
        is_misspelt(&written, &name) || is_shortened(&written, &name, input)
    };
    // A mode of high and low may be the direction of a trip.
    if written == ["mode"] {
        return None;
    }
    // To take a column of figures for a device's name would pass them over.
    let inputs = subject
        .inputs()
        .filter(|input| !matches!(input.scope(), Scope::Label | Scope::Trait));
    inputs
        .filter(|&input| input.names().any(|name| is_near(input, name)))
        .exactly_one()
        .ok()
}

fn is_misspelt(written: &[String], name: &[String]) -> bool {
    written.len() == name.len()
        && written
            .iter()
            .zip(name)
            .all(|(written, word)| is_a_slip_for(written, word))
}

/// In a symbol, such as `MTTFd` or `DU`, another letter is another meaning. A word has two vowels
/// or more.
fn is_a_slip_for(written: &str, word: &str) -> bool {
    let is_a_word = word.matches(['a', 'e', 'i', 'o', 'u']).count() >= 2;
    let slips = if word.len() >= LONG_WORD { 2 } else { 1 };
    let starts_alike = written.chars().next() == word.chars().next();
    written == word || (is_a_word && starts_alike && damerau_levenshtein(written, word) <= slips)
}

/// A name may lose a word from its middle. It may lose any where its cells are no numbers, and so
/// tell it themselves.
fn is_shortened(written: &[String], name: &[String], input: Input) -> bool {
    let is_told_by_its_cells = !input.holds().is_quantity() && input.holds() != Holds::Name;
    let may_go = |at: &usize| is_told_by_its_cells || (1..name.len() - 1).contains(at);
    let without = |at: usize| name[..at].iter().chain(&name[at + 1..]).eq(written);
    !written.is_empty() && (0..name.len()).filter(may_go).any(without)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn hint(header: &str) -> Option<Input> {
        near_spelling(header, Subject::List)
    }

    #[test]
    fn a_slip_in_a_word_is_near() {
        assert_eq!(hint("Architektur"), Some(Input::Voting));
        assert_eq!(hint("Test intervall (months)"), Some(Input::Interval));
        assert_eq!(hint("betta-d"), Some(Input::BetaD));
        assert_eq!(hint("Proof coverage"), Some(Input::Coverage));
    }

    #[test]
    fn another_symbol_or_a_vaguer_name_is_not() {
        for header in [
            "MTTFs",
            "PFSavg",
            "λDU70%",
            "Lambda DX",
            "Failure rate",
            "SIL",
            "Emission",
            "Cost",
            "Time",
        ] {
            assert_eq!(hint(header), None, "{header}");
        }
    }
}

//! What the words in a table mean, wherever they are.
//!
//! - `meaning` finds a header's input, and `unit` its unit;
//! - `evidence` is what the words of an unknown header speak for;
//! - `flags` holds what the user said of it, and `hints` what we may suggest;
//! - `figures` tells a cell that may be an input from plain text, and `remarks` reads such text.

mod evidence;
mod figures;
mod flags;
mod hints;
mod meaning;
mod remarks;
mod unit;

pub use self::evidence::{implied_input, is_a_specification, is_qualified};
pub use self::figures::{cell_may_be_input, is_figure, is_quantity, may_be_input, spoken_of};
pub use self::flags::{Vocabulary, list_input};
pub use self::hints::near_spelling;
pub use self::meaning::{HeaderUnit, Meaning, Passed, Subject, names_an_input};
pub use self::remarks::{count_of_tags, phrase_with, says_deleted, target_in};
pub use self::unit::ColumnUnit;

/// Whether `word` is one of a `list` of words with spaces between them.
fn is_among(word: &str, list: &str) -> bool {
    list.split_whitespace().any(|other| other == word)
}

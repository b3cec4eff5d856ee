//! What the words in a table mean, wherever they stand.
//!
//! - `words` cuts a header into pieces, and `meaning` finds its input;
//! - `flags` holds what the user said of it, and `hints` what we may suggest;
//! - `figures` tells a cell that may be an input from plain text;
//! - `subsystems` knows sensors, logic and final elements by their names.

mod figures;
mod flags;
mod hints;
mod meaning;
mod subsystems;
mod words;

pub use self::figures::{cell_may_be_input, is_quantity, may_be_input};
pub use self::flags::{Vocabulary, list_input};
pub use self::hints::near_spelling;
pub use self::meaning::{HeaderUnit, Meaning, Passed, Subject};
pub use self::subsystems::{Stage, part_of_a_final_element, singular_words};
pub use self::words::{ColumnUnit, cuts, header_key, is_capital};

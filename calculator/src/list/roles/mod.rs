//! What each row of a table is. Every test of that is here.

mod signs;
mod sort;
mod tally;

pub use self::signs::{holds_data, is_form, is_total_word, lone_text};
pub use self::sort::{Kept, Sorted, sort};
pub use self::tally::{Role, Tally};

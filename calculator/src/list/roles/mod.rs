//! What each row of a table is. Every test of that is here.

mod signs;
mod sort;

pub use self::signs::{holds_data, is_form, lone_text};
pub use self::sort::{Kept, Sorted, sort};

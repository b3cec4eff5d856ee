//! What each row of a table is.

mod empty;
mod sort;
mod tally;

pub use self::sort::{Kept, Sorted, sort};
pub use self::tally::{Role, Tally};

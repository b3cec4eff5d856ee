//! One row as a typed record.
//!
//! A `line` gives the row's values. `device` makes it a device with `rates` or a certificate, times
//! its `quantity`, and `requirement` is what it says of its function. `twins` are rows written alike,
//! and `channels` numbers the rows of a list that has one for each.

mod channels;
mod device;
mod line;
mod quantity;
mod rates;
pub mod requirement;
mod twins;

pub use self::channels::channels;
pub use self::device::read;
pub use self::line::{Counting, Line};
pub use self::quantity::mixed_quantities;
pub use self::twins::mark_twins;

//! Every check of the cells that are not read: in `columns` of a table, in a `register`, and
//! `outside` any table. None that may change a result is ignored in silence.

mod columns;
mod outside;
mod register;

pub use self::outside::{around, sheet};
pub use self::register::in_register;

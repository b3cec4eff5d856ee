//! What is not read. Nothing that may change a result is ignored in silence.
//!
//! - `columns` refuses a column that has no place, and `cell` checks each cell of the others;
//! - `register` and `outside` do so for a register, a title, a footer and a sheet with no table.

mod cell;
mod columns;
mod outside;
mod register;

pub use self::outside::{around, sheet};
pub use self::register::in_register;

//! From a group's model to its figures.
//!
//! - `timeline` cuts time into spells between tests;
//! - `moment`, `first_order` and `exponential` give the group within one, and `integrate` averages that;
//! - `tables` takes the first-order figure from the coefficients instead, wherever they apply.

pub mod exponential;
pub mod first_order;
pub mod integrate;
pub mod moment;
pub mod tables;
pub mod timeline;

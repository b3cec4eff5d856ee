//! A calculator for functional safety (IEC 61508), with its coefficients from
//! `prooftab-coefficients`. All times are in hours, and all rates per hour.
//!
//! ```
//! use prooftab_calc::pfd::{self, Inputs};
//!
//! let mut inputs = Inputs::new("2oo3".parse()?, "1e-6".parse()?, "1y".parse()?);
//! inputs.beta = Some("5%".parse()?);
//! let report = pfd::evaluate(&inputs)?;
//! assert_eq!(format!("{:.2e}, SIL {}", report.figures.pfd_first_order, report.figures.sil), "2.88e-4, SIL 3");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! A whole safety function is a [`batch::Plan`], and a plant's list goes to [`batch::evaluate`] or
//! [`batch::evaluate_bytes`].
//!
//! With `default-features = false` it builds without the command line, the progress bar and the
//! plots. The feature `plot` brings the plots back, `report` a batch's HTML page too, and
//! `workbook` its workbook.

mod base;
pub mod batch;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod command;
pub mod estimate;
mod field;
mod function;
mod list;
pub mod pfd;
mod render;
pub mod repair;
mod spelling;
pub mod units;

pub use base::{Error, Result};
pub use prooftab_coefficients::Voting;

#[cfg(doctest)]
#[doc = include_str!("../README.md")]
struct Readme;

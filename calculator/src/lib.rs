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
//! With `default-features = false` it builds without the command line, the progress bar and the
//! plots. The feature `plot` brings the plots back, and `report` a batch's HTML page too.

pub mod batch;
mod columns;
mod diagnostic;
mod digits;
mod error;
pub mod estimate;
mod input;
mod lex;
mod names;
pub mod pfd;
#[cfg(feature = "plot")]
mod plot;
mod quadrature;
pub mod repair;
mod tables;
pub mod units;
mod vocabulary;

pub use error::{Error, Result};

/// The release, which every record states.
const VERSION: &str = env!("CARGO_PKG_VERSION");

//! Computes, checks and publishes the proof-test coefficients of functional safety (IEC 61508).
//!
//! Data flows one way, and each stage is a module:
//!
//! ```text
//! Settings → exact, sweep, engine → checks → tables → text → files
//! ```
//!
//! # Other limits, from a build script
//!
//! The crate `prooftab-coefficients` holds the tables at the default limits. For others, take this
//! crate as a build dependency with `default-features = false`, and call [`write_module`]:
//!
//! ```
//! # let folder = tempfile::tempdir()?;
//! # let out_dir = folder.path();
//! let settings = prooftab::Settings::new(12, 8, 10)?;
//! prooftab::write_module(settings, out_dir.join("coefficients.rs"))?;
//! # assert!(std::fs::read_to_string(out_dir.join("coefficients.rs"))?.contains("fn staggered"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Then `mod coefficients { include!(concat!(env!("OUT_DIR"), "/coefficients.rs")); }` has the
//! same interface as that crate.

#[cfg(feature = "audit")]
pub mod audit;
pub mod checks;
mod choices;
mod coefficients;
pub mod engine;
mod error;
pub mod exact;
mod examples;
pub mod files;
mod formats;
mod parallel;
pub mod progress;
mod settings;
pub mod sweep;
pub mod tables;
pub mod text;

pub use coefficients::Coefficients;
pub use error::{Error, Mismatch, Result};
pub use files::{generate, generate_from_file, verify, write_module};
pub use settings::Settings;

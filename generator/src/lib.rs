//! Computes, checks and publishes the proof-test coefficients of functional safety.

pub mod engine;
mod error;
pub mod exact;
pub mod progress;
mod settings;

pub use error::{Error, Mismatch, Result};
pub use settings::Settings;

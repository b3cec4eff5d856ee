//! Turns tables into text: CSV, the manifest, source code, and a page for a person.

pub(crate) mod arrays;
pub mod csv;
mod decimal;
#[cfg(feature = "export")]
pub mod export;
pub(crate) mod manifest;
pub(crate) mod rust;
pub mod show;
#[cfg(feature = "export")]
mod workbook;

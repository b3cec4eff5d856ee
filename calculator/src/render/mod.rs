//! Lays results out as text, CSV, JSON, a page, a workbook or a plot. It does not know how anything
//! was read or computed.

pub mod csv;
#[cfg(feature = "report")]
pub mod filing;
#[cfg(feature = "cli")]
pub mod json;
#[cfg(feature = "plot")]
mod plot;
#[cfg(feature = "report")]
mod status;
#[cfg(feature = "cli")]
pub mod table;
mod text;

//! Turns tables into text: CSV, the manifest, source code, and a page for a person.

pub(crate) mod arrays;
pub mod csv;
mod decimal;
mod doubts;
#[cfg(feature = "export")]
pub mod export;
pub(crate) mod fields;
pub(crate) mod manifest;
pub(crate) mod outline;
pub(crate) mod rust;
pub mod show;
mod vba;
#[cfg(feature = "export")]
pub(crate) mod workbook;

/// A digest in hexadecimal.
pub(crate) fn hex(digest: &[u8]) -> String {
    digest.iter().map(|byte| format!("{byte:02x}")).collect()
}

/// Renders a template, with the final line end that askama drops.
fn render(template: impl askama::Template) -> std::io::Result<String> {
    Ok(template.render().map_err(std::io::Error::other)? + "\n")
}

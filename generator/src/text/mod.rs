//! Turns tables into text: CSV, the manifest, source code, and a page for a person.

/// Declares a template of source code for each path.
macro_rules! templates {
    ($($name:ident = $path:literal,)*) => {$(
        #[derive(askama::Template)]
        #[template(path = $path, escape = "none")]
        struct $name<'a> {
            c: &'a Fields,
        }
    )*};
}

pub(crate) mod arrays;
pub mod csv;
mod decimal;
// The exports give the crate's own messages.
#[expect(dead_code)]
#[path = "../../crate/src/doubt.rs"]
mod doubt;
pub mod export;
pub(crate) mod fields;
pub(crate) mod line_end;
pub(crate) mod manifest;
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

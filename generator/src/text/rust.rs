//! The crate `prooftab-coefficients`, as a folder of files or as one file for `include!`.

use std::io;

use askama::Template;

use super::arrays::Arrays;
use crate::Settings;
use crate::checks::Checked;

/// What the templates see.
struct Context {
    settings: Settings,
    arrays: Arrays,
    /// Whether the modules are written in place, in one file.
    inline: bool,
}

impl Context {
    /// The fence of an example that needs these limits. Where it cannot run, it is plain text.
    fn fence(&self, channels: usize, order: usize, exhaustive: usize) -> &'static str {
        let Self { settings, inline, .. } = self;
        let covered = channels <= settings.max_channels()
            && order <= settings.max_order()
            && exhaustive <= settings.exhaustive();
        if covered && !inline { "```" } else { "```text" }
    }
}

macro_rules! templates {
    ($($name:ident = $path:literal,)*) => {$(
        #[derive(Template)]
        #[template(path = $path, escape = "none")]
        struct $name<'a> {
            c: &'a Context,
        }
    )*};
}

templates! {
    Package = "crate/package.toml.j2",
    Readme = "crate/README.md.j2",
    Lib = "crate/lib.rs.j2",
    Exact = "crate/exact.rs.j2",
    Group = "crate/group.rs.j2",
    Pfd = "crate/pfd.rs.j2",
    Replacement = "crate/replacement.rs.j2",
    Tables = "crate/tables.rs.j2",
    Voting = "crate/voting.rs.j2",
    Wide = "crate/wide.rs.j2",
    Rustfmt = "crate/rustfmt.toml.j2",
    Single = "crate/single.rs.j2",
}

/// Renders a template, with the final line end that askama drops.
pub fn render(template: impl Template) -> io::Result<String> {
    Ok(template.render().map_err(io::Error::other)? + "\n")
}

/// The first format whose crate has the file at `path`.
pub fn since(path: &str) -> u32 {
    if matches!(path, "LICENSE-APACHE" | "LICENSE-MIT" | "src/group.rs" | "src/pfd.rs") { 3 } else { 1 }
}

/// Each file of the crate: its path within the crate, and its text.
pub fn crate_files(checked: &Checked) -> io::Result<Vec<(&'static str, String)>> {
    let c = &Context { settings: checked.settings, arrays: Arrays::new(checked), inline: false };
    Ok(vec![
        ("Cargo.toml", render(Package { c })?),
        ("LICENSE-APACHE", include_str!("../../LICENSE-APACHE").to_owned()),
        ("LICENSE-MIT", include_str!("../../LICENSE-MIT").to_owned()),
        ("README.md", render(Readme { c })?),
        ("rustfmt.toml", render(Rustfmt { c })?),
        ("src/exact.rs", render(Exact { c })?),
        ("src/group.rs", render(Group { c })?),
        ("src/lib.rs", render(Lib { c })?),
        ("src/pfd.rs", render(Pfd { c })?),
        ("src/replacement.rs", render(Replacement { c })?),
        ("src/tables.rs", render(Tables { c })?),
        ("src/voting.rs", render(Voting { c })?),
        ("src/wide.rs", render(Wide { c })?),
    ])
}

/// The whole crate as one file.
pub fn single_file(checked: &Checked) -> io::Result<String> {
    render(Single { c: &Context { settings: checked.settings, arrays: Arrays::new(checked), inline: true } })
}

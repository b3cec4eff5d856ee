//! The crate `prooftab-coefficients`, as a folder of files or as one file for `include!`.

use std::io;

use askama::Template;

use super::fields::Fields;
use super::{doubts, render};
use crate::checks::Checked;

macro_rules! templates {
    ($($name:ident = $path:literal,)*) => {$(
        #[derive(Template)]
        #[template(path = $path, escape = "none")]
        struct $name<'a> {
            c: &'a Fields,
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

/// Each file of the crate: its path within the generated folder, and its text.
pub fn crate_files(c: &Fields) -> io::Result<Vec<(&'static str, String)>> {
    Ok(vec![
        ("coefficients-crate/Cargo.toml", render(Package { c })?),
        (
            "coefficients-crate/LICENSE-APACHE",
            include_str!("../../LICENSE-APACHE").to_owned(),
        ),
        (
            "coefficients-crate/LICENSE-MIT",
            include_str!("../../LICENSE-MIT").to_owned(),
        ),
        ("coefficients-crate/README.md", render(Readme { c })?),
        ("coefficients-crate/rustfmt.toml", render(Rustfmt { c })?),
        ("coefficients-crate/src/exact.rs", render(Exact { c })?),
        ("coefficients-crate/src/group.rs", render(Group { c })?),
        ("coefficients-crate/src/lib.rs", render(Lib { c })?),
        ("coefficients-crate/src/pfd.rs", render(Pfd { c })?),
        (
            "coefficients-crate/src/replacement.rs",
            render(Replacement { c })?,
        ),
        ("coefficients-crate/src/tables.rs", render(Tables { c })?),
        ("coefficients-crate/src/voting.rs", render(Voting { c })?),
        ("coefficients-crate/src/wide.rs", render(Wide { c })?),
    ])
}

/// The whole crate as one file.
pub fn single_file(checked: &Checked) -> io::Result<String> {
    render(Single {
        c: &Fields::new(checked).inline(),
    })
}

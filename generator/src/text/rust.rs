//! The crate `prooftab-coefficients`, as a folder of files or as one file for `include!`.
//!
//! Its logic is copied from `generator/crate/src/`. Templates give the files that hold values.

use std::io;

use itertools::chain;

use super::fields::Fields;
use super::render;

/// The crate's folder, within a generated folder.
pub const CRATE: &str = "coefficients-crate";

/// Stands for the path of the crate as one file, where a format's record needs one.
#[cfg(feature = "export")]
pub const MODULE: &str = "module/coefficients.rs";
/// Opens the line of a header that states the package.
pub const PACKAGE_MARK: &str = "// package = ";
/// The name that the logic's examples give to the library, and the name of the module in one file.
const LIBRARY: &str = "prooftab_coefficients";

const LIB: &str = include_str!("../../crate/src/lib.rs");
macro_rules! sources {
    ($($name:literal),*) => {
        &[$(($name, include_str!(concat!("../../crate/src/", $name, ".rs")))),*]
    };
}
const LOGIC: &[(&str, &str)] = sources![
    "assembly",
    "cut_set",
    "doubt",
    "error",
    "exact",
    "from_tables",
    "group",
    "inputs",
    "integral",
    "moment",
    "numbers",
    "pfd",
    "replacement",
    "schedule",
    "self_test",
    "trips",
    "voting",
    "wide"
];
const RUSTFMT: &str =
    "# The crate is formatted by rustfmt's defaults, whatever the folders above it use.";

templates! {
    Package = "crate/package.toml.j2",
    Readme = "crate/README.md.j2",
    Reference = "crate/reference.rs.j2",
    Tables = "crate/tables.rs.j2",
}

type Render = fn(&Fields) -> io::Result<String>;

/// The modules that hold values.
const VALUES: [(&str, Render); 2] = [
    ("tables", |c| render(Tables { c })),
    ("reference", |c| render(Reference { c })),
];
/// The files beside `src/`.
const OTHER_FILES: [(&str, Render); 5] = [
    ("Cargo.toml", cargo_toml),
    ("LICENSE-APACHE", |_| {
        Ok(include_str!("../../LICENSE-APACHE").into())
    }),
    ("LICENSE-MIT", |_| {
        Ok(include_str!("../../LICENSE-MIT").into())
    }),
    ("README.md", |c| render(Readme { c })),
    ("rustfmt.toml", |c| {
        Ok(format!("# {}\n{RUSTFMT}\n", c.header("#")))
    }),
];

/// The name and the text of each module below `lib.rs`.
fn modules(c: &Fields) -> io::Result<Vec<(&'static str, String)>> {
    let mut modules = Vec::from_iter(LOGIC.iter().map(|&(name, text)| (name, text.to_owned())));
    for (name, render) in VALUES {
        modules.push((name, render(c)?));
    }
    Ok(modules)
}

fn file_path(name: &str) -> String {
    format!("{CRATE}/{name}")
}

fn module_path(name: &str) -> String {
    file_path(&format!("src/{name}.rs"))
}

pub fn cargo_toml(c: &Fields) -> io::Result<String> {
    render(Package { c })
}

/// Each file of the crate: its path within the generated folder, and its text.
pub fn crate_files(c: &Fields) -> io::Result<Vec<(String, String)>> {
    let mut files = Vec::new();
    for (name, render) in OTHER_FILES {
        files.push((file_path(name), render(c)?));
    }
    let field = |name| c.get(name).map_err(io::Error::other);
    let header = format!(
        "// {}\n{PACKAGE_MARK}{{ {} }}",
        c.header("//"),
        field("package-in-one-line")?
    );
    for (name, text) in [("lib", LIB.to_owned())].into_iter().chain(modules(c)?) {
        let text = text.replace(LIBRARY, &field("library")?);
        files.push((module_path(name), format!("{header}\n\n{text}")));
    }
    Ok(files)
}

/// The paths of those files.
pub fn crate_paths() -> impl Iterator<Item = String> {
    let others = OTHER_FILES.map(|(name, _)| file_path(name));
    let logic = LOGIC.iter().map(|(name, _)| *name);
    let modules = chain!(["lib"], logic, VALUES.map(|(name, _)| name));
    chain!(others, modules.map(module_path))
}

/// The whole crate as one file, with each module in the place of its declaration.
pub fn single_file(c: &Fields) -> io::Result<String> {
    let mut body = LIB.replace("#![no_std]\n", "");
    for (name, text) in modules(c)? {
        body = body.replace(&format!("mod {name};"), &format!("mod {name} {{\n{text}}}"));
    }
    Ok(format!(
        "// {}\n\n#[allow(unused_imports)]\npub use self::{LIBRARY}::*;\n\n\
         #[allow(dead_code, unused_imports)]\nmod {LIBRARY} {{\n{}}}\n",
        c.header("//"),
        without_doctests(&body)
    ))
}

/// Makes each example plain text, as it names a crate that the user does not have.
fn without_doctests(source: &str) -> String {
    let mut text = String::new();
    let mut is_in_block = false;
    for line in source.lines() {
        let is_fence = line.contains(" ```");
        let opens_example = is_fence && !is_in_block && line.ends_with("```");
        is_in_block ^= is_fence;
        text.extend([line, if opens_example { "text\n" } else { "\n" }]);
    }
    text
}

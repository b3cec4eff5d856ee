//! Judges the `Cargo.toml` that `cargo package` and `cargo vendor` write in place of ours.
//!
//! It is the file that cargo reads, so it decides what is built. It must have every key of ours. It
//! may add only keys that spell out what ours means by default.

use std::io;

use toml::{Table, Value};

use crate::files::finding::Finding;
use crate::formats;
use crate::text::fields::Fields;
use crate::text::rust;

/// What is wrong with this `content`, for a crate of this `format`. It is at most one finding.
pub fn judge(content: &[u8], format: u32, fields: &Fields) -> io::Result<Option<Finding>> {
    let ours = rust::cargo_toml(fields)?
        .parse()
        .map_err(io::Error::other)?;
    let ours = flattened(formats::cargo_toml(ours, format));
    let found = match toml::from_slice(content) {
        Ok(table) => flattened(table),
        Err(error) => {
            return Ok(Some(Finding::Rewritten(format!(
                "it is not TOML ({})",
                error.message()
            ))));
        }
    };
    let library = fields.package.library();
    let mut faults = Vec::new();
    for (key, value) in &found {
        match ours.get(key) {
            Some(wanted) if wanted != value => faults.push(format!("`{key}` has another value")),
            None if !is_derived(key, value, &library) => faults.push(format!("it has `{key}`")),
            _ => {}
        }
    }
    let lacking = ours.keys().filter(|key| !found.contains_key(*key));
    faults.extend(lacking.map(|key| format!("it lacks `{key}`")));
    Ok((!faults.is_empty()).then(|| Finding::Rewritten(faults.join(", and "))))
}

fn is_derived(key: &str, value: &Value, library: &str) -> bool {
    match key {
        "package.build"
        | "package.autolib"
        | "package.autobins"
        | "package.autoexamples"
        | "package.autotests"
        | "package.autobenches" => value.as_bool() == Some(false),
        // It comes from the workspace, and only chooses among dependencies.
        "package.resolver" => matches!(value.as_str(), Some("1" | "2" | "3")),
        "lib.name" => value.as_str() == Some(library),
        "lib.path" => value.as_str() == Some("src/lib.rs"),
        // Some releases of cargo write empty lists of targets.
        "bin" | "example" | "test" | "bench" => value.as_array().is_some_and(Vec::is_empty),
        _ => false,
    }
}

/// Each value by its section and its key, such as `lib.path`. An empty section has none.
fn flattened(table: Table) -> Table {
    let mut flat = Table::new();
    for (name, value) in table {
        // A quoted key such as "lib.path" must not pass for the key in the section.
        let name = if name.contains('.') {
            format!("{name:?}")
        } else {
            name
        };
        match value {
            Value::Table(section) => flat.extend(
                section
                    .into_iter()
                    .map(|(key, it)| (format!("{name}.{key}"), it)),
            ),
            other => drop(flat.insert(name, other)),
        }
    }
    flat
}

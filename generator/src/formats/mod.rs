//! What `verify` must know of the earlier formats. All other code describes only the current one.
//!
//! - An `outline` proves a file of source code without its template.
//! - `source` judges such a file, and names the values that differ in it.
//! - `workbook` says how each earlier workbook differs from the current one.

mod outline;
mod source;
#[cfg(feature = "export")]
pub mod workbook;

use std::ops::RangeInclusive;

pub use self::outline::Outline;
use crate::Settings;
use crate::checks::{Checked, Claim, Passed};
use crate::choices::Package;
use crate::tables::{self, Table};
use crate::text::fields::Fields;
use crate::text::line_end::LineEnd;
use crate::text::manifest::{Head, Manifest};

/// The formats whose crates do not state their number.
pub const UNSTAMPED_CRATES: RangeInclusive<u32> = 1..=5;
/// The first format whose `write_module` wrote a file that can be verified.
#[cfg(feature = "export")]
pub const FIRST_MODULES: u32 = 6;
/// The first format that had exports. They have neither its number nor a seal.
pub const FIRST_EXPORTS: u32 = 2;

/// The tables that `format` has.
pub fn tables(format: u32) -> impl Iterator<Item = &'static Table> {
    let all = tables::PUBLISHED.iter().copied();
    all.filter(move |table| table.since <= format)
}

/// The checks that a manifest or a workbook of this `format` lists.
pub fn checks(checked: &Checked, format: u32) -> Vec<Passed> {
    let is_listed = |claim: &&Claim| claim.check.since() <= format;
    let claims = checked.claims.iter().filter(is_listed);
    claims.map(Claim::passed).collect()
}

/// What a manifest with this format and these choices says, apart from its checksums.
pub fn manifest(checked: &Checked, manifest: &Manifest) -> Head {
    let is_tagged = !UNSTAMPED_CRATES.contains(&manifest.format);
    Head {
        format: manifest.format,
        is_tagged,
        passed: checks(checked, manifest.format),
        ..Head::new(checked, manifest.choices.clone().filter(|_| is_tagged))
    }
}

/// The package of a format that had only one.
pub fn package(format: u32) -> Option<Package> {
    let versions = ["0.1.0", "0.1.0", "0.1.1", "0.1.2", "0.1.3"];
    let mut all = UNSTAMPED_CRATES.zip(versions);
    all.find(|(other, _)| *other == format)
        .map(|(_, version)| Package::of_version(version))
}

/// Turns the `current` content of `Cargo.toml` into that of `format`, for the same package.
pub fn cargo_toml(mut current: toml::Table, format: u32) -> toml::Table {
    if UNSTAMPED_CRATES.contains(&format) {
        current.remove("lib");
    }
    if format <= 2 {
        current["package"]["description"] =
            "Exact proof-test coefficients for functional safety (IEC 61508), as const fn lookups"
                .into();
    }
    current
}

/// The format of a crate that states none, if its `lib.rs` is unchanged. This computes no table.
pub fn of_unstamped_crate(lib: &[u8], settings: Settings) -> Option<u32> {
    let fields = Fields::without_arrays(settings);
    let lib = LineEnd::Lf.applied_to(lib);
    let fits = |outline: Outline| outline.file.ends_with("/lib.rs") && outline.fits(&lib, &fields);
    UNSTAMPED_CRATES
        .into_iter()
        .find(|format| Outline::all_of(*format).any(fits))
}

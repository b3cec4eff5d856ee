use std::fs;

use tempfile::TempDir;

use crate::{
    CURRENT, RELEASED, SMALL, TINY, copy_of, generated, prooftab, prooftab_in, read, sha256,
    snapshot, write,
};

const MANIFEST: &str = "data/manifest.toml";
const TABLE: &str = "data/staggered.csv";

pub fn edit(folder: &TempDir, path: &str, from: &str, to: &str) {
    let text = read(folder, path);
    assert!(text.contains(from), "{from} is not in {path}");
    write(folder, path, text.replacen(from, to, 1));
}

/// Edits a file, and its checksum to match.
pub fn forge_in(folder: &TempDir, path: &str, from: &str, to: &str) {
    let checksum = || sha256(read(folder, path));
    let before = checksum();
    edit(folder, path, from, to);
    edit(folder, MANIFEST, &before, &checksum());
}

/// Lowers St(3, 2).
fn forge(folder: &TempDir) {
    forge_in(folder, TABLE, "3,2,8,9,", "3,2,7,9,");
}

#[test]
fn a_whole_folder_gets_a_record_and_is_not_touched() {
    let folder = generated(&format!("{SMALL} --exhaustive 4"));
    for path in [
        "data/published/theirs.csv",
        "coefficients-crate/target/x",
        "coefficients-crate/Cargo.lock",
        "y",
        "data/desktop.ini",
        "data/Thumbs.db",
        "coefficients-crate/src/.DS_Store",
    ] {
        write(&folder, path, "");
    }
    let before = snapshot(&folder);
    let checksum = sha256(&before[MANIFEST]);
    prooftab_in(&folder, "verify --current-format").expect(
        0,
        &["byte for byte", "channels 1 to 4: the mean", &checksum],
    );
    prooftab_in(&folder, "verify . --exhaustive 8").expect(0, &["channels 5 to 8: the mean"]);
    prooftab_in(&folder, "verify --exhaustive 9").expect(2, &["give 0 to 8"]);
    assert!(snapshot(&folder) == before);
}

#[test]
fn changed_missing_and_extra_files_are_named_and_the_printed_command_fixes_them() {
    let folder = generated(SMALL);
    edit(
        &folder,
        "coefficients-crate/src/tables.rs",
        "0.8888",
        "0.7888",
    );
    write(&folder, TABLE, read(&folder, TABLE) + "9,9,1,1,1.0");
    fs::remove_file(folder.path().join("data/replacement.csv")).unwrap();
    write(&folder, "coefficients-crate/src/bin/x.rs", "");
    let ran = prooftab_in(&folder, "verify").expect(
        1,
        &[
            "changed: coefficients-crate/src/tables.rs, in 1 line",
            "found    9,9,1,1,1.0 (no line end)\n    expected (no line)",
            "missing: data/replacement.csv",
            "extra: coefficients-crate/src/bin/x.rs",
        ],
    );
    prooftab_in(&folder, ran.out.rsplit_once("  prooftab ").unwrap().1).expect(0, &[]);
    fs::remove_dir_all(folder.path().join("coefficients-crate/src/bin")).unwrap();
    prooftab_in(&folder, "verify").expect(0, &[]);
}

#[test]
fn a_matching_checksum_hides_nothing() {
    let folder = generated(SMALL);
    forge(&folder);
    prooftab_in(&folder, "verify")
        .expect(1, &["line 6\n    found    3,2,7,9,", "expected 3,2,8,9,"]);
}

#[test]
fn a_manifest_cannot_claim_more_than_was_checked() {
    let folder = generated(&format!("{SMALL} --exhaustive 4"));
    edit(&folder, MANIFEST, "channels 1 to 4", "channels 1 to 8");
    prooftab_in(&folder, "verify").expect(1, &["changed: data/manifest.toml"]);
}

#[test]
fn a_folder_cannot_pass_for_an_earlier_format() {
    let folder = fixture(2);
    edit(&folder, MANIFEST, "format = 2", "format = 1");
    prooftab_in(&folder, "verify").expect(1, &["extra: data/staggered-replacement-series.csv"]);
}

#[test]
fn crlf_is_reported_as_just_that() {
    let folder = generated(SMALL);
    for path in snapshot(&folder).keys() {
        write(&folder, path, read(&folder, path).replace('\n', "\r\n"));
    }
    let ran = prooftab_in(&folder, "verify")
        .expect(1, &["data/staggered.csv has CRLF", ".gitattributes"]);
    assert!(!ran.out.contains("changed"), "{}", ran.out);
    edit(&folder, TABLE, "3,2,8,9,", "3,2,7,9,");
    prooftab_in(&folder, "verify").expect(1, &["changed: data/staggered.csv, in 1 line"]);
}

#[test]
fn an_unusable_manifest_is_explained() {
    prooftab("verify").expect(2, &["there is no ./data/manifest.toml"]);
    let cases = [
        ("[settings]", "[settings", "is damaged: line 4"),
        ("max_order = 5", "", "max_order"),
        (
            "max_channels = 8",
            "max_channels = 99999",
            "exceed the limits",
        ),
        ("format = ", "format = 9", "use a newer prooftab"),
        (
            "\"data/staggered.csv",
            "\"../staggered.csv",
            "not a path within the folder",
        ),
    ];
    for (from, to, message) in cases {
        let folder = generated(SMALL);
        edit(&folder, MANIFEST, from, to);
        prooftab_in(&folder, "verify").expect(2, &[message]);
    }
}

#[test]
fn generate_does_not_overwrite_a_newer_format() {
    let folder = generated(SMALL);
    edit(&folder, MANIFEST, "format = ", "format = 9");
    prooftab_in(&folder, &format!("generate {SMALL}")).expect(2, &["use a newer prooftab"]);
}

/// A copy of what a release of `format` generated, or else a fresh folder at the same limits. The
/// fixtures' folder starts with a dot, so that cargo does not take the crates in it for ours when
/// this repository is a git dependency.
pub fn fixture(format: u32) -> TempDir {
    if format <= RELEASED {
        copy_of(&format!(".formats/{format}"))
    } else {
        generated(TINY)
    }
}

#[test]
fn every_format_stays_verifiable() {
    for format in 1..CURRENT {
        prooftab_in(fixture(format), "verify").expect(0, &["earlier format", "byte for byte"]);
        prooftab_in(fixture(format), "verify --current-format")
            .expect(1, &["earlier format", "prooftab generate"]);
    }
    prooftab_in(fixture(CURRENT), "verify --current-format")
        .expect(0, &[&format!("format {CURRENT},")]);
}

#[test]
fn an_earlier_format_is_still_held_to_its_values_and_checksums() {
    let folder = fixture(1);
    assert!(
        !prooftab_in(&folder, "verify")
            .out
            .contains("staggered-replacement")
    );
    forge(&folder);
    edit(
        &folder,
        "coefficients-crate/src/tables.rs",
        "0.8888",
        "0.7888",
    );
    edit(
        &folder,
        MANIFEST,
        "\"data/replacement.csv\"",
        "\"data/gone.csv\"",
    );
    let findings = [
        "expected 3,2,8,9,",
        "STAGGERED[7] = 0.7888",
        "found    \"data/gone.csv\"",
    ];
    prooftab_in(&folder, "verify").expect(1, &findings);
    prooftab_in(&folder, &format!("generate {SMALL}"))
        .expect(2, &["data/replacement.csv is in the way"]);
    let folder = fixture(1);
    prooftab_in(&folder, &format!("generate {SMALL}")).expect(0, &[]);
    prooftab_in(&folder, "verify --current-format").expect(0, &[]);
}

//! Windows replaces no file that another program holds open.

use std::fs::File;
use std::os::windows::fs::OpenOptionsExt;

use tempfile::TempDir;

use crate::shipping::{FILE, PLANT, shipped};
use crate::{SMALL, generated, prooftab_in, snapshot, write};

/// Opens a file as Excel does: others may only read it.
fn hold(folder: &TempDir, path: &str) -> File {
    const FILE_SHARE_READ: u32 = 1;
    File::options()
        .read(true)
        .share_mode(FILE_SHARE_READ)
        .open(folder.path().join(path))
        .unwrap()
}

#[test]
fn generate_finds_an_open_file_before_it_moves_any() {
    for path in ["data/staggered.csv", "data/manifest.toml"] {
        let folder = generated(SMALL);
        let before = snapshot(&folder);
        let held = hold(&folder, path);
        let ran = prooftab_in(&folder, "generate --max-channels 5").expect(2, &[path, "close it"]);
        assert!(!ran.err.contains('\\'), "{}", ran.err);
        assert!(snapshot(&folder) == before);
        drop(held);
        prooftab_in(&folder, "generate --max-channels 5").expect(0, &[]);
    }
}

#[test]
fn an_open_export_or_dropped_file_is_found_before_any_moves() {
    for path in ["prooftab.py", "data/replacement.csv"] {
        let folder = shipped(PLANT);
        write(&folder, FILE, PLANT.replace("\"replacement\", ", ""));
        let before = snapshot(&folder);
        let _held = hold(&folder, path);
        prooftab_in(&folder, "generate").expect(2, &[path, "close it"]);
        assert!(snapshot(&folder) == before);
    }
}

#[test]
fn an_export_whose_name_changes_only_in_case_is_not_removed() {
    let folder = shipped(PLANT);
    write(&folder, FILE, PLANT.replace("prooftab.py", "Prooftab.py"));
    prooftab_in(&folder, "generate").expect(0, &[]);
    prooftab_in(&folder, "verify").expect(0, &[]);
}

#[test]
fn a_failed_export_leaves_no_copy() {
    let folder = TempDir::new().unwrap();
    write(&folder, "book.xlsx", "mine");
    let _held = hold(&folder, "book.xlsx");
    prooftab_in(&folder, &format!("export xlsx --out book.xlsx {SMALL}")).expect(2, &["close it"]);
    assert_eq!(snapshot(&folder).len(), 1);
}

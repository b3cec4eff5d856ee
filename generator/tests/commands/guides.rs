//! The manual's guides, followed in an empty folder.
//!
//! A block of `sh` is run, and a block of `text` after it is what it prints, with `…` for anything.
//! A block that starts with a file's name in a comment is written to that file. The recipe in `bash`
//! builds prooftab again, so the workspace's installation test runs it.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use tempfile::TempDir;

use crate::{ROOT, read};

/// Runs `script` in `folder`, and gives all that it prints. `folder` follows any `cd`.
fn run(script: &str, folder: &mut PathBuf) -> String {
    let commands = Path::new(env!("CARGO_BIN_EXE_prooftab")).parent().unwrap();
    let path = format!("{}:{}", commands.display(), std::env::var("PATH").unwrap());
    let output = Command::new("sh")
        .args(["-ec", &format!("{{\n{script}}} 2>&1\npwd >&2")])
        .current_dir(&folder)
        .envs([("PATH", &*path), ("PROOFTAB_SOURCE", ROOT)])
        .env_remove("CARGO_TARGET_DIR")
        .output()
        .unwrap();
    let printed = String::from_utf8(output.stdout).unwrap();
    assert!(output.status.success(), "{script}failed:\n{printed}");
    *folder = String::from_utf8(output.stderr).unwrap().trim().into();
    printed
}

/// Gives the number of outputs that were compared.
fn follow(guide: &str) -> usize {
    let start = TempDir::new().unwrap();
    let mut folder = start.path().to_owned();
    let mut printed = String::new();
    let mut compared = 0;
    for block in read(ROOT, guide).split("```").skip(1).step_by(2) {
        match block.split_once('\n').unwrap() {
            ("sh", script) => printed = run(script, &mut folder),
            ("bash", _) => {}
            ("text", shown) => {
                let mut rest = printed.as_str();
                for piece in shown.split('…').map(str::trim) {
                    let found = rest.split_once(piece);
                    rest = found
                        .unwrap_or_else(|| panic!("{piece}\nis not in\n{printed}"))
                        .1;
                }
                compared += 1;
            }
            (_, content) => {
                let (_, name) = content.lines().next().unwrap().split_once(' ').unwrap();
                fs::write(folder.join(name), content).unwrap();
            }
        }
    }
    compared
}

#[test]
#[ignore = "needs a C compiler and Python"]
fn a_release_engineer_ships_verified_tables() {
    assert!(follow("docs/ship.md") >= 6);
}

#[test]
#[ignore = "starts cargo"]
fn an_author_writes_a_calculator() {
    assert!(follow("docs/write-a-calculator.md") >= 6);
}

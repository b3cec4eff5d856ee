//! The commands, end to end.

mod audit;
mod diff;
mod evidence;
mod export;
#[cfg(unix)]
mod faults;
mod forgery;
mod generate;
#[cfg(unix)]
mod guides;
#[cfg(windows)]
mod held_open;
mod print;
mod shipping;
mod vendored;
mod verify;

use std::collections::BTreeMap;
use std::ffi::OsStr;
use std::fs;
use std::path::Path;
use std::process::Command;

use tempfile::TempDir;

const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/..");
const PROGRAM: &str = env!("CARGO_BIN_EXE_prooftab");
/// The format that this build writes.
const CURRENT: u32 = 6;
/// The last format that a release wrote. It and all before it have fixtures.
const RELEASED: u32 = 6;
/// The limits of the fixtures.
const TINY: &str = "--max-channels 4 --max-order 2";
const SMALL: &str = "--max-channels 8 --max-order 5";

struct Ran {
    status: Option<i32>,
    out: String,
    err: String,
}

impl Ran {
    fn of(command: &mut Command) -> Self {
        let output = command.output().unwrap();
        let [out, err] =
            [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        Self {
            status: output.status.code(),
            out,
            err,
        }
    }

    /// Asserts the exit status, and that each of `texts` was printed.
    #[track_caller]
    fn expect(self, status: i32, texts: &[&str]) -> Self {
        let printed = format!("{}{}", self.out, self.err);
        assert_eq!(self.status, Some(status), "{printed}");
        texts
            .iter()
            .for_each(|text| assert!(printed.contains(text), "`{text}` is not in:\n{printed}"));
        self
    }
}

fn command(program: impl AsRef<OsStr>, folder: impl AsRef<Path>, arguments: &str) -> Command {
    let mut command = Command::new(program);
    command
        .current_dir(folder)
        .args(arguments.split_whitespace());
    command
}

fn prooftab_in(folder: impl AsRef<Path>, arguments: &str) -> Ran {
    Ran::of(&mut command(PROGRAM, folder.as_ref(), arguments))
}

fn prooftab(arguments: &str) -> Ran {
    prooftab_in(TempDir::new().unwrap(), arguments)
}

fn generated(limits: &str) -> TempDir {
    let folder = TempDir::new().unwrap();
    prooftab_in(&folder, &format!("generate {limits}")).expect(0, &[]);
    folder
}

/// Every file under `root`, hidden ones too.
fn snapshot(root: impl AsRef<Path>) -> BTreeMap<String, Vec<u8>> {
    let mut files = BTreeMap::new();
    for entry in fs::read_dir(root.as_ref()).unwrap().map(Result::unwrap) {
        let name = entry.file_name().into_string().unwrap();
        if entry.path().is_dir() {
            files.extend(
                snapshot(entry.path())
                    .into_iter()
                    .map(|(path, bytes)| (format!("{name}/{path}"), bytes)),
            );
        } else {
            files.insert(name, fs::read(entry.path()).unwrap());
        }
    }
    files
}

fn write(root: impl AsRef<Path>, path: &str, content: impl AsRef<[u8]>) {
    let path = root.as_ref().join(path);
    fs::create_dir_all(path.parent().unwrap()).unwrap();
    fs::write(path, content).unwrap();
}

fn read(root: impl AsRef<Path>, path: &str) -> String {
    fs::read_to_string(root.as_ref().join(path)).unwrap()
}

/// A new folder that holds what `fixture` does.
fn copy_of(fixture: &str) -> TempDir {
    let folder = TempDir::new().unwrap();
    for (path, bytes) in snapshot(format!("{ROOT}/generator/tests/fixtures/{fixture}")) {
        write(&folder, &path, bytes);
    }
    folder
}

fn sha256(content: impl AsRef<[u8]>) -> String {
    use sha2::{Digest, Sha256};
    Sha256::digest(content)
        .iter()
        .map(|byte| format!("{byte:02x}"))
        .collect()
}

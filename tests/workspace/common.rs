//! Test values, and ways to run other programs.

use std::fs;
use std::io::{Write, stderr};
use std::path::{Path, PathBuf};
use std::process::Command;

use num_rational::BigRational;
use prooftab::Settings;
use prooftab::exact::fraction::nearest;
use prooftab::exact::replacement::{Ratio, Replacement};
use prooftab::progress::Silent;
use prooftab::text::export::Target;
use tempfile::TempDir;

pub const ROOT: &str = env!("CARGO_MANIFEST_DIR");

/// Whole, fractional and extreme ratios, with those just beside a whole number or a power of two.
pub const RATIOS: [f64; 18] = [
    1.0,
    1.0 + f64::EPSILON,
    1.0 + 1e-8,
    1.001,
    1.5,
    2.0 - f64::EPSILON,
    2.0,
    2.5,
    3.0,
    40.0 / 3.0,
    31.999_999_999,
    127.0,
    1000.1,
    1e9 + 0.5,
    9.1e15,
    1.2e18,
    2e19,
    1e60,
];

/// Asserts that `value` is within 1e-14 of the exact coefficient.
#[track_caller]
pub fn assert_close(value: f64, exact: &Replacement, ratio: f64) {
    let wanted = nearest(&exact.at(&Ratio::new(BigRational::from_float(ratio).unwrap()).unwrap()));
    let error = (value / wanted - 1.0).abs();
    assert!(
        error < 1e-14,
        "at ratio {ratio:?}: got {value:?}, wanted {wanted:?} for {exact:?}"
    );
}

/// Runs a command that must succeed, and returns its standard output.
#[track_caller]
pub fn run(command: &mut Command) -> String {
    let output = command
        .output()
        .unwrap_or_else(|error| panic!("cannot run {command:?}: {error}"));
    let [out, err] = [&output.stdout, &output.stderr].map(|bytes| String::from_utf8_lossy(bytes));
    assert!(output.status.success(), "{command:?} failed:\n{out}\n{err}");
    out.into_owned()
}

/// Cargo in `folder`, with its own target folder there.
pub fn cargo(folder: &Path, arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO"));
    command
        .current_dir(folder)
        .env("CARGO_TARGET_DIR", folder.join("target"))
        .args(arguments.split(' '));
    command
}

/// A new project in `folder` that takes `prooftab-coefficients` from `source`, such as
/// `path = "…"`.
pub fn consumer(folder: &Path, source: &str, main: &str) -> PathBuf {
    let project = folder.join("consumer");
    fs::create_dir_all(project.join("src")).unwrap();
    let package = "[package]\nname = \"consumer\"\nversion = \"0.0.0\"\nedition = \"2021\"\n";
    let manifest = format!("{package}[dependencies]\nprooftab-coefficients = {{ {source} }}\n");
    fs::write(project.join("Cargo.toml"), manifest).unwrap();
    fs::write(project.join("src/main.rs"), main).unwrap();
    project
}

/// The `source` of the crate that was generated in `root`.
pub fn generated_in(root: impl AsRef<Path>) -> String {
    format!("path = {:?}", root.as_ref().join("coefficients-crate"))
}

/// A new folder that holds one export.
pub fn export(target: Target, name: &str, settings: Settings) -> TempDir {
    let folder = TempDir::new().unwrap();
    prooftab::files::export(target, settings, &folder.path().join(name), &Silent).unwrap();
    folder
}

/// `$CONSUMERS` stands for the folder of the consumers' sources.
pub fn shell(folder: &TempDir, script: &str) -> Command {
    let mut command = Command::new("sh");
    command
        .args(["-c", script])
        .current_dir(folder)
        .env("ROOT", ROOT)
        .env("CONSUMERS", format!("{ROOT}/tests/consumers"));
    command
}

/// The document that headless Chromium makes of a page in `folder`.
pub fn browse(folder: &TempDir, page: &str) -> String {
    let flags = "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking \
         --disable-component-update --disable-sync --allow-file-access-from-files \
         --user-data-dir=profile";
    let as_root = r#"$([ "$(id -u)" != 0 ] || echo --no-sandbox)"#;
    run(&mut shell(
        folder,
        &format!(r#"chromium {flags} {as_root} --dump-dom "file://$PWD/{page}""#),
    ))
}

/// Whether `program` is installed. If not, this says that the test is skipped, or in CI fails it.
pub fn is_installed(program: &str) -> bool {
    let version = Command::new(program).arg("--version").output();
    let is_there = cfg!(unix) && version.is_ok_and(|output| output.status.success());
    if !is_there {
        assert!(
            std::env::var_os("PROOFTAB_NO_SKIPS").is_none(),
            "this test needs {program}"
        );
        let test = std::thread::current();
        // The test harness would hide the text of `eprintln!`.
        let line = format!(
            "SKIPPED {}: it needs {program} and a Unix shell\n",
            test.name().unwrap()
        );
        stderr().write_all(line.as_bytes()).unwrap();
    }
    is_there
}

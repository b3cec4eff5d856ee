//! The commands, end to end. Expected values come from the papers, or from independent programs.

mod batch;
mod cases;
mod common_cause;
mod contradictions;
mod designs;
mod detection;
mod estimate;
mod filing;
mod layouts;
mod library;
mod lists;
mod maps;
mod outside;
mod pfd;
mod physical;
mod reading;
mod records;
mod repair;
mod reviewing;
mod rules;
mod shapes;
mod snapshots;
mod stresses;
mod structure;
mod targets;

use std::process::Command;

use serde_json::Value;
use tempfile::TempDir;

const EXAMPLES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/examples");

/// The exit status, standard output and standard error of a run in `folder`.
fn run_in(folder: &TempDir, arguments: &str) -> (i32, String, String) {
    // An argument with spaces stands between apostrophes, as in a shell.
    let words = arguments
        .split('\'')
        .enumerate()
        .flat_map(|(at, part)| match at % 2 {
            0 => part.split_whitespace().collect(),
            _ => vec![part],
        });
    let mut command = Command::new(env!("CARGO_BIN_EXE_prooftab-calc"));
    let output = command.current_dir(folder).args(words).output().unwrap();
    let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    (output.status.code().unwrap(), out, err)
}

/// The same, in a folder where the file `input` holds `content`.
fn run_on(content: impl AsRef<[u8]>, arguments: &str) -> (i32, String, String) {
    let folder = TempDir::new().unwrap();
    std::fs::write(folder.path().join("input"), content).unwrap();
    run_in(&folder, arguments)
}

#[track_caller]
fn text(arguments: &str) -> String {
    let (status, out, err) = run_on("", arguments);
    assert_eq!(status, 0, "{arguments}: {err}");
    out
}

#[track_caller]
fn json_on(content: impl AsRef<[u8]>, arguments: &str) -> Value {
    let (status, out, err) = run_on(content, &format!("{arguments} --json"));
    assert_eq!(status, 0, "{arguments}: {err}");
    serde_json::from_str(&out).unwrap()
}

#[track_caller]
fn json(arguments: &str) -> Value {
    json_on("", arguments)
}

#[track_caller]
fn assert_refused(content: &str, arguments: &str, cause: &str) {
    let (status, out, err) = run_on(content, arguments);
    assert!(
        status == 2 && out.is_empty() && err.contains(cause),
        "{arguments} {content}: {status} {out}{err}"
    );
}

#[track_caller]
fn assert_near(found: &Value, wanted: f64, tolerance: f64) {
    assert!(
        (found.as_f64().unwrap() - wanted).abs() <= tolerance * wanted.abs(),
        "{found} for {wanted:e}"
    );
}

#[track_caller]
fn assert_has(text: impl ToString, parts: &[&str]) {
    let text = text.to_string();
    parts
        .iter()
        .for_each(|part| assert!(text.contains(part), "`{part}` is not in:\n{text}"));
}

/// The SVG that `arguments` draw.
#[track_caller]
fn plot(arguments: &str) -> String {
    let folder = TempDir::new().unwrap();
    let (status, _, err) = run_in(&folder, &format!("{arguments} --plot plot.svg"));
    assert_eq!(status, 0, "{arguments}: {err}");
    let svg = std::fs::read_to_string(folder.path().join("plot.svg")).unwrap();
    assert!(
        svg.trim_end().ends_with("</svg>") && !svg.contains("NaN") && svg.len() < 300_000,
        "{arguments}"
    );
    svg
}

/// The exit status and the functions of the list `tests/cases/NAME.csv`.
#[track_caller]
fn case(name: &str, flags: &str) -> (i32, Value) {
    let path = format!("{}/tests/cases/{name}.csv", env!("CARGO_MANIFEST_DIR"));
    let content = std::fs::read(path).unwrap();
    let (status, out, err) = run_on(content, &format!("batch input --json {flags}"));
    (status, serde_json::from_str(&out).expect(&err))
}

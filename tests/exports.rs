//! Each export, run by its real consumer, against the Rust crate.

mod common;

use std::collections::BTreeMap;
use std::fs::{self, File};
use std::process::Command;

use common::{RATIOS, ROOT, run};
use itertools::iproduct;
use prooftab::Settings;
use prooftab::progress::Silent;
use prooftab::text::export::Target;
use prooftab_coefficients::*;
use prooftab_sheets::{Row, Wanted};
use tempfile::TempDir;

const EXHAUSTIVE: usize = 14;
const STRICT: &str = "-Wall -Wextra -Werror -pedantic -I.";

fn export(target: Target, name: &str, settings: Settings) -> TempDir {
    let folder = TempDir::new().unwrap();
    prooftab::files::export(target, settings, &folder.path().join(name), &Silent).unwrap();
    folder
}

fn defaults() -> Settings {
    Settings::new(MAX_CHANNELS, MAX_ORDER, EXHAUSTIVE).unwrap()
}

/// `$CONSUMERS` stands for the folder of the consumers' sources.
fn shell(folder: &TempDir, script: &str) -> Command {
    let mut command = Command::new("sh");
    command.args(["-c", script]).current_dir(folder).env("CONSUMERS", format!("{ROOT}/tests/consumers"));
    command
}

/// Every call within the tables and just outside them, with the crate's answer.
fn calls() -> Vec<(String, Option<String>)> {
    let mut calls = Vec::new();
    let mut call = |name: &str, [a, b, c]: [i64; 3], ratio: f64, answer: Option<String>| {
        calls.push((format!("{name} {a} {b} {c} {ratio:?}\n"), answer));
    };
    let text = |value: Option<f64>| value.map(|value| format!("{value:?}"));
    let ratios = || RATIOS.into_iter().chain([0.99, f64::NAN, f64::INFINITY]);
    for (a, b) in iproduct!(-1..=65i64, -1..=65i64) {
        let (x, y) = (a as usize, b as usize);
        let enumerated = |value: Option<f64>| text(value.filter(|_| x <= EXHAUSTIVE));
        call("synchronised", [a, b, 0], 0.0, text(synchronised(x)));
        call("staggered", [a, b, 0], 0.0, text(staggered(x, y)));
        call("staggered_best", [a, b, 0], 0.0, enumerated(staggered_best(x, y)));
        call("staggered_worst", [a, b, 0], 0.0, enumerated(staggered_worst(x, y)));
        call("exact_synchronised", [a, b, 0], 0.0, exact::synchronised(x).map(String::from));
        call("exact_staggered", [a, b, 0], 0.0, exact::staggered(x, y).map(String::from));
        if let Some(voting) = Voting::new((a - b + 1) as usize, x) {
            call("combinations", [a, b, 0], 0.0, text(Some(voting.combinations())));
        }
        for power in 0..=b.max(0) {
            call(
                "replacement_series",
                [a, b, power],
                0.0,
                text(replacement_series(x, y).map(|s| s[power as usize])),
            );
        }
        for ratio in ratios() {
            call("replacement", [a, b, 0], ratio, text(replacement(x, y, ratio)));
        }
    }
    for (l, x, y, ratio) in iproduct!(-1..=17i64, -1..=17i64, -1..=17i64, ratios()) {
        let value = staggered_replacement(l as usize, x as usize, y as usize, ratio);
        call("staggered_replacement", [l, x, y], ratio, text(value));
    }
    calls
}

fn assert_answers(folder: &TempDir, script: &str) {
    let (calls, input) = (calls(), folder.path().join("calls"));
    fs::write(&input, calls.iter().map(|(call, _)| call.as_str()).collect::<String>()).unwrap();
    let answers = run(shell(folder, script).stdin(File::open(input).unwrap()));
    assert_eq!(answers.lines().count(), calls.len());
    for ((call, wanted), found) in calls.iter().zip(answers.lines()) {
        let wanted = wanted.as_deref().unwrap_or("none");
        let agree = match (wanted.parse::<f64>(), found.parse::<f64>()) {
            (Ok(wanted), Ok(found)) if call.contains("replacement ") => (found / wanted - 1.0).abs() < 1e-14,
            (Ok(wanted), Ok(found)) if !call.starts_with("exact") => wanted.to_bits() == found.to_bits(),
            _ => wanted == found,
        };
        assert!(agree, "{call}gave {found}, and the crate {wanted}");
    }
}

#[test]
#[ignore = "needs gcc and g++"]
fn the_header_is_clean_c_and_cpp_and_equals_the_crate() {
    let folder = export(Target::C, "prooftab.h", defaults());
    let smallest = export(Target::C, "prooftab.h", Settings::new(1, 1, 0).unwrap());
    // The last allows fused multiply-add, where the processor has it.
    for compiler in ["gcc -std=c99", "g++ -x c++ -std=c++11 -O2", "gcc -O3 -march=native"] {
        let build = format!(r#"{compiler} {STRICT} "$CONSUMERS/probe.c" "$CONSUMERS/another.c" -o probe"#);
        run(&mut shell(&smallest, &build));
        assert_answers(&folder, &format!("{build} && ./probe"));
    }
}

#[test]
#[ignore = "needs Python with ruff and mypy"]
fn the_module_is_clean_python_and_equals_the_crate() {
    let folder = export(Target::Python, "prooftab.py", defaults());
    run(&mut shell(
        &folder,
        "ruff check prooftab.py && ruff format --diff prooftab.py && mypy --strict prooftab.py",
    ));
    assert_answers(&folder, r#"PYTHONPATH=. python3 "$CONSUMERS/probe.py""#);
}

/// Has LibreOffice open a workbook and save it again, and reads each sheet's computed cells.
fn recalculated(folder: &TempDir, name: &str) -> Vec<BTreeMap<usize, Vec<String>>> {
    let profile = r#""-env:UserInstallation=file://$PWD/profile""#;
    run(&mut shell(folder, &format!("soffice {profile} --headless --convert-to xlsx --outdir saved {name}")));
    let any_header = Wanted::new("", &|_| true);
    let sheets = prooftab_sheets::read(&folder.path().join("saved").join(name), &any_header).unwrap().sheets;
    let texts = |row: &Row| (row.line, row.cells.iter().map(|cell| cell.text().to_owned()).collect());
    sheets.iter().map(|sheet| sheet.rows.iter().chain([&sheet.header]).map(texts).collect()).collect()
}

#[track_caller]
fn assert_15_digits(cell: &str, wanted: f64) {
    assert!((cell.parse::<f64>().unwrap() / wanted - 1.0).abs() < 1e-14, "{cell} for {wanted}");
}

#[test]
#[ignore = "needs LibreOffice, and Python with openpyxl"]
fn the_workbook_recalculates_and_equals_the_crate() {
    let folder = export(Target::Xlsx, "book.xlsx", defaults());
    let [_, pfd, grid, _, long, ..] = &recalculated(&folder, "book.xlsx")[..] else {
        panic!("too few sheets")
    };
    assert_eq!(long.len(), 1 + 64 * 65 / 2);
    for row in long.values().skip(1) {
        let (channels, faults): (usize, usize) = (row[0].parse().unwrap(), row[1].parse().unwrap());
        assert_15_digits(&row[2], staggered(channels, faults).unwrap());
        assert_eq!(
            (&row[2], Some(&*row[3])),
            (&grid[&(channels + 1)][faults], exact::staggered(channels, faults))
        );
    }
    // 2oo3 at 1e-6, tested yearly, with β = 5%.
    let hazard: f64 = 1e-6 * 8760.0;
    assert_15_digits(&pfd[&18][1], (0.95 * hazard).powi(2) + 0.05 * hazard / 2.0);

    let edited = |inputs: &str| {
        run(&mut shell(
            &folder,
            &format!(r#"python3 "$CONSUMERS/edit_workbook.py" book.xlsx edited.xlsx {inputs}"#),
        ));
        recalculated(&folder, "edited.xlsx").swap_remove(1)
    };
    let pfd = edited("3 4 1e-6 8760 0.1");
    assert_15_digits(&pfd[&1][4], 8.0 / 9.0);
    assert_eq!(
        [1, 2].map(|column| format!("{:.2e}", pfd[&18][column].parse::<f64>().unwrap())),
        ["5.62e-4", "6.33e-4"]
    );
    assert_eq!(edited("3 2")[&18][1..3], ["#N/A", "#N/A"]);
}

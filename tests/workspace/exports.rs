//! Each export, run by its real consumer, against the Rust crate.

use std::fs::{self, File};

use itertools::{Itertools, iproduct};
use prooftab::Settings;
use prooftab::text::export::Target;
use prooftab_coefficients::*;
use tempfile::TempDir;

use crate::common::{RATIOS, browse, export, is_installed, run, shell};
use crate::group::{DOUBTED, LARGE, REFUSED, WORKED, figures, group, reference};

const EXHAUSTIVE: usize = 14;
const STRICT: &str = "-Wall -Wextra -Werror -pedantic -I.";

const NODE: &str = r#"cp "$CONSUMERS/probe.mjs" . && node --input-type=module -e 'import fs from "node:fs";
    import { answers } from "./probe.mjs"; console.log(answers(fs.readFileSync(0, "utf8")))'"#;

pub fn defaults() -> Settings {
    Settings::new(MAX_CHANNELS, MAX_ORDER, EXHAUSTIVE).unwrap()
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
        let x = a as usize;
        let y = b as usize;
        let enumerated = |value: Option<f64>| text(value.filter(|_| x <= EXHAUSTIVE));
        call("synchronised", [a, b, 0], 0.0, text(synchronised(x)));
        call("staggered", [a, b, 0], 0.0, text(staggered(x, y)));
        call(
            "staggered_best",
            [a, b, 0],
            0.0,
            enumerated(staggered_best(x, y)),
        );
        call(
            "staggered_worst",
            [a, b, 0],
            0.0,
            enumerated(staggered_worst(x, y)),
        );
        call(
            "exact_synchronised",
            [a, b, 0],
            0.0,
            exact::synchronised(x).map(String::from),
        );
        call(
            "exact_staggered",
            [a, b, 0],
            0.0,
            exact::staggered(x, y).map(String::from),
        );
        if let Some(voting) = Voting::new((a - b + 1) as usize, x) {
            call(
                "combinations",
                [a, b, 0],
                0.0,
                text(Some(voting.combinations())),
            );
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
            call(
                "replacement",
                [a, b, 0],
                ratio,
                text(replacement(x, y, ratio)),
            );
        }
    }
    for (l, x, y, ratio) in iproduct!(-1..=17i64, -1..=17i64, -1..=17i64, ratios()) {
        let value = staggered_replacement(l as usize, x as usize, y as usize, ratio);
        call("staggered_replacement", [l, x, y], ratio, text(value));
    }
    for pfd in [
        f64::NAN,
        -1e-9,
        f64::INFINITY,
        0.1,
        0.0999,
        1e-2,
        1e-3f64.next_down(),
        9.9999e-4,
        1e-4,
        0.0,
    ] {
        call("sil", [0; 3], pfd, Some(sil(pfd).to_string()));
        call(
            "sil_high_demand",
            [0; 3],
            pfd / 1e4,
            Some(sil_high_demand(pfd / 1e4).to_string()),
        );
    }
    calls.extend(groups());
    calls
}

/// The same for groups. A reference row's total is the table's own.
fn groups() -> Vec<(String, Option<String>)> {
    let others = REFUSED
        .map(|(key, _)| key)
        .into_iter()
        .chain(WORKED.map(|(key, _)| key))
        .chain(LARGE);
    let others = others.chain(DOUBTED.map(|(key, _)| key));
    let call = |(key, total): (String, Option<f64>)| {
        let answer = group(&key).pfd().map(|pfd| {
            let [ours, others @ ..] = figures(pfd);
            let figures = [total.unwrap_or(ours)]
                .iter()
                .chain(&others)
                .map(|it| format!("{it:?}"))
                .join(" ");
            format!("{figures} {}", pfd.doubt().unwrap_or("sure"))
        });
        (format!("pfd {key}\n"), answer)
    };
    let listed = reference()
        .into_iter()
        .map(|(key, total)| (key, Some(total)));
    listed
        .chain(others.map(|key| (key.to_owned(), None)))
        .map(call)
        .collect()
}

fn assert_answers(folder: &TempDir, script: &str) {
    assert_answers_to(&calls(), folder, script);
}

fn assert_answers_to(calls: &[(String, Option<String>)], folder: &TempDir, script: &str) {
    let input = folder.path().join("calls");
    fs::write(
        &input,
        calls
            .iter()
            .map(|(call, _)| call.as_str())
            .collect::<String>(),
    )
    .unwrap();
    assert_agree(
        calls,
        &run(shell(folder, script).stdin(File::open(input).unwrap())),
    );
}

/// Only C doubts a β of 0, which a test of its own covers.
fn assert_agree(calls: &[(String, Option<String>)], answers: &str) {
    let answers = answers.replace(
        "beta is 0, which leaves out common cause: start from prooftab_group_new, and give beta",
        "sure",
    );
    assert_eq!(answers.lines().count(), calls.len());
    for ((call, wanted), found) in calls.iter().zip(answers.lines()) {
        let wanted = wanted.as_deref().unwrap_or("none");
        let agree =
            |(wanted, found): (&str, &str)| match (wanted.parse::<f64>(), found.parse::<f64>()) {
                (Ok(wanted), Ok(found)) if call.starts_with("pfd") => {
                    (found - wanted).abs() <= 1e-13 * wanted
                }
                (Ok(wanted), Ok(found)) if call.contains("replacement ") => {
                    (found / wanted - 1.0).abs() < 1e-14
                }
                (Ok(wanted), Ok(found)) if !call.starts_with("exact") => {
                    wanted.to_bits() == found.to_bits()
                }
                _ => wanted == found,
            };
        assert!(
            wanted.split(' ').zip_eq(found.split(' ')).all(agree),
            "{call}gave {found}, for {wanted}"
        );
    }
}

/// Every seventh row of the reference table, which meets each voting, kind of test and set of inputs.
fn assert_reference_rows(target: Target, name: &str, script: &str) {
    let calls = groups().into_iter().take(reference().len()).step_by(7);
    let folder = export(target, name, Settings::new(5, 5, 0).unwrap());
    assert_answers_to(&calls.collect_vec(), &folder, script);
}

#[test]
fn the_header_gives_the_reference_values() {
    if is_installed("cc") {
        let script = r#"cc -I. "$CONSUMERS/probe.c" "$CONSUMERS/another.c" -o probe && ./probe"#;
        assert_reference_rows(Target::C, "prooftab.h", script);
    }
}

#[test]
fn the_module_gives_the_reference_values() {
    if is_installed("python3") {
        let script = r#"PYTHONPATH=. python3 "$CONSUMERS/probe.py""#;
        assert_reference_rows(Target::Python, "prooftab.py", script);
    }
}

#[test]
fn the_script_gives_the_reference_values() {
    if is_installed("node") {
        assert_reference_rows(Target::Javascript, "prooftab.mjs", NODE);
    }
}

#[test]
#[ignore = "needs gcc and g++"]
fn the_header_is_clean_c_and_cpp_and_equals_the_crate() {
    let folder = export(Target::C, "prooftab.h", defaults());
    let smallest = export(Target::C, "prooftab.h", Settings::new(1, 1, 0).unwrap());
    // The last allows fused multiply-add, where the processor has it.
    for compiler in [
        "gcc -std=c99",
        "g++ -x c++ -std=c++11 -O2",
        "gcc -O3 -march=native",
    ] {
        let build =
            format!(r#"{compiler} {STRICT} "$CONSUMERS/probe.c" "$CONSUMERS/another.c" -o probe"#);
        run(&mut shell(&smallest, &build));
        assert_answers(&folder, &format!("{build} && ./probe"));
    }
    let header = fs::read_to_string(folder.path().join("prooftab.h")).unwrap();
    assert!(header.lines().all(|line| line.len() <= 4095));
    let narrow =
        "gcc -U__DBL_MANT_DIG__ -D__DBL_MANT_DIG__=24 -fsyntax-only prooftab.h 2>&1 || true";
    assert!(run(&mut shell(&folder, narrow)).contains("needs a 64-bit IEEE 754 double"));
    for flag in ["-ffast-math", "-Ofast", "-ffinite-math-only"] {
        let check = format!("gcc {flag} -fsyntax-only prooftab.h");
        assert!(
            run(&mut shell(&folder, &format!("{check} 2>&1 || true"))).contains("under fast-math")
        );
        run(&mut shell(
            &folder,
            &format!("{check} -DPROOFTAB_ALLOW_FAST_MATH"),
        ));
    }
}

#[test]
#[ignore = "needs Python with ruff, mypy and NumPy"]
fn the_module_is_clean_python_and_equals_the_crate() {
    let folder = export(Target::Python, "prooftab.py", defaults());
    run(&mut shell(
        &folder,
        "ruff check prooftab.py && ruff format --diff --line-length 50 prooftab.py && mypy --strict prooftab.py",
    ));
    assert_answers(&folder, r#"PYTHONPATH=. python3 "$CONSUMERS/probe.py""#);
    run(&mut shell(
        &folder,
        r#"PYTHONPATH=. python3 "$CONSUMERS/odd_inputs.py""#,
    ));
}

#[test]
#[ignore = "needs Node with eslint and TypeScript, and Chromium"]
fn the_script_is_clean_and_equals_the_crate_in_node_and_in_a_browser() {
    let folder = export(Target::Javascript, "prooftab.mjs", defaults());
    let lint = r#"cp "$CONSUMERS/probe.mjs" . && eslint -c "$ROOT/.ci/eslint.config.mjs" prooftab.mjs probe.mjs &&
                  tsc --strict --allowJs --checkJs --noEmit --target es2020 --module nodenext probe.mjs"#;
    run(&mut shell(&folder, lint));
    assert_answers(&folder, NODE);
    let import = r#"import { answers } from "./probe.mjs";"#;
    let with_text = r#"import assert from "node:assert"; import { mistyped } from "./probe.mjs";
                       assert.throws(mistyped, /lambdaDu is the text "1e-6": give a number/)"#;
    run(&mut shell(
        &folder,
        &format!("node --input-type=module -e '{with_text}'"),
    ));

    let calls: String = groups().into_iter().map(|(call, _)| call).collect();
    let page = format!(
        "<body><script type=module>{import} document.body.textContent = \
         answers(`{calls}`)</script>"
    );
    fs::write(folder.path().join("page.html"), page).unwrap();
    assert_agree(
        &groups(),
        browse(&folder, "page.html")
            .split("body>")
            .nth(1)
            .unwrap()
            .trim_end_matches("</"),
    );
}

#[test]
#[ignore = "needs Node"]
fn javascript_gives_no_band_for_what_is_not_a_number() {
    let folder = export(
        Target::Javascript,
        "prooftab.mjs",
        Settings::new(4, 2, 4).unwrap(),
    );
    let script = "import { sil, silHighDemand } from './prooftab.mjs'; import assert from 'node:assert';
        for (const band of [sil, silHighDemand]) for (const bad of ['1e-9', null, {}]) assert.throws(() => band(bad), RangeError);
        console.log(sil(2e-3));";
    std::fs::write(folder.path().join("bands.mjs"), script).unwrap();
    assert_eq!(run(&mut shell(&folder, "node bands.mjs")).trim(), "2");
}

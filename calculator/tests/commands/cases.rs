//! Files that are easily read in a design's favour. They are in `tests/cases`.

use serde_json::Value;

use crate::maps::Run;
use crate::{assert_has, assert_near, assert_refused, json_on, run_on};

pub fn case(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/tests/cases/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

fn batch(name: &str) -> Value {
    json_on(case(name), "batch input")
}

#[test]
fn what_would_lose_a_row_or_a_value_is_refused() {
    let refusals = [
        ("ditto-quote.csv", "line 3 opens a quote"),
        ("inch-quote.csv", "line 2 opens a quote"),
        ("formula-cached-zero.xlsx", "recalculate all of it"),
        ("formula-empty-text.xlsx", "recalculate all of it"),
        ("formula.xlsx", "a formula with no result"),
        ("ditto-name.csv", "a letter or a digit"),
        ("sorted-header.csv", "line 1 contains numbers"),
    ];
    for (name, cause) in refusals {
        let (status, out, err) = run_on(case(name), "batch input");
        assert!(
            status == 2 && out.is_empty() && err.contains(cause),
            "{name}: {err}"
        );
    }
    let (status, _, err) = run_on(
        case("ditto-curve.csv"),
        "repair --channels 3 --repair-time 7d --rate-curve input",
    );
    assert!(status == 2 && err.contains("line 3 opens a quote"), "{err}");
}

#[test]
fn a_doubt_stands_in_the_results_and_is_never_hidden() {
    let doubts = [
        ("zero-rate.csv", "is not plausible"),
        ("sheet-noheader.xlsx", "was not counted"),
        ("hidden-sheet.xlsx", "it is hidden"),
        ("comma-into-notes.csv", "a decimal comma"),
    ];
    for (name, doubt) in doubts {
        assert_has(&batch(name)[0]["warnings"], &[doubt]);
        let (_, out, err) = run_on(case(name), "batch input --quiet");
        assert_has(out.lines().last().unwrap(), &["total", doubt]);
        assert_has(err, &[doubt]);
    }
    let notes = json_on(
        "function,voting,lambda-du,interval,notes\nA,1oo1,1e-6,1y\n,,,,1oo2",
        "batch input",
    );
    assert_has(&notes[0]["warnings"], &["line 3 looks like data"]);
}

#[test]
fn names_and_units_are_read_as_they_look() {
    let totals = [
        ("nonbreaking-hyphen.csv", 1.316728e-2),
        ("nfd-name.csv", 1.316728e-2),
        ("format-days.xlsx", 1.314e-2),
        ("format-dur.xlsx", 1.3164e-2),
    ];
    for (name, total) in totals {
        let functions = batch(name);
        assert_eq!(functions.as_array().unwrap().len(), 1, "{name}");
        assert_near(&functions[0]["pfd_first_order"], total, 5e-7);
    }
}

#[test]
fn no_mark_or_ditto_splits_a_function() {
    let sheet = |names: [&str; 2]| {
        format!(
            "function,voting,lambda-du,interval\n{}",
            names
                .map(|name| format!("{name},1oo1,1.5e-7,1y"))
                .join("\n")
        )
    };
    for names in [
        ["Operator's trip", "Operator’s trip"],
        ["T>90°C", "T>90ºC"],
        ["SIF-1", "SIF-1 (cont’d)"],
        ["DO", "do"],
    ] {
        assert_near(
            &json_on(sheet(names), "batch input")[0]["pfd_first_order"],
            1.314e-3,
            1e-12,
        );
    }
    for ditto in ["-do-", "(continued)", "as above"] {
        assert_refused(
            &sheet(["SIF-1", ditto]),
            "batch input",
            "ditto mark is not a name",
        );
    }
}

#[test]
fn control_characters_are_written_out() {
    let header = "function,voting,lambda-du,interval";
    let (_, out, _) = run_on(
        format!("{header}\nA\x1b[2J\x07,1oo1,1e-6,1y"),
        "batch input",
    );
    let (_, _, err) = run_on(format!("{header}\nA,1oo1,\x1b[2J\u{9b},1y"), "batch input");
    for text in [out, err] {
        assert!(
            text.contains("\\u001b[2J") && !text.contains(|c: char| c.is_control() && c != '\n'),
            "{text}"
        );
    }
}

#[test]
fn a_workbooks_cell_is_read_as_it_is_shown() {
    let run = |name: &str| {
        Run::of(run_on(
            case(&format!("workbooks/{name}.xlsx")),
            "batch input --json",
        ))
    };
    run("name-format").assert_totals(&[1.3578e-2]);
    run("name-prefixes").assert_totals(&[6.57e-3, 7.008e-3]);
    run("split-value").assert_refused(&["D2 is stored in pieces"]);
    assert_has(
        run("sheet-recalculation").messages,
        &["asks to be recalculated"],
    );
    let units = run("unquoted-unit").functions;
    assert_has(&units[0]["warnings"], &["`j`"]);
    assert_eq!(units[2]["pfd"], units[3]["pfd"]);
}

//! Lists that contradict themselves. The files are in `tests/cases/contradictions`.

use crate::cases::case;
use crate::maps::Run;
use crate::rules::workbook;
use crate::{assert_has, assert_near, run_on};

fn run(list: impl AsRef<[u8]>, flags: &str) -> Run {
    Run::of(run_on(list, &format!("batch input --json {flags}")))
}

fn file(name: &str) -> Vec<u8> {
    case(&format!("contradictions/{name}.csv"))
}

#[test]
fn the_function_gets_a_warning_and_keeps_its_verdict() {
    let cases = [
        ("blank-coverage", "line 3 has no coverage"),
        ("blank-demand-mode", "has no demand mode"),
        ("hft", "an HFT of 0 contradicts the voting 1oo2"),
        ("two-tags", "names 2 devices, and the row counts 1"),
        ("deleted-row", "line 3 is marked `Deleted`, but was counted"),
        ("action-on-detection", "a value of on-detection"),
        ("count-under-hash", "`4` is in the column `#`"),
        ("stricter-target", "`RRF 500` is stricter"),
    ];
    for (name, warning) in cases {
        let run = run(file(name), "");
        let (last, others) = run.functions.split_last().unwrap();
        assert_eq!(run.status, 0, "{name}");
        assert_has(&last["warnings"], &[warning]);
        assert!(
            others
                .iter()
                .all(|it| !it["warnings"].to_string().contains(warning)),
            "{name}"
        );
    }
}

#[test]
fn saying_what_is_meant_settles_it() {
    run(file("blank-coverage"), "--default coverage=100%").assert_unwarned();
    let modes = String::from_utf8(file("blank-demand-mode")).unwrap();
    let low = run(format!("{}low", modes.trim_end()), "");
    assert_eq!(low.functions[1]["warnings"], serde_json::json!([]));
    run(file("hft"), "--ignore HFT").assert_unwarned();
    let read = run(
        file("action-on-detection"),
        "--column 'Action on detection=on-detection'",
    );
    assert_near(&read.functions[0]["pfh"], 9.1e-7, 1e-12);
}

#[test]
fn a_column_that_one_sheet_lacks_is_blank_there() {
    let sheets = [
        (
            "One",
            "SIF,Voting,λDU,TI,PTC,Mission,Demand mode\nA,1oo1,1e-7,1y,90%,10y,high",
        ),
        ("Two", "SIF,Voting,λDU,TI\nB,1oo1,1e-7,1y"),
    ];
    assert_has(
        &run(workbook(&sheets), "").functions[1]["warnings"],
        &["no coverage", "no demand mode"],
    );
}

#[test]
fn only_a_contradiction_gets_one() {
    let cases = [
        ("XV-1 A/B", "Hardware fault tolerance", "0", "1"),
        ("XV-1 A/B", "Status", "Void since rev C", "Not deleted"),
        ("XV-1 A/B", "Notes", "REMOVED", "Removed for testing"),
        (
            "XV-1 A/B",
            "Notes",
            "The LOPA requires SIL 3.",
            "SIL 3 capable",
        ),
        ("XV-1 A/B", "Notes", "RRF of 1,200 here", "RRF 100"),
        ("XV-1 A/B", "Trip action", "Repair", "Trip"),
        ("XV-1 A/B/C", "Quantity", "2", "4"),
    ];
    for (tag, header, contradiction, agreement) in cases {
        let with = |cell: &str| {
            let list = format!(
                "SIF,Target SIL,Tag,Voting,λDU,TI,Beta,{header}\nA,2,{tag},1oo2,1e-6,1y,5%,\"{cell}\""
            );
            run(list, "")
        };
        assert_has(with(contradiction).messages, &["Warning"]);
        with(agreement).assert_unwarned();
    }
}

#[test]
fn a_draft_asks_about_such_a_column_and_suggests_a_skip() {
    let draft = |name| run_on(file(name), "map input").1;
    assert_has(
        draft("action-on-detection"),
        &["\"Action on detection\" = \"?\""],
    );
    assert_has(draft("deleted-row"), &["# \"Status\" = [\"Deleted\"]"]);
}

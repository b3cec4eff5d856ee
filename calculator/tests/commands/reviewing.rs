//! What a reviewer is shown: the page's details, the cause of a miss, and the terminal's table.

use std::fs;

use tempfile::TempDir;

use crate::{assert_has, assert_near, json, json_on, run_in, text};

fn page(list: &str) -> String {
    let folder = TempDir::new().unwrap();
    fs::write(folder.path().join("input"), list).unwrap();
    let (status, _, err) = run_in(&folder, "batch input --report page.html");
    assert_ne!(status, 2, "{err}");
    fs::read_to_string(folder.path().join("page.html")).unwrap()
}

#[test]
fn the_page_shows_every_target_and_each_devices_origin() {
    let page = page(
        "SIF,Target SIL,Target RRF,Tag,Make,Model,Data source,Voting,λDU,TI,PFD\nA,2,150,XV,Acme,<B>,Report 7,1oo1,1e-6,1y,\nA,,,CPU,,L1,Sheet 9,,,,1e-5",
    );
    assert_has(
        page,
        &[
            "RRF 150, SIL 2",
            "Acme &#60;B&#62;",
            "Report 7",
            "source: Sheet 9",
            "target, 6.667e-3",
        ],
    );
}

#[test]
fn a_miss_names_its_cause_and_the_interval_that_would_do() {
    let list = |valve: &str, solver: &str| {
        page(&format!(
            "SIF,Target SIL,Subsystem,Voting,λDU,TI,Beta,PTC,Mission,PFD\nA,2,Valve,{valve},\nA,2,Solver,,,,,,,{solver}"
        ))
    };
    // λT/2 must stay below 1e-2 less the solver's 1e-3: 2 · 9e-3 / 7e-6 is 2571.4 h.
    assert_has(
        list("1oo1,7e-6,1y,,,", "1e-3"),
        &["is from Valve, at 97%", "independent faults", "is 2571 h"],
    );
    assert_has(
        list("1oo1,2e-6,1y,,50%,20y", "1e-3"),
        &["residual faults, which", "No proof-test interval"],
    );
    assert_has(
        list("1oo2,1e-5,1y,50%,,", "1e-3"),
        &["is from common cause"],
    );
    assert_has(
        list("1oo1,1e-7,1y,,,", "2e-2"),
        &["is from Solver", "which no interval changes"],
    );
}

#[test]
fn each_result_has_its_larger_pfd_and_no_trip_rate_of_zero_for_want_of_a_rate() {
    let group = "pfd 1oo1 --lambda-du 1e-6 --interval 1y";
    assert_near(&json(group)["pfd"], 4.38e-3, 1e-12);
    assert_has(text(group), &["unknown, as no safe rate"]);
    let list = "SIF,Voting,λDU,TI,PFD,PFH,Demand mode\nA,1oo1,1e-6,1y\nB,,,,,1e-8,high";
    let functions = json_on(list, "batch input");
    assert_near(&functions[0]["pfd"], 4.38e-3, 1e-12);
    assert_near(&functions[0]["groups"][0]["pfd"], 4.38e-3, 1e-12);
    assert!(functions[1].get("pfd").unwrap().is_null());
}

#[test]
#[ignore = "needs script, from util-linux"]
fn a_terminal_gets_a_short_table_with_the_misses_first() {
    let folder = TempDir::new().unwrap();
    fs::write(
        folder.path().join("input"),
        "SIF,Target SIL,PFD\nGood,2,2e-3\nBad,2,2e-2",
    )
    .unwrap();
    let command = format!(
        "'{}' batch input 2>/dev/null",
        env!("CARGO_BIN_EXE_prooftab-calc")
    );
    let mut script = std::process::Command::new("script");
    let output = script
        .current_dir(&folder)
        .args(["-qc", &command, "/dev/null"])
        .output()
        .unwrap();
    let out = String::from_utf8(output.stdout).unwrap();
    let lines = Vec::from_iter(out.lines());
    assert_has(lines[1], &["Missed", "2.000e-2", "Bad"]);
    assert_has(lines[2], &["Met", "Good"]);
}

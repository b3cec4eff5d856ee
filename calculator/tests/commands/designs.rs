//! Designs beyond identical channels. The expected figures were worked out by a separate program.

use itertools::Itertools;
use serde_json::{Value, json};

use crate::cases::case;
use crate::{assert_has, assert_near, assert_refused, json, json_on, run_on};

const HEADER: &str = "function,subsystem,leg,voting,lambda-du,beta,interval,coverage,mission,inner-voting,inner-beta,staggered";

/// The one function of these `rows`, each of which starts at its leg.
fn function(rows: &[&str]) -> Value {
    json_on(list(rows), "batch input")[0].take()
}

fn list(rows: &[&str]) -> String {
    format!(
        "{HEADER}\n{}",
        rows.iter().map(|row| format!("F,S,{row}")).join("\n")
    )
}

#[track_caller]
fn assert_figures(found: &Value, first_order: f64, exponential: f64) {
    assert_near(&found["pfd_first_order"], first_order, 5e-7);
    assert_near(&found["pfd_exponential"], exponential, 5e-7);
}

#[test]
fn legs_rows_and_inner_votings_give_their_reference_values() {
    let cases = [
        (
            ["A,1oo2,1e-6,0,1y", "B,1oo2,3e-6,0,4y"],
            2.493972e-4,
            2.398367e-4,
        ),
        (
            ["A,1oo2,2e-6,2%,1y", "B,1oo2,1e-6,2%,4y"],
            2.845203e-4,
            2.847546e-4,
        ),
        (
            ["A,1oo2,3e-7,2%,1y,90%,10y", "B,1oo2,9e-7,2%,1y,70%,10y"],
            1.583878e-4,
            1.580465e-4,
        ),
        (
            [",1oo2,2e-6,2%,1y", ",1oo2,1e-6,2%,3y"],
            1.003024e-3,
            9.862726e-4,
        ),
        (
            [",1oo2,2e-6,2%,1y,,,,,yes", ",1oo2,1e-6,2%,3y,,,,,yes"],
            6.274141e-4,
            6.235216e-4,
        ),
        (
            [",1oo2,1e-6,5%,1y,90%,10y", ",1oo2,2e-6,5%,1y,70%,20y"],
            8.358925e-3,
            7.913697e-3,
        ),
        (
            ["A,1oo2,2e-6,1%,1y,,,2oo3,5%", "B,1oo2,4e-6,1%,1y"],
            1.410277e-4,
            1.406272e-4,
        ),
        (
            [",1oo2,1.5e-6,5%,1y", ",1oo2,6e-7,5%,1y,,,1oo2,10%"],
            5.162114e-4,
            5.154858e-4,
        ),
    ];
    for (rows, first_order, exponential) in cases {
        assert_figures(&function(&rows), first_order, exponential);
    }
}

#[test]
fn the_times_of_tests_and_repairs_give_their_reference_values() {
    let stroked = "1oo2 --lambda-du 2e-6 --interval 3y --beta 10% --staggered --partial-interval 1y \
         --partial-coverage 70%";
    let timed = "2oo3 --lambda-du 1e-6 --interval 1y --beta 5% --test-duration 4h";
    let repaired = "1oo2 --lambda-du 1e-6 --interval 1y --lambda-dd 2e-6 --beta 5% --mttr 8h";
    let cases = [
        (stroked, "", 8.421046e-4, 8.513179e-4),
        (stroked, "--partial-together", 1.053031e-3, 1.056755e-3),
        (timed, "", 7.448766e-4, 7.441063e-4),
        (timed, "--phases 0 4h 8h", 2.997660e-4, 2.989150e-4),
        (timed, "--staggered", 2.767545e-4, 2.771335e-4),
        (repaired, "--mrt 168h", 2.527705e-4, 2.525721e-4),
    ];
    for (group, flags, first_order, exponential) in cases {
        assert_figures(
            &json(&format!("pfd {group} {flags}")),
            first_order,
            exponential,
        );
    }
    assert_has(
        &json(&format!("pfd {stroked}"))["warnings"],
        &["band is reached only", "partial-together", "1.057e-3"],
    );
    let report = json(&format!("pfd {timed} --at 2h 5h"));
    assert_near(&report["parts"]["testing"], 4.0 / 8760.0, 1e-6);
    assert!(report["pfd_at"][0] == 1.0 && report["pfd_at"][1].as_f64() < Some(1e-6));
    assert_eq!(
        report["pfd_peak"],
        json("pfd 2oo3 --lambda-du 1e-6 --interval 1y --beta 5% --at 1y")["pfd_peak"]
    );
}

#[test]
fn each_case_gives_its_totals() {
    let cases: [(&str, &[f64], &str); 9] = [
        ("legs.csv", &[1.583878e-4, 2.845203e-4], ""),
        ("rate-lists.csv", &[1.200278e-3], "misses SIL 3"),
        (
            "own-schedules.csv",
            &[1.003024e-3, 6.274141e-4, 7.296319e-4, 8.358925e-3],
            "",
        ),
        ("inner-voting.csv", &[1.410277e-4, 5.162114e-4], ""),
        ("row-per-tag.csv", &[], "name each in a `leg` column"),
        ("parts-as-subsystems.csv", &[], "the total is 1.297e-3"),
        ("test-duration.csv", &[2.045483e-3], "misses SIL 3"),
        ("mrt.csv", &[1.279e-3], ""),
        ("sff.csv", &[], "route 1H allows `LT-1` no SIL"),
    ];
    for (name, totals, message) in cases {
        let (_, out, err) = run_on(case(&format!("designs/{name}")), "batch input --json");
        let functions: Vec<Value> = serde_json::from_str(&out).expect(&err);
        functions
            .iter()
            .zip(totals)
            .for_each(|(found, total)| assert_near(&found["pfd_first_order"], *total, 5e-7));
        assert_has(err, &[message]);
    }
}

#[test]
fn a_leg_column_makes_a_row_for_each_tag_one_group() {
    let rows = String::from_utf8(case("designs/row-per-tag.csv")).unwrap();
    let leg = |row: &str| {
        ["A,", "B,", "C,"]
            .into_iter()
            .find(|leg| row.contains(&format!("101{leg}")))
            .unwrap_or(",")
    };
    let with_legs = format!(
        "leg,{}",
        rows.lines()
            .map(|row| format!("{}{row}", leg(row)))
            .join("\n")
            .split_off(1)
    );
    let (_, out, err) = run_on(with_legs, "batch input --json -q");
    let first = &serde_json::from_str::<Value>(&out).unwrap()[0];
    assert_near(&first["pfd_first_order"], 1.696081e-3, 5e-7);
    assert!(
        first["groups"][0]["route"] == "tables" && !err.contains("Warning"),
        "{err}"
    );
}

#[test]
fn a_leg_column_of_other_text_is_text() {
    let sheet = "function,leg,voting,lambda-du,interval,beta\nF,North,1oo2,1e-6,1y,5%\n\
         F,South,1oo2,2e-6,1y,5%";
    let groups = |flags: &str| {
        json_on(sheet, &format!("batch input {flags}"))[0]["groups"]
            .as_array()
            .unwrap()
            .len()
    };
    assert_eq!([groups(""), groups("--column leg=leg")], [2, 1]);
}

#[test]
fn a_contradiction_is_refused_with_its_rows() {
    let cases: [(&[&str], &str); 5] = [
        (
            &["A,2oo3,1e-6,5%,1y", "B,2oo3,1e-6,5%,1y"],
            "2oo3 has 3 legs, and its rows name 2",
        ),
        (
            &[
                "A,1oo2,1e-6,5%,1y",
                "B,1oo2,1e-6,5%,1y",
                "C,1oo2,1e-6,5%,1y",
            ],
            "line 3 and line 4",
        ),
        (
            &["A,1oo2,1e-6 2e-6,5%,1y", "B,1oo2,1e-6,5%,1y"],
            "2 rates for the leg `A`",
        ),
        (
            &[",1oo1,1e-6,5%,1y,,,1oo2"],
            "line 2, column K (inner-beta): a redundant inner voting needs",
        ),
        (
            &[",1oo2,1e-6,5%,0.01h", ",1oo2,1e-6,5%,10y"],
            "the schedule has",
        ),
    ];
    cases
        .iter()
        .for_each(|(rows, cause)| assert_refused(&list(rows), "batch input", cause));
    assert_refused(
        "",
        "pfd 1oo1 --lambda-du 1e-6 --interval 1d --test-duration 2d",
        "must end before the next",
    );
    let deep =
        "pfd 1oo9 --lambda-du 1e-6 --interval 1y --beta 5% --inner-voting 1oo9 --inner-beta 5%";
    assert_refused("", deep, "81 faults");
}

#[test]
fn an_inner_voting_in_one_channel_is_that_voting() {
    let flags = "--lambda-du 1e-6 --lambda-dd 3e-6 --lambda-s 2e-6 --mttr 24 --interval 1y --coverage \
         80% --mission 9y";
    for voting in ["1oo2", "2oo3", "2oo2", "2oo4"] {
        let plain = json(&format!("pfd {voting} {flags} --beta 5%"));
        let inner = json(&format!(
            "pfd 1oo1 {flags} --inner-voting {voting} --inner-beta 5%"
        ));
        for key in [
            "pfd_first_order",
            "failure_rate",
            "pfh",
            "spurious_trip_rate",
            "fault_tolerance",
        ] {
            assert_near(&inner[key], plain[key].as_f64().unwrap(), 1e-11);
        }
        assert_near(
            &inner["parts"]["common_cause"],
            plain["parts"]["common_cause"].as_f64().unwrap(),
            1e-11,
        );
        assert_near(
            &inner["pfd_exponential"],
            plain["pfd_exponential"].as_f64().unwrap(),
            1e-5,
        );
    }
    let unused = json(&format!(
        "pfd 1oo1 {flags} --beta 10% --inner-voting 1oo2 --inner-beta 2%"
    ));
    assert_has(&unused["warnings"], &["beta of 10% is not used"]);
}

#[test]
fn in_high_demand_wholly_detected_failures_trip_the_process() {
    let flags = "pfd 1oo1 --lambda-du 1e-7 --lambda-s 2e-7 --lambda-dd 2e-6 --mttr 8 --interval 1y";
    assert_near(&json(flags)["spurious_trip_rate"], 2e-7, 1e-12);
    assert_near(
        &json(&format!("{flags} --high-demand"))["spurious_trip_rate"],
        2.2e-6,
        1e-12,
    );
    assert_has(
        &json(&format!("{flags} --high-demand --test-duration 4h"))["warnings"],
        &["PFH ignores"],
    );
}

#[test]
fn what_a_figure_rests_on_is_said() {
    let drifting = function(&["A,1oo2,2e-6,10%,12mo", "B,1oo2,2e-6,10%,13mo"]);
    assert_near(&drifting["pfd_first_order"], 6.76e-4, 1e-3);
    assert_has(&drifting["warnings"], &["drift apart"]);
    assert_eq!(
        function(&["A,1oo2,2e-6,10%,1y", "B,1oo2,2e-6,10%,2y"])["warnings"],
        json!([])
    );

    // One whole interval averages 1.2e-2.
    assert_has(
        &json("pfd 1oo1 --lambda-du 4e-7 --interval 60000h --mission 10y")["warnings"],
        &["band is reached only"],
    );
    let report = json("pfd 2oo3 --lambda-du 1e-6 --interval 1y --beta 5% --mttr 8 --at 1d");
    assert_has(
        &report["assumptions"],
        &["table D.5", "spread over the interval"],
    );
}

#[test]
fn a_shorter_interval_that_misses_is_named() {
    let group = "pfd 1oo2 --lambda-du 5e-6 --beta 10% --staggered --partial-interval 6mo \
         --partial-coverage 80% --target SIL3";
    let report = json(group);
    let longest = report["longest_interval"].as_u64().unwrap();
    let misses = (6..)
        .map(|months| 730 * months)
        .take_while(|hours| *hours < longest);
    let misses = misses
        .filter(|hours| run_on("", &format!("{group} --interval {hours}h")).0 == 1)
        .collect_vec();
    assert!(
        misses.contains(&8760) && report["shorter_misses"] == json!(misses),
        "{report}"
    );
    assert_has(&report["warnings"], &["a shorter interval can miss"]);
}

#[test]
fn the_search_finds_a_narrow_range_of_intervals_that_pass() {
    // λT/2 + duration/T is below 1e-3 only between the roots of a quadratic, which are a tenth
    // apart.
    let longest = |rate: f64, duration: f64| {
        let report = json(&format!(
            "pfd 1oo1 --lambda-du {rate} --test-duration {duration}h --target SIL3"
        ));
        assert_near(
            &report["longest_interval"],
            (1e-3 + (1e-6 - 2.0 * rate * duration).sqrt()) / rate,
            1e-3,
        );
    };
    longest(1.247e-7, 4.0);
    longest(8.3e-8, 6.0);
}

#[test]
fn route_1h_and_the_capability_limit_a_function() {
    let limits = |rows: &str| {
        let header =
            "function,target,tag,voting,lambda-du,lambda-s,mttr,beta,interval,pfd,type,sff,sc";
        let function = json_on(format!("{header}\n{rows}"), "batch input")[0].take();
        let warnings = function["warnings"].as_array().unwrap().len();
        json!([
            function["sil_route_1h"],
            function["sil_capability"],
            warnings
        ])
    };
    let sensor = "F,SIL2,PT,1oo2,1e-7,9e-7,8,5%,1y,,B,,SC3";
    assert_eq!(limits(sensor), json!([3, 3, 0]));
    assert_eq!(
        limits(&format!("{sensor}\nF,,PLC,1oo1,,,,,,1e-4,B,>99%,2")),
        json!([3, 2, 0])
    );
    assert_eq!(
        limits(&format!("{sensor}\nF,,XV,1oo1,1e-7,,,,1y,,A,59%,1")),
        json!([1, 1, 2])
    );
    assert_eq!(
        limits(&format!("{sensor}\nF,,XV,1oo1,1e-7,,,,1y,,Ball,high,1")),
        json!([null, 1, 1])
    );
    let report = json(
        "pfd 1oo2 --inner-voting 2oo3 --inner-beta 5% --lambda-du 1e-6 --beta 5% --interval 1y \
         --type B --sff 40%",
    );
    assert_eq!(
        json!([
            report["fault_tolerance"],
            report["sil_route_1h"],
            report["sil_capability"]
        ]),
        json!([2, 2, null])
    );
}

#[test]
fn a_slip_in_a_subsystem_or_a_bare_sff_is_not_met_in_silence() {
    let rows = "F,Valves,1oo2,2e-6,2%,2y\nF,Valve.,1oo2,1e-6,2%,2y";
    let split = json_on(
        format!("SIF,Subsystem,Voting,λDU,β,TI\n{rows}"),
        "batch input",
    );
    assert_has(&split[0]["warnings"], &["added as separate groups"]);
    let bare = json_on(
        "SIF,Voting,λDU,TI,Type,SFF\nF,1oo1,1e-7,1y,B,40",
        "batch input",
    );
    assert_eq!(bare[0]["sil_route_1h"], 0);
}

//! The rule for common causes, and the other rules of a general group. The values are from a
//! separate prototype, or by hand where a comment says how.

use serde_json::json;

use crate::{assert_has, assert_near, case, json, json_on};

const HEADER: &str = "function,subsystem,leg,voting,lambda-du,beta,interval,coverage,mission,partial-interval,partial-coverage";

#[test]
fn diverse_legs_have_the_values_of_the_prototype() {
    let cases = [
        (
            "F,S,A,1oo2,1e-6,10%,4y,,20y,,\nF,S,B,1oo2,1e-6,10%,3mo,60%,20y,,",
            1.688646e-3,
            1.757633e-3,
        ),
        (
            "F,S,A,1oo2,1e-6,2%,1y,,,,\nF,S,B,1oo2,4e-6,10%,1y,,,,",
            9.634809e-4,
            9.615194e-4,
        ),
        (
            "F,S,A,1oo2,1e-6,10%,1y,,,,\nF,S,A,1oo2,1e-6,2%,2y,,,,\nF,S,B,1oo2,1e-6,2%,3y,,,,",
            6.418268e-4,
            6.464899e-4,
        ),
        (
            "F,S,A,2oo3,3e-6,10%,1y,,,,\nF,S,B,2oo3,1e-6,10%,2y,80%,10y,,\nF,S,C,2oo3,5e-7,10%,1y,,,3mo,50%",
            9.898098e-4,
            1.010894e-3,
        ),
    ];
    for (rows, first_order, exponential) in cases {
        let function = &json_on(format!("{HEADER}\n{rows}"), "batch input")[0];
        assert_near(&function["pfd_first_order"], first_order, 1e-6);
        assert_near(&function["pfd_exponential"], exponential, 1e-6);
        let says_so = function["assumptions"].to_string().contains("mean β");
        assert_eq!(says_so, rows.contains(",2%,"), "{rows}");
    }
}

#[test]
fn a_common_cause_does_not_outlast_its_period() {
    let two_of_three = |c: &str| {
        format!(
            "F,S,A,2oo3,5e-7,10%,1y,70%,20y\nF,S,B,2oo3,5e-7,10%,2y,,20y\nF,S,C,2oo3,1e-7,10%,{c},90%,20y"
        )
    };
    let three_of_four = |long: &str, short: &str| {
        format!(
            "F,S,A,3oo4,1e-7,10%,{long},,12y\nF,S,B,3oo4,1e-7,10%,{long},,12y\nF,S,C,3oo4,1e-7,10%,{short},12y\nF,S,D,3oo4,1e-7,10%,{short},12y"
        )
    };
    let cases = [
        (two_of_three("1y"), "no", 7.224319e-4, 7.272971e-4),
        (two_of_three("1y"), "yes", 7.315027e-4, 7.359144e-4),
        (two_of_three("2y"), "no", 7.294438e-4, 7.400969e-4),
        (two_of_three("2y"), "yes", 8.065255e-4, 8.168856e-4),
        (
            three_of_four("13mo", "12mo,99%"),
            "no",
            6.762220e-5,
            6.761790e-5,
        ),
        (
            three_of_four("5y", "4y,90%"),
            "no",
            3.000343e-4,
            2.998489e-4,
        ),
    ];
    let header = HEADER.split(",partial").next().unwrap();
    for (rows, staggered, first_order, exponential) in cases {
        let arguments = format!("batch input --default staggered={staggered}");
        let function = &json_on(format!("{header}\n{rows}"), &arguments)[0];
        assert_near(&function["pfd_first_order"], first_order, 1e-6);
        assert_near(&function["pfd_exponential"], exponential, 1e-6);
    }
}

#[test]
fn a_result_does_not_depend_on_how_the_design_was_written() {
    let cases: [(&str, &[f64]); 6] = [
        ("unlike-coverage", &[1.688646e-3, 1.688646e-3]),
        ("added-device", &[3.208978e-4, 3.339561e-4]),
        ("nearly-alike", &[1.310034e-3]),
        ("row-order", &[9.433372e-4, 9.433372e-4]),
        ("one-mission", &[2.089235e-3]),
        ("no-drift", &[2.341503e-3]),
    ];
    for (name, totals) in cases {
        let (_, functions) = case(&format!("designs/{name}"), "");
        for (at, total) in totals.iter().enumerate() {
            assert_near(&functions[at]["pfd_first_order"], *total, 1e-6);
        }
    }
}

#[test]
fn only_legs_whose_schedules_differ_can_drift() {
    assert_eq!(case("designs/no-drift", "").1[0]["warnings"], json!([]));
    // Nor does a device in both legs hide the drift of the others.
    let rows =
        "F,S,A,1oo2,2e-6,10%,12mo,,,,\nF,S,B,1oo2,2e-6,10%,13mo,,,,\nF,S,,1oo2,1e-12,10%,1mo,,,,";
    let function = &json_on(format!("{HEADER}\n{rows}"), "batch input")[0];
    assert_has(&function["warnings"], &["drift apart", "1.046e-3"]);
}

#[test]
fn a_gain_from_pairing_devices_by_their_phases_gets_a_warning() {
    // Synchronised, it is a 1oo2 at 2e-6: 0.1 · 2e-6 · 4380 + (1.8e-6 · 8760)² / 3.
    let list = "function,subsystem,leg,voting,lambda-du,beta,interval,phases
        F,S,A,1oo2,9e-7,10%,1y,0\nF,S,A,1oo2,11e-7,10%,1y,3mo
        F,S,B,1oo2,9e-7,10%,1y,6mo\nF,S,B,1oo2,11e-7,10%,1y,9mo";
    let warnings = |list: &str| json_on(list, "batch input")[0]["warnings"].clone();
    assert_has(warnings(list), &["by the phases", "9.589e-4"]);
    assert_eq!(
        warnings(&list.replace("3mo", "0").replace("9mo", "6mo")),
        json!([])
    );
}

#[test]
fn hours_out_of_service_count_once_for_a_group() {
    // 8 h of each year, and 1.5e-6 · t over the rest of it.
    let wanted = 8.0 / 8760.0 + 1.5e-6 * (8760.0 * 8760.0 - 64.0) / 2.0 / 8760.0;
    let (_, functions) = case("designs/one-outage", "");
    for function in functions.as_array().unwrap() {
        assert_near(&function["pfd_first_order"], wanted, 1e-12);
        assert_near(&function["pfd_exponential"], wanted, 5e-3);
    }
    // Of 24 h every two years, 8 h fall within the yearly test.
    let list = "function,subsystem,voting,lambda-du,interval,test-duration
        F,S,1oo1,1e-12,1y,8h\nF,S,1oo1,1e-12,2y,24h";
    assert_near(
        &json_on(list, "batch input")[0]["pfd_first_order"],
        32.0 / 17520.0,
        1e-4,
    );
}

#[test]
fn an_inner_voting_trips_on_a_common_cause() {
    // 0.1 · 2e-6 + 2 · (1.8e-6)² · 8.
    for function in case("designs/inner-trips", "").1.as_array().unwrap() {
        assert_near(&function["spurious_trip_rate"], 2.0005184e-7, 1e-9);
    }
}

#[test]
fn channels_tested_in_turn_are_assumed_not_to_wait() {
    let group = "pfd 2oo3 --lambda-du 1e-6 --beta 5% --interval 1y --mttr 8h --test-duration 4h";
    let is_assumed = |flags: &str| {
        json(&format!("{group} {flags}"))["assumptions"]
            .to_string()
            .contains("in turn")
    };
    assert!(is_assumed("--phases 0 4h 8h") && !is_assumed(""));
}

#[test]
fn route_1h_is_judged_on_what_is_known() {
    let (status, functions) = case("designs/route-1h", "");
    assert_eq!(status, 0);
    assert_has(&functions[0]["warnings"], &["given as 95%", "give 9.0%"]);
    assert_has(&functions[1]["warnings"], &["allows `Analyser` no SIL"]);
    assert_eq!(functions[1]["sil_route_1h"], 0);
    let group = "pfd 1oo1 --lambda-du 1e-7 --interval 1y --target SIL2";
    let warnings = |flags: &str| json(&format!("{group} {flags}"))["warnings"].clone();
    assert_has(warnings("--sff 25%"), &["only SIL 1 even for type A"]);
    assert_eq!(warnings("--sff 65%"), json!([]));
    // The rates give 66.7%.
    assert_eq!(warnings("--sff 89% --lambda-s 2e-7 --mttr 8h"), json!([]));
}

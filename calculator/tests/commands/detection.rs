//! `on-detection`.

use serde_json::json;

use crate::{assert_has, assert_near, assert_refused, case, json, json_on};

#[test]
fn in_high_demand_a_verdict_that_needs_a_trip_gets_a_warning() {
    let name = "designs/high-demand-detected";
    let (status, assumed) = case(name, "");
    assert_eq!(status, 0);
    assert_near(&assumed[0]["pfh"], 1.431e-8, 1e-3);
    assert_has(&assumed[0]["warnings"], &["target is met only", "1.557e-7"]);

    let (status, tripped) = case(name, "--default on-detection=trip");
    assert_eq!((status, &tripped[0]["warnings"]), (0, &json!([])));
    assert_eq!(tripped[0]["pfh"], assumed[0]["pfh"]);

    let (status, repaired) = case(name, "--default on-detection=repair");
    assert_eq!(
        (status, &repaired[0]["spurious_trip_rate"]),
        (1, &json!(0.0))
    );
    assert_near(&repaired[0]["pfh"], 1.557e-7, 1e-3);
    assert!(!repaired[0]["assumptions"].to_string().contains("trips"));
}

#[test]
fn a_trip_takes_the_detected_failures_out_of_the_pfd() {
    let name = "designs/trip-on-detection";
    assert_eq!(case(name, "").0, 1);
    let (status, functions) = case(name, "--default on-detection=trip");
    assert_eq!(status, 0);
    assert_near(&functions[0]["pfd_first_order"], 2e-10 * 87608.0, 1e-12);
    assert_near(&functions[0]["pfd_exponential"], 2e-10 * 87608.0, 1e-4);
    assert_near(&functions[0]["spurious_trip_rate"], 5.5e-6, 1e-12);
}

#[test]
fn a_redundant_group_loses_only_its_wholly_detected_sets() {
    // Each channel is in repair for 9e-5 · 100 h, and the common cause for 1e-5 · 100 h.
    let detected = 9e-3 * 9e-3 + 1e-3;
    for voting in ["1oo2", "1oo1 --inner-voting 1oo2 --inner-beta 10%"] {
        let group = format!(
            "pfd {voting} --lambda-du 1e-6 --lambda-dd 1e-4 --mttr 100h --beta 10% --interval 1y"
        );
        let [repair, trip] =
            ["repair", "trip"].map(|it| json(&format!("{group} --on-detection {it}")));
        for (key, tolerance) in [("pfd_first_order", 1e-12), ("pfd_exponential", 1e-2)] {
            assert_near(
                &trip[key],
                repair[key].as_f64().unwrap() - detected,
                tolerance,
            );
            assert_eq!(repair[key], json(&group)[key]);
        }
        assert_near(&trip["spurious_trip_rate"], 2.0 * 9e-5 * 9e-3 + 1e-5, 1e-12);
        assert_eq!(repair["pfh"], repair["failure_rate"]);
    }
}

#[test]
fn where_legs_disagree_each_figure_takes_the_worse_answer() {
    let of = |first: &str, second: &str| {
        let header = "function,leg,voting,lambda-du,lambda-dd,mttr,beta,interval,on-detection";
        let row = |leg, answer| format!("F,{leg},1oo2,1e-7,1e-5,8h,10%,1y,{answer}");
        json_on(
            format!("{header}\n{}\n{}", row("A", first), row("B", second)),
            "batch input",
        )[0]
        .clone()
    };
    let mixed = of("Trip", "repair");
    for (key, answer) in [
        ("pfd_first_order", "repair"),
        ("pfh", "repair"),
        ("spurious_trip_rate", "trip"),
    ] {
        assert_near(
            &mixed[key],
            of(answer, answer)[key].as_f64().unwrap(),
            1e-14,
        );
        assert_ne!(of("trip", "trip")[key], of("repair", "repair")[key]);
    }
    let list = "function,voting,lambda-du,interval,on-detection\nF,1oo1,1e-6,1y,alarm";
    assert_refused(list, "batch input", "write trip");
}

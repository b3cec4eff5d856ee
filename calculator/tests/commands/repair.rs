use serde_json::Value;

use crate::{EXAMPLES, assert_has, assert_near, assert_refused, json, json_on, plot, run_on, text};

const PAPER: &str = "repair --rate 1/416d --repair-time 7d";
const CURVE: &str = "repair --rate-curve input --repair-time 7d";

fn bathtub() -> String {
    std::fs::read_to_string(format!("{EXAMPLES}/bathtub.csv")).unwrap()
}

#[test]
fn the_papers_constant_rate() {
    let [three, four] =
        [3, 4].map(|channels| json(&format!("{PAPER} --channels {channels} --at 0 1y")));
    assert_near(&three["mttff"], 105_554.0, 5e-6);
    assert_near(&four["mttff"], 18_910.021 * 168.0, 2e-4);
    assert_near(&four["paper"]["mttff"], 3_169_162.0, 2e-7);
    assert_eq!(
        [&three["method"], &four["method"]],
        ["exact", "approximation"]
    );
    assert_eq!(three["unreliability"][0], 0.0);
    assert_eq!(four["warnings"].as_array().unwrap().len(), 0);
    assert_has(
        text(&format!("{PAPER} --channels 3 --at 1y")),
        &["105554 h", "exact", "168 h", "unreliability"],
    );
}

#[test]
fn the_papers_bathtub() {
    let result = json_on(
        bathtub(),
        &format!("{CURVE} --channels 3 --at 175d 1400d 2800d"),
    );
    assert_near(&result["mttff"], 292.20 * 168.0, 6e-5);
    for (found, wanted) in result["unreliability"]
        .as_array()
        .unwrap()
        .iter()
        .zip([0.13204, 0.34318, 0.67895])
    {
        assert_near(found, wanted, 1.5e-4);
    }
    assert_has(&result["method"], &["delay equation"]);
}

#[test]
fn an_approximation_warns_outside_its_range() {
    let result = json("repair --channels 5 --rate 0.1 --repair-time 1");
    assert_near(&result["mttff"], 847.72708, 0.003);
    assert_near(&result["paper"]["mttff"], 775.0, 1e-12);
    assert_has(
        &json("repair --channels 5 --rate 0.4 --repair-time 1")["warnings"],
        &["outside its measured range"],
    );
    assert_has(
        &json_on(
            "time,rate\n0,1e-5\n1d,1e-4",
            &format!("{CURVE} --channels 4"),
        )["warnings"],
        &["rate changes by"],
    );
    assert_has(
        &json("repair --channels 64 --rate 1e-9 --repair-time 1")["warnings"],
        &["above 1e308"],
    );
    assert_refused(
        "",
        "repair --channels 4 --rate 0.5 --repair-time 4",
        "--simulate",
    );
    // With no repair in time, the third fault comes after 1/4 + 1/3 + 1/2 mean lives.
    let slow = json("repair --channels 4 --rate 0.5 --repair-time 1y --simulate");
    assert_near(&slow["mttff"], 2.0 * 13.0 / 12.0, 0.01);
    assert_eq!(slow["method"], "simulation");
}

#[test]
fn a_seed_gives_one_result_on_any_number_of_threads() {
    let run = |options: &str| {
        json_on(
            bathtub(),
            &format!("{CURVE} --channels 3 --at 1y --simulate --runs 1500 {options}"),
        )
    };
    let first = run("--seed 7 --threads 1");
    assert_eq!(first, run("--seed 7 --threads 5"));
    assert_ne!(
        first["simulation"]["mttff"],
        run("--seed 8")["simulation"]["mttff"]
    );
    assert_near(&first["simulation"]["mttff"]["mean"], 292.2 * 168.0, 0.06);
}

#[test]
#[ignore = "takes some seconds"]
fn a_simulation_whose_runs_do_not_end_is_given_up() {
    let survivors = "time,rate\n0,0.02\n5000,0.02\n5100,1e-4\n1e13,1e-4\n2e13,0";
    assert_refused(
        survivors,
        "repair --channels 5 --rate-curve input --repair-time 10 --simulate",
        "too rare",
    );
}

#[test]
fn failures_that_are_too_rare_are_not_simulated() {
    assert_refused("", &format!("{PAPER} --channels 9 --simulate"), "too rare");
    assert_refused(
        "",
        "repair --channels 64 --rate 1e-9 --repair-time 1 --simulate",
        "too rare",
    );
}

#[test]
fn the_smallest_design_that_meets_a_target_is_chosen() {
    for (target, channels) in [
        ("--target-mttff 500000h", 4),
        ("--target-mttff 10y", 3),
        ("--max-hazard 1e-7", 5),
    ] {
        let result = json(&format!("{PAPER} {target}"));
        assert_eq!(
            (
                &result["channels"],
                result["candidates"].as_array().unwrap().len()
            ),
            (&channels.into(), channels - 2)
        );
    }
    assert_has(
        text(&format!("{PAPER} --target-mttff 500000h")),
        &["falls short", "has 4 channels"],
    );
    assert_eq!(
        json("repair --rate 1e-3 --repair-time 100 --target-mttff 50000")["channels"],
        5
    );
    // The formula gives 130.14 for four channels, and the truth is 129.97.
    let close = json("repair --rate 0.1 --repair-time 1 --target-mttff 130");
    assert_eq!(
        (&close["channels"], &close["candidates"][1]["verdict"]),
        (&5.into(), &"unproven".into())
    );
    let (status, out, _) = run_on(
        "",
        "repair --rate 0.4 --repair-time 1 --target-mttff 100 --json",
    );
    let result: Value = serde_json::from_str(&out).unwrap();
    assert_eq!(
        (
            status,
            &result["channels"],
            &result["candidates"][1]["verdict"]
        ),
        (1, &Value::Null, &"unproven".into())
    );
    assert_has(
        run_on("", "repair --rate 4e-3 --repair-time 1 --max-hazard 0").1,
        &["up to 64 meets"],
    );
}

#[test]
fn a_rate_that_ends_at_0_has_no_finite_mttff() {
    for channels in [3, 5] {
        let result = json_on(
            "time,rate\n0,1e-4\n10y,0",
            &format!("{CURVE} --channels {channels} --simulate --at 10y 1e9y"),
        );
        assert_eq!(
            [&result["mttff"], &result["simulation"]["mttff"]["mean"]],
            [&Value::Null; 2]
        );
        assert_has(&result["warnings"], &["no finite MTTFF"]);
        assert_eq!(result["unreliability"][0], result["unreliability"][1]);
    }
    assert_has(
        text("repair --channels 3 --rate 0 --repair-time 1 --simulate --at 5"),
        &["no finite MTTFF"],
    );
    assert_refused(
        "time,rate\n0,1e-4\n10y,0",
        &format!("{CURVE} --target-mttff 1y"),
        "no finite MTTFF",
    );
}

#[test]
fn bad_inputs_are_refused() {
    let curves = [
        (
            "time,rate\n2y,1e-5\n1y,1e-5",
            "line 3, column A: the time is out of order",
        ),
        ("time,rate\n0,-1e-5", "line 2, column B: it is negative"),
        ("time,rate\n0,", "line 2, column B"),
        ("time,rate\n", "0 points"),
        ("", "empty"),
        ("time,rate,time unit\n5,1e-5,y", "not a known column"),
        ("t,lambda\n0,1e-5", "`time` and `rate`"),
    ];
    curves.iter().for_each(|(content, cause)| {
        assert_refused(content, &format!("{CURVE} --channels 3"), cause)
    });
    for (arguments, cause) in [
        ("--channels 2", "give 3 to 64"),
        ("--channels 65", "give 3 to 64"),
        ("", "--channels"),
        ("--channels 3 --seed 4", "--simulate"),
    ] {
        assert_refused("", &format!("{PAPER} {arguments}"), cause);
    }
    assert_refused(
        "",
        "repair --channels 3 --rate 1e-5 --repair-time 0",
        "above 0",
    );
}

#[test]
fn the_plot_sets_the_approximation_beside_the_solved_curve() {
    assert_has(
        plot(&format!("{PAPER} --channels 3")),
        &["solved", "approximation", "reliability", "density"],
    );
    for system in [
        "--channels 64 --rate 1e-9",
        "--channels 30 --rate 1e-7",
        "--channels 3 --rate 0",
        "--channels 3 --rate 900/h",
    ] {
        assert_has(
            plot(&format!("repair {system} --repair-time 8h")),
            &["<polyline"],
        );
    }
}

#[test]
fn a_falling_rate_keeps_the_hazard_of_the_channels_still_in_repair() {
    for (channels, wanted) in [(4, 2.9022e-10), (6, 1.765e-15)] {
        let arguments =
            format!("repair --rate-curve input --repair-time 100 --at 3800 --channels {channels}");
        let result = json_on("time,rate\n3000,1e-4\n3800,1e-5", &arguments);
        assert_near(&result["hazard"][0], wanted, 0.004);
        assert!(result["paper"]["hazard"][0].as_f64().unwrap() < 0.42 * wanted);
    }
}

#[test]
fn common_cause_is_counted_or_said_to_be_left_out() {
    let with = json(&format!("{PAPER} --channels 4 --beta 2%"));
    assert_near(&with["mttff"], 434_800.0, 2e-4);
    assert!(!with["assumptions"].to_string().contains("left out"));
    assert_near(
        &json(&format!("{PAPER} --channels 3 --beta 100% --simulate"))["mttff"],
        416.0 * 24.0,
        1e-12,
    );
    let stated = [
        "common cause, which is left out",
        "998400 h",
        "that repairs never wait for a crew",
    ];
    assert_has(
        &json(&format!("{PAPER} --channels 4"))["assumptions"],
        &stated,
    );
    assert_has(text(&format!("{PAPER} --channels 3")), &stated);
    let (status, out, _) = run_on("", &format!("{PAPER} --beta 2% --target-mttff 500000h"));
    assert!(
        status == 1 && out.contains("Common cause alone caps the MTTFF at 4.992e5 h"),
        "{out}"
    );
}

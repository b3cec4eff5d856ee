//! Targets, the longest interval, high demand and real schedules.

use serde_json::Value;

use crate::cases::case;
use crate::{assert_has, assert_near, assert_refused, json, run_on, text};

/// The exit status and the JSON.
fn judged(content: impl AsRef<[u8]>, arguments: &str) -> (i32, Value) {
    let (status, out, err) = run_on(content, &format!("{arguments} --json"));
    (status, serde_json::from_str(&out).expect(&err))
}

#[test]
fn a_target_is_met_only_below_its_limit() {
    // The PFDavg is 5e-3.
    let valve = "pfd 1oo1 --lambda-du 1e-6 --interval 10000h";
    for (target, margin) in [
        ("SIL2", 2.0),
        ("sil 3", 0.2),
        ("RRF200", 1.0),
        ("RRF 100", 2.0),
        ("5.5e-3", 1.1),
        ("0.1%", 0.2),
    ] {
        let (status, result) = judged("", &format!("{valve} --target {target}"));
        assert_eq!(
            (status == 0, result["meets_target"].as_bool()),
            (margin > 1.0, Some(margin > 1.0)),
            "{target}"
        );
        assert_near(&result["margin"], margin, 1e-12);
    }
    assert_eq!(json(valve)["meets_target"], Value::Null);
    assert_has(
        text(&format!("{valve} --target SIL2")),
        &["It meets SIL 2", "by a factor of 2."],
    );
    let refusals = [
        ("2", "could be a SIL or a risk reduction"),
        ("SIL5", "not SIL 1 to 4"),
        ("0", "above 0"),
        ("1e-7/h", "a target for high demand"),
        ("1e-7 --high-demand", "a rate with its unit"),
        ("RRF200 --high-demand", "a rate with its unit"),
    ];
    refusals.iter().for_each(|(target, cause)| {
        assert_refused("", &format!("{valve} --target {target}"), cause)
    });
    assert_refused("", "pfd 1oo1 --lambda-du 1e-6", "--interval");
    assert_refused(
        "",
        "pfd 1oo1 --lambda-du 1e-6 --interval 0 --target SIL1",
        "above 0",
    );
}

#[test]
fn a_target_past_the_fault_tolerance_gets_a_warning() {
    let cases = [
        ("1oo1", "SIL2", 0),
        ("1oo1", "SIL2 --high-demand", 1),
        ("2oo2", "RRF1000", 1),
        ("1oo1", "RRF999", 0),
        ("2oo3", "SIL3", 0),
        ("2oo3", "SIL4", 1),
    ];
    for (voting, target, warnings) in cases {
        let result = json(&format!(
            "pfd {voting} --lambda-du 1e-9 --interval 1y --beta 0 --target {target}"
        ));
        assert_eq!(
            result["warnings"]
                .to_string()
                .matches("fault tolerance")
                .count(),
            warnings,
            "{voting} {target}"
        );
    }
}

#[test]
fn a_functions_strictest_target_applies() {
    let (status, functions) = judged(case("target.csv"), "batch input");
    assert!(status == 1 && functions[0]["target"] == "RRF 300" && functions[0]["sil"] == 2);
    assert_has(
        run_on(case("target.csv"), "batch input -q").2,
        &["SIF-1 misses RRF 300"],
    );
    let sheet = "function,voting,lambda-du,interval,pfd,Required SIL\nA,1oo1,1e-6,3000h,,1\n\
         A,,,,5e-4,SIL 2\nB,1oo1,1e-4,1y";
    let (status, functions) = judged(sheet, "batch input");
    assert!(
        status == 0 && functions[0]["target"] == "SIL 2" && functions[1]["meets_target"].is_null()
    );
    assert_near(&functions[0]["groups"][0]["share"], 0.75, 1e-12);
    assert_refused(
        &sheet.replace("Required SIL", "target"),
        "batch input",
        "could be a SIL",
    );
}

#[test]
fn a_function_that_passes_only_by_a_cut_interval_gets_a_warning() {
    let warnings = |target: &str| {
        let sheet = format!(
            "SIF,Subsystem,Voting,λDU,TI,PFD,target\nS,V,1oo1,3e-7,7y,,{target}\n\
             ,,1oo1,1e-8,1y\n,L,,,,1e-3"
        );
        judged(sheet, "batch input --default mission=10y").1[0]["warnings"].clone()
    };
    // Each λT/2, and the certificate.
    assert_has(warnings("SIL2"), &["whole intervals give 1.024e-2"]);
    assert_has(warnings("SIL1"), &["the band is reached only because"]);
}

#[test]
fn the_longest_interval_is_found_or_the_obstacle_named() {
    let search = |group: &str| judged("", &format!("pfd {group}"));
    for (group, hours, is_capped) in [
        ("1oo1 --lambda-du 2e-7 --target SIL3", 9999, false),
        (
            "1oo2 --lambda-du 1e-6 --beta 10% --target SIL3",
            18209,
            false,
        ),
        ("1oo1 --lambda-du 1e-9 --target SIL2", 262_800, true),
        (
            "1oo1 --lambda-du 1e-9 --mission 10y --target SIL2",
            87_600,
            true,
        ),
    ] {
        let (status, result) = search(group);
        assert!(
            status == 0
                && result["longest_interval"] == hours
                && result["longest_interval_capped"] == is_capped,
            "{result}"
        );
        assert!(
            result["inputs"]["interval"] == f64::from(hours)
                && !result["warnings"].to_string().contains("cuts")
        );
    }
    // The root of T² + (87600 − T)² = 2 · 87600 · 1e-2 / 4e-7.
    let (_, cut) = search("1oo1 --lambda-du 4e-7 --mission 10y --target SIL2");
    assert_eq!(
        cut["longest_interval"],
        (43_800.0 + (2.19e9f64 - 43_800.0 * 43_800.0).sqrt()) as u64
    );
    assert_has(
        &cut["warnings"],
        &["cuts the last interval short: whole intervals give 1.206e-2"],
    );
    for (group, part) in [
        (
            "1oo2 --lambda-du 2e-6 --beta 10% --coverage 70% --mission 2y --target SIL4",
            "residual faults",
        ),
        (
            "1oo1 --lambda-du 1e-7 --lambda-dd 1e-4 --mttr 24 --target SIL3",
            "time to repair",
        ),
        (
            "1oo2 --lambda-du 2e-6 --beta 10% --high-demand --target SIL3",
            "common cause",
        ),
        (
            "1oo1 --lambda-du 2e-6 --high-demand --target SIL2",
            "own undetected rate",
        ),
    ] {
        let (status, result) = search(group);
        assert!(
            status == 1 && result["longest_interval"].is_null() && result["meets_target"] == false
        );
        assert_has(&result["warnings"], &[part]);
    }
}

#[test]
fn the_pfh_leaves_out_what_diagnostics_see_whole() {
    let high = |group: &str| json(&format!("pfd {group} --interval 1y --mttr 8 --high-demand"));
    for (group, pfh, sil) in [
        ("1oo1 --lambda-du 1.58e-7 --lambda-dd 2.142e-6", 1.58e-7, 2),
        ("1oo1 --lambda-du 1e-6", 1e-6, 1),
        ("1oo1 --lambda-du 1e-20 --lambda-dd 1e-3", 1e-20, 4),
        (
            "1oo2 --lambda-du 5e-8 --lambda-dd 4.5e-7 --beta 2% --beta-d 1%",
            1.212996e-9,
            4,
        ),
        (
            "2oo3 --lambda-du 2.5e-7 --lambda-dd 2.25e-6 --beta 10% --beta-d 5%",
            3.901806e-8,
            3,
        ),
    ] {
        assert_near(&high(group)["pfh"], pfh, 5e-7);
        assert_eq!(high(group)["sil"], sil, "{group}");
        assert_has(&high(group)["assumptions"], &["trips the process"]);
    }
    let sheet = "function,voting,lambda-du,interval,PFH (FIT),Demand mode,target\n\
         A,1oo1,1e-7,1y,,High,2e-7/h\nA,,,,50,,";
    let (status, functions) = judged(sheet, "batch input");
    assert!(status == 0 && functions[0]["sil"] == 2 && functions[0]["pfd_first_order"].is_null());
    assert_near(&functions[0]["pfh"], 1.5e-7, 1e-12);
    assert_refused(
        &sheet.replace("50,,", "50,low,"),
        "batch input",
        "cannot mix",
    );
    assert_refused(
        &sheet.replace("High,2e-7/h", ","),
        "batch input",
        "line 3, which has no column pfd",
    );
}

#[test]
fn phases_are_fractions_or_times() {
    let group = "pfd 2oo3 --lambda-du 1e-6 --interval 1y";
    let uneven = json(&format!("{group} --beta 5% --phases 0 1/12 0.5"));
    assert_near(&uneven["pfd_first_order"], 2.685371e-4, 5e-7);
    assert_near(&uneven["pfd_exponential"], 2.686885e-4, 5e-7);
    assert_eq!(
        uneven,
        json(&format!("{group} --beta 5% --phases 0 1 mo 4380h"))
    );
    let (_, functions) = judged(
        "function,voting,lambda-du,interval,beta,phases\nA,2oo3,1e-6,1y,5%,0 1/12 6mo",
        "batch input",
    );
    assert_eq!(functions[0]["pfd_exponential"], uneven["pfd_exponential"]);
    // The schedule's coefficient is 103/108.
    assert_near(
        &json(&format!("{group} --beta 0 --phases 0.5 0 1/12"))["pfd_first_order"],
        3.0 * 103.0 / 108.0 * 4.38e-3 * 4.38e-3,
        1e-12,
    );
    for (phases, cause) in [
        ("0 0.5", "one for each"),
        ("0 1 6", "not a phase"),
        ("0 0 1y", "shorter than"),
        ("0 0 0 --staggered", "--staggered"),
    ] {
        assert_refused("", &format!("{group} --beta 0 --phases {phases}"), cause);
    }
}

#[test]
fn the_pfd_at_a_test_is_that_just_before_it() {
    let valve = "pfd 1oo1 --lambda-du 1e-5 --interval 1y --coverage 90% --mission 3y --partial-interval \
         3mo --partial-coverage 50%";
    let result = json(&format!("{valve} --at 1000 3mo 2y 17521"));
    // Half the rate counts from the last test of either kind, 40% from the last proof test, and 10%
    // from the start.
    for (found, [partial, proof, time]) in result["pfd_at"].as_array().unwrap().iter().zip([
        [1e3; 3],
        [2190.0; 3],
        [2190.0, 8760.0, 17520.0],
        [1.0, 1.0, 17521f64],
    ]) {
        assert_near(
            found,
            -(-1e-5 * (0.5 * partial + 0.4 * proof + 0.1 * time)).exp_m1(),
            1e-9,
        );
    }
    assert_refused(
        "",
        &format!("{valve} --at 4y"),
        "after the end of the mission",
    );
}

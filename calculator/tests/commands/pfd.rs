use serde_json::Value;

use crate::{assert_has, assert_near, assert_refused, json, plot, run_in, text};

/// Tests are annual and β is 0, unless `arguments` say otherwise.
fn command(arguments: &str) -> String {
    let defaults = [("--interval", "1y"), ("--beta ", "0")].map(|(flag, value)| {
        if arguments.contains(flag) {
            String::new()
        } else {
            format!("{flag} {value}")
        }
    });
    format!("pfd {arguments} {}", defaults.join(" "))
}

#[track_caller]
fn pfd(arguments: &str) -> Value {
    json(&command(arguments))
}

#[test]
fn the_models_known_values() {
    let full = "2oo3 --lambda-du 1e-6 --lambda-dd 4e-6 --beta 5% --beta-d 2% --mttr 8 --coverage 90% \
         --mission 87600";
    let short = "1oo2 --lambda-du 1e-6 --coverage 90% --mission 13140";
    let stroke = "--lambda-du 7e-8 --interval 26280";
    let cases = [
        ("2oo3 --lambda-du 1e-6", "", 7.673760e-5, 7.590289e-5),
        (
            "2oo3 --lambda-du 1e-6",
            "--staggered",
            5.115840e-5,
            5.076806e-5,
        ),
        (full, "", 6.409571e-4, 6.368989e-4),
        (full, "--staggered", 6.194878e-4, 6.178704e-4),
        (full, "--staggered --follow-up", 4.880878e-4, 4.848234e-4),
        (
            "1oo2 --lambda-du 2e-6 --beta 10%",
            "--staggered",
            4.897979e-4,
            4.925471e-4,
        ),
        (short, "", 2.071915e-5, 2.059310e-5),
        (short, "--staggered", 1.899256e-5, 1.888967e-5),
        (
            "1oo2 --lambda-du 1e-6 --staggered",
            "--partial-interval 4380 --partial-coverage 95%",
            6.874410e-6,
            6.851298e-6,
        ),
        (
            "1oo1 --partial-interval 8760 --partial-coverage 60%",
            stroke,
            5.518800e-4,
            5.516920e-4,
        ),
        (
            "1oo2 --partial-interval 8760 --partial-coverage 60%",
            stroke,
            3.760142e-7,
            3.757280e-7,
        ),
    ];
    for (group, more, first_order, exponential) in cases {
        let result = pfd(&format!("{group} {more}"));
        assert_near(&result["pfd_first_order"], first_order, 3e-7);
        assert_near(&result["pfd_exponential"], exponential, 3e-7);
        let parts = result["parts"]
            .as_object()
            .unwrap()
            .values()
            .map(|part| part.as_f64().unwrap());
        assert_near(&result["pfd_first_order"], parts.sum(), 1e-14);
        assert_eq!(result["warnings"].as_array().unwrap().len(), 0, "{result}");
    }
}

#[test]
fn cases_that_other_tools_get_wrong() {
    assert_near(
        &pfd("2oo4 --lambda-du 1e-6")["pfd_exponential"],
        6.617158e-7,
        3e-7,
    );
    assert_near(
        &pfd("3oo4 --lambda-du 1e-6")["pfd_exponential"],
        1.511441e-4,
        4e-7,
    );
    assert_near(
        &pfd("1oo4 --lambda-du 1e-9")["pfd_exponential"],
        1.177715e-21,
        5e-7,
    );

    let large = pfd("2oo3 --lambda-du 2.5e-5 --beta 2% --interval 10y");
    assert_near(&large["pfd_exponential"], 0.6252593, 1e-7);
    assert_near(&large["pfd_first_order"], 4.63, 1e-3);
    assert_has(&large["warnings"], &["meaningless"]);
    assert_eq!(large["sil"], 0);

    let single = pfd("1oo1 --lambda-du 1e-6");
    for key in [
        "pfd_first_order",
        "pfd_exponential",
        "pfd_peak",
        "failure_rate",
    ] {
        assert_near(
            &pfd("1oo3 --lambda-du 1e-6 --beta 100%")[key],
            single[key].as_f64().unwrap(),
            1e-9,
        );
    }
    for spelling in ["1000FIT", "0.00876/y", "1e-6/h", "1/1e6h"] {
        assert_eq!(pfd(&format!("1oo1 --lambda-du {spelling}")), single);
    }
    let zero = pfd("2oo3 --lambda-du 0");
    assert_eq!(
        (
            zero["pfd_first_order"].as_f64(),
            &zero["risk_reduction"],
            &zero["sil"]
        ),
        (Some(0.0), &Value::Null, &4.into())
    );
}

#[test]
fn noise_and_printed_digits_never_contradict_the_band() {
    let edge = pfd("1oo1 --lambda-du 2e-7 --interval 10000");
    assert_eq!(
        (edge["pfd_first_order"].as_f64(), &edge["sil"]),
        (Some(1e-3), &2.into())
    );
    assert_near(&edge["pfd_exponential"], 9.993337e-4, 1e-7);
    for (rate, interval, sil) in [
        ("2e-5", "1e4", 0),
        ("2.5e-6", "8000", 1),
        ("1e-7", "2000", 3),
        ("1e-8", "2000", 4),
    ] {
        assert_eq!(
            pfd(&format!("1oo1 --lambda-du {rate} --interval {interval}"))["sil"],
            sil
        );
    }
    assert_has(
        text("pfd 1oo1 --lambda-du 2e-7 --interval 9999.9"),
        &["9.9999e-4", "1000.01", "SIL 3"],
    );
}

#[test]
fn the_other_figures_follow_their_formulas() {
    let result = pfd("2oo3 --lambda-du 1e-6");
    assert_near(&result["failure_rate"], 2.628e-8, 1e-12);
    let down = 1.0 - (-8760e-6f64).exp();
    assert_near(
        &result["pfd_peak"],
        3.0 * down * down - 2.0 * down.powi(3),
        1e-12,
    );
    let spurious = |voting: &str| {
        pfd(&format!(
            "{voting} --lambda-du 0 --lambda-s 1e-5 --mttr 10 --beta 10%"
        ))
    };
    assert_near(&spurious("1oo2")["spurious_trip_rate"], 2e-5, 1e-12);
    assert_near(
        &spurious("2oo2")["spurious_trip_rate"],
        2.0 * 9e-5 * 9e-6 + 1e-6,
        1e-12,
    );
    assert_near(
        &spurious("2oo3")["spurious_trip_rate"],
        6.0 * 9e-5 * 9e-6 + 1e-6,
        1e-12,
    );
    assert_near(
        &pfd("2oo2 --lambda-du 1e-6 --beta 10%")["pfd_first_order"],
        8760e-6,
        1e-12,
    );
    // 1 − (1 − e^(−λT)) / λT, where a channel fails within hours of its test.
    assert_near(
        &pfd("1oo1 --lambda-du 0.5")["availability"],
        1.0 / 4380.0,
        1e-7,
    );
}

#[test]
fn unlike_channels_lose_no_rate() {
    // The geometric mean is 2e-6, so the common rate is 2e-7 and the own rates 0.9e-6 and 3.8e-6.
    let result = pfd("1oo2 --lambda-du 1e-6 4e-6 --beta 10%");
    assert_near(
        &result["pfd_first_order"],
        0.9e-6 * 3.8e-6 * 8760.0 * 8760.0 / 3.0 + 2e-7 * 4380.0,
        1e-12,
    );
    assert_near(
        &result["failure_rate"],
        0.9e-6 * 3.8e-6 * 8760.0 + 2e-7,
        1e-12,
    );
    assert_eq!(result, pfd("1oo2 --lambda-du 1000FIT,4000FIT --beta 10%"));
    assert_eq!(
        [
            &result["route"],
            &pfd("1oo2 --lambda-du 1e-6 1e-6")["route"]
        ],
        ["integration", "tables"]
    );
}

#[test]
fn a_good_channel_does_not_hide_the_common_cause_of_the_others() {
    let mixed = pfd("2oo3 --lambda-du 3e-6 3e-6 3e-8 --beta 10%");
    assert_near(&mixed["pfd_first_order"], 1.504202e-3, 4e-7);
    assert_eq!(mixed["sil"], 2);
    let followed = pfd("3oo4 --lambda-du 4e-6 4e-6 4e-8 4e-8 --beta 10% --staggered --follow-up");
    assert!(followed["pfd_first_order"].as_f64().unwrap() > 1.33e-3);
}

#[test]
fn a_rate_with_its_unit_is_one_rate() {
    for spelling in [
        "1.5e-9 1/h",
        "1.5 FIT",
        "1.5 x 10^-9 h⁻¹",
        "1.5e-9 per hour",
    ] {
        assert_eq!(
            pfd(&format!("1oo2 --lambda-du {spelling}")),
            pfd("1oo2 --lambda-du 1.5e-9"),
            "{spelling}"
        );
    }
}

#[test]
fn text_shows_only_what_has_a_meaning() {
    let hopeless = text(&command("2oo3 --lambda-du 2.5e-5 --interval 10y"));
    assert_has(
        hopeless,
        &[
            "first order         out of range",
            "risk reduction              1\n",
        ],
    );
    assert_has(text(&command("1oo1 --lambda-du 100FIT")), &[" 1e-7 /h"]);
    let stroke = "--lambda-du 1e-6 --partial-interval 3mo --partial-coverage 60%";
    assert_has(text(&command(&format!("1oo1 {stroke}"))), &["Börcsök"]);
    for other in ["1oo2", "1oo1 --coverage 90% --mission 10y"] {
        assert!(!text(&command(&format!("{other} {stroke}"))).contains("Börcsök"));
        assert!(pfd(&format!("{other} {stroke}"))["partial_test"]["short_formula"].is_f64());
    }
    let trips = pfd("2oo2 --lambda-du 1e-6 --lambda-s 1e-6 --mttr 8");
    assert_has(
        &trips["assumptions"],
        &["revealed at once", "that repairs never wait for a crew"],
    );
}

#[test]
fn a_plot_keeps_a_file_that_we_did_not_write() {
    let folder = tempfile::TempDir::new().unwrap();
    std::fs::write(folder.path().join("p.svg"), "mine").unwrap();
    let draw = |rate| {
        run_in(
            &folder,
            &command(&format!("1oo1 --lambda-du {rate} --plot p.svg -q")),
        )
        .2
    };
    assert_has(draw(1e-6), &["kept as p.svg.bak"]);
    assert_eq!(
        (draw(2e-6), folder.path().read_dir().unwrap().count()),
        (String::new(), 2)
    );
    assert_eq!(
        std::fs::read(folder.path().join("p.svg.bak")).unwrap(),
        b"mine"
    );
}

#[test]
fn large_groups_and_long_schedules_are_answered() {
    let large = pfd("32oo64 --lambda-du 1e-5 --staggered");
    assert_near(
        &large["pfd_first_order"],
        1.7770900760655422e18
            * prooftab_coefficients::staggered(64, 33).unwrap()
            * 0.0438f64.powi(33),
        1e-12,
    );
    let daily = pfd(
        "1oo1 --lambda-du 1e-6 --partial-interval 1d --partial-coverage 60% --coverage 90% \
         --mission 30y",
    );
    assert_near(
        &daily["pfd_first_order"],
        1e-6 * (0.6 * 12.0 + 0.3 * 4380.0 + 0.1 * 131_400.0),
        1e-11,
    );
    assert_eq!(pfd("1oo64 --lambda-du 1000/h --interval 1e20")["sil"], 0);
    assert_has(
        &pfd("1oo64 --lambda-du 1e-12")["warnings"],
        &["below 1e-300"],
    );
}

#[test]
fn warnings_are_given_where_they_apply() {
    let worse = pfd("3oo4 --lambda-du 1e-6 --beta 10% --staggered");
    assert_near(&worse["pfd_first_order"], 6.33e-4, 1e-3);
    assert_has(
        &worse["warnings"],
        &["synchronised tests would be better", "5.62"],
    );
    assert_has(
        &pfd("2oo3 --lambda-du 2e-5")["warnings"],
        &["more than 10% apart"],
    );
    for slip in [
        "--interval 365",
        "--partial-interval 3 --partial-coverage 60%",
    ] {
        assert_has(
            &pfd(&format!("1oo1 --lambda-du 1e-6 {slip}"))["warnings"],
            &["check its unit"],
        );
    }
    assert_eq!(
        pfd("1oo1 --lambda-du 1e-12 --interval 365h")["warnings"],
        serde_json::json!([])
    );
    let report = text(&command("2oo3 --lambda-du 1000FIT"));
    assert_has(
        report,
        &[
            "fails when 2 of 3 have failed",
            "1e-6 /h",
            "8760 h",
            "PFD band only",
            "assumes perfect tests",
        ],
    );
    assert!(!text(&command("2oo3 --lambda-du 1e-6 --coverage 100%")).contains("perfect"));
}

/// The partial test's interval, and then the printed cells for each coverage.
type Borcsok = [(u32, [f64; 4]); 3];

#[test]
fn borcsoks_tables_2_to_4_reproduce() {
    let check = |group: &str, coverages: [u32; 4], table: Borcsok, cell: fn(&Value) -> f64| {
        for (interval, printed) in table {
            for (coverage, printed) in coverages.into_iter().zip(printed) {
                let result = pfd(&format!(
                    "1oo1 {group} --partial-interval {interval} --partial-coverage {coverage}%"
                ));
                // A little over half a unit, as table 4 has 84.54 for 84.534.
                assert!(
                    (cell(&result) - printed).abs() < 0.006,
                    "{interval} h, {coverage}%: {}",
                    cell(&result)
                );
            }
        }
    };
    fn percent(result: &Value, key: &str) -> f64 {
        100.0 * result["partial_test"][key].as_f64().unwrap()
    }
    let three_years = "--lambda-du 7e-8 --interval 3y";
    let coverages = [60, 70, 80, 90];
    let gains = [
        (4380, [50.0, 58.33, 66.67, 75.0]),
        (8760, [40.0, 46.67, 53.33, 60.0]),
        (13140, [30.0, 35.0, 40.0, 45.0]),
    ];
    check(three_years, coverages, gains, |result| {
        percent(result, "gain")
    });
    let errors = [
        (4380, [20.0, 28.0, 40.0, 60.0]),
        (8760, [33.33, 43.75, 57.14, 75.0]),
        (13140, [42.86, 53.85, 66.67, 81.82]),
    ];
    check(three_years, coverages, errors, |result| {
        -percent(result, "short_formula_error")
    });
    // Table 3 gives the PFD at the proof test, which is twice the average: here, its leading
    // digits. Our copy has 7.63 for 7.36, where its own 1.84e-4 and 75.00% show that two digits are
    // swapped.
    let pfds = [
        (4380, [9.20, 7.67, 6.13, 4.60]),
        (8760, [1.10, 9.81, 8.58, 7.36]),
        (13140, [1.29, 1.20, 1.10, 1.01]),
    ];
    check(three_years, coverages, pfds, |result| {
        let pfd = 2e4 * result["pfd_first_order"].as_f64().unwrap();
        if pfd < 10.0 { pfd } else { pfd / 10.0 }
    });
    let gains = [
        (24, [49.86, 64.82, 74.79, 84.77]),
        (48, [49.73, 64.64, 74.59, 84.54]),
        (168, [49.04, 63.75, 73.56, 83.37]),
    ];
    check("--lambda-du 3.8e-7", [50, 65, 75, 85], gains, |result| {
        // 48 h and 168 h do not divide a year, and the last interval, which is cut short, gains a
        // little more.
        assert!(
            (-1e-9..0.005).contains(&(percent(result, "gain") - percent(result, "simple_gain")))
        );
        percent(result, "simple_gain")
    });
}

#[test]
fn bad_inputs_are_refused_with_the_fix() {
    let cases = [
        ("1oo1 --lambda-du 1000", "did you mean 1000FIT"),
        ("1oo2 --lambda-du 1e-6 --beta 10", "did you mean 10%"),
        ("1oo1 --lambda-du NaN", "not a rate"),
        ("1oo1 --lambda-du 1e-999", "out of range"),
        ("1oo1 --lambda-du -1e-6", "negative"),
        ("1oo2 --lambda-du 0,5e-6", "decimal comma"),
        ("1oo1 --lambda-du 1e-6 --interval -1y", "negative"),
        ("1oo1 --lambda-du 1e-6 --interval 6m", "6mo"),
        ("1oo1 --lambda-du 1e-6 --interval 0", "above 0"),
        ("3oo2 --lambda-du 1e-6", "did you mean 2oo3"),
        ("1oo65 --lambda-du 1e-6", "1 to 64"),
        ("2oo3 --lambda-du 1e-6 2e-6", "one for each"),
        ("1oo1 --lambda-du 1e-6 --lambda-dd 1e-6", "--mttr"),
        ("1oo1 --lambda-du 1e-6 --coverage 90%", "--mission"),
        ("1oo1 --lambda-du 1e-6 --mission 10", "check its unit"),
        (
            "1oo1 --lambda-du 1e-6 --partial-interval 1mo",
            "--partial-coverage",
        ),
        (
            "1oo1 --lambda-du 1e-6 --partial-interval 2y --partial-coverage 1%",
            "no longer than",
        ),
        (
            "1oo1 --lambda-du 1e-6 --partial-interval 1mo --partial-coverage 95% --coverage 90% \
             --mission 9y",
            "above the proof",
        ),
        (
            "1oo1 --lambda-du 1e-6 --partial-interval 0.001 --partial-coverage 50%",
            "is 1000000",
        ),
        ("1oo1 --lambda-du 1e-6 --plot input", "ends in .svg"),
        (
            "1oo1 --lambda-du 1e-6 --plot nowhere/plot.svg",
            "cannot write",
        ),
    ];
    cases
        .iter()
        .for_each(|(arguments, cause)| assert_refused("", &command(arguments), cause));
    assert_refused("", "pfd 2oo3 --lambda-du 1e-6 --interval 1y", "--beta: ");
}

#[test]
fn the_plot_has_the_curve_the_average_and_the_bands() {
    assert_has(
        plot(&command("2oo3 --lambda-du 1e-6")),
        &["<polyline", "average, 7.590e-5", "SIL 3", "SIL 4"],
    );
    let daily = "--partial-interval 1d --partial-coverage 60% --coverage 90% --mission 30y";
    for group in [
        "1oo2 --lambda-du 0",
        "1oo40 --lambda-du 1e-9",
        "1oo1 --lambda-du 0.9",
    ] {
        assert_has(plot(&command(group)), &["<polyline"]);
    }
    assert_has(
        plot(&command(&format!("1oo2 --lambda-du 1e-6 {daily}"))),
        &["time (years)"],
    );
}

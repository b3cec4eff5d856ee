//! `table`, `enumerate` and `show`.

use std::io::{BufRead, BufReader};
use std::process::Stdio;

use crate::{PROGRAM, command, prooftab};

#[test]
fn table_prints_fractions_and_floats() {
    let wanted = "channels,faults,numerator,denominator,value\n1,1,1,1,1.0\n2,1,1,1,1.0\n\
         2,2,5,6,0.8333333333333334\n";
    assert_eq!(
        prooftab("table staggered --max-channels 2")
            .expect(0, &[])
            .out,
        wanted
    );
    prooftab("table staggered-extremes --max-channels 7").expect(0, &["\n7,3,best,0 2 4,34,49,"]);
    prooftab("table replacement --ratio 2.5").expect(0, &["\n1,1,5/2,14,15,", "\n31,1,5/2,"]);
    assert_eq!(
        prooftab("table replacement")
            .expect(0, &["\n1,1,30,91,90,"])
            .out
            .lines()
            .count(),
        1 + 45 * 30
    );
}

#[test]
fn a_closed_pipe_ends_quietly() {
    let mut table = command(PROGRAM, ".", "table staggered --max-channels 1024");
    let mut child = table
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    assert!(
        BufReader::new(child.stdout.take().unwrap())
            .lines()
            .nth(3)
            .is_some()
    );
    let output = child.wait_with_output().unwrap();
    assert_eq!((output.status.code(), output.stderr), (Some(0), Vec::new()));
}

#[test]
fn both_methods_print_the_same_on_any_number_of_threads() {
    let printed = |flags: &str| {
        prooftab(&format!("enumerate 23 {flags}"))
            .expect(0, &[])
            .out
    };
    assert_eq!(printed("--threads 1"), printed("--one-by-one"));
    assert_eq!(printed("--threads 1"), printed("--threads 7"));
}

#[test]
fn enumerate_prints_each_number_of_faults() {
    prooftab("enumerate 7").expect(
        0,
        &[
            "faults,subsets,mean,best,worst\n1,7,",
            "\n3,35,6/7,34/49,54/49\n",
        ],
    );
}

#[test]
fn show_gives_the_formula_and_warns_of_common_cause() {
    prooftab("show 2oo3").expect(
        0,
        &[
            "fails when 2 of 3",
            "3 * coefficient * p^2",
            "4/3",
            "8/9",
            "Common cause",
        ],
    );
    prooftab("show 1oo2 --ratio 40/3").expect(0, &["7139/7200"]);
    // T/2, T(2M − 1)/(2N), and T/(2N) with follow-up.
    let page = prooftab("show 3oo4 --phases 0 0 0 0.5")
        .expect(0, &[])
        .out
        .split_whitespace()
        .collect::<Vec<_>>()
        .join(" ");
    for age in [
        "synchronised 1/2 =",
        "staggered 5/8 =",
        "with follow-up 1/8 =",
        "these phases 1/2 =",
        "phases, with follow-up 1/4 =",
    ] {
        assert!(page.contains(age), "{age} is not in {page}");
    }
    prooftab("show 5oo7").expect(
        0,
        &["best    34/49 =", "0 2 4\n", "worst   54/49 =", "0 1 2\n"],
    );
    prooftab("show 11oo20").expect(0, &["26842253/257812500", "412548639561/88000000000"]);
    prooftab("show 2oo2").expect(0, &["Common cause is 0"]);
}

#[test]
fn a_schedule_stands_beside_the_regular_ones() {
    prooftab("table schedule --phases 0 1/12 0.5")
        .expect(0, &["faults,numerator,", "\n2,103,108,", "\n3,71,81,"]);
    prooftab("table schedule --intervals 12 48").expect(0, &["\n2,13,12,"]);
    prooftab("show 2oo3 --phases 0 1/12 0.5")
        .expect(0, &["4/3", "103/108", "8/9", "85.4% of the benefit"]);
    prooftab("show 2oo2 --phases 0 0.5").expect(0, &["no schedule changes"]);
    prooftab("show 2oo3 --ratio 5/2").expect(0, &["14/15", "134/135"]);
    prooftab(&format!("table schedule --phases{}", " 0".repeat(65))).expect(2, &["give 1 to 64"]);
}

#[test]
fn bad_requests_name_the_fix() {
    let cases = [
        ("show 3oo2", "did you mean 2oo3"),
        ("show 0oo2", "give 1 to 2"),
        ("show two", "such as 2oo3"),
        ("show 1oo200 --ratio 2", "give 1 to 128"),
        ("show 2oo3 --ratio 0.5", "below 1"),
        ("show 2oo3 --phases 0 0.5", "one phase for each channel"),
        ("table schedule --phases 0 1", "outside [0, 1)"),
        ("table schedule --phases 0 -1/4", "outside [0, 1)"),
        ("table schedule", "needs phases"),
        ("table staggered --phases 0", "only `schedule`"),
        ("table staggered --intervals 1 2", "only `schedule`"),
        ("table schedule --phases 0 0 --intervals 1", "one of each"),
        ("table schedule --intervals 1 0", "above 0"),
        (
            "table schedule --intervals 1 100000",
            "more than 100000 tests",
        ),
        ("enumerate 41 --one-by-one", "give 1 to 40"),
        ("enumerate 65", "give 1 to 64"),
        ("enumerate 0", "give 1 to 64"),
        ("generate --out -1", "write ./-1"),
        ("table stagered", "staggered"),
        ("table staggered --ratio 2", "only `replacement`"),
    ];
    for (arguments, message) in cases {
        assert_eq!(prooftab(arguments).expect(2, &[message]).out, "");
    }
}

#[test]
#[ignore = "takes some seconds"]
fn each_help_ends_with_an_example_that_runs() {
    let folder = tempfile::TempDir::new().unwrap();
    for name in [
        "generate",
        "table",
        "enumerate",
        "show",
        "verify",
        "diff",
        "audit",
        "export",
        "completions",
        "init",
    ] {
        let help = prooftab(&format!("{name} --help")).expect(0, &[]).out;
        let (_, examples) = help.split_once("Example:\n").unwrap();
        assert!(examples.contains(&format!("prooftab {name}")));
        for line in examples.lines() {
            let example = line.strip_prefix("  prooftab ").unwrap();
            crate::prooftab_in(&folder, example.split('>').next().unwrap()).expect(0, &[]);
        }
    }
    prooftab("completions zsh").expect(0, &["#compdef prooftab", "--max-channels"]);
}

//! The exponential model against two independent programs.

use std::process::Command;

use itertools::{Itertools, iproduct};

use crate::{assert_near, json};

const VOTINGS: [(usize, usize); 5] = [(1, 2), (2, 3), (1, 3), (3, 4), (2, 5)];

fn ours((required, channels): (usize, usize), beta: f64, staggered: bool) -> serde_json::Value {
    let schedule = if staggered { "--staggered" } else { "" };
    json(&format!(
        "pfd {required}oo{channels} --lambda-du 5e-6 --interval 8760 --beta {beta} {schedule}"
    ))["pfd_exponential"]
        .take()
}

fn output(command: &mut Command) -> String {
    let output = command.output().unwrap();
    assert!(
        output.status.success(),
        "{}",
        String::from_utf8_lossy(&output.stderr)
    );
    String::from_utf8(output.stdout).unwrap()
}

#[test]
#[ignore = "needs Python with repyability"]
fn repyability_agrees_to_rounding() {
    let cases = iproduct!(VOTINGS, [0.02, 0.2], [false, true]).collect_vec();
    let arguments = cases.iter().map(|((m, n), beta, staggered)| {
        format!("{m},{n},5e-6,8760,{beta},{}", u8::from(*staggered))
    });
    let script = concat!(
        env!("CARGO_MANIFEST_DIR"),
        "/tests/outside/repyability_pfd.py"
    );
    let theirs = output(Command::new("python3").arg(script).args(arguments));
    for ((voting, beta, staggered), theirs) in cases.into_iter().zip_eq(theirs.lines()) {
        assert_near(
            &ours(voting, beta, staggered),
            theirs.parse().unwrap(),
            1e-9,
        );
    }
}

/// SCRAM starts with new channels, and ours is a running schedule, so its first interval is taken
/// out.
#[test]
#[ignore = "needs SCRAM"]
fn scram_agrees_within_its_time_grid() {
    for (voting @ (required, channels), staggered) in iproduct!(VOTINGS, [false, true]) {
        let faults = channels - required + 1;
        let gate = if faults == channels {
            "and".to_owned()
        } else {
            format!("atleast min=\"{faults}\"")
        };
        let event = |i: usize| {
            let first_test = if staggered {
                8760 * (i + 1) / channels
            } else {
                8760
            };
            format!(
                r#"<define-basic-event name="c{i}"><periodic-test><float value="5e-6"/><float value="8760"/>
                <float value="{first_test}"/><system-mission-time/></periodic-test></define-basic-event>"#
            )
        };
        let model = format!(
            r#"<opsa-mef><define-fault-tree name="group"><define-gate name="top"><{gate}>{}</{}></define-gate>{}
            </define-fault-tree></opsa-mef>"#,
            (0..channels)
                .map(|i| format!(r#"<basic-event name="c{i}"/>"#))
                .join(""),
            gate.split(' ').next().unwrap(),
            (0..channels).map(event).join(""),
        );
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, model).unwrap();
        let average = |hours: u32| -> f64 {
            let options =
                format!("--probability true --sil true --time-step 1 --mission-time {hours}");
            let report = output(
                Command::new("scram")
                    .args(options.split(' '))
                    .arg(file.path()),
            );
            report
                .split("PFD-avg=\"")
                .nth(1)
                .unwrap()
                .split('"')
                .next()
                .unwrap()
                .parse()
                .unwrap()
        };
        assert_near(
            &ours(voting, 0.0, staggered),
            2.0 * average(2 * 8760) - average(8760),
            0.01,
        );
    }
}

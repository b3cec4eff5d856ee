//! What lets a result be filed alone, and a command be learnt from its help.

use serde_json::json;

use crate::{EXAMPLES, assert_has, json, json_on, run_in, text};

const VERSION: &str = env!("CARGO_PKG_VERSION");

#[test]
fn each_result_states_its_release_and_inputs() {
    let group = json("pfd 1oo2 --lambda-du 100FIT 2e-7 --interval 6mo --beta 5%");
    let inputs =
        ["voting", "lambda_du", "interval", "beta", "mission"].map(|key| &group["inputs"][key]);
    assert_eq!(
        json!([group["version"], inputs]),
        json!([VERSION, ["1oo2", [1e-7, 2e-7], 4380.0, 0.05, null]])
    );

    let functions = json_on(
        "function,voting,lambda-du,interval\nA,1oo1,1e-6,2y",
        "batch input",
    );
    assert!(
        functions[0]["version"] == VERSION
            && functions[0]["groups"][0]["inputs"]["interval"] == 17520.0
    );

    for size in ["--channels 3", "--target-mttff 1y"] {
        let system = json_on(
            "time,rate\n0,1e-4\n1y,2e-4",
            &format!("repair {size} --rate-curve input --repair-time 7d"),
        );
        let inputs = ["repair_time", "rate_curve"].map(|key| &system["inputs"][key]);
        assert_eq!(
            json!([system["version"], inputs]),
            json!([VERSION, [168.0, [[0.0, 1e-4], [8760.0, 2e-4]]]])
        );
    }
}

#[test]
fn each_help_ends_with_an_example_that_runs() {
    let folder = tempfile::TempDir::new().unwrap();
    std::fs::copy(
        format!("{EXAMPLES}/high-pressure-trip.csv"),
        folder.path().join("sifs.csv"),
    )
    .unwrap();
    for name in ["pfd", "batch", "estimate", "repair", "completions"] {
        let help = text(&format!("{name} --help"));
        let example = help
            .lines()
            .last()
            .unwrap()
            .strip_prefix("  prooftab-calc ")
            .unwrap();
        let (status, _, err) = run_in(&folder, example.split('>').next().unwrap());
        assert!(example.starts_with(name) && status == 0, "{example}: {err}");
    }
    assert_has(
        text("completions fish"),
        &["complete -c prooftab-calc", "lambda-du"],
    );
}

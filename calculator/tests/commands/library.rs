//! The library's entry points, against the command.

use prooftab_calc::batch::{self, Certified, Options, Plan};
use prooftab_calc::pfd::Inputs;
use prooftab_calc::repair::{self, Curve};
use serde_json::json;

use crate::{assert_has, json, json_on, run_on};

const LIST: &str = "function,target,subsystem,tag,leg,voting,lambda-du,interval,beta,pfd
A,SIL3,Sensors,Radar,A,1oo2,3e-7,1y,2%
A,,Sensors,Float,B,1oo2,9e-7,2y,2%
A,,Valves,XV,,3oo3,,,,4e-4";

fn sensor(leg: &str, rate: &str, interval: &str) -> Inputs {
    let mut inputs = Inputs::new(
        "1oo2".parse().unwrap(),
        rate.parse().unwrap(),
        interval.parse().unwrap(),
    );
    inputs.leg = Some(leg.into());
    inputs.beta = "2%".parse().ok();
    inputs
}

#[test]
fn a_plan_gives_what_its_list_does() {
    let mut valves = Certified::pfd("4e-4".parse().unwrap());
    valves.voting = "3oo3".parse().ok();
    let half = Plan::new("A").target("SIL3".parse().unwrap()).device(
        "Sensors",
        "Radar",
        sensor("A", "3e-7", "1y"),
    );
    let whole = half
        .clone()
        .device("Sensors", "Float", sensor("B", "9e-7", "2y"))
        .certificate("Valves", "XV", valves);
    let function = json!(whole.evaluate().unwrap());
    let wanted = &json_on(LIST, "batch input")[0];
    for key in ["pfd_first_order", "pfd_exponential", "margin"] {
        crate::assert_near(&function[key], wanted[key].as_f64().unwrap(), 1e-12);
    }
    for key in ["meets_target", "fault_tolerance"] {
        assert!(
            !wanted[key].is_null() && function[key] == wanted[key],
            "{key}"
        );
    }
    assert_has(
        &function["warnings"],
        &["all 3 give 1.200e-3", "fault tolerance of 0"],
    );

    let refusal = |plan: Plan| plan.evaluate().unwrap_err().to_string();
    assert_has(refusal(half), &["1oo2 has 2 legs"]);
    assert_has(refusal(whole.high_demand()), &["high demand"]);
    assert_has(refusal(Plan::new("A")), &["no device"]);
    let mut lacking = sensor("A", "3e-7", "1y");
    lacking.beta = None;
    assert_has(
        refusal(Plan::new("A").device("S", "Radar", lacking)),
        &["`Radar`", "common-cause share"],
    );
}

#[test]
fn a_list_is_read_from_bytes() {
    let batch = batch::evaluate_bytes("list.csv", LIST, &Options::default()).unwrap();
    assert_eq!(
        batch::to_csv(&batch.functions).unwrap(),
        run_on(LIST, "batch input").1.into_bytes()
    );
    let refusal = batch::evaluate_bytes("list.csv", "nothing", &Options::default()).unwrap_err();
    assert_has(refusal, &["list.csv gave no result"]);
}

#[test]
fn the_released_choice_has_no_common_cause() {
    let target = repair::Target {
        mttff: "1000y".parse().ok(),
        hazard: None,
    };
    let choice = repair::choose(
        &Curve::constant("1/416d".parse().unwrap()),
        "7d".parse().unwrap(),
        target,
    )
    .unwrap();
    let wanted = json("repair --target-mttff 1000y --rate 1/416d --repair-time 7d");
    // Four channels last about 360 years.
    assert_eq!(wanted["channels"], 5);
    assert_eq!(
        json!(choice.chosen.unwrap().evaluate(&[]).unwrap())["channels"],
        5
    );
}

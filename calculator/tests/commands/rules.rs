//! Small rules of reading and reviewing a list, each on the least input that shows it.

use serde_json::Value;

use crate::{assert_has, assert_near, assert_refused, json_on, run_on};

fn functions(list: impl AsRef<[u8]>, flags: &str) -> Value {
    json_on(list, &format!("batch input {flags}"))
}

/// A workbook with these sheets, whose cells have commas between them.
pub fn workbook(sheets: &[(&str, &str)]) -> Vec<u8> {
    let mut workbook = rust_xlsxwriter::Workbook::new();
    for (name, text) in sheets {
        let sheet = workbook.add_worksheet().set_name(*name).unwrap();
        sheet
            .write_row_matrix(0, 0, text.lines().map(|line| line.split(',')))
            .unwrap();
    }
    workbook.save_to_buffer().unwrap()
}

#[test]
fn a_subsystems_heading_belongs_to_the_function_below_it() {
    let found = functions("SIF,Subsystem,Tag,PFD\n,Sensors\nA,,PT,1e-3", "");
    assert_near(&found[0]["pfd_first_order"], 1e-3, 1e-12);
}

#[test]
fn a_subsystem_does_not_carry_into_the_next_function() {
    let found = functions(
        "SIF,Subsystem,Tag,Voting,λDU,TI\nA,In,PT,1oo1,1e-7,1y\nB,,XV,1oo1,1e-7,1y",
        "",
    );
    assert_eq!(found[1]["groups"][0]["group"], "XV");
}

#[test]
fn a_titles_target_holds_for_the_tables_below_and_wins_over_a_default() {
    let list = "Target SIL:,1\nSIF,PFD\nA,2e-3\nSIF,Tag,PFD\nB,XV,2e-3";
    for flags in ["", "--default target=SIL3"] {
        let found = functions(list, flags);
        assert_eq!([&found[0]["target"], &found[1]["target"]], ["SIL 1"; 2]);
    }
}

#[test]
fn a_form_is_no_register() {
    let (_, _, err) = run_on("SIF:,A,Target SIL:,2\nTag,PFD\nPT,2e-3", "batch input");
    assert!(err.contains("read") && !err.contains("register"), "{err}");
    let found = functions("SIF:,A,Target SIL:,2\nTag,PFD\nPT,2e-3", "");
    assert_eq!(found[0]["target"], "SIL 2");
}

#[test]
fn a_sheet_of_models_is_for_looking_up() {
    let sheets = [
        ("List", "SIF,PFD\nA,1e-3"),
        ("Models", "Model,Voting,λDU,TI\nX,1oo1,1e-7,1y"),
    ];
    assert_has(
        &functions(workbook(&sheets), "")[0]["warnings"],
        &["Models was not counted"],
    );
}

#[test]
fn a_flags_letter_may_not_stand_for_two_headers() {
    let list = "SIF,PFD,Cost\nA,1e-3,5\nSIF,PFD,Weight\nB,1e-3,6";
    assert_refused(list, "batch input --ignore C", "different header in each");
}

#[test]
fn a_repeated_header_keeps_its_units() {
    let list = "SIF,Voting,λDU,TI\n,,FIT,years\nA,1oo1,100,1\nSIF,Voting,λDU,TI\nB,1oo1,100,2";
    assert_near(
        &functions(list, "")[1]["pfd_first_order"],
        1e-7 * 8760.0,
        1e-9,
    );
}

#[test]
fn a_last_name_under_the_devices_may_be_one() {
    let found = functions("Tag,SIF,PFD\nPT,A,1e-3\nXV", "");
    assert_has(&found[0]["warnings"], &["`XV` has no figures"]);
}

#[test]
fn rates_must_fit_their_coverage() {
    let list = "SIF,Voting,λDU,λD,DC,TI,MTTR\nA,1oo1,1e-7,1e-6,60%,1y,8h";
    assert_refused(list, "batch input", "does not agree");
}

#[test]
fn the_safe_rate_is_the_larger_of_its_forms() {
    let list = "SIF,Voting,λDU,λS,λSD,λSU,TI,MTTR\nA,1oo1,1e-7,1e-7,2e-7,3e-7,1y,8h";
    assert_near(
        &functions(list, "")[0]["groups"][0]["inputs"]["lambda_s"],
        5e-7,
        1e-12,
    );
}

#[test]
fn a_doubtful_certificate_gets_a_warning() {
    for (row, warning) in [("1oo2,4,1e-3", "counts once"), ("1oo1,1,1e-20", "almost 0")] {
        let found = functions(format!("SIF,Voting,Qty,PFD\nA,{row}"), "");
        assert_has(&found[0]["warnings"], &[warning]);
    }
}

#[test]
fn two_columns_of_the_demand_mode_must_agree() {
    let list = "SIF,PFD,PFH,Demand mode,High demand\nA,1e-3,1e-7,low,yes";
    assert_refused(list, "batch input", "contradicts");
}

#[test]
fn a_sheet_with_a_functions_name_and_a_figure_gets_a_warning() {
    let sheets = [("List", "SIF,PFD\nF1,1e-3"), ("F1", "Valve,0.002")];
    assert_has(
        &functions(workbook(&sheets), "")[0]["warnings"],
        &["a function's name"],
    );
}

#[test]
fn a_demand_mode_that_a_register_does_not_use_gets_a_warning() {
    let sheets = [
        ("List", "SIF,PFD\nA,1e-3"),
        ("Targets", "SIF,Target SIL,Kind\nA,1,continuous"),
    ];
    assert_has(
        &functions(workbook(&sheets), "")[0]["warnings"],
        &["`Kind` looks like data"],
    );
}

#[test]
fn a_fault_tolerance_is_unknown_while_one_of_its_parts_is() {
    let found = functions("SIF,Tag,Voting,PFD\nA,PT,1oo2,1e-3\nA,XV,,3e-3", "");
    assert_eq!(found[0]["fault_tolerance"], Value::Null);
    let found = functions("SIF,Tag,Voting,PFD\nA,PT,1oo2,1e-3\nA,XV,1oo3,3e-3", "");
    assert_eq!(found[0]["fault_tolerance"], 1);
}

#[test]
fn an_inner_beta_of_zero_gets_a_warning() {
    let list = "SIF,Voting,Inner voting,Inner beta,λDU,TI\nA,1oo1,1oo2,0,1e-6,1y";
    assert_has(&functions(list, "")[0]["warnings"], &["β of 0"]);
}

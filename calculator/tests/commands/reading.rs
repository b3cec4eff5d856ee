//! The rules that hold with or without a map. The right results of the cases were worked out apart
//! from this program.

use std::fs;

use itertools::Itertools;
use prooftab_calc::batch::{self, Options};
use proptest::prelude::RngExt;
use proptest::test_runner::{RngAlgorithm, TestRng};

use crate::cases::case;
use crate::maps::{PLANT, Run};
use crate::{assert_has, run_in, run_on};

fn run(list: impl AsRef<[u8]>, flags: &str) -> Run {
    Run::of(run_on(list, &format!("batch input --json {flags}")))
}

fn of_case(name: &str, flags: &str) -> Run {
    run(case(&format!("lists/{name}")), flags)
}

#[test]
fn ordinary_english_lists_run_at_once() {
    let cases = [
        ("setpoints.xlsx", "", PLANT),
        ("maintenance-export.txt", "", PLANT),
        ("total-rows.xlsx", "", PLANT),
        ("row-per-instrument.csv", "--row-per-channel", PLANT),
        (
            "vendor-pfd.xlsx",
            "",
            [1.037463e-3, 1.171700e-2, 1.068978e-2, 1.325e-2],
        ),
    ];
    for (name, flags, totals) in cases {
        run(case(&format!("ordinary/{name}")), flags)
            .assert_totals(&totals)
            .assert_unwarned();
    }
}

#[test]
fn lists_that_were_misread_give_their_right_totals() {
    let cases: [(&str, &str, &[f64]); 10] = [
        ("cdata.xlsx", "", &[9.198e-3]),
        ("bracketed-unit.xlsx", "", &[2.19e-2]),
        ("chinese-names.csv", "", &[4.38e-3, 8.76e-3]),
        (
            "numeric-id-shown.xlsx",
            "",
            &[6.21e-3, 2.21e-3, 3.21e-3, 5.21e-3],
        ),
        ("false-total.csv", "", &[1.82e-3]),
        ("tag-in-title.csv", "", &[6.57e-3]),
        ("count-under-no.csv", "--column No.=quantity", &[2.2338e-2]),
        ("count-x4.csv", "--column Count=quantity", &[2.2338e-2]),
        (
            "part-number-hint.csv",
            "--column Loop=function",
            &[1.01178e-2, 1.09938e-2],
        ),
        (
            "header-words.csv",
            "--column 'T Proof=interval' --ignore RRF",
            &[1.3212e-3],
        ),
    ];
    for (name, flags, totals) in cases {
        of_case(name, flags).assert_totals(totals).assert_unwarned();
    }
    of_case("revealed-only.csv", "").assert_totals(&[2.4e-5]);
    of_case("word-in-title.xlsx", "").assert_totals(&[1.238e-2]);
}

#[test]
fn a_result_that_may_be_too_low_gets_a_warning() {
    let cases: [(&str, &str, &[usize]); 9] = [
        ("no-figures.csv", "has no figures", &[0]),
        ("count-under-no.csv", "`4` is in the column `No.`", &[0]),
        ("count-x4.csv", "`x4`", &[0]),
        ("stage-column.csv", "no final elements", &[1]),
        ("leading-zeros.xlsx", "only in the zeros", &[0, 2]),
        ("mode-in-remarks.csv", "High demand", &[0]),
        ("sensor-type.csv", "route 1H", &[0]),
        ("manual-calculation.xlsx", "manual calculation", &[0]),
        ("numeric-id.xlsx", "may be 4.10", &[0]),
    ];
    for (name, warning, warned) in cases {
        let functions = of_case(name, "").functions;
        let found = functions
            .iter()
            .positions(|it| it["warnings"].to_string().contains(warning));
        assert_eq!(found.collect_vec(), warned, "{name}");
    }
    assert_has(
        &of_case("certificate-interval.csv", "").functions[0]["assumptions"],
        &["interval of 5 years, which was not used"],
    );
}

#[test]
fn a_remark_is_checked_against_each_row_that_has_it() {
    // The remark fits the first row, and contradicts the second.
    for rows in [
        "A,1oo2,1e-6,5%,1y,,1oo2\nB,2oo2,1e-6,5%,1y,,1oo2",
        "A,1oo1,,,1y,1e-4,Triennial\nB,1oo1,1e-6,,1y,,Triennial",
    ] {
        let run = run(format!("SIF,Voting,λDU,Beta,TI,PFD,Note\n{rows}"), "");
        assert_has(run.messages, &["line 3", "is in the column `Note`"]);
    }
}

#[test]
fn an_unused_cell_is_checked_wherever_it_is() {
    let list = |title: &str, header: &str, remark: &str, footer: &str| {
        run(
            format!(
                "{title}\nSIF,Tag,Voting,λDU,TI,{header}\nA,XV,1oo1,1e-6,1y,{remark}\n\n{footer}"
            ),
            "",
        )
    };
    for text in ["High demand", "valves x4", "2 off valves"] {
        for run in [
            list(text, "Note", "", ""),
            list("", "Note", text, ""),
            list("", "Owner", text, ""),
            list("", "Note", "", text),
        ] {
            assert!(
                run.status == 2 || run.messages.contains("Warning"),
                "{text}: {}",
                run.messages
            );
        }
    }
    for text in [
        "now 2oo2",
        "SIL 3",
        "3e-6",
        "Qty: 4",
        "Test interval: 5 years",
        "tested every 60 months",
        "Triennial",
        "two valves in series",
        "SIL 3 required",
    ] {
        assert_has(list("", "Note", text, "").messages, &["Warning"]);
    }
    for text in [
        "NEMA 4X",
        "tested annually",
        "Low demand",
        "x1",
        "1oo1 valve",
        "6 x 4 reducer",
    ] {
        list("", "Note", text, "")
            .assert_totals(&[4.38e-3])
            .assert_unwarned();
    }
}

#[test]
fn a_refusal_of_columns_leads_to_a_map_and_gives_no_bad_hint() {
    let cases = [
        (
            "lists/lone-voting.csv",
            "may belong to only one",
            "found no header",
        ),
        ("lists/trip-mode.csv", "`Mode`", "demand-mode"),
        (
            "lists/misspelt-interval.csv",
            "interval (UNIT)",
            "found no header",
        ),
        ("lists/part-number-hint.csv", "`Loop`", "=item"),
        ("lists/header-words.csv", "`T Proof`", "found no header"),
        ("ordinary/german.csv", "`SIL gefordert`", "found no header"),
        (
            "ordinary/banners.xlsx",
            "The merged rows",
            "found no header",
        ),
    ];
    for (name, wanted, unwanted) in cases {
        let run = run(case(name), "");
        run.assert_refused(&[wanted, "prooftab-calc map"]);
        assert!(!run.messages.contains(unwanted), "{}", run.messages);
    }
    of_case("required-pl.csv", "").assert_refused(&["ISO 13849"]);
}

#[test]
fn errors_of_one_kind_are_one_message() {
    let messages = of_case("repeated-message.csv", "").messages;
    assert_eq!(
        messages.matches("common-cause share").count(),
        1,
        "{messages}"
    );
    assert_has(messages, &["60 rows in all", "line 3"]);
}

#[test]
fn evidence_needs_its_cells_and_no_rival() {
    let list = |header: &str, cells: &str| {
        run(format!("SIF,Voting,λDU,{header}\nA,1oo1,1e-6,{cells}"), "")
    };
    for cell in ["Annual", "12M", "\"8,760 h\",1.5e-3"] {
        let header = if cell.contains(',') {
            "TI,Target"
        } else {
            "Test frequency"
        };
        assert_eq!(list(header, cell).functions.len(), 1, "{cell}");
    }
    list("Test frequency", "Quarterly").assert_totals(&[1.095e-3]);
    for (header, cells) in [
        ("Test frequency", "12"),
        ("Test frequency", "Biannual"),
        ("Proof test (y),Test freq (y)", "1,2"),
        ("TI,RRF", "1y,100"),
    ] {
        list(header, cells).assert_refused(&["is not a known column"]);
    }
    run(",SIF,PFD,RRF\n0,A,2e-3,500\n1,B,3e-3,333", "")
        .assert_totals(&[2e-3, 3e-3])
        .assert_unwarned();
}

#[test]
fn a_total_is_a_claim_only_if_it_adds_up() {
    let list = |total: &str| run(format!("SIF,Tag,PFD\nA,PT,1e-3\nA,XV,2e-3\n{total}"), "");
    for row in ["A,Total,3.2e-3", ",Sum,3e-3", "Overall,,3e-3"] {
        let run = list(row);
        run.assert_totals(&[3e-3]).assert_unwarned();
        assert_has(run.messages, &["1 header, 2 devices, 1 claim"]);
    }
    assert_eq!(
        list("A,Total,2e-3").assert_totals(&[3e-3]).functions[0]["claim_holds"],
        false
    );
    for (row, total) in [
        ("A,Total,3.4e-3", 6.4e-3),
        ("A,Subtotal,1e-4", 3.1e-3),
        ("A,All,3.02e-3", 6.02e-3),
    ] {
        assert_has(
            &list(row).assert_totals(&[total]).messages,
            &["may be a total", "3 devices"],
        );
    }
}

#[test]
fn few_correct_functions_may_have_a_total() {
    const FUNCTIONS: usize = 2000;
    let mut random = TestRng::from_seed(RngAlgorithm::ChaCha, &[3; 32]);
    let mut list = String::from("function,tag,pfd\n");
    for function in 0..FUNCTIONS {
        for device in 0..random.random_range(3..9) {
            list += &format!(
                "F{function},D{device},{:.1e}\n",
                10_f64.powf(random.random_range(-5.0..-2.5))
            );
        }
    }
    let functions = batch::evaluate_bytes("list", list, &Options::default())
        .unwrap()
        .functions;
    let warned = functions.iter().filter(|it| {
        it.totals
            .warnings
            .iter()
            .any(|text| text.contains("may be a total"))
    });
    let share = warned.count() as f64 / FUNCTIONS as f64;
    println!("{share}");
    assert!(share > 0.0 && share < 0.03, "{share}");
}

#[test]
fn a_row_per_channel_needs_a_row_for_each() {
    let list = |rows: &[&str]| {
        let rows = rows
            .iter()
            .map(|names| format!("A,{names},1oo2,1e-6,1y,0.1"))
            .join("\n");
        run(
            format!("SIF,Subsystem,Tag,Voting,λDU,TI,Beta\n{rows}"),
            "--row-per-channel",
        )
    };
    let pair = |rate: f64| (0.9 * rate * 8760.0).powi(2) / 3.0 + 0.1 * rate * 4380.0;
    list(&["Out,XV-1A", "Out,XV-1B"])
        .assert_totals(&[pair(1e-6)])
        .assert_unwarned();
    let unlike = list(&["Out,Valve", "Out,Solenoid"]);
    assert_has(
        &unlike.assert_totals(&[pair(1e-6)]).messages,
        &[&format!("{:.3e}", pair(2e-6))],
    );
    list(&["Out,XV-1", "Out,XV-2", "Out,XV-3"]).assert_refused(&["`leg` column"]);
    list(&[",XV-1", ",XV-2"]).assert_refused(&["needs a subsystem"]);
}

#[test]
fn the_list_sheet_repeats_the_warnings_of_its_list() {
    let folder = tempfile::TempDir::new().unwrap();
    fs::write(folder.path().join("input"), case("lists/no-figures.csv")).unwrap();
    let first = Run::of(run_in(&folder, "batch input --json --workbook out.xlsx"));
    let second = Run::of(run_in(&folder, "batch out.xlsx --sheet List --json"));
    let warnings = |run: &Run| {
        run.functions
            .iter()
            .map(|it| it["warnings"].clone())
            .collect_vec()
    };
    assert_has(&warnings(&second)[0], &["data awaited"]);
    assert_eq!(warnings(&second), warnings(&first));
}

#[test]
fn a_grand_total_is_no_part_of_the_last_function() {
    let run = run(
        "SIF,Tag,PFD\nA,PT,1e-3\nB,LT,2e-3\nB,XV,4e-3\nTotal,,7e-3",
        "",
    );
    assert_has(
        &run.assert_totals(&[1e-3, 6e-3, 7e-3]).messages,
        &["may be a total"],
    );
}

#[test]
fn a_voting_that_is_not_the_installed_one_is_no_evidence() {
    run("SIF,λDU,TI,Beta,Proposed voting\nA,5e-6,1y,10%,1oo2", "")
        .assert_refused(&["`Proposed voting`"]);
}

#[test]
fn a_setpoint_beside_an_interval_is_no_split_decimal() {
    let list = "SIF,Instrument tag,Voting,λDU,TI (months),Setpoint\nA,LT,1oo1,1e-6,12,85\nA,XV,1oo1,1e-6,12,";
    let run = run(list, "");
    run.assert_totals(&[8.76e-3]).assert_unwarned();
    assert_eq!(run.functions[0]["groups"][0]["group"], "LT");
}

#[test]
fn a_partial_test_that_names_no_subsystem_gets_a_warning() {
    let list = |prefix: &str| {
        format!(
            "SIF,Voting,TI,Sensor λDU,Valve λDU,{prefix}PST interval,{prefix}PST coverage\n\
             A,1oo1,1y,2e-6,1e-6,1mo,60%"
        )
    };
    assert_has(
        &run(list(""), "").messages,
        &["Warning", "`PST interval` names no subsystem"],
    );
    // Half of λ · T, where 60% of the valve's rate has a T of 730 h.
    let valve = 1e-6 * (0.6 * 365.0 + 0.4 * 4380.0);
    run(list("Valve "), "")
        .assert_totals(&[2e-6 * 4380.0 + valve])
        .assert_unwarned();
    let beside_certificates = "SIF,Sensor PFD,Logic PFD,Valve voting,Valve TI,Valve λDU,PST interval,PST coverage\n\
         A,2e-4,1e-5,1oo1,1y,1e-6,1mo,60%";
    run(beside_certificates, "")
        .assert_totals(&[2e-4 + 1e-5 + valve])
        .assert_unwarned();
}

#[test]
fn a_count_in_a_name_gets_a_warning() {
    let of_row = |row: &str| {
        run(
            format!("SIF,Tag,Voting,λDU,TI,Beta\nA,{row},1e-6,1y,5%"),
            "",
        )
    };
    for name in ["XV x4", "4 x XV", "2 valves"] {
        let wanted = format!("`{name}` may contain a count");
        assert_has(&of_row(&format!("{name},1oo1")).messages, &[&wanted]);
    }
    for row in ["X2,1oo1", "3 transmitters,2oo3", "Ball valve 6 x 4,1oo1"] {
        of_row(row).assert_unwarned();
    }
}

#[test]
fn a_column_that_may_belong_to_any_subsystem_is_refused_once_at_its_own_place() {
    let list = ",Sensor,,Valve,,\nSIF,voting,λDU,voting,λDU,TI\nA,1oo1,1e-6,1oo1,1e-6,1y";
    let run = run(list, "");
    run.assert_refused(&["column F: `TI` may belong"]);
    assert_eq!(run.messages.matches("may belong").count(), 1);
}

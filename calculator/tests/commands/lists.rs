//! A plant's own list: its headers, units, devices and certificates.

use rust_xlsxwriter::{Format, Workbook};
use serde_json::{Value, json};

use crate::cases::case;
use crate::{assert_has, assert_near, assert_refused, json, json_on, run_on};

const HEADER: &str = "function,subsystem,voting,lambda-du,interval,beta";
/// 2oo3 at 120 FIT, tested yearly, with β = 5%.
const SENSORS: f64 = 2.727728e-5;

fn totals(content: impl AsRef<[u8]>, flags: &str) -> Vec<Value> {
    let functions = json_on(content, &format!("batch input {flags}"));
    functions
        .as_array()
        .unwrap()
        .iter()
        .map(|function| function["pfd_first_order"].clone())
        .collect()
}

#[track_caller]
fn assert_totals(content: impl AsRef<[u8]>, flags: &str, wanted: &[f64]) {
    let totals = totals(content, flags);
    assert_eq!(totals.len(), wanted.len());
    totals
        .iter()
        .zip(wanted)
        .for_each(|(total, wanted)| assert_near(total, *wanted, 5e-7));
}

/// A workbook with a sheet for each CSV text.
fn workbook(sheets: &[&str]) -> Workbook {
    let mut book = Workbook::new();
    for text in sheets {
        let sheet = book.add_worksheet();
        for (line, row) in text.lines().zip(0..) {
            for (cell, column) in line.split(',').zip(0..) {
                cell.parse::<f64>()
                    .map(|number| drop(sheet.write(row, column, number)))
                    .unwrap_or_else(|_| drop(sheet.write(row, column, cell)));
            }
        }
    }
    book
}

pub fn saved(sheets: &[&str]) -> Vec<u8> {
    workbook(sheets).save_to_buffer().unwrap()
}

#[test]
fn ordinary_lists_run_as_they_are() {
    let cases: [(&str, &[f64]); 9] = [
        ("spellings.csv", &[2.661243e-5; 5]),
        ("usual-headers.csv", &[8.038172e-4]),
        ("units-in-header.csv", &[5.312829e-5]),
        ("unit-row.csv", &[SENSORS]),
        ("unit-row-above.csv", &[1.314e-2]),
        ("parts-of-one-leg.csv", &[1.087585e-3]),
        ("fixed-pfd.csv", &[6.698681e-3]),
        ("sheet-other-header.xlsx", &[1.316728e-2]),
        ("device-list.csv", &[7.715637e-4, 5.009120e-3]),
    ];
    for (name, wanted) in cases {
        assert_totals(case(name), "--default beta=10%", wanted);
        assert_eq!(
            run_on(case(name), "batch input --default beta=10% --quiet").2,
            "",
            "{name}"
        );
    }
    let list = String::from_utf8(case("device-list.csv")).unwrap();
    assert_totals(saved(&[&list]), "--default beta=10%", cases[8].1);
    assert_totals(
        list.replace(',', ";").replace('\n', "\r\n"),
        "--default beta=10%",
        cases[8].1,
    );
    assert_refused(
        &list,
        "batch input",
        "4 rows in all, also line 3; line 5; line 6",
    );
    let first = &json_on(list, "batch input --default beta=10%")[0];
    assert_has(&first["groups"][0]["assumptions"], &["beta = 10%"]);
    assert_eq!(first["groups"][1]["devices"][1]["device"], "XV-1/2");
    assert_eq!(first["groups"][0]["inputs"]["lambda_s"], 8e-8);
}

#[test]
fn a_columns_unit_applies_to_its_bare_numbers() {
    let sheets = [
        "SIF,MooN,λ_DU [10⁻⁹/h],T1 (years),β (-)\nA,2oo3,120,1,0.05",
        "SIF ID,Safety function,Voting (MooN),lambda_du_fit,PTI in days,Beta %\nA,Trip,2 oo \
         3,120 120 120,365,5",
        "function,voting,λDU per year,TI (months),Beta factor (%)\nA,2oo3,0.0010512,1y,5%",
        "function,voting,λD (FIT),DC,interval,beta,mttr\nA,2oo3,1200,90%,1y,5%,0",
        "function,voting,lambda-du,interval,beta\nunit,,1E-6/h,h,%\nA,2oo3,0.12,8760,5",
    ];
    sheets
        .iter()
        .for_each(|sheet| assert_totals(sheet, "", &[SENSORS]));
    let own = "Loop,Legs,Rate (FIT),Years_between,Cost\nA,2oo3,120,1,900";
    let flags = "--column Loop=SIF --column legs=voting --column Rate=λDU --column years-between=TI \
         --default beta=5%";
    assert_totals(own, &format!("{flags} --ignore cost"), &[SENSORS]);
    assert_refused(
        own,
        &format!("batch input {flags} --ignore cots"),
        "no header has it",
    );

    let named = |header: &str| {
        (
            format!("function,voting,lambda-du,{header}\nA,1oo1,1e-6,4000"),
            format!("--column {header}=TI"),
        )
    };
    assert_totals(named("Min._gap").0, &named("Min._gap").1, &[2e-3]);
    assert_refused(
        &named("Tests_per_year").0,
        &format!("batch input {}", named("Tests_per_year").1),
        "not a known unit",
    );
    assert_has(
        run_on(
            "function,voting,λDU,TI (h)\nA,1oo1,1.5e-6,8.760",
            "batch input -q",
        )
        .2,
        &["thousands separator"],
    );

    let mut book = workbook(&["function,voting,λDU,TI,beta\n,,FIT,months,%\nA,2oo3,120,12,5"]);
    book.worksheet_from_index(0)
        .unwrap()
        .merge_range(0, 1, 1, 1, "voting", &Format::new())
        .unwrap();
    assert_totals(book.save_to_buffer().unwrap(), "", &[SENSORS]);
    let mut book = workbook(&["function,voting,λDU (FIT),TI (months),Beta (%)\nA,2oo3,120"]);
    let sheet = book.worksheet_from_index(0).unwrap();
    sheet
        .write_with_format(1, 3, 365, &Format::new().set_num_format("0\" days\""))
        .unwrap();
    sheet
        .write_with_format(1, 4, 0.05, &Format::new().set_num_format("0%"))
        .unwrap();
    assert_totals(book.save_to_buffer().unwrap(), "", &[SENSORS]);

    let (_, _, err) = run_on(case("units-in-header.csv"), "batch input");
    assert_has(
        err,
        &[
            "`λDU (FIT)` as lambda-du (FIT)",
            "`Mission time [years]` as mission (years)",
        ],
    );
    let curve = |text: &str| {
        json_on(
            text,
            "repair --channels 3 --repair-time 7d --rate-curve input",
        )["mttff"]
            .clone()
    };
    assert_eq!(
        curve("Time (years),Failure rate\n,FIT\n0,1e5\n1,2e5"),
        curve("time,rate\n0,1e-4\n8760,2e-4")
    );
}

#[test]
fn a_unit_row_reaches_the_right_columns() {
    let header = "SIF,Voting,λDU,TI,PST interval,PST coverage";
    let units = ",,,days";
    let row = "S,1oo1,6e-7,360,180,0.9";
    for (sheet, at) in [[units, header, row], [header, units, row]]
        .map(|rows| rows.join("\n"))
        .iter()
        .zip(0..)
    {
        let mut book = workbook(&[sheet]);
        book.worksheet_from_index(0)
            .unwrap()
            .merge_range(at, 3, at, 4, "days", &Format::new())
            .unwrap();
        assert_totals(
            book.save_to_buffer().unwrap(),
            "",
            &[6e-7 * 24.0 * (0.9 * 180.0 + 0.1 * 360.0) / 2.0],
        );
        assert_has(
            run_on(sheet, "batch input -q").2,
            &["partial-interval has no unit"],
        );
    }
    for title in [",Rev,,D", ",,Rev,A"] {
        assert_totals(
            format!("{title}\nfunction,voting,lambda-du,interval\nS,1oo1,2e-7,8760"),
            "",
            &[8.76e-4],
        );
    }
    assert_has(
        run_on("SIF,PFD,Target RRF\nS,3.9e-3,1.000", "batch input -q").2,
        &["thousands separator"],
    );
}

#[test]
fn what_is_unclear_is_refused_with_the_fix() {
    let start = "function,voting,lambda-du";
    let cases = [
        (
            "TI (fortnights)\nA,1oo1,1e-6,26",
            "`fortnights` is not a known unit",
        ),
        (
            "TI,beta\n,,FIT,moons,%\nA,1oo1,100,12,5",
            "`moons` is not a known unit",
        ),
        ("TI\n,,FIT\nA,1oo2,2\u{a0}500,1y", "one rate or several"),
        (
            "TI,λD,λDD,MTTR\nA,1oo1,5e-9,1y,1e-5,9.5e-6,8",
            "does not agree",
        ),
        ("TI (days)\n,,,months\nA,1oo1,1e-6,12", "keep one"),
        ("TI,Beta (%)\nA,1oo2,1e-6,1y,0.1", "could mean 0.1% or 10%"),
        (
            "TI,Mode\nA,1oo1,1e-6,1y,High",
            "`Mode` is not a known column",
        ),
        (
            "TI,Proof coverage\nA,1oo1,1e-6,1y,70%",
            "--column 'Proof coverage=coverage'",
        ),
        (
            "TI,Make\nA,1oo1,1e-6,1y\n,,,,Maker",
            "line 3, column C (lambda-du): it is blank, and the row has no figures",
        ),
        (
            "TI\nA,1oo2D,1e-6,1y",
            "1oo2 if either channel can trip, or 2oo2",
        ),
        (
            "TI,λD,λDD,MTTR\nA,1oo1,1e-7,1y,1e-6,1e-7,8",
            "does not agree",
        ),
        (
            "Period\nA,1oo1,1e-6,1y",
            "`lambda-du`, `Period`, and no column `interval`",
        ),
    ];
    cases
        .iter()
        .for_each(|(rest, cause)| assert_refused(&format!("{start},{rest}"), "batch input", cause));
    let with = |cell: &str| format!("{start},TI,Other\nA,1oo1D,1e-6,1y,\"{cell}\"");
    for cell in [
        "0,9",
        "<1e-7",
        "every 6 months",
        "Yes",
        "FIT",
        "days",
        "SIL 2",
        "2oo3",
        "low demand",
        "Annual",
        "#REF!",
        "80-90%",
        "0.9 (est.)",
        "3 off",
        "2 of 3",
        "2-yr",
        "twice a year",
        "Yes (PST)",
        "SIL II",
        "0 1/2",
        "High demand mode of operation",
        "RRF>100",
        "β=10%",
        "70%/90%",
        "0.7*",
    ] {
        assert_refused(&with(cell), "batch input", "may contain an input");
    }
    for cell in [
        "Unit 2",
        "A",
        "PT-101",
        "2026-01-31",
        "Closes the inlet within 2 minutes of a trip",
        "Silo",
        "-",
    ] {
        let (status, _, err) = run_on(with(cell), "batch input");
        assert!(
            status == 0 && err.contains("ignored `Other`"),
            "{cell}: {err}"
        );
    }
    assert_eq!(
        json("pfd 1 out of 2 --lambda-du 120 fits --interval 1 a --beta 5 %"),
        json("pfd 1oo2 --lambda-du 1.2e-7 --interval 1y --beta 5%")
    );
}

#[test]
fn a_default_never_fills_a_blank_that_may_mean_as_above() {
    let sheet = format!("{HEADER}\nA,,2oo3,1.2e-7,1y,\nB,,2oo3,1.2e-7,1y,5%");
    assert_totals(
        &sheet,
        "--default beta=5% --default interval=1h",
        &[SENSORS; 2],
    );
    assert_refused(
        &format!("{sheet}\nC,,1oo1,1e-6,,"),
        "batch input --default beta=5% --default interval=1y",
        "(interval): it is blank",
    );
    assert_refused(
        &sheet,
        "batch input --default betta=5%",
        "did you mean beta?",
    );
}

#[test]
fn names_carry_down_only_where_that_is_safe() {
    let named = "A,,1oo1,1e-6,1000h,";
    let blank = ",,1oo1,1e-6,1000h,";
    assert_totals(
        format!("{HEADER},note\r\n{named},\"two\r\nlines\r\n\"\r\n{blank}\r\nB\r\n{blank}"),
        "",
        &[1e-3, 5e-4],
    );
    for between in ["", ",,,", HEADER, named] {
        assert_refused(
            &format!("{HEADER}\n{named}\n{between}\n{blank}"),
            "batch input",
            "line 4, column A (function): it is blank",
        );
    }
    assert_refused(
        &format!("{HEADER}\n{named}\n,Logic\n,Valves,1oo1,1e-6,1y"),
        "batch input",
        "line 3, column D",
    );
    let unnamed = format!("{HEADER},Equipment\nA,,,,,,Valve\n{blank},Transmitter");
    assert_has(
        run_on(unnamed, "batch input -q").2,
        &["`Valve` has no figures"],
    );
    let groups = |rows: &str| {
        json_on(
            format!("{HEADER}\n{}", rows.replace(';', ",1oo1,1e-6,1y\n")),
            "batch input",
        )[0]["groups"]
            .as_array()
            .unwrap()
            .len()
    };
    assert_eq!(
        ["A,S;A,;A,T;", "A,S;A,S;A,;", "B,S;A,T;B,;", "A,S;\nA,;"].map(groups),
        [2; 4]
    );
}

#[test]
fn devices_of_one_channel_are_merged() {
    let rows = "A,V,1oo2,1e-6,2y,10%,70%,131400\nA,V,1oo2,4e-7,2y,5%,99%,131400";
    assert_totals(
        format!("{HEADER},coverage,mission\n{rows}"),
        "",
        &[3.584501e-3],
    );
    let blank =
        format!("{HEADER},coverage,mission\nA,V,1oo2,1e-6,2y,10%,70%,15y\n,,1oo2,4e-7,2y,5%,,");
    assert_has(
        run_on(&blank, "batch input -q").2,
        &["line 3 has no coverage"],
    );
    assert_eq!(
        run_on(&blank, "batch input -q --default coverage=100%").2,
        ""
    );
    // The hazards are a·frac(2t) and b·t over an interval, and the mean of their sum's square is
    // (a + b)²/3 − ab/12.
    let a = 1e-6 * 4380.0;
    let b = 4e-7 * 8760.0;
    let stroked = format!(
        "{HEADER},partial-interval,partial-coverage\nA,V,1oo2,1e-6,1y,0,6mo,100%\n\
         A,V,1oo2,4e-7,1y,0"
    );
    assert_totals(stroked, "", &[(a + b) * (a + b) / 3.0 - a * b / 12.0]);
    assert_totals(
        format!("{HEADER}\nA,V,2oo2,1e-6,1y\nA,V,2oo2,1e-6,2y"),
        "",
        &[3.0 * 8.76e-3],
    );
}

#[test]
fn rows_that_stay_apart_get_a_warning_if_that_matters() {
    let function = &json_on(case("parts-unmarked.csv"), "batch input")[0];
    assert_near(&function["pfd_first_order"], 9.10e-4, 1e-3);
    assert_has(&function["warnings"], &["1.088e-3", "SIL 2"]);
    let warnings = |rows: &str| {
        run_on(format!("{HEADER}\n{rows}"), "batch input -q")
            .2
            .matches("added as separate groups")
            .count()
    };
    let cases = [
        "A,,1oo2,1e-6,1y,0\nA,,1oo2,1e-6,2y,0",
        "A,S,1oo2,1e-6,1y,0\nA,T,1oo2,1e-6,1y,0",
        "A,,1oo2,1e-8,1y,9%\nA,,1oo2,1e-8,1y,9%",
    ];
    assert_eq!(cases.map(warnings), [1, 0, 0]);
    assert_eq!(
        warnings(
            "A,S,1oo2,5e-7,2y,10%\nA,V,1oo2,5e-7,2y,2%\nA,V,1oo2,5e-7,2y,2%\nA,,1oo2,4e-7,2y,2%"
        ),
        1
    );
}

#[test]
fn a_certificate_counts_at_its_value() {
    let function = &json_on(case("fixed-pfd.csv"), "batch input")[0];
    assert_eq!(function["certificates"][0]["pfd"], 3e-5);
    assert_eq!(
        json!(
            [
                "pfd_peak",
                "failure_rate",
                "mtbf",
                "spurious_trip_rate",
                "pfh"
            ]
            .map(|key| &function[key])
        ),
        json!([null, null, null, null, null])
    );
    assert_has(
        run_on(case("fixed-pfd.csv"), "batch input").1,
        &["its certificate,,3e-5,3e-5,,33333.3"],
    );

    let valve = "function,voting,lambda-du,interval\nA,1oo1,1e-6,1000h";
    assert_totals(saved(&[valve, "SIF,Tag,PFDavg\nA,PLC,1e-4"]), "", &[6e-4]);
    for other in [
        "Loop,PFDavg\nB,1e-4",
        "A,PLC,1e-4",
        "A,PLC,4×10⁻³",
        "Device,Avg. PFD\nPLC,4e-3",
    ] {
        assert_has(
            run_on(saved(&[valve, other]), "batch input -q").2,
            &["Sheet2 may contain figures from certificates"],
        );
    }
    let (status, _, err) = run_on(
        saved(&[valve, "function,voting,rate,interval\nA,1oo1,1e-6,1y"]),
        "batch input",
    );
    assert!(
        status == 2 && err.contains("sheet Sheet2 contains votings"),
        "{err}"
    );
    assert_eq!(
        run_on(saved(&[valve, "SIF,λDU,TI\nA,3e-6,1y"]), "batch input").0,
        2
    );
    assert_eq!(
        run_on(case("sheet-noheader.xlsx"), "batch input -q --sheet P1").2,
        ""
    );
}

#[test]
fn what_is_outside_the_tables_gets_a_warning() {
    let valve = "function,voting,lambda-du,interval\nA,1oo1,1e-6,1000h";
    for (other, total, warning) in [
        (
            "SIF,PFDavg,RRF,Achieved SIL\nA,5e-4,2000,3",
            5e-4,
            "read as a sheet of results",
        ),
        (
            "SIF,PFDavg\nA,1e-4",
            6e-4,
            "read as a sheet of certificates",
        ),
        (
            "SIF,Sensor voting,Required SIL\nA,1oo1,3",
            5e-4,
            "looks like data",
        ),
        (
            "Model,Architecture,λDU\nBall,1oo1,1e-6",
            5e-4,
            "looks like data",
        ),
        (
            "SIF,Failure rate (FIT),TI (months)\nA,1500,12",
            5e-4,
            "looks like data",
        ),
    ] {
        let function = &json_on(saved(&[valve, other]), "batch input")[0];
        assert_near(&function["pfd_first_order"], total, 1e-12);
        assert_has(&function["warnings"], &[warning]);
    }
    assert_has(
        &json_on(case("sheet-lookup.xlsx"), "batch input")[0]["warnings"],
        &["looks like data"],
    );
    assert_has(
        run_on(case("sheet-index.xlsx"), "batch input").2,
        &["is a register", "misses"],
    );
    assert_has(
        run_on(
            saved(&[valve, "SIF,Target SIL,Demand mode\nA,3,high"]),
            "batch input",
        )
        .2,
        &["the PFH of"],
    );
    let titled = format!("Plant 1,Demand mode,Low\nProof test coverage: 100%\n{valve}");
    assert_has(
        run_on(&titled, "batch input -q").2,
        &["--default demand-mode=", "--default coverage="],
    );
    assert_eq!(
        run_on(
            titled,
            "batch input -q --default demand-mode=low --default coverage=1"
        )
        .2,
        ""
    );
}

#[test]
fn a_claim_is_checked_against_our_figure() {
    // Ours is 1.05e-3, or with 1e-6 it is 2e-3.
    let status = |rate: &str, claims: [&str; 2]| {
        let rows = claims
            .map(|claim| format!("A,V,1oo1,{rate},2000h,,{claim}"))
            .join("\n");
        run_on(format!("{HEADER},pfd\n{rows}"), "batch input --json")
    };
    assert_eq!(
        [
            status("1e-6", ["9e-4", "9.1e-4"]).0,
            status("1e-6", ["1.79e-3", ""]).0
        ],
        [0, 1]
    );
    let (code, out, err) = status("5.25e-7", ["5e-4", "4.9e-4"]);
    let function = &serde_json::from_str::<Value>(&out).unwrap()[0];
    assert!(
        code == 1 && err.contains("in the band of SIL 3, not 2"),
        "{err}"
    );
    assert_near(&function["groups"][0]["claimed_pfd"], 9.9e-4, 1e-12);
    assert_near(&function["pfd_first_order"], 1.05e-3, 1e-12);

    let mut book = workbook(&[&format!(
        "{HEADER},pfd\nA,V,1oo1,1e-6,2000h\nA,V,1oo1,1e-6,2000h"
    )]);
    book.worksheet_from_index(0)
        .unwrap()
        .merge_range(1, 6, 2, 6, "1e-3", &Format::new())
        .unwrap();
    assert_eq!(run_on(book.save_to_buffer().unwrap(), "batch input").0, 1);
    book.worksheet_from_index(0)
        .unwrap()
        .write(2, 1, "Another")
        .unwrap();
    assert_has(
        run_on(book.save_to_buffer().unwrap(), "batch input").2,
        &["merged across several groups"],
    );
    let apart = format!("{HEADER},pfd\nA,S,1oo1,1.2e-7,1y,,4.9e-4\nA,V,1oo1,1.2e-7,1y,,4.9e-4");
    assert_has(
        &json_on(apart, "batch input")[0]["warnings"],
        &["`A` claims a PFDavg of 9.800e-4"],
    );
}

use rust_xlsxwriter::{Format, Workbook};

use crate::{EXAMPLES, assert_has, assert_near, assert_refused, json, json_on, run_on};

const HEADER: &str = "function,voting,lambda-du,interval,beta";

#[test]
fn every_column_does_what_its_flag_does() {
    let values = [
        ("lambda-du", "1e-6 2e-6 3e-6"),
        ("interval", "1y"),
        ("beta", "5%"),
        ("lambda-dd", "4e-6"),
        ("lambda-s", "5e-6"),
        ("mttr", "8h"),
        ("beta-d", "2%"),
        ("beta-r", "9%"),
        ("coverage", "90%"),
        ("mission", "10y"),
        ("partial-interval", "3mo"),
        ("partial-coverage", "60%"),
    ];
    let names = values.map(|(name, _)| name).join(",");
    let cells = values.map(|(_, cell)| cell).join(",");
    let flags = values
        .map(|(name, cell)| format!("--{name} {cell}"))
        .join(" ");
    let batch = json_on(
        format!("function,voting,staggered,follow-up,{names}\nA,2oo3,yes,TRUE,{cells}"),
        "batch input",
    );
    for (key, value) in json(&format!("pfd 2oo3 --staggered --follow-up {flags}"))
        .as_object()
        .unwrap()
    {
        assert_eq!(&batch[0]["groups"][0][key], value, "{key}");
    }
}

#[test]
fn rows_of_one_function_are_in_series_wherever_they_stand() {
    let sheet =
        format!("{HEADER}\nSIF 1,1oo1,1.5e-7,8000,\nOther,1oo1,0,1y,\nsif–1,1oo1,1e-7,8000,");
    let batch = json_on(sheet, "batch input");
    assert_eq!(
        [&batch[0]["function"], &batch[1]["function"]],
        ["SIF 1", "Other"]
    );
    assert_near(&batch[0]["pfd_first_order"], 1e-3, 0.0);
    assert_eq!(
        [
            &batch[0]["groups"][0]["sil"],
            &batch[0]["groups"][1]["sil"],
            &batch[0]["sil"]
        ],
        [3, 3, 2]
    );
}

#[test]
fn the_csv_has_totals_and_keeps_names_as_text() {
    let (_, out, _) = run_on(
        format!("{HEADER},tag\n\"=SUM(1,2)\",1oo1,1e-6,1000,,@PT-1"),
        "batch input",
    );
    assert_has(
        out,
        &[
            "\n\"'=SUM(1,2)\",'@PT-1,1oo1,0.0005,",
            "\n\"'=SUM(1,2)\",total,,0.0005,",
        ],
    );
    let (_, out, _) = run_on(
        std::fs::read(format!("{EXAMPLES}/high-pressure-trip.csv")).unwrap(),
        "batch input",
    );
    assert_eq!(out.lines().count(), 5);
}

#[test]
fn files_as_people_save_them_give_the_same_result() {
    let pfd = |content: &[u8]| json_on(content, "batch input")[0]["pfd_exponential"].clone();
    let clean = pfd(format!("{HEADER}\nA,1oo2,1.5e-6,1y,2.5%").as_bytes());
    assert_eq!(pfd(b"Plant 4\r\n\r\nFunction;Voting;Lambda_DU;Interval;BETA;My notes\r\n\xc4; 1OO2;1500 FIT;12 months;2,5 %;x\r\n;;;;;end"), clean);
    let mut workbook = Workbook::new();
    let sheet = workbook
        .add_worksheet()
        .write_row(0, 0, HEADER.split(','))
        .unwrap();
    sheet
        .write_row(1, 0, ["A", "1oo2"])
        .unwrap()
        .write_row(1, 2, [1.5e-6, 8760.0])
        .unwrap();
    sheet
        .write_with_format(1, 4, 0.025, &Format::new().set_num_format("0.0%"))
        .unwrap();
    assert_eq!(pfd(&workbook.save_to_buffer().unwrap()), clean);
}

#[test]
fn one_bad_row_or_column_leaves_no_total() {
    let rows = [
        ("A,2oo3,1e-6,1y,10", "line 3, column E (beta): a bare share"),
        (
            "A,2oo3,1e-6,1y,",
            "line 3, column E (beta): a redundant group",
        ),
        (
            "\n,1oo1,1e-6,1y,",
            "line 4, column A (function): it is blank",
        ),
        ("#REF!,1oo1,1e-6,1y,", "its formula has no result"),
        ("A,3oo2,1e-6,1y,0", "line 3, column B (voting)"),
        ("A,1oo2,1e-6,1y,0,05", "line 3, column F"),
        ("A,1oo1,1e-6,\"8,760\",", "thousands"),
    ];
    for (row, cause) in rows {
        assert_refused(
            &format!("{HEADER}\nA,1oo1,1e-6,1y,\n{row}"),
            "batch input",
            cause,
        );
    }
    let columns = [
        (
            "betta-d",
            "5%",
            "line 1, column F: `betta-d` is not a known column",
        ),
        ("Coverage (see note 1)", "70%", "not a known column"),
        ("note", "\"see P&ID\nA,1oo1,2e-6,1y,6\"", "opens a quote"),
        ("Beta", "5%", "appears twice"),
        ("staggered", "maybe", "neither yes nor no"),
        ("coverage", "90%", "line 2, which has no column mission"),
    ];
    for (name, cell, cause) in columns {
        assert_refused(
            &format!("{HEADER},{name}\nA,1oo1,1e-6,1y,,{cell}"),
            "batch input",
            cause,
        );
    }
    assert_refused(
        "function,voting,interval\nA,1oo1,1y",
        "batch input",
        "no column `lambda-du`",
    );
    assert_refused(
        &format!("{HEADER},note\nA,1oo1,1e-6,\"8,760\",,\"3,4\""),
        "batch input",
        "thousands",
    );
    assert_refused(
        &format!("A,1oo1,1e-6,1y\n{HEADER}\nA,1oo1,1e-6,1y"),
        "batch input",
        "line 1 contains numbers",
    );
    assert_refused(
        "Function,Architecture,Rate,Test\nA,1oo1,1e-6,1y",
        "batch input",
        "no column `lambda-du`",
    );
    assert_refused(HEADER, "batch input", "no row");
}

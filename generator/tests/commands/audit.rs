use prooftab::progress::Silent;
use rust_xlsxwriter::Workbook;
use tempfile::TempDir;

use crate::{ROOT, Ran, SMALL, generated, prooftab_in, read, write};

const SERIES: &str = "data/published/t6a042-replacement-series.csv";

fn audit_with(options: &str, content: impl AsRef<[u8]>) -> Ran {
    let folder = TempDir::new().unwrap();
    write(&folder, "table", content);
    prooftab_in(&folder, &format!("audit table {options}"))
}

fn audit(content: impl AsRef<[u8]>) -> Ran {
    audit_with("", content)
}

#[test]
fn the_published_tables() {
    prooftab_in(ROOT, "audit data/published/t6a042-staggered.csv")
        .expect(0, &["\n55 cells checked, 0 differ\n"]);
    let ran = prooftab_in(ROOT, &format!("audit {SERIES}")).expect(1, &[]);
    let lines: Vec<_> = ran.out.lines().collect();
    assert!(
        lines[1].contains("(tested 7, residual 2, power 2): printed 7/5, exact 7/30"),
        "{}",
        lines[1]
    );
    assert!(
        lines[1].contains("+5.00e0, too high")
            && lines[2].contains("-2.78e-1, too low: understates")
    );
    assert_eq!(lines[20..], ["210 cells checked, 19 differ"]);
}

#[test]
fn the_errata_page_is_true() {
    let audit = prooftab::audit::audit(format!("{ROOT}/{SERIES}").as_ref(), None, &Silent).unwrap();
    let row = |d: &prooftab::audit::Difference| {
        let key: Vec<_> = d
            .entry
            .split(|c: char| !c.is_ascii_digit())
            .filter(|part| !part.is_empty())
            .collect();
        let effect = if d.understates {
            "understates"
        } else {
            "overstates"
        };
        format!(
            "| {} | {} | {} | {:+.1e} | {effect} |\n",
            key.join(" | "),
            d.printed,
            d.exact,
            d.relative_error
        )
    };
    let table: String = audit.differences().iter().map(row).collect();
    assert!(
        read(ROOT, "docs/errata.md").contains(&format!("---|\n{table}\n")),
        "the table should be:\n{table}"
    );
}

#[test]
fn our_own_tables_pass_and_each_part_of_them_is_judged() {
    let folder = generated(SMALL);
    for name in prooftab::tables::PUBLISHED.iter().map(|table| table.name) {
        prooftab_in(&folder, &format!("audit data/{name}.csv"))
            .expect(0, &[&format!("the {name} table"), " 0 differ"]);
    }
    let extremes = read(&folder, "data/staggered-extremes.csv");
    for (from, to) in [
        ("0 2 4,34,49", "0 2 4,33,49"),
        ("0 2 4,34,49,0.69", "0 2 4,34,49,0.68"),
        ("0 2 4,34", "0 1 4,34"),
    ] {
        audit(extremes.replace(from, to))
            .expect(1, &["(channels 7, faults 3, extreme best)", " 1 differ"]);
    }
}

#[test]
fn a_cell_is_judged_by_how_it_is_printed() {
    for right in [
        "5/6",
        "10 / 12",
        "0.83",
        ".8",
        "8.33E-1",
        "+0.8333333333333334",
        "0.83333333333333337",
    ] {
        audit(format!("L,K,value\n2,2,{right}")).expect(0, &["1 cells checked"]);
    }
    for wrong in [
        "1",
        "833/1000",
        "0.84",
        "0.8334",
        "0.830",
        "-0.83",
        "0.8333333333333335",
    ] {
        audit(format!("L,K,value\n2,2,{wrong}")).expect(1, &["line 2, column C", wrong]);
    }
    audit("x,y,j,value\n1,2,2,0\n1,2,2,0.001")
        .expect(1, &["exact 0, relative error +inf", "1 differ"]);
    audit("x,y,N,value\n1,1,2.5,14/15\n1,1,5/2,17/15\n0,3,7,1")
        .expect(1, &["line 3", "3 cells checked, 1 differ"]);
}

#[test]
fn dropped_zeros_are_judged_at_the_tables_precision() {
    let grid = "L,1,2,3,4\n2,1,0.8\n3,1,0.8889,0.6667\n4,1,0.9167,0.75,0.5229";
    audit(grid).expect(
        1,
        &[
            "rounded to 4 decimal places",
            "printed 0.8,",
            "9 cells checked, 1 differ",
        ],
    );
    audit_with("--tolerance 4%", grid).expect(0, &["9 cells checked"]);
    audit_with("--tolerance 1e-9", grid).expect(1, &["5 differ"]);
    audit_with("--tolerance 5", grid).expect(2, &["out of range"]);
    audit_with("--tolerance -1", grid).expect(2, &["out of range"]);
    audit("K,value\n2,1.333\n4,3.2\n5,5.333\n6,9.1\n8,28.44")
        .expect(1, &["4 significant digits", "1 differ"]);
}

#[test]
fn short_cells_do_not_excuse_each_other_or_pass_in_silence() {
    audit("L,1,2,3,4\n2,1,0.8\n3,1,0.8889,0.7\n4,1,0.9167,0.75,0.5")
        .expect(1, &["4 decimal places", "3 differ"]);
    audit("N,Faults (K),value\n2,2,0.8\n3,2,0.8888888888888888")
        .expect(0, &["0.8 at line 2, column C is right", "4.0% too low"]);
}

#[test]
fn a_table_that_a_spreadsheet_cut_to_15_digits_passes() {
    let table = prooftab_in(ROOT, "table staggered").out;
    let cut = |line: &str| {
        let fields: Vec<_> = line.split(',').collect();
        format!(
            "{},{},{:.14e}\n",
            fields[0],
            fields[1],
            fields[4].parse::<f64>().unwrap()
        )
    };
    audit(format!(
        "L,K,value\n{}",
        table.lines().skip(1).map(cut).collect::<String>()
    ))
    .expect(0, &["2080 cells"]);
}

#[test]
fn a_grid_is_judged_by_its_channels_column() {
    audit("Revision,1,2024\nChannels,Tests a year,1,2\n3,2,1,0.8333")
        .expect(1, &["channels 3, faults 2"]);
    audit("\"Table 1: means, by K\nRev. B\"\nK;value\n2;1,333\n© Acme").expect(0, &["1 cells"]);
}

#[test]
fn files_as_people_save_them_give_the_same_result() {
    let messy = "Table 3; for review\r\n\r\n X ;Y;J; Value ;Note\r\n5;4;3;− 25/84;checked\r\n;;\r\n\
         6;3;1;1 1/2\r\n1;1;1;0,333\r\nSource: a paper\r\n";
    let utf16: Vec<u8> = format!("\u{feff}{messy}")
        .encode_utf16()
        .flat_map(u16::to_le_bytes)
        .collect();
    for file in [messy.as_bytes(), &utf16] {
        audit(file).expect(
            0,
            &[
                "title",
                "column `Note` was not checked",
                "remark",
                "3 cells checked, 0 differ",
            ],
        );
    }
    audit("Kanäle;1,0;2,0\n2,0;1;0,83").expect(0, &["2 cells checked"]);
    audit("L \\ K\tK = 1\tK = 2\n1\t1\t-\n2\t\t5/6")
        .expect(0, &["diagonal: 1 (line 2, column C)", "table: 1 (line 3"]);
}

#[test]
fn every_sheet_of_a_workbook_is_judged() {
    let mut workbook = Workbook::new();
    let grid = workbook.add_worksheet().set_name("Grid").unwrap();
    grid.write_row(2, 2, [1, 2])
        .unwrap()
        .write_row(3, 1, [2.0, 1.0, 5.0 / 6.0])
        .unwrap();
    let long = workbook.add_worksheet().set_name("Long").unwrap();
    long.write_row(0, 0, ["Faults", "Value"])
        .unwrap()
        .write_row_matrix(1, 0, [[2.0, 1.32], [58.0, 2f64.powi(58) / 59.0]])
        .unwrap();
    audit(workbook.save_to_buffer().unwrap()).expect(
        1,
        &["sheet Long, line 2, column B", "4 cells checked, 1 differ"],
    );
}

#[test]
fn what_cannot_be_judged_is_named() {
    let cases = [
        (
            "x,y,j,value\n1,1,1,03-Jan",
            "line 2, column D: `03-Jan` is a date",
        ),
        ("L,K,value\n2,2,", "line 2, column C: an empty cell"),
        ("L,K,value\n2,2,NaN", "`NaN` is not a number"),
        ("L,K,value\n2,2,1/0", "`1/0` is not a number"),
        ("L,K,value\n2,2,0,83", "decimal comma"),
        ("L,K,value\n2,3,1", "faults 3 is out of range"),
        ("L,K,value\n2.5,1,1", "not an index"),
        ("L,K,value\n1025,1,1", "give 1 to 1024"),
        ("x,y,j,value\n100,29,1,1", "give 0 to 128"),
        ("x,y,R,value\n1,1,0.5,1", "below 1"),
        ("L,channels,K,value\n1,1,1,1", "two columns"),
        ("L,1,2\n1,1,0.83", "line 2, column C: faults 2"),
        (
            "L,K,value,source\n2,2,0.8333,paper\n3,2,0.8889,\"\n3,3,0.5,\"",
            "line 3 opens a quote",
        ),
        ("L,K,value\n", "no cell was checked"),
        ("a,b\n1,2", "found no header"),
        ("x,y,0,1\n1,1,1,1", "found no header"),
        ("L,1,2,L,1,2\n2,1,5/6,3,1,5/6", "a second column"),
        ("K \\ L,1,2\n1,1,1", "found no header"),
    ];
    for (content, message) in cases {
        assert_eq!(audit(content).expect(2, &[message]).out, "");
    }
    prooftab_in(ROOT, "audit nowhere.csv").expect(2, &["nowhere.csv: cannot read"]);
}

#[test]
fn any_group_is_judged_by_its_whole_pfd() {
    let header = "voting,tests,lambda_du,interval,beta,coverage,mission,value";
    let rows = "3oo4,staggered,1e-6,8760,5%,,,3.69e-4\n1oo3,,2e-6,8760,0,0.9,87600,3.9e-6\n\
         2oo2,,1e-6,8760,,,,8.76e-3";
    audit_with("--tolerance 1%", format!("{header}\n{rows}")).expect(
        1,
        &[
            "line 3, column H (voting 1oo3",
            "7.15243544",
            "too low",
            "3 cells checked, 1 differ",
        ],
    );
    for other in [
        "voting,lambda_du,interval,staggered,value\n1oo1,1e-6,8760,yes,4.38e-3",
        "L,1,2,3*\n3,1,8/9,2/3",
    ] {
        audit_with("--quiet", other).expect(0, &["was not checked"]);
    }
    for (row, cause) in [
        ("1oo2,,1e-6,8760,,,,1e-5", "needs a beta"),
        ("1oo1,,1e-6,8760,,0.9,,1e-5", "needs a mission"),
        ("1oo2,monthly,1e-6,8760,0,,,1e-5", "not a kind of test"),
        (
            "1oo99,staggered,1e-6,8760,0,0.9,87600,1e-5",
            "staggered channels",
        ),
    ] {
        audit(format!("{header}\n{row}")).expect(2, &[cause]);
    }
}

#[test]
fn a_long_table_is_judged_by_the_precision_of_all_of_it() {
    // Its first part alone would pass, as a table of one decimal place.
    let table = format!(
        "L,K,value\n{}{}",
        "3,2,0.8889\n".repeat(9000),
        "2,2,0.8\n".repeat(12_000)
    );
    audit(table).expect(
        1,
        &["4 decimal places", "21000 cells checked, 12000 differ"],
    );
}

#[test]
fn every_generated_table_is_complete_at_its_own_limits_only() {
    let folder = crate::generated("--max-channels 6 --max-order 4 --exhaustive 5");
    for table in prooftab::tables::PUBLISHED {
        let path = format!("data/{}.csv", table.name);
        let rows = read(&folder, &path).lines().count() - 1;
        let audit =
            |limits: &str| prooftab_in(&folder, &format!("audit {path} --complete {limits}"));
        audit("--max-channels 6 --max-order 4 --exhaustive 5")
            .expect(0, &[&format!("has {rows} of the {rows} rows")]);
        audit("--max-channels 7 --max-order 5").expect(1, &["Incomplete"]);
    }
}

#[test]
fn missing_and_repeated_rows_are_counted_and_fail_a_complete_audit() {
    let table = read(ROOT, "data/reference-pfd.csv");
    let lines = Vec::from_iter(table.split_inclusive('\n'));
    let folder = tempfile::TempDir::new().unwrap();
    for (text, message) in [
        (lines[..4].concat(), "3 of the 360 rows"),
        (
            lines[0].to_owned() + &lines[1].repeat(360),
            "359 rows of reference-pfd have a repeated key",
        ),
        (table.clone() + lines[7], "line 362 repeats line 8"),
    ] {
        crate::write(&folder, "results.csv", text);
        prooftab_in(&folder, "audit results.csv").expect(0, &[message]);
        prooftab_in(&folder, "audit results.csv --complete --json")
            .expect(1, &[message, "\"ok\": false"]);
    }
}

#[test]
fn integers_that_a_spreadsheet_has_cut_are_judged_to_15_digits() {
    let table = read(ROOT, "data/staggered.csv");
    let row = table
        .lines()
        .find(|line| line.starts_with("21,17,"))
        .unwrap();
    let [above, below] = [2, 3].map(|column| row.split(',').nth(column).unwrap());
    assert!(above.len() > 17 && below.len() > 17);
    let dropped = |digits: &str, kept: usize| format!("{:0<1$}", &digits[..kept], digits.len());
    let rounded = |digits: &str| format!("{:.14E}", digits.parse::<f64>().unwrap());
    let judge = |above: &str, below: &str| {
        audit(format!(
            "channels,faults,numerator,denominator\n21,17,{above},{below}\n"
        ))
    };
    judge(&dropped(above, 15), &dropped(below, 15))
        .expect(0, &["1 fractions were judged to 15 digits"]);
    judge(&rounded(above), &rounded(below)).expect(0, &["judged to 15 digits"]);
    assert!(!judge(above, below).expect(0, &[]).out.contains("15 digits"));
    judge(&dropped(above, 12), below).expect(1, &["understates"]);
    // With all its digits, an integer claims to be exact.
    judge(
        &dropped(above, above.len() - 2),
        &(below.parse::<u128>().unwrap() + 1).to_string(),
    )
    .expect(1, &[]);
    audit("channels,faults,numerator,denominator\n3,2,888888888888889,999999999999999\n")
        .expect(1, &[]);
}

//! The exported workbook, recalculated by LibreOffice.

use std::collections::BTreeMap;

use prooftab::text::export::Target;
use prooftab_coefficients::{exact, staggered};
use prooftab_sheets::{Row, Wanted};
use tempfile::TempDir;

use crate::common::{export, run, shell};
use crate::exports::defaults;
use crate::group::{WORKED, group};

/// Has LibreOffice open a workbook and save it again, and reads each sheet's computed cells.
fn recalculated(folder: &TempDir, name: &str) -> Vec<BTreeMap<usize, Vec<String>>> {
    let profile = r#""-env:UserInstallation=file://$PWD/profile""#;
    run(&mut shell(
        folder,
        &format!("soffice {profile} --headless --convert-to xlsx --outdir saved {name}"),
    ));
    let any_header = Wanted::new("", &|_| true);
    let sheets = prooftab_sheets::read(&folder.path().join("saved").join(name), &any_header)
        .unwrap()
        .sheets;
    let texts = |row: &Row| {
        (
            row.line,
            row.cells
                .iter()
                .map(|cell| cell.text().to_owned())
                .collect(),
        )
    };
    sheets
        .iter()
        .map(|sheet| {
            sheet
                .rows
                .iter()
                .chain([&sheet.header])
                .map(texts)
                .collect()
        })
        .collect()
}

#[track_caller]
fn assert_15_digits(cell: &str, wanted: f64) {
    assert!(
        (cell.parse::<f64>().unwrap() / wanted - 1.0).abs() < 1e-14,
        "{cell} for {wanted}"
    );
}

#[test]
#[ignore = "needs LibreOffice, and Python with openpyxl"]
fn the_workbook_recalculates_and_equals_the_crate() {
    let folder = export(Target::Xlsx, "book.xlsx", defaults());
    let [_, pfd, grid, _, long, ..] = &recalculated(&folder, "book.xlsx")[..] else {
        panic!("too few sheets")
    };
    assert_eq!(long.len(), 1 + 64 * 65 / 2);
    for row in long.values().skip(1) {
        let (channels, faults): (usize, usize) = (row[0].parse().unwrap(), row[1].parse().unwrap());
        assert_15_digits(&row[2], staggered(channels, faults).unwrap());
        assert_eq!(
            (&row[2], Some(&*row[3])),
            (
                &grid[&(channels + 1)][faults],
                exact::staggered(channels, faults)
            )
        );
    }
    // 2oo3 at 1e-6, tested yearly, with β = 5%.
    let hazard: f64 = 1e-6 * 8760.0;
    assert_15_digits(&pfd[&18][1], (0.95 * hazard).powi(2) + 0.05 * hazard / 2.0);

    let edited = |inputs: &str| {
        run(&mut shell(
            &folder,
            &format!(r#"python3 "$CONSUMERS/edit_workbook.py" book.xlsx edited.xlsx {inputs}"#),
        ));
        recalculated(&folder, "edited.xlsx").swap_remove(1)
    };
    let pfd = edited("3 4 1e-6 8760 0.1");
    assert_15_digits(&pfd[&1][4], 8.0 / 9.0);
    assert_eq!(
        [1, 2].map(|column| format!("{:.2e}", pfd[&18][column].parse::<f64>().unwrap())),
        ["5.62e-4", "6.33e-4"]
    );
    for (inputs, doubt) in [
        ("1 2 2e-5 8760", "times the interval"),
        ("1 2 5e-6 8760 0 0.7", "residual"),
        ("1 2 1e-6 1", "in hours"),
    ] {
        assert!(edited(inputs)[&20][0].contains(doubt), "{inputs}");
    }
    assert_eq!(edited("3 2")[&18][1..3], ["#N/A", "#N/A"]);

    let pfd = edited("1 3 2e-6 8760 0 0.9 87600");
    assert_15_digits(&pfd[&18][1], group(WORKED[0].0).pfd().unwrap().total());
    assert!(pfd[&18][2] == "#N/A" && pfd[&19][0].contains("Staggered tests below 100%"));
    let wanted = group("2oo5 synchronised 2e-6 4380 0.05 0.7 131400 - - - -")
        .pfd()
        .unwrap()
        .total();
    assert_15_digits(&edited("2 5 2e-6 4380 0.05 0.7 131400")[&18][1], wanted);
    for inputs in ["1 3 2e-6 8760 0 0.9 13140", "1 3 2e-6 730 0 0.9 87600"] {
        let pfd = edited(inputs);
        assert!(
            pfd[&18][1] == "#N/A" && pfd[&19][0].starts_with("Outside the tables"),
            "{inputs}"
        );
    }
}

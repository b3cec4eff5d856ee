//! The workbook of `batch`, and what it shares with the page.

use std::path::{Path, PathBuf};

use itertools::Itertools;
use prooftab_sheets::{Grid, Opening};
use rayon::prelude::*;
use serde_json::Value;
use tempfile::TempDir;

use crate::cases::case;
use crate::{EXAMPLES, assert_has, assert_near, run_in};

/// A folder with a copy of the list at `path` as `input`.
pub fn folder_with(path: &Path) -> TempDir {
    let folder = TempDir::new().unwrap();
    std::fs::copy(path, folder.path().join("input")).unwrap();
    folder
}

pub fn sheets(path: &Path) -> Vec<Grid> {
    let opening = Opening {
        sheets: &[],
        merit: &|_| 0,
        holds_data: &|_| false,
    };
    prooftab_sheets::open(path, std::fs::read(path).unwrap(), &opening)
        .unwrap()
        .grids
}

/// In the order of their names.
pub fn files_in(folder: &str) -> Vec<PathBuf> {
    let paths = std::fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().path());
    paths.filter(|path| path.is_file()).sorted().collect()
}

pub fn every_case() -> Vec<PathBuf> {
    let cases = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cases");
    let folders = [
        "",
        "contradictions",
        "lists",
        "designs",
        "ordinary",
        "workbooks",
    ]
    .map(|folder| format!("{cases}/{folder}"));
    let folders = folders.iter().map(String::as_str).chain([EXAMPLES]);
    folders.flat_map(files_in).collect()
}

/// Whether the list in `folder` could be read with these `flags`. If so, its `List` sheet gives the
/// same.
fn reads_back(folder: &TempDir, flags: &str) -> bool {
    let (status, first, _) = run_in(
        folder,
        &format!("batch input --json --workbook book.xlsx {flags}"),
    );
    if status == 2 {
        return false;
    }
    let (again, second, err) = run_in(folder, "batch book.xlsx --json --sheet List");
    assert_eq!(again, status, "{first}{err}");
    let functions = |text: &str| serde_json::from_str::<Vec<Value>>(text).unwrap();
    for (first, second) in functions(&first).iter().zip_eq(functions(&second)) {
        for key in [
            "function",
            "target",
            "meets_target",
            "sil",
            "claim_holds",
            "sil_route_1h",
            "sil_capability",
        ] {
            assert_eq!(first[key], second[key], "{key}");
        }
        for key in [
            "pfd_first_order",
            "pfd_exponential",
            "pfh",
            "spurious_trip_rate",
            "target_limit",
        ] {
            match first[key].as_f64() {
                Some(wanted) => assert_near(&second[key], wanted, 1e-13),
                None => assert!(second[key].is_null(), "{key}"),
            }
        }
    }
    true
}

#[test]
#[ignore = "takes some seconds"]
fn the_list_sheet_of_every_case_gives_the_same_numbers() {
    let flags = "--default beta=10% --default mission=15y";
    // The snapshots fix which cases are refused.
    every_case().into_par_iter().for_each(|path| {
        let folder = folder_with(&path);
        if !reads_back(&folder, flags) {
            reads_back(&folder, "");
        }
    });
}

#[test]
fn so_does_that_of_lists_that_need_care() {
    let header =
        "function,subsystem,leg,voting,lambda-du,interval,beta,phases,pfh,demand-mode,target";
    let lists = [
        // A subsystem would carry down to a blank one.
        ("A,S,,1oo2,1e-6,1y,5%\n\nA,,,1oo2,2e-6,1y,5%", ""),
        (
            "A,S,West,1oo2,1e-6,1y,5%,1/3\nA,S,East,1oo2,2e-6,7mo,5%,0",
            "--column leg=leg",
        ),
        ("A,,,2oo3,1e-6 2e-6 3e-6,1y,5%,0 1/7 1mo,,,RRF 123.456", ""),
        (
            "A,,,1oo1,2/h,1y,,,,high,1.23456789e-7/h\nA,L,,1oo2D,,,,,1e-9",
            "",
        ),
    ];
    for (rows, flags) in lists {
        let folder = TempDir::new().unwrap();
        std::fs::write(folder.path().join("input"), format!("{header}\n{rows}")).unwrap();
        assert!(reads_back(&folder, flags), "{rows}");
    }
}

#[test]
fn the_misses_come_first_and_names_stay_text() {
    let folder = TempDir::new().unwrap();
    let list =
        "SIF,Service,Voting,λDU,TI,Target SIL\n007,Füllung,1oo1,1e-7,1y,2\n=1+1,@x,1oo1,1e-5,1y,2";
    std::fs::write(folder.path().join("input"), list).unwrap();
    let flags = "--heading 'Project=<Unit 4>' --default mttr=8h";
    assert_eq!(
        run_in(
            &folder,
            &format!("batch input {flags} --workbook a.xlsx --report a.html")
        )
        .0,
        1
    );
    let book = sheets(&folder.path().join("a.xlsx"));
    assert_eq!(
        book.iter().flat_map(Grid::name).collect_vec(),
        ["Functions", "Groups", "List", "About"]
    );
    let texts = |sheet: usize| {
        book[sheet]
            .rows
            .iter()
            .map(|row| row.texts().join("|"))
            .join("\n")
    };
    assert_has(
        texts(0),
        &[
            "Function|Verdict|Warnings|Service|",
            "\n=1+1|Missed|",
            "|@x|",
            "\n007|Met|",
            "Füllung",
        ],
    );
    assert!(texts(0).find("Missed") < texts(0).find("007"));
    assert_has(
        texts(3),
        &[
            "Project|<Unit 4>",
            "Input|input",
            "Flag|--default 'mttr=8h'",
            "SHA-256|",
        ],
    );
    let page = std::fs::read_to_string(folder.path().join("a.html")).unwrap();
    assert_has(
        page,
        &[
            "&#60;Unit 4&#62;",
            "Füllung",
            "Risk reduction",
            "Approved by",
        ],
    );

    run_in(
        &folder,
        &format!("batch input {flags} --workbook b.xlsx --threads 1"),
    );
    let bytes = |name: &str| std::fs::read(folder.path().join(name)).unwrap();
    assert!(bytes("a.xlsx") == bytes("b.xlsx"));
    assert_has(
        run_in(&folder, "batch a.xlsx --sheet List --workbook ./a.xlsx").2,
        &["it is the input"],
    );
    assert_has(
        run_in(&folder, "batch input --workbook a.csv").2,
        &["ends in .xlsx"],
    );
}

fn page(list: impl AsRef<[u8]>, flags: &str) -> String {
    let folder = TempDir::new().unwrap();
    std::fs::write(folder.path().join("input"), list).unwrap();
    let (status, _, err) = run_in(&folder, &format!("batch input --report p.html {flags}"));
    assert_ne!(status, 2, "{err}");
    std::fs::read_to_string(folder.path().join("p.html")).unwrap()
}

#[test]
fn the_summary_gives_the_lowest_limit_and_says_what_is_not_known() {
    let known = page(case("designs/limited-by-capability.csv"), "");
    assert_has(
        known,
        &[
            "achieved SIL 2",
            "Limited by route 1H and systematic capability.<",
            "Met, with warnings",
        ],
    );
    let list = |rows: &str| page(format!("function,voting,pfd,type,sff,sc\n{rows}"), "");
    let partly = list("A,1oo1,1e-4,A,95%,2\nA,1oo1,2e-4,A,95%,");
    assert_has(
        &partly,
        &[
            "at most SIL 2",
            "Limited by systematic capability. Not assessed for every device: systematic capability.",
        ],
    );
    assert!(!partly.contains("achieved SIL"));
    assert_has(
        list("A,1oo1,2e-2"),
        &[
            "at most SIL 1",
            "Limited by band. Not assessed for every device: route 1H and",
        ],
    );
    assert_has(
        list("A,1oo1,2e-4,B,50%,3"),
        &[">no SIL<", "Limited by route 1H.<"],
    );
}

#[test]
fn a_suggested_interval_has_the_warnings_of_pfd() {
    let group = "pfd 1oo2 --lambda-du 5.9e-6 --beta 10% --mission 15y --partial-interval 3mo --partial-coverage 60% --staggered --target SIL3";
    let found = crate::json(group);
    let warnings = found["warnings"].as_array().unwrap();
    let warnings = warnings.iter().map(|it| it.as_str().unwrap()).collect_vec();
    assert_eq!(warnings.len(), 3);
    let page = page(case("designs/suggested-interval.csv"), "");
    assert_has(&page, &warnings);
    assert_has(&page, &[&format!("{} h", found["longest_interval"])]);
}

#[test]
fn the_page_shows_the_text_that_was_not_used() {
    let commented = page(case("workbooks/comment.xlsx"), "");
    assert_has(
        commented,
        &["so it waits for the shutdown", "In practice 48 months"],
    );
    let list = "Draft <b>\nSIF,Voting,λDU,TI,PFD,Notes,Vendor,Cost\nA,1oo1,1e-6,1y,,<i>sticks,Acme,dear\nA,,,,1e-4,old model,,";
    let page = page(list, "--ignore Cost");
    assert_has(
        &page,
        &[
            "Draft &#60;b",
            "Notes: &#60;i&#62;sticks",
            "Vendor: Acme",
            "Notes: old model",
        ],
    );
    assert!(!page.contains("dear"));
}

//! Map files: what `map` writes, and what `batch --map` makes of it.

use std::fs;

use itertools::Itertools;
use proptest::prelude::RngExt;
use proptest::test_runner::{RngAlgorithm, TestRng};
use serde_json::Value;
use tempfile::TempDir;

use crate::cases::case;
use crate::filing::every_case;
use crate::rules::workbook;
use crate::{assert_has, assert_near, run_in, run_on};

/// The plant of `tests/cases/ordinary`.
pub const PLANT: [f64; 4] = [1.190263e-3, 1.186980e-2, 1.084258e-2, 1.340280e-2];
/// The same with its detected faults.
const DETECTED: [f64; 4] = [1.199526e-3, 1.190550e-2, 1.086966e-2, 1.342450e-2];
const LIST: &str = "Kreis,Art,Rate,Frist\nA,1oo1,1000,1y\n";
const MAP: &str =
    "[columns]\nKreis = 'function'\nArt = 'voting'\nRate = 'lambda-du (FIT)'\nFrist = 'interval'\n";

pub struct Run {
    pub status: i32,
    pub functions: Vec<Value>,
    pub messages: String,
}

impl Run {
    pub fn of((status, out, messages): (i32, String, String)) -> Self {
        let functions = serde_json::from_str(&out).unwrap_or_default();
        Self {
            status,
            functions,
            messages,
        }
    }

    #[track_caller]
    pub fn assert_totals(&self, wanted: &[f64]) -> &Self {
        self.assert_totals_within(wanted, 5e-7)
    }

    #[track_caller]
    pub fn assert_totals_within(&self, wanted: &[f64], tolerance: f64) -> &Self {
        assert_eq!(self.functions.len(), wanted.len(), "{}", self.messages);
        for (function, total) in self.functions.iter().zip(wanted) {
            assert_near(&function["pfd_first_order"], *total, tolerance);
        }
        self
    }

    #[track_caller]
    pub fn assert_unwarned(&self) {
        assert!(!self.messages.contains("Warning"), "{}", self.messages);
    }

    #[track_caller]
    pub fn assert_refused(&self, causes: &[&str]) {
        assert_eq!(self.status, 2, "{}", self.messages);
        assert_has(&self.messages, causes);
    }
}

fn mapped(list: impl AsRef<[u8]>, map: impl AsRef<[u8]>, flags: &str) -> Run {
    let folder = TempDir::new().unwrap();
    fs::write(folder.path().join("input"), list).unwrap();
    fs::write(folder.path().join("map.toml"), map).unwrap();
    Run::of(run_in(
        &folder,
        &format!("batch input --json --map map.toml {flags}"),
    ))
}

#[track_caller]
fn draft(list: impl AsRef<[u8]>, flags: &str) -> String {
    let (status, out, err) = run_on(list, &format!("map input {flags}"));
    assert_eq!(status, 0, "{err}");
    out
}

/// `map` with each line that starts with one of these texts replaced.
#[track_caller]
fn edited(map: &str, changes: &[(&str, &str)]) -> String {
    let mut lines = map.lines().collect_vec();
    for (start, line) in changes {
        *lines
            .iter_mut()
            .find(|old| old.starts_with(start))
            .expect(map) = line;
    }
    lines.join("\n")
}

#[test]
#[ignore = "takes some seconds"]
fn a_draft_gives_what_batch_gives_without_it() {
    let mut compared = 0;
    for path in every_case() {
        let list = fs::read(&path).unwrap();
        let plain = Run::of(run_on(&list, "batch input --json"));
        if plain.status != 2 {
            let map = draft(&list, "");
            let again = mapped(&list, map.replace("\"?\"", "\"remark\""), "");
            assert!(!map.contains("\"ignore\""), "{map}");
            assert_eq!(
                (again.status, &again.functions),
                (plain.status, &plain.functions),
                "{path:?}\n{map}{}",
                again.messages
            );
            compared += 1;
        }
    }
    assert!(compared > 80, "{compared}");
}

#[test]
fn a_draft_holds_the_flags_that_it_was_given() {
    let list = case("lists/outline.xlsx");
    let flags = "--sheet Devices --column A=item --certificate 'Logic Solver=4e-6' --default beta=10% --default beta-d=5%";
    mapped(&list, draft(&list, flags), "")
        .assert_totals(&[6.451579e-4, 5.004720e-3])
        .assert_unwarned();
    let list = case("ordinary/row-per-instrument.csv");
    mapped(
        &list,
        draft(&list, "--row-per-channel --ignore Service"),
        "",
    )
    .assert_totals(&PLANT)
    .assert_unwarned();
}

#[test]
fn an_ordinary_list_needs_a_few_lines_changed() {
    type Case<'a> = (&'a str, &'a [(&'a str, &'a str)], [f64; 4]);
    let cases: [Case; 7] = [
        (
            "german.csv",
            &[
                ("\"PLT-", "PLT-Sicherheitseinrichtung = 'function'"),
                ("\"Prüf", "'Prüfintervall [Monate]' = 'interval'"),
                ("\"SIL", "'SIL gefordert' = 'target-sil'"),
            ],
            PLANT,
        ),
        (
            "chinese.xlsx",
            &[
                ("\"检验", "'检验测试周期(月)' = 'interval'"),
                ("\"目标", "'目标SIL' = 'target'"),
            ],
            PLANT,
        ),
        (
            "pds.xlsx",
            &[
                ("\"System", "System = 'ignore'"),
                ("\"τ", "'τ (months)' = 'interval (months)'"),
            ],
            PLANT,
        ),
        (
            "thousands.csv",
            &[
                ("\"Failure", "'Failure rate DU (per hour)' = 'lambda-du'"),
                ("\"CCF", "CCF = 'beta'"),
                ("\"Done", "'Done?' = 'remark'"),
            ],
            PLANT,
        ),
        (
            "units-row.xlsx",
            &[
                ("\"Loop", "'Loop No' = 'function'"),
                ("\"SIL", "'SIL [-]' = 'target-sil'"),
            ],
            DETECTED,
        ),
        (
            "lookup-sheet.xlsx",
            &[(
                "# ignore-sheets = [\"Library\"]",
                "ignore-sheets = ['Library']",
            )],
            DETECTED,
        ),
        (
            "assumptions-on-top.xlsx",
            &[
                ("# beta = \"0.1\"", "beta = 0.1"),
                ("# mttr = \"8h\"", "mttr = '8h'"),
            ],
            [1.264883e-3, 1.190550e-2, 1.093570e-2, 1.342450e-2],
        ),
    ];
    for (name, changes, totals) in cases {
        let list = case(&format!("ordinary/{name}"));
        let run = mapped(&list, edited(&draft(&list, ""), changes), "");
        run.assert_totals(&totals).assert_unwarned();
        let verdicts = run.functions.iter().map(|it| it["meets_target"] == true);
        assert_eq!(verdicts.collect_vec(), [true, true, false, true], "{name}");
    }
}

#[test]
fn renamed_reordered_and_added_columns_give_the_same_numbers() {
    const COLUMNS: [(&str, [&str; 3]); 7] = [
        ("function", ["F1", "F1", "F2"]),
        ("tag", ["PT", "XV", "LT"]),
        ("voting", ["1oo1", "1oo2", "1oo1"]),
        ("lambda-du (FIT)", ["100", "1000", "200"]),
        ("interval (months)", ["12", "12", "24"]),
        ("beta", ["", "100%", ""]),
        ("ignore", ["7", "2oo3", "5%"]),
    ];
    // Some are our own names for other columns, and some are a column's letters.
    const HEADERS: [&str; 12] = [
        "say \"when\"",
        "two\nlines",
        "# 5",
        "a\\b",
        "A",
        "B",
        "PFD",
        "Voting",
        "Größe",
        "周期",
        "x = 'y'",
        "Rev",
    ];
    let mut random = TestRng::from_seed(RngAlgorithm::ChaCha, &[28; 32]);
    for _ in 0..40 {
        let mut headers = HEADERS.to_vec();
        let mut columns = COLUMNS.to_vec();
        columns.extend(vec![COLUMNS[6]; random.random_range(0..3)]);
        let mut chosen = Vec::new();
        while !columns.is_empty() {
            let header = headers.swap_remove(random.random_range(0..headers.len()));
            chosen.push((
                header,
                columns.swap_remove(random.random_range(0..columns.len())),
            ));
        }
        let header = chosen
            .iter()
            .map(|(header, _)| format!("\"{}\"", header.replace('"', "\"\"")))
            .join(",");
        let rows = (0..3)
            .map(|row| chosen.iter().map(|(_, (_, cells))| cells[row]).join(","))
            .join("\n");
        let map = chosen
            .iter()
            .map(|(header, (input, _))| format!("{header:?} = {input:?}"))
            .join("\n");
        // λT/2 for each row, as a β of 100% leaves no redundancy.
        let totals = [1100e-9 * 4380.0, 200e-9 * 8760.0];
        mapped(format!("{header}\n{rows}"), format!("[columns]\n{map}"), "").assert_totals(&totals);
    }
}

#[test]
fn headers_and_samples_survive_the_trip_through_toml() {
    let list = "function,pfd,\"a \"\"b\"\" #\\\nc\",Note,Note,\nA,1e-3,\"x\n[defaults]\rcoverage = 1\u{7f}\",p,q,\n";
    let map = draft(list, "");
    assert_has(
        &map,
        &["\"a \\\"b\\\" #\\\\ c\" = ", "\"D\" = ", "\"E\" = "],
    );
    assert_eq!(
        map.lines().filter(|line| line.starts_with('[')).count(),
        2,
        "{map}"
    );
    mapped(list, map.replace("\"?\"", "\"ignore\""), "").assert_totals(&[1e-3]);
}

#[test]
fn a_map_opens_as_notepad_saves_it() {
    let text = format!("\u{feff}{}# ü", MAP.replace('\n', "\r\n"));
    let wide = text.encode_utf16().flat_map(u16::to_le_bytes).collect_vec();
    let narrow = [MAP.as_bytes(), b"# \xfc"].concat();
    for map in [text.into_bytes(), wide, narrow] {
        mapped(LIST, map, "").assert_totals(&[4.38e-3]);
    }
}

#[test]
fn next_months_changes_are_refused() {
    let cases = [
        (
            "Kreis,Art,Rate,Frist,Neu\nA,1oo1,1000,1y,text",
            "",
            "does not name `Neu`",
        ),
        (
            LIST,
            "'Güte' = 'coverage'",
            "line 6 of the map takes coverage from `Güte`",
        ),
        (
            "Kreis,Art,Rate,Frist,Neu\nA,1oo1,1000,1y,5",
            "Neu = '?'",
            "`Neu` is still \"?\" on line 6",
        ),
        (
            "Kreis,Art,Rate,Frist,D (years)\nA,1oo1,1000,1y,5",
            "'D (years)' = 'mission (months)'",
            "in `months` and in `years`",
        ),
        (LIST, "[colums]", "line 6: `colums`"),
        (LIST, "Neu = remark", "line 6: it is not TOML"),
        (LIST, "Neu = 'betta'", "did you mean beta?"),
        (LIST, "'ra te' = 'remark'", "appears twice"),
        (LIST, "[defaults]\npfd = 0.1", "line 7"),
        (LIST, &"#".repeat(1_000_001), "1 MB"),
    ];
    for (list, more, cause) in cases {
        mapped(list, format!("{MAP}{more}"), "").assert_refused(&[cause]);
    }
    let idle = mapped(LIST, format!("{MAP}Alt = 'remark'"), "");
    assert_has(
        &idle.assert_totals(&[4.38e-3]).messages,
        &["Note: the map's entry for `Alt`"],
    );
}

#[test]
fn a_remark_is_checked_and_an_ignored_column_is_listed() {
    let list = "Kreis,Art,Rate,Frist,Neu\nA,1oo1,1000,1y,x4";
    assert_has(
        mapped(list, format!("{MAP}Neu = 'remark'"), "").messages,
        &["Warning", "x4"],
    );
    let ignored = mapped(list, format!("{MAP}Neu = 'ignore'"), "");
    ignored.assert_unwarned();
    assert_has(ignored.messages, &["the map ignores `Neu`", "SHA-256"]);
}

#[test]
fn flags_win_over_the_map() {
    let list = "Kreis,Art,Rate,Frist,Neu\nA,1oo1,1000,1y,2y";
    let map = format!("{MAP}[defaults]\ntarget = 'SIL1'");
    let run = mapped(
        list,
        map,
        "--ignore Frist --column Neu=interval --default target-sil=2",
    );
    assert_eq!(
        run.assert_totals(&[8.76e-3]).functions[0]["target"],
        "SIL 2"
    );
}

#[test]
fn a_map_has_the_plants_words_its_decimal_mark_and_its_sheets() {
    let list = "Kreis,Art,Rate,Frist\nA,1oo1,1.000,Turn around\nB,einfach,1.000,8.760";
    let map = format!(
        "decimal-mark = ','\n{MAP}[values.interval]\nTurnaround = '2.5y'\n[values.voting]\neinfach = '1oo1'"
    );
    mapped(list, map, "")
        .assert_totals(&[1.095e-2, 4.38e-3])
        .assert_unwarned();
    let sheets = [
        ("One", LIST),
        ("Two", "Kreis,Art,Rate,Frist\nB,1oo1,0.02,1y"),
        ("Old", LIST),
    ];
    let map =
        format!("ignore-sheets = ['old']\n{MAP}[sheet.Two.columns]\nRate = 'lambda-du (1/y)'");
    mapped(workbook(&sheets), map, "")
        .assert_totals(&[4.38e-3, 1e-2])
        .assert_unwarned();
}

#[test]
fn several_columns_name_a_function() {
    let list = case("lists/two-areas.csv");
    let map = edited(&draft(&list, ""), &[("\"Area", "Area = 'function'")]);
    let run = mapped(&list, map, "");
    assert_eq!(
        run.assert_totals(&[6.57e-3; 2]).functions[1]["function"],
        "South / SIF-01"
    );
    let carried = "Area,SIF,PFD\nN,F1,1e-3\n,,2e-3\n,F2,4e-3\nS,F1,5e-3";
    let map = "[columns]\nArea = 'function'\nSIF = 'function'\nPFD = 'pfd'";
    mapped(carried, map, "").assert_totals(&[3e-3, 4e-3, 5e-3]);
    mapped("Area,SIF,PFD\nN,F1,1e-3\nS,,2e-3", map, "").assert_refused(&["line 3"]);
}

#[test]
fn a_skipped_row_still_gives_its_names() {
    let skip = "\n[skip]\nStatus = ['deleted']";
    let list = case("lists/deleted-row.csv");
    let run = mapped(&list, draft(&list, "") + skip, "");
    run.assert_totals(&[6.57e-3]).assert_unwarned();
    assert_has(run.messages, &["skips line 3", "2 devices, 1 skipped"]);
    let list = "SIF,Target SIL,Tag,PFD,Status\nA,2,PT,,Deleted\n,,XV,2e-3,\nB,1,LT,1e-3,Deleted";
    let run = mapped(list, draft(list, "") + skip, "");
    assert_eq!(run.assert_totals(&[2e-3]).functions[0]["target"], "SIL 2");
    assert_has(
        run.messages,
        &["Warning: the map skips every device of `B`"],
    );
}

#[test]
fn a_map_places_a_lone_voting() {
    let list = case("lists/lone-voting.csv");
    let map = edited(
        &draft(&list, ""),
        &[(
            "\"Voting\" = \"?\"",
            "Voting = { input = 'voting', subsystem = 'Sensor' }",
        )],
    );
    // The valve's λT/2, and the sensors' (λT)² with their βλT/2.
    let sensors = (0.95 * 300e-9 * 8760.0_f64).powi(2) + 0.05 * 300e-9 * 4380.0;
    mapped(&list, map, "--default voting=1oo1").assert_totals(&[2500e-9 * 4380.0 + sensors]);
}

#[test]
fn map_does_not_overwrite_a_file() {
    let folder = TempDir::new().unwrap();
    fs::write(folder.path().join("input"), LIST).unwrap();
    assert_eq!(run_in(&folder, "map input --out map.toml").0, 0);
    fs::write(folder.path().join("map.toml"), "mine").unwrap();
    Run::of(run_in(&folder, "map input --out map.toml")).assert_refused(&["already exists"]);
    assert_eq!(fs::read(folder.path().join("map.toml")).unwrap(), b"mine");
}

fn stale(name: &str, ending: &str, flags: &str) -> Run {
    let [list, map] = [ending, "toml"].map(|ending| case(&format!("maps/{name}.{ending}")));
    mapped(list, map, flags)
}

#[test]
fn a_maps_sheets_are_checked_against_the_whole_workbook() {
    for flags in ["", "--sheet 'Unit 200 rev B'"] {
        stale("renamed-sheet", "xlsx", flags).assert_refused(&["the sheet `Unit 200`"]);
    }
    let sheets = workbook(&[("One", LIST), ("Two", LIST)]);
    let with = |more: &str| mapped(&sheets, format!("{MAP}{more}"), "--sheet One");
    with("[sheet.Two.columns]\nRate = 'lambda-du (1/y)'")
        .assert_totals(&[4.38e-3])
        .assert_unwarned();
    with("[sheet.Three.columns]\nRate = 'ignore'").assert_refused(&["the sheet `Three`"]);
    with("[sheet.One.columns]\nPTC = 'coverage'").assert_refused(&["no such column"]);
}

#[test]
fn a_maps_columns_are_checked_against_each_table() {
    let gone = stale("column-gone", "xlsx", "").functions;
    assert_eq!(gone[0]["warnings"], serde_json::json!([]));
    assert_has(&gone[1]["warnings"], &["takes coverage from `PTC`"]);
    let counted = "Kreis,Art,Rate,Frist,Zahl\nB,1oo1,1000,1y,2";
    let sheets = workbook(&[("One", LIST), ("Two", counted)]);
    let map = format!("{MAP}Zahl = 'quantity'");
    for flags in ["", "--sheet One"] {
        assert_has(
            &mapped(&sheets, &map, flags).functions[0]["warnings"],
            &["takes quantity"],
        );
    }
    mapped(&sheets, &map, "--default quantity=1").assert_unwarned();
    // A draft says which sheet has the column.
    let flags = "--column Kreis=function --column Art=voting --column 'Rate=lambda-du (FIT)' --column Frist=interval --column Zahl=quantity";
    mapped(&sheets, draft(&sheets, flags), "")
        .assert_totals(&[4.38e-3, 8.76e-3])
        .assert_unwarned();
}

#[test]
fn letters_do_not_hide_that_the_columns_have_moved() {
    assert_has(
        stale("letters", "csv", "").messages,
        &["Warning", "`λS` is that of lambda-s"],
    );
    let list = "SIF,Vote,λDU,TI,PTC\nA,1oo1,1e-6,1y,70%";
    let map = "[columns]\nA = 'function'\nB = 'voting'\nC = 'lambda-du'\nD = 'interval'\n";
    assert_has(
        mapped(list, format!("{map}E = 'ignore'"), "").messages,
        &["`PTC` is that of coverage"],
    );
    mapped(list, format!("{map}PTC = 'ignore'"), "").assert_unwarned();
}

#[test]
fn a_skip_matches_a_name_that_carries_down() {
    let run = stale("skip-function", "csv", "");
    assert_has(
        &run.assert_totals(&[4.38e-4]).messages,
        &["skips lines 3, 4", "1 device, 2 skipped"],
    );
    let list =
        "Area,SIF,Subsystem,PFD\nN,A,Old,1e-3\n,,,2e-3\n,,New,4e-3\n,B,,8e-3\nS,C,,1e-4\n,D,,1e-4";
    let map = "[columns]\nArea = 'function'\nSIF = 'function'\nSubsystem = 'subsystem'\nPFD = 'pfd'\n[skip]\n";
    mapped(list, format!("{map}Subsystem = 'Old'\nArea = 'S'"), "").assert_totals(&[4e-3, 8e-3]);
    // A blank that takes no name is still refused.
    let list = "Area,SIF,Subsystem,PFD\nN,B,,1e-3\nN,A,,1e-3\nN,A,,1e-3\nN,,,1e-3";
    mapped(list, format!("{map}SIF = 'A'"), "").assert_refused(&["line 5"]);
}

#[test]
fn a_remark_is_checked_whatever_its_header() {
    assert_has(stale("remark", "csv", "").messages, &["Warning", "PTC 70%"]);
    let run = |header: &str, cell: &str| {
        let list = format!("Kreis,Art,Rate,Frist,{header}\nA,1oo1,1000,1y,{cell}");
        mapped(list, format!("{MAP}'{header}' = 'remark'"), "")
    };
    for (header, cell) in [
        ("Rev", "x4"),
        ("Reference", "3 years"),
        ("Setpoint", "PTC 70%"),
        ("# mine", "x4"),
    ] {
        assert_has(run(header, cell).messages, &["Warning", cell]);
    }
    for (header, cell) in [("Rev", "3"), ("Setpoint", "80%"), ("Achieved SIL", "SIL 2")] {
        run(header, cell).assert_unwarned();
    }
}

#[test]
fn a_draft_asks_for_the_function() {
    let list = case("maps/draft.csv");
    let map = draft(&list, "");
    assert_has(&map, &["\"PLT-Stelle\" = \"?\""]);
    let answers = [
        ("\"PLT-", "PLT-Stelle = 'function'"),
        ("\"Soll", "Soll-SIL = 'target-sil'"),
        ("\"Prüf", "'Prüfintervall [Monate]' = 'interval'"),
    ];
    let run = mapped(&list, edited(&map, &answers), "");
    assert_eq!(run.functions.len(), 4, "{}", run.messages);
}

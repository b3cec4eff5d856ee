//! The lists in `tests/cases/lists`. Most are the plant of `clean.csv` in another layout.

use itertools::Itertools;

use crate::cases::case;
use crate::maps::Run;
use crate::{assert_has, run_on};

const CLEAN: [f64; 2] = [1.696081e-3, 1.728456e-2];
const GERMAN: &str = "--column PLT-Stelle=function --column Ziel-SIL=target-sil --column Teilsystem=subsystem \
     --column Gerät=tag --column Architektur=voting --column Prüfintervall=interval --column \
     Prüftiefe=coverage --column Gebrauchsdauer=mission";

fn run(name: &str, flags: &str) -> Run {
    Run::of(run_on(
        case(&format!("lists/{name}")),
        &format!("batch input --json -q {flags}"),
    ))
}

#[test]
fn ordinary_shapes_give_the_clean_result_and_no_warning() {
    let names = [
        "clean.csv",
        "register.xlsx",
        "quantity.xlsx",
        "quantity-hash.csv",
        "two-row-header.xlsx",
        "side-by-side.xlsx",
        "side-by-side-bands.xlsx",
        "sheet-per-function.xlsx",
        "two-tables.xlsx",
        "area-headings.xlsx",
        "extra-columns.xlsx",
        "mttfd.xlsx",
    ];
    for (name, flags) in names
        .map(|name| (name, ""))
        .into_iter()
        .chain([("german.csv", GERMAN)])
    {
        let run = run(name, flags);
        run.assert_totals_within(&CLEAN, if name == "mttfd.xlsx" { 1e-4 } else { 5e-7 });
        assert!(
            run.status == 1 && !run.messages.contains("Warning"),
            "{name}: {}",
            run.messages
        );
    }
}

#[test]
fn other_lists_give_their_own_totals() {
    let outline = "--sheet Devices --column A=item --certificate 'Logic Solver=4e-6' --default beta=10% \
         --default beta-d=5%";
    let cases: [(&str, &str, &[f64]); 5] = [
        ("outline.xlsx", outline, &[6.451579e-4, 5.004720e-3]),
        ("outline.xlsx", "--sheet Results", &[6.44e-4, 5.204e-3]),
        ("certificate-bound.csv", "", &[5.048265e-3]),
        (
            "handbook.csv",
            "--ignore λcrit --ignore λDU70% --ignore SFF",
            &[2.201429e-3],
        ),
        ("whole-numbers.csv", "--ignore Cost", &[4.38e-3, 8.76e-4]),
    ];
    for (name, flags, totals) in cases {
        let run = run(name, flags);
        run.assert_totals(totals);
        assert_eq!(run.messages, "", "{name}");
    }
}

#[test]
fn no_function_that_may_be_short_is_met_without_a_warning() {
    let cases = [
        ("name-under-id.csv", "has no"),
        ("continued.csv", "has no"),
        ("continued-page.csv", "(cont.)"),
        ("shared-valve.csv", "contains the name"),
        ("common-solver.csv", "has no"),
        ("name-mid-block.xlsx", "has no"),
        ("outline-named.csv", "=item"),
        ("valves-sheet.xlsx", "was not counted"),
        ("assumptions-sheet.xlsx", "was not counted"),
        ("zero-beta.csv", "β of 0"),
        ("certificate-voting.csv", "1.200e-2"),
        ("stale-formula.xlsx", "recalculate"),
        ("coverage-note.csv", "70%"),
        ("total-rows.xlsx", "may be a total"),
        ("struck-row.xlsx", "struck"),
        ("old-revision.xlsx", "appears twice"),
    ];
    for (name, warning) in cases {
        let run = run(name, "");
        let warned = run
            .functions
            .iter()
            .filter(|it| it["warnings"].to_string().contains(warning));
        let warned = warned.collect_vec();
        assert!(!warned.is_empty(), "{name}: {}", run.messages);
        for function in warned.iter().filter(|it| it["meets_target"] == true) {
            let start = format!("{} meets SIL", function["function"].as_str().unwrap());
            let verdict = run.messages.lines().find(|line| line.starts_with(&start));
            assert_has(verdict.expect(&run.messages), &[", with "]);
        }
    }
}

#[test]
fn what_cannot_be_read_is_refused_with_its_cause() {
    let cases = [
        ("pfh-header.csv", "the function is in low demand"),
        ("wide-percent.csv", "may contain an input"),
        ("transposed.xlsx", "run down the first column"),
        ("footnote.xlsx", "1300"),
        ("outline.xlsx", "--column A=item"),
    ];
    for (name, cause) in cases {
        let run = run(name, "");
        assert!(
            run.status == 2 && run.messages.contains(cause),
            "{name}: {}",
            run.messages
        );
    }
    let german = run("german.csv", "").messages;
    assert_has(
        german,
        &[
            "PLT-Stelle",
            "Ziel-SIL",
            "Teilsystem",
            "Prüfintervall",
            "Prüftiefe",
            "Gebrauchsdauer",
        ],
    );
    run("conditional-format.xlsx", "").assert_totals_within(&[2.19e-2], 5e-4);
}

#[test]
fn a_claim_on_every_row_or_on_the_function_is_judged_once() {
    assert_eq!(run("repeated-claim.csv", "").status, 1);
    // Ours is 2e-3.
    let status = |total: &str| {
        let row = format!("A,1oo1,1e-6,2000h,{total}");
        run_on(
            format!("SIF,Voting,λDU,TI,Total PFD\n{row}\n{row}"),
            "batch input",
        )
        .0
    };
    assert_eq!(["1.9e-3", "1.1e-3"].map(status), [0, 1]);
}

/// Each `--column` that `messages` offer for a column that they name.
fn hints(messages: &str) -> Vec<String> {
    let offers = messages
        .split("give --column '")
        .skip(1)
        .filter_map(|rest| rest.split_once('\''));
    offers
        .map(|(pair, _)| format!("--column '{pair}'"))
        .unique()
        .collect()
}

#[test]
fn no_hint_leads_to_a_wrong_result() {
    let folder = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cases/lists");
    let names = std::fs::read_dir(folder)
        .unwrap()
        .map(|entry| entry.unwrap().file_name().into_string().unwrap());
    let offered = names
        .sorted()
        .flat_map(|name| hints(&run(&name, "").messages))
        .collect_vec();
    // The first cannot be followed without a unit, and a test above follows the second.
    assert_eq!(
        offered,
        [
            "--column 'Test intervall=interval (UNIT)'",
            "--column 'A=item'"
        ]
    );

    let clean = String::from_utf8(case("lists/clean.csv")).unwrap();
    let renamings = [
        ("TI (months)", "Test intervall (months)", true),
        ("PTC (%)", "Proof coverage (%)", true),
        ("TI (months)", "Qty", false),
        ("λDU (FIT)", "λDD70 (FIT)", false),
        ("PFDavg", "PFSavg", false),
        ("Beta (%)", "Meta (%)", false),
    ];
    for (header, other, is_near) in renamings {
        let list = clean.replacen(header, other, 1);
        let hints = hints(&run_on(&list, "batch input").2);
        assert_eq!(hints.len(), usize::from(is_near), "{other}");
        for hint in hints {
            assert_eq!(
                run_on(&list, &format!("batch input {hint}")).1,
                run_on(&clean, "batch input").1
            );
        }
    }
}

//! A clean sheet, damaged in one way, gives the same result, a refusal or a warning.

use std::path::Path;

use prooftab::progress::Silent;
use prooftab_calc::batch;
use prooftab_calc::repair::{Curve, System};
use proptest::prelude::*;
use proptest::sample::Index;
use proptest::test_runner::RngSeed;

const FUNCTIONS: &str = "function,group,voting,lambda-du,interval,coverage,mission,beta,notes
SIF-1 Füllung,PT,2oo3,1.2e-7,1y,0.9,10y,0.05,
SIF-1 Füllung,PLC,1oo1,1.5e-8,8760,1,,,handbook
SIF-1 Füllung,XV,1oo2,3.1e-6,1.5y,0.75,15y,0.1,
SIF-2,LT,1oo1,4e-7,2y,1,,,
SIF-2,XV,1oo1,0.000002,1y,1,,,see drawing";
const DEVICES: &str = "SIF No.,Subsystem,Tag,Area,Architecture,λDU (FIT),TI (years),Beta (%),PFDavg
SIF-1 Füllung,Sensors,PT,north,2oo3,80.5,1,5,
,Logic,PLC,,1oo2D,,,,4.5e-6
,Final elements,XY,north,1oo2,190,1.5,2.5,
,Final elements,XV,,1oo2,1300,1.5,10,
SIF-2,Sensors,LT,south,1oo1,400,2,,
,Logic,PLC,,,,,,0.0001
,Valves,XV,south,1oo1,1100,2,,";
const CURVE: &str =
    "time,rate,source\n0,1.5e-4,handbook\n1.5y,0.0001,\n20000.5,1e-3,field\n3y,2.5e-3,";
const TABLE: &str =
    "channels,faults,value,source\n2,2,0.8333,paper\n3,2,0.8889,\n3,3,0.5,macro\n4,2,0.9167,";
const ALIKE: [(&str, &str); 7] = [
    ("-", "\u{2011}"),
    ("-", "\u{2212}"),
    ("ü", "u\u{308}"),
    ("F", "F\u{200d}"),
    ("S", "\u{ff33}"),
    ("I", "\u{399}"),
    ("e", "e\u{ad}"),
];

fn damaged(clean: &str, kind: u8, [first, second, third]: [Index; 3]) -> String {
    let mut lines: Vec<String> = clean.lines().map(String::from).collect();
    let row = first.index(lines.len());
    let mut cells: Vec<String> = lines[row].split(',').map(String::from).collect();
    let column = second.index(cells.len());
    match kind {
        0 | 1 => cells[column].insert(0, '"'),
        2 => cells[column] = cells[column].replace('.', ","),
        3 => cells[0] = cells[0].replacen(third.get(&ALIKE).0, third.get(&ALIKE).1, 1),
        _ => {}
    }
    lines[row] = cells.join(",");
    let other = third.index(lines.len());
    if kind == 1 {
        // A second quote closes the first, in the same column of another row.
        let mut cells: Vec<String> = lines[other].split(',').map(String::from).collect();
        cells[column].push('"');
        lines[other] = cells.join(",");
    } else if kind == 4 {
        let moved = lines.remove(row);
        lines.insert(other, moved);
    }
    lines.join("\n")
}

/// Each command's figures, or `None` if it refused or warned.
fn totals(path: &Path) -> Option<String> {
    let functions = batch::evaluate(path).ok()?.functions;
    let mut totals: Vec<_> = functions
        .iter()
        .map(|it| format!("{:.12e}", it.totals.pfd()))
        .collect();
    totals.sort();
    functions
        .iter()
        .all(|function| function.totals.warnings.is_empty())
        .then(|| totals.join(" "))
}

fn mttff(path: &Path) -> Option<String> {
    let outcome = System::new(3, Curve::read(path).ok()?.0, "7d".parse().ok()?)
        .ok()?
        .evaluate(&[])
        .ok()?;
    outcome
        .warnings
        .is_empty()
        .then(|| outcome.mttff.to_string())
}

fn differences(path: &Path) -> Option<String> {
    let audit = prooftab::audit::audit(path, None, &Silent).ok()?;
    audit
        .warnings()
        .is_empty()
        .then(|| format!("{} of {}", audit.differences().len(), audit.checked()))
}

type Run = fn(&Path) -> Option<String>;

const COMMANDS: [(&str, Run); 4] = [
    (FUNCTIONS, totals),
    (CURVE, mttff),
    (TABLE, differences),
    (DEVICES, totals),
];

/// Otherwise every damaged file would count as reported.
#[test]
fn each_clean_file_gives_a_result_with_no_warning() {
    for (clean, run) in COMMANDS {
        let file = tempfile::NamedTempFile::new().unwrap();
        std::fs::write(&file, clean).unwrap();
        assert!(run(file.path()).is_some(), "{clean}");
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(61508), cases: 400, failure_persistence: None, ..Default::default() })]

    #[test]
    fn damage_is_harmless_or_reported(command in 0..4usize, kind in 0..5u8, places: [Index; 3]) {
        let (clean, run) = COMMANDS[command];
        // Where names carry down, a row that has moved is a row of another function.
        let kind = if clean == DEVICES { kind % 4 } else { kind };
        let file = tempfile::NamedTempFile::new()?;
        let text = damaged(clean, kind, places);
        std::fs::write(&file, &text)?;
        if let Some(found) = run(file.path()) {
            std::fs::write(&file, clean)?;
            prop_assert_eq!(Some(found), run(file.path()), "{}", text);
        }
    }
}

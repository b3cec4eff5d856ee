//! `diff OLD NEW`.

use std::fs;

use serde_json::{Value, json};
use tempfile::TempDir;

use crate::shipping::{PLANT, shipped};
use crate::verify::{edit, fixture};
use crate::{CURRENT, PROGRAM, RELEASED, Ran, TINY, command, generated, read, write};

const ARRAYS: &str = "coefficients-crate/src/tables.rs";
const TABLE: &str = "data/staggered.csv";

fn diff(old: &TempDir, new: &TempDir, flags: &str) -> Ran {
    Ran::of(command(PROGRAM, ".", &format!("diff {flags}")).args([old.path(), new.path()]))
}

fn record(old: &TempDir, new: &TempDir, status: i32) -> Value {
    let record: Value =
        serde_json::from_str(&diff(old, new, "--json").expect(status, &[]).out).unwrap();
    assert_eq!(record["ok"], status == 0);
    record
}

#[test]
fn a_raised_limit_only_adds() {
    let [old, new] = [6, 7].map(|most| {
        generated(&format!(
            "--max-channels {most} --max-order 2 --exhaustive 0"
        ))
    });
    let texts = [
        "7 added: from channels 7, faults 1 to channels 7, faults 7",
        "No value changed",
        "changed: data/manifest",
    ];
    diff(&old, &new, "").expect(0, &texts);
    // Sync(7), the 7 of St(7, K), and y + 1 terms for each x + y ≤ 7.
    let added = 1 + 7 + (1..7).map(|y| (7 - y) * (y + 1)).sum::<u32>();
    assert_eq!(record(&old, &new, 0)["added"], added);
    assert_eq!(record(&new, &old, 1)["removed"], added);
}

#[test]
fn no_value_has_changed_since_any_release() {
    let new = generated(TINY);
    for format in 1..=RELEASED {
        let record = record(&fixture(format), &new, 0);
        assert_eq!(record["added"] == 0, format >= 3);
    }
    diff(&new, &new, "").expect(0, &["0 added, 0 removed"]);
}

#[test]
fn a_changed_value_is_given_with_its_direction() {
    let cases = [
        (
            TABLE,
            "3,2,8,9,",
            "3,2,7,9,",
            ["channels 3, faults 2", "8/9", "7/9", "lower"],
        ),
        (
            TABLE,
            "0.8888888888888888",
            "0.9",
            [
                "channels 3, faults 2",
                "0.8888888888888888",
                "0.9",
                "higher",
            ],
        ),
        (
            "data/staggered-extremes.csv",
            "4,2,best,0 2,",
            "4,2,best,1 3,",
            [
                "channels 4, faults 2, extreme best",
                "slots 0 2",
                "slots 1 3",
                "equal",
            ],
        ),
    ];
    for (path, from, to, [entry, old, new, direction]) in cases {
        let edited = fixture(3);
        edit(&edited, path, from, to);
        let table = &path["data/".len()..path.len() - ".csv".len()];
        let wanted = json!([{"table": table, "entry": entry, "old": old, "new": new, "direction": direction}]);
        assert_eq!(record(&fixture(3), &edited, 1)["changed"], wanted);
        diff(&fixture(3), &edited, "").expect(
            1,
            &[&format!("{direction}: {entry} was {old}, and is {new}")],
        );
    }
}

#[test]
fn line_ends_and_the_order_of_rows_are_no_change() {
    let new = fixture(3);
    let text = read(&new, TABLE);
    let mut lines = Vec::from_iter(text.lines());
    lines[1..].reverse();
    write(
        &new,
        TABLE,
        format!("\u{feff}{}\r\n\r\n", lines.join("\r\n")),
    );
    assert_eq!(record(&fixture(3), &new, 0)["files"], json!([]));
}

#[test]
fn a_table_that_is_gone_or_damaged_is_never_passed() {
    let damaged = fixture(3);
    fs::remove_file(damaged.path().join(TABLE)).unwrap();
    assert_eq!(record(&fixture(3), &damaged, 1)["removed"], 10);
    diff(&damaged, &fixture(3), "").expect(2, &["staggered.csv is missing"]);
    diff(&TempDir::new().unwrap(), &damaged, "").expect(2, &["there is no"]);
    let cases = [
        ("3,3,2,3,", "3,2,2,3,", "line 7 repeats the key 3,2"),
        ("3,2,8,9,", "3,2,8,0,", "line 6 is not a row"),
        ("3,3,2,3,", "3,02,2,3,", "line 7 has the malformed key `02`"),
        ("3,3,2,3,", "3, 3,2,3,", "malformed key ` 3`"),
        ("channels,faults", "channels;faults", "its first line"),
    ];
    for (from, to, message) in cases {
        let damaged = fixture(3);
        edit(&damaged, TABLE, from, to);
        diff(&fixture(3), &damaged, "").expect(2, &[message]);
    }
}

#[test]
fn a_reference_group_has_one_spelling() {
    for (from, to) in [
        (",730,", ",730.0,"),
        ("1oo1,", "01oo1,"),
        (",0.7,", ",7e-1,"),
    ] {
        let damaged = fixture(3);
        edit(&damaged, "data/reference-pfd.csv", from, to);
        diff(&fixture(3), &damaged, "").expect(2, &["line 2 has the malformed key"]);
    }
}

#[test]
fn a_change_in_the_crate_alone_is_a_difference() {
    let cases = [
        ("0.8888888888888888", "0.88", "STAGGERED[7]", "lower"),
        ("\"8/9\"", "\"9/9\"", "EXACT_STAGGERED[7]", "higher"),
    ];
    for (old, new, entry, direction) in cases {
        let edited = fixture(4);
        edit(&edited, ARRAYS, old, new);
        let line = format!("{direction}: {entry} was {old}, and is {new}");
        let ran = diff(&fixture(1), &edited, "").expect(1, &[&line]);
        assert!(!ran.out.contains("No value changed"));
        let record = record(&fixture(4), &edited, 1);
        assert_eq!(record["changed"], json!([]));
        let arrays = record["arrays"].as_array().unwrap().iter();
        let changed = arrays.flat_map(|array| array["changed"].as_array().unwrap());
        let wanted = json!({"entry": entry, "old": old, "new": new, "direction": direction});
        assert_eq!(Vec::from_iter(changed), [&wanted]);
    }
}

#[test]
fn a_crate_that_is_cut_short_damaged_or_gone_is_never_passed_in_silence() {
    let cases = [
        ("    3.2,\n", "", 1, "SYNCHRONISED: 4 the same\n  1 removed"),
        ("    3.2,\n", "    3.20,\n", 0, "No value changed"),
        (
            "    3.2,\n",
            "    3.2 / 2.0,\n",
            2,
            "SYNCHRONISED[5] is not a number",
        ),
        ("static BEST", "static WORST", 2, "WORST is repeated"),
    ];
    for (from, to, status, message) in cases {
        let edited = fixture(4);
        edit(&edited, ARRAYS, from, to);
        diff(&fixture(4), &edited, "").expect(status, &[message]);
    }
    let bare = fixture(4);
    fs::remove_dir_all(bare.path().join("coefficients-crate")).unwrap();
    diff(&fixture(4), &bare, "").expect(0, &["has no coefficients-crate"]);
}

#[test]
fn two_lone_crates_are_compared_by_their_arrays() {
    let new = generated(TINY);
    let crates = |old: &TempDir, flags: &str| {
        let paths = [old, &new].map(|it| it.path().join("coefficients-crate"));
        Ran::of(command(PROGRAM, ".", &format!("diff {flags}")).args(paths))
    };
    for format in 1..CURRENT {
        let texts = [
            &format!("format {format},"),
            "No value changed",
            "changed: src/lib.rs",
        ];
        crates(&fixture(format), "").expect(0, &texts);
    }
    let old = fixture(RELEASED);
    edit(&new, ARRAYS, "0.8888888888888888", "0.88");
    crates(&old, "").expect(1, &["lower: STAGGERED[7]", "no table was compared"]);
    crates(&old, "--json").expect(1, &["\"ok\": false"]);
}

#[test]
fn a_table_that_was_not_chosen_is_not_missing() {
    let some = shipped(PLANT);
    diff(&some, &generated(TINY), "").expect(0, &["the exports of"]);
    assert_eq!(record(&generated(TINY), &some, 1)["changed"], json!([]));
    let none = shipped("max-channels = 4\ntables = []\ncrate = false\nexports.c = 'a.h'");
    diff(&none, &none, "").expect(2, &["no table or crate to compare"]);
}

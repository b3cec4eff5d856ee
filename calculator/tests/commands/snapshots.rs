//! All that the commands print and write, for every example and case. These guard against change,
//! and say nothing of what is right. To accept a change, and then review it with `git diff`:
//!
//! ```text
//! INSTA_UPDATE=always cargo test -p prooftab-calc --test commands snapshots
//! ```

use std::path::Path;

use itertools::Itertools;
use rayon::prelude::*;
use sha2::{Digest, Sha256};
use tempfile::TempDir;

use crate::filing::{files_in, folder_with, sheets};
use crate::{EXAMPLES, run_in};

/// With no version, and with seven digits in each long number, so that it holds on any machine.
fn steady(text: &str) -> String {
    let text = text.replace(env!("CARGO_PKG_VERSION"), "VERSION");
    let is_in_a_number = |c: char| c.is_ascii_digit() || ".e-".contains(c);
    let runs = text.chars().chunk_by(|c| is_in_a_number(*c));
    let shorten = |run: String| match run.parse::<f64>() {
        Ok(number) if run.len() > 12 && run.contains('.') => format!("{number:.6e}"),
        _ => run,
    };
    runs.into_iter()
        .map(|(_, run)| shorten(run.collect()))
        .collect()
}

fn printed(folder: &TempDir, arguments: &str) -> String {
    let (status, out, err) = run_in(folder, arguments);
    // Every list's CSV has the same header, which the examples show.
    let is_a_case = arguments.contains("input");
    let out = out.lines().skip(is_a_case.into()).join("\n");
    steady(&format!("$ {arguments}\nexit {status}\n{err}{out}\n"))
}

/// Without its seal, which covers the version.
fn page(path: &Path) -> Option<String> {
    let text = std::fs::read_to_string(path).ok()?;
    Some(steady(text.rsplit_once("<!--")?.0))
}

fn workbook(path: &Path) -> Option<String> {
    let sheets = path.exists().then(|| sheets(path))?;
    let lines = sheets.iter().flat_map(|sheet| {
        let rows = sheet.rows.iter().map(|row| row.texts().join(" | "));
        sheet
            .name()
            .map(|name| format!("[{name}]"))
            .into_iter()
            .chain(rows)
    });
    Some(steady(&lines.format("\n").to_string()))
}

fn digest(text: String) -> String {
    Sha256::digest(text)[..4]
        .iter()
        .map(|byte| format!("{byte:02x}"))
        .collect()
}

/// A case's page and workbook are given by their digests. The example's are given in full.
fn of_case(path: &Path) -> String {
    let folder = folder_with(path);
    let text = printed(&folder, "batch input --report p.html --workbook w.xlsx");
    let (_, text) = text.split_once('\n').unwrap();
    let files = [
        page(&folder.path().join("p.html")),
        workbook(&folder.path().join("w.xlsx")),
    ];
    let digests = files.into_iter().flatten().map(digest).join(" ");
    format!(
        "==== {} {digests}\n{text}",
        path.file_name().unwrap().display()
    )
}

#[test]
fn every_case() {
    for (name, folder) in [
        ("cases", ""),
        ("contradictions", "contradictions"),
        ("designs", "designs"),
        ("lists", "lists"),
        ("ordinary", "ordinary"),
        ("workbooks", "workbooks"),
    ] {
        let files = files_in(&format!(
            "{}/tests/cases/{folder}",
            env!("CARGO_MANIFEST_DIR")
        ));
        let texts: Vec<String> = files.par_iter().map(|path| of_case(path)).collect();
        insta::assert_snapshot!(name, texts.join("\n"));
    }
}

#[test]
fn the_examples() {
    let folder = TempDir::new().unwrap();
    for path in files_in(EXAMPLES) {
        std::fs::copy(&path, folder.path().join(path.file_name().unwrap())).unwrap();
    }
    let commands = [
        "batch plant.csv --default mission=10y --report p.html --workbook w.xlsx",
        "batch high-pressure-trip.csv --json",
        "pfd 1oo2 --lambda-du 2e-6 --lambda-s 1e-6 --mttr 24h --beta 10% --interval 2y --staggered --coverage 85% --mission 15y --partial-interval 3mo --partial-coverage 60% --at 1y",
        "pfd 1oo2 --lambda-du 1e-6 --beta 10% --target SIL3 --type B --sff 70% --sc 2",
        "pfd 1oo1 --lambda-du 1e-6 --interval -6mo",
        "estimate --failures 2 --service 20 years --confidence 70%",
        "repair --channels 3 --rate-curve bathtub.csv --repair-time 7d --at 1y",
        "repair --target-mttff 100y --rate 1/416d --repair-time 7d",
    ];
    insta::assert_snapshot!(
        "examples",
        commands.map(|it| printed(&folder, it)).join("\n")
    );
    let page = page(&folder.path().join("p.html")).unwrap();
    let is_drawing = |line: &&str| {
        ["<line", "<poly", "<rect", "<text", "</text"]
            .iter()
            .any(|tag| line.starts_with(tag))
    };
    insta::assert_snapshot!(
        "page",
        page.lines().filter(|line| !is_drawing(line)).join("\n")
    );
    insta::assert_snapshot!("workbook", workbook(&folder.path().join("w.xlsx")).unwrap());
}

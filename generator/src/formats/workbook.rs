//! The workbooks of earlier formats, by how they differ from the current one.

use itertools::Itertools;

use super::FIRST_EXPORTS;
use crate::checks::Checked;
use crate::text::workbook::pfd::{LIMITS, PfdSheet, RESULTS};
use crate::text::workbook::{Edition, notes_text};

/// Each workbook that `format` had.
pub fn editions(checked: &Checked, format: u32) -> Vec<Edition> {
    let edition = || Edition {
        notes: notes_text(format, checked.settings, &super::checks(checked, format)),
        tables: super::tables(format).collect(),
        ..Edition::new(checked)
    };
    match format {
        // A label and a column's width changed within this format.
        FIRST_EXPORTS => {
            let [later, mut earlier] =
                [edition(), edition()].map(|it| with_perfect_tests(it, checked));
            earlier.width = 120;
            earlier.characters_in_a_line = 110;
            earlier.pfd.inputs[1].0 = "Channels, N";
            vec![later, earlier]
        }
        3 => vec![without_doubts(edition(), checked)],
        _ => vec![edition()],
    }
}

/// Format 3 had one warning in place of the crate's doubts.
fn without_doubts(edition: Edition, checked: &Checked) -> Edition {
    let limits = format!(
        "IF(B6*(B9*B7+(1-B9)*N(B10))>0.1,\"Rate × time between tests is above 0.1, where \
         first order is far too high.\",{LIMITS})"
    );
    let mut pfd = PfdSheet::new(
        checked.settings.max_channels(),
        checked.tabulated_order(),
        &limits,
    );
    pfd.warnings.remove(0);
    Edition { pfd, ..edition }
}

/// Format 2 had no coverage, no mission and no reference groups.
fn with_perfect_tests(mut edition: Edition, checked: &Checked) -> Edition {
    const INPUTS_ARE_VALID: &str = "IF(COUNT(B4:B8)<5,FALSE,AND(B4=INT(B4),B5=INT(B5),B4>=1,B4<=B5,\
                                    B5<=ROWS(Synchronised),B6>=0,B7>0,B8>=0,B8<=1))";
    let warning = format!(
        "IF({INPUTS_ARE_VALID},IF(B6*B7>0.1,\"Rate × interval is above 0.1, where first order \
         is far too high.\",\"\"),\"Give whole M ≤ N ≤ {}, a rate from 0, an interval above 0, \
         and β from 0% to 100%.\")",
        checked.settings.max_channels()
    );
    let pfd = &mut edition.pfd;
    pfd.assumptions = "First order, with perfect tests, instant repair and no follow-up tests.";
    pfd.inputs.truncate(5);
    pfd.warnings = vec![(8, warning)];
    pfd.has_residual_terms = false;
    let mut results = RESULTS;
    results[2][0] = "One channel's own PFDavg, p";
    results[2][1] = "(1-B14)*B6*B7/2";
    results[3][1] = "COMBIN(B5,B12)*B13*B15^B12";
    results[4][1] = "B14*B6*B7/2";
    pfd.results.truncate(1);
    pfd.results[0]
        .1
        .fill(format!("IF({INPUTS_ARE_VALID},B5-B4+1,NA())"));
    pfd.results
        .extend(results.map(|[label, formulas @ ..]| (label, formulas.map(String::from))));
    let changes = [
        (" Format 2.", ""),
        (
            "with common cause. For synchronised tests it takes a coverage and a mission too",
            "from the two ranges",
        ),
        ("among K add COMBIN(N, K) × COMBIN(K, x) ×", "average"),
    ];
    let is_later = |line: &&str| line.starts_with("reference-pfd");
    edition.notes = edition
        .notes
        .lines()
        .filter(|line| !is_later(line))
        .join("\n");
    for (current, earlier) in changes {
        edition.notes = edition.notes.replace(current, earlier);
    }
    edition
}

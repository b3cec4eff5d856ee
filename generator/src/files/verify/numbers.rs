//! Compares the arrays in generated source code with fresh ones.
//!
//! This names the values that differ in a file of an earlier format. What judges the file is its
//! outline.

use super::verdict::Finding;
use crate::files::arrays::{body, words};
use crate::files::compare::Differences;
use crate::text::arrays::Array;

/// What is wrong with these `arrays` in `source`, which is Rust, C, Python or JavaScript.
pub fn compare<'a>(
    path: &str,
    source: &str,
    arrays: impl Iterator<Item = &'a Array>,
) -> Vec<Finding> {
    let lines = Vec::from_iter(source.lines().map(str::trim));
    let mut findings = Vec::new();
    let mut differences = Differences::default();
    for Array {
        name, lines: fresh, ..
    } in arrays
    {
        let Some((start, body)) = body(&lines, name) else {
            findings.push(Finding::Unreadable(
                path.to_owned(),
                format!("array {name}"),
            ));
            continue;
        };
        let mut found = body
            .iter()
            .zip(start..)
            .flat_map(|(line, number)| words(line).map(move |word| (number, word)));
        let mut fresh = fresh.iter().flat_map(|line| words(line));
        for index in 0.. {
            let entry = |word: Option<&str>| {
                word.map(|word| format!("{name}[{index}] = {word}\n"))
                    .unwrap_or_default()
            };
            match (found.next().unzip(), fresh.next()) {
                ((_, None), None) => break,
                ((_, Some(word)), Some(wanted)) if same(word, wanted) => {}
                ((line, word), wanted) => differences
                    .add(line.unwrap_or(start + body.len()), || {
                        [word, wanted].map(entry)
                    }),
            }
        }
    }
    findings
        .extend((differences.count > 0).then(|| Finding::Changed(path.to_owned(), differences)));
    findings
}

/// Whether two texts are the same, or read as the same float.
pub fn same(a: &str, b: &str) -> bool {
    a == b || a.parse::<f64>().is_ok_and(|a| b.parse() == Ok(a))
}

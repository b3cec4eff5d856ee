//! Finds the arrays in generated source code, and compares their numbers.
//!
//! This names the values that differ in a file of an earlier format. What judges the file is its
//! outline.

use super::verdict::Finding;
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

/// The number of the first line of an array's values, and those lines, if it is defined exactly
/// once.
fn body<'a>(lines: &'a [&'a str], name: &str) -> Option<(usize, &'a [&'a str])> {
    let in_c = format!("prooftab_impl_{}(void)", name.to_lowercase());
    let openings = [
        format!("static {name}:"),
        format!("_{name}:"),
        format!("const {name} ="),
    ];
    let opens = |line: &str| {
        line.contains(&in_c)
            || openings
                .iter()
                .any(|opening| line.trim_start_matches("pub ").starts_with(opening))
    };
    let [at] = Vec::from_iter((0..lines.len()).filter(|&at| opens(lines[at])))[..] else {
        return None;
    };
    // In C the function's line comes before the array's.
    let first = at + if lines[at].contains(&in_c) { 2 } else { 1 };
    let rest = lines.get(first..)?;
    let length = rest
        .iter()
        .position(|line| ["];", "\"\"\")", "0};", "\"\"};"].contains(line))?;
    let is_open = ["= [", "= {", "(\"\"\""]
        .iter()
        .any(|end| lines[first - 1].ends_with(end));
    is_open.then_some((first + 1, &rest[..length]))
}

fn words(line: &str) -> impl Iterator<Item = &str> {
    line.split([',', ' ']).filter(|word| !word.is_empty())
}

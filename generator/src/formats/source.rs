//! Judges one file of source code of an earlier format.
//!
//! Its outline decides. Its arrays are compared only to name the values that differ.

use prooftab_output::unseal;

use super::{FIRST_EXPORTS, Outline};
use crate::files::arrays::{body, same_value, words};
use crate::files::finding::{Differences, Finding};
use crate::text::fields::Fields;
use crate::text::line_end::LineEnd;

impl Outline<'_> {
    /// What is wrong with the file at `path`, which holds these `bytes` and should have this `line_end`.
    pub fn judge(
        &self,
        path: &str,
        bytes: &[u8],
        line_end: LineEnd,
        fields: &Fields,
    ) -> Vec<Finding> {
        let content = line_end.applied_to(bytes);
        let is_export = !self.file.contains('/');
        // An outline has the blank seal in its fixed text, so a wrong one does not fit.
        let fits = if is_export && self.format > FIRST_EXPORTS {
            unseal(content.clone()).is_some_and(|unsealed| self.fits(&unsealed, fields))
        } else {
            self.fits(&content, fields)
        };
        if fits {
            return Vec::from_iter(
                (content != bytes).then(|| Finding::LineEnds(path.to_owned(), line_end)),
            );
        }
        let mut findings = self.compare_arrays(path, &String::from_utf8_lossy(&content), fields);
        if findings.is_empty() {
            findings.push(Finding::Code(path.to_owned()));
        }
        findings
    }

    fn compare_arrays(&self, path: &str, source: &str, fields: &Fields) -> Vec<Finding> {
        let lines = Vec::from_iter(source.lines().map(str::trim));
        let mut findings = Vec::new();
        let mut differences = Differences::default();
        for (name, fresh) in fields
            .arrays
            .literals()
            .filter(|(name, _)| self.lists(name))
        {
            let Some((start, body)) = body(&lines, name) else {
                findings.push(Finding::Unreadable(
                    path.to_owned(),
                    format!("array {name}"),
                ));
                continue;
            };
            let numbered = body.iter().zip(start..);
            let found = Vec::from_iter(
                numbered.flat_map(|(line, number)| words(line).map(move |word| (number, word))),
            );
            for index in 0..found.len().max(fresh.len()) {
                let (line, word) = found.get(index).copied().unzip();
                let wanted = fresh.get(index).map(String::as_str);
                if !word.zip(wanted).is_some_and(|(a, b)| same_value(a, b)) {
                    let entry = |word: Option<&str>| {
                        word.map_or(String::new(), |word| format!("{name}[{index}] = {word}\n"))
                    };
                    differences.add(line.unwrap_or(start + body.len()), || {
                        [word, wanted].map(entry)
                    });
                }
            }
        }
        findings.extend(differences.of(path));
        findings
    }
}

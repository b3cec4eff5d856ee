//! Judges one file of source code of an earlier format.

use super::numbers;
use super::verdict::Finding;
use crate::text::fields::Fields;
use crate::text::outline::Outline;

/// `content` with LF for each CRLF.
pub fn with_lf(content: &[u8]) -> Vec<u8> {
    let ends_line = |at: usize| content[at..].starts_with(b"\r\n");
    (0..content.len())
        .filter(|&at| !ends_line(at))
        .map(|at| content[at])
        .collect()
}

/// Why the `content` of the file at `path` does not fit its `outline`. There is at least one
/// finding.
pub fn explain(path: &str, content: &[u8], outline: &Outline, fields: &Fields) -> Vec<Finding> {
    let arrays = fields
        .arrays
        .all()
        .filter(|array| outline.arrays().any(|name| name == array.name));
    let findings = numbers::compare(path, &String::from_utf8_lossy(content), arrays);
    if findings.is_empty() {
        vec![Finding::Code(path.to_owned())]
    } else {
        findings
    }
}

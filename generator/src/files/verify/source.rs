//! Judges one file of source code of an earlier format.

use super::numbers;
use super::verdict::Finding;
use crate::text::fields::Fields;
use crate::text::outline::Outline;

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

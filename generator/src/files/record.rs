//! What `verify` found, as a record for a program.

use prooftab_output::shown;
use serde::{Serialize, Serializer};
use serde_json::{Value, json};

use super::verdict::{Finding, Subject, Verdict};
use crate::text::manifest::FORMAT;

impl Serialize for Verdict {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let checks =
            self.passed.iter().map(|it| json!({"table": it.table, "rows": it.rows, "route": it.route}));
        let record = json!({
            "ok": self.is_whole(),
            "version": env!("CARGO_PKG_VERSION"),
            "path": shown(&self.root),
            "kind": if let Subject::Export(target) = self.subject { target } else { "folder" },
            "format": self.format,
            "judged_by": if self.format == FORMAT { "bytes" } else { "numbers" },
            "settings": {
                "max_channels": self.settings.max_channels(),
                "max_order": self.settings.max_order(),
                "exhaustive": self.settings.exhaustive(),
            },
            "sha256": self.checksum,
            "checks": Vec::from_iter(checks),
            "differences": Vec::from_iter(self.findings.iter().map(difference)),
        });
        record.serialize(serializer)
    }
}

fn difference(finding: &Finding) -> Value {
    use Finding::*;
    let path = match finding {
        Changed(path, _) | Unreadable(path, _) | Checksum(path) | Listing(path) | Saved(path) => Some(path),
        Missing(path) | Extra(path) | LineEnds(path) => Some(path),
        EarlierFormat => None,
    };
    let first = if let Changed(_, differences) = finding { &differences.first[..] } else { &[] };
    let lines = first.iter().map(|(line, found, expected)| {
        json!({"line": line, "found": found.trim_end_matches('\n'), "expected": expected.trim_end_matches('\n')})
    });
    let message = finding.to_string();
    json!({"kind": message.split(':').next(), "path": path, "message": message, "lines": Vec::from_iter(lines)})
}

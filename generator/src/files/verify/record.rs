//! What `verify` found, as a record for a program.

use prooftab_output::shown;
use serde::{Serialize, Serializer};
use serde_json::{Value, json};

use super::verdict::{Subject, Verdict};
use crate::choices;
use crate::files::Record;
use crate::files::finding::Finding;

impl Serialize for Verdict {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let checks = self
            .passed
            .iter()
            .map(|it| json!({"table": it.table, "rows": it.rows, "route": it.route}));
        let kind = match self.subject {
            Subject::Folder { .. } => "folder",
            Subject::Crate { .. } => "crate",
            Subject::Module => "module",
            Subject::Export { target, .. } => target,
        };
        let first = json!({
            "ok": self.is_verified(),
            "version": env!("CARGO_PKG_VERSION"),
            "path": shown(&self.root),
            "kind": kind,
            "format": self.format,
            "judged_by": "bytes",
            "settings": self.settings.record(),
            "sha256": self.checksum,
            "checks": Vec::from_iter(checks),
            "differences": Vec::from_iter(self.findings.iter().map(difference)),
        });
        let package = self
            .package
            .as_ref()
            .map(|it| json!({"name": it.name, "version": it.version}));
        let later = json!({"not_checked": self.not_checked(), "package": package});
        Record { first, later }.serialize(serializer)
    }
}

fn difference(finding: &Finding) -> Value {
    use Finding::*;
    let (kind, path) = match finding {
        Changed(path, _) | Unreadable(path, _) | Code(path) | Parts(path, _) => {
            ("changed", Some(path.as_str()))
        }
        Missing(path) => ("missing", Some(path.as_str())),
        Extra(path) => ("extra", Some(path.as_str())),
        LineEnds(path, _) => ("line ends", Some(path.as_str())),
        EarlierFormat => ("earlier format", None),
        Stale(..) => ("stale", Some(choices::FILE)),
        Rewritten(_) => ("changed", Some("Cargo.toml")),
    };
    let first = if let Changed(_, differences) = finding {
        &differences.first[..]
    } else {
        &[]
    };
    let lines = first.iter().map(|(line, found, expected)| {
        json!({"line": line, "found": found.trim_end_matches('\n'), "expected": expected.trim_end_matches('\n')})
    });
    json!({"kind": kind, "path": path, "message": finding.to_string(), "lines": Vec::from_iter(lines)})
}

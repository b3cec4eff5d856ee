//! What `diff` found, as a record for a program.

use prooftab_output::shown;
use serde::{Serialize, Serializer};
use serde_json::{Value, json};

use super::report::{ArrayDiff, Change, Diff, TableDiff};
use super::side::Side;
use crate::files::Record;

impl Serialize for Diff {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let changed = self
            .tables
            .iter()
            .flat_map(|table| table.changed.iter().map(|it| change(table, it)));
        let files = self
            .files
            .iter()
            .map(|file| json!({"path": file.path, "kind": file.state.name()}));
        let first = json!({
            "ok": self.keeps_every_value(),
            "version": env!("CARGO_PKG_VERSION"),
            "old": side(&self.old),
            "new": side(&self.new),
            "same": self.count(|table| table.same),
            "added": self.count(|table| table.added.len()),
            "removed": self.count(|table| table.removed.len()),
            "changed": Vec::from_iter(changed),
            "tables": Vec::from_iter(self.tables.iter().map(counts)),
            "files": Vec::from_iter(files),
        });
        let later = json!({
            "arrays": Vec::from_iter(self.arrays.iter().map(array)),
            "notes": self.notes,
        });
        Record { first, later }.serialize(serializer)
    }
}

fn array(array: &ArrayDiff) -> Value {
    let change = |it: &Change| json!({"entry": it.key, "old": it.old, "new": it.new, "direction": it.direction()});
    json!({
        "array": array.name,
        "same": array.same,
        "added": array.added,
        "removed": array.removed,
        "changed": Vec::from_iter(array.changed.iter().map(change)),
    })
}

fn side(side: &Side) -> Value {
    json!({"path": shown(&side.root), "format": side.format, "settings": side.settings.record()})
}

fn counts(table: &TableDiff) -> Value {
    json!({
        "table": table.table.name,
        "same": table.same,
        "added": table.added.len(),
        "removed": table.removed.len(),
        "changed": table.changed.len(),
    })
}

fn change(table: &TableDiff, change: &Change) -> Value {
    json!({
        "table": table.table.name,
        "entry": table.entry(&change.key),
        "old": change.old,
        "new": change.new,
        "direction": change.direction(),
    })
}

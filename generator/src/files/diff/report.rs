//! What `diff` found, and its text for a release record.

use std::cmp::Ordering;
use std::fmt;

use itertools::Itertools;
use num_traits::Signed;
use prooftab_output::shown;

use super::rows::Value;
use super::side::Side;
use crate::exact::fraction::difference;
use crate::tables::Table;

/// How many changed entries of one table the text lists. The JSON has all.
const LISTED: usize = 20;

/// The result of [`diff`](super::diff()). It displays as the command's report.
#[derive(Debug)]
pub struct Diff {
    pub(super) old: Side,
    pub(super) new: Side,
    pub(super) tables: Vec<TableDiff>,
    pub(super) arrays: Vec<ArrayDiff>,
    pub(super) files: Vec<OtherFile>,
    pub(super) notes: Vec<String>,
}

#[derive(Debug)]
pub(super) struct TableDiff {
    pub table: &'static Table,
    pub same: usize,
    /// Keys, as they stand in the file.
    pub added: Vec<String>,
    pub removed: Vec<String>,
    pub changed: Vec<Change>,
}

/// One array of the crate.
#[derive(Debug)]
pub(super) struct ArrayDiff {
    pub name: String,
    pub same: usize,
    pub added: usize,
    pub removed: usize,
    pub changed: Vec<Change>,
}

/// An entry that both folders hold, with two values.
#[derive(Debug)]
pub(super) struct Change {
    pub key: String,
    pub old: String,
    pub new: String,
    /// Of the new value against the old. They are equal if only the listed set differs.
    pub order: Ordering,
}

/// A file that is no table, and differs.
#[derive(Debug)]
pub(super) struct OtherFile {
    pub path: String,
    pub state: State,
}

#[derive(Clone, Copy, Debug)]
pub(super) enum State {
    Added,
    Removed,
    Changed,
}

impl Diff {
    /// Whether the new folder holds every entry of the old one, with the same value.
    pub fn keeps_every_value(&self) -> bool {
        let in_tables = self.count(|table| table.changed.len() + table.removed.len());
        in_tables + self.count_in_crate(|array| array.changed.len() + array.removed) == 0
    }

    fn count_in_crate(&self, of_array: fn(&ArrayDiff) -> usize) -> usize {
        self.arrays.iter().map(of_array).sum()
    }

    pub(super) fn count(&self, of_table: fn(&TableDiff) -> usize) -> usize {
        self.tables.iter().map(of_table).sum()
    }

    fn conclusion(&self) -> String {
        let in_tables = self.tables.iter().flat_map(|table| &table.changed);
        let in_crate = self.arrays.iter().flat_map(|array| &array.changed);
        let changes = || in_tables.clone().chain(in_crate.clone());
        let going = |order| changes().filter(|change| change.order == order).count();
        let changed = match changes().count() {
            0 => "No value changed".to_owned(),
            count => format!(
                "{count} changed, of which {} fell and {} rose",
                going(Ordering::Less),
                going(Ordering::Greater)
            ),
        };
        let mut text = format!(
            "{changed}: {} the same, {} added, {} removed in the tables",
            self.count(|table| table.same),
            self.count(|table| table.added.len()),
            self.count(|table| table.removed.len())
        );
        if !self.arrays.is_empty() {
            text += &format!(
                "; {} the same, {} added, {} removed in the crate",
                self.count_in_crate(|array| array.same),
                self.count_in_crate(|array| array.added),
                self.count_in_crate(|array| array.removed)
            );
        }
        text + "."
    }
}

impl TableDiff {
    /// Such as `channels 3, faults 2`.
    pub fn entry(&self, key: &str) -> String {
        self.table
            .keys
            .iter()
            .zip(key.split(','))
            .map(|(name, part)| format!("{name} {part}"))
            .join(", ")
    }
}

impl Change {
    /// Shows the first of these that differs: the fraction, the float, and the listed set.
    pub fn between(key: &str, old: &Value, new: &Value) -> Option<Self> {
        if old == new {
            return None;
        }
        let both = [old, new];
        let step = new
            .exact()
            .zip(old.exact())
            .map(|(new, old)| difference(&new, &old));
        let exact_order = step.map_or(Ordering::Equal, |step| step.numer().signum().cmp(&0.into()));
        let [old_float, new_float] =
            both.map(|value| value.float.parse::<f64>().unwrap_or_default());
        let (order, [old, new]) = if exact_order.is_ne() {
            (
                exact_order,
                both.map(|value| format!("{}/{}", value.numerator, value.denominator)),
            )
        } else if old_float != new_float {
            (
                new_float.total_cmp(&old_float),
                both.map(|value| value.float.clone()),
            )
        } else if old.slots != new.slots {
            (
                Ordering::Equal,
                both.map(|value| format!("slots {}", value.slots.as_deref().unwrap_or_default())),
            )
        } else {
            return None;
        };
        Some(Self {
            key: key.to_owned(),
            old,
            new,
            order,
        })
    }

    pub fn direction(&self) -> &'static str {
        match self.order {
            Ordering::Less => "lower",
            Ordering::Equal => "equal",
            Ordering::Greater => "higher",
        }
    }
}

impl State {
    pub fn name(self) -> &'static str {
        match self {
            Self::Added => "added",
            Self::Removed => "removed",
            Self::Changed => "changed",
        }
    }
}

impl fmt::Display for Diff {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (name, side) in [("Old", &self.old), ("New", &self.new)] {
            let root = shown(&side.root);
            let format = side
                .format
                .map_or("unknown".to_owned(), |it| it.to_string());
            writeln!(f, "{name}: {root}, format {format}, {}", side.settings)?;
        }
        writeln!(f)?;
        self.tables
            .iter()
            .try_for_each(|table| write!(f, "{table}"))?;
        for array in &self.arrays {
            write!(f, "{array}")?;
        }
        for note in &self.notes {
            writeln!(f, "Note: {note}.")?;
        }
        if !self.files.is_empty() {
            writeln!(f, "\nOther files that differ:")?;
        }
        for OtherFile { path, state } in &self.files {
            writeln!(f, "  {}: {path}", state.name())?;
        }
        writeln!(
            f,
            "\n{}\nThis verifies neither folder: `prooftab verify` does.",
            self.conclusion()
        )
    }
}

impl fmt::Display for TableDiff {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "{}: {} the same", self.table.name, self.same)?;
        for (what, keys) in [("added", &self.added), ("removed", &self.removed)] {
            match &keys[..] {
                [] => {}
                [only] => writeln!(f, "  1 {what}: {}", self.entry(only))?,
                [first, .., last] => writeln!(
                    f,
                    "  {} {what}: from {} to {}",
                    keys.len(),
                    self.entry(first),
                    self.entry(last)
                )?,
            }
        }
        list_changes(f, &self.changed, |key| self.entry(key))
    }
}

impl fmt::Display for ArrayDiff {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "the crate's {}: {} the same", self.name, self.same)?;
        for (what, count) in [("added", self.added), ("removed", self.removed)] {
            if count > 0 {
                writeln!(f, "  {count} {what}")?;
            }
        }
        list_changes(f, &self.changed, str::to_owned)
    }
}

/// `entry` names an entry by its key.
fn list_changes(
    f: &mut fmt::Formatter<'_>,
    changes: &[Change],
    entry: impl Fn(&str) -> String,
) -> fmt::Result {
    for change in changes.iter().take(LISTED) {
        let Change { key, old, new, .. } = change;
        let direction = change.direction();
        writeln!(
            f,
            "  changed, {direction}: {} was {old}, and is {new}",
            entry(key)
        )?;
    }
    if changes.len() > LISTED {
        let more = changes.len() - LISTED;
        writeln!(f, "  and {more} more that changed, which --json lists")?;
    }
    Ok(())
}

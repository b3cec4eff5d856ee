//! Which table a header announces, and in which columns.

use crate::tables::{self, Table};

pub const DESCRIPTION: &str = "a table's key columns and `value`, such as `channels,faults,value` or `x,y,j,value`, or a \
     grid's `channels,1,2,3`";

/// The papers' letters, and other usual names, for our columns.
const ALIASES: [(&str, &[&str]); 7] = [
    ("channels", &["l"]),
    ("faults", &["k"]),
    ("tested", &["x"]),
    ("residual", &["y"]),
    ("power", &["j"]),
    ("ratio", &["r", "n"]),
    (
        "value",
        &["coefficient", "pfd", "pfdavg", "pfd-avg", "result"],
    ),
];

const VALUES: [&str; 4] = ["numerator", "denominator", "fraction", "value"];

pub struct Layout {
    pub table: &'static Table,
    pub shape: Shape,
}

pub enum Shape {
    /// A row for each entry. It holds each column's name, or "" for one that is not ours.
    Long(Vec<&'static str>),
    /// A row for each number of channels, and a column for each number of faults.
    Grid {
        channels: usize,
        faults: Vec<(usize, usize)>,
    },
}

/// Our name for a column, or "".
fn name(label: &str) -> &'static str {
    // `Channels (L)` is `channels`.
    let label = label.split("-(").next().unwrap_or(label);
    let keys = tables::PUBLISHED
        .iter()
        .flat_map(|table| table.keys.iter().copied());
    let aliases = |name| {
        ALIASES
            .iter()
            .filter(move |(ours, _)| *ours == name)
            .flat_map(|(_, others)| *others)
    };
    let mut names = keys.chain(VALUES);
    names
        .find(|&name| {
            name.split('_').eq(label.split('-')) || aliases(name).any(|alias| *alias == label)
        })
        .unwrap_or("")
}

/// The number of faults that heads a column of a grid.
fn count(label: &str) -> Option<usize> {
    let is_word = |word: &&str| !matches!(*word, "" | "k" | "fault" | "faults");
    let text = label
        .split(['-', '='])
        .filter(is_word)
        .collect::<Vec<_>>()
        .join("-")
        .replace(',', ".");
    text.parse::<f64>()
        .ok()
        .filter(|number| number.fract() == 0.0)
        .map(|number| number as usize)
}

pub fn is_numeric(label: &str) -> bool {
    !matches!(name(label), "" | "extreme" | "voting" | "tests") || count(label).is_some()
}

impl Layout {
    pub fn of(labels: &[String]) -> Option<Self> {
        Self::long(labels).or_else(|| Self::grid(labels))
    }

    fn long(labels: &[String]) -> Option<Self> {
        let mut names: Vec<_> = labels.iter().map(|label| name(label)).collect();
        // Beside K, N is the N of MooN and not the papers' ratio.
        if let Some(n) = labels
            .iter()
            .position(|label| label == "n")
            .filter(|_| names.contains(&"faults"))
        {
            names[n] = "channels";
        }
        let has = |name| names.contains(&name);
        // The slots are a result, not a part of the key.
        let fits = |table: &&Table| {
            let mut keys = tables::ALL
                .iter()
                .flat_map(|table| table.keys)
                .filter(|key| **key != "slots");
            keys.all(|key| has(key) == table.keys.contains(key))
        };
        // A group's other columns may be left out, as its inputs may.
        let is_group = ["voting", "lambda_du", "interval"].into_iter().all(has);
        let table = if is_group {
            &tables::REFERENCE_PFD
        } else {
            tables::ALL.into_iter().find(fits)?
        };
        let has_value = has("value") || has("fraction") || (has("numerator") && has("denominator"));
        let is_its = |name: &&str| {
            table.keys.contains(name) || VALUES.contains(name) || (*name == "slots" && !is_group)
        };
        names
            .iter_mut()
            .filter(|name| !is_its(name))
            .for_each(|name| *name = "");
        has_value.then_some(Self {
            table,
            shape: Shape::Long(names),
        })
    }

    /// The numbers of faults count up, or the corner names the channels, as `L` or `L \ K` does.
    fn grid(labels: &[String]) -> Option<Self> {
        let faults: Vec<_> = labels
            .iter()
            .enumerate()
            .filter_map(|(i, label)| Some((i, count(label)?)))
            .collect();
        let before = &labels[..faults.first()?.0];
        // The first name in a label, so that `L \ K` is `channels`.
        let named = |label: &String| {
            label
                .split(|c: char| !c.is_alphabetic())
                .next()
                .map_or("", name)
        };
        let channels = before.iter().position(|label| named(label) == "channels");
        let counts_up =
            faults[0].1 <= 1 && faults.is_sorted_by(|a, b| a.1.checked_add(1) == Some(b.1));
        let is_grid = match (channels, faults.len()) {
            _ if before
                .iter()
                .any(|label| matches!(named(label), "faults" | "tested" | "residual")) =>
            {
                false
            }
            (Some(column), 1) => counts_up && before[column].len() <= "channels-/-faults".len(),
            (Some(_), _) => true,
            (None, count) => {
                count > 1 && counts_up && before.iter().rev().skip(1).all(String::is_empty)
            }
        };
        let channels = channels.or(before.len().checked_sub(1))?;
        is_grid.then_some(Self {
            table: &tables::STAGGERED,
            shape: Shape::Grid { channels, faults },
        })
    }
}

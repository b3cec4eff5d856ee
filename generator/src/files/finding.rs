//! One way in which a file is not what it should be.

use std::fmt;

use itertools::Itertools;

use crate::text::line_end::LineEnd;
use crate::text::manifest::FORMAT;

/// How many differing lines are kept.
const SHOWN: usize = 5;
/// How many of a workbook's differing parts are named.
const SHOWN_PARTS: usize = 5;

#[derive(Clone, Debug)]
#[cfg_attr(not(feature = "export"), allow(dead_code))]
pub enum Finding {
    Changed(String, Differences),
    /// Source code does not fit the outline of the format that it claims.
    Code(String),
    /// The file does not hold this array or sheet, exactly once.
    Unreadable(String, String),
    /// These parts of a workbook differ.
    Parts(String, Vec<String>),
    Missing(String),
    Extra(String),
    /// The file is right, but that it should have this line end.
    LineEnds(String, LineEnd),
    EarlierFormat,
    /// What `prooftab.toml` asks for, and what the folder was made with.
    Stale(String, String),
    /// The `Cargo.toml` that cargo rewrote has this, which cargo does not derive from ours.
    Rewritten(String),
}

impl Finding {
    pub fn is_line_ends(&self) -> bool {
        matches!(self, Self::LineEnds(..))
    }
}

/// How a file differs from what it should hold, line by line.
#[derive(Clone, Debug, Default)]
pub struct Differences {
    /// The first few: the line's number, what it holds and what it should. Empty is past the end.
    pub first: Vec<(usize, String, String)>,
    pub count: usize,
}

impl Differences {
    /// Counts one more, with the `texts` that were found and expected.
    pub fn add(&mut self, line: usize, texts: impl FnOnce() -> [String; 2]) {
        self.count += 1;
        if self.first.len() < SHOWN {
            let [found, expected] = texts();
            self.first.push((line, found, expected));
        }
    }

    /// The finding for the file at `path`, unless no line differs.
    pub fn of(self, path: &str) -> Option<Finding> {
        (self.count > 0).then(|| Finding::Changed(path.to_owned(), self))
    }
}

impl fmt::Display for Finding {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Changed(path, Differences { first, count }) => {
                write!(
                    f,
                    "changed: {path}, in {count} {}",
                    if *count == 1 { "line" } else { "lines" }
                )?;
                first.iter().try_for_each(|(number, found, expected)| {
                    let same = found
                        .bytes()
                        .zip(expected.bytes())
                        .take_while(|(a, b)| a == b)
                        .count();
                    let [found, expected] = [found, expected].map(|line| excerpt(line, same));
                    write!(
                        f,
                        "\n  line {number}\n    found    {found}\n    expected {expected}"
                    )
                })
            }
            Self::Code(path) => {
                write!(
                    f,
                    "changed: {path} does not have the code and text of the format that it claims"
                )
            }
            Self::Unreadable(path, part) => {
                write!(
                    f,
                    "changed: {path} does not contain the {part} exactly once"
                )
            }
            Self::Parts(path, parts) => write!(
                f,
                "changed: {path} was edited or saved again, so its formulas are not verified. It \
                 differs in {}",
                parts.iter().take(SHOWN_PARTS).join(", ")
                    + if parts.len() > SHOWN_PARTS {
                        " and more"
                    } else {
                        ""
                    }
            ),
            Self::Missing(path) => write!(f, "missing: {path}"),
            Self::Extra(path) => write!(f, "extra: {path}"),
            Self::LineEnds(path, expected) => {
                write!(
                    f,
                    "line ends: {path} {}, and is otherwise right",
                    expected.fault()
                )
            }
            Self::Stale(asked, made) => write!(
                f,
                "stale: prooftab.toml asks for {asked}, but the folder was made with {made}"
            ),
            Self::Rewritten(what) => write!(
                f,
                "changed: Cargo.toml is not what cargo derives from ours: {what}"
            ),
            Self::EarlierFormat => write!(f, "earlier format: the current one is {FORMAT}"),
        }
    }
}

/// A line, or if it is long its key, its value and the part where it starts to differ.
fn excerpt(line: &str, differs_at: usize) -> String {
    const AROUND: usize = 60;
    let Some(line) = line.strip_suffix('\n') else {
        return if line.is_empty() {
            "(no line)".to_owned()
        } else {
            excerpt(&format!("{line} (no line end)\n"), differs_at)
        };
    };
    let mut text = String::new();
    for (at, c) in line.char_indices() {
        if [0, differs_at, line.len()]
            .iter()
            .any(|mark| mark.abs_diff(at) <= AROUND)
        {
            text.push(if c.is_control() {
                char::REPLACEMENT_CHARACTER
            } else {
                c
            });
        } else if !text.ends_with('…') {
            text.push('…');
        }
    }
    text
}

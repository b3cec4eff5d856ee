//! What a reader has to say about a file. It becomes English only when it is displayed.

use std::fmt;
use std::sync::Arc;

use crate::limits::{HEADER_WITHIN, MAX_BYTES, MAX_CELL_BYTES, MAX_CELLS, MAX_ROWS};

/// How many places one diagnostic names.
const LISTED: usize = 5;

/// How much a [`Diagnostic`] matters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    /// It can change no result and no verdict.
    Note,
    /// A result may be wrong.
    Warning,
    /// There is no result.
    Error,
}

/// One finding about a file. A program that reads its cells has kinds `K` of its own.
#[derive(Clone, Debug, PartialEq)]
pub struct Diagnostic<K = Kind> {
    /// How much it matters.
    pub severity: Severity,
    /// What was found. A text that starts with a space goes on from the place, and any other
    /// follows a colon.
    pub kind: K,
    /// The first places where it was found. There are none if it is about the whole file.
    pub places: Vec<Place>,
    unlisted: usize,
}

/// A sheet, a line or a cell, as a person finds it.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Place {
    /// In a workbook, the sheet's name.
    pub sheet: Option<Arc<str>>,
    /// From 1.
    pub line: Option<usize>,
    /// Where in the line.
    pub spot: Option<Spot>,
}

/// Where in a line a value stands, or should.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Spot {
    /// In this column, from 0.
    Column(usize),
    /// In this column, which was read as the input of this name.
    Input(usize, &'static str),
    /// Nowhere: the input of this name has no column.
    Absent(&'static str),
    /// The input of this name came from a default.
    Default(&'static str),
}

/// What can be wrong with a file, whatever it is read for.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
#[allow(missing_docs)]
pub enum Kind {
    #[error("cannot read it: {cause}. {mend}")]
    Unreadable { cause: String, mend: &'static str },
    #[error("it exceeds the limit of {} MiB: split it", MAX_BYTES >> 20)]
    TooLarge,
    #[error("it exceeds the limit of {MAX_ROWS} rows or {MAX_CELLS} cells: split it")]
    TooManyCells,
    #[error(" exceeds the limit of {MAX_CELL_BYTES} bytes: shorten it")]
    LongCell,
    #[error("this is {0}: save it as .xlsx or CSV")]
    OtherFormat(&'static str),
    #[error("it is not a complete .xlsx workbook ({0}): save it again as .xlsx or CSV")]
    DamagedWorkbook(String),
    #[error("it is damaged, or not text: save it again as CSV or .xlsx")]
    NotText,
    #[error("it is empty: give a table with a header")]
    Empty,
    #[error(
        "the file is not Unicode, and was read as Windows-1252: if names look wrong, save it as \
         UTF-8"
    )]
    GuessedEncoding,

    #[error("it is a text file, which has no sheets: leave out --sheet")]
    NoSheets,
    #[error("it has no sheet `{name}`: choose from {}", others.join(", "))]
    NoSuchSheet { name: String, others: Vec<String> },
    #[error(" was not chosen, and was not read")]
    NotChosen,
    #[error("it is hidden, and was counted. Delete it if it should not be")]
    HiddenSheet,
    #[error("found no header in the first {HEADER_WITHIN} rows. It needs {needs}{}", seen.concat())]
    NoHeader { needs: String, seen: Vec<String> },
    #[error(" was not counted, though its line {0} looks like data: it has no known header")]
    UncountedSheet(usize),
    #[error(" has no known header, and was not read")]
    UnreadSheet,

    #[error(" opens a quote (\") that takes in the lines below it: close or remove it")]
    OpenQuote,
    #[error(
        "a quote (\") of several lines may have taken in a row, which was not counted. If so, \
         close it"
    )]
    LongQuote,
    #[error(" contains numbers, but the header is on line {0}: move it below, or remove it")]
    DataAboveHeader(usize),
    #[error(
        "it may contain data, but is above the header and was not counted. If so, move it below"
    )]
    DoubtfulTitle,
    #[error(" is the header, and the text above it was taken as a title")]
    Title,
    #[error("hidden rows were counted. Delete any that should not be")]
    HiddenRows,
    #[error("what is struck through was counted. Delete it if it should not be")]
    Struck,
    #[error(
        "a decimal comma may have split a number in two, and moved the cells after it. If so, \
         use a point"
    )]
    SplitDecimal,
    #[error(
        "`{0}` is in a column with no name. Name the column, or look for a decimal comma that \
         split a number in two"
    )]
    Unheaded(String),

    #[error("`{0}` is a formula with no result. {RECALCULATE}. Saving alone may not be enough")]
    Uncomputed(String),
    #[error(
        "a formula's stored result was used, but the workbook asks to be recalculated, or is set to \
         manual calculation. {RECALCULATE}, with automatic calculation on"
    )]
    Stale,
    #[error("`{0}` has a raised mark, which may be a footnote: remove it")]
    Footnote(String),
    #[error(
        "`{0}` is a date or a time of day. A spreadsheet turns a fraction such as 1/3 into one: \
         format the column as text, and enter the value again"
    )]
    Date(String),
    #[error(
        "the mark in `{0}` could be a decimal mark or a thousands separator: \
         write thousands without one, or give a decimal one more digit"
    )]
    UnclearMark(String),
    #[error("`{0}` has several marks: write one number, without thousands separators")]
    SeveralMarks(String),
    #[error("`{0}` has a different decimal mark from the stated one: correct one of them")]
    OtherMark(String),
}

const RECALCULATE: &str = "Open the workbook, recalculate all of it (Ctrl+Alt+F9 in Excel, Ctrl+Shift+F9 in \
     LibreOffice), and save it";

impl<K> Diagnostic<K> {
    /// One finding at `place`, which may be the default one: the whole file.
    pub fn new(severity: Severity, place: Place, kind: K) -> Self {
        let places = Vec::from_iter((place != Place::default()).then_some(place));
        Self {
            severity,
            kind,
            places,
            unlisted: 0,
        }
    }

    /// What leaves no result.
    pub fn error(place: Place, kind: K) -> Self {
        Self::new(Severity::Error, place, kind)
    }

    /// What may have changed a result.
    pub fn warning(place: Place, kind: K) -> Self {
        Self::new(Severity::Warning, place, kind)
    }

    /// What cannot have.
    pub fn note(place: Place, kind: K) -> Self {
        Self::new(Severity::Note, place, kind)
    }

    /// One finding for all of `places`, if there are any.
    pub fn at_all(
        severity: Severity,
        places: impl IntoIterator<Item = Place>,
        kind: K,
    ) -> Option<Self> {
        let mut all = places.into_iter();
        let places = Vec::from_iter(all.by_ref().take(LISTED));
        (!places.is_empty()).then(|| Self {
            severity,
            kind,
            places,
            unlisted: all.count(),
        })
    }

    /// The same finding, among the kinds of a program that has more.
    pub fn widen<Wider: From<K>>(self) -> Diagnostic<Wider> {
        let Self {
            severity,
            kind,
            places,
            unlisted,
        } = self;
        Diagnostic {
            severity,
            kind: kind.into(),
            places,
            unlisted,
        }
    }
}

impl From<Kind> for Diagnostic {
    /// An error about the whole file.
    fn from(kind: Kind) -> Self {
        Self::error(Place::default(), kind)
    }
}

impl<K: fmt::Display> fmt::Display for Diagnostic<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = self.kind.to_string();
        let Some((first, others)) = self.places.split_first() else {
            return f.write_str(text.trim_start());
        };
        write!(f, "{first}")?;
        others
            .iter()
            .try_for_each(|place| write!(f, " and {place}"))?;
        if self.unlisted > 0 {
            write!(f, " and {} more", self.unlisted)?;
        }
        write!(f, "{}{text}", if text.starts_with(' ') { "" } else { ": " })
    }
}

impl Place {
    /// This `spot` in the same line.
    #[must_use]
    pub fn at(self, spot: Spot) -> Self {
        Self {
            spot: Some(spot),
            ..self
        }
    }
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let sheet = self.sheet.as_ref().map(|name| format!("sheet {name}"));
        let line = self.line.map(|line| format!("line {line}"));
        let spot = self.spot.map(|spot| match spot {
            Spot::Column(column) => format!("column {}", letters(column)),
            Spot::Input(column, name) => format!("column {} ({name})", letters(column)),
            Spot::Absent(name) => format!("which has no column {name}"),
            Spot::Default(name) => format!("with --default {name}"),
        });
        f.write_str(&Vec::from_iter([sheet, line, spot].into_iter().flatten()).join(", "))
    }
}

/// A spreadsheet's name for a `column` that is counted from 0: `A`, `B`, and after `Z`, `AA`.
pub fn letters(column: usize) -> String {
    let last = char::from(b'A' + (column % 26) as u8);
    if column < 26 {
        last.into()
    } else {
        format!("{}{last}", letters(column / 26 - 1))
    }
}

/// The column that has these [`letters`], in any case. A sheet has no more than three.
pub fn column_of(letters: &str) -> Option<usize> {
    let is_a_name =
        (1..=3).contains(&letters.len()) && letters.bytes().all(|byte| byte.is_ascii_alphabetic());
    let digits = letters
        .bytes()
        .map(|letter| usize::from(letter.to_ascii_uppercase().wrapping_sub(b'A')) + 1);
    is_a_name.then(|| digits.fold(0, |sum, digit| 26 * sum + digit) - 1)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn columns_have_a_spreadsheets_letters() {
        for (column, name) in [
            (0, "A"),
            (25, "Z"),
            (26, "AA"),
            (701, "ZZ"),
            (16_383, "XFD"),
        ] {
            assert_eq!(letters(column), name);
            assert_eq!(column_of(&name.to_lowercase()), Some(column));
        }
        assert_eq!(["", "T1", "Cost"].map(column_of), [None; 3]);
    }

    #[test]
    fn many_places_are_counted() {
        let places = (1..=7).map(|line| Place {
            line: Some(line),
            ..Place::default()
        });
        let text = Diagnostic::at_all(Severity::Warning, places, "odd")
            .unwrap()
            .to_string();
        assert_eq!(
            text,
            "line 1 and line 2 and line 3 and line 4 and line 5 and 2 more: odd"
        );
    }
}

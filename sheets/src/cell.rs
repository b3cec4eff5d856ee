//! One cell, without the spaces and invisible marks around it.

use std::fmt;
use std::ops::Range;
use std::sync::Arc;

/// What a workbook says that a cell is. In a text file every cell is text of some kind.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Kind {
    #[default]
    Text,
    /// Text in a quote of several lines.
    Lines,
    Number,
    /// A number that is shown as a percentage.
    Percentage,
    /// A number that is shown with words. They follow it in the source.
    Suffixed,
    Date,
    /// A formula that was saved with no result.
    Uncomputed,
}

/// A cell's content.
#[derive(Clone, Default)]
pub struct Cell {
    /// Shared by all cells of a text file, so that its text is held once.
    source: Option<Arc<String>>,
    start: u32,
    end: u32,
    pub(crate) kind: Kind,
    pub(crate) is_continued: bool,
    /// How many more columns it is merged across.
    pub(crate) span: u16,
}

pub(crate) static BLANK: Cell =
    Cell { source: None, start: 0, end: 0, kind: Kind::Text, is_continued: false, span: 0 };

fn is_padding(c: char) -> bool {
    c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\u{1a}')
}

impl Cell {
    pub(crate) fn new(text: String, kind: Kind) -> Self {
        let whole = 0..text.len();
        Self { kind, ..Self::within(&Arc::new(text), whole) }
    }

    /// The text at `place` in `source`.
    pub(crate) fn within(source: &Arc<String>, place: Range<usize>) -> Self {
        let text = source[place.clone()].trim_start_matches(is_padding);
        let start = place.end - text.len();
        match text.trim_end_matches(is_padding).len() {
            0 => Self::default(),
            length => {
                let (start, end) = (start as u32, (start + length) as u32);
                Self { source: Some(source.clone()), start, end, ..Self::default() }
            }
        }
    }

    /// This number, as it is shown with `words`.
    pub(crate) fn suffixed(&self, words: &str) -> Self {
        let source = Arc::new([self.text(), words].concat());
        Self { kind: Kind::Suffixed, ..Self::within(&source, 0..self.text().len()) }
    }

    /// The text. A workbook's number is the shortest decimal that reads back as it.
    pub fn text(&self) -> &str {
        self.source.as_ref().map_or("", |source| &source[self.start as usize..self.end as usize])
    }

    /// Whether a text file's cell had a line end in it, even one that was trimmed away.
    pub(crate) fn spans_lines(&self) -> bool {
        self.kind == Kind::Lines
    }

    /// The words that a workbook's number format shows beside the number, such as `days`.
    pub fn shown_unit(&self) -> Option<&str> {
        self.source
            .as_ref()
            .filter(|_| self.kind == Kind::Suffixed)
            .map(|source| &source[self.end as usize..])
    }

    /// Whether a workbook shows the number as a percentage, so that its 0.1 is 10%.
    pub fn is_percentage(&self) -> bool {
        self.kind == Kind::Percentage
    }

    /// Whether it is a merged cell that began in a row above.
    pub fn is_continued(&self) -> bool {
        self.is_continued
    }

    /// Whether it holds nothing.
    pub fn is_blank(&self) -> bool {
        self.source.is_none()
    }

    /// Whether it is a formula with no result, or with an error such as `#REF!` for one.
    pub fn is_broken(&self) -> bool {
        let text = self.text();
        text == "#N/A"
            || (text.starts_with('#') && text.ends_with(['!', '?']))
            || self.kind == Kind::Uncomputed
    }

    /// Whether it starts with a digit, perhaps after a sign or a decimal mark.
    pub fn starts_like_a_number(&self) -> bool {
        crate::number::starts_like_one(self.text())
    }

    /// The text as a column's name: `Lambda DU`, `lambda_du` and `--lambda-du` give `lambda-du`.
    pub fn label(&self) -> String {
        let is_invisible = |c| matches!(c, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}');
        let lower = self.text().to_lowercase().replace(is_invisible, "");
        let words = lower.split(|c: char| c.is_whitespace() || matches!(c, '_' | '-' | '‐'..='—' | '−'));
        words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join("-")
    }
}

impl PartialEq for Cell {
    fn eq(&self, other: &Self) -> bool {
        (self.text(), self.kind) == (other.text(), other.kind)
    }
}

impl Eq for Cell {}

impl fmt::Debug for Cell {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Cell").field("text", &self.text()).field("kind", &self.kind).finish()
    }
}

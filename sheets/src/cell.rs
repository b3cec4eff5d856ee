//! One cell, without the spaces and invisible marks around it.

use std::fmt;
use std::ops::Range;
use std::sync::Arc;

use crate::number;
use crate::text::{is_gap, is_invisible, normal};

/// What a workbook says that a cell is. In a text file every cell is text of some kind.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Form {
    #[default]
    Text,
    /// Text in a quote of several lines.
    Lines,
    /// Text with something raised in it that is no exponent.
    Footnoted,
    Number,
    /// A number that is shown as a percentage.
    Percentage,
    /// A number that is shown with words.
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
    pub(crate) form: Form,
    pub(crate) look: Look,
}

/// How a cell stands in its workbook.
#[derive(Clone, Copy, Default)]
pub(crate) struct Look {
    /// It is merged with the cell above it.
    pub is_continued: bool,
    /// It is merged with the cell to its left.
    pub is_spread: bool,
    /// How many more columns its text is merged across.
    pub span: u16,
    pub is_struck: bool,
    /// It is a formula's result, in a workbook that asks to be recalculated.
    pub is_stale: bool,
}

pub(crate) static BLANK: Cell = Cell {
    source: None,
    start: 0,
    end: 0,
    form: Form::Text,
    look: Look {
        is_continued: false,
        is_spread: false,
        span: 0,
        is_struck: false,
        is_stale: false,
    },
};

fn is_padding(c: char) -> bool {
    /// What ended a file under DOS.
    const END_OF_FILE: char = '\u{1a}';
    c.is_whitespace() || c == END_OF_FILE || (!c.is_ascii() && !c.is_control() && is_invisible(c))
}

impl Cell {
    /// A cell that holds `text`, as one in a text file does.
    pub fn of_text(text: &str) -> Self {
        Self::new(text.to_owned(), Form::Text)
    }

    /// A cell that holds a `number`, as one in a workbook does.
    pub fn of_number(number: f64) -> Self {
        // A large float must not pass for an exact whole number.
        let is_plain = number == 0.0 || (1e-5..1e11).contains(&number.abs());
        Self::new(
            if is_plain {
                number.to_string()
            } else {
                format!("{number:e}")
            },
            Form::Number,
        )
    }

    pub(crate) fn new(text: String, form: Form) -> Self {
        let whole = 0..text.len();
        Self {
            form,
            ..Self::within(&Arc::new(text), whole)
        }
    }

    /// The text at `place` in `source`.
    pub(crate) fn within(source: &Arc<String>, place: Range<usize>) -> Self {
        let text = source[place.clone()].trim_start_matches(is_padding);
        let start = place.end - text.len();
        match text.trim_end_matches(is_padding).len() {
            0 => Self::default(),
            length => Self {
                source: Some(source.clone()),
                start: start as u32,
                end: (start + length) as u32,
                ..Self::default()
            },
        }
    }

    /// This number in another `form`. The `text` that its format shows, and the `words` in that
    /// text, follow it in the source.
    pub(crate) fn shown_as(&self, text: &str, words: &str, form: Form) -> Self {
        let source = Arc::new([self.text(), text, "\0", words].concat());
        Self {
            form,
            ..Self::within(&source, 0..self.text().len())
        }
    }

    fn shown(&self) -> Option<(&str, &str)> {
        let is_a_number = matches!(self.form, Form::Number | Form::Suffixed);
        let source = self.source.as_ref().filter(|_| is_a_number)?;
        source[self.end as usize..].split_once('\0')
    }

    /// The text as a name: a workbook's number has the zeros and the words that its format adds, as
    /// `4.10` and `SIF-001` have.
    pub fn shown_text(&self) -> &str {
        self.shown().map_or(self.text(), |(text, _)| text)
    }

    /// The text. A workbook's number is the shortest decimal that reads back as it.
    pub fn text(&self) -> &str {
        self.source
            .as_ref()
            .map_or("", |source| &source[self.start as usize..self.end as usize])
    }

    /// The words that a workbook's number format shows beside the number, such as `days`.
    pub fn shown_unit(&self) -> Option<&str> {
        let (_, words) = self.shown().filter(|_| self.form == Form::Suffixed)?;
        Some(words)
    }

    /// Whether a workbook shows the number as a percentage, so that its 0.1 is 10%.
    pub fn is_percentage(&self) -> bool {
        self.form == Form::Percentage
    }

    /// Whether it is a merged cell that began in a row above.
    pub fn is_continued(&self) -> bool {
        self.look.is_continued
    }

    /// Whether it is a merged cell that began in a column to its left. Only a number is repeated
    /// so.
    pub fn is_spread(&self) -> bool {
        self.look.is_spread
    }

    /// How many columns to its right its text is merged across.
    pub fn span(&self) -> usize {
        self.look.span.into()
    }

    /// Whether any of it is struck through.
    pub fn is_struck(&self) -> bool {
        self.look.is_struck
    }

    /// Whether it is a formula's stored result, in a workbook that asks to be recalculated or is
    /// calculated only on request.
    pub fn is_stale(&self) -> bool {
        self.look.is_stale
    }

    /// Whether it holds nothing.
    pub fn is_blank(&self) -> bool {
        self.source.is_none()
    }

    /// Whether it is a formula with no result, or with an error such as `#REF!` for one.
    pub fn is_broken(&self) -> bool {
        let text = self.text();
        let is_an_error = text == "#N/A" || (text.starts_with('#') && text.ends_with(['!', '?']));
        is_an_error || self.form == Form::Uncomputed
    }

    /// Whether it starts with a digit, perhaps after a sign or a decimal mark.
    pub fn starts_like_a_number(&self) -> bool {
        number::starts_like_one(self.text())
    }

    /// The text as a column's name: `Lambda DU`, `lambda_du` and `--lambda-du` give `lambda-du`.
    pub fn label(&self) -> String {
        let lower = normal(self.text()).to_lowercase();
        Vec::from_iter(lower.split(is_gap).filter(|word| !word.is_empty())).join("-")
    }
}

impl PartialEq for Cell {
    fn eq(&self, other: &Self) -> bool {
        self.text() == other.text()
            && self.form == other.form
            && self.shown_unit() == other.shown_unit()
    }
}

impl Eq for Cell {}

impl fmt::Debug for Cell {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Cell")
            .field("text", &self.text())
            .field("form", &self.form)
            .finish()
    }
}

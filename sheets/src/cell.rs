//! One cell, without the spaces and invisible marks around it.

/// What a workbook says that a cell is. In a text file every cell is text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Kind {
    #[default]
    Text,
    Number,
    Date,
    /// A formula that was saved with no result.
    Uncomputed,
}

/// A cell's content.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Cell {
    text: String,
    pub(crate) kind: Kind,
}

pub(crate) static BLANK: Cell = Cell { text: String::new(), kind: Kind::Text };

impl Cell {
    pub(crate) fn new(text: &str, kind: Kind) -> Self {
        let padding = |c: char| c.is_whitespace() || matches!(c, '\u{feff}' | '\u{200b}' | '\u{1a}');
        Self { text: text.trim_matches(padding).to_owned(), kind }
    }

    /// The text. A workbook's number is the shortest decimal that reads back as it.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Whether it holds nothing.
    pub fn is_blank(&self) -> bool {
        self.text.is_empty()
    }

    /// Whether it is a formula with no result, or with an error such as `#REF!` for one.
    pub fn is_broken(&self) -> bool {
        let is_error = self.text == "#N/A" || (self.text.starts_with('#') && self.text.ends_with(['!', '?']));
        is_error || self.kind == Kind::Uncomputed
    }

    /// Whether it starts with a digit, perhaps after a sign or a decimal mark.
    pub fn starts_like_a_number(&self) -> bool {
        self.text.trim_start_matches(['+', '-', '−', '.', ',', ' ']).starts_with(|c: char| c.is_ascii_digit())
    }

    /// The text as a column's name: `Lambda DU`, `lambda_du` and `--lambda-du` give `lambda-du`.
    pub fn label(&self) -> String {
        let lower = self.text.to_lowercase();
        let words = lower.split(|c: char| c.is_whitespace() || matches!(c, '_' | '-' | '–' | '−'));
        words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join("-")
    }
}

//! One cell, without the spaces and invisible marks around it.

/// What a workbook says that a cell is. In a text file every cell is text.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Kind {
    #[default]
    Text,
    Number,
    Date,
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

    /// The text as a column's name: `Lambda DU`, `lambda_du` and `--lambda-du` give `lambda-du`.
    pub fn label(&self) -> String {
        let lower = self.text.to_lowercase();
        let words = lower.split(|c: char| c.is_whitespace() || matches!(c, '_' | '-' | '–' | '−'));
        words.filter(|word| !word.is_empty()).collect::<Vec<_>>().join("-")
    }
}

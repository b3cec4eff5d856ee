//! Text in runs with their own fonts. Calamine joins them, so that 1300 with a raised 1 would be
//! 13001.

use quick_xml::events::BytesStart;

use super::xml::attribute;
use crate::cell::{Cell, Form};
use crate::text::raised;

/// One text, as its runs come.
#[derive(Default)]
pub struct Rich {
    text: String,
    /// The font of the run that is being read.
    is_raised: bool,
    is_struck: bool,
    /// The run is a guide to pronunciation, which is not shown in the cell.
    is_phonetic: bool,
    has_an_exponent: bool,
    has_a_footnote: bool,
    has_a_deletion: bool,
}

impl Rich {
    /// Takes the next element within the text.
    pub fn element(&mut self, element: &BytesStart) {
        match element.local_name().as_ref() {
            "r" => {
                self.is_raised = false;
                self.is_struck = false;
            }
            "rPh" => self.is_phonetic = true,
            "vertAlign" => {
                self.is_raised = attribute(element, "val").as_deref() == Some("superscript")
            }
            "strike" => {
                self.is_struck =
                    !matches!(attribute(element, "val").as_deref(), Some("0" | "false"))
            }
            _ => {}
        }
    }

    /// Takes the next piece of the text.
    pub fn text(&mut self, piece: &str) {
        if self.is_phonetic {
            return;
        }
        let shows = !piece.trim().is_empty();
        self.has_a_deletion |= self.is_struck && shows;
        if !self.is_raised || !shows {
            return self.text.push_str(piece);
        }
        match raised(piece) {
            Some(exponent) => {
                self.has_an_exponent = true;
                self.text.push_str(&exponent);
            }
            None => {
                self.has_a_footnote = true;
                self.text.push_str(piece);
            }
        }
    }

    /// The cell as it is shown, if its fonts change its meaning.
    pub fn finish(self) -> Option<Cell> {
        (self.has_an_exponent || self.has_a_footnote || self.has_a_deletion).then(|| {
            let mut cell = Cell::new(
                self.text,
                if self.has_a_footnote {
                    Form::Footnoted
                } else {
                    Form::Text
                },
            );
            cell.look.is_struck = self.has_a_deletion;
            cell
        })
    }
}

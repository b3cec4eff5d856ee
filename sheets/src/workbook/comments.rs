//! The comments on a sheet's cells, plain or threaded.

use std::collections::BTreeMap;

use super::survey::position;
use super::xml::{Step, attribute};

/// By their lines and columns.
pub type Comments = BTreeMap<(usize, usize), String>;

#[derive(Default)]
pub struct CommentReader {
    pub comments: Comments,
    cell: Option<(usize, usize)>,
}

impl CommentReader {
    pub fn take(&mut self, step: Step) {
        let is_a_comment = |name: &str| matches!(name, "comment" | "threadedComment");
        match step {
            Step::Open(element) if is_a_comment(element.local_name().as_ref()) => {
                let position = attribute(element, "ref").and_then(|name| position(&name));
                self.cell = position.map(|it| (it.line, it.column));
            }
            Step::Text(text) => self.add(text),
            Step::Close(name) if is_a_comment(name) => {
                // A reply may follow.
                self.add(" ");
                self.cell = None;
            }
            _ => {}
        }
    }

    fn add(&mut self, text: &str) {
        if let Some(cell) = self.cell {
            self.comments.entry(cell).or_default().push_str(text);
        }
    }
}

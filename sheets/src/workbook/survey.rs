//! What calamine's one pass over a sheet's values and styles does not tell.

use std::collections::HashMap;
use std::io::Read;

use quick_xml::events::BytesStart;

use super::rich::Rich;
use super::xml::{Step, attribute, damaged, is_set, walk};
use crate::cell::Cell;
use crate::diagnostic::{Kind, column_of, letters};
use crate::limits::Budget;

/// Enough of a formula for a person to know it by, and of a value for a shared text's number.
const LONGEST_KEPT: usize = 60;
const VOLATILE: [&str; 7] = [
    "OFFSET(",
    "INDIRECT(",
    "NOW(",
    "TODAY(",
    "RAND",
    "CELL(",
    "INFO(",
];

#[derive(Default)]
pub struct Survey {
    /// In rising order.
    pub hidden_lines: Vec<usize>,
    pub has_merged_cells: bool,
    /// Whether the whole sheet asks to be recalculated.
    pub is_stale: bool,
    /// Whether a formula is recalculated at every change. Spreadsheets mark such a formula, and all
    /// that depend on it, as waiting for that.
    pub has_volatile_formulas: bool,
    pub findings: Vec<(Position, Finding)>,
}

#[derive(Clone, Copy, Default)]
pub struct Position {
    /// From 1.
    pub line: usize,
    /// From 0.
    pub column: usize,
}

pub enum Finding {
    Formula {
        /// The start of it.
        text: String,
        /// Whether any value is stored with it, even an empty text.
        has_a_result: bool,
        /// Whether it is marked as waiting to be recalculated.
        is_pending: bool,
    },
    /// A text whose fonts change its meaning.
    Rich(Cell),
}

/// The element whose text is being read.
#[derive(Clone, Copy, Default, PartialEq)]
enum Within {
    Formula,
    Value,
    Run,
    #[default]
    Other,
}

#[derive(Default)]
struct Surveyor {
    survey: Survey,
    budget: Budget,
    position: Position,
    next_column: usize,
    within: Within,
    cell: OpenCell,
}

/// What has been seen of the cell that is being read.
#[derive(Default)]
struct OpenCell {
    holds_shared_text: bool,
    holds_its_own_text: bool,
    holds_a_formulas_text: bool,
    is_pending: bool,
    formula: Option<String>,
    value: Option<String>,
    rich: Rich,
}

impl Survey {
    /// Of a sheet's `part`, in a workbook that has these `shared` rich texts.
    pub fn of(part: impl Read, shared: &HashMap<usize, Cell>) -> Result<Self, Kind> {
        let mut surveyor = Surveyor::default();
        walk(part, |step| match step {
            Step::Open(element) => surveyor.open(element),
            Step::Text(text) => {
                surveyor.text(text);
                Ok(())
            }
            Step::Break { is_a_reference } => surveyor.split(is_a_reference),
            Step::Close(name) => surveyor.close(name, shared),
        })?;
        surveyor.survey.hidden_lines.sort_unstable();
        Ok(surveyor.survey)
    }
}

impl Surveyor {
    /// Calamine reads only the first piece of a value, but for the references in a formula's text.
    fn split(&self, is_a_reference: bool) -> Result<(), Kind> {
        if self.within != Within::Value || (is_a_reference && self.cell.holds_a_formulas_text) {
            return Ok(());
        }
        let Position { line, column } = self.position;
        Err(damaged(format_args!(
            "the value of {}{line} is stored in pieces",
            letters(column)
        )))
    }

    fn open(&mut self, element: &BytesStart) -> Result<(), Kind> {
        self.split(false)?;
        match element.local_name().as_ref() {
            "row" => {
                let stated = attribute(element, "r").and_then(|line| line.parse::<u32>().ok());
                self.position.line = stated.map_or(self.position.line + 1, |line| line as usize);
                self.next_column = 0;
                if is_set(element, "hidden") {
                    self.budget.spend(0, 1)?;
                    self.survey.hidden_lines.push(self.position.line);
                }
            }
            "c" => {
                let stated = attribute(element, "r").and_then(|name| position(&name));
                self.position = stated.unwrap_or(Position {
                    column: self.next_column,
                    ..self.position
                });
                self.next_column = self.position.column + 1;
                let kind = attribute(element, "t");
                self.cell = OpenCell {
                    holds_shared_text: kind.as_deref() == Some("s"),
                    holds_its_own_text: kind.as_deref() == Some("inlineStr"),
                    holds_a_formulas_text: kind.as_deref() == Some("str"),
                    ..OpenCell::default()
                };
            }
            "mergeCell" => {
                self.budget.spend(0, 1)?;
                self.survey.has_merged_cells = true;
            }
            "sheetCalcPr" => self.survey.is_stale |= is_set(element, "fullCalcOnLoad"),
            "f" => {
                self.cell.is_pending = is_set(element, "ca");
                self.within = Within::Formula;
                self.cell.formula = Some(String::new());
            }
            "v" => {
                self.within = if self.cell.holds_its_own_text {
                    Within::Other
                } else {
                    Within::Value
                };
                self.cell.value.get_or_insert_default();
            }
            "is" => self.cell.value = Some(String::new()),
            "t" => self.within = Within::Run,
            _ => self.cell.rich.element(element),
        }
        Ok(())
    }

    fn text(&mut self, text: &str) {
        let kept = match self.within {
            Within::Formula => {
                self.survey.has_volatile_formulas |= VOLATILE.iter().any(|it| text.contains(it));
                &mut self.cell.formula
            }
            Within::Value => &mut self.cell.value,
            Within::Run => {
                self.cell.rich.text(text);
                &mut self.cell.value
            }
            Within::Other => return,
        };
        if let Some(kept) = kept {
            kept.extend(
                text.trim()
                    .chars()
                    .take(LONGEST_KEPT.saturating_sub(kept.len())),
            );
        }
    }

    fn close(&mut self, name: &str, shared: &HashMap<usize, Cell>) -> Result<(), Kind> {
        self.within = Within::Other;
        if name != "c" {
            return Ok(());
        }
        if let Some(finding) = std::mem::take(&mut self.cell).finding(shared) {
            self.budget.spend(0, 1)?;
            self.survey.findings.push((self.position, finding));
        }
        Ok(())
    }
}

impl OpenCell {
    fn finding(self, shared: &HashMap<usize, Cell>) -> Option<Finding> {
        if let Some(text) = self.formula {
            let has_a_result = self
                .value
                .is_some_and(|value| !value.is_empty() || self.holds_a_formulas_text);
            return Some(Finding::Formula {
                text,
                has_a_result,
                is_pending: self.is_pending,
            });
        }
        if self.holds_shared_text {
            return shared
                .get(&self.value?.parse().ok()?)
                .cloned()
                .map(Finding::Rich);
        }
        self.rich.finish().map(Finding::Rich)
    }
}

/// Reads `B12`.
pub fn position(name: &str) -> Option<Position> {
    let (letters, digits) = name.split_at(name.find(|c: char| c.is_ascii_digit())?);
    Some(Position {
        line: digits.parse::<u32>().ok()? as usize,
        column: column_of(letters)?,
    })
}

//! The rows of a text file or of one sheet, before anything is known of their meaning.

use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

use crate::cell::Cell;
use crate::diagnostic::{Diagnostic, Place, Spot};
use crate::marks::Marks;
use crate::row::Row;

/// All that a file holds.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Document {
    /// One for a text file, or one for each sheet that was chosen.
    pub grids: Vec<Grid>,
    /// Notes and warnings about the file.
    pub diagnostics: Vec<Diagnostic>,
}

/// How to [`open`](crate::open) a file.
pub struct Opening<'a> {
    /// The only sheets of a workbook to read. With none, all are read.
    pub sheets: &'a [String],
    /// How well a text file's first rows show a header, from 0 for not at all. That chooses its
    /// delimiter.
    pub merit: &'a dyn Fn(&[Row]) -> usize,
    /// Tells a row of data by its cells, wherever it is.
    pub holds_data: &'a dyn Fn(&[&str]) -> bool,
}

/// The rows of a text file, or of one sheet of a workbook.
#[derive(Debug, Default)]
pub struct Grid {
    /// Those that are not empty.
    pub rows: Vec<Row>,
    pub(crate) name: Option<Arc<str>>,
    pub(crate) delimiter: Option<char>,
    /// In a text file, each row's number of fields, with the blank ones at its end.
    pub(crate) widths: Vec<u32>,
    /// The last line of each row that takes several, by its first.
    pub(crate) last_lines: HashMap<usize, usize>,
    /// Whether it is hidden, and was not asked for by name.
    pub(crate) is_hidden: bool,
    /// In rising order.
    pub(crate) hidden_lines: Vec<usize>,
    /// By their lines and columns.
    pub(crate) comments: BTreeMap<(usize, usize), String>,
}

impl Grid {
    /// Rows that come from no file. The first is line 1.
    pub fn of_rows(rows: impl IntoIterator<Item = Vec<Cell>>) -> Self {
        let rows = rows
            .into_iter()
            .zip(1..)
            .map(|(cells, line)| Row { line, cells });
        Self {
            rows: rows.filter(|row| row.filled().next().is_some()).collect(),
            ..Self::default()
        }
    }

    /// Its name, in a workbook.
    pub fn name(&self) -> Option<&str> {
        self.name.as_deref()
    }

    /// The comments on the cells of one `line` of a workbook, each with its column.
    pub fn comments(&self, line: usize) -> impl Iterator<Item = (usize, &str)> {
        let own = self.comments.range((line, 0)..=(line, usize::MAX));
        own.map(|((_, column), text)| (*column, text.trim()))
    }

    /// The place of the whole of it.
    pub fn place(&self) -> Place {
        Place {
            sheet: self.name.clone(),
            ..Place::default()
        }
    }

    /// The place of one `line`.
    pub fn line(&self, line: usize) -> Place {
        Place {
            line: Some(line),
            ..self.place()
        }
    }

    /// The place of one cell.
    pub fn cell(&self, line: usize, column: usize) -> Place {
        self.line(line).at(Spot::Column(column))
    }

    /// Whether `below` comes straight after `above`, with no row between them, empty or not.
    pub fn adjoins(&self, above: &Row, below: &Row) -> bool {
        self.last_lines.get(&above.line).unwrap_or(&above.line) + 1 == below.line
    }

    /// Whether commas part its cells, so that a decimal comma makes two of one.
    pub fn is_parted_by_commas(&self) -> bool {
        self.delimiter == Some(',')
    }

    /// The decimal marks that its cells of `numbers` show. If it `trusts_semicolons`, those between
    /// cells do too.
    pub fn marks<'a>(
        &self,
        numbers: impl Iterator<Item = &'a Cell>,
        trusts_semicolons: bool,
    ) -> Marks {
        Marks::seen_in(numbers, self.delimiter == Some(';'), trusts_semicolons)
    }

    /// The number of fields in the row on `line` of a text file.
    pub(crate) fn width(&self, line: usize) -> usize {
        let at = self.rows.partition_point(|row| row.line < line);
        self.widths.get(at).map_or(0, |width| *width as usize)
    }
}

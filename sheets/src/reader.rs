//! Reads a file that has one table on each sheet, under a header of one row.

use std::path::Path;

use crate::cell::Cell;
use crate::checks::{Holds, Region};
use crate::diagnostic::{Diagnostic, Kind, Severity};
use crate::file::{Error, load, open};
use crate::grid::{Document, Grid, Opening};
use crate::limits::HEADER_WITHIN;
use crate::marks::Marks;
use crate::number::is_number;
use crate::row::Row;
use crate::sheet::Sheet;

/// The header that a caller is looking for.
pub struct Wanted<'a> {
    /// Says what it looks like, for the message when there is none.
    pub description: &'a str,
    /// Tells it by a row's [labels](Cell::label).
    pub matches: &'a dyn Fn(&[String]) -> bool,
    /// Tells by its label whether a column holds numbers. Only those show the decimal mark.
    pub is_numeric: &'a dyn Fn(&str) -> bool,
    /// Whether semicolons alone show that `1,333` is a decimal. Set it only if a misreading would
    /// be seen.
    pub trusts_semicolons: bool,
}

impl<'a> Wanted<'a> {
    /// A header whose columns all hold numbers.
    pub const fn new(description: &'a str, matches: &'a dyn Fn(&[String]) -> bool) -> Self {
        Self {
            description,
            matches,
            is_numeric: &|_| true,
            trusts_semicolons: false,
        }
    }

    /// Which of `rows` is the header.
    fn find(&self, rows: &[Row]) -> Option<usize> {
        rows.iter()
            .take(HEADER_WITHIN)
            .position(|row| (self.matches)(&row.labels()))
    }
}

/// How to read a file: its header, and what must not be skipped.
#[non_exhaustive]
pub struct Reader<'a> {
    /// The header.
    pub wanted: &'a Wanted<'a>,
    /// Tells a row of data by its cells, wherever it is. By default it has two numbers.
    pub holds_data: &'a dyn Fn(&[&str]) -> bool,
    /// Says what the first rows of a sheet lack, if none of them is the header.
    pub lacks: &'a dyn Fn(&[Row]) -> Option<String>,
    /// The only sheets of a workbook to read. With none, all are read.
    pub sheets: &'a [String],
}

/// What a file holds, and all that was not counted.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Reading {
    /// Each sheet that has the header. There is at least one.
    pub sheets: Vec<Sheet>,
    /// The name and rows of each sheet that has no header.
    pub passed_over: Vec<(String, Vec<Row>)>,
    /// What cannot change a result: titles, sheets with no data, and a guessed encoding.
    pub notes: Vec<String>,
    /// What may have changed a result. They belong beside it.
    pub warnings: Vec<String>,
}

/// Whether at least two of `cells` are numbers. For most tables that tells a row of data.
pub fn has_two_numbers(cells: &[&str]) -> bool {
    cells.iter().filter(|text| is_number(text)).nth(1).is_some()
}

impl<'a> Reader<'a> {
    /// Reads every sheet that has the `wanted` header.
    pub const fn new(wanted: &'a Wanted<'a>) -> Self {
        Self {
            wanted,
            holds_data: &has_two_numbers,
            lacks: &|_| None,
            sheets: &[],
        }
    }

    /// Reads the file at `path`. Its content tells its format, whatever its name.
    ///
    /// # Errors
    /// If it cannot be read, is past a limit or damaged, has no header, or would lose a row of
    /// data.
    pub fn read(&self, path: &Path) -> Result<Reading, Error> {
        self.parse(path, load(path)?)
    }

    /// The same for the `bytes` of that file.
    ///
    /// # Errors
    /// As [`Self::read`].
    pub fn parse(&self, path: &Path, bytes: Vec<u8>) -> Result<Reading, Error> {
        let merit = |rows: &[Row]| self.wanted.find(rows).is_some().into();
        let opening = Opening {
            sheets: self.sheets,
            merit: &merit,
            holds_data: self.holds_data,
        };
        let Document {
            grids,
            mut diagnostics,
        } = open(path, bytes, &opening)?;
        let mut reading = Reading::default();
        let mut headless = Vec::new();
        for grid in grids {
            match self.wanted.find(&grid.rows) {
                Some(header) => reading
                    .sheets
                    .push(self.sheet(grid, header, &mut diagnostics)),
                None => headless.push(grid),
            }
        }
        if reading.sheets.is_empty() || (!self.sheets.is_empty() && !headless.is_empty()) {
            diagnostics.push(self.no_header(&headless));
        }
        for grid in headless {
            diagnostics.extend(self.skip(&grid));
            reading
                .passed_over
                .push((grid.name().unwrap_or_default().to_owned(), grid.rows));
        }
        for diagnostic in diagnostics {
            match diagnostic.severity {
                Severity::Note => reading.notes.push(diagnostic.to_string()),
                Severity::Warning => reading.warnings.push(diagnostic.to_string()),
                Severity::Error => return Err(Error::new(path, diagnostic)),
            }
        }
        Ok(reading)
    }

    /// The table whose header is the row `at` this index of `grid`.
    fn sheet(&self, mut grid: Grid, at: usize, diagnostics: &mut Vec<Diagnostic>) -> Sheet {
        let marks = self.check(&grid, at, diagnostics);
        let title = Vec::from_iter(grid.rows.drain(..at));
        let mut rows = std::mem::replace(&mut grid.rows, title);
        let header = rows.remove(0);
        rows.retain(|row| row.cells != header.cells);
        Sheet {
            grid,
            header,
            rows,
            marks,
        }
    }

    fn check(&self, grid: &Grid, at: usize, diagnostics: &mut Vec<Diagnostic>) -> Marks {
        let header = &grid.rows[at];
        let holds = |label: &String| {
            if (self.wanted.is_numeric)(label) {
                Holds::Numbers
            } else {
                Holds::Words
            }
        };
        let columns = Vec::from_iter(header.labels().iter().map(holds));
        let rows = Vec::from_iter(
            grid.rows[at + 1..]
                .iter()
                .filter(|row| row.cells != header.cells),
        );
        let region = Region {
            grid,
            header,
            columns: &columns,
            rows: &rows,
        };
        diagnostics.extend(region.check_title(&Vec::from_iter(&grid.rows[..at]), self.holds_data));
        diagnostics.extend(region.check_rows());
        for (is_doubtful, kind) in [
            (Cell::is_struck as fn(&Cell) -> bool, Kind::Struck),
            (Cell::is_stale, Kind::Stale),
        ] {
            let doubtful = rows.iter().filter(|row| row.cells.iter().any(is_doubtful));
            diagnostics.extend(Diagnostic::at_all(
                Severity::Warning,
                doubtful.map(|row| grid.line(row.line)),
                kind,
            ));
        }
        grid.marks(region.numbers(), self.wanted.trusts_semicolons)
    }

    fn no_header(&self, grids: &[Grid]) -> Diagnostic {
        let seen = |grid: &Grid| {
            let lacks = (self.lacks)(&grid.rows[..grid.rows.len().min(HEADER_WITHIN)])?;
            let sheet = grid
                .name()
                .map(|name| format!("sheet {name}, "))
                .unwrap_or_default();
            Some(format!(".\n  {sheet}{lacks}"))
        };
        let needs = self.wanted.description.to_owned();
        let kind = Kind::NoHeader {
            needs,
            seen: grids.iter().filter_map(seen).collect(),
        };
        let chosen = grids.first().filter(|_| !self.sheets.is_empty());
        Diagnostic::error(chosen.map(Grid::place).unwrap_or_default(), kind)
    }

    fn skip(&self, grid: &Grid) -> Option<Diagnostic> {
        match grid.rows.iter().find(|row| (self.holds_data)(&row.texts())) {
            Some(row) => Some(Diagnostic::warning(
                grid.place(),
                Kind::UncountedSheet(row.line),
            )),
            None => grid
                .rows
                .first()
                .map(|_| Diagnostic::note(grid.place(), Kind::UnreadSheet)),
        }
    }
}

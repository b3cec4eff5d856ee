//! Reads each cell of a sheet as a claim about one entry. No cell is skipped silently.

use itertools::Itertools;
use num_rational::BigRational;
use num_traits::{ToPrimitive, Zero};
use prooftab_sheets::{Cell, Row, Sheet};

use super::Audit;
use super::layout::{Layout, Shape};
use super::printed::Printed;
use super::truth::Entry;
use crate::exact::group::{Group, Tests};
use crate::exact::replacement::Ratio;
use crate::exact::{fraction, reference};
use crate::tables::REFERENCE_PFD;
use crate::{Error, parallel};

/// How many places a note lists.
const LISTED: usize = 5;

pub struct Claim {
    pub line: usize,
    pub column: usize,
    pub entry: Entry,
    pub text: String,
    pub printed: Printed,
}

/// What became of a cell. A row that cannot be read gives an error in place of its cells.
enum Read {
    Claim(Claim),
    /// The reason, the line and the column.
    Passed(&'static str, usize, usize),
}

/// What has been read that is no claim, each with its line.
#[derive(Default)]
pub struct Rest {
    /// With the reason and the column.
    passed: Vec<(&'static str, (usize, usize))>,
    pub problems: Vec<(usize, String)>,
}

/// Refuses a header that is ambiguous. The `audit` is told which columns are not checked.
pub fn check_header(sheet: &Sheet, layout: &Layout, audit: &mut Audit) -> Result<(), Vec<String>> {
    let used: Vec<usize> = match &layout.shape {
        Shape::Long(names) => {
            if let Some(name) = names
                .iter()
                .filter(|name| !name.is_empty())
                .duplicates()
                .next()
            {
                return Err(vec![format!(
                    "{}: two columns mean `{name}`: remove one",
                    sheet.line(sheet.header.line)
                )]);
            }
            names.iter().positions(|name| !name.is_empty()).collect()
        }
        Shape::Grid { channels, faults } => {
            if let Some(&(column, faults)) =
                faults.iter().duplicates_by(|(_, faults)| faults).next()
            {
                let place = sheet.place(sheet.header.line, column);
                return Err(vec![format!(
                    "{place}: a second column for {faults} faults: give each grid its own sheet"
                )]);
            }
            faults
                .iter()
                .map(|(column, _)| *column)
                .chain([*channels])
                .collect()
        }
    };
    let unused = sheet
        .header
        .cells
        .iter()
        .enumerate()
        .filter(|(i, cell)| !cell.is_blank() && !used.contains(i));
    for (column, cell) in unused {
        // Beside a group, it may hold an input that changes its value. There or in a grid, it may
        // hold the very results.
        let is_value = |cell: &Cell| {
            let label = cell.label();
            cell.starts_like_a_number()
                || label.starts_with("stagger")
                || matches!(&*label, "yes" | "y" | "true" | "x")
        };
        let matters = (layout.table.name == REFERENCE_PFD.name
            || matches!(layout.shape, Shape::Grid { .. }))
            && sheet.rows.iter().any(|row| is_value(row.cell(column)));
        let list = if matters {
            &mut audit.warnings
        } else {
            &mut audit.notes
        };
        list.push(format!("the column `{}` was not checked", cell.text()));
    }
    Ok(())
}

/// The claims in these `rows` of `sheet`.
pub fn read(sheet: &Sheet, rows: &[&Row], layout: &Layout, rest: &mut Rest) -> Vec<Claim> {
    let mut claims = Vec::new();
    for (row, reads) in rows
        .iter()
        .zip(parallel::map(rows, |row| Line { sheet, row }.read(layout)))
    {
        for read in reads
            .map_err(|problem| rest.problems.push((row.line, problem)))
            .into_iter()
            .flatten()
        {
            match read {
                Read::Claim(claim) => claims.push(claim),
                Read::Passed(reason, line, column) => rest.passed.push((reason, (line, column))),
            }
        }
    }
    claims
}

impl Rest {
    /// A note for each reason that cells were not checked.
    pub fn notes(mut self, sheet: &Sheet) -> Vec<String> {
        self.passed.sort_unstable();
        let note = |places: &[(&str, (usize, usize))]| {
            let listed = places
                .iter()
                .take(LISTED)
                .map(|&(_, (line, column))| sheet.place(line, column))
                .join("; ");
            let more = if places.len() > LISTED { "; …" } else { "" };
            format!(
                "not checked, {}: {} ({listed}{more})",
                places[0].0,
                places.len()
            )
        };
        self.passed.chunk_by(|a, b| a.0 == b.0).map(note).collect()
    }
}

struct Line<'a> {
    sheet: &'a Sheet,
    row: &'a Row,
}

impl Line<'_> {
    fn read(&self, layout: &Layout) -> Result<Vec<Read>, String> {
        let cells = &self.row.cells;
        if !cells
            .iter()
            .any(|cell| cell.starts_like_a_number() || cell.is_broken())
        {
            let column = cells.iter().position(|cell| !cell.is_blank()).unwrap_or(0);
            return Ok(vec![Read::Passed(
                "remarks, on lines with no number",
                self.row.line,
                column,
            )]);
        }
        match &layout.shape {
            Shape::Long(names) => self
                .sheet
                .check_width(self.row, 0)
                .and_then(|()| self.long(layout, names)),
            Shape::Grid { channels, faults } => {
                self.sheet.check_width(self.row, channels + 1)?;
                let count = self.index(*channels)?;
                faults
                    .iter()
                    .filter_map(|&(column, faults)| self.in_grid(column, count, faults).transpose())
                    .collect()
            }
        }
    }

    fn long(&self, layout: &Layout, names: &[&str]) -> Result<Vec<Read>, String> {
        let column = |name: &str| names.iter().position(|other| *other == name);
        let mut entry = Entry::default();
        for (key, at) in layout
            .table
            .keys
            .iter()
            .filter_map(|&key| Some((key, column(key)?)))
        {
            match key {
                "ratio" => entry.ratio = Some(self.ratio(at)?.into()),
                "extreme" => entry.worst = Some(self.is_worst(at)?),
                "slots" => {}
                "voting" => entry.group = Some(self.group(at, column)?.into()),
                _ if entry.group.is_some() => {}
                _ => entry.set(key, self.index(at)?),
            }
        }
        entry
            .check()
            .map_err(|cause| format!("{}: {cause}", self.sheet.line(self.row.line)))?;
        let claim = |column: usize, text: String, printed| {
            Read::Claim(Claim {
                line: self.row.line,
                column,
                entry: entry.clone(),
                text,
                printed,
            })
        };
        let mut claims = Vec::with_capacity(1);
        if let Some(at) = column("numerator").or(column("denominator")) {
            let part = |name| {
                column(name).ok_or_else(|| self.problem(at, &format!("add a column `{name}`")))
            };
            let above = part("numerator")?;
            let below = part("denominator")?;
            let text = format!(
                "{}/{}",
                self.row.cell(above).text(),
                self.row.cell(below).text()
            );
            let numerator = self.number(above)?;
            let denominator = self.number(below)?;
            if denominator.value.is_zero() {
                return Err(self.problem(below, "a denominator cannot be 0: correct it"));
            }
            claims.push(claim(
                above,
                text,
                Printed::quotient(&numerator, &denominator),
            ));
        }
        for at in ["fraction", "value"].into_iter().filter_map(column) {
            if names[at] == "fraction" && self.row.cell(at).is_blank() && column("value").is_some()
            {
                claims.push(Read::Passed(
                    "blank fractions beside a value",
                    self.row.line,
                    at,
                ));
                continue;
            }
            claims.push(claim(
                at,
                self.row.cell(at).text().to_owned(),
                self.number(at)?,
            ));
        }
        if let Some(at) = column("slots").filter(|_| entry.worst.is_some()) {
            let text = format!("slots {}", self.row.cell(at).text());
            claims.push(claim(at, text, Printed::exact(self.subset(at, &entry)?)));
        }
        Ok(claims)
    }

    fn in_grid(
        &self,
        column: usize,
        channels: usize,
        faults: usize,
    ) -> Result<Option<Read>, String> {
        let cell = self.row.cell(column);
        let line = self.row.line;
        let is_filler = || !cell.text().contains(|c: char| ('1'..='9').contains(&c));
        match (faults > channels, cell.is_blank()) {
            (true, true) => Ok(None),
            (true, false) if is_filler() => Ok(Some(Read::Passed(
                "fillers above the diagonal",
                line,
                column,
            ))),
            (false, true) => Ok(Some(Read::Passed(
                "blank cells within the table",
                line,
                column,
            ))),
            (_, false) => {
                let entry = Entry {
                    channels: Some(channels),
                    faults: Some(faults),
                    ..Entry::default()
                };
                entry
                    .check()
                    .map_err(|cause| self.problem(column, &cause))?;
                let text = cell.text().to_owned();
                let printed = self.number(column)?;
                Ok(Some(Read::Claim(Claim {
                    line,
                    column,
                    entry,
                    text,
                    printed,
                })))
            }
        }
    }

    fn problem(&self, column: usize, cause: &str) -> String {
        format!("{}: {cause}", self.sheet.place(self.row.line, column))
    }

    fn refusal(&self, column: usize, what: &str, examples: &str) -> String {
        let text: String = self.row.cell(column).text().chars().take(40).collect();
        let found = if text.is_empty() {
            "an empty cell".to_owned()
        } else {
            format!("`{text}`")
        };
        self.problem(column, &format!("{found} is not {what}: write {examples}"))
    }

    fn number(&self, column: usize) -> Result<Printed, String> {
        let plain = self
            .sheet
            .plain(self.row.cell(column))
            .map_err(|cause| self.problem(column, &cause))?;
        Printed::parse(&plain)
            .ok_or_else(|| self.refusal(column, "a number", "a decimal or a fraction"))
    }

    fn index(&self, column: usize) -> Result<usize, String> {
        if let Ok(index) = self.row.cell(column).text().parse() {
            return Ok(index);
        }
        let value = self.number(column)?.value.reduced();
        let index = value.numer().to_usize().filter(|_| value.is_integer());
        index.ok_or_else(|| {
            self.refusal(column, "an index within the limits", "a small whole number")
        })
    }

    fn ratio(&self, column: usize) -> Result<Ratio, String> {
        let text = self.number(column)?.value.to_string();
        text.parse()
            .map_err(|error: Error| self.problem(column, &error.to_string()))
    }

    fn group(&self, at: usize, column: impl Fn(&str) -> Option<usize>) -> Result<Group, String> {
        let filled = |key: &str| column(key).filter(|&at| !self.row.cell(at).is_blank());
        let voting = self
            .row
            .cell(at)
            .text()
            .parse()
            .map_err(|error: Error| self.problem(at, &error.to_string()))?;
        let tests = filled("tests").map_or(Ok(Tests::Synchronised), |at| {
            let label = self
                .row
                .cell(at)
                .label()
                .replace("nized", "nised")
                .replace("-with", "");
            let found = Tests::ALL.into_iter().find(|tests| tests.name() == label);
            found.ok_or_else(|| {
                self.refusal(
                    at,
                    "a kind of test",
                    &Tests::ALL.map(Tests::name).join(", or "),
                )
            })
        })?;
        let mut numbers = [const { None }; 9];
        for (number, key) in numbers.iter_mut().zip(&REFERENCE_PFD.keys[2..]) {
            *number = filled(key).map(|at| self.input(at)).transpose()?;
        }
        Group::new(voting, tests, numbers)
            .map_err(|error| format!("{}: {error}", self.sheet.line(self.row.line)))
    }

    /// A number, or a percentage.
    fn input(&self, column: usize) -> Result<BigRational, String> {
        let plain = self
            .sheet
            .plain(self.row.cell(column))
            .map_err(|cause| self.problem(column, &cause))?;
        let (text, scale) = plain
            .strip_suffix('%')
            .map_or((&*plain, 1), |percent| (percent, 100));
        let number =
            fraction::parse(text).map_err(|error| self.problem(column, &error.to_string()))?;
        Ok(number * fraction::ratio(1, scale))
    }

    fn is_worst(&self, column: usize) -> Result<bool, String> {
        match self.row.cell(column).label().as_str() {
            label @ ("best" | "worst") => Ok(label == "worst"),
            _ => Err(self.refusal(column, "an extreme", "best or worst")),
        }
    }

    /// The coefficient of the slots in `column`, which must be the entry's value too.
    fn subset(&self, column: usize, entry: &Entry) -> Result<BigRational, String> {
        let channels = entry.channels.unwrap_or(0);
        let faults = entry.faults.unwrap_or(0);
        let slot = |word: &str| word.parse().ok().filter(|&slot| slot < channels);
        let slots: Option<Vec<usize>> = self
            .row
            .cell(column)
            .text()
            .split_whitespace()
            .map(slot)
            .collect();
        let slots = slots.filter(|slots| slots.len() == faults && slots.iter().all_unique());
        let refusal = || {
            self.refusal(
                column,
                &format!("{faults} of {channels} slots"),
                "them from 0, as `0 2 4`",
            )
        };
        Ok(reference::subset(&reference::phases(
            channels,
            &slots.ok_or_else(refusal)?,
        )))
    }
}

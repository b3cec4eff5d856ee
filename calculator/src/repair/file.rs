//! A rate curve from a file.

use std::path::Path;

use itertools::Itertools;
use prooftab_sheets::{Reader, Row, Wanted};

use super::Curve;
use crate::columns::{self, Column, Columns, Kind, Known, Vocabulary};
use crate::units::{Rate, Time};
use crate::{Error, Result};

static KNOWN: [Known; 2] = [
    Known { name: "time", kind: Kind::Time, also: "age" },
    Known { name: "rate", kind: Kind::Rate, also: "failurerate lambda" },
];

impl Curve {
    /// Reads the columns `time` and `rate` of a CSV, TSV or xlsx file. Also returns how they were read,
    /// and what was passed over. What may have changed the curve is among the warnings of each result.
    ///
    /// # Errors
    /// Names each bad cell, and whatever [`Self::new`] refuses.
    pub fn read(path: &Path) -> Result<(Self, Vec<String>)> {
        let mend =
            |_: &str, name: &str| format!("Rename it, say to `{name}`, or put # before it if it is a note");
        let vocabulary = Vocabulary { known: &KNOWN, told: Vec::new(), mend };
        let matches = |labels: &[String]| {
            labels.iter().filter_map(|it| vocabulary.labelled(it)).unique_by(|it| it.name).count() == 2
        };
        let is_numeric = |label: &str| vocabulary.labelled(label).is_some();
        let wanted =
            Wanted { is_numeric: &is_numeric, ..Wanted::new("the columns `time` and `rate`", &matches) };
        let mut reader = Reader::new(&wanted);
        reader.lacks =
            &|rows| rows.first().map(|row| format!("line {} has {}", row.line, columns::listed(row)));
        let mut book = reader.read(path).map_err(Error::new)?;
        let refuse = |problem: &str| Error::in_file(path, &[problem.to_owned()]);
        let [sheet] = &book.sheets[..] else { return Err(refuse("several sheets hold a curve: keep one")) };
        let meanings = sheet.header.cells.iter().map(|cell| vocabulary.meaning(cell.text())).collect();
        let columns = Columns::new(sheet, meanings, &vocabulary, reader.holds_data, &mut book.warnings)
            .map_err(|problems| Error::in_file(path, &problems))?;
        let (Some(time), Some(rate)) = (columns.named("time"), columns.named("rate")) else {
            return Err(refuse("it needs the columns `time` and `rate`: rename them"));
        };
        let point = |row: &&Row| {
            let at =
                |column: &Column, error: Error| format!("{}: {error}", sheet.place(row.line, column.index));
            sheet.check_width(row, 0)?;
            let when = columns.quantity(row, time, &mut book.warnings).map_err(|error| at(time, error))?;
            Ok((when, columns.quantity(row, rate, &mut book.warnings).map_err(|error| at(rate, error))?))
        };
        let (points, mut problems): (Vec<(Time, Rate)>, Vec<_>) =
            columns.rows.iter().map(point).partition_result();
        if problems.is_empty() {
            let late =
                points.windows(2).zip(columns.rows.iter().skip(1)).filter(|(pair, _)| pair[0].0 >= pair[1].0);
            let cause = "the time is out of order: it must be later than the one before";
            problems.extend(late.map(|(_, row)| format!("{}: {cause}", sheet.place(row.line, time.index))));
        }
        if !problems.is_empty() {
            return Err(Error::in_file(path, &problems));
        }
        let mut curve = Self::new(&points).map_err(|error| refuse(&error.message))?;
        book.notes.extend(columns::notes(&columns.readings()));
        curve.warnings = book.warnings;
        Ok((curve, book.notes))
    }
}

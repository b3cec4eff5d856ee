//! Compares a workbook by its unpacked parts, so that it does not matter what packed them.

use std::borrow::Cow;
use std::collections::{BTreeMap, BTreeSet};
use std::io::{self, Cursor, Read};
use std::path::Path;

use prooftab_output::shown;
use prooftab_sheets::{MAX_BYTES, Reader, Sheet, Wanted};
use zip::ZipArchive;

use crate::checks::Checked;
use crate::files::arrays::same_value;
use crate::files::finding::{Differences, Finding};
use crate::formats::workbook::editions;
use crate::text::workbook;
use crate::{Error, Result};

/// The files within a workbook.
pub struct Parts {
    by_name: BTreeMap<String, Vec<u8>>,
    /// Whether two have one name, or one has two. Another program might then read what we did not.
    is_ambiguous: bool,
}

impl Parts {
    pub fn unpack(path: &Path, bytes: &[u8]) -> Result<Self> {
        Self::read(bytes).map_err(|error| {
            Error::Input(format!(
                "{} is not a complete workbook ({error}): restore it, or export it again",
                shown(path)
            ))
        })
    }

    fn read(bytes: &[u8]) -> io::Result<Self> {
        let mut archive = ZipArchive::new(Cursor::new(bytes))?;
        let mut by_name = BTreeMap::new();
        let mut room = MAX_BYTES;
        for index in 0..archive.len() {
            let entry = archive.by_index(index)?;
            let name = entry.name()?.into_owned();
            let mut content = Vec::new();
            room -= entry.take(room).read_to_end(&mut content)? as u64;
            if room == 0 {
                return Err(io::Error::other(format!(
                    "it unpacks to over {} MiB",
                    MAX_BYTES >> 20
                )));
            }
            // Some programs list the folders too.
            if !name.ends_with('/') || !content.is_empty() {
                by_name.insert(name, content);
            }
        }
        Ok(Self {
            by_name,
            is_ambiguous: archive.validate_header_consistency().is_err(),
        })
    }

    pub fn texts(&self) -> impl Iterator<Item = Cow<'_, str>> {
        self.by_name
            .values()
            .map(|content| String::from_utf8_lossy(content))
    }

    /// What differs from a fresh workbook of this `format`. `bytes` are what these parts came from.
    pub fn judge(
        &self,
        path: &Path,
        bytes: &[u8],
        checked: &Checked,
        format: u32,
    ) -> Result<Vec<Finding>> {
        let mut attempts = Vec::new();
        for edition in editions(checked, format) {
            let fresh = workbook::render(checked, &edition).map_err(io::Error::other)?;
            attempts.push((self.differing_from(&Self::read(&fresh)?), fresh));
        }
        let closest = attempts
            .into_iter()
            .min_by_key(|(differing, _)| differing.len());
        let Some((differing, fresh)) = closest.filter(|(differing, _)| !differing.is_empty())
        else {
            return Ok(Vec::new());
        };
        let mut findings = changed_tables(path, bytes.to_vec(), fresh).unwrap_or_default();
        findings.push(Finding::Parts(shown(path), differing));
        Ok(findings)
    }

    fn differing_from(&self, wanted: &Self) -> Vec<String> {
        let names = BTreeSet::from_iter(wanted.by_name.keys().chain(self.by_name.keys()));
        let differing = names
            .into_iter()
            .filter(|name| wanted.by_name.get(*name) != self.by_name.get(*name));
        differing
            .cloned()
            .chain(self.is_ambiguous.then(|| "its list of parts".to_owned()))
            .collect()
    }
}

/// Names the rows that differ, if the workbook can still be read.
fn changed_tables(path: &Path, found: Vec<u8>, fresh: Vec<u8>) -> Option<Vec<Finding>> {
    let any_header = Wanted::new("a sheet with something on it", &|_| true);
    let found = Reader::new(&any_header).parse(path, found).ok()?.sheets;
    let fresh = Reader::new(&any_header).parse(path, fresh).ok()?.sheets;
    Some(
        fresh
            .iter()
            .filter_map(|sheet| compare(&shown(path), &found, sheet))
            .collect(),
    )
}

/// Compares the sheet of the same name with the `fresh` one, row by row.
fn compare(path: &str, sheets: &[Sheet], fresh: &Sheet) -> Option<Finding> {
    // Its formulas have no results until a spreadsheet has saved them.
    let name = fresh.name().filter(|name| *name != "PFD")?;
    let Some(sheet) = sheets.iter().find(|sheet| sheet.name() == Some(name)) else {
        return Some(Finding::Unreadable(
            path.to_owned(),
            format!("sheet {name}"),
        ));
    };
    let both = [sheet, fresh].map(by_line);
    let mut differences = Differences::default();
    for line in BTreeSet::from_iter(both.iter().flat_map(BTreeMap::keys)) {
        let [found, wanted] = both
            .each_ref()
            .map(|rows| rows.get(line).map_or(&[][..], Vec::as_slice));
        if found.len() != wanted.len() || !found.iter().zip(wanted).all(|(a, b)| same_value(a, b)) {
            differences.add(*line, || {
                [found, wanted].map(|cells| cells.join(",") + "\n")
            });
        }
    }
    differences.of(&format!("{path}, sheet {name}"))
}

fn by_line(sheet: &Sheet) -> BTreeMap<usize, Vec<&str>> {
    let rows = sheet.rows.iter().chain([&sheet.header]);
    rows.map(|row| (row.line, row.cells.iter().map(|cell| cell.text()).collect()))
        .collect()
}

//! What calamine does not tell of a workbook: its true size, whether its results are stale, its rich
//! text and its comments.

use std::collections::HashMap;
use std::io::{self, Cursor, Read};

use zip::ZipArchive;

use super::comments::{CommentReader, Comments};
use super::rich::Rich;
use super::survey::Survey;
use super::xml::{Step, attribute, damaged, is_set, walk};
use crate::cell::Cell;
use crate::diagnostic::Kind;
use crate::limits::{MAX_BYTES, within_bytes};

pub struct Package<'a> {
    archive: ZipArchive<Cursor<&'a [u8]>>,
    /// The path of each part, in lower case and from a `/`.
    paths: Vec<String>,
    /// Which part each sheet is.
    sheets: HashMap<String, usize>,
    /// Those of the shared texts whose fonts change their meaning, by their numbers.
    rich: HashMap<usize, Cell>,
    pub results: Results,
}

/// What a workbook says of its formulas' stored results.
#[derive(Clone, Copy, PartialEq)]
pub enum Results {
    Fresh,
    /// They may be older than their inputs, as when it is calculated only on request.
    Doubtful,
    /// It asks to be recalculated.
    Stale,
}

impl<'a> Package<'a> {
    pub fn open(bytes: &'a [u8]) -> Result<Self, Kind> {
        let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
        let mut paths = Vec::new();
        let mut size = 0;
        for index in 0..archive.len() {
            // An entry may state no size, or a false one.
            let entry = archive.by_index(index).map_err(damaged)?;
            paths.push(format!(
                "/{}",
                entry
                    .name()
                    .map_err(damaged)?
                    .to_lowercase()
                    .replace('\\', "/")
            ));
            size += io::copy(&mut entry.take(MAX_BYTES + 1 - size), &mut io::sink())
                .map_err(damaged)?;
            within_bytes(size)?;
        }
        let mut package = Self {
            archive,
            paths,
            sheets: HashMap::new(),
            rich: HashMap::new(),
            results: Results::Fresh,
        };
        package.read_workbook()?;
        package.read_shared_texts()?;
        Ok(package)
    }

    pub fn survey(&mut self, sheet: &str) -> Result<Survey, Kind> {
        let part = *self
            .sheets
            .get(sheet)
            .ok_or_else(|| damaged(format_args!("sheet {sheet} is missing")))?;
        Survey::of(self.archive.by_index(part).map_err(damaged)?, &self.rich)
    }

    /// The comments on the cells of a `sheet`. They change no value, so a damaged part gives those
    /// that can be read.
    pub fn comments(&mut self, sheet: &str) -> Comments {
        let mut comments = Comments::new();
        // A thread comes with a plain comment for older programs, which it replaces.
        for kind in ["/comments", "/threadedComment"] {
            for part in self.linked(sheet, kind).unwrap_or_default() {
                let mut reader = CommentReader::default();
                self.walk(part, |step| reader.take(step)).ok();
                comments.extend(reader.comments);
            }
        }
        comments
    }

    /// The parts of this `kind` that a `sheet` links to.
    fn linked(&mut self, sheet: &str, kind: &str) -> Option<Vec<usize>> {
        let (folder, name) = self.paths[*self.sheets.get(sheet)?].rsplit_once('/')?;
        let links = self.find(&format!("{folder}/_rels/{name}.rels"))?;
        let mut targets = Vec::new();
        let visit = |step: Step| {
            if let Step::Open(element) = step
                && attribute(element, "Type").is_some_and(|it| it.ends_with(kind))
            {
                targets.extend(attribute(element, "Target"));
            }
        };
        self.walk(links, visit).ok();
        Some(targets.iter().filter_map(|it| self.find(it)).collect())
    }

    /// The part whose path has this `end`.
    fn find(&self, end: &str) -> Option<usize> {
        let end = format!("/{}", end.trim_start_matches(['.', '/']).to_lowercase());
        self.paths.iter().position(|path| path.ends_with(&end))
    }

    fn walk(&mut self, part: usize, mut visit: impl FnMut(Step)) -> Result<(), Kind> {
        walk(self.archive.by_index(part).map_err(damaged)?, |step| {
            visit(step);
            Ok(())
        })
    }

    fn read_workbook(&mut self) -> Result<(), Kind> {
        let Some((workbook, links)) = self
            .find("workbook.xml")
            .zip(self.find("workbook.xml.rels"))
        else {
            return Err(Kind::OtherFormat(self.other_format()));
        };
        let mut targets = HashMap::new();
        self.walk(links, |step| {
            if let Step::Open(element) = step {
                targets.extend(attribute(element, "Id").zip(attribute(element, "Target")));
            }
        })?;
        let mut sheets = Vec::new();
        let mut results = Results::Fresh;
        self.walk(workbook, |step| match step {
            Step::Open(element) if element.local_name().as_ref() == "calcPr" => {
                let completed = attribute(element, "calcCompleted");
                if is_set(element, "fullCalcOnLoad")
                    || matches!(completed.as_deref(), Some("0" | "false"))
                {
                    results = Results::Stale;
                } else if attribute(element, "calcMode").as_deref() == Some("manual")
                    || is_set(element, "forceFullCalc")
                {
                    results = Results::Doubtful;
                }
            }
            Step::Open(element) if element.local_name().as_ref() == "sheet" => {
                sheets.extend(attribute(element, "name").zip(attribute(element, "id")));
            }
            _ => {}
        })?;
        let part = |(name, id): (String, String)| Some((name, self.find(targets.get(&id)?)?));
        self.sheets = sheets.into_iter().filter_map(part).collect();
        self.results = results;
        Ok(())
    }

    fn other_format(&self) -> &'static str {
        if self.find("content.xml").is_some() {
            "an OpenDocument file (.ods)"
        } else if self.find("workbook.bin").is_some() {
            "a binary workbook (.xlsb)"
        } else {
            "a zip file with no workbook"
        }
    }

    fn read_shared_texts(&mut self) -> Result<(), Kind> {
        let Some(part) = self.find("sharedStrings.xml") else {
            return Ok(());
        };
        let mut found = HashMap::new();
        let mut number = 0;
        let mut rich = Rich::default();
        let mut is_in_text = false;
        self.walk(part, |step| match step {
            Step::Open(element) => {
                is_in_text = element.local_name().as_ref() == "t";
                rich.element(element);
            }
            Step::Text(text) if is_in_text => rich.text(text),
            Step::Close("si") => {
                found.extend(
                    std::mem::take(&mut rich)
                        .finish()
                        .map(|cell| (number, cell)),
                );
                number += 1;
            }
            Step::Close(_) => is_in_text = false,
            Step::Text(_) | Step::Break { .. } => {}
        })?;
        self.rich = found;
        Ok(())
    }
}

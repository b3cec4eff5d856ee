//! What calamine does not tell of a workbook: its true size, whether its results are stale, and
//! each sheet's hidden rows, merged cells and number formats.

use std::collections::HashMap;
use std::io::{self, BufReader, Cursor, Read};

use calamine::Dimensions;
use quick_xml::XmlVersion;
use quick_xml::events::{BytesStart, Event};
use zip::ZipArchive;

use super::damaged;
use super::format::Shown;
use crate::limits::{Budget, MAX_BYTES, within_bytes};

pub struct Package<'a> {
    archive: ZipArchive<Cursor<&'a [u8]>>,
    /// Where each sheet is in the archive.
    parts: HashMap<String, usize>,
    /// Whether it asks to be recalculated when it is opened.
    pub is_stale: bool,
}

/// One sheet's layout. Rows and columns count from 0, and lines from 1.
#[derive(Default)]
pub struct Survey<'a> {
    pub hidden_lines: Vec<usize>,
    pub merged: Vec<Dimensions>,
    pub shown: Vec<((u32, u32), &'a Shown)>,
}

impl<'a> Package<'a> {
    pub fn open(bytes: &'a [u8]) -> Result<Self, String> {
        let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
        let (mut names, mut size) = (Vec::new(), 0);
        for index in 0..archive.len() {
            // An entry may state no size, or a false one.
            let entry = archive.by_index(index).map_err(damaged)?;
            names.push(entry.name().map_err(damaged)?.to_lowercase().replace('\\', "/"));
            size += io::copy(&mut entry.take(MAX_BYTES + 1 - size), &mut io::sink()).map_err(damaged)?;
            within_bytes(size)?;
        }
        let find = |end: &str| {
            let end = format!("/{}", end.trim_start_matches(['.', '/']).to_lowercase());
            names.iter().position(|name| format!("/{name}").ends_with(&end))
        };
        let Some((workbook, links)) = find("workbook.xml").zip(find("workbook.xml.rels")) else {
            let kinds = [
                ("content.xml", "an OpenDocument file (.ods)"),
                ("workbook.bin", "a binary workbook (.xlsb)"),
            ];
            let kind = kinds.into_iter().find(|(part, _)| find(part).is_some()).map(|(_, kind)| kind);
            return Err(format!(
                "this is {}: save it as .xlsx or CSV",
                kind.unwrap_or("a zip file with no workbook")
            ));
        };
        let (mut package, mut targets) =
            (Self { archive, parts: HashMap::new(), is_stale: false }, HashMap::new());
        package.walk(links, |element| {
            targets.extend(attribute(element, "Id").zip(attribute(element, "Target")));
            Ok(())
        })?;
        let (mut parts, mut is_stale) = (HashMap::new(), false);
        package.walk(workbook, |element| {
            match element.local_name().as_ref() {
                "calcPr" => is_stale = is_set(element, "fullCalcOnLoad") || is_set(element, "forceFullCalc"),
                "sheet" => {
                    let part = attribute(element, "id").and_then(|id| find(targets.get(&id)?));
                    parts.extend(attribute(element, "name").zip(part));
                }
                _ => {}
            }
            Ok(())
        })?;
        Ok(Self { parts, is_stale, ..package })
    }

    /// The layout of the sheet `name`, with `shown` for each of the workbook's styles.
    pub fn survey<'s>(&mut self, name: &str, shown: &'s [Option<Shown>]) -> Result<Survey<'s>, String> {
        let part = *self.parts.get(name).ok_or_else(|| damaged(format_args!("sheet {name} is missing")))?;
        let (mut survey, mut budget) = (Survey::default(), Budget::default());
        let (mut line, mut next, has_formats) = (0u32, 0u32, shown.iter().any(Option::is_some));
        self.walk(part, |element| {
            match element.local_name().as_ref() {
                "row" => {
                    (line, next) = (
                        attribute(element, "r")
                            .and_then(|r| r.parse().ok())
                            .unwrap_or(line.saturating_add(1)),
                        0,
                    );
                    if is_set(element, "hidden") {
                        budget.spend(0, 1)?;
                        survey.hidden_lines.push(line as usize);
                    }
                }
                "c" if has_formats => {
                    let place = attribute(element, "r")
                        .and_then(|r| place(&r))
                        .unwrap_or((line.saturating_sub(1), next));
                    next = place.1.saturating_add(1);
                    let style = attribute(element, "s").and_then(|style| style.parse().ok()).unwrap_or(0);
                    if let Some(Some(shown)) = shown.get(style) {
                        budget.spend(0, 1)?;
                        survey.shown.push((place, shown));
                    }
                }
                "mergeCell" => {
                    budget.spend(0, 1)?;
                    let range = attribute(element, "ref").unwrap_or_default();
                    let corners = range.split_once(':').and_then(|(start, end)| place(start).zip(place(end)));
                    survey.merged.extend(corners.map(|(start, end)| Dimensions { start, end }));
                }
                _ => {}
            }
            Ok(())
        })?;
        survey.hidden_lines.sort_unstable();
        Ok(survey)
    }

    /// Visits each element of one part.
    fn walk(
        &mut self,
        part: usize,
        mut visit: impl FnMut(&BytesStart) -> Result<(), String>,
    ) -> Result<(), String> {
        let entry = self.archive.by_index(part).map_err(damaged)?;
        let (mut xml, mut buffer) = (quick_xml::Reader::from_reader(BufReader::new(entry)), Vec::new());
        xml.config_mut().check_end_names = false;
        loop {
            match xml.read_event_into(&mut buffer).map_err(damaged)? {
                Event::Start(element) | Event::Empty(element) => visit(&element)?,
                Event::Eof => return Ok(()),
                _ => {}
            }
            buffer.clear();
        }
    }
}

fn attribute(element: &BytesStart, name: &str) -> Option<String> {
    let found =
        element.attributes().with_checks(false).flatten().find(|it| it.key.local_name().as_ref() == name)?;
    found.normalized_value(XmlVersion::Implicit1_0).ok().map(String::from)
}

fn is_set(element: &BytesStart, name: &str) -> bool {
    matches!(attribute(element, name).as_deref(), Some("1" | "true"))
}

/// The row and column of `B12`.
fn place(name: &str) -> Option<(u32, u32)> {
    let (letters, digits) = name.split_at(name.find(|c: char| c.is_ascii_digit())?);
    let digit = |c: char| c.to_digit(36)?.checked_sub(9);
    let column = letters.chars().try_fold(0u32, |sum, c| sum.checked_mul(26)?.checked_add(digit(c)?))?;
    Some((digits.parse::<u32>().ok()?.checked_sub(1)?, column.checked_sub(1)?))
}

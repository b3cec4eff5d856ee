//! Walks through one XML part of a workbook.

use std::fmt::Display;
use std::io::{BufReader, Read};

use quick_xml::XmlVersion;
use quick_xml::escape::resolve_xml_entity;
use quick_xml::events::{BytesStart, Event};

use crate::diagnostic::Kind;

pub enum Step<'a> {
    Open(&'a BytesStart<'a>),
    Text(&'a str),
    /// What ends a piece of text within an element. Any text that it holds comes next.
    Break {
        is_a_reference: bool,
    },
    /// With the element's name.
    Close(&'a str),
}

pub fn damaged(error: impl Display) -> Kind {
    Kind::DamagedWorkbook(error.to_string())
}

/// Visits each step of a `part`.
pub fn walk(part: impl Read, mut visit: impl FnMut(Step) -> Result<(), Kind>) -> Result<(), Kind> {
    let mut xml = quick_xml::Reader::from_reader(BufReader::new(part));
    xml.config_mut().check_end_names = false;
    xml.config_mut().expand_empty_elements = true;
    let mut buffer = Vec::new();
    loop {
        let event = xml.read_event_into(&mut buffer).map_err(damaged)?;
        let is_a_reference = matches!(event, Event::GeneralRef(_));
        if is_a_reference || matches!(event, Event::CData(_) | Event::Comment(_) | Event::PI(_)) {
            visit(Step::Break { is_a_reference })?;
        }
        match event {
            Event::Start(element) => visit(Step::Open(&element))?,
            Event::End(element) => visit(Step::Close(element.local_name().as_ref()))?,
            Event::Text(text) => visit(Step::Text(&text))?,
            Event::CData(text) => visit(Step::Text(&text))?,
            Event::GeneralRef(reference) => match reference.resolve_char_ref().map_err(damaged)? {
                Some(c) => visit(Step::Text(c.encode_utf8(&mut [0; 4])))?,
                None => visit(Step::Text(
                    resolve_xml_entity(&reference).unwrap_or_default(),
                ))?,
            },
            Event::Eof => return Ok(()),
            _ => {}
        }
        buffer.clear();
    }
}

pub fn attribute(element: &BytesStart, name: &str) -> Option<String> {
    let mut attributes = element.attributes();
    let found = attributes
        .with_checks(false)
        .flatten()
        .find(|it| it.key.local_name().as_ref() == name)?;
    found
        .normalized_value(XmlVersion::Implicit1_0)
        .ok()
        .map(String::from)
}

pub fn is_set(element: &BytesStart, name: &str) -> bool {
    matches!(attribute(element, name).as_deref(), Some("1" | "true"))
}

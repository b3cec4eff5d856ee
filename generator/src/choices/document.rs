//! Reads values from a TOML file, and writes text as TOML. Every error starts with its line.

use std::fmt::Display;
use std::ops::RangeInclusive;

use toml::Spanned;
use toml::de::{DeTable, DeValue};

pub type Outcome<T> = Result<T, String>;

pub struct Document<'a> {
    text: &'a str,
    root: Spanned<DeValue<'a>>,
}

/// One key and its value.
#[derive(Clone, Copy)]
pub struct Entry<'a> {
    text: &'a str,
    key: &'a str,
    value: &'a Spanned<DeValue<'a>>,
}

fn line_at(text: &str, offset: usize) -> usize {
    1 + text
        .bytes()
        .take(offset)
        .filter(|byte| *byte == b'\n')
        .count()
}

impl<'a> Document<'a> {
    pub fn parse(text: &'a str) -> Outcome<Self> {
        let table = DeTable::parse(text).map_err(|error| {
            let line = line_at(text, error.span().map_or(0, |span| span.start));
            format!("line {line}: {}", error.message())
        })?;
        let root = Spanned::new(table.span(), DeValue::Table(table.into_inner()));
        Ok(Self { text, root })
    }

    pub fn root(&self) -> Entry<'_> {
        Entry {
            text: self.text,
            key: "",
            value: &self.root,
        }
    }
}

impl<'a> Entry<'a> {
    pub fn line(self) -> usize {
        line_at(self.text, self.value.span().start)
    }

    pub fn error(self, cause: impl Display) -> String {
        format!("line {}: {cause}", self.line())
    }

    /// An error that says what to `give` for this key.
    pub fn refusal(self, give: impl Display) -> String {
        self.error(format!("`{}` must be {give}", self.key))
    }

    pub fn get(self, key: &'a str) -> Option<Self> {
        let value = self.value.get_ref().get(key)?;
        Some(Self { key, value, ..self })
    }

    /// The value of a key that must be there.
    pub fn require(self, key: &'a str) -> Outcome<Self> {
        self.get(key)
            .ok_or_else(|| self.error(format!("`{key}` is missing")))
    }

    /// Those of a section.
    pub fn entries(self) -> Outcome<impl Iterator<Item = (&'a str, Self)>> {
        let table = self
            .value
            .get_ref()
            .as_table()
            .ok_or_else(|| self.refusal("a section"))?;
        Ok(table.iter().map(move |(key, value)| {
            let key = key.get_ref().as_ref();
            (key, Self { key, value, ..self })
        }))
    }

    /// Refuses a section with a key that is not `known`.
    pub fn has_only(self, known: &[&str]) -> Outcome<()> {
        let Some((key, entry)) = self.entries()?.find(|(key, _)| !known.contains(key)) else {
            return Ok(());
        };
        let known = known.join(", ");
        Err(entry.error(match self.key {
            "" => format!("`{key}` is an unknown key: use {known}"),
            section => format!("`{key}` is an unknown key in [{section}]: use {known}. Keys of the whole file go above its first section"),
        }))
    }

    pub fn flag(self) -> Option<bool> {
        self.value.get_ref().as_bool()
    }

    pub fn number(self, range: RangeInclusive<usize>) -> Outcome<usize> {
        let integer = self.value.get_ref().as_integer();
        let number = integer.and_then(|it| usize::from_str_radix(it.as_str(), it.radix()).ok());
        let refusal = || {
            self.refusal(format!(
                "a whole number from {} to {}",
                range.start(),
                range.end()
            ))
        };
        number
            .filter(|number| range.contains(number))
            .ok_or_else(refusal)
    }

    pub fn string(self) -> Outcome<&'a str> {
        match self.value.get_ref().as_str() {
            None => Err(self.refusal("text in quotes")),
            Some(text) if text.contains(char::REPLACEMENT_CHARACTER) => {
                Err(self.refusal("UTF-8 text: save the file as UTF-8"))
            }
            Some(text) => Ok(text),
        }
    }

    /// The items of a list, each under the list's key.
    pub fn items(self) -> Outcome<impl Iterator<Item = Self>> {
        let list = self
            .value
            .get_ref()
            .as_array()
            .ok_or_else(|| self.refusal("a list in square brackets"))?;
        Ok(list.iter().map(move |value| Self { value, ..self }))
    }
}

/// `text` as a TOML string on one line. It is plain ASCII, so it is safe in a comment too.
pub fn quoted(text: &str) -> String {
    let escape = |c: char| match c {
        '"' | '\\' => format!("\\{c}"),
        ' '..='~' => c.to_string(),
        '\0'..='\u{ffff}' => format!("\\u{:04X}", u32::from(c)),
        _ => format!("\\U{:08X}", u32::from(c)),
    };
    format!("\"{}\"", String::from_iter(text.chars().map(escape)))
}

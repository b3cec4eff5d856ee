//! A map from its TOML. Each fault has its line.

use std::collections::HashMap;
use std::sync::Arc;

use itertools::Itertools;
use prooftab_sheets::{Cell, Marks};
use toml::Spanned;
use toml::de::{DeTable, DeValue};

use super::{Entry, Mapping, Skip, Told, Words, map_key};
use crate::Error;
use crate::list::kind::Kind;
use crate::list::options::{CertificateFlag, default};
use crate::list::vocabulary::{HeaderUnit, list_input};

const KEYS: &str = "ignore-sheets, decimal-mark, row-per-channel, columns, sheet, values, skip, defaults or certificates";

#[derive(Debug, thiserror::Error)]
#[error("line {line}: {cause}")]
pub struct Fault {
    line: usize,
    cause: String,
}

type Result<T> = std::result::Result<T, Fault>;

/// A map's text, with the place of each line break.
struct Source<'a> {
    text: &'a str,
    breaks: Vec<usize>,
}

/// One key, with its value.
#[derive(Clone, Copy)]
struct Item<'a> {
    source: &'a Source<'a>,
    key: &'a str,
    line: usize,
    value: &'a Spanned<DeValue<'a>>,
}

pub fn mapping(text: &str) -> Result<Mapping> {
    let breaks = text.match_indices('\n').map(|(at, _)| at).collect();
    let source = Source { text, breaks };
    let document = DeTable::parse(text).map_err(|error| Fault {
        line: source.line(error.span().map_or(0, |span| span.start)),
        cause: format!(
            "it is not TOML ({}). Write each entry once, in straight quotes: \"Header\" = \"input\"",
            error.message().trim()
        ),
    })?;
    let mut mapping = Mapping::default();
    for item in source.items(document.get_ref())? {
        mapping.take(item)?;
    }
    Ok(mapping)
}

impl Mapping {
    fn take(&mut self, item: Item) -> Result<()> {
        match item.key {
            "ignore-sheets" => self.ignored_sheets = item.texts()?,
            "decimal-mark" => match &*item.text()? {
                mark @ ("." | ",") => self.marks = Some(Marks::stated(mark == ",")),
                _ => return Err(item.fault("give \".\" or \",\"")),
            },
            "row-per-channel" => match item.value.get_ref() {
                DeValue::Boolean(answer) => self.row_per_channel = *answer,
                _ => return Err(item.fault("give true or false, without quotes")),
            },
            "columns" => self.take_columns("", item)?,
            "sheet" => {
                for sheet in item.items()? {
                    for part in sheet.items()? {
                        if part.key != "columns" || map_key(sheet.key).is_empty() {
                            return Err(
                                part.fault("it is unknown here: write [sheet.\"NAME\".columns]")
                            );
                        }
                        self.take_columns(sheet.key, part)?;
                    }
                }
            }
            "values" => item
                .items()?
                .into_iter()
                .try_for_each(|it| self.take_values(it))?,
            "skip" => self.skips = item.items()?.into_iter().map(Item::skip).try_collect()?,
            "defaults" => {
                self.defaults = item.pairs(|name, value| Ok(default(name, value)?.0.to_string()))?
            }
            "certificates" => {
                self.certificates =
                    item.pairs(|name, value| Ok(CertificateFlag::new(name, value)?.key))?
            }
            _ => return Err(item.fault(format!("it is not a key of a map: write {KEYS}"))),
        }
        Ok(())
    }

    fn take_columns(&mut self, sheet: &str, item: Item) -> Result<()> {
        let entry = |item: Item| Ok((map_key(item.key), Arc::new(item.entry(sheet)?)));
        let entries: HashMap<_, _> = item
            .items()?
            .into_iter()
            .map(entry)
            .try_collect::<_, _, Fault>()?;
        self.columns.insert(map_key(sheet), entries);
        Ok(())
    }

    fn take_values(&mut self, item: Item) -> Result<()> {
        let (input, unit) =
            list_input("values", item.key).map_err(|error| item.fault(error.message))?;
        if unit != HeaderUnit::None {
            return Err(item.fault("put the unit after each value"));
        }
        let word = |item: Item| Ok((map_key(item.key), Cell::of_text(&item.text()?)));
        let words: Words = item
            .items()?
            .into_iter()
            .map(word)
            .try_collect::<_, _, Fault>()?;
        match self.values.insert(input, Arc::new(words)) {
            Some(_) => Err(item.fault(format!("{input} appears twice: keep one"))),
            None => Ok(()),
        }
    }
}

impl<'a> Source<'a> {
    fn line(&self, at: usize) -> usize {
        1 + self.breaks.partition_point(|other| *other < at)
    }

    /// Those of a `table`, from the top.
    fn items(&'a self, table: &'a DeTable<'a>) -> Result<Vec<Item<'a>>> {
        let items = table.iter().map(|(key, value)| Item {
            source: self,
            key: key.get_ref(),
            line: self.line(key.span().start),
            value,
        });
        let items = items.sorted_by_key(|item| item.line).collect_vec();
        match items.iter().duplicates_by(|item| map_key(item.key)).next() {
            Some(twice) => {
                Err(twice.fault("it appears twice, as case and spacing do not matter: keep one"))
            }
            None => Ok(items),
        }
    }
}

impl<'a> Item<'a> {
    fn fault(self, cause: impl std::fmt::Display) -> Fault {
        Fault {
            line: self.line,
            cause: format!("`{:.60}`: {cause}", self.key),
        }
    }

    fn items(self) -> Result<Vec<Self>> {
        match self.value.get_ref() {
            DeValue::Table(table) => self.source.items(table),
            _ => Err(self
                .fault("it must be a section, with its name in [brackets] and its entries below")),
        }
    }

    /// A number counts as it is written.
    fn text(self) -> Result<String> {
        match self.value.get_ref() {
            DeValue::String(text) => Ok(text.trim().to_owned()),
            DeValue::Integer(_) | DeValue::Float(_) | DeValue::Boolean(_) => Ok(self.source.text[self.value.span()].replace('_', "")),
            _ => Err(self.fault("give one value, in quotes. The map's own settings must come before its first [section]")),
        }
    }

    fn texts(self) -> Result<Vec<String>> {
        match self.value.get_ref() {
            DeValue::Array(values) => values
                .iter()
                .map(|value| Self { value, ..self }.text())
                .collect(),
            _ => Ok(vec![self.text()?]),
        }
    }

    /// Its keys and their values. Each pair is checked as its flag is, by finding its `subject`.
    fn pairs(
        self,
        subject: fn(&str, &str) -> crate::Result<String>,
    ) -> Result<Vec<(String, String)>> {
        let mut subjects = std::collections::HashSet::new();
        let pair = |item: Self| {
            let value = item.text()?;
            let subject =
                subject(item.key, &value).map_err(|error: Error| item.fault(error.message))?;
            match subjects.insert(subject) {
                true => Ok((item.key.to_owned(), value)),
                false => Err(item.fault("another entry names it too: keep one")),
            }
        };
        self.items()?.into_iter().map(pair).collect()
    }

    fn skip(self) -> Result<Arc<Skip>> {
        Ok(Arc::new(Skip {
            column: self.key.to_owned(),
            keys: self.texts()?.iter().map(|text| map_key(text)).collect(),
        }))
    }

    fn entry(self, sheet: &str) -> Result<Entry> {
        let told = match self.value.get_ref() {
            DeValue::Table(_) => self.in_a_subsystem()?,
            DeValue::Boolean(_) => return Err(self.fault("a column needs an input. The map's own settings must come before its first [section]")),
            _ => self.told()?,
        };
        Ok(Entry {
            key: self.key.to_owned(),
            sheet: sheet.to_owned(),
            line: self.line,
            told,
            is_a_source: self.text().is_ok_and(|text| map_key(&text) == "source"),
        })
    }

    fn told(self) -> Result<Told> {
        let text = self.text()?;
        Ok(match &*map_key(&text) {
            "?" => Told::Undecided,
            "remark" | "source" => Told::Remark,
            "service" => Told::Service,
            "ignore" => Told::Ignore,
            _ => match list_input("map", &text) {
                Ok((input, HeaderUnit::Unknown(unit))) => {
                    return Err(self.fault(Kind::UnknownUnit { unit, input }.to_string()));
                }
                Ok((input, unit)) => Told::Input {
                    input,
                    unit,
                    subsystem: None,
                },
                Err(error) => {
                    return Err(self.fault(format!(
                        "{} A column with no input is remark, service, source or ignore",
                        sentence(&error.message)
                    )));
                }
            },
        })
    }

    fn in_a_subsystem(self) -> Result<Told> {
        let misshapen = || self.fault("write { input = \"NAME\", subsystem = \"NAME\" }");
        let (mut told, mut name) = (None, None);
        for item in self.items()? {
            match item.key {
                "input" => {
                    told = Some(
                        Self {
                            key: self.key,
                            ..item
                        }
                        .told()?,
                    )
                }
                "subsystem" => name = Some(item.text()?),
                _ => return Err(misshapen()),
            }
        }
        let mut told = told.ok_or_else(misshapen)?;
        if let (
            Told::Input {
                input, subsystem, ..
            },
            Some(name),
        ) = (&mut told, name)
        {
            if !input.scope().is_of_a_device() {
                return Err(self.fault(format!(
                    "{input} does not belong to a single subsystem: leave that out"
                )));
            }
            crate::spelling::Name::new(&name).map_err(|error| self.fault(error.message))?;
            *subsystem = Some(name);
        }
        Ok(told)
    }
}

fn sentence(text: &str) -> String {
    if text.ends_with('?') {
        text.to_owned()
    } else {
        format!("{text}.")
    }
}

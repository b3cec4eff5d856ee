//! A call's keywords as the library's types. An error names its keyword.

use std::collections::HashMap;
use std::fmt::Display;
use std::path::PathBuf;
use std::str::FromStr;

use prooftab_calc::command::OutputFile;
use prooftab_calc::{Error, Result};
use pyo3::prelude::*;

/// What was given for one keyword.
#[derive(FromPyObject)]
pub enum Given {
    Flag(bool),
    Texts(Vec<String>),
    Pairs(Vec<(String, String)>),
}

#[derive(FromPyObject)]
pub struct Keywords(HashMap<String, Given>);

pub fn refusal(keyword: &str, cause: impl Display) -> Error {
    Error::new(format!("{keyword}: {cause}"))
}

impl Keywords {
    pub fn has(&self, keyword: &str) -> bool {
        self.0.contains_key(keyword)
    }

    pub fn flag(&self, keyword: &str) -> Result<bool> {
        match self.0.get(keyword) {
            None => Ok(false),
            Some(Given::Flag(answer)) => Ok(*answer),
            Some(_) => Err(refusal(keyword, "give True or False")),
        }
    }

    pub fn many<T: FromStr<Err: Display>>(&self, keyword: &str) -> Result<Vec<T>> {
        let read = |text: &String| text.parse().map_err(|error| refusal(keyword, error));
        match self.0.get(keyword) {
            None => Ok(Vec::new()),
            Some(Given::Texts(texts)) => texts.iter().map(read).collect(),
            Some(_) => Err(refusal(keyword, "give a number or a text")),
        }
    }

    pub fn optional<T: FromStr<Err: Display>>(&self, keyword: &str) -> Result<Option<T>> {
        let mut values = self.many(keyword)?;
        match values.len() {
            0 | 1 => Ok(values.pop()),
            _ => Err(refusal(
                keyword,
                "it was given multiple times: give one value",
            )),
        }
    }

    pub fn required<T: FromStr<Err: Display>>(&self, keyword: &str) -> Result<T> {
        self.optional(keyword)?
            .ok_or_else(|| refusal(keyword, "it is required"))
    }

    /// From a dict, or from texts such as `beta=10%`, which `split` cuts.
    pub fn pairs(
        &self,
        keyword: &str,
        split: fn(&str) -> Option<(&str, &str)>,
    ) -> Result<Vec<(String, String)>> {
        let pair = |(name, value): (&str, &str)| (name.trim().to_owned(), value.trim().to_owned());
        let of_text = |text: &String| {
            split(text)
                .map(pair)
                .ok_or_else(|| refusal(keyword, "give a dict"))
        };
        match self.0.get(keyword) {
            Some(Given::Pairs(pairs)) => Ok(pairs
                .iter()
                .map(|(name, value)| pair((name, value)))
                .collect()),
            _ => self.many(keyword)?.iter().map(of_text).collect(),
        }
    }

    pub fn output(&self, keyword: &'static str, endings: &[&str]) -> Result<Option<OutputFile>> {
        OutputFile::new(keyword, self.optional::<PathBuf>(keyword)?, endings)
    }

    /// Refuses the first keyword of each pair if the second is missing.
    pub fn need(&self, pairs: &[(&str, &str)]) -> Result<()> {
        match pairs
            .iter()
            .find(|(one, other)| self.has(one) && !self.has(other))
        {
            Some((one, other)) => Err(refusal(one, format!("it needs {other}"))),
            None => Ok(()),
        }
    }

    /// Refuses each pair that is given together.
    pub fn keep_apart(&self, pairs: &[(&str, &str)]) -> Result<()> {
        match pairs
            .iter()
            .find(|(one, other)| self.has(one) && self.has(other))
        {
            Some((one, other)) => Err(refusal(one, format!("it cannot be used with {other}"))),
            None => Ok(()),
        }
    }
}

//! The limits and the choices, as `prooftab.toml` states them.

use itertools::Itertools;

use super::document::{Document, Entry, Outcome};
use super::{Choices, Export, Package};
use crate::Settings;
use crate::tables::{self, Table};
use crate::text::export::Target;

/// In the order of their names.
const LANGUAGES: [Target; 4] = [Target::C, Target::Javascript, Target::Python, Target::Vba];

/// All that `prooftab.toml` asks for.
#[derive(Debug)]
pub struct Request {
    pub settings: Settings,
    pub choices: Choices,
}

impl Request {
    pub fn parse(text: &str) -> Outcome<Self> {
        let document = Document::parse(text).map_err(|error| {
            format!(
                "{error}. Put text in straight quotes, replace any no-break space with a plain one, \
                 and write a path with / between its parts"
            )
        })?;
        let root = document.root();
        root.has_only(&[
            "max-channels",
            "max-order",
            "exhaustive",
            "tables",
            "crate",
            "exports",
        ])?;
        let limit = |key, range, default| {
            root.get(key)
                .map_or(Ok(default), |it: Entry| it.number(range))
        };
        let (largest, usual) = (Settings::LARGEST, Settings::DEFAULT);
        let channels = limit(
            "max-channels",
            1..=largest.max_channels(),
            usual.max_channels(),
        )?;
        let order = limit("max-order", 1..=largest.max_order(), usual.max_order())?;
        let deepest = channels.min(largest.exhaustive());
        let exhaustive = limit("exhaustive", 0..=deepest, deepest)?;
        Ok(Self {
            settings: Settings::new(channels, order, exhaustive)
                .map_err(|error| error.to_string())?,
            choices: Choices::read(root)?,
        })
    }
}

impl Choices {
    /// Reads the keys `tables`, `crate` and `exports` of a `section`.
    pub fn read(section: Entry) -> Outcome<Self> {
        let mut choices = Self::default();
        if let Some(entry) = section.get("tables") {
            let names: Vec<_> = entry.items()?.map(table_name).try_collect()?;
            choices.tables.retain(|table| names.contains(&table.name));
        }
        if let Some(entry) = section.get("exports") {
            entry.has_only(&LANGUAGES.map(Target::name))?;
            let export = |target: Target| Some(Export::read(target, entry.get(target.name())?));
            choices.exports = LANGUAGES.into_iter().filter_map(export).try_collect()?;
        }
        if let Some(entry) = section.get("crate") {
            choices.package = match entry.flag() {
                Some(is_wanted) => is_wanted.then(Package::default),
                None => Some(Package::read(entry)?),
            };
            if choices.package.is_none() && choices.tables.is_empty() && choices.exports.is_empty()
            {
                return Err(entry
                    .error("the file asks for nothing: ask for a table, the crate or an export"));
            }
        }
        Ok(choices)
    }
}

fn table_name(entry: Entry) -> Outcome<&'static str> {
    let name = entry.string()?;
    Table::named(name).map(|table| table.name).ok_or_else(|| {
        let known = tables::PUBLISHED.iter().map(|table| table.name).join(", ");
        entry.error(format!("there is no table `{name}`: choose from {known}"))
    })
}

impl Export {
    /// The path must mean the same on every system. Links are for `files::places` to judge.
    fn read(target: Target, entry: Entry) -> Outcome<Self> {
        let text = entry.string()?.replace('\\', "/");
        let parts = text.split('/').filter(|part| *part != ".").collect_vec();
        let is_plain = |part: &&str| {
            let is_special = |c: char| c.is_control() || r#"<>:"|?*"#.contains(c);
            !part.is_empty() && !part.ends_with(['.', ' ']) && !part.contains(is_special)
        };
        if text.starts_with('/') || parts.contains(&"..") {
            return Err(entry.refusal("a path within the folder, with no `..` and no leading `/`"));
        }
        if parts.is_empty() || !parts.iter().all(is_plain) {
            return Err(entry.refusal(
                r#"the path of a file within the folder, such as "firmware/prooftab.h". No part may be empty, end in a dot or a space, or hold a control character or one of <>:"|?*"#,
            ));
        }
        Ok(Self {
            target,
            path: parts.join("/"),
            line: entry.line(),
        })
    }
}

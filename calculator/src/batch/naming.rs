//! Which row is a sheet's header, and what its cells mean, given what the user said of them.

use itertools::Itertools;
use prooftab_sheets::{Row, Sheet};

use super::Options;
use super::known::{KNOWN, LONG_NAME, NOTES};
use crate::columns::{self, Kind, Known, Meaning, Vocabulary, key};
use crate::units::is_voting;
use crate::{Error, Result};

pub const HEADER: &str =
    "the columns `function`, `voting`, `lambda-du` and `interval`, or `function` and `pfd`";

pub struct Naming<'a> {
    pub vocabulary: Vocabulary,
    /// The name and the value of each.
    pub defaults: Vec<(&'static str, &'a str)>,
    options: &'a Options,
}

/// A voting marks a row of data, wherever it stands.
pub fn holds_data(cells: &[&str]) -> bool {
    cells.iter().any(|text| is_voting(text))
}

impl<'a> Naming<'a> {
    pub fn new(options: &'a Options) -> Result<Self> {
        let mend = |header: &str, name: &str| {
            let header = header.split_whitespace().join(" ");
            format!(
                "If it is an input, rename it or say which, as in --column '{header}={name}'. If not, give --ignore '{header}'"
            )
        };
        let mut vocabulary = Vocabulary { known: &KNOWN, told: Vec::new(), mend };
        let ours = |flag: &'static str, name: &str| match vocabulary.usual_meaning(name) {
            Meaning::Input(known, unit) => {
                Ok((if known.name == LONG_NAME { &KNOWN[0] } else { known }, unit))
            }
            _ => Err(Error::about(
                flag,
                format!(
                    "`{name}` is none of our columns: did you mean {}?",
                    vocabulary.nearest(name, |_| true)
                ),
            )),
        };
        let default = |(name, value): &'a (String, String)| match ours("default", name)? {
            (known, _)
                if matches!(known.name, "pfd" | "pfh")
                    || (known.kind == Kind::Name && known.name != "function") =>
            {
                Err(Error::about(
                    "default",
                    format!("{} belongs to each row: put it in the sheet", known.name),
                ))
            }
            (known, None) if !key(value).is_empty() => Ok((known.name, value.trim())),
            (known, _) => Err(Error::about(
                "default",
                format!("give {}=VALUE, with any unit after the value", known.name),
            )),
        };
        let defaults: Vec<_> = options.defaults.iter().map(default).collect::<Result<_>>()?;
        let named = options.columns.iter().map(|(header, name)| {
            ours("column", name).map(|(known, unit)| (key(header), Meaning::Input(known, unit)))
        });
        let ignored = options.ignored.iter().map(|header| Ok((key(header), Meaning::Note)));
        let mut told: Vec<_> = named.chain(ignored).collect::<Result<_>>()?;
        if let Some(twice) = told
            .iter()
            .map(|(key, _)| &**key)
            .duplicates()
            .chain(defaults.iter().map(|it| it.0).duplicates())
            .next()
        {
            return Err(Error::new(format!("two flags are about `{twice}`: keep one")));
        }
        told.extend(NOTES.map(|note| (note.to_owned(), Meaning::Note)));
        vocabulary.told = told;
        Ok(Self { vocabulary, defaults, options })
    }

    /// The inputs that these labels name.
    pub fn inputs(&self, labels: &[String]) -> Vec<&'static Known> {
        labels
            .iter()
            .filter(|label| !label.is_empty())
            .filter_map(|label| self.vocabulary.labelled(label))
            .collect()
    }

    fn missing(&self, inputs: &[&Known]) -> Vec<&'static str> {
        let has = |name: &str| {
            inputs.iter().any(|it| it.name == name) || self.defaults.iter().any(|it| it.0 == name)
        };
        let is_certified = has("pfd") || has("pfh");
        let needs = [
            ("function", has("function") || has(LONG_NAME)),
            ("voting", is_certified || has("voting")),
            ("lambda-du", is_certified || has("lambda-du") || has("lambda-d")),
            ("interval", is_certified || has("interval")),
        ];
        needs.into_iter().filter(|(_, is_there)| !is_there).map(|(name, _)| name).collect()
    }

    pub fn is_header(&self, labels: &[String]) -> bool {
        let inputs = if labels.len() < 2 { Vec::new() } else { self.inputs(labels) };
        inputs.len() >= 2 && self.missing(&inputs).is_empty()
    }

    pub fn is_numeric(&self, label: &str) -> bool {
        self.vocabulary.labelled(label).is_some_and(|known| known.kind.is_quantity())
    }

    /// The one of the first `rows` that is most like a header, and the inputs that it names.
    pub fn likeliest<'r>(&self, rows: &'r [Row]) -> Option<(&'r Row, Vec<&'static Known>)> {
        let named =
            rows.iter().take(prooftab_sheets::HEADER_WITHIN).map(|row| (row, self.inputs(&row.labels())));
        named.rev().max_by_key(|(row, inputs)| (inputs.len(), row.cells.len()))
    }

    /// What that row has, and what it lacks.
    pub fn lacks(&self, rows: &[Row]) -> Option<String> {
        let (row, inputs) = self.likeliest(rows)?;
        let missing = self.missing(&inputs).iter().map(|name| format!("no column `{name}`")).join(", ");
        Some(format!(
            "line {} has {}, and {missing}. Rename a column, or give --column HEADER=NAME or --default NAME=VALUE",
            row.line,
            columns::listed(row)
        ))
    }

    pub fn meanings(&self, header: &Row) -> Vec<Meaning> {
        let mut meanings = header.cells.iter().map(|cell| self.vocabulary.meaning(cell.text())).collect_vec();
        let is =
            |meaning: &Meaning, name: &str| matches!(meaning, Meaning::Input(known, _) if known.name == name);
        let has_an_id = meanings.iter().any(|meaning| is(meaning, "function"));
        for meaning in meanings.iter_mut().filter(|meaning| is(meaning, LONG_NAME)) {
            *meaning = if has_an_id { Meaning::Note } else { Meaning::Input(&KNOWN[0], None) };
        }
        meanings
    }

    /// A flag that is about no header of these `sheets` is a slip.
    pub fn unused(&self, sheets: &[Sheet]) -> Vec<String> {
        let headers = sheets.iter().flat_map(|sheet| &sheet.header.cells);
        let used = headers.filter_map(|cell| self.vocabulary.instruction(cell.text())).collect_vec();
        let told = self.options.columns.iter().map(|(header, _)| header).chain(&self.options.ignored);
        let unused = told.enumerate().filter(|(index, _)| !used.contains(index));
        unused
            .map(|(_, header)| {
                format!("a flag names the column `{header}`, and no header has it: check its spelling")
            })
            .collect()
    }
}

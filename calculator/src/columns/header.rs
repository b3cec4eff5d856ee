//! What a header means: our name for its column, and its unit.

use itertools::Itertools;
use unicode_normalization::UnicodeNormalization;

use super::unit::{Kind, Unit};

const NOTES: [&str; 8] =
    ["note", "notes", "comment", "comments", "remark", "remarks", "description", "source"];

/// A column that a command can read.
#[derive(Debug)]
pub struct Known {
    pub name: &'static str,
    pub kind: Kind,
    /// Its other names as [keys](key), with spaces between them.
    pub also: &'static str,
}

#[derive(Clone, Debug)]
pub enum Meaning {
    /// With the text that should be its unit, if there is any.
    Input(&'static Known, Option<String>),
    Note,
    Unknown,
}

/// The columns of a command, and what its user said of others.
pub struct Vocabulary {
    pub known: &'static [Known],
    /// By their keys.
    pub told: Vec<(String, Meaning)>,
    /// What a user can do about a column that is not known.
    pub mend: fn(header: &str, name: &str) -> String,
}

/// A header without its case, spacing and punctuation. What marks a unit stays.
pub fn key(header: &str) -> String {
    let lower = header.nfkd().flat_map(char::to_lowercase);
    let kept: String = lower.filter(|c| c.is_alphanumeric() || "%/".contains(*c)).collect();
    kept.replace('λ', "lambda").replace(['β', 'ß'], "beta")
}

/// What parts words: a space, an underscore or a dash.
pub fn is_gap(c: char) -> bool {
    c.is_whitespace() || "_-‐‑‒–—−".contains(c)
}

/// The text outside brackets, and that in each of them.
fn brackets(header: &str) -> (String, Vec<&str>) {
    let mut parts = header.split(['(', '[', '（']);
    let (mut outside, mut inside) = (parts.next().unwrap_or("").to_owned(), Vec::new());
    for (within, after) in parts.map(|part| part.split_once([')', ']', '）']).unwrap_or((part, ""))) {
        outside += after;
        inside.push(within);
    }
    (outside, inside)
}

/// Each way to cut a header between words, the longest start first.
fn cuts(header: &str) -> impl Iterator<Item = (&str, &str)> {
    let places = header.rmatch_indices(|c: char| c.is_whitespace() || "_-,:/%".contains(c));
    places.map(|(at, _)| (&header[..at], header[at..].trim_start_matches(['_', '-'])))
}

impl Known {
    fn keys(&self) -> impl Iterator<Item = String> {
        [key(self.name)].into_iter().chain(self.also.split_whitespace().map(String::from))
    }

    fn is_called(&self, key: &str) -> bool {
        self.name.bytes().filter(|byte| *byte != b'-').eq(key.bytes())
            || self.also.split_whitespace().any(|other| other == key)
    }

    /// The unit that a header holds in brackets, if that is not just another name for the column.
    fn bracketed(&self, inside: &[&str]) -> Option<String> {
        let units = inside.iter().filter(|text| !self.is_called(&key(text))).join(") (");
        Some(units).filter(|units| !units.trim().is_empty() && self.kind.is_quantity())
    }

    /// The unit that stands anywhere in a `header` of the user's own.
    pub fn unit_in(&self, header: &str) -> Option<Unit> {
        let (_, inside) = brackets(header);
        let words = header
            .split(|c: char| c.is_whitespace() || "_,:".contains(c))
            .filter(|word| word.len() > 2 && !word.to_lowercase().starts_with("min"));
        let ends = cuts(header).map(|(_, end)| end).collect_vec();
        inside.into_iter().chain(ends.into_iter().rev()).chain(words).find_map(|text| self.kind.unit(text))
    }
}

impl Vocabulary {
    fn called(&self, text: &str) -> Option<&'static Known> {
        let key = key(text);
        self.known.iter().find(|known| known.is_called(&key))
    }

    /// Which of the user's instructions is about `header`. They may leave out its brackets.
    pub fn instruction(&self, header: &str) -> Option<usize> {
        let find = |text: &str| self.told.iter().position(|(told, _)| *told == key(text));
        find(header).or_else(|| find(&brackets(header).0))
    }

    pub fn meaning(&self, header: &str) -> Meaning {
        // A longer text is no name of ours, and would be slow to try.
        let header = header.char_indices().nth(200).map_or(header, |(end, _)| &header[..end]);
        match self.instruction(header).map(|index| self.told[index].1.clone()) {
            Some(Meaning::Input(known, None)) => {
                // A frequency is no time, so its unit is passed on to be refused.
                let frequency =
                    Known { kind: Kind::Rate, ..*known }.unit_in(header).filter(|_| known.kind == Kind::Time);
                let found = frequency.or_else(|| known.unit_in(header)).map(|unit| unit.shown);
                Meaning::Input(known, found.or_else(|| known.bracketed(&brackets(header).1)))
            }
            Some(told) => told,
            None => self.usual_meaning(header),
        }
    }

    pub fn usual_meaning(&self, header: &str) -> Meaning {
        // `Notes`, `Data source` and `# anything` are notes. `Coverage (see note 1)` is not.
        let words = header.split(is_gap).filter(|word| !word.is_empty()).collect_vec();
        if header.starts_with('#')
            || (words.len() <= 2 && words.iter().any(|word| NOTES.contains(&&*word.to_lowercase())))
        {
            return Meaning::Note;
        }
        let (outside, inside) = brackets(header);
        let with_unit = |(start, end): (&str, &str)| {
            let known = self.called(start).filter(|_| inside.is_empty())?;
            known.kind.unit(end).map(|unit| Meaning::Input(known, Some(unit.shown)))
        };
        match (self.called(header), self.called(&outside)) {
            (Some(known), _) => Meaning::Input(known, None),
            (_, Some(known)) => Meaning::Input(known, known.bracketed(&inside)),
            _ => cuts(header).find_map(with_unit).unwrap_or(Meaning::Unknown),
        }
    }

    /// The same from a cell's label, in which a space has become a dash.
    pub fn labelled(&self, label: &str) -> Option<&'static Known> {
        [label, &label.replace('-', " ")].into_iter().find_map(|text| match self.meaning(text) {
            Meaning::Input(known, _) => Some(known),
            _ => None,
        })
    }

    /// Of the columns whose kind `fits`, the one whose name is most like `header`.
    pub fn nearest(&self, header: &str, fits: fn(Kind) -> bool) -> &'static str {
        let header: String = key(&brackets(header).0).chars().take(40).collect();
        let likeness =
            |known: &Known| known.keys().map(|key| strsim::jaro_winkler(&key, &header)).fold(0.0, f64::max);
        self.known
            .iter()
            .filter(|known| fits(known.kind))
            .rev()
            .max_by(|a, b| likeness(a).total_cmp(&likeness(b)))
            .map_or("", |known| known.name)
    }
}

//! The one way to report something: a severity, a place and a kind. Each folder has its own kinds,
//! with their English in one file.

use std::fmt::Display;

use itertools::Itertools;
pub use prooftab_sheets::{Diagnostic as Finding, Place, Severity, Spot};

use super::{Error, Result, in_order};

/// The kinds of one folder.
pub trait FindingKind: Display {
    /// Whether a finding of this kind is listed with any errors, as it may be their cause.
    fn may_explain_errors(&self) -> bool {
        false
    }
}

/// Every finding about one file.
#[derive(Debug)]
pub struct Findings<K>(Vec<Finding<K>>);

impl<K> Default for Findings<K> {
    fn default() -> Self {
        Self(Vec::new())
    }
}

impl<K: FindingKind> Findings<K> {
    pub fn error(&mut self, place: Place, kind: impl Into<K>) {
        self.0.push(Finding::error(place, kind.into()));
    }

    pub fn warning(&mut self, place: Place, kind: impl Into<K>) {
        self.0.push(Finding::warning(place, kind.into()));
    }

    pub fn note(&mut self, place: Place, kind: impl Into<K>) {
        self.0.push(Finding::note(place, kind.into()));
    }

    pub fn of(&self, severity: Severity) -> impl Iterator<Item = &Finding<K>> {
        self.0.iter().filter(move |it| it.severity == severity)
    }

    /// The English of those that have this `severity`, each once.
    pub fn texts(&self, severity: Severity) -> Vec<String> {
        self.of(severity)
            .map(ToString::to_string)
            .unique()
            .collect()
    }

    pub fn errors(&self) -> impl Iterator<Item = &K> {
        self.of(Severity::Error).map(|error| &error.kind)
    }

    /// The refusal of the file that has this `name`, if there is any error. Errors of one kind are
    /// one message.
    pub fn refusal(&self, name: &str) -> Result<()> {
        const LISTED: usize = 50;
        let kinds = in_order(self.of(Severity::Error), |error| likeness(error));
        let mut errors = kinds.iter().flat_map(|alike| messages(alike)).unique();
        let mut lines = errors.by_ref().take(LISTED).collect_vec();
        if lines.is_empty() {
            return Ok(());
        }
        if let more @ 1.. = errors.count() {
            lines.push(format!("and {more} more"));
        }
        let cause = self.0.iter().find(|it| it.kind.may_explain_errors());
        lines.extend(cause.map(ToString::to_string));
        let lines = lines.join("\n  ");
        Err(Error::new(format!("{name} gave no result:\n  {lines}")))
    }
}

/// The same for errors that differ only in their line and in the values that they quote.
fn likeness<K: Display>(error: &Finding<K>) -> (String, Option<String>) {
    let text = error.kind.to_string();
    let frame = text
        .split('`')
        .step_by(2)
        .flat_map(str::chars)
        .filter(|c| !c.is_ascii_digit());
    match error.places[..] {
        [
            Place {
                line: Some(_),
                spot,
                ..
            },
        ] => (frame.collect(), Some(format!("{spot:?}"))),
        _ => (error.to_string(), None),
    }
}

/// One message for errors that are `alike`, with a count and the first lines. A few that quote
/// different values each keep their own.
fn messages<K: Display>(alike: &[&Finding<K>]) -> Vec<String> {
    const FEW: usize = 3;
    const LISTED: usize = 5;
    let [first, others @ ..] = alike else {
        return Vec::new();
    };
    let line = |place: &Place| {
        Place {
            spot: None,
            ..place.clone()
        }
        .to_string()
    };
    let own = first.places.first().map(line);
    let lines = others
        .iter()
        .filter_map(|error| error.places.first())
        .map(line);
    let lines = lines
        .filter(|line| Some(line) != own.as_ref())
        .unique()
        .collect_vec();
    let are_the_same = || alike.iter().map(|error| error.kind.to_string()).all_equal();
    if lines.is_empty() || (alike.len() <= FEW && !are_the_same()) {
        return alike.iter().map(ToString::to_string).collect();
    }
    let end = if lines.len() > LISTED { "; …" } else { "" };
    let listed = lines.iter().take(LISTED).join("; ");
    vec![format!(
        "{first} ({} rows in all, also {listed}{end})",
        lines.len() + 1
    )]
}

impl<K: From<Other>, Other> Extend<Finding<Other>> for Findings<K> {
    fn extend<I: IntoIterator<Item = Finding<Other>>>(&mut self, more: I) {
        self.0.extend(more.into_iter().map(Finding::widen));
    }
}

impl<K> IntoIterator for Findings<K> {
    type Item = Finding<K>;
    type IntoIter = std::vec::IntoIter<Finding<K>>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.into_iter()
    }
}

/// Users' texts in a message.
pub fn quoted(texts: &[String]) -> String {
    const LISTED: usize = 40;
    texts
        .iter()
        .take(LISTED)
        .map(|text| format!("`{text:.60}`"))
        .join(", ")
}

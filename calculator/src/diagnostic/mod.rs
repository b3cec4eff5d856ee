//! What is said of a list: a severity, a place and a `kind`.

mod kind;

use itertools::Itertools;
use prooftab_sheets::{Place, Severity};

pub use self::kind::{Kind, Mend};
use crate::Error;

pub type Diagnostic = prooftab_sheets::Diagnostic<Kind>;

/// Every diagnostic of one file.
#[derive(Debug, Default)]
pub struct Diagnostics(Vec<Diagnostic>);

impl Diagnostics {
    pub fn error(&mut self, place: Place, kind: impl Into<Kind>) {
        self.0.push(Diagnostic::error(place, kind.into()));
    }

    pub fn warning(&mut self, place: Place, kind: impl Into<Kind>) {
        self.0.push(Diagnostic::warning(place, kind.into()));
    }

    pub fn note(&mut self, place: Place, kind: impl Into<Kind>) {
        self.0.push(Diagnostic::note(place, kind.into()));
    }

    pub fn has_errors(&self) -> bool {
        self.0
            .iter()
            .any(|diagnostic| diagnostic.severity == Severity::Error)
    }

    /// The English of those that have this `severity`, each once.
    pub fn texts(&self, severity: Severity) -> Vec<String> {
        self.0
            .iter()
            .filter(|it| it.severity == severity)
            .map(ToString::to_string)
            .unique()
            .collect()
    }

    /// The refusal of the file that has this `name`, if there is any error.
    pub fn refusal(&self, name: &str) -> Result<(), Error> {
        const LISTED: usize = 50;
        let mut errors = self.0.iter().filter(|it| it.severity == Severity::Error);
        let mut lines = errors
            .by_ref()
            .take(LISTED)
            .map(ToString::to_string)
            .unique()
            .collect_vec();
        if lines.is_empty() {
            return Ok(());
        }
        lines.extend(
            Some(errors.count())
                .filter(|more| *more > 0)
                .map(|more| format!("and {more} more")),
        );
        // A wrong guess of the encoding turns λ into another letter.
        let guess = self
            .0
            .iter()
            .find(|it| matches!(it.kind, Kind::File(prooftab_sheets::Kind::GuessedEncoding)));
        lines.extend(guess.map(ToString::to_string));
        Err(Error::new(format!(
            "{name} gave no result:\n  {}",
            lines.join("\n  ")
        )))
    }
}

impl<K> Extend<prooftab_sheets::Diagnostic<K>> for Diagnostics
where
    Kind: From<K>,
{
    fn extend<I: IntoIterator<Item = prooftab_sheets::Diagnostic<K>>>(&mut self, more: I) {
        self.0
            .extend(more.into_iter().map(prooftab_sheets::Diagnostic::widen));
    }
}

impl IntoIterator for Diagnostics {
    type Item = Diagnostic;
    type IntoIter = std::vec::IntoIter<Diagnostic>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.into_iter()
    }
}

//! The safety functions in a plant's list. A [`Plan`] is one function with no list.

use std::path::Path;

use prooftab_output::shown;

use crate::base::Severity;
pub use crate::function::{Certificate, Certified, Function, Group, Part, Plan};
use crate::list::{self, Instructions, List};
pub use crate::list::{Contents, Map, Options};
pub use crate::render::csv::write_csv;
#[cfg(feature = "report")]
use crate::render::filing::Filing;
use crate::{Error, Result, function};

/// How many of the warnings about the whole list each function repeats.
const REPEATED: usize = 20;

/// A sheet's results.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Batch {
    /// In the order of their first rows.
    pub functions: Vec<Function>,
    /// How the columns were read, and what was ignored in the file.
    pub notes: Vec<String>,
    /// What may have changed any result. Each function's own warnings end with the first 20 of
    /// these, and a count of the rest.
    pub warnings: Vec<String>,
    #[cfg(feature = "report")]
    provenance: list::Provenance,
}

/// Evaluates each function in the CSV, TSV or xlsx file at `path`.
///
/// # Errors
/// Names every bad row. There is then no result at all, since a total without a row is too low.
pub fn evaluate(path: &Path) -> Result<Batch> {
    evaluate_with(path, &Options::default())
}

/// The same, with `options`.
///
/// # Errors
/// As [`evaluate`], and if an option names no column.
pub fn evaluate_with(path: &Path, options: &Options) -> Result<Batch> {
    Instructions::new(options)?;
    evaluate_contents(
        path,
        Contents::Bytes(prooftab_sheets::load(path).map_err(Error::new)?),
        options,
    )
}

/// The same for the `bytes` of such a file. Messages and the report call it by this `name`.
///
/// # Errors
/// As [`evaluate_with`].
pub fn evaluate_bytes(name: &str, bytes: impl Into<Vec<u8>>, options: &Options) -> Result<Batch> {
    evaluate_contents(Path::new(name), Contents::Bytes(bytes.into()), options)
}

/// The same for `contents` of either kind. It is public for the Python package alone.
#[doc(hidden)]
pub fn evaluate_contents(path: &Path, contents: Contents, options: &Options) -> Result<Batch> {
    let instructions = Instructions::new(options)?;
    #[cfg(feature = "report")]
    let mut provenance = {
        let name = path.file_name().unwrap_or_default().to_string_lossy();
        list::Provenance::new(name.into_owned(), &contents, options)
    };
    // On one of the pool's threads, whose results then reuse the memory that its reading frees.
    let list = rayon::scope(|_| list::read(path, contents, &instructions))?;
    let List {
        specs,
        mut findings,
        readings,
        mut tally,
        ..
    } = list;
    let mut functions = function::evaluate_all(specs).unwrap_or_else(|problems| {
        findings.extend(problems);
        Vec::new()
    });
    list::refusal(&findings, &shown(path))?;
    tally.settle_claims(functions.iter().filter(|it| it.has_a_total_row).count());
    findings.extend([list::roles_note(tally)]);

    let warnings = findings.texts(Severity::Warning);
    let repeated = repeated(&warnings);
    for function in &mut functions {
        function.totals.warnings.extend_from_slice(&repeated);
    }
    #[cfg(feature = "report")]
    {
        provenance.readings.clone_from(&readings);
        provenance.title = list.title;
        provenance.notes = findings.texts(Severity::Note);
    }
    findings.extend(
        readings
            .iter()
            .flat_map(|(_, readings)| list::notes(readings)),
    );
    Ok(Batch {
        functions,
        notes: findings.texts(Severity::Note),
        warnings,
        #[cfg(feature = "report")]
        provenance,
    })
}

/// Our best reading of the list at `path`, as the text of a map.
#[cfg(feature = "cli")]
pub(crate) fn draft_map(path: &Path, options: &Options) -> Result<String> {
    let bytes = prooftab_sheets::load(path).map_err(Error::new)?;
    list::draft(path, Contents::Bytes(bytes), options)
}

/// What each function shows of the `warnings` about the whole list.
pub(crate) fn repeated(warnings: &[String]) -> Vec<String> {
    let (first, rest) = warnings.split_at(warnings.len().min(REPEATED));
    let count = format!(
        "there are {} more warnings about the whole list",
        rest.len()
    );
    first
        .iter()
        .cloned()
        .chain((!rest.is_empty()).then_some(count))
        .collect()
}

#[cfg(feature = "report")]
impl Batch {
    /// The report, as HTML. The same input gives the same bytes.
    ///
    /// # Errors
    /// If a plot cannot be drawn, or there is too little memory.
    pub fn report(&self) -> Result<String> {
        self.filing().report()
    }

    /// The results as the bytes of an xlsx file. The same input gives the same bytes.
    ///
    /// # Errors
    /// If there are more devices than a sheet has rows, or there is too little memory.
    #[cfg(feature = "workbook")]
    pub fn workbook(&self) -> Result<Vec<u8>> {
        self.filing().workbook()
    }

    fn filing(&self) -> Filing<'_> {
        Filing {
            functions: &self.functions,
            notes: &self.notes,
            warnings: &self.warnings,
            provenance: &self.provenance,
        }
    }
}

/// Stays for released programs. New ones use [`write_csv`], which need not hold the whole text.
///
/// # Errors
/// If the CSV writer fails.
pub fn to_csv(functions: &[Function]) -> Result<Vec<u8>> {
    let mut text = Vec::new();
    write_csv(functions, &mut text).map_err(Error::new)?;
    Ok(text)
}

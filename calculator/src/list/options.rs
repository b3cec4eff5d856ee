//! What a user says about a list, so that it need not be changed.

use itertools::Itertools;
use prooftab_sheets::text::key;

use crate::field::{Holds, Input};
use crate::list::map::Map;
use crate::list::vocabulary::{HeaderUnit, Vocabulary, list_input};
use crate::spelling;
use crate::units::{Rate, Share, Typed};
use crate::{Error, Result};

/// What a user says about a sheet, so that it need not be changed.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// The only sheets of a workbook to read. With none, all are read.
    pub sheets: Vec<String>,
    /// A header or a column's letters, and our name for that column, perhaps with a unit.
    pub columns: Vec<(String, String)>,
    /// The headers or letters of columns that hold no input.
    pub ignored: Vec<String>,
    /// Our name for a column, and the value to take where it is absent.
    pub defaults: Vec<(String, String)>,
    /// A device's name, and the PFD of each row with that name and no figures. A rate with its unit
    /// is a PFH.
    pub certificates: Vec<(String, String)>,
    /// A label and its text, for the title block of the page and the workbook.
    pub headings: Vec<(String, String)>,
    /// What each column is. The other options win over it.
    pub map: Option<Map>,
    /// Whether the N rows of a function's subsystem under a voting MooN are its channels, in order.
    pub row_per_channel: bool,
    /// Whether no file will be asked for, so that the text that only files show need not be kept.
    pub(crate) writes_no_file: bool,
}

/// [`Options`], once they are known to make sense.
pub struct Instructions<'a> {
    pub(super) vocabulary: Vocabulary,
    pub defaults: Vec<(Input, &'a str)>,
    pub certificates: Vec<CertificateFlag<'a>>,
    pub sheets: &'a [String],
    pub has_chosen_sheets: bool,
    pub keeps_details: bool,
    pub row_per_channel: bool,
}

/// One `--certificate`.
pub struct CertificateFlag<'a> {
    pub name: &'a str,
    pub written: &'a str,
    pub key: String,
    pub pfd: Option<f64>,
    pub pfh: Option<f64>,
}

impl<'a> Instructions<'a> {
    pub fn new(options: &'a Options) -> Result<Self> {
        let mut vocabulary = Vocabulary::of_list(&options.columns, &options.ignored)?;
        let mut defaults: Vec<_> = options
            .defaults
            .iter()
            .map(|(name, value)| default(name, value))
            .try_collect()?;
        let mut certificates: Vec<_> = options
            .certificates
            .iter()
            .map(|(name, value)| CertificateFlag::new(name, value))
            .try_collect()?;
        let default_twice = defaults.iter().map(|(input, _)| input.name()).duplicates();
        let certified_twice = certificates
            .iter()
            .duplicates_by(|it| &it.key)
            .map(|it| it.name);
        if let Some(twice) = default_twice.chain(certified_twice).next() {
            return Err(Error::new(format!("two flags name `{twice}`: keep one")));
        }
        let map = options.map.as_ref().map(|map| &map.0);
        let flagged = defaults.len();
        for (name, value) in map.iter().flat_map(|map| &map.defaults) {
            let (input, value) = default(name, value)?;
            if !defaults[..flagged]
                .iter()
                .any(|(other, _)| input.is_given_by(*other))
            {
                defaults.push((input, value));
            }
        }
        for (name, value) in map.iter().flat_map(|map| &map.certificates) {
            certificates.push(CertificateFlag::new(name, value)?);
        }
        let certificates = certificates
            .into_iter()
            .unique_by(|it| it.key.clone())
            .collect();
        vocabulary.map = map.cloned();
        vocabulary.defaults = defaults.iter().map(|(input, _)| *input).collect();
        Ok(Self {
            row_per_channel: options.row_per_channel || map.is_some_and(|map| map.row_per_channel),
            vocabulary,
            defaults,
            certificates,
            sheets: &options.sheets,
            keeps_details: !options.writes_no_file,
            has_chosen_sheets: !options.sheets.is_empty(),
        })
    }

    pub fn default(&self, input: Input) -> Option<&'a str> {
        self.defaults
            .iter()
            .find(|(other, _)| *other == input)
            .map(|(_, value)| *value)
    }
}

pub(super) fn default<'a>(name: &str, value: &'a str) -> Result<(Input, &'a str)> {
    let (input, unit) = list_input("default", name)?;
    let is_a_name = input.holds() == Holds::Name && input != Input::Function;
    if is_a_name
        || matches!(
            input,
            Input::Pfd | Input::Pfh | Input::TotalPfd | Input::TotalPfh
        )
    {
        return Err(Error::about(
            "default",
            format!("{input} belongs to each row: put it in the sheet"),
        ));
    }
    if unit != HeaderUnit::None || spelling::is_blank(value.trim()) {
        return Err(Error::about(
            "default",
            format!("give {input}=VALUE, with any unit after the value"),
        ));
    }
    Ok((input, value.trim()))
}

impl<'a> CertificateFlag<'a> {
    pub(super) fn new(name: &'a str, written: &'a str) -> Result<Self> {
        let is_a_rate = spelling::quantity(written)
            .is_some_and(|it| matches!(it.unit, Some(spelling::Unit::PerHours(_))));
        let refusal = |error: Error| Error::about("certificate", error.message);
        let mut certified = Self {
            name,
            written,
            key: key(name),
            pfd: None,
            pfh: None,
        };
        if is_a_rate {
            certified.pfh = Some(
                Rate::read(written, Input::Pfh.context(None))
                    .map_err(refusal)?
                    .get(),
            );
        } else {
            certified.pfd = Some(
                Share::read(written, Input::Pfd.context(None))
                    .map_err(refusal)?
                    .get(),
            );
        }
        Ok(certified)
    }
}

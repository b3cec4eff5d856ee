//! The first and the last steps of verifying anything: a folder, a crate or an export.

use std::path::Path;

use super::verdict::{Subject, Verdict};
use crate::checks::{self, Checked, Claim};
use crate::choices::Package;
use crate::files::finding::Finding;
use crate::progress::Progress;
use crate::settings::within;
use crate::text::fields::Fields;
use crate::text::manifest::FORMAT;
use crate::{Coefficients, Result, Settings, formats};

/// What [`verify`](super::verify()) asks of a folder or an export, beyond its own settings.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Demands {
    /// Enumerate every subset up to this many channels, if the manifest stopped short of it.
    pub exhaustive: Option<usize>,
    /// Count an earlier format as a difference.
    pub current_format: bool,
}

/// The values that the subject should hold, computed and checked again.
pub struct Review<'a> {
    pub checked: Checked<'a>,
    pub fields: Fields,
    has_crate: bool,
    deeper: Vec<Claim>,
    demands: Demands,
}

impl<'a> Review<'a> {
    pub fn begin(settings: Settings, demands: Demands, progress: &'a dyn Progress) -> Result<Self> {
        let deepest = demands.exhaustive.unwrap_or(0);
        let most = settings.max_channels().min(Settings::LARGEST.exhaustive());
        within("--exhaustive", deepest, 0..=most)?;
        let checked = Checked::new(Coefficients::new(settings, progress))?;
        Ok(Self {
            fields: Fields::new(&checked),
            deeper: checks::deeper(&checked, deepest)?,
            checked,
            has_crate: false,
            demands,
        })
    }

    /// Says that the subject has a crate of this `format`. Only a later format has the `stated` package.
    pub fn expect_crate(&mut self, format: u32, stated: Option<Package>) {
        self.fields.package = formats::package(format).or(stated).unwrap_or_default();
        self.has_crate = true;
    }

    pub fn finish(
        &self,
        root: &Path,
        subject: Subject,
        format: u32,
        checksum: String,
        mut findings: Vec<Finding>,
    ) -> Verdict {
        if self.demands.current_format && format < FORMAT {
            findings.push(Finding::EarlierFormat);
        }
        let claims = self.checked.claims.iter().chain(&self.deeper);
        let applies = |claim: &&Claim| claim.table.since <= format && subject.holds(claim.table);
        Verdict {
            root: root.to_owned(),
            format,
            settings: self.checked.settings,
            checksum,
            package: self.has_crate.then(|| self.fields.package.clone()),
            passed: claims.filter(applies).map(Claim::passed).collect(),
            subject,
            findings,
        }
    }
}

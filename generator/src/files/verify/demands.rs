//! What is asked of a folder or an export, beyond its own settings.

use super::verdict::Finding;
use crate::checks::{self, Checked, Passed};
use crate::progress::Progress;
use crate::settings::within;
use crate::text::manifest::FORMAT;
use crate::{Coefficients, Result, Settings};

/// What [`verify`](super::verify()) asks of a folder or an export, beyond its own settings.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Demands {
    /// Enumerate every subset up to this many channels, if the manifest stopped short of it.
    pub exhaustive: Option<usize>,
    /// Count an earlier format as a difference.
    pub current_format: bool,
}

impl Demands {
    /// The coefficients of `settings`, and the checks that they passed, with any deeper ones.
    pub(super) fn compute(
        self,
        settings: Settings,
        progress: &dyn Progress,
    ) -> Result<(Checked<'_>, Vec<Passed>)> {
        let deepest = self.exhaustive.unwrap_or(0);
        within(
            "--exhaustive",
            deepest,
            0..=settings.max_channels().min(Settings::LARGEST.exhaustive()),
        )?;
        let checked = Checked::new(Coefficients::new(settings, progress))?;
        let passed = [checked.passed(), &checks::deeper(&checked, deepest)?].concat();
        Ok((checked, passed))
    }

    pub(super) fn judge_format(self, format: u32) -> Option<Finding> {
        (self.current_format && format < FORMAT).then_some(Finding::EarlierFormat)
    }
}

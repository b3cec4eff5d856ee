//! Is a folder or an export exactly what its own settings give, in its own format? Nothing here
//! writes.

mod demands;
#[cfg(feature = "export")]
mod export;
mod folder;
mod numbers;
#[cfg(feature = "cli")]
mod record;
mod source;
mod verdict;
#[cfg(feature = "export")]
mod workbook;

use std::path::Path;

pub use self::demands::Demands;
pub use self::verdict::Verdict;
use crate::Result;
use crate::progress::Progress;

/// Regenerates the folder `root` in memory, from its manifest's settings, and compares every byte.
///
/// Source code of an earlier format is held against a digest of its template's fixed text, and the
/// numbers that stand in it against regenerated ones.
///
/// With the feature `export`, `root` may be one export, which is judged in the same way. A workbook
/// is compared by its unpacked parts.
///
/// # Errors
/// If the manifest is missing or unusable, a file cannot be read, or a check fails.
pub fn verify(root: &Path, demands: Demands, progress: &dyn Progress) -> Result<Verdict> {
    #[cfg(feature = "export")]
    if root.is_file() {
        return export::verify(root, demands, progress);
    }
    folder::verify(root, demands, progress)
}

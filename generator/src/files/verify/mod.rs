//! Is a folder, a crate or an export exactly what its own settings give, in its own format? Nothing here
//! writes.

mod demands;
#[cfg(feature = "export")]
mod export;
mod folder;
mod inspector;
mod line_end;
mod numbers;
#[cfg(feature = "cli")]
mod record;
mod source;
mod stamp;
mod vendored;
mod verdict;
#[cfg(feature = "export")]
mod workbook;

use std::path::Path;

pub use self::demands::Demands;
pub use self::verdict::Verdict;
use crate::Result;
use crate::progress::Progress;
use crate::text::manifest;

/// Regenerates the folder `root` in memory, from its manifest's settings, and compares every byte.
///
/// Source code of an earlier format is compared with a digest of its template's fixed text, and the
/// numbers in it with regenerated ones. `root` may also be a copy of the crate on its own.
///
/// With the feature `export`, `root` may be one export, which is verified in the same way. A workbook
/// is compared by its unpacked parts.
///
/// # Errors
/// If the manifest is missing or unusable, a file cannot be read, or a check fails.
pub fn verify(root: &Path, demands: Demands, progress: &dyn Progress) -> Result<Verdict> {
    #[cfg(feature = "export")]
    if root.is_file() {
        return export::verify(root, demands, progress);
    }
    match vendored::settings(root) {
        Some(settings) if !root.join(manifest::PATH).exists() => {
            vendored::verify(root, settings, demands, progress)
        }
        _ => folder::verify(root, demands, progress),
    }
}

//! Is a folder, a crate or an export exactly what its own settings give, in its own format? Nothing here
//! writes.

#[cfg(feature = "export")]
mod export;
mod folder;
mod inspector;
#[cfg(feature = "cli")]
mod record;
mod review;
mod rewritten;
mod vendored;
mod verdict;
#[cfg(feature = "export")]
mod workbook;

use std::path::Path;

#[cfg(feature = "export")]
pub(super) use self::export::limits_of_export;
pub use self::review::Demands;
pub use self::verdict::Verdict;
use super::stamp::Stamp;
use crate::Result;
use crate::progress::Progress;

/// Regenerates the folder `root` in memory, from its manifest's settings, and compares every byte.
///
/// If the folder has a `prooftab.toml`, it must also be what that file asks for.
///
/// Source code of an earlier format is compared with a digest of its template's fixed text, and the
/// numbers in it with regenerated ones. `root` may also be a copy of the crate on its own.
///
/// With the feature `export`, `root` may be one export or the file of `write_module`, which is verified in the same way. A workbook
/// is compared by its unpacked parts.
///
/// # Errors
/// If the manifest is missing or unusable, a file cannot be read, or a check fails.
pub fn verify(root: &Path, demands: Demands, progress: &dyn Progress) -> Result<Verdict> {
    #[cfg(feature = "export")]
    if root.is_file() {
        return export::verify(root, demands, progress);
    }
    match Stamp::of_lone_crate(root) {
        Some(stamp) => vendored::verify(root, &stamp, demands, progress),
        None => folder::verify(root, demands, progress),
    }
}

//! Why a file could not be used, and what to do about it.

use std::io::{self, ErrorKind};
use std::path::Path;

/// Windows' `ERROR_SHARING_VIOLATION` and `ERROR_LOCK_VIOLATION`.
const IN_USE: [i32; 2] = [32, 33];

fn is_in_use(error: &io::Error) -> bool {
    cfg!(windows)
        && error
            .raw_os_error()
            .is_some_and(|code| IN_USE.contains(&code))
}

/// What a user should do about `error`, as a sentence without its full stop.
pub fn fix_for(error: &io::Error) -> &'static str {
    match error.kind() {
        _ if is_in_use(error) => "Another program has the file open: close it, and try again",
        ErrorKind::StorageFull | ErrorKind::QuotaExceeded | ErrorKind::FileTooLarge => {
            "Free some space, or write somewhere else"
        }
        ErrorKind::PermissionDenied | ErrorKind::ReadOnlyFilesystem => {
            "Change its permissions, or choose another place"
        }
        _ => "Check the path, and try again",
    }
}

/// Asks whether a rename could replace the file at `path`, if there is one.
///
/// Windows replaces no file that is open or read-only, and answers "access denied" to both. Opening
/// the file for ourselves alone tells them apart. Other systems replace either.
///
/// # Errors
/// If another program holds the file open, or it is read-only.
pub fn ensure_closed(path: &Path) -> io::Result<()> {
    if cfg!(windows) && path.is_file() {
        let mut options = std::fs::File::options();
        #[cfg(windows)]
        std::os::windows::fs::OpenOptionsExt::share_mode(&mut options, 0);
        options.write(true).open(path)?;
    }
    Ok(())
}

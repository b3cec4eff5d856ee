//! Writes a file whole or not at all, and keeps whatever was there that we did not write.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

use crate::failure::ensure_closed;
use crate::seal::unseal;

/// A larger file is not read to look for its seal.
const LARGEST_SEALED: u64 = 512 << 20;

/// Writes `content` to `path`. Anything there but an unchanged file of ours is first copied to
/// `NAME.bak`, or if that is taken to `NAME.bak.2` and so on. Returns the path of that copy.
///
/// # Errors
/// If `path` is not a file, or cannot be written. It is then as it was, and has no new copy.
pub fn save(path: &Path, content: &[u8]) -> io::Result<Option<PathBuf>> {
    let draft = Draft::new(path, content)?;
    let copy = is_theirs(&draft.target)
        .then(|| back_up(&draft.target))
        .transpose()?;
    let outcome = draft.finish();
    if let (Err(_), Some(copy)) = (&outcome, &copy) {
        fs::remove_file(copy).ok();
    }
    outcome.map(|()| copy)
}

/// Writes `content` to `path`, with no copy of what was there.
///
/// # Errors
/// As [`save`].
pub fn replace(path: &Path, content: &[u8]) -> io::Result<()> {
    Draft::new(path, content)?.finish()
}

/// Renames the file at `path` as [`save`] would name its copy, unless it is an unchanged file of
/// ours. Returns its new path.
///
/// # Errors
/// If the system refuses. The file is then where it was.
pub fn set_aside(path: &Path) -> io::Result<Option<PathBuf>> {
    if !is_theirs(path) {
        return Ok(None);
    }
    let (name, _) = new_copy(path)?;
    fs::rename(path, &name).inspect_err(|_| drop(fs::remove_file(&name)))?;
    Ok(Some(name))
}

/// Gives `new` the permissions of the file at `old` that it will replace, if there is one.
///
/// # Errors
/// If the system refuses.
pub fn keep_permissions(old: &Path, new: &File) -> io::Result<()> {
    let Ok(old) = old.metadata() else {
        return Ok(());
    };
    // Windows has only the read-only mark, and never replaces a file that has it. Some other file
    // systems have one set of permissions for all files, and refuse to be told it.
    if cfg!(unix) && old.is_file() && old.permissions() != new.metadata()?.permissions() {
        new.set_permissions(old.permissions())?;
    }
    Ok(())
}

/// The whole new content, beside the file that it is for.
struct Draft {
    file: NamedTempFile,
    target: PathBuf,
}

impl Draft {
    fn new(path: &Path, content: &[u8]) -> io::Result<Self> {
        if path.metadata().is_ok_and(|found| !found.is_file()) {
            return Err(io::Error::other("it is a folder or a device"));
        }
        // A link stays, and its file is replaced.
        let target = if path.is_symlink() {
            path.canonicalize()?
        } else {
            path.to_owned()
        };
        ensure_closed(&target)?;
        let folder = target
            .parent()
            .filter(|parent| parent != &Path::new(""))
            .unwrap_or(Path::new("."));
        // A missing folder is reported in the system's own words.
        folder.metadata()?;
        let write = || {
            // Not `tempfile`'s own file, which only its owner could read.
            let mut file =
                tempfile::Builder::new().make_in(folder, |path| File::create_new(path))?;
            keep_permissions(&target, file.as_file())?;
            file.write_all(content)?;
            file.as_file().sync_all()?;
            Ok(file)
        };
        // The full error would name the temporary file.
        let file = write().map_err(|error: io::Error| error.kind())?;
        Ok(Self { file, target })
    }

    fn finish(self) -> io::Result<()> {
        match self.file.into_temp_path().persist(&self.target) {
            Ok(()) => Ok(()),
            // The file may have been opened since the draft was begun.
            Err(failure) => ensure_closed(&self.target).and(Err(failure.error)),
        }
    }
}

fn is_theirs(path: &Path) -> bool {
    let Ok(found) = path.metadata() else {
        return false;
    };
    found.len() > LARGEST_SEALED || fs::read(path).ok().and_then(unseal).is_none()
}

fn back_up(path: &Path) -> io::Result<PathBuf> {
    let (name, mut copy) = new_copy(path)?;
    let mut fill = || {
        keep_permissions(path, &copy)?;
        io::copy(&mut File::open(path)?, &mut copy)?;
        copy.sync_all()
    };
    let outcome = fill();
    drop(copy);
    if outcome.is_err() {
        fs::remove_file(&name).ok();
    }
    outcome.map(|()| name)
}

/// Creates the first of `NAME.bak`, `NAME.bak.2` and so on that is free.
fn new_copy(path: &Path) -> io::Result<(PathBuf, File)> {
    let mut count = 1;
    loop {
        let mut name = path.as_os_str().to_owned();
        name.push(if count == 1 {
            ".bak".to_owned()
        } else {
            format!(".bak.{count}")
        });
        match File::create_new(&name) {
            Err(error) if error.kind() == io::ErrorKind::AlreadyExists => count += 1,
            created => return created.map(|file| (name.into(), file)),
        }
    }
}

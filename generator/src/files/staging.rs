//! Replaces a set of files under a lock, so that no failure leaves one half written.
//!
//! Files are written to a staging folder, and the manifest is staged last. From then on the set is
//! complete, and it is [committed](super::commit), again with the manifest last. So the next run
//! can tell what an interrupted one left: with a staged manifest it finishes the commit, and
//! without one it discards the folder.

use std::fs::{self, File, TryLockError};
use std::io::{self, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use prooftab_output::{ensure_closed, keep_permissions, shown};
use same_file::Handle;

use super::commit::{Changes, commit, is_complete, staged};
use super::places::{LOCK, STAGING};
use crate::{Error, Result};

const TRIAL: &str = ".prooftab-trial";

/// The folders that this process has locked. It is held during every change to their entries, so
/// that [`abandon`] never meets one half made.
static LOCKED: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());

fn locked() -> MutexGuard<'static, Vec<PathBuf>> {
    LOCKED.lock().unwrap_or_else(PoisonError::into_inner)
}

/// For a signal handler: lets any renames finish, removes what is staged, and exits with `status`.
pub fn abandon(status: i32) -> ! {
    abandon_and(|| status)
}

/// The same, but first calls `end`, which may end the process in another way. It gives the status.
pub fn abandon_and(end: impl FnOnce() -> i32) -> ! {
    let roots = locked();
    roots.iter().for_each(|root| clean(root));
    std::process::exit(end())
}

/// The right to write in a generated folder.
pub struct Staging {
    root: PathBuf,
    _lock: Handle,
}

impl Staging {
    /// Takes the lock, and settles what an earlier run left.
    pub fn begin(root: &Path, changes: &mut Changes) -> Result<Self> {
        fs::create_dir_all(root).map_err(Error::file("create the folder", root))?;
        let staging = {
            let mut roots = locked();
            let staging = Self {
                _lock: lock(root)?,
                root: root.to_owned(),
            };
            roots.push(root.to_owned());
            staging
        };
        staging.commit(changes)?;
        let folder = root.join(STAGING);
        let _roots = locked();
        if folder.exists() {
            fs::remove_dir_all(&folder).map_err(Error::file("remove", &folder))?;
        }
        fs::create_dir(&folder).map_err(Error::file("create the folder", &folder))?;
        Ok(staging)
    }

    /// Stages the file `path` under this `name`, which it gets only when it is whole.
    pub fn stage<T>(
        &self,
        path: &str,
        name: &str,
        write: impl FnOnce(&mut dyn Write) -> io::Result<T>,
    ) -> Result<T> {
        let partial = self.root.join(STAGING).join("partial");
        let attempt = || {
            let mut file = {
                let _roots = locked();
                File::create(&partial)?
            };
            keep_permissions(&self.root.join(path), &file)?;
            let result = write(&mut file)?;
            file.sync_all()?;
            drop(file);
            let _roots = locked();
            fs::rename(&partial, staged(&self.root, name)).map(|()| result)
        };
        attempt().map_err(Error::file("write", &self.root.join(path)))
    }

    /// Refuses a folder or file that a rename cannot reach, before any file has moved: one that
    /// another program holds open, or a mount. Only a trial shows a bind mount, which has the
    /// device number of the folder above it.
    pub fn reaches(&self, target: &Path) -> Result<()> {
        ensure_closed(target).map_err(Error::file("replace", target))?;
        let trial = self.root.join(STAGING).join(TRIAL);
        let moved = target.join(TRIAL);
        let _roots = locked();
        let outcome = if target.is_dir() {
            fs::write(&trial, "")
                .and_then(|()| fs::rename(&trial, &moved))
                .and_then(|()| fs::remove_file(&moved))
        } else {
            fs::hard_link(target, &trial).and_then(|()| fs::remove_file(&trial))
        };
        if outcome.is_err_and(|error| error.kind() == io::ErrorKind::CrossesDevices) {
            let target = shown(target);
            let root = shown(&self.root);
            return Err(Error::Input(format!(
                "{target} is a mount, or on another file system than {root}. Nothing was \
                 written. Mount the whole of {root} in its place, or choose another --out"
            )));
        }
        Ok(())
    }

    /// If the manifest is staged, moves every staged file into place.
    pub fn commit(&self, changes: &mut Changes) -> Result<()> {
        let _roots = locked();
        commit(&self.root, changes)
    }
}

impl Drop for Staging {
    fn drop(&mut self) {
        let mut roots = locked();
        clean(&self.root);
        roots.retain(|root| *root != self.root);
    }
}

/// Removes the lock, and the staged files unless they are a complete set that the next run needs.
/// A failure here loses nothing, since that run removes them too.
fn clean(root: &Path) {
    if !is_complete(root) {
        fs::remove_dir_all(root.join(STAGING)).ok();
    }
    fs::remove_file(root.join(LOCK)).ok();
}

/// The system releases this lock when the process ends, however it ends.
fn lock(root: &Path) -> Result<Handle> {
    let path = root.join(LOCK);
    loop {
        // Windows locks no file that is open only for appending.
        let file = File::options()
            .read(true)
            .write(true)
            .create(true)
            .truncate(false)
            .open(&path);
        let file = file.map_err(Error::file("write in", root))?;
        match file.try_lock() {
            Ok(()) => {}
            Err(TryLockError::Error(error)) => return Err(Error::file("lock", &path)(error)),
            Err(TryLockError::WouldBlock) => {
                return Err(Error::Input(format!(
                    "another prooftab is writing to {}: wait for it to end, and try again",
                    shown(root)
                )));
            }
        }
        // The run before may have removed this file between our opening and our locking it.
        let held = Handle::from_file(file).map_err(Error::file("lock", &path))?;
        if Handle::from_path(&path).is_ok_and(|current| current == held) {
            return Ok(held);
        }
    }
}

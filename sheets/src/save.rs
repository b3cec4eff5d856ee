//! Writes a file whole or not at all, and keeps whatever was there that we did not write.
//!
//! Our own files carry a *seal*: a checksum of their other bytes, in a comment. So one that has
//! been edited since counts as somebody else's.

use std::fs::{self, File};
use std::io::{self, Write};
use std::path::{Path, PathBuf};

/// What a template puts in a comment, for [`seal`] to fill in.
pub const BLANK_SEAL: &str = "prooftab seal 00000000";
const DIGITS: usize = 8;

/// Where the digits of the last seal in `content` start, and what they should be.
fn digits(content: &[u8]) -> Option<(usize, String)> {
    let words = &BLANK_SEAL.as_bytes()[..BLANK_SEAL.len() - DIGITS];
    let start =
        content.windows(BLANK_SEAL.len()).rposition(|window| window.starts_with(words))? + words.len();
    let mut checksum = crc32fast::Hasher::new();
    [&content[..start], &content[start + DIGITS..]].into_iter().for_each(|part| checksum.update(part));
    Some((start, format!("{:08x}", checksum.finalize())))
}

/// Fills in the last [`BLANK_SEAL`] of `content`.
pub fn seal(mut content: Vec<u8>) -> Vec<u8> {
    if let Some((start, digits)) = digits(&content) {
        content[start..start + DIGITS].copy_from_slice(digits.as_bytes());
    }
    content
}

fn is_sealed(content: &[u8]) -> bool {
    digits(content).is_some_and(|(start, digits)| content[start..].starts_with(digits.as_bytes()))
}

/// Writes `content` to `path`. Anything there but an unchanged file of ours is first copied to
/// `NAME.bak`, or if that is taken to `NAME.bak.2` and so on. Returns the path of that copy.
///
/// # Errors
/// If `path` is not a file, or cannot be written. It is then as it was.
pub fn save(path: &Path, content: &[u8]) -> io::Result<Option<PathBuf>> {
    if path.metadata().is_ok_and(|found| !found.is_file()) {
        return Err(io::Error::other("it is a folder or a device"));
    }
    // A link stays, and its file is replaced.
    let target = if path.is_symlink() { path.canonicalize()? } else { path.to_owned() };
    let folder = target.parent().filter(|parent| parent != &Path::new("")).unwrap_or(Path::new("."));
    // Not `tempfile`'s own file, which only its owner could read. Errors would name it, so only their kind is kept.
    let mut file =
        tempfile::Builder::new().make_in(folder, |it| File::create_new(it)).map_err(|it| it.kind())?;
    file.write_all(content).and_then(|()| file.as_file().sync_all()).map_err(|error| error.kind())?;
    let is_ours = |length| length <= crate::MAX_BYTES && fs::read(&target).is_ok_and(|old| is_sealed(&old));
    let is_theirs = target.metadata().is_ok_and(|found| !is_ours(found.len()));
    let copy = is_theirs.then(|| back_up(&target)).transpose()?;
    file.persist(&target).map(|_| copy).map_err(|failure| failure.error)
}

fn back_up(path: &Path) -> io::Result<PathBuf> {
    let mut count = 1;
    loop {
        let mut name = path.as_os_str().to_owned();
        name.push(if count == 1 { ".bak".to_owned() } else { format!(".bak.{count}") });
        match File::create_new(&name) {
            Err(error) if error.kind() == io::ErrorKind::AlreadyExists => count += 1,
            Err(error) => return Err(error),
            Ok(mut copy) => {
                let copied = copy
                    .set_permissions(path.metadata()?.permissions())
                    .and_then(|()| io::copy(&mut File::open(path)?, &mut copy))
                    .and_then(|_| copy.sync_all());
                return copied.inspect_err(|_| drop(fs::remove_file(&name))).map(|()| name.into());
            }
        }
    }
}

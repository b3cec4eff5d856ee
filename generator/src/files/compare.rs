//! Reads a file as if its lines ended in LF, so that a CRLF checkout is not taken for wrong
//! numbers.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read, Write};
use std::path::Path;

use sha2::{Digest, Sha256};

use super::artifact::open;
use super::finding::Differences;
use crate::text::hex;
use crate::text::line_end::LineEnd;
use crate::{Error, Result};

/// A longer line is read in parts. No generated line comes near it.
const LONGEST_LINE: u64 = 1 << 20;

/// The next line with its end, or nothing at the end of the file.
fn next_line(reader: &mut impl BufRead) -> io::Result<Vec<u8>> {
    let mut line = Vec::new();
    reader.take(LONGEST_LINE).read_until(b'\n', &mut line)?;
    Ok(line)
}

/// Whether there is a file at `path`, or may be one that we are not allowed to see.
pub fn is_present(path: &Path) -> bool {
    match path.metadata() {
        Ok(found) => found.is_file(),
        Err(error) => error.kind() == io::ErrorKind::PermissionDenied,
    }
}

/// The SHA-256 of the file at `path`, if there is one. With a `line_end`, every line is given that end.
pub fn checksum(path: &Path, line_end: Option<LineEnd>) -> Result<Option<String>> {
    let read = || {
        let mut reader = BufReader::new(open(path)?);
        let mut hasher = Sha256::new();
        while let line @ [_, ..] = &next_line(&mut reader)?[..] {
            match line_end {
                Some(line_end) => hasher.update(line_end.applied_to(line)),
                None => hasher.update(line),
            }
        }
        Ok(hex(&hasher.finalize()))
    };
    is_present(path)
        .then(read)
        .transpose()
        .map_err(Error::file("read", path))
}

/// Compares the file at `path` with what `expected` writes.
pub fn differences(
    path: &Path,
    expected: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<Differences> {
    let mut differ = Differ {
        file: BufReader::new(open(path)?),
        line: Vec::new(),
        number: 0,
        found: Differences::default(),
    };
    expected(&mut differ)?;
    while differ.end_line()? {}
    Ok(differ.found)
}

struct Differ {
    file: BufReader<File>,
    /// The expected line so far.
    line: Vec<u8>,
    number: usize,
    found: Differences,
}

impl Differ {
    /// Compares one line, and tells whether the file had one.
    fn end_line(&mut self) -> io::Result<bool> {
        let found = LineEnd::Lf.applied_to(&next_line(&mut self.file)?);
        let expected = LineEnd::Lf.applied_to(&std::mem::take(&mut self.line));
        self.number += 1;
        if found != expected {
            self.found.add(self.number, || {
                [&found, &expected].map(|line| String::from_utf8_lossy(line).into_owned())
            });
        }
        Ok(!found.is_empty())
    }
}

impl Write for Differ {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        for part in bytes.split_inclusive(|&byte| byte == b'\n') {
            self.line.extend_from_slice(part);
            if part.ends_with(b"\n") {
                self.end_line()?;
            }
        }
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

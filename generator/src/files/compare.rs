//! Reads a file as if its lines ended in LF, so that a CRLF checkout is not taken for wrong
//! numbers.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read, Write};
use std::path::Path;

use sha2::{Digest, Sha256};

use super::artifact::open;
use crate::text::hex;
use crate::{Error, Result};

/// How many differing lines are kept.
const SHOWN: usize = 5;
/// A longer line is read in parts. No generated line comes near it.
const LONGEST_LINE: u64 = 1 << 20;

struct Lines {
    reader: BufReader<File>,
    crlf: bool,
}

impl Lines {
    fn open(path: &Path) -> io::Result<Self> {
        Ok(Self {
            reader: BufReader::new(open(path)?),
            crlf: false,
        })
    }

    /// The next line with its end, or nothing at the end of the file.
    fn next(&mut self) -> io::Result<Vec<u8>> {
        let mut line = Vec::new();
        self.reader
            .by_ref()
            .take(LONGEST_LINE)
            .read_until(b'\n', &mut line)?;
        if line.ends_with(b"\r\n") {
            self.crlf = true;
            line.remove(line.len() - 2);
        }
        Ok(line)
    }
}

/// A file that exists.
pub struct Found {
    /// Of its content with LF line ends.
    pub checksum: String,
    pub crlf: bool,
}

impl Found {
    pub fn at(root: &Path, path: &str) -> Result<Option<Self>> {
        let path = root.join(path);
        let denied = path
            .metadata()
            .is_err_and(|error| error.kind() == io::ErrorKind::PermissionDenied);
        let read = || {
            let mut lines = Lines::open(&path)?;
            let mut hasher = Sha256::new();
            while let line @ [_, ..] = &lines.next()?[..] {
                hasher.update(line);
            }
            Ok(Self {
                checksum: hex(&hasher.finalize()),
                crlf: lines.crlf,
            })
        };
        (denied || path.is_file())
            .then(read)
            .transpose()
            .map_err(Error::file("read", &path))
    }
}

/// How a file differs from what it should hold, line by line.
#[derive(Clone, Debug, Default)]
pub struct Differences {
    /// The first few: the line's number, what it holds and what it should. Empty is past the end.
    pub first: Vec<(usize, String, String)>,
    pub count: usize,
}

impl Differences {
    /// Counts one more, with the `texts` that were found and expected.
    pub fn add(&mut self, line: usize, texts: impl FnOnce() -> [String; 2]) {
        self.count += 1;
        if self.first.len() < SHOWN {
            let [found, expected] = texts();
            self.first.push((line, found, expected));
        }
    }
}

/// Compares the file at `path` with what `expected` writes.
pub fn differences(
    path: &Path,
    expected: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> io::Result<Differences> {
    let mut differ = Differ {
        file: Lines::open(path)?,
        line: Vec::new(),
        number: 0,
        found: Differences::default(),
    };
    expected(&mut differ)?;
    while differ.end_line()? {}
    Ok(differ.found)
}

struct Differ {
    file: Lines,
    /// The expected line so far.
    line: Vec<u8>,
    number: usize,
    found: Differences,
}

impl Differ {
    /// Compares one line, and tells whether the file had one.
    fn end_line(&mut self) -> io::Result<bool> {
        let found = self.file.next()?;
        let expected = std::mem::take(&mut self.line);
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

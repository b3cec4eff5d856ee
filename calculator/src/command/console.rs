//! Where a command's results, messages and files go.

use std::fmt::Display;
use std::io::{self, BufWriter, ErrorKind, Write, stderr, stdout};
use std::path::PathBuf;

use prooftab_output::{fix_for, printable, shown};
use serde::Serialize;

use crate::{Error, Result};

pub struct Console {
    pub json: bool,
    pub quiet: bool,
    /// The results, for a caller that is no terminal. It gets no messages, as the results hold
    /// every warning.
    captured: Option<Vec<u8>>,
}

/// A file that a flag asks for.
pub struct OutputFile {
    flag: &'static str,
    path: PathBuf,
}

impl OutputFile {
    /// Its name must have one of these `endings`, which keeps a slip of the hand from replacing an
    /// input.
    pub fn new(
        flag: &'static str,
        path: Option<PathBuf>,
        endings: &[&str],
    ) -> Result<Option<Self>> {
        let Some(path) = path else { return Ok(None) };
        let fits = path
            .extension()
            .is_some_and(|found| endings.iter().any(|it| found.eq_ignore_ascii_case(it)));
        let output = Self { flag, path };
        if fits {
            Ok(Some(output))
        } else {
            Err(output.refusal(format!("give a name that ends in .{}", endings[0])))
        }
    }

    /// Refuses to be the file at `input`.
    pub fn ensure_apart_from(&self, input: &std::path::Path) -> Result<()> {
        match (self.path.canonicalize(), input.canonicalize()) {
            (Ok(own), Ok(other)) if own == other => {
                Err(self.refusal("it is the input, so give another name"))
            }
            _ => Ok(()),
        }
    }

    /// Writes `content` to it. Gives a note if another file was there, of which a copy was kept.
    pub fn save(&self, content: &[u8]) -> Result<Option<String>> {
        let saved = prooftab_output::save(&self.path, content);
        let copy = saved.map_err(|error| self.refusal(format!("{error}. {}", fix_for(&error))))?;
        Ok(copy.map(|copy| {
            format!(
                "the file that was at {} is kept as {}",
                shown(&self.path),
                shown(&copy)
            )
        }))
    }

    /// Writes `content` to it, unless it is already there.
    pub fn create(&self, content: &[u8]) -> Result<()> {
        let refusal = |error: io::Error| match error.kind() {
            ErrorKind::AlreadyExists => {
                self.refusal("it already exists, so give another name or remove it")
            }
            _ => self.refusal(format!("{error}. {}", fix_for(&error))),
        };
        let mut file = std::fs::File::create_new(&self.path).map_err(refusal)?;
        file.write_all(content).map_err(|error| {
            std::fs::remove_file(&self.path).ok();
            refusal(error)
        })
    }

    fn refusal(&self, cause: impl Display) -> Error {
        Error::new(format!(
            "{}: cannot write {}: {cause}",
            self.flag,
            shown(&self.path)
        ))
    }
}

impl Console {
    pub fn terminal(json: bool, quiet: bool) -> Self {
        Self {
            json,
            quiet,
            captured: None,
        }
    }

    pub fn capturing() -> Self {
        Self {
            json: true,
            quiet: true,
            captured: Some(Vec::new()),
        }
    }

    pub fn is_terminal(&self) -> bool {
        self.captured.is_none()
    }

    pub fn into_captured(self) -> String {
        String::from_utf8_lossy(&self.captured.unwrap_or_default()).into_owned()
    }

    /// Prints to standard error. With that closed there is nobody to tell.
    pub fn say(&self, message: String) {
        if self.is_terminal() {
            writeln!(stderr(), "{}", printable(&message)).ok();
        }
    }

    pub fn tell(&self, notes: &[String]) {
        notes
            .iter()
            .filter(|_| !self.quiet)
            .for_each(|note| self.say(format!("Note: {note}.")));
    }

    pub fn save<T: AsRef<[u8]>>(
        &self,
        output: Option<OutputFile>,
        content: impl FnOnce() -> Result<T>,
    ) -> Result<()> {
        let Some(output) = output else { return Ok(()) };
        if let Some(note) = output.save(content()?.as_ref())? {
            self.say(format!("Note: {note}."));
        }
        Ok(())
    }

    pub fn show(&mut self, result: &(impl Display + Serialize)) -> Result<()> {
        self.show_either(result, result)
    }

    /// Shows `text` to a person, or its `record` as JSON.
    pub fn show_either(&mut self, text: &impl Display, record: &impl Serialize) -> Result<()> {
        let text = match self.json {
            true if !self.is_terminal() => serde_json::to_string(record).map_err(Error::new)?,
            true => serde_json::to_string_pretty(record).map_err(Error::new)? + "\n",
            false => text.to_string(),
        };
        self.write(|out| out.write_all(printable(&text).as_bytes()))
    }

    pub fn write(&mut self, content: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<()> {
        let written = match &mut self.captured {
            Some(captured) => content(captured),
            None => {
                let mut out = BufWriter::with_capacity(1 << 16, stdout());
                content(&mut out).and_then(|()| out.flush())
            }
        };
        match written {
            Err(error) if error.kind() != ErrorKind::BrokenPipe => {
                Err(Error::new(format!("cannot write the output: {error}")))
            }
            _ => Ok(()),
        }
    }
}

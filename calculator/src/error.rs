//! Why an input was refused. Every message names the cause and the mend.

use prooftab_output::shown;

/// The result of anything in this crate that can fail.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// A refusal. It displays with the flag that it is about.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{}{message}", input.map(|input| format!("--{input}: ")).unwrap_or_default())]
#[non_exhaustive]
pub struct Error {
    /// The flag or column to change, such as `beta`, if there is one.
    pub input: Option<&'static str>,
    /// The cause and the mend.
    pub message: String,
}

impl Error {
    /// A refusal that is about no one input.
    pub fn new(message: impl ToString) -> Self {
        Self { input: None, message: message.to_string() }
    }

    pub(crate) fn about(input: &'static str, message: impl ToString) -> Self {
        Self { input: Some(input), message: message.to_string() }
    }

    /// Lists the first of the `problems` in a file.
    pub(crate) fn in_file(path: &std::path::Path, problems: &[String]) -> Self {
        const LISTED: usize = 50;
        let mut message = format!("{} gave no result:", shown(path));
        problems.iter().take(LISTED).for_each(|problem| message.extend(["\n  ", problem]));
        if problems.len() > LISTED {
            message += &format!("\n  and {} more", problems.len() - LISTED);
        }
        Self::new(message)
    }
}

/// Refuses `input` with `message`, unless `holds`.
pub(crate) fn require(holds: bool, input: &'static str, message: &str) -> Result<()> {
    if holds { Ok(()) } else { Err(Error::about(input, message)) }
}

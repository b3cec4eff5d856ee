//! Why an input was refused. Every message names the cause and the fix.

/// The result of anything in this crate that can fail.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// A refusal. It displays with the flag that it is about.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{}{message}", input.map(|input| format!("--{input}: ")).unwrap_or_default())]
#[non_exhaustive]
pub struct Error {
    /// The flag or column to change, such as `beta`, if there is one.
    pub input: Option<&'static str>,
    /// The cause and the fix.
    pub message: String,
}

impl Error {
    /// A refusal that is about no one input.
    pub fn new(message: impl ToString) -> Self {
        Self {
            input: None,
            message: message.to_string(),
        }
    }

    pub(crate) fn about(input: impl Into<&'static str>, message: impl ToString) -> Self {
        Self {
            input: Some(input.into()),
            message: message.to_string(),
        }
    }
}

/// Refuses `input` with `message`, unless `holds`.
pub fn require(holds: bool, input: impl Into<&'static str>, message: &str) -> Result<()> {
    if holds {
        Ok(())
    } else {
        Err(Error::about(input, message))
    }
}

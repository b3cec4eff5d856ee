//! A device's type and its systematic capability, as IEC 61508-2 has them.

use serde::Serialize;

use super::{Context, Typed};
use crate::{Error, Result, spelling};

/// `A` or `B`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
pub enum DeviceType {
    /// All its ways of failing are known.
    A,
    /// Any other, such as one with software.
    B,
}

/// A systematic capability: 1 to 4, or `SC3`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(transparent)]
pub struct Capability(u8);

impl Capability {
    /// The highest SIL that it allows.
    pub const fn get(self) -> u8 {
        self.0
    }
}

/// `text` without a `label` that may stand before it.
fn after(label: &str, text: &str) -> String {
    let plain = spelling::plain(text);
    plain
        .strip_prefix(label)
        .unwrap_or(&plain)
        .trim_start_matches([' ', '-'])
        .to_owned()
}

impl Typed for DeviceType {
    fn read(text: &str, _: Context) -> Result<Self> {
        match &*after("type", text) {
            "a" => Ok(Self::A),
            "b" => Ok(Self::B),
            _ => Err(Error::new(format!(
                "`{text}` is not a device type: write A or B"
            ))),
        }
    }
}

impl Typed for Capability {
    fn read(text: &str, _: Context) -> Result<Self> {
        match after("sc", text).trim_end_matches(".0").parse() {
            Ok(sil @ 1..=4) => Ok(Self(sil)),
            _ => Err(Error::new(format!(
                "`{text}` is not a systematic capability: write 1 to 4, or SC3"
            ))),
        }
    }
}

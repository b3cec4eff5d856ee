//! A text file's encoding.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use crate::diagnostic::{Diagnostic, Kind, Place};

/// The text of a file that a person has saved, in any encoding that a table may have.
///
/// # Errors
/// If it is empty, or no text.
pub fn text_of(bytes: Vec<u8>) -> Result<String, Kind> {
    decode(bytes, &mut Vec::new())
}

/// What is not Unicode is taken as Windows-1252: every Windows code page has the same digits and
/// signs, so only names can come out wrong.
pub fn decode(mut bytes: Vec<u8>, notes: &mut Vec<Diagnostic>) -> Result<String, Kind> {
    // In UTF-16 without a mark, the digits and signs put a zero in every other byte.
    let start = &bytes[..bytes.len().min(4096)];
    let zeros_from = |first| {
        8 * start
            .iter()
            .skip(first)
            .step_by(2)
            .filter(|byte| **byte == 0)
            .count()
            > start.len()
    };
    let (encoding, mark) = match Encoding::for_bom(&bytes) {
        Some(marked) => marked,
        _ if zeros_from(1) => (UTF_16LE, 0),
        _ if zeros_from(0) => (UTF_16BE, 0),
        _ if str::from_utf8(&bytes).is_ok() => (UTF_8, 0),
        _ => {
            notes.push(Diagnostic::note(Place::default(), Kind::GuessedEncoding));
            (WINDOWS_1252, 0)
        }
    };
    bytes.drain(..mark);
    let text = if encoding == UTF_8 {
        String::from_utf8(bytes).ok()
    } else {
        encoding
            .decode_without_bom_handling_and_without_replacement(&bytes)
            .map(String::from)
    };
    match text.filter(|text| !text.contains('\0')) {
        None => Err(Kind::NotText),
        Some(text) if text.trim().is_empty() => Err(Kind::Empty),
        Some(text) => Ok(text),
    }
}

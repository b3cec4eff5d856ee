//! Our own files carry a *seal*: a checksum of their other bytes, in a comment.
//!
//! So one that has been edited since counts as somebody else's, and is never overwritten without a
//! copy. A seal shows an accident. It proves nothing: that is for `prooftab verify`.

use std::ops::Range;

/// What a template puts in a comment, for [`seal`] to fill in.
pub const BLANK_SEAL: &str = "prooftab seal 00000000";
const DIGITS: usize = 8;

/// Where the digits of the last seal in `content` are.
fn place(content: &[u8]) -> Option<Range<usize>> {
    let words = &BLANK_SEAL.as_bytes()[..BLANK_SEAL.len() - DIGITS];
    let start = content
        .windows(BLANK_SEAL.len())
        .rposition(|window| window.starts_with(words))?;
    Some(start + words.len()..start + BLANK_SEAL.len())
}

fn checksum(content: &[u8], digits: &Range<usize>) -> String {
    let mut checksum = crc32fast::Hasher::new();
    checksum.update(&content[..digits.start]);
    checksum.update(&content[digits.end..]);
    format!("{:08x}", checksum.finalize())
}

/// Fills in the last [`BLANK_SEAL`] of `content`.
pub fn seal(mut content: Vec<u8>) -> Vec<u8> {
    if let Some(digits) = place(&content) {
        let checksum = checksum(&content, &digits);
        content[digits].copy_from_slice(checksum.as_bytes());
    }
    content
}

/// `content` as it was before [`seal`], if it has a seal that holds.
pub fn unseal(mut content: Vec<u8>) -> Option<Vec<u8>> {
    let digits = place(&content)?;
    let holds = content[digits.clone()] == *checksum(&content, &digits).as_bytes();
    content[digits].fill(b'0');
    holds.then_some(content)
}

#[test]
fn a_seal_holds_until_a_byte_changes() {
    let blank = format!("x = 1 # {BLANK_SEAL}\n").into_bytes();
    let mut sealed = seal(blank.clone());
    assert_eq!(unseal(blank.clone()), None);
    assert_eq!(unseal(sealed.clone()), Some(blank));
    sealed[4] = b'2';
    assert_eq!(unseal(sealed), None);
}

//! Gives a workbook that we wrote its seal, and the same bytes on every system.
//!
//! A zip file ends with a directory of its entries, and then a record that says where that starts.
//! Each entry names the system that wrote it, which the workbook's library lets nobody choose.

use crate::seal::{BLANK_SEAL, seal};

/// The length of the last record, which ends with the length of the file's comment.
const END_RECORD: usize = 22;
/// Where that record holds the start of the directory.
const DIRECTORY_START: usize = 16;
const ENTRY_MARK: &[u8] = b"PK\x01\x02";
/// The length of an entry, without its name, extra field and comment.
const ENTRY: usize = 46;
/// Where an entry holds the lengths of those three.
const LENGTHS: std::ops::Range<usize> = 28..34;
/// Where an entry names its system.
const SYSTEM: usize = 5;
const UNIX: u8 = 3;

/// Takes a zip file with no comment.
pub fn seal_workbook(mut zip: Vec<u8>) -> Vec<u8> {
    for entry in entries(&zip) {
        zip[entry + SYSTEM] = UNIX;
    }
    zip.truncate(zip.len().saturating_sub(size_of::<u16>()));
    zip.extend((BLANK_SEAL.len() as u16).to_le_bytes());
    zip.extend(BLANK_SEAL.bytes());
    seal(zip)
}

/// Where each entry of the directory starts.
fn entries(zip: &[u8]) -> Vec<usize> {
    let number = |bytes: &[u8]| {
        bytes
            .iter()
            .rfold(0, |sum, &byte| sum << 8 | usize::from(byte))
    };
    let Some(end) = zip.last_chunk::<END_RECORD>() else {
        return Vec::new();
    };
    let mut at = number(&end[DIRECTORY_START..][..size_of::<u32>()]);
    let mut starts = Vec::new();
    while let Some(entry) = zip
        .get(at..at + ENTRY)
        .filter(|entry| entry.starts_with(ENTRY_MARK))
    {
        starts.push(at);
        at += ENTRY
            + entry[LENGTHS]
                .chunks(size_of::<u16>())
                .map(number)
                .sum::<usize>();
    }
    starts
}

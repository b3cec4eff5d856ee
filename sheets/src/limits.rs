//! The limits, which are counted before memory is spent.

use crate::diagnostic::Kind;

/// The largest file, the most that a workbook may unpack to, and the most text in its cells, in
/// bytes.
pub const MAX_BYTES: u64 = 512 << 20;
/// The most rows in a file.
pub const MAX_ROWS: usize = 2_000_000;
/// The most cells in a file.
pub const MAX_CELLS: usize = 16_000_000;
/// The longest cell, in bytes.
pub const MAX_CELL_BYTES: usize = 32_767;
/// The header stands within this many rows that are not empty.
pub const HEADER_WITHIN: usize = 100;

pub(crate) fn within_bytes(bytes: u64) -> Result<(), Kind> {
    if bytes > MAX_BYTES {
        return Err(Kind::TooLarge);
    }
    Ok(())
}

/// What has been read so far.
#[derive(Clone, Copy, Default)]
pub(crate) struct Budget {
    rows: usize,
    cells: usize,
    bytes: u64,
}

impl Budget {
    pub fn spend(&mut self, rows: usize, cells: usize) -> Result<(), Kind> {
        self.rows += rows;
        self.cells += cells;
        if self.rows > MAX_ROWS || self.cells > MAX_CELLS {
            return Err(Kind::TooManyCells);
        }
        Ok(())
    }

    /// A workbook stores a text once, however many cells hold it. Here each of them counts.
    pub fn spend_text(&mut self, text: &str) -> Result<(), Kind> {
        self.bytes += text.len() as u64;
        within_bytes(self.bytes)
    }
}

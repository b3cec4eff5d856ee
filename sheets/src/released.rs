//! Entry points that stay only for released programs.

pub use prooftab_output::printable;

/// Stays for released programs. New ones take these from `prooftab-output`.
pub mod save {
    pub use prooftab_output::{BLANK_SEAL, save, seal};
}

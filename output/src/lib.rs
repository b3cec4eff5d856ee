//! Saves files and prints text without harm, in the same way on every system.

mod failure;
mod print;
mod save;
mod seal;
mod workbook;

/// Another name for [`fix_for`].
pub use failure::fix_for as mend;
pub use failure::{ensure_closed, fix_for};
pub use print::{printable, shown};
pub use save::{keep_permissions, replace, save, set_aside};
pub use seal::{BLANK_SEAL, seal, unseal};
pub use workbook::seal_workbook;

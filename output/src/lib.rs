//! Saves files and prints text without harm, in the same way on every system.

mod failure;
mod print;
mod save;
mod seal;
mod workbook;

pub use failure::{ensure_closed, mend};
pub use print::{printable, shown};
pub use save::{keep_permissions, replace, save};
pub use seal::{BLANK_SEAL, seal, unseal};
pub use workbook::seal_workbook;

//! What every other folder needs: errors, findings, time, digits and integration. It knows nothing
//! of safety.

pub mod digits;
mod error;
mod finding;
pub mod memory;
pub mod quadrature;

use std::collections::HashMap;
use std::hash::Hash;

pub use prooftab_coefficients::{DAY, MONTH, YEAR};

pub use self::error::{Error, Result, require};
pub use self::finding::{Finding, FindingKind, Findings, Place, Severity, Spot, quoted};

/// The release, which every record states.
pub const VERSION: &str = env!("CARGO_PKG_VERSION");

/// The `items` of each `key`, in the order in which the keys first come.
pub fn in_order<T, K: Hash + Eq>(
    items: impl IntoIterator<Item = T>,
    key: impl Fn(&T) -> K,
) -> Vec<Vec<T>> {
    let mut places = HashMap::new();
    let mut lists: Vec<Vec<T>> = Vec::new();
    for item in items {
        let place = *places.entry(key(&item)).or_insert(lists.len());
        lists.resize_with(lists.len().max(place + 1), Vec::new);
        lists[place].push(item);
    }
    lists
}

/// In hexadecimal.
pub fn sha256(bytes: &[u8]) -> String {
    let digest = <sha2::Sha256 as sha2::Digest>::digest(bytes);
    digest.iter().map(|byte| format!("{byte:02x}")).collect()
}

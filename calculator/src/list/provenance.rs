//! Which input a result came from, and how it was read.

use itertools::Itertools;
use sha2::{Digest, Sha256};

use super::{Contents, Options, Readings};

/// The input, and how it was read.
#[derive(Clone, Debug, Default)]
pub struct Provenance {
    pub name: String,
    pub checksum: String,
    pub options: Options,
    pub readings: Vec<Readings>,
    /// Those that are not about the readings.
    pub notes: Vec<String>,
}

impl Provenance {
    pub fn new(name: String, contents: &Contents, options: &Options) -> Self {
        let mut hasher = Sha256::new();
        match contents {
            Contents::Bytes(bytes) => hasher.update(bytes),
            // As a text with tabs.
            Contents::Rows(rows) => {
                rows.iter().for_each(|row| {
                    hasher.update(row.iter().map(|cell| cell.text()).join("\t") + "\n")
                });
            }
        }
        let checksum = hasher
            .finalize()
            .iter()
            .map(|byte| format!("{byte:02x}"))
            .collect();
        Self {
            name,
            checksum,
            options: options.clone(),
            ..Self::default()
        }
    }

    /// Those that bear on the results, as they would be typed.
    pub fn flags(&self) -> Vec<String> {
        let Options {
            sheets,
            columns,
            ignored,
            defaults,
            certificates,
            ..
        } = &self.options;
        let pairs = |pairs: &[(String, String)]| {
            pairs
                .iter()
                .map(|(name, value)| format!("{name}={value}"))
                .collect()
        };
        let all = [
            ("sheet", sheets.clone()),
            ("column", pairs(columns)),
            ("ignore", ignored.clone()),
            ("default", pairs(defaults)),
            ("certificate", pairs(certificates)),
        ];
        all.iter()
            .flat_map(|(flag, values)| {
                values
                    .iter()
                    .map(move |value| format!("--{flag} '{value}'"))
            })
            .collect()
    }
}

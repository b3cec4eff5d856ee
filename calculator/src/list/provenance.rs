//! Which input a result came from, and how it was read.

use itertools::Itertools;

use super::{Contents, Options, Readings};
use crate::base::sha256;

/// The input, and how it was read.
#[derive(Clone, Debug, Default)]
pub struct Provenance {
    pub name: String,
    pub checksum: String,
    pub options: Options,
    pub readings: Vec<Readings>,
    pub title: Vec<String>,
    /// Those that are not about the readings.
    pub notes: Vec<String>,
}

impl Provenance {
    pub fn new(name: String, contents: &Contents, options: &Options) -> Self {
        let checksum = match contents {
            Contents::Bytes(bytes) => sha256(bytes),
            // As a text with tabs.
            Contents::Rows(rows) => {
                let lines = rows
                    .iter()
                    .map(|row| row.iter().map(|cell| cell.text()).join("\t") + "\n");
                sha256(String::from_iter(lines).as_bytes())
            }
        };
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
            .chain(
                self.options
                    .row_per_channel
                    .then(|| "--row-per-channel".to_owned()),
            )
            .collect()
    }
}

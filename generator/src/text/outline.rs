//! Proves source code of an earlier format, byte for byte, without its template.
//!
//! A generated file is fixed text with [fields](super::fields) between its pieces. Its *outline*
//! is the length of each piece, the name of each field, and one SHA-256 of all the pieces. A file
//! fits if each field holds what the settings give, and what is left has that digest.
//!
//! `outlines.txt` has a line for each file of each format: the format, the file, the digest, and
//! then lengths and fields in turn.

use sha2::{Digest, Sha256};

use super::fields::{Field, Fields};

const RECORD: &str = include_str!("outlines.txt");

/// One line of the record.
pub struct Outline {
    /// The file's path within a generated folder, or the target of an export.
    pub file: &'static str,
    format: u32,
    digest: &'static str,
    layout: &'static str,
}

impl Outline {
    /// Those of every file that `format` had.
    pub fn all_of(format: u32) -> impl Iterator<Item = Self> {
        RECORD
            .lines()
            .filter_map(Self::read)
            .filter(move |outline| outline.format == format)
    }

    fn read(line: &'static str) -> Option<Self> {
        let mut words = line.splitn(4, ' ');
        let format = words.next()?.parse().ok()?;
        Some(Self {
            format,
            file: words.next()?,
            digest: words.next()?,
            layout: words.next()?,
        })
    }

    /// Whether `content` is exactly what the template gave with these `fields`.
    pub fn fits(&self, content: &[u8], fields: &Fields) -> bool {
        self.digest_of_fixed_text(content, fields)
            .is_some_and(|digest| digest == self.digest)
    }

    fn digest_of_fixed_text(&self, mut rest: &[u8], fields: &Fields) -> Option<String> {
        let mut fixed = Sha256::new();
        for word in self.layout.split(' ') {
            rest = match word.parse() {
                Ok(length) => {
                    let (piece, after) = rest.split_at_checked(length)?;
                    fixed.update(piece);
                    after
                }
                Err(_) => rest.strip_prefix(fields.text(Field::named(word)?).as_bytes())?,
            };
        }
        rest.is_empty().then(|| super::hex(&fixed.finalize()))
    }

    /// The names of the arrays that the file holds.
    pub fn arrays(&self) -> impl Iterator<Item = &'static str> {
        self.layout
            .split(' ')
            .filter_map(Field::named)
            .filter_map(|field| match field {
                Field::Rows { array, .. } | Field::ShortRows { array, .. } => Some(array),
                _ => None,
            })
    }
}

#[cfg(all(test, feature = "export"))]
mod tests {
    use itertools::Itertools;

    use super::*;
    use crate::checks::Checked;
    use crate::progress::Silent;
    use crate::text::export::Target;
    use crate::text::fields::NAME_MARK;
    use crate::text::manifest::FORMAT;
    use crate::text::{hex, rust};
    use crate::{Coefficients, Settings};

    fn fields(max_channels: usize, max_order: usize, exhaustive: usize) -> Fields {
        let settings = Settings::new(max_channels, max_order, exhaustive).unwrap();
        Fields::new(&Checked::new(Coefficients::new(settings, &Silent)).unwrap())
    }

    fn sources(fields: &Fields) -> Vec<(&'static str, String)> {
        let export = |target: Target| Some((target.name(), target.source(fields)?.unwrap()));
        rust::crate_files(fields)
            .unwrap()
            .into_iter()
            .chain(Target::ALL.into_iter().filter_map(export))
            .collect()
    }

    fn line(file: &str, named: &str) -> String {
        let parts = named.split(NAME_MARK).collect_vec();
        let digest = hex(&Sha256::digest(parts.iter().step_by(2).join("")));
        let word = |(index, part): (usize, &&str)| {
            if index % 2 == 0 {
                part.len().to_string()
            } else {
                part.to_string()
            }
        };
        format!(
            "{FORMAT} {file} {digest} {}\n",
            parts.iter().enumerate().map(word).join(" ")
        )
    }

    /// So the record is whole on the day that this format becomes an earlier one.
    #[test]
    fn the_current_format_is_on_record() {
        let earlier = RECORD
            .split_inclusive('\n')
            .filter(|line| !line.starts_with(&format!("{FORMAT} ")));
        let current = sources(&fields(1, 1, 0).named())
            .into_iter()
            .map(|(file, text)| line(file, &text));
        let record: String = earlier.map(str::to_owned).chain(current).collect();
        if std::env::var_os("PROOFTAB_RECORD").is_some() {
            return std::fs::write(
                concat!(env!("CARGO_MANIFEST_DIR"), "/src/text/outlines.txt"),
                record,
            )
            .unwrap();
        }
        assert!(
            record == RECORD,
            "A template has changed. If format {FORMAT} is released, raise FORMAT. Then run:\n  \
             PROOFTAB_RECORD=1 cargo test -p prooftab --lib on_record"
        );
    }

    #[test]
    fn an_outline_fits_at_its_own_settings_and_at_no_others() {
        let all = [fields(1, 1, 0), fields(7, 4, 7), fields(70, 3, 2)];
        for (made_with, judged_with) in (0..all.len()).cartesian_product(0..all.len()) {
            let sources = sources(&all[made_with]);
            assert_eq!(sources.len(), Outline::all_of(FORMAT).count());
            for (outline, (file, text)) in Outline::all_of(FORMAT).zip(sources) {
                let should_fit = made_with == judged_with || file.contains("LICENSE");
                assert_eq!(
                    outline.fits(text.as_bytes(), &all[judged_with]),
                    should_fit,
                    "{file}"
                );
            }
        }
    }
}

//! Proves source code of an earlier format, byte for byte, without its template.
//!
//! A generated file is fixed text with [fields](Fields) between its pieces. Its *outline* is the
//! length of each piece, the name of each field, and one SHA-256 of all the pieces. A file fits if
//! each field holds what the settings give, and what is left has that digest.
//!
//! `outlines.txt` has a line for each file of each released format: the format, the file, the
//! digest, and then lengths and fields in turn.

use std::fmt::Debug;

use itertools::Itertools;
use sha2::{Digest, Sha256};

use crate::text::arrays::Array;
use crate::text::fields::Fields;
use crate::text::hex;

const RECORD: &str = include_str!("outlines.txt");

/// One line of the record.
pub struct Outline<'a> {
    pub(super) format: u32,
    /// The file's path within a generated folder, or the target of an export.
    pub file: &'a str,
    digest: &'a str,
    layout: &'a str,
}

impl<'a> Outline<'a> {
    /// Those of every file that `format` had.
    pub fn all_of(format: u32) -> impl Iterator<Item = Self> {
        let all = RECORD.lines().filter_map(Self::read);
        all.filter(move |outline| outline.format == format)
    }

    fn read(line: &'a str) -> Option<Self> {
        let (format, file, digest, layout) = line.splitn(4, ' ').collect_tuple()?;
        let format = format.parse().ok()?;
        Some(Self {
            format,
            file,
            digest,
            layout,
        })
    }

    /// Whether `content` is exactly what the template gave with these `fields`.
    pub(super) fn fits(&self, content: &[u8], fields: &Fields) -> bool {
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
                Err(_) => rest.strip_prefix(field(fields, word)?.as_bytes())?,
            };
        }
        rest.is_empty().then(|| hex(&fixed.finalize()))
    }

    /// Whether the file lists the values of the array with this `name`.
    pub(super) fn lists(&self, name: &str) -> bool {
        self.layout.contains(&format!("rows:{name}:"))
    }
}

/// The text of the field with this `name`.
fn field(fields: &Fields, name: &str) -> Option<String> {
    let arrays = &fields.arrays;
    Some(match name.split(':').collect_vec()[..] {
        [name] => fields.get(name).ok()?,
        // To format 5, an example that needs higher limits is plain text.
        ["fence", channels, order, exhaustive] => {
            let [channels, order, exhaustive] =
                [channels, order, exhaustive].map(|it| it.parse().ok());
            let can_run = fields.limits.reach(channels?, order?, exhaustive?);
            if can_run { "```" } else { "```text" }.to_owned()
        }
        ["procedures", name] => fields.procedures(Array::named(&arrays.floats, name)?),
        [kind, name, ref indent @ ..] => {
            if let Some(texts) = Array::named(&arrays.exact, name) {
                array_field(fields, kind, texts, indent)?
            } else if name == arrays.checksums.name {
                array_field(fields, kind, &arrays.checksums, indent)?
            } else {
                let floats =
                    Array::named(&arrays.floats, name).or(Array::named(&arrays.reference, name));
                array_field(fields, kind, floats?, indent)?
            }
        }
        _ => return None,
    })
}

fn array_field<T: Debug + Sync>(
    fields: &Fields,
    kind: &str,
    array: &Array<T>,
    indent: &[&str],
) -> Option<String> {
    match (kind, indent) {
        ("length", []) => Some(fields.length(array)),
        ("rows", [indent]) => Some(fields.rows(array, indent.parse().ok()?)),
        ("short-rows", [indent]) => Some(fields.short_rows(array, indent.parse().ok()?)),
        _ => None,
    }
}

#[cfg(all(test, feature = "export"))]
mod tests {
    use super::*;
    use crate::checks::Checked;
    use crate::progress::Silent;
    use crate::text::export::Target;
    use crate::text::fields::NAME_MARK;
    use crate::text::manifest::FORMAT;
    use crate::text::rust;
    use crate::{Coefficients, Settings};

    fn fields(max_channels: usize, max_order: usize, exhaustive: usize) -> Fields {
        let settings = Settings::new(max_channels, max_order, exhaustive).unwrap();
        Fields::new(&Checked::new(Coefficients::new(settings, &Silent)).unwrap())
    }

    fn sources(fields: &Fields) -> Vec<(String, String)> {
        let export = |target: Target| Some((target.name().into(), target.source(fields)?.unwrap()));
        let mut sources = rust::crate_files(fields).unwrap();
        sources.extend(Target::ALL.into_iter().filter_map(export));
        sources.push((rust::MODULE.into(), rust::single_file(fields).unwrap()));
        sources
    }

    /// The lines that today's templates give.
    fn current_lines() -> String {
        let line = |(file, text): (String, String)| {
            let parts = text.split(NAME_MARK).collect_vec();
            let digest = hex(&Sha256::digest(parts.iter().step_by(2).join("")));
            let word = |(index, part): (usize, &&str)| match index % 2 {
                0 => part.len().to_string(),
                _ => part.to_string(),
            };
            let layout = parts.iter().enumerate().map(word).join(" ");
            format!("{FORMAT} {file} {digest} {layout}\n")
        };
        sources(&fields(1, 1, 0).named())
            .into_iter()
            .map(line)
            .collect()
    }

    fn recorded_lines(is_wanted: impl Fn(u32) -> bool) -> String {
        let lines = RECORD.split_inclusive('\n');
        lines
            .filter(|line| Outline::read(line).is_some_and(|it| is_wanted(it.format)))
            .collect()
    }

    /// A release records its format. Nothing here can replace a line.
    #[test]
    fn the_templates_of_a_format_on_record_do_not_change() {
        let recorded = recorded_lines(|format| format == FORMAT);
        if !recorded.is_empty() {
            assert!(
                recorded == current_lines(),
                "Format {FORMAT} is released: raise FORMAT"
            );
        } else if std::env::var_os("PROOFTAB_RECORD").is_some() {
            let path = concat!(env!("CARGO_MANIFEST_DIR"), "/src/formats/outlines.txt");
            std::fs::write(path, RECORD.to_owned() + &current_lines()).unwrap();
        }
        assert!((1..FORMAT).all(|format| Outline::all_of(format).count() > 0));
    }

    /// The digest is that of `grep '^[1-5] '` on the record of commit b52dfd1.
    #[test]
    fn the_released_lines_are_as_they_were_released() {
        let digest = hex(&Sha256::digest(recorded_lines(|format| format <= 5)));
        assert_eq!(
            digest,
            "d490c957c95bdd2d6b2e033e2686a6bda5d14c13bb3d113d0b817e2affe9e501"
        );
    }

    #[test]
    fn an_outline_fits_at_its_own_settings_and_at_no_others() {
        let all = [fields(1, 1, 0), fields(8, 4, 7), fields(70, 3, 2)];
        let lines = current_lines();
        for (made_with, judged_with) in (0..all.len()).cartesian_product(0..all.len()) {
            for (line, (file, text)) in lines.lines().zip_eq(sources(&all[made_with])) {
                let fits = Outline::read(line)
                    .unwrap()
                    .fits(text.as_bytes(), &all[judged_with]);
                assert_eq!(
                    fits,
                    made_with == judged_with || file.contains("LICENSE"),
                    "{file}"
                );
            }
        }
    }
}

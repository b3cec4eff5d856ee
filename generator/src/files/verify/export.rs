//! Is one export, or the crate as one file, what the settings stamped in it give?

use std::path::Path;

use prooftab_output::shown;
use sha2::{Digest, Sha256};

use super::inspector::explain;
use super::review::{Demands, Review};
use super::verdict::{Subject, Verdict};
use super::workbook::Parts;
use crate::files::artifact::{Artifact, Content};
use crate::files::finding::Finding;
use crate::files::stamp::Stamp;
use crate::formats::{FIRST_EXPORTS, FIRST_MODULES, Outline};
use crate::progress::Progress;
use crate::text::export::Target;
use crate::text::line_end::LineEnd;
use crate::text::manifest::FORMAT;
use crate::text::{hex, rust};
use crate::{Error, Result, Settings};

/// What a file is.
enum Kind {
    Source(Target),
    Workbook(Parts),
    Module,
}

/// What tells each language. It stands in a file so often that no one edit can hide it.
const MARKS: [(&str, Kind); 5] = [
    ("Public Function PROOFTAB_", Kind::Source(Target::Vba)),
    ("#define PROOFTAB_", Kind::Source(Target::C)),
    (": Final = ", Kind::Source(Target::Python)),
    ("export const MAX_", Kind::Source(Target::Javascript)),
    ("self::prooftab_coefficients::*", Kind::Module),
];

fn load(path: &Path) -> Result<Vec<u8>> {
    prooftab_sheets::load(path).map_err(|error| Error::Input(error.to_string()))
}

fn identify(path: &Path, bytes: &[u8]) -> Result<(Kind, Stamp)> {
    let identity = if bytes.starts_with(b"PK") {
        let parts = Parts::unpack(path, bytes)?;
        let stamp = parts.texts().find_map(|text| Stamp::read(&text));
        Some(Kind::Workbook(parts)).zip(stamp)
    } else {
        let text = String::from_utf8_lossy(bytes);
        let kind = MARKS.into_iter().find(|(mark, _)| text.contains(mark));
        kind.map(|(_, kind)| kind).zip(Stamp::read(&text))
    };
    match identity {
        Some((Kind::Module, stamp)) if stamp.format.is_none() => Err(Error::Input(format!(
            "{} states no format, and the file of `write_module` can be verified only from format {FIRST_MODULES}: write it again",
            shown(path)
        ))),
        Some(identity) => Ok(identity),
        None => Err(Error::Input(format!(
            "{} is not an export, or its opening lines are damaged: name a file that `prooftab \
             export` or `write_module` wrote, or the folder that holds data/ and coefficients-crate/",
            shown(path)
        ))),
    }
}

pub fn limits_of_export(path: &Path) -> Option<Settings> {
    let (_, stamp) = identify(path, &load(path).ok()?).ok()?;
    Some(stamp.settings)
}

pub fn verify(path: &Path, demands: Demands, progress: &dyn Progress) -> Result<Verdict> {
    let bytes = load(path)?;
    let (kind, stamp) = identify(path, &bytes)?;
    let format = stamp.known_format(path)?.unwrap_or(FIRST_EXPORTS);
    let review = Review::begin(stamp.settings, demands, progress)?;
    let name = shown(path);
    let judge_earlier =
        |file: &str, line_end| match Outline::all_of(format).find(|it| it.file == file) {
            Some(outline) => outline.judge(&name, &bytes, line_end, &review.fields),
            None => vec![Finding::Code(name.clone())],
        };
    let judge_current = |fresh: Artifact| -> Result<Vec<Finding>> {
        let differs = !matches!(&fresh.content, Content::Bytes(fresh) if *fresh == bytes);
        differs
            .then(|| explain(path, &name, &fresh, &review.checked))
            .into_iter()
            .collect()
    };
    let findings = match &kind {
        _ if format < FIRST_EXPORTS => vec![Finding::Code(name.clone())],
        Kind::Workbook(parts) => parts.judge(path, &bytes, &review.checked, format)?,
        Kind::Source(target) if format < FORMAT => judge_earlier(target.name(), target.line_end()),
        Kind::Source(target) => {
            judge_current(Artifact::export(*target, name.clone(), &review.fields)?)?
        }
        Kind::Module if format < FORMAT => judge_earlier(rust::MODULE, LineEnd::Lf),
        Kind::Module => judge_current(Artifact::text(&name, rust::single_file(&review.fields)?))?,
    };
    let subject = match kind {
        Kind::Source(target) => Subject::Export {
            target: target.name(),
            is_packed: false,
        },
        Kind::Workbook(_) => Subject::Export {
            target: Target::Xlsx.name(),
            is_packed: true,
        },
        Kind::Module => Subject::Module,
    };
    let checksum = hex(&Sha256::digest(&bytes));
    Ok(review.finish(path, subject, format, checksum, findings))
}

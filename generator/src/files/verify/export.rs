//! Is one export what the settings stamped in it give?

use std::path::Path;

use prooftab_output::{shown, unseal};
use sha2::{Digest, Sha256};

use super::demands::Demands;
use super::line_end::LineEnd;
use super::source;
use super::stamp::Stamp;
use super::verdict::{Finding, Subject, Verdict};
use super::workbook::Parts;
use crate::checks::Checked;
use crate::files::compare::differences;
use crate::files::folder::newer;
use crate::progress::Progress;
use crate::tables::Table;
use crate::text::export::{FIRST_FORMAT, Target};
use crate::text::fields::Fields;
use crate::text::hex;
use crate::text::manifest::FORMAT;
use crate::text::outline::Outline;
use crate::{Error, Result};

/// What tells each language. It stands in an export so often that no one edit can hide it.
const MARKS: [(&str, Target); 4] = [
    ("Public Function PROOFTAB_", Target::Vba),
    ("#define PROOFTAB_", Target::C),
    (": Final = ", Target::Python),
    ("export const MAX_", Target::Javascript),
];

pub fn verify(path: &Path, demands: Demands, progress: &dyn Progress) -> Result<Verdict> {
    let bytes = prooftab_sheets::load(path).map_err(|error| Error::Input(error.to_string()))?;
    let parts = bytes
        .starts_with(b"PK")
        .then(|| Parts::unpack(path, &bytes))
        .transpose()?;
    let identity = match &parts {
        Some(parts) => Some(Target::Xlsx).zip(parts.texts().find_map(|text| Stamp::read(&text))),
        None => {
            let text = String::from_utf8_lossy(&bytes);
            let target = MARKS.into_iter().find(|(mark, _)| text.contains(mark));
            target.map(|(_, target)| target).zip(Stamp::read(&text))
        }
    };
    let Some((target, Stamp { settings, format })) = identity else {
        return Err(Error::Input(format!(
            "{} is not an export, or its opening lines are damaged: name a file that `prooftab \
             export` wrote, or the folder that holds data/ and coefficients-crate/",
            shown(path)
        )));
    };
    let format = format.unwrap_or(FIRST_FORMAT);
    if format > FORMAT {
        return Err(newer(path, format));
    }
    let (checked, mut passed) = demands.compute(settings, progress)?;
    let holds = |table: &Table| table.since <= format && (parts.is_some() || table.is_in_source());
    passed.retain(|check| Table::named(check.table).is_some_and(holds));

    let mut findings = match parts {
        _ if format < FIRST_FORMAT => vec![Finding::Code(shown(path))],
        Some(parts) => parts.judge(path, &bytes, &checked, format)?,
        None if format == FORMAT => judge_current(path, &bytes, target, &checked)?,
        None => judge_earlier(&shown(path), &bytes, target, format, &checked),
    };
    findings.extend(demands.judge_format(format));
    let checksum = hex(&Sha256::digest(&bytes));
    let subject = Subject::Export {
        target: target.name(),
        is_packed: target == Target::Xlsx,
    };
    Ok(Verdict {
        root: path.to_owned(),
        subject,
        format,
        settings,
        checksum,
        passed,
        findings,
    })
}

/// The VBA editor imports only CRLF.
fn line_end(target: Target) -> LineEnd {
    match target {
        Target::Vba => LineEnd::Crlf,
        _ => LineEnd::Lf,
    }
}

fn judge_current(
    path: &Path,
    bytes: &[u8],
    target: Target,
    checked: &Checked,
) -> Result<Vec<Finding>> {
    let fresh = target.render(checked)?;
    if bytes == fresh {
        return Ok(Vec::new());
    }
    let lines = differences(path, |out| out.write_all(&LineEnd::Lf.applied_to(&fresh)))
        .map_err(Error::file("read", path))?;
    Ok(vec![if lines.count == 0 {
        Finding::LineEnds(shown(path), line_end(target))
    } else {
        Finding::Changed(shown(path), lines)
    }])
}

fn judge_earlier(
    path: &str,
    bytes: &[u8],
    target: Target,
    format: u32,
    checked: &Checked,
) -> Vec<Finding> {
    let Some(outline) = Outline::all_of(format).find(|outline| outline.file == target.name())
    else {
        return vec![Finding::Code(path.to_owned())];
    };
    let fields = Fields::new(checked);
    let content = line_end(target).applied_to(bytes);
    // An outline has the blank seal in its fixed text, so a wrong one does not fit.
    let unsealed = if format == FIRST_FORMAT {
        Some(content.clone())
    } else {
        unseal(content.clone())
    };
    if !unsealed.is_some_and(|unsealed| outline.fits(&unsealed, &fields)) {
        return source::explain(path, &content, &outline, &fields);
    }
    Vec::from_iter((content != bytes).then(|| Finding::LineEnds(path.to_owned(), line_end(target))))
}

//! A batch as CSV: a row for each group and certificate, and then one for their function's total.

use itertools::Itertools;
use rayon::prelude::*;

use super::{Function, Group};
use crate::pfd::{Assessment, Figures};
use crate::{Error, Result};

const HEADER: &str = "function,group,voting,pfd_first_order,pfd_exponential,pfd_peak,risk_reduction,sil,\
                      failure_rate,spurious_trip_rate,warnings,assumptions,\
                      devices,claimed_pfd,claimed_pfh,claim_holds,share,pfh,fault_tolerance,high_demand,target,meets_target,margin\n";

/// One line of the CSV.
struct Line<'a> {
    names: [&'a str; 3],
    figures: &'a Figures,
    share: Option<f64>,
    group: Option<&'a Group>,
    assessment: Option<&'a Assessment>,
}

/// The text of the CSV. A total has `total` for its group, and no voting.
///
/// # Errors
/// If the CSV writer fails.
pub fn to_csv(functions: &[Function]) -> Result<Vec<u8>> {
    let text = |functions: &[Function]| {
        let mut writer = csv::Writer::from_writer(Vec::new());
        functions
            .iter()
            .flat_map(lines)
            .try_for_each(|line| writer.write_record(line.fields()))
            .map_err(Error::new)?;
        writer.into_inner().map_err(Error::new)
    };
    let mut csv = Vec::from(HEADER);
    for some in functions.chunks(4096) {
        some.par_chunks(256)
            .map(text)
            .collect::<Result<Vec<_>>>()?
            .into_iter()
            .for_each(|part| csv.extend(part));
    }
    Ok(csv)
}

fn lines(
    Function { function, totals, groups, certificates, assessment, .. }: &Function,
) -> impl Iterator<Item = Line<'_>> {
    let groups = groups.iter().map(move |it| Line {
        names: [function, &it.group, &it.voting],
        figures: &it.report.figures,
        share: Some(it.share),
        group: Some(it),
        assessment: Some(&it.report.assessment),
    });
    let certificates = certificates.iter().map(move |it| Line {
        names: [function, &it.group, &it.voting],
        figures: &it.figures,
        share: Some(it.share),
        group: None,
        assessment: None,
    });
    let total = Line {
        names: [function, "total", ""],
        figures: totals,
        share: None,
        group: None,
        assessment: Some(assessment),
    };
    groups.chain(certificates).chain([total])
}

impl Line<'_> {
    fn fields(&self) -> impl Iterator<Item = String> {
        let Self { names, figures, share, group, assessment } = *self;
        // What a certificate cannot give is blank.
        let number = |value: Option<f64>| {
            value.filter(|it| it.is_finite()).map(|it| format!("{it:?}")).unwrap_or_default()
        };
        let answer = |value: Option<bool>| value.map_or("", |it| if it { "yes" } else { "no" }).to_owned();
        let is_known = figures.pfd_exponential.is_finite();
        names.map(as_text).into_iter().chain([
            number(Some(figures.pfd_first_order)),
            number(Some(figures.pfd_exponential)),
            number(Some(figures.pfd_peak)),
            if is_known { format!("{:?}", figures.risk_reduction) } else { String::new() },
            figures.sil.to_string(),
            number(Some(figures.failure_rate)),
            number(Some(figures.spurious_trip_rate)),
            as_text(&figures.warnings.join("; ")),
            as_text(&figures.assumptions.join("; ")),
            as_text(&group.iter().flat_map(|it| &it.devices).map(|it| &it.device).join("; ")),
            number(group.and_then(|it| it.claimed_pfd)),
            number(group.and_then(|it| it.claimed_pfh)),
            answer(group.and_then(|it| it.claim_holds)),
            number(share),
            number(Some(figures.pfh)),
            assessment.and_then(|it| it.fault_tolerance).map(|it| it.to_string()).unwrap_or_default(),
            answer(Some(figures.high_demand)),
            assessment.and_then(|it| it.target).map(|it| it.to_string()).unwrap_or_default(),
            answer(assessment.and_then(|it| it.meets_target)),
            number(assessment.and_then(|it| it.margin)),
        ])
    }
}

/// A spreadsheet would run a name that starts like a formula. An apostrophe keeps it text.
fn as_text(name: &str) -> String {
    let name = prooftab_sheets::printable(name).replace('\n', " ");
    if name.starts_with(['=', '+', '-', '@']) { format!("'{name}") } else { name }
}

//! A batch as CSV: a row for each group and certificate, and then one for their function's total.

use std::io::{self, Write};

use itertools::Itertools;
use prooftab_output::printable;
use rayon::prelude::*;

use crate::function::{Claims, Function, Group};
use crate::pfd::{Assessment, Figures, Limits};

const HEADER: &str = "function,group,voting,pfd_first_order,pfd_exponential,pfd_peak,risk_reduction,sil,failure_rate,spurious_trip_rate,warnings,assumptions,devices,claimed_pfd,claimed_pfh,claim_holds,share,pfh,fault_tolerance,high_demand,target,meets_target,margin,sil_route_1h,sil_capability\n";

/// One line of the CSV.
struct CsvLine<'a> {
    names: [&'a str; 3],
    figures: &'a Figures,
    share: Option<f64>,
    group: Option<&'a Group>,
    assessment: Option<&'a Assessment>,
    claims: Claims,
    claim_holds: Option<bool>,
    fault_tolerance: Option<usize>,
    limits: Limits,
}

/// Writes the CSV, a part at a time. A total has `total` for its group, and no voting.
///
/// # Errors
/// If `out` fails.
pub fn write_csv(functions: &[Function], out: &mut dyn Write) -> io::Result<()> {
    let text = |functions: &[Function]| {
        let mut writer = csv::Writer::from_writer(Vec::new());
        functions
            .iter()
            .flat_map(lines)
            .try_for_each(|line| line.write(&mut writer))?;
        writer.into_inner().map_err(csv::IntoInnerError::into_error)
    };
    out.write_all(HEADER.as_bytes())?;
    for some in functions.chunks(2048) {
        some.par_chunks(64)
            .map(text)
            .collect::<Vec<_>>()
            .into_iter()
            .try_for_each(|part| out.write_all(&part?))?;
    }
    Ok(())
}

fn lines(whole: &Function) -> impl Iterator<Item = CsvLine<'_>> {
    let Function {
        function,
        totals,
        groups,
        certificates,
        assessment,
        ..
    } = whole;
    let groups = groups.iter().map(move |it| CsvLine {
        names: [function, &it.group, &it.voting],
        figures: &it.report.figures,
        share: Some(it.share),
        group: Some(it),
        assessment: Some(&it.report.assessment),
        claims: Claims {
            pfd: it.claimed_pfd,
            pfh: it.claimed_pfh,
        },
        claim_holds: it.claim_holds,
        fault_tolerance: it.report.assessment.fault_tolerance,
        limits: it.report.limits,
    });
    let certificates = certificates.iter().map(move |it| CsvLine {
        names: [function, &it.group, &it.voting],
        figures: &it.figures,
        share: Some(it.share),
        group: None,
        assessment: None,
        claims: Claims::default(),
        claim_holds: None,
        fault_tolerance: it.fault_tolerance,
        limits: it.limits,
    });
    let total = CsvLine {
        names: [function, "total", ""],
        figures: totals,
        share: None,
        group: None,
        assessment: Some(assessment),
        claims: Claims {
            pfd: whole.claimed_pfd,
            pfh: whole.claimed_pfh,
        },
        claim_holds: whole.claim_holds,
        fault_tolerance: assessment.fault_tolerance,
        limits: whole.limits,
    };
    groups.chain(certificates).chain([total])
}

enum Field<'a> {
    Text(&'a str),
    /// What is not finite is blank, as a certificate cannot give it.
    Number(Option<f64>),
    Count(Option<usize>),
    Answer(Option<bool>),
}

impl CsvLine<'_> {
    fn write(&self, writer: &mut csv::Writer<Vec<u8>>) -> io::Result<()> {
        use Field::*;
        let Self {
            names,
            figures,
            share,
            group,
            assessment,
            claims,
            claim_holds,
            fault_tolerance,
            limits,
        } = *self;
        let warnings = figures.warnings.join("; ");
        let assumptions = figures.assumptions.join("; ");
        let devices = group
            .iter()
            .flat_map(|it| &it.devices)
            .map(|it| &it.device)
            .join("; ");
        let target = assessment
            .and_then(|it| it.target)
            .map(|it| it.to_string())
            .unwrap_or_default();
        let fields = [
            Number(Some(figures.pfd_first_order)),
            Number(Some(figures.pfd_exponential)),
            Number(Some(figures.pfd_peak)),
            if figures.pfd() == 0.0 {
                Text("inf")
            } else {
                Number(Some(figures.risk_reduction))
            },
            Count(Some(figures.sil.into())),
            Number(Some(figures.failure_rate)),
            Number(Some(figures.spurious_trip_rate)),
            Text(&warnings),
            Text(&assumptions),
            Text(&devices),
            Number(claims.pfd),
            Number(claims.pfh),
            Answer(claim_holds),
            Number(share),
            Number(Some(figures.pfh)),
            Count(fault_tolerance),
            Answer(Some(figures.high_demand)),
            Text(&target),
            Answer(assessment.and_then(|it| it.meets_target)),
            Number(assessment.and_then(|it| it.margin)),
            Count(limits.sil_route_1h.map(usize::from)),
            Count(limits.sil_capability.map(usize::from)),
        ];
        let mut text = Vec::with_capacity(256);
        for field in names.map(Text).into_iter().chain(fields) {
            text.clear();
            match field {
                Text(words) => {
                    // A spreadsheet would run a name that starts like a formula. An apostrophe
                    // keeps it text.
                    text.extend(words.starts_with(['=', '+', '-', '@']).then_some(b'\''));
                    text.extend(
                        printable(words)
                            .bytes()
                            .map(|byte| if byte == b'\n' { b' ' } else { byte }),
                    );
                }
                Number(Some(number)) if number.is_finite() => write!(text, "{number:?}")?,
                Count(Some(count)) => write!(text, "{count}")?,
                Answer(Some(answer)) => text.extend(if answer { "yes" } else { "no" }.bytes()),
                _ => {}
            }
            writer.write_field(&text)?;
        }
        Ok(writer.write_record(None::<&[u8]>)?)
    }
}

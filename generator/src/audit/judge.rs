//! Judges a sheet a part at a time, so that its exact values are never all in memory.
//!
//! The rule for a table depends on all its cells. Each part is judged by the rule so far, and again
//! at the end if that has changed.

use itertools::Itertools;
use prooftab_sheets::{Row, Sheet};

use super::claims::{self, Claim, Rest};
use super::coverage::Seen;
use super::layout::{Layout, Shape};
use super::printed::SPREADSHEET_DIGITS;
use super::report::{Audit, Difference, relative_error};
use super::rule::{Rule, Tolerance, Votes};
use super::truth::Truth;
use crate::exact::fraction::same;
use crate::progress::Progress;
use crate::{Result, parallel};

/// About how many cells make a part.
const PART: usize = 1 << 15;
/// A cell that passes, and yet is too low by more than this share, gets a note.
const COARSE: f64 = 0.01;

struct Judge<'a> {
    sheet: &'a Sheet,
    layout: &'a Layout,
    tolerance: Option<&'a Tolerance>,
    truth: Truth<'a>,
}

/// A part's cells that are not right, and the lowest of those that are.
struct Judged<'a> {
    rule: Rule<'a>,
    wrong: Vec<Difference>,
    lowest: Option<Difference>,
    /// How many fractions are right only as far as a spreadsheet keeps them.
    cut: usize,
}

/// Adds the `sheet` with this `index` to the `audit`, or gives the cells that cannot be read.
pub fn judge(
    (index, sheet): (usize, &Sheet),
    layout: &Layout,
    tolerance: Option<&Tolerance>,
    progress: &dyn Progress,
    audit: &mut Audit,
    seen: &mut Seen,
) -> Result<Vec<String>> {
    if let Err(problems) = claims::check_header(sheet, layout, audit) {
        return Ok(problems);
    }
    let channels = match &layout.shape {
        Shape::Long(names) => names.iter().position(|name| *name == "channels"),
        Shape::Grid { channels, .. } => Some(*channels),
    };
    let mut rows = sheet.rows.iter().collect_vec();
    rows.sort_by_cached_key(|row| {
        channels
            .and_then(|column| row.cell(column).text().replace(',', ".").parse().ok())
            .map(|it: f64| it as u16)
    });
    let parts: Vec<&[&Row]> = rows
        .chunks(PART.div_ceil(sheet.header.cells.len()))
        .collect();

    let mut judge = Judge {
        sheet,
        layout,
        tolerance,
        truth: Truth::new(progress),
    };
    let mut rest = Rest::default();
    let mut votes = Votes::default();
    let mut judged = Vec::new();
    for part in &parts {
        let claims = claims::read(sheet, part, layout, &mut rest);
        audit.checked += claims.len();
        seen.add(&claims, sheet, index);
        if rest.problems.is_empty() {
            judged.push(judge.part(&claims, &mut votes, None)?);
        }
    }
    if !rest.problems.is_empty() {
        return Ok(rest
            .problems
            .into_iter()
            .sorted_unstable()
            .map(|(_, problem)| problem)
            .collect());
    }
    let rule = votes.rule(tolerance);
    for (part, judged) in parts
        .iter()
        .zip(&mut judged)
        .filter(|(_, judged)| judged.rule != rule)
    {
        *judged = judge.part(
            &claims::read(sheet, part, layout, &mut Rest::default()),
            &mut Votes::default(),
            Some(rule),
        )?;
    }

    audit.notes.extend(rest.notes(sheet));
    seen.note = audit.notes.len();
    audit.notes.push(format!(
        "read the {} table from {}. {rule}",
        layout.table.name,
        sheet.line(sheet.header.line)
    ));
    let cut: usize = judged.iter().map(|it| it.cut).sum();
    if cut > 0 && tolerance.is_none() {
        audit.notes.push(format!(
            "{cut} fractions were judged to {SPREADSHEET_DIGITS} digits, as a spreadsheet has cut their \
             long integers to that length. To keep every digit, import those columns as text"
        ));
    }
    let lowest = judged
        .iter()
        .flat_map(|it| &it.lowest)
        .min_by(|a, b| a.relative_error.total_cmp(&b.relative_error));
    audit.notes.extend(lowest.map(|it| {
        let (place, printed, percent) = (&it.place, &it.printed, -100.0 * it.relative_error);
        format!(
            "{printed} at {place} is right as far as it is printed, but {percent:.1}% too low. \
             --tolerance lists all such cells"
        )
    }));
    audit
        .differences
        .extend(judged.into_iter().flat_map(|it| it.wrong));
    Ok(Vec::new())
}

impl<'a> Judge<'a> {
    /// Adds the `claims` to the `votes`, and judges them by the `rule`, or else by those votes.
    fn part(
        &mut self,
        claims: &[Claim],
        votes: &mut Votes,
        rule: Option<Rule<'a>>,
    ) -> Result<Judged<'a>> {
        let values = self
            .truth
            .values(&claims.iter().map(|claim| &claim.entry).collect_vec())?;
        let cast = parallel::map(claims, |claim| {
            Votes::of(&claim.printed, &values[&claim.entry])
        });
        cast.into_iter().flatten().for_each(|vote| votes.add(vote));
        let rule = rule.unwrap_or_else(|| votes.rule(self.tolerance));
        let describe = |claim: &Claim| {
            Difference::new(self.sheet, self.layout.table, claim, &values[&claim.entry])
        };
        let verdicts = parallel::map(claims, |claim| match &values[&claim.entry] {
            exact if !rule.accepts(&claim.printed, exact) => Err(Box::new(describe(claim))),
            exact if claim.printed.rounded.is_some() && self.tolerance.is_none() => {
                Ok((relative_error(&claim.printed.value, exact), claim))
            }
            _ => Ok((0.0, claim)),
        });
        let lowest = verdicts
            .iter()
            .flatten()
            .filter(|(error, _)| *error < -COARSE)
            .min_by(|a, b| a.0.total_cmp(&b.0));
        let lowest = lowest.map(|(_, claim)| describe(claim));
        let is_cut = |claim: &Claim| {
            claim.printed.cut.is_some() && !same(&claim.printed.value, &values[&claim.entry])
        };
        let cut = verdicts
            .iter()
            .flatten()
            .filter(|(_, claim)| is_cut(claim))
            .count();
        Ok(Judged {
            rule,
            cut,
            wrong: verdicts
                .into_iter()
                .filter_map(|verdict| Some(*verdict.err()?))
                .collect(),
            lowest,
        })
    }
}

//! A batch as a workbook, whose numbers open rightly in any locale.

use itertools::Itertools;
use prooftab_output::seal_workbook;
use rust_xlsxwriter::{Color, DocProperties, ExcelDateTime, Workbook, Worksheet, XlsxError};

use super::Filing;
use super::sheet::Style::{Decimal, Percent, Scientific, Whole};
use super::sheet::{Cell, Column, SheetColumn, table};
use super::{Status, Term, known_trips, list, targets};
use crate::base::memory;
use crate::function::{Diagnosis, Function, diagnoses};
use crate::{Error, Result};

/// A sheet has so many rows below its header.
const MOST_DEVICES: usize = 1_048_575;

impl Filing<'_> {
    pub fn workbook(&self) -> Result<Vec<u8>> {
        let devices = self.functions.iter().map(Function::devices).sum();
        if devices > MOST_DEVICES {
            return Err(Error::new(format!(
                "a sheet has no room for {devices} devices: split the list between functions"
            )));
        }
        memory::ensure("the workbook", devices, memory::FILING)?;
        self.sheets().map(seal_workbook).map_err(Error::new)
    }

    fn sheets(&self) -> Result<Vec<u8>, XlsxError> {
        let mut book = Workbook::new();
        // Without a fixed date, each run would give other bytes.
        book.set_properties(
            &DocProperties::new().set_creation_datetime(&ExcelDateTime::from_ymd(1980, 1, 1)?),
        );
        book.push_worksheet(functions(self.functions)?);
        book.push_worksheet(groups(self.functions)?);
        book.push_worksheet(list::sheet(self.functions)?);
        book.push_worksheet(self.about()?);
        book.save_to_buffer()
    }

    fn about(&self) -> Result<Worksheet, XlsxError> {
        let input = &self.provenance;
        let mut rows = input
            .options
            .headings
            .iter()
            .map(|(label, text)| (label.as_str(), text.clone()))
            .collect_vec();
        rows.push((
            "Made by",
            format!(
                "prooftab-calc {}, which is not certified to any standard",
                crate::base::VERSION
            ),
        ));
        rows.push(("Input", input.name.clone()));
        rows.push(("SHA-256", input.checksum.clone()));
        rows.extend(input.flags().into_iter().map(|flag| ("Flag", flag)));
        rows.extend(
            self.warnings
                .iter()
                .map(|warning| ("Warning", warning.clone())),
        );
        rows.extend(self.notes.iter().map(|note| ("Note", note.clone())));
        rows.push((
            "PFDavg",
            "the larger of the first-order and the exponential figure".to_owned(),
        ));
        rows.push((
            "Margin",
            "the target's limit divided by the result: above 1, the target is met".to_owned(),
        ));
        rows.push((
            "List",
            "every device as it was read. Its rates are those of its whole quantity".to_owned(),
        ));
        rows.truncate(MOST_DEVICES);
        let columns: [SheetColumn<(&str, String)>; 2] = [
            ("Subject", |(label, _)| Cell::text(label)),
            ("Text", |(_, text)| Cell::long_text(text)),
        ];
        table("About", columns, &rows)
    }
}

fn verdict(function: &Function) -> Cell {
    let verdict = Status::of(function);
    let colour = match verdict {
        Status::Missed | Status::ClaimTooLow => Color::RGB(0xA8200D),
        Status::MetWithWarnings => Color::RGB(0x8A5200),
        Status::Met => Color::RGB(0x14622E),
        Status::NoTarget => Color::Black,
    };
    Cell::Coloured(verdict.text(), colour)
}

fn functions(functions: &[Function]) -> Result<Worksheet, XlsxError> {
    let columns: &[SheetColumn<&Function>] = &[
        ("Function", |it| Cell::text(&it.function)),
        ("Verdict", |it| verdict(it)),
        ("Warnings", |it| {
            Cell::long_text(&it.totals.warnings.join("\n"))
        }),
        ("Service", |it| Cell::text_if(it.service.as_ref())),
        ("Target", |it| Cell::text_if(it.assessment.target)),
        ("Demand", |it| {
            Cell::text(if it.assessment.high_demand {
                "high"
            } else {
                "low"
            })
        }),
        ("Band (SIL)", |it| Cell::count(Some(it.totals.sil))),
        ("Margin", |it| Decimal.of(it.assessment.margin)),
        ("PFDavg", |it| Scientific.of(it.totals.pfd())),
        ("Risk reduction", |it| Whole.of(it.totals.risk_reduction)),
        ("PFH (1/h)", |it| Scientific.of(it.totals.pfh)),
        ("Spurious trips (1/h)", |it| {
            trips(known_trips(it.groups.iter(), it.totals.spurious_trip_rate))
        }),
        ("PFDavg, first order", |it| {
            Scientific.of(it.totals.pfd_first_order)
        }),
        ("PFDavg, exponential", |it| {
            Scientific.of(it.totals.pfd_exponential)
        }),
        ("Peak PFD", |it| Scientific.of(it.totals.pfd_peak)),
        ("Fault tolerance", |it| {
            Cell::count(it.assessment.fault_tolerance)
        }),
        ("Route 1H (SIL)", |it| Cell::count(it.limits.sil_route_1h)),
        ("Capability (SC)", |it| {
            Cell::count(it.limits.sil_capability)
        }),
        ("Claimed PFD", |it| Scientific.of(it.claimed_pfd)),
        ("Claimed PFH (1/h)", |it| Scientific.of(it.claimed_pfh)),
    ];
    type FunctionRow<'a> = (&'a Function, Option<Diagnosis<'a>>);
    let own = columns.iter().map(|&(header, cell)| {
        Column::new(header.to_owned(), move |row: &FunctionRow| cell(&row.0))
    });
    let later: [SheetColumn<FunctionRow>; 2] = [
        ("All targets", |(function, _)| {
            Cell::text_if(targets(function))
        }),
        ("Why it misses", |(_, diagnosis)| {
            Cell::text_if(diagnosis.as_ref())
        }),
    ];
    let rows = functions.iter().zip(diagnoses(functions));
    let rows = rows
        .sorted_by_key(|(function, _)| Status::of(function))
        .collect_vec();
    table("Functions", own.chain(later.map(Column::from)), &rows)
}

fn trips(rate: Option<f64>) -> Cell {
    rate.map_or_else(|| Cell::text("unknown"), |rate| Scientific.of(rate))
}

struct TermRow<'a> {
    function: &'a Function,
    term: Term<'a>,
}

fn groups(functions: &[Function]) -> Result<Worksheet, XlsxError> {
    let columns: &[SheetColumn<TermRow>] = &[
        ("Function", |it| Cell::text(&it.function.function)),
        ("Group", |it| Cell::text(it.term.name())),
        ("Voting", |it| Cell::text(it.term.voting())),
        ("From", |it| {
            Cell::text(if it.term.group().is_some() {
                "rates"
            } else {
                "certificate"
            })
        }),
        ("Share", |it| Percent.of(it.term.share())),
        ("PFDavg", |it| Scientific.of(it.term.figures().pfd())),
        ("PFH (1/h)", |it| Scientific.of(it.term.figures().pfh)),
        ("Spurious trips (1/h)", |it| {
            trips(known_trips(
                it.term.group().into_iter(),
                it.term.figures().spurious_trip_rate,
            ))
        }),
        ("PFDavg, first order", |it| {
            Scientific.of(it.term.figures().pfd_first_order)
        }),
        ("PFDavg, exponential", |it| {
            Scientific.of(it.term.figures().pfd_exponential)
        }),
        ("Peak PFD", |it| Scientific.of(it.term.figures().pfd_peak)),
        ("Fault tolerance", |it| {
            Cell::count(it.term.fault_tolerance())
        }),
        ("Route 1H (SIL)", |it| {
            Cell::count(it.term.limits().sil_route_1h)
        }),
        ("Capability (SC)", |it| {
            Cell::count(it.term.limits().sil_capability)
        }),
        ("Claimed PFD", |it| {
            Scientific.of(it.term.group().and_then(|group| group.claimed_pfd))
        }),
        ("Claimed PFH (1/h)", |it| {
            Scientific.of(it.term.group().and_then(|group| group.claimed_pfh))
        }),
        ("Claim holds", |it| {
            Cell::answer(it.term.group().and_then(|group| group.claim_holds))
        }),
        ("Assumptions", |it| {
            Cell::long_text(&it.term.figures().assumptions.join("; "))
        }),
    ];
    let rows = functions.iter().flat_map(|function| {
        Term::all_of(function)
            .into_iter()
            .map(move |term| TermRow { function, term })
    });
    table("Groups", columns.iter().copied(), &rows.collect_vec())
}

//! A register gives functions their targets, and their demand modes.

use std::collections::HashMap;
use std::sync::Arc;

use itertools::Itertools;
use prooftab_sheets::{Place, Row, Severity};

use super::list::Register;
use super::requirement::Requirement;
use super::view::{Line, View};
use crate::diagnostic::{Diagnostic, Diagnostics, Kind};
use crate::input::{Input, Scope};
use crate::lex;
use crate::names::Name;
use crate::tables::{Heading, is_figure};
use crate::vocabulary::{Meaning, Passed};

/// The rows of all registers, by the keys of their functions.
#[derive(Default)]
pub struct Registry(HashMap<Arc<str>, Vec<Listing>>);

/// One row of a register.
pub struct Listing {
    name: Name,
    /// Its place among all the rows.
    order: usize,
    pub place: Place,
    pub requirement: Requirement,
    pub service: Option<String>,
    pub warnings: Vec<Diagnostic>,
}

impl Registry {
    pub fn new(registers: &[Register], diagnostics: &mut Diagnostics) -> Self {
        let mut registry = Self::default();
        let mut order = 0;
        for register in registers {
            let view = View::new(&register.columns, None, &[]);
            for row in &register.columns.table.rows {
                order += 1;
                if let Some(listing) = Listing::read(&view, row, order, diagnostics) {
                    registry
                        .0
                        .entry(listing.name.key.clone())
                        .or_default()
                        .push(listing);
                }
            }
            if !register.is_a_summary {
                diagnostics.note(register.columns.table.place(), Kind::Register);
                diagnostics.extend(
                    register
                        .columns
                        .table
                        .header
                        .headings
                        .iter()
                        .filter_map(|it| unused_figure(register, it)),
                );
            }
        }
        registry
    }

    pub fn of(&self, function: &Name) -> &[Listing] {
        self.0.get(&function.key).map_or(&[], Vec::as_slice)
    }

    /// A warning of the listed functions that have no devices, as `has_devices` tells by their
    /// keys.
    pub fn without_devices(&self, has_devices: impl Fn(&str) -> bool) -> Option<Diagnostic> {
        let lacking = self
            .0
            .iter()
            .filter(|(key, _)| !has_devices(key))
            .map(|(_, listings)| &listings[0]);
        let lacking = lacking.sorted_by_key(|listing| listing.order).collect_vec();
        let kind = Kind::NoDevices(lacking.first()?.name.text.to_string());
        Diagnostic::at_all(
            Severity::Warning,
            lacking.iter().map(|listing| listing.place.clone()),
            kind,
        )
    }
}

impl Listing {
    /// `None` for a row that requires nothing. What cannot be read is a warning on its function.
    fn read(view: &View, row: &Row, order: usize, diagnostics: &mut Diagnostics) -> Option<Self> {
        let mut line = Line::new(view, row);
        let place = view.columns.grid().line(row.line);
        let warning = |error: crate::Error| {
            Diagnostic::warning(view.place(row.line, &error), Kind::Value(error))
        };
        let mut warnings = Vec::from_iter(view.columns.doubts_about(row));
        let requirement =
            Requirement::read(&mut line).map_err(|error| warnings.push(warning(error)));
        let is_alone = row.filled().nth(1).is_none();
        if requirement.as_ref().is_ok_and(Requirement::is_empty)
            && (is_alone || view.cell(row, Input::Function).is_none())
        {
            return None;
        }
        let blank = || {
            Err(crate::Error::about(
                Input::Function,
                "it is blank, so this row's target was not used: fill it in",
            ))
        };
        let name = view
            .function(row)
            .unwrap_or_else(blank)
            .map_err(|error| diagnostics.extend([warning(error)]))
            .ok()?;
        warnings.append(&mut line.warnings);
        let service = view.columns.service(row).map(String::from);
        Some(Self {
            name,
            service,
            order,
            place,
            requirement: requirement.unwrap_or_default(),
            warnings,
        })
    }
}

/// A warning, if a register's column is not used and holds a figure or a demand mode.
fn unused_figure(register: &Register, heading: &Heading) -> Option<Diagnostic> {
    let may_matter = match heading.meaning {
        Meaning::Input(input, _) => input.scope() == Scope::Device,
        Meaning::Passed(passed) => passed == Passed::Remark,
        Meaning::Unknown => true,
    };
    let table = &register.columns.table;
    let cells = table
        .rows
        .iter()
        .map(|row| (row.line, row.cell(heading.index)))
        .filter(|_| may_matter);
    let (line, cell) = cells
        .into_iter()
        .find(|(_, cell)| is_figure(cell) || lex::is_high_demand(cell.text()) == Some(true))?;
    let kind = Kind::FigureInRegister {
        header: heading.text.clone(),
        sample: cell.text().to_owned(),
    };
    Some(Diagnostic::warning(
        table.grid.cell(line, heading.index),
        kind,
    ))
}

//! A register gives functions their targets, and their demand modes.

use std::collections::HashMap;
use std::sync::Arc;

use itertools::Itertools;
use prooftab_sheets::{Place, Row, Severity};

use super::kind::{Finding, Findings, Kind};
use super::record::{Line, requirement};
use super::sheets::Register;
use super::unused;
use super::view::View;
use crate::field::Input;
use crate::function::Requirement;
use crate::spelling::Name;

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
    pub warnings: Vec<Finding>,
}

impl Registry {
    pub fn new(registers: &[Register], findings: &mut Findings) -> Self {
        let mut registry = Self::default();
        let mut order = 0;
        for register in registers {
            let view = View::new(&register.columns, None, &[]);
            for row in &register.columns.table.rows {
                order += 1;
                if let Some(listing) = Listing::read(register, &view, row, order, findings) {
                    registry
                        .0
                        .entry(listing.name.key.clone())
                        .or_default()
                        .push(listing);
                }
            }
            if !register.is_a_summary {
                findings.note(register.columns.table.place(), Kind::Register);
                findings.extend(
                    register
                        .columns
                        .headings()
                        .filter_map(|it| unused::in_register(register, it)),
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
    pub fn without_devices(&self, has_devices: impl Fn(&str) -> bool) -> Option<Finding> {
        let lacking = self
            .0
            .iter()
            .filter(|(key, _)| !has_devices(key))
            .map(|(_, listings)| &listings[0]);
        let lacking = lacking.sorted_by_key(|listing| listing.order).collect_vec();
        let kind = Kind::NoDevices(lacking.first()?.name.text.to_string());
        Finding::at_all(
            Severity::Warning,
            lacking.iter().map(|listing| listing.place.clone()),
            kind,
        )
    }
}

impl Listing {
    /// `None` for a row that requires nothing. What cannot be read is a warning on its function.
    fn read(
        register: &Register,
        view: &View,
        row: &Row,
        order: usize,
        findings: &mut Findings,
    ) -> Option<Self> {
        let mut line = Line::new(view, row);
        let place = view.line(row);
        let warning = |error: crate::Error| {
            Finding::warning(view.origin(row).place_of(&error), Kind::from(error))
        };
        let mut warnings = Vec::from_iter(register.columns.doubts_about(row));
        let requirement =
            requirement::read(&mut line).map_err(|error| warnings.push(warning(error)));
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
            .map_err(|error| findings.extend([warning(error)]))
            .ok()?;
        warnings.append(&mut line.warnings);
        let service = view.service(row).map(String::from);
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

//! One function's devices and requirements, as they were read and before anything is computed.

use super::device::Device;
use super::entries::{Entry, Gathered};
use super::options::CertificateFlag;
use super::register::Registry;
use super::requirement::Requirement;
use super::view::{Line, Origin};
use crate::diagnostic::{Diagnostic, Kind};
use crate::input::Input;
use crate::names::Name;
use crate::{Error, Result};

pub struct Draft<'a> {
    pub name: Name,
    /// What it is for.
    pub service: Option<&'a str>,
    pub devices: Vec<Device<'a>>,
    pub requirements: Vec<(Origin<'a>, Requirement)>,
    /// Those that are about no one device.
    pub warnings: Vec<Diagnostic>,
}

/// What is wrong with one entry, and its order among all.
pub type Problem = (usize, Diagnostic);

impl<'a> Draft<'a> {
    /// Reads what it can of a function's entries, and adds what is wrong with the others to
    /// `problems`.
    pub fn read(
        gathered: &Gathered<'a>,
        registry: &'a Registry,
        certificates: &[CertificateFlag],
        problems: &mut Vec<Problem>,
    ) -> Self {
        let name = gathered.name.clone();
        let devices = Vec::with_capacity(gathered.entries.len());
        let of_rows = gathered
            .entries
            .iter()
            .find_map(|entry| entry.view.columns.service(entry.row));
        let service = of_rows.or_else(|| {
            registry
                .of(&name)
                .iter()
                .find_map(|listing| listing.service.as_deref())
        });
        let mut draft = Self {
            name,
            service,
            devices,
            requirements: Vec::new(),
            warnings: Vec::new(),
        };
        let mut last_title = None;
        for entry in &gathered.entries {
            if let Err(error) = draft.add(entry, certificates) {
                problems.push((
                    entry.order,
                    Origin::Row(entry.view, entry.row).problem(error),
                ));
            }
            if !last_title
                .replace(entry.title)
                .is_some_and(|last| std::ptr::eq(last, entry.title))
            {
                let stated = entry.title.requirements.iter();
                draft.requirements.extend(
                    stated.map(|(place, requirement)| {
                        (Origin::Elsewhere(place), requirement.clone())
                    }),
                );
            }
        }
        for listing in registry.of(&draft.name) {
            draft.requirements.push((
                Origin::Elsewhere(&listing.place),
                listing.requirement.clone(),
            ));
            draft.warnings.extend_from_slice(&listing.warnings);
        }
        if let Some(first) = gathered
            .entries
            .first()
            .filter(|_| gathered.entries.iter().all(|entry| entry.is_only_names))
        {
            let error = Error::about(
                Input::LambdaDu,
                "it is blank, and the row has no figures: give its rates or its pfd, or remove it",
            );
            problems.push((
                first.order,
                Origin::Row(first.view, first.row).problem(error),
            ));
        }
        draft
    }

    fn add(&mut self, entry: &Entry<'a>, certificates: &[CertificateFlag]) -> Result<()> {
        let mut line = Line::new(entry.view, entry.row);
        let subsystem = entry.subsystem.clone()?;
        line.warnings
            .extend(entry.view.columns.doubts_about(entry.row));
        if let Some(cell) = entry
            .view
            .function_cell(entry.row)
            .filter(|_| entry.is_sequel)
        {
            line.warn(Kind::Sequel(cell.text().to_owned()));
        }
        let device = (!entry.is_only_names)
            .then(|| Device::read(&mut line, subsystem, certificates))
            .transpose()?;
        let requirement = Requirement::read(&mut line)?;
        // Most lists repeat one requirement in every row.
        if !requirement.is_empty()
            && self
                .requirements
                .last()
                .is_none_or(|(_, last)| *last != requirement)
        {
            self.requirements
                .push((Origin::Row(entry.view, entry.row), requirement));
        }
        let Line {
            mut warnings,
            assumptions,
            ..
        } = line;
        match device {
            Some(device) => self.devices.push(Device {
                order: self.devices.len() as u32,
                warnings,
                assumptions,
                ..device
            }),
            None => {
                warnings.extend(entry.view.columns.doubt_about_empty(entry.row, &|_| false));
                self.warnings.append(&mut warnings);
            }
        }
        Ok(())
    }
}

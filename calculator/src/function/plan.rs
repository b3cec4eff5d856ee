//! One safety function from values in memory, with no file.

use prooftab_coefficients::Voting;

use super::kind::{Finding, Kind};
use super::spec::{Certification, Content, FunctionSpec, Origin, Record, Requirement};
use super::{Function, certificate_doubts};
use crate::base::{Findings, Place};
use crate::pfd::{Inputs, Qualification};
use crate::spelling::Name;
use crate::units::{Rate, Share, Target};
use crate::{Error, Result};

/// A safety function as its author describes it. The package's README has an example.
///
/// It is evaluated as a list's rows are. Its devices and certificates count as lines, from 1, in
/// the order they were added.
#[derive(Clone, Debug)]
#[must_use]
pub struct Plan {
    name: String,
    requirement: Requirement,
    entries: Vec<Planned>,
}

/// A device's figures, as its certificate has them.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Certified {
    /// Its PFDavg, which low demand needs.
    pub pfd: Option<Share>,
    /// Its PFH, which high demand needs.
    pub pfh: Option<Rate>,
    /// It gives the fault tolerance, and changes no figure.
    pub voting: Option<Voting>,
    /// Its type, safe failure fraction and systematic capability.
    pub qualification: Qualification,
}

#[derive(Clone, Debug)]
struct Planned {
    subsystem: String,
    name: String,
    stated: Stated,
}

#[derive(Clone, Debug)]
enum Stated {
    Rates(Box<Inputs>),
    Certified(Certified),
}

impl Certified {
    /// For low demand.
    pub fn pfd(pfd: Share) -> Self {
        Self {
            pfd: Some(pfd),
            ..Self::default()
        }
    }

    /// For high demand.
    pub fn pfh(pfh: Rate) -> Self {
        Self {
            pfh: Some(pfh),
            ..Self::default()
        }
    }
}

impl Plan {
    /// A function in low demand, with no target and no device yet.
    pub fn new(name: impl Into<String>) -> Self {
        Self {
            name: name.into(),
            requirement: Requirement::default(),
            entries: Vec::new(),
        }
    }

    /// What it must meet. Of several targets, the strictest applies.
    pub fn target(mut self, target: Target) -> Self {
        self.requirement.targets.push(target);
        self
    }

    /// Its band and its target follow the PFH.
    pub fn high_demand(mut self) -> Self {
        self.requirement.high_demand = Some(true);
        self
    }

    /// Adds a device with rates. Those of one `subsystem` and voting are one group, in which each
    /// is in every channel unless it names its [`leg`](Inputs::leg). Any target or high demand in
    /// `inputs` is the function's.
    pub fn device(
        mut self,
        subsystem: impl Into<String>,
        name: impl Into<String>,
        mut inputs: Inputs,
    ) -> Self {
        self.requirement.targets.extend(inputs.target.take());
        if inputs.high_demand {
            self = self.high_demand();
        }
        self.with(
            subsystem.into(),
            name.into(),
            Stated::Rates(inputs.in_hours().into()),
        )
    }

    /// Adds a device that counts at its certified figures, in series with the rest.
    pub fn certificate(
        self,
        subsystem: impl Into<String>,
        name: impl Into<String>,
        figures: Certified,
    ) -> Self {
        self.with(subsystem.into(), name.into(), Stated::Certified(figures))
    }

    fn with(mut self, subsystem: String, name: String, stated: Stated) -> Self {
        self.entries.push(Planned {
            subsystem,
            name,
            stated,
        });
        self
    }

    /// Its groups, its totals, its verdict and its warnings.
    ///
    /// # Errors
    /// If it has no device, or any input is missing or contradicts another.
    pub fn evaluate(&self) -> Result<Function> {
        if self.entries.is_empty() {
            return Err(Error::new(format!(
                "`{}` has no device: add one",
                self.name
            )));
        }
        let records = self.entries.iter().zip(1..);
        let spec = FunctionSpec {
            name: Name::new(&self.name)?,
            records: records
                .map(|(entry, line)| entry.record(line))
                .collect::<Result<_>>()?,
            requirements: vec![(Origin::at(&Place::default()), self.requirement.clone())],
            ..FunctionSpec::default()
        };
        Function::new(spec).map_err(|problems| {
            let mut findings = Findings::<Kind>::default();
            findings.extend(problems);
            let refusal = findings.refusal(&self.name).err();
            refusal.unwrap_or_else(|| Error::new("it gave no result"))
        })
    }
}

impl Planned {
    fn record(&self, line: usize) -> Result<Record> {
        let named = |error: Error| Error {
            message: format!("for `{}`, {}", self.name, error.message),
            ..error
        };
        let subsystem = (!self.subsystem.is_empty())
            .then(|| Name::new(&self.subsystem))
            .transpose()
            .map_err(named)?;
        let place = Place {
            line: Some(line),
            ..Place::default()
        };
        let device = |content| Record {
            order: line as u32,
            ..Record::new(
                Origin::at(&place),
                subsystem,
                Some(self.name.clone()),
                content,
            )
        };
        match self.stated {
            Stated::Rates(ref inputs) => inputs
                .check()
                .map_err(named)
                .map(|()| device(Content::Rates(inputs.clone().into()))),
            Stated::Certified(Certified {
                pfd,
                pfh,
                voting,
                qualification,
            }) => {
                let label = voting.map(|voting| voting.to_string()).unwrap_or_default();
                let mut device = device(Content::Certificate(Box::new(Certification {
                    label,
                    voting,
                    qualification,
                })));
                device.pfd = pfd.map(Share::get);
                device.pfh = pfh.map(Rate::get);
                let warning = |kind: Kind| Finding::warning(place.clone(), kind).to_string();
                device.warnings.extend(
                    certificate_doubts(&self.name, [device.pfd, device.pfh], voting).map(warning),
                );
                Ok(device)
            }
        }
    }
}

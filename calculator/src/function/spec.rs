//! A function as it was described, in typed values, before anything is computed.

use std::sync::Arc;

use prooftab_coefficients::Voting;

use super::kind::{Finding, Kind};
use super::stage::Stage;
use crate::Error;
use crate::base::{Place, Spot};
use crate::field::Input;
use crate::pfd::{Inputs, Qualification};
use crate::spelling::Name;
use crate::units::Target;

#[derive(Default)]
pub struct FunctionSpec {
    pub name: Name,
    /// What it is for.
    pub service: Option<Box<str>>,
    /// The index of the function of the device before its first.
    pub above: Option<usize>,
    pub records: Vec<Record>,
    pub requirements: Vec<(Origin, Requirement)>,
    /// What its reader had to say, that is about no one device.
    pub warnings: Vec<String>,
    /// The warnings of the run that its list came from.
    pub repeated: Vec<String>,
}

/// What is said of a whole function.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Requirement {
    pub targets: Vec<Target>,
    pub high_demand: Option<bool>,
    /// The totals that it claims.
    pub pfd: Option<f64>,
    pub pfh: Option<f64>,
}

/// One device.
pub struct Record {
    pub origin: Origin,
    /// Where it is among its function's devices.
    pub order: u32,
    pub subsystem: Option<Name>,
    pub name: Option<String>,
    pub details: Option<Arc<Details>>,
    pub content: Content,
    /// A certificate's figures, or a claim beside rates.
    pub pfd: Option<f64>,
    pub pfh: Option<f64>,
    /// Whether its claim is that of the device above it, written once for both.
    pub continues_a_claim: bool,
    /// Whether its only name is Total or the like.
    pub is_called_a_total: bool,
    /// Whether its leg is only its place among its group's rows.
    pub is_one_channel: bool,
    /// Its stage, where no subsystem tells that.
    pub stage: Option<Stage>,
    /// The order of the first device that is written just as it is, if there are several.
    pub twin: Option<u32>,
    /// What its reader had to say.
    pub warnings: Vec<String>,
    pub assumptions: Vec<String>,
}

/// What a reviewer needs to find a device's figures again. Each may be empty.
#[derive(Debug)]
#[cfg_attr(not(feature = "report"), allow(dead_code))]
pub struct Details {
    /// With its make.
    pub model: String,
    pub source: String,
    /// Its remarks, unknown columns and cell comments, each with its header.
    pub unused: Vec<String>,
}

pub enum Content {
    Rates(Arc<Inputs>),
    Certificate(Box<Certification>),
}

pub struct Certification {
    /// Its voting as it was written.
    pub label: String,
    /// What that is, if it is sure.
    pub voting: Option<Voting>,
    pub qualification: Qualification,
}

/// Where a device or a requirement was given.
#[derive(Clone)]
pub struct Origin {
    pub place: Place,
    /// For each input, where in the line it is, if the line is a list's.
    pub spots: Option<Arc<[Spot]>>,
}

impl Requirement {
    pub fn is_empty(&self) -> bool {
        *self == Self::default()
    }
}

impl Record {
    pub fn new(
        origin: Origin,
        subsystem: Option<Name>,
        name: Option<String>,
        content: Content,
    ) -> Self {
        Self {
            origin,
            order: 0,
            subsystem,
            name,
            details: None,
            content,
            pfd: None,
            pfh: None,
            continues_a_claim: false,
            is_called_a_total: false,
            is_one_channel: false,
            stage: None,
            twin: None,
            warnings: Vec::new(),
            assumptions: Vec::new(),
        }
    }

    pub fn inputs(&self) -> Option<&Arc<Inputs>> {
        match &self.content {
            Content::Rates(inputs) => Some(inputs),
            Content::Certificate(_) => None,
        }
    }

    /// Its own name, or else its subsystem's, or else its place.
    pub fn label(&self) -> String {
        let of_subsystem = || Some(self.subsystem.as_ref()?.text.to_string());
        let name = self.name.clone().or_else(of_subsystem);
        name.unwrap_or_else(|| self.origin.place().to_string())
    }
}

impl Origin {
    pub fn at(place: &Place) -> Self {
        Self {
            place: place.clone(),
            spots: None,
        }
    }

    pub fn line(&self) -> usize {
        self.place.line.unwrap_or_default()
    }

    pub fn place(&self) -> Place {
        self.place.clone()
    }

    /// Where the input is that `error` is about.
    pub fn place_of(&self, error: &Error) -> Place {
        match (&self.spots, error.input.and_then(Input::named)) {
            (Some(spots), Some(input)) => self.place().at(spots[input as usize]),
            _ => self.place(),
        }
    }

    /// `error`, at the input that it is about. If that is absent, a default may give it.
    pub fn problem(&self, error: Error) -> Finding {
        let place = self.place_of(&error);
        let kind = match (place.spot, error.input.and_then(Input::named)) {
            _ if self.spots.is_none() => Kind::Value(Error::new(error)),
            (Some(Spot::Absent(_)), Some(input)) if input.default_fills_blanks() => {
                Kind::NoColumn { error, input }
            }
            _ => Kind::Value(error),
        };
        Finding::error(place, kind)
    }
}

//! Results that an engineer can file: a `page` and a `workbook`, and what both say of their input.

mod devices;
mod diagnosis;
#[cfg(feature = "workbook")]
mod list;
mod page;
#[cfg(feature = "workbook")]
mod sheet;
mod sil;
#[cfg(feature = "workbook")]
mod workbook;

use itertools::Itertools;

use super::status::Status;
use crate::function::{Certificate, Function, Group};
use crate::list::Provenance;

/// All that is filed.
pub struct Filing<'a> {
    pub functions: &'a [Function],
    /// Those about the whole list.
    #[cfg_attr(not(feature = "workbook"), expect(dead_code))]
    pub notes: &'a [String],
    #[cfg_attr(not(feature = "workbook"), expect(dead_code))]
    pub warnings: &'a [String],
    pub provenance: &'a Provenance,
}

/// All that `function` was given, the strictest first.
fn targets(function: &Function) -> Option<String> {
    let strictest = function.assessment.target?;
    Some([strictest].iter().chain(&function.other_targets).join(", "))
}

/// The spurious trips an hour of these `groups`, unless none has a safe rate to give any.
#[cfg_attr(not(feature = "workbook"), expect(dead_code))]
fn known_trips<'a>(mut groups: impl Iterator<Item = &'a Group>, rate: f64) -> Option<f64> {
    (rate > 0.0 || groups.all(|group| group.report.has_safe_rates())).then_some(rate)
}

/// One term of a function's total.
#[derive(Clone, Copy)]
enum Term<'a> {
    Group(&'a Group),
    Certificate(&'a Certificate),
}

impl<'a> Term<'a> {
    /// Those of `function`, in its list's order.
    fn all_of(function: &'a Function) -> Vec<Self> {
        let groups = function.groups.iter().map(|it| (it.order, Self::Group(it)));
        let certificates = function
            .certificates
            .iter()
            .map(|it| (it.order, Self::Certificate(it)));
        groups
            .merge_by(certificates, |(a, _), (b, _)| a < b)
            .map(|(_, term)| term)
            .collect()
    }

    fn subsystem(self) -> Option<&'a str> {
        match self {
            Self::Group(group) => group.has_a_subsystem.then_some(&group.group),
            Self::Certificate(certificate) => certificate.subsystem.as_deref(),
        }
    }

    /// Its subsystem, or else its row's name.
    fn name(self) -> &'a str {
        match self {
            Self::Group(group) => &group.group,
            Self::Certificate(certificate) => self.subsystem().unwrap_or(&certificate.group),
        }
    }

    fn voting(self) -> &'a str {
        match self {
            Self::Group(group) => &group.voting,
            Self::Certificate(certificate) => &certificate.voting,
        }
    }

    fn figures(self) -> &'a crate::pfd::Figures {
        match self {
            Self::Group(group) => &group.report.figures,
            Self::Certificate(certificate) => &certificate.figures,
        }
    }

    fn share(self) -> f64 {
        match self {
            Self::Group(group) => group.share,
            Self::Certificate(certificate) => certificate.share,
        }
    }

    fn limits(self) -> crate::pfd::Limits {
        match self {
            Self::Group(group) => group.report.limits,
            Self::Certificate(certificate) => certificate.limits,
        }
    }

    #[cfg(feature = "workbook")]
    fn fault_tolerance(self) -> Option<usize> {
        match self {
            Self::Group(group) => group.report.assessment.fault_tolerance,
            Self::Certificate(certificate) => certificate.fault_tolerance,
        }
    }

    fn group(self) -> Option<&'a Group> {
        if let Self::Group(group) = self {
            Some(group)
        } else {
            None
        }
    }
}

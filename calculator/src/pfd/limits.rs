//! The two limits on a SIL that are no probability: route 1H of IEC 61508-2, and the systematic
//! capability.

use serde::Serialize;

use super::warnings::Warning;
use crate::units::{Capability, DeviceType, Share};

/// The safe failure fractions at which route 1H allows one SIL more.
const SFF_STEPS: [f64; 3] = [0.6, 0.9, 0.99];
/// The highest SIL for each of those classes, at a fault tolerance of 0, 1, and 2 or more. 0 is
/// none.
const TYPE_A: [[u8; 3]; 4] = [[1, 2, 3], [2, 3, 4], [3, 4, 4], [3, 4, 4]];
const TYPE_B: [[u8; 3]; 4] = [[0, 1, 2], [1, 2, 3], [2, 3, 4], [3, 4, 4]];

/// What a device's maker states about it.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Qualification {
    /// Whether it is simple or complex.
    #[serde(rename = "type")]
    pub device_type: Option<DeviceType>,
    /// Its safe failure fraction. Without it, that follows from its rates, if λS is among them.
    pub sff: Option<Share>,
    /// Its systematic capability.
    pub sc: Option<Capability>,
}

/// The highest SILs that a device, a group or a function may claim. Each is `None` unless every
/// device has what it takes.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Limits {
    /// By its architecture. 0 is none.
    pub sil_route_1h: Option<u8>,
    /// By its lowest systematic capability.
    pub sil_capability: Option<u8>,
    /// What route 1H would allow at best, to a device with an SFF and no type.
    #[serde(skip)]
    pub(crate) as_type_a: Option<u8>,
}

impl Qualification {
    /// Those of a device with this fault `tolerance`.
    pub(crate) fn limits(self, tolerance: Option<usize>) -> Limits {
        let route = |device_type| {
            let table = match device_type {
                DeviceType::A => TYPE_A,
                DeviceType::B => TYPE_B,
            };
            let class = table[sff_class(self.sff?)];
            Some(class[tolerance?.min(class.len() - 1)])
        };
        Limits {
            sil_route_1h: self.device_type.and_then(route),
            sil_capability: self.sc.map(Capability::get),
            as_type_a: route(DeviceType::A).filter(|_| self.device_type.is_none()),
        }
    }
}

/// The row of route 1H's table that a safe failure fraction is in.
pub fn sff_class(sff: Share) -> usize {
    SFF_STEPS.iter().filter(|step| sff.get() >= **step).count()
}

impl Limits {
    pub(crate) fn lowest(all: impl Iterator<Item = Self>) -> Self {
        // `None` is the least.
        let lower = |one: Self, other: Self| Self {
            sil_route_1h: one.sil_route_1h.min(other.sil_route_1h),
            sil_capability: one.sil_capability.min(other.sil_capability),
            as_type_a: one.as_type_a.into_iter().chain(other.as_type_a).min(),
        };
        all.reduce(lower).unwrap_or_default()
    }

    /// A warning for each that keeps the device of this `name` below a `target` SIL.
    pub(crate) fn below(self, target: u8, name: &dyn std::fmt::Display) -> Vec<Warning> {
        let short = |limit: Option<u8>| {
            limit
                .filter(|sil| *sil < target)
                .map(|sil| (name.to_string(), sil))
        };
        let all = [
            short(self.sil_route_1h).map(|(name, sil)| Warning::Route1H { name, sil, target }),
            short(self.as_type_a).map(|(name, sil)| Warning::Route1HAsTypeA { name, sil, target }),
            short(self.sil_capability).map(|(name, sil)| Warning::Capability { name, sil, target }),
        ];
        all.into_iter().flatten().collect()
    }
}

/// Such as `SIL 2`, or `no SIL`.
pub fn allowed(sil: u8) -> String {
    if sil == 0 {
        "no SIL".to_owned()
    } else {
        format!("SIL {sil}")
    }
}

//! Which figures count a failure of the group that diagnostics have seen whole.

use super::design::Placed;
use super::hardware::Level;
use crate::units::OnDetection;

/// Where devices disagree, each figure takes the answer that makes it higher.
#[derive(Clone, Copy, Debug)]
pub struct Detection {
    pub counts_in_pfd: bool,
    pub counts_in_pfh: bool,
    trips: bool,
    is_unstated: bool,
}

impl Detection {
    /// Only the `devices` that have detected faults have a say.
    pub fn of(devices: &[Placed]) -> Self {
        let devices = devices.iter().map(|placed| &placed.device);
        let detecting = devices.filter(|device| device.rates[Level::Detected] > 0.0);
        let any = |answer| {
            detecting
                .clone()
                .any(|device| device.on_detection == answer)
        };
        let trips = any(Some(OnDetection::Trip));
        let repairs = any(Some(OnDetection::Repair));
        let is_unstated = any(None);
        Self {
            counts_in_pfd: !trips || repairs || is_unstated,
            counts_in_pfh: repairs,
            trips,
            is_unstated,
        }
    }

    /// Unless it is stated, the process trips in high demand and not in low.
    pub fn counts_as_a_trip(self, high_demand: bool) -> bool {
        self.trips || (self.is_unstated && high_demand)
    }

    /// Whether the PFH leaves these failures out, though nobody said that they trip the process.
    pub fn is_assumed_to_trip(self) -> bool {
        self.is_unstated && !self.counts_in_pfh
    }
}

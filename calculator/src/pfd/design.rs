//! Which devices stand in which channels, and which of them share common causes.
//!
//! A device that is alike in every channel is a *row*, however it was written. All others are one
//! *pool*, since to take each alone would lose the common cause between diverse legs.

use std::collections::HashMap;
use std::ops::Deref;

use itertools::Itertools;
use prooftab_coefficients::Voting;

use super::Inputs;
use super::hardware::Hardware;
use super::legs::Legs;
use crate::{Error, Result};

/// A device in one channel.
#[derive(Clone, Copy, Debug)]
pub struct Placed {
    pub channel: usize,
    /// When it is tested, in hours into its interval.
    pub phase: f64,
    pub device: Hardware,
}

/// Devices that share common causes: a row, or the pool.
pub type Cohort = Vec<Placed>;

#[derive(Clone, Debug)]
pub struct Design {
    pub voting: Voting,
    pub cohorts: Vec<Cohort>,
}

impl Design {
    /// The dangerous faults of channels that hold all of `devices`.
    pub fn new(devices: &[impl Deref<Target = Inputs>]) -> Result<Self> {
        let voting = devices
            .first()
            .ok_or_else(|| Error::new("there is no device"))?
            .voting;
        devices.iter().try_for_each(|device| device.check())?;
        if devices.iter().any(|device| device.voting != voting) {
            return Err(Error::about(
                "voting",
                "the devices of one group have one voting: give each the same",
            ));
        }
        Self::of(voting, devices, Hardware::dangerous)
    }

    /// The same for the faults that `device` takes from the inputs of one channel.
    pub fn of(
        voting: Voting,
        devices: &[impl Deref<Target = Inputs>],
        device: fn(&Inputs, usize) -> Hardware,
    ) -> Result<Self> {
        let legs = Legs::new(devices)?;
        let place = |inputs: &Inputs, channel| Placed {
            channel,
            phase: inputs.phase(channel),
            device: device(inputs, channel),
        };
        let mut cohorts = Vec::new();
        let mut in_one_leg = Vec::new();
        for inputs in devices {
            match legs.channel_of(inputs) {
                Some(channel) => in_one_leg.push(place(inputs, channel)),
                None => cohorts.push(
                    (0..voting.channels())
                        .map(|channel| place(inputs, channel))
                        .collect(),
                ),
            }
        }
        let unmatched = take_rows(in_one_leg, voting.channels(), &mut cohorts);
        if voting.faults() > 1 {
            let mut pool = cohorts
                .extract_if(.., |cohort| !is_a_row(cohort))
                .flatten()
                .collect_vec();
            pool.extend(unmatched);
            cohorts.extend(Some(pool).filter(|pool| !pool.is_empty()));
        } else {
            cohorts.extend(by_calendar(unmatched));
        }
        Ok(Self { voting, cohorts })
    }

    pub fn is_redundant(&self) -> bool {
        self.voting.faults() > 1
    }

    /// What is averaged together. When M = N any one fault fails the group, so each cohort stands
    /// alone.
    pub fn in_series(&self) -> impl Iterator<Item = &[Cohort]> {
        self.cohorts.chunks(if self.is_redundant() {
            self.cohorts.len()
        } else {
            1
        })
    }

    pub fn devices(&self) -> impl Iterator<Item = &Placed> + Clone {
        self.cohorts.iter().flatten()
    }

    /// The same after a `change` to each device.
    pub fn with(&self, change: impl FnMut(&mut Placed)) -> Self {
        let mut changed = self.clone();
        changed.cohorts.iter_mut().flatten().for_each(change);
        changed
    }
}

/// Whether all its devices are alike.
pub fn is_a_row(cohort: &[Placed]) -> bool {
    cohort.iter().map(|placed| &placed.device).all_equal()
}

/// Adds to `rows` the `devices` that each of so many `channels` has alike, and returns the others.
fn take_rows(devices: Vec<Placed>, channels: usize, rows: &mut Vec<Cohort>) -> Vec<Placed> {
    let mut kinds: Vec<Vec<Vec<Placed>>> = Vec::new();
    let mut places = HashMap::new();
    for placed in devices {
        // Floats have no hash, but their text has one.
        let place = *places
            .entry(format!("{:?}", placed.device))
            .or_insert(kinds.len());
        kinds.resize(kinds.len().max(place + 1), vec![Vec::new(); channels]);
        kinds[place][placed.channel].push(placed);
    }
    for by_channel in &mut kinds {
        while by_channel.iter().all(|alike| !alike.is_empty()) {
            rows.push(by_channel.iter_mut().filter_map(Vec::pop).collect());
        }
    }
    kinds.into_iter().flatten().flatten().collect()
}

fn by_calendar(devices: Vec<Placed>) -> Vec<Cohort> {
    let mut cohorts: Vec<Cohort> = Vec::new();
    for placed in devices {
        match cohorts
            .iter_mut()
            .find(|cohort| cohort[0].device.calendar == placed.device.calendar)
        {
            Some(cohort) => cohort.push(placed),
            None => cohorts.push(vec![placed]),
        }
    }
    cohorts
}

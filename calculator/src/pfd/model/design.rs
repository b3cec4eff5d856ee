//! Which devices are in which channels, and which of them are averaged together.

use std::collections::HashMap;
use std::ops::Deref;

use itertools::Itertools;
use prooftab_coefficients::Voting;

use super::Model;
use super::hardware::Hardware;
use super::legs::Legs;
use crate::pfd::Inputs;
use crate::{Error, Result};

/// A device in one channel.
#[derive(Clone, Copy, Debug)]
pub struct Placed {
    pub channel: usize,
    /// When it is tested, in hours into its interval.
    pub phase: f64,
    pub device: Hardware,
}

impl Placed {
    /// A device with the same tests that never fails.
    pub fn without_faults(&self) -> Self {
        let device = Hardware {
            schedule: self.device.schedule,
            ..Hardware::default()
        };
        Self { device, ..*self }
    }
}

#[derive(Clone, Debug)]
pub struct Design {
    pub voting: Voting,
    /// What is averaged together, with the devices of each sorted by channel. A redundant group is
    /// one part. When M = N any one fault fails the group, so each row is a part of its own.
    pub parts: Vec<Vec<Placed>>,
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
        let mut rows: Vec<Vec<Placed>> = Vec::new();
        let mut in_one_leg = Vec::new();
        for inputs in devices {
            let channels = 0..voting.channels();
            match legs.channel_of(inputs) {
                Some(channel) => in_one_leg.push(place(inputs, channel)),
                None => rows.push(channels.map(|channel| place(inputs, channel)).collect()),
            }
        }
        if voting.faults() == 1 {
            let unmatched = take_rows(in_one_leg, voting.channels(), &mut rows);
            rows.extend(by_schedule(unmatched));
        } else if rows.len() > 1 || !in_one_leg.is_empty() {
            let mut all = rows.into_iter().flatten().chain(in_one_leg).collect_vec();
            all.sort_by_key(|placed| placed.channel);
            rows = vec![all];
        }
        Ok(Self {
            voting,
            parts: rows,
        })
    }

    pub fn is_redundant(&self) -> bool {
        self.voting.faults() > 1
    }

    pub fn models(&self) -> impl Iterator<Item = Model> {
        self.parts.iter().map(|part| Model::new(self.voting, part))
    }

    pub fn devices(&self) -> impl Iterator<Item = &Placed> + Clone {
        self.parts.iter().flatten()
    }

    /// The devices whose tests take time.
    pub fn timed_devices(&self) -> impl Iterator<Item = &Placed> {
        self.devices()
            .filter(|it| it.device.schedule.test_duration > 0.0)
    }

    /// Whether its channels differ in anything but when they are tested.
    pub fn has_diverse_legs(&self) -> bool {
        let channels = self.parts[0].chunk_by(|a, b| a.channel == b.channel);
        let differ = |(one, other): (&[Placed], &[Placed])| {
            !one.iter()
                .map(|it| it.device)
                .eq(other.iter().map(|it| it.device))
        };
        channels.tuple_windows().any(differ)
    }

    pub fn synchronised(&self) -> Self {
        self.with(|placed| placed.phase = 0.0)
    }

    /// The same after a `change` to each device.
    pub fn with(&self, change: impl FnMut(&mut Placed)) -> Self {
        let mut changed = self.clone();
        changed.parts.iter_mut().flatten().for_each(change);
        changed
    }
}

/// Adds to `rows` the `devices` that each of so many `channels` has alike, and returns the others.
fn take_rows(devices: Vec<Placed>, channels: usize, rows: &mut Vec<Vec<Placed>>) -> Vec<Placed> {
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

fn by_schedule(devices: Vec<Placed>) -> Vec<Vec<Placed>> {
    let mut parts: Vec<Vec<Placed>> = Vec::new();
    for placed in devices {
        match parts
            .iter_mut()
            .find(|part| part[0].device.schedule == placed.device.schedule)
        {
            Some(part) => part.push(placed),
            None => parts.push(vec![placed]),
        }
    }
    parts
}

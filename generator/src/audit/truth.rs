//! The entry that a cell speaks of, and its exact value.

use std::collections::{HashMap, HashSet};

use num_rational::BigRational;
use num_traits::One;
use rayon::prelude::*;

use crate::exact::group::Group;
use crate::exact::replacement::{Expansion, MAX_STAGGERED_CHANNELS, Ratio};
use crate::exact::synchronised;
use crate::progress::Progress;
use crate::settings::within;
use crate::{Coefficients, Error, Result, Settings};

/// A key of any table. Which parts it has tells the table.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Entry {
    pub channels: Option<usize>,
    pub faults: Option<usize>,
    pub worst: Option<bool>,
    pub tested: usize,
    pub residual: usize,
    pub power: usize,
    pub ratio: Option<Box<Ratio>>,
    pub group: Option<Box<Group>>,
}

impl Entry {
    pub fn set(&mut self, key: &str, index: usize) {
        match key {
            "channels" => self.channels = Some(index),
            "faults" => self.faults = Some(index),
            "tested" => self.tested = index,
            "residual" => self.residual = index,
            _ => self.power = index,
        }
    }

    /// The text of the key column `key`.
    pub fn get(&self, key: &str) -> Option<String> {
        match key {
            "channels" => self.channels.map(|channels| channels.to_string()),
            "faults" => self.faults.map(|faults| faults.to_string()),
            "extreme" => self.worst.map(|worst| if worst { "worst" } else { "best" }.to_owned()),
            "tested" => Some(self.tested.to_string()),
            "residual" => Some(self.residual.to_string()),
            "power" => Some(self.power.to_string()),
            "ratio" => self.ratio.as_ref().map(|ratio| ratio.value().to_string()),
            _ => self.group.as_ref().and_then(|group| group.describe(key)),
        }
    }

    /// Refuses an entry that does not exist, or is past the largest limits.
    pub fn check(&self) -> Result<(), String> {
        let largest = Settings::LARGEST;
        let (most_channels, most_order) = match (self.faults, self.worst) {
            (None, _) => (MAX_STAGGERED_CHANNELS, self.channels.unwrap_or(largest.max_order())),
            (Some(_), None) => (largest.max_channels(), 0),
            (Some(_), Some(_)) => (largest.exhaustive(), 0),
        };
        let channels = self.channels.unwrap_or(most_channels);
        within("channels", channels, 1..=most_channels)
            .and_then(|()| within("faults", self.faults.unwrap_or(0), 0..=channels))
            .and_then(|()| within("tested + residual", self.order(), 0..=most_order))
            .and_then(|()| within("power", self.power, 0..=self.residual))
            .map_err(|error| error.to_string())
    }

    fn order(&self) -> usize {
        self.tested.saturating_add(self.residual)
    }
}

impl Group {
    /// Enough to know it by: its line holds the rest.
    fn describe(&self, key: &str) -> Option<String> {
        match key {
            "voting" => Some(self.voting.to_string()),
            "tests" => Some(self.tests.name().to_owned()),
            _ => None,
        }
    }
}

/// The exact value of each of the [checked](Entry::check) `entries`, not always reduced.
pub fn values<'a>(
    entries: impl Iterator<Item = &'a Entry>,
    progress: &dyn Progress,
) -> Result<HashMap<&'a Entry, BigRational>, Error> {
    let entries: HashSet<&Entry> = entries.collect();
    let most = |part: fn(&Entry) -> Option<usize>| entries.iter().filter_map(|entry| part(entry)).max();
    let settings = Settings::new(
        most(|entry| entry.channels).unwrap_or(1),
        most(|entry| Some(entry.order())).unwrap_or(0).max(1),
        most(|entry| entry.worst.and(entry.channels)).unwrap_or(0),
    )?;
    let coefficients = Coefficients::new(settings, progress);
    let (rows, enumerated) = (coefficients.staggered(), coefficients.enumerated());
    let staggered = coefficients.staggered_expansions().iter().flatten().map(|e| (Some(e.form.slots), e));
    let expansions = coefficients.expansions().iter().map(|e| (None, e)).chain(staggered);
    let expansions: HashMap<_, _> =
        expansions.map(|(l, e)| ((l, e.form.tested, e.form.residual), e)).collect();
    let value = |entry: &Entry| match (entry.channels, entry.faults, entry.worst) {
        (_, Some(0), _) => BigRational::one(),
        (None, Some(faults), _) => synchronised(faults),
        (Some(channels), Some(faults), None) => rows[channels - 1][faults].clone(),
        (Some(channels), Some(faults), Some(worst)) => {
            let summary = &enumerated[channels - 1][faults - 1];
            if worst { &summary.worst } else { &summary.best }.value.clone()
        }
        (channels, None, _) => {
            let Expansion { form, series } = expansions[&(channels, entry.tested, entry.residual)];
            entry.ratio.as_ref().map_or_else(|| series[entry.power].clone(), |ratio| form.unreduced_at(ratio))
        }
    };
    let exact = |entry: &Entry| entry.group.as_ref().map_or_else(|| Ok(value(entry)), |group| group.pfd());
    entries.into_par_iter().map(|entry| Ok((entry, exact(entry)?))).collect()
}

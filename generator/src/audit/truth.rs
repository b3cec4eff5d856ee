//! The entry that a cell speaks of, and its exact value.

use std::collections::HashMap;
use std::iter::Peekable;

use itertools::Itertools;
use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::One;

use crate::engine::Summary;
use crate::exact::fraction::nearest;
use crate::exact::group::Group;
use crate::exact::numbers::stirling_first_rows;
use crate::exact::replacement::{
    Expansion, MAX_STAGGERED_CHANNELS, Ratio, staggered_expansions, synchronised_expansions,
};
use crate::exact::{staggered, synchronised};
use crate::progress::Progress;
use crate::settings::within;
use crate::tables::Table;
use crate::{Result, Settings, parallel, sweep};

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
    fn get(&self, key: &str) -> Option<String> {
        match key {
            "channels" => self.channels.map(|channels| channels.to_string()),
            "faults" => self.faults.map(|faults| faults.to_string()),
            "extreme" => self
                .worst
                .map(|worst| if worst { "worst" } else { "best" }.to_owned()),
            "tested" => Some(self.tested.to_string()),
            "residual" => Some(self.residual.to_string()),
            "power" => Some(self.power.to_string()),
            "ratio" => self.ratio.as_ref().map(|ratio| ratio.value().to_string()),
            _ => self.group.as_ref().and_then(|group| group.describe(key)),
        }
    }

    /// Such as `channels 3, faults 2`.
    pub fn describe(&self, table: &Table) -> String {
        let cell = |key: &&str| Some(format!("{key} {}", self.get(key)?));
        table.keys.iter().filter_map(cell).join(", ")
    }

    /// The same for a row that has no line, with enough inputs to tell the reference groups apart.
    pub fn describe_in_full(&self, table: &Table) -> String {
        let inputs = self.group.as_ref().map(|group| {
            let [rate, beta] = [&group.lambda_du, &group.beta].map(nearest);
            format!(
                ", lambda_du {rate:e}, beta {beta}, mission {}",
                group.mission
            )
        });
        self.describe(table) + &inputs.unwrap_or_default()
    }

    /// Refuses an entry that does not exist, or is past the largest limits.
    pub fn check(&self) -> Result<(), String> {
        let largest = Settings::LARGEST;
        let (most_channels, most_order) = match (self.faults, self.worst) {
            (None, _) => (
                MAX_STAGGERED_CHANNELS,
                self.channels.unwrap_or(largest.max_order()),
            ),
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

/// Finds exact values, and keeps what is slow to find and small to hold.
pub struct Truth<'a> {
    progress: &'a dyn Progress,
    /// The Stirling numbers of the last staggered row, and those to come. All rows would take
    /// hundreds of megabytes.
    stirling: Peekable<Box<dyn Iterator<Item = Vec<BigInt>> + Send + Sync>>,
    enumerated: HashMap<usize, Vec<Summary>>,
    /// By channels, tested and residual faults.
    expansions: HashMap<(Option<usize>, usize, usize), Expansion>,
}

impl<'a> Truth<'a> {
    pub fn new(progress: &'a dyn Progress) -> Self {
        Self {
            progress,
            stirling: stirling(),
            enumerated: HashMap::new(),
            expansions: HashMap::new(),
        }
    }

    /// The exact value of each of the [checked](Entry::check) `entries`, not always reduced.
    /// It is quickest if their channels rise from call to call.
    pub fn values<'e>(&mut self, entries: &[&'e Entry]) -> Result<HashMap<&'e Entry, BigRational>> {
        let is_staggered =
            |entry: &&Entry| entry.channels.and(entry.faults).is_some() && entry.worst.is_none();
        let (mut staggered, others): (Vec<&Entry>, Vec<&Entry>) =
            entries.iter().copied().unique().partition(is_staggered);
        others.iter().try_for_each(|entry| self.prepare(entry))?;
        let found = parallel::map(&others, |entry| Ok((*entry, self.value(entry)?)));
        let mut values: HashMap<_, _> = found.into_iter().collect::<Result<_>>()?;
        staggered.sort_unstable_by_key(|entry| entry.channels);
        for entries in staggered.chunk_by(|a, b| a.channels == b.channels) {
            let row = self.staggered(entries[0].channels.unwrap_or(1));
            values.extend(
                entries
                    .iter()
                    .map(|entry| (*entry, row[entry.faults.unwrap_or(0)].clone())),
            );
        }
        Ok(values)
    }

    fn staggered(&mut self, channels: usize) -> Vec<BigRational> {
        if self
            .stirling
            .peek()
            .is_some_and(|row| row.len() > channels + 1)
        {
            self.stirling = stirling();
        }
        while self.stirling.next_if(|row| row.len() <= channels).is_some() {}
        self.stirling
            .peek()
            .map(|row| staggered::from_stirling(row))
            .unwrap_or_default()
    }

    fn prepare(&mut self, entry: &Entry) -> Result<()> {
        match (entry.channels, entry.worst) {
            (Some(channels), Some(_)) if !self.enumerated.contains_key(&channels) => {
                self.enumerated
                    .insert(channels, sweep::enumerate(channels, self.progress)?);
            }
            (channels, None)
                if entry.faults.is_none()
                    && !self
                        .expansions
                        .contains_key(&(channels, entry.tested, entry.residual)) =>
            {
                // Well past this order, so that rising ones do not start again each time.
                let order = entry.order().next_multiple_of(16);
                let all =
                    channels.map_or_else(|| synchronised_expansions(order), staggered_expansions);
                self.expansions.extend(
                    all.into_iter()
                        .map(|it| ((channels, it.form.tested, it.form.residual), it)),
                );
            }
            _ => {}
        }
        Ok(())
    }

    fn value(&self, entry: &Entry) -> Result<BigRational> {
        Ok(match (&entry.group, entry.channels, entry.faults) {
            (Some(group), ..) => group.pfd()?,
            (_, _, Some(0)) => BigRational::one(),
            (_, None, Some(faults)) => synchronised(faults),
            (_, Some(channels), Some(faults)) => {
                let summary = &self.enumerated[&channels][faults - 1];
                if entry.worst == Some(true) {
                    &summary.worst
                } else {
                    &summary.best
                }
                .value
                .clone()
            }
            (_, channels, None) => {
                let Expansion { form, series } =
                    &self.expansions[&(channels, entry.tested, entry.residual)];
                entry.ratio.as_ref().map_or_else(
                    || series[entry.power].clone(),
                    |ratio| form.unreduced_at(ratio),
                )
            }
        })
    }
}

fn stirling() -> Peekable<Box<dyn Iterator<Item = Vec<BigInt>> + Send + Sync>> {
    (Box::new(stirling_first_rows()) as Box<dyn Iterator<Item = _> + Send + Sync>).peekable()
}

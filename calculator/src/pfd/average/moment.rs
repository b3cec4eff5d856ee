//! How long each of a group's faults has been able to gather, at the start of one spell.

use super::timeline::Spell;
use crate::pfd::model::timer::Timer;
use crate::pfd::model::{Channels, Model};

pub struct Moment<'a> {
    pub group: &'a Model,
    /// Where in its cycle the spell starts.
    offset: Option<f64>,
    /// For each timer.
    ages: Vec<f64>,
    /// For each unit.
    hazards: Vec<Hazard>,
    /// For each strike in turn, all channels by rising age.
    exposures: Vec<Exposure>,
    /// The channels that are being tested.
    pub out: Channels,
}

/// Rates times ages.
#[derive(Clone, Copy, Default)]
pub struct Hazard {
    pub tested: f64,
    pub residual: f64,
}

/// How long a strike would have stayed in a channel.
#[derive(Clone, Copy)]
pub struct Exposure {
    pub channel: usize,
    age: f64,
}

impl Exposure {
    pub fn age(self, later: f64) -> f64 {
        (self.age + later).max(0.0)
    }
}

impl<'a> Moment<'a> {
    /// It is within no spell yet.
    pub fn new(group: &'a Model) -> Self {
        let hazards = vec![Hazard::default(); group.units.len()];
        Self {
            group,
            offset: None,
            ages: vec![0.0; group.timers.len()],
            hazards,
            exposures: Vec::new(),
            out: 0,
        }
    }

    /// Ages are taken in the middle of the spell, where rounding cannot put them on the wrong side
    /// of a test.
    pub fn enter(&mut self, spell: &Spell) {
        let group = self.group;
        let half = spell.length / 2.0;
        let middle = spell.offset + half;
        // Spells at the same place in their cycles differ only in the age since replacement.
        let is_repeated = self.offset.replace(spell.offset) == Some(spell.offset);
        for (age, timer) in self.ages.iter_mut().zip(&group.timers) {
            if !is_repeated || timer.is_a_life() {
                *age = timer.age(spell.origin, middle) - half;
            }
        }

        self.hazards.fill(Hazard::default());
        for hidden in &group.hidden {
            let hazard = &mut self.hazards[hidden.unit];
            let age = self.ages[hidden.timer];
            match group.timers[hidden.timer] {
                Timer::Life(_) => hazard.residual += hidden.rate * age,
                _ => hazard.tested += hidden.rate * age.max(0.0),
            }
        }
        let mut awaited = group.strikes.iter().flat_map(|strike| &strike.timers);
        let has_caps = group.strikes.iter().any(|strike| strike.cap.is_some());
        if !is_repeated || has_caps || awaited.any(|timer| group.timers[*timer].is_a_life()) {
            let tested = group
                .outages
                .iter()
                .filter(|outage| outage.tests.age(middle) < outage.duration);
            self.out = tested.fold(0, |set, outage| set | 1 << outage.channel);
            self.expose();
        }
    }

    fn expose(&mut self) {
        self.exposures.clear();
        for strike in &self.group.strikes {
            let start = self.exposures.len();
            let ages = strike.timers.iter().map(|timer| self.ages[*timer]);
            let of_channels = ages
                .enumerate()
                .map(|(channel, age)| Exposure { channel, age });
            self.exposures.extend(of_channels);
            let exposures = &mut self.exposures[start..];
            let ages_of = |channels: Channels| {
                move |it: &Exposure| (channels >> it.channel & 1 == 1).then_some(it.age)
            };
            if let Some(cap) = &strike.cap {
                let prompt = exposures.iter().filter_map(ages_of(cap.prompt));
                let oldest = prompt.fold(f64::MIN, f64::max);
                for (exposure, unscaled) in exposures.iter_mut().zip(&cap.unscaled) {
                    let most = unscaled.map_or(oldest, |timer| self.ages[timer].max(oldest));
                    exposure.age = exposure.age.min(most);
                }
            }
            let followed = exposures.iter().filter_map(ages_of(strike.followed));
            match followed.reduce(f64::min) {
                Some(youngest) => exposures.iter_mut().for_each(|it| it.age = youngest),
                None => exposures.sort_unstable_by(|a, b| a.age.total_cmp(&b.age)),
            }
        }
    }

    /// That of a `unit`, so many hours `later`.
    #[inline]
    pub fn hazard(&self, unit: usize, later: f64) -> Hazard {
        let rates = &self.group.units[unit];
        let start = self.hazards[unit];
        Hazard {
            tested: start.tested + rates.tested * later,
            residual: (start.residual + rates.residual * later).max(0.0),
        }
    }

    /// Each strike's rate, and its channels by rising age.
    #[inline]
    pub fn strikes(&self) -> impl DoubleEndedIterator<Item = (f64, &[Exposure])> {
        let channels = self.group.voting.channels();
        let strikes = self.group.strikes.iter().enumerate();
        strikes.map(move |(at, strike)| (strike.rate, &self.exposures[at * channels..][..channels]))
    }
}

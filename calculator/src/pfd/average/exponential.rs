//! A group at one time by the exponential model, which does not need failures to be rare.
//!
//! It sums over the sets of channels that common causes have left failed, and never subtracts a
//! small chance from 1.

use std::iter::once;

use super::moment::{Exposure, Moment};
use super::timeline::Spell;
use crate::pfd::model::timer::common_period;
use crate::pfd::model::{Channels, Model, UnitRates, Voted};

/// The chances of being up and down.
#[derive(Clone, Copy)]
struct State {
    up: f64,
    down: f64,
}

impl State {
    const UP: Self = Self { up: 1.0, down: 0.0 };
    const OUT: Self = Self { up: 0.0, down: 1.0 };

    /// With a cumulative `hazard`. Most are so small that ten terms of the series give every digit,
    /// and far sooner.
    #[inline]
    fn after(hazard: f64) -> Self {
        let down = if hazard < 1.0 / 16.0 {
            // The terms in pairs: h^k/k! − h^(k+1)/(k+1)!.
            let pair = |next: f64, factorial: f64| (next - hazard) * (1.0 / factorial);
            let square = hazard * hazard;
            let first = pair(2.0, 2.0) + square * pair(4.0, 24.0);
            let later = pair(6.0, 720.0)
                + square * pair(8.0, 40_320.0)
                + square * square * pair(10.0, 3_628_800.0);
            hazard * first + hazard * square * square * later
        } else {
            -(-hazard).exp_m1()
        };
        Self {
            up: if down < 0.5 {
                1.0 - down
            } else {
                (-hazard).exp()
            },
            down,
        }
    }

    /// With a share of time in `repair` too.
    #[inline]
    fn new(hazard: f64, repair: f64) -> Self {
        let hidden = Self::after(hazard);
        let share = 1.0 / (1.0 + repair);
        Self {
            up: hidden.up * share,
            down: (repair + hidden.down) * share,
        }
    }

    #[inline(always)]
    fn of_unit(moment: &Moment, unit: usize, later: f64) -> Self {
        let hazard = moment.hazard(unit, later);
        Self::new(
            hazard.tested + hazard.residual,
            moment.group.units[unit].repair(),
        )
    }

    /// With only the repair of a detected fault counted as down.
    fn by_detected(rates: &UnitRates) -> Self {
        let share = 1.0 / (1.0 + rates.repair());
        Self {
            up: (1.0 + rates.undetected_repair) * share,
            down: rates.detected_repair * share,
        }
    }

    fn in_series(self, other: Self) -> Self {
        Self {
            up: self.up * other.up,
            down: self.down + self.up * other.down,
        }
    }
}

/// The chance of each number of working channels below M, among those that were counted so far.
#[derive(Default)]
struct TooFew {
    chances: Vec<f64>,
    /// The chance of M or more.
    enough: f64,
}

impl TooFew {
    fn reset(&mut self, required: usize) {
        self.chances.clear();
        self.chances.resize(required, 0.0);
        self.chances[0] = 1.0;
        self.enough = 0.0;
    }

    #[inline]
    fn count(&mut self, channel: State) {
        let mut fewer = 0.0;
        for chance in &mut self.chances {
            let before = *chance;
            *chance = before * channel.down + fewer * channel.up;
            fewer = before;
        }
        self.enough += fewer * channel.up;
    }

    fn state(&self) -> State {
        State {
            up: self.enough,
            down: self.chances.iter().sum(),
        }
    }
}

/// For rising ages, the chance that the last strike of this `rate` is older than just the first
/// i of them, for i from 0. It leaves the others failed. Last comes the chance of no strike.
fn gaps(rate: f64, exposures: &[Exposure], later: f64) -> impl Iterator<Item = f64> {
    let mut older = 1.0;
    let mut before = 0.0;
    let ages = exposures.iter().map(move |exposure| exposure.age(later));
    ages.map(Some).chain(once(None)).map(move |age| match age {
        None => older,
        Some(age) if age == before => 0.0,
        Some(age) => {
            let between = State::after(rate * (age - before));
            let chance = older * between.down;
            older *= between.up;
            before = age;
            chance
        }
    })
}

/// A set of channels that strikes have left failed.
#[derive(Clone, Copy)]
struct Struck {
    channels: Channels,
    chance: f64,
}

/// Room for the sums of one group.
#[derive(Default)]
pub struct Exponential {
    /// Each channel's, by its own faults.
    states: Vec<State>,
    too_few: TooFew,
    /// Those of fewer than K channels.
    sets: Vec<Struck>,
    earlier_sets: Vec<Struck>,
}

impl Exponential {
    /// The PFD so many hours `later` than the `moment`.
    pub fn at(&mut self, moment: &Moment, later: f64) -> f64 {
        self.find_states(moment, later);
        let own = if moment.group.strikes.is_empty() {
            self.too_few.reset(moment.group.voting.required());
            self.states
                .iter()
                .for_each(|state| self.too_few.count(*state));
            self.too_few.state().down
        } else {
            self.with_strikes(moment, later)
        };
        let common = State::of_unit(moment, moment.group.common(), later);
        let down = (common.down + common.up * own).min(1.0);
        if moment.group.detection.counts_in_pfd {
            down
        } else {
            (down - self.tripped(moment)).max(0.0)
        }
    }

    /// The chance that detected faults alone fail the group. That is part of its being down.
    #[cold]
    fn tripped(&mut self, moment: &Moment) -> f64 {
        let group = moment.group;
        let of_unit = |unit: usize| State::by_detected(&group.units[unit]);
        self.states.clear();
        self.states
            .extend((0..group.voting.channels()).map(of_unit));
        for voted in &group.voted {
            self.add_voted(voted, of_unit(voted.each), of_unit(voted.common));
        }
        self.too_few.reset(group.voting.required());
        for (channel, state) in self.states.iter().enumerate() {
            let is_out = moment.out >> channel & 1 == 1;
            self.too_few.count(if is_out { State::UP } else { *state });
        }
        of_unit(group.common()).in_series(self.too_few.state()).down
    }

    /// Adds an inner voting to its channel, from the state of `each` device and of their `common` cause.
    fn add_voted(&mut self, voted: &Voted, each: State, common: State) {
        self.too_few.reset(voted.voting.required());
        (0..voted.voting.channels()).for_each(|_| self.too_few.count(each));
        let whole = common.in_series(self.too_few.state());
        self.states[voted.channel] = self.states[voted.channel].in_series(whole);
    }

    fn find_states(&mut self, moment: &Moment, later: f64) {
        let group = moment.group;
        self.states.clear();
        // Identical channels that are tested together need the work only once.
        let mut last = None;
        for channel in 0..group.voting.channels() {
            let hazard = moment.hazard(channel, later);
            let exposure = (
                hazard.tested + hazard.residual,
                group.units[channel].repair(),
            );
            let twin = self
                .states
                .last()
                .copied()
                .filter(|_| last == Some(exposure));
            self.states
                .push(twin.unwrap_or_else(|| State::new(exposure.0, exposure.1)));
            last = Some(exposure);
        }
        for voted in &group.voted {
            let [each, common] =
                [voted.each, voted.common].map(|unit| State::of_unit(moment, unit, later));
            self.add_voted(voted, each, common);
        }
        if moment.out != 0 {
            let out = self
                .states
                .iter_mut()
                .enumerate()
                .filter(|(channel, _)| moment.out >> channel & 1 == 1);
            out.for_each(|(_, state)| *state = State::OUT);
        }
    }

    /// The chance that too few channels work. The last strike needs no sets, as it spares one more
    /// channel at each step.
    fn with_strikes(&mut self, moment: &Moment, later: f64) -> f64 {
        let voting = moment.group.voting;
        let mut strikes = moment.strikes();
        let Some((last_rate, last_exposures)) = strikes.next_back() else {
            return 0.0;
        };
        self.sets.clear();
        self.sets.push(Struck {
            channels: 0,
            chance: 1.0,
        });
        let mut down: f64 = strikes
            .map(|(rate, it)| self.strike(it, gaps(rate, it, later), voting.faults()))
            .sum();
        for set in &self.sets {
            self.too_few.reset(voting.required());
            let mut youngest_first = last_exposures.iter().map(|exposure| exposure.channel);
            for chance in gaps(last_rate, last_exposures, later) {
                down += set.chance * chance * self.too_few.state().down;
                if let Some(spared) = youngest_first
                    .next()
                    .filter(|channel| set.channels >> channel & 1 == 0)
                {
                    self.too_few.count(self.states[spared]);
                }
            }
        }
        down
    }

    /// Adds a strike to the sets, and returns the chance that one thereby reaches so many `faults`.
    fn strike(
        &mut self,
        exposures: &[Exposure],
        gaps: impl Iterator<Item = f64>,
        faults: usize,
    ) -> f64 {
        std::mem::swap(&mut self.sets, &mut self.earlier_sets);
        self.sets.clear();
        let mut fatal = 0.0;
        let mut failed = Channels::MAX >> (Channels::BITS as usize - exposures.len());
        for (spared, gap) in gaps.enumerate() {
            for earlier in self.earlier_sets.iter().filter(|_| gap > 0.0) {
                let set = Struck {
                    channels: earlier.channels | failed,
                    chance: earlier.chance * gap,
                };
                if set.channels.count_ones() as usize >= faults {
                    fatal += set.chance;
                } else {
                    self.sets.push(set);
                }
            }
            failed &= !exposures
                .get(spared)
                .map_or(0, |exposure| 1 << exposure.channel);
        }
        self.sets.sort_unstable_by_key(|set| set.channels);
        self.sets.dedup_by(|later, first| {
            let is_alike = later.channels == first.channels;
            if is_alike {
                first.chance += later.chance;
            }
            is_alike
        });
        fatal
    }
}

/// The PFD at `time`, or just before it if there is a test then.
pub fn pfd_at(group: &Model, time: f64) -> f64 {
    /// Beyond so many hours, a float no longer tells one test from the next.
    const FARTHEST: f64 = 1e12;
    let is_periodic = group.lives().next().is_none();
    let period = common_period(group.timers.iter().map(|timer| timer.period()), f64::MAX)
        .unwrap_or(FARTHEST);
    let time = if is_periodic { time % period } else { time };
    let length = 1e-7
        * group
            .timers
            .iter()
            .map(|timer| timer.gap())
            .fold(f64::INFINITY, f64::min);
    let mut moment = Moment::new(group);
    moment.enter(&Spell {
        origin: 0.0,
        offset: time - length,
        length,
        weight: 1.0,
    });
    Exponential::default().at(&moment, length)
}

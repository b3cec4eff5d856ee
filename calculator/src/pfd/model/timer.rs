//! The times at which one kind of hidden fault is cleared. The schedule is already running at time
//! 0.

use super::design::Placed;
use super::hardware::Level;

/// Something that happens at `phase` into each `period`.
#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
pub struct Cycle {
    pub period: f64,
    pub phase: f64,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Timer {
    Proof(Cycle),
    /// Partial tests that count from each proof test.
    Partial {
        proof: Cycle,
        every: f64,
    },
    /// Partial tests that count from time 0.
    PartialTogether {
        proof: Cycle,
        every: f64,
    },
    /// Replacement, after each life of this length.
    Life(f64),
}

/// The remainder, for a `time` above −2 periods. `%` and `floor` are slow calls.
fn within(time: f64, period: f64) -> f64 {
    time - period * ((time / period + 2.0) as i64 - 2) as f64
}

impl Cycle {
    fn from_the_start(period: f64) -> Self {
        Self { period, phase: 0.0 }
    }

    pub fn age(self, time: f64) -> f64 {
        within(time - self.phase, self.period)
    }

    /// Its times, from the last one before 0 up to `end`.
    pub fn times(self, end: f64) -> impl Iterator<Item = f64> + Clone {
        (-1..)
            .map(move |count| self.phase + f64::from(count) * self.period)
            .take_while(move |time| *time < end)
    }
}

impl Timer {
    /// What clears the faults of `placed` at this `level`, if it has such tests or faults.
    pub fn of(placed: &Placed, level: Level) -> Option<Self> {
        let schedule = placed.device.schedule;
        let proof = Cycle {
            period: schedule.interval,
            phase: placed.phase,
        };
        match level {
            Level::Partial if schedule.partial_together => schedule
                .partial_interval
                .map(|every| Self::PartialTogether { proof, every }),
            Level::Partial => schedule
                .partial_interval
                .map(|every| Self::Partial { proof, every }),
            Level::Proof => Some(Self::Proof(proof)),
            Level::Residual => schedule
                .mission
                .filter(|_| placed.device.rates[level] > 0.0)
                .map(Self::Life),
            Level::Detected => None,
        }
    }

    /// How long ago it last acted, at `offset` after an `origin` at which all tests repeat.
    pub fn age(self, origin: f64, offset: f64) -> f64 {
        match self {
            Self::Proof(proof) => proof.age(offset),
            Self::Partial { proof, every } => within(proof.age(offset), every),
            Self::PartialTogether { proof, every } => proof.age(offset).min(within(offset, every)),
            // Every device is new at time 0.
            Self::Life(life) if origin + offset < life => origin + offset,
            Self::Life(life) => within(origin + offset, life),
        }
    }

    /// The proof tests of its device, unless it is a replacement.
    pub fn proof_tests(self) -> Option<Cycle> {
        match self {
            Self::Proof(proof)
            | Self::Partial { proof, .. }
            | Self::PartialTogether { proof, .. } => Some(proof),
            Self::Life(_) => None,
        }
    }

    /// When it first acts, within its [`gap`](Self::gap).
    pub fn phase(self) -> f64 {
        match self {
            Self::Proof(proof) => proof.phase,
            Self::Partial { proof, every } if !is_a_multiple(proof.phase, every) => {
                proof.phase % every
            }
            _ => 0.0,
        }
    }

    /// The same moments as one plain cycle, if its proof tests fall on its partial tests.
    pub fn simplest(self) -> Self {
        let is_regular = match self {
            Self::Partial { proof, every } => divides(every, proof.period),
            Self::PartialTogether { proof, every } => {
                divides(every, proof.period) && is_a_multiple(proof.phase, every)
            }
            Self::Proof(_) | Self::Life(_) => false,
        };
        let cycle = Cycle {
            period: self.gap(),
            phase: self.phase(),
        };
        if is_regular { Self::Proof(cycle) } else { self }
    }

    pub fn is_a_life(self) -> bool {
        matches!(self, Self::Life(_))
    }

    /// After how long it repeats. Its proof tests have a timer of their own.
    pub fn period(self) -> f64 {
        match self {
            Self::Proof(proof) | Self::Partial { proof, .. } => proof.period,
            Self::PartialTogether { every: period, .. } | Self::Life(period) => period,
        }
    }

    /// The longest time between two of its acts.
    pub fn gap(self) -> f64 {
        if let Self::Partial { every, .. } = self {
            every
        } else {
            self.period()
        }
    }

    /// How often it acts in each period.
    pub fn acts(self) -> f64 {
        match self {
            Self::Partial { proof, every } => (proof.period / every - 1e-9).ceil() - 1.0,
            _ => 1.0,
        }
    }

    /// Adds its `times` before `end`, and some that are outside that span.
    pub fn add_times(self, end: f64, times: &mut Vec<f64>) {
        match self {
            Self::Proof(proof) => times.extend(proof.times(end)),
            Self::Partial { proof, every } => {
                for test in proof.times(end) {
                    times.extend(
                        (1..=self.acts() as u32).map(|count| test + f64::from(count) * every),
                    );
                }
            }
            Self::PartialTogether { .. } | Self::Life(_) => {
                times.extend(Cycle::from_the_start(self.period()).times(end));
            }
        }
    }
}

/// Whether `whole` is a whole number of `part`, but for rounding.
pub fn divides(part: f64, whole: f64) -> bool {
    let count = whole / part;
    (count / count.round() - 1.0).abs() < 1e-13
}

/// The same, or `time` is 0.
pub fn is_a_multiple(time: f64, part: f64) -> bool {
    time == 0.0 || divides(part, time)
}

/// The shortest time in which all `periods` repeat, if it is no longer than `most`.
pub fn common_period(mut periods: impl Iterator<Item = f64>, most: f64) -> Option<f64> {
    let first = periods.next()?;
    let is_short = |common: &f64| *common <= most * (1.0 + 1e-13);
    periods
        .try_fold(first, |common, period| {
            common_multiple(common, period).filter(is_short)
        })
        .filter(is_short)
}

/// By Euclid's algorithm, in which a remainder within rounding is none.
fn common_multiple(one: f64, other: f64) -> Option<f64> {
    if one == other {
        return Some(one);
    }
    let long = one.max(other);
    let short = one.min(other);
    let mut divisor = short;
    let mut rest = long % short;
    while rest > 1e-9 * long {
        (divisor, rest) = (rest, divisor % rest);
    }
    let multiple = long * (short / divisor).round();
    divides(short, multiple).then_some(multiple)
}

#[test]
fn periods_repeat_together_at_their_least_common_multiple() {
    let common = |periods: &[f64]| common_period(periods.iter().copied(), 1e6);
    assert_eq!(common(&[8760.0, 13140.0, 730.0]), Some(26280.0));
    assert_eq!(common(&[8760.0, 9490.0]), Some(13.0 * 8760.0));
    assert_eq!(common(&[0.1, 0.3]), Some(0.3));
    assert_eq!(common(&[8760.0, 8761.0]), None);
    assert_eq!(common(&[1.0, std::f64::consts::PI]), None);
}

//! Seeded designs against an event simulation of the physical system, which shares nothing with the
//! model.
//!
//! Faults arrive at random and stay until a test or a replacement finds them. Repairs and tests
//! take their time.

use itertools::Itertools;
use rand_chacha::ChaCha8Rng;
use rand_chacha::rand_core::{Rng, SeedableRng};
use rayon::prelude::*;

use crate::json_on;

const YEAR: f64 = 8760.0;
/// Every interval and life here divides it.
const MISSION: f64 = 6.0 * YEAR;
const LONGEST_INTERVAL: f64 = 3.0 * YEAR;

pub struct Dice(ChaCha8Rng);

impl Dice {
    pub fn new(seed: u64) -> Self {
        Self(ChaCha8Rng::seed_from_u64(seed))
    }

    fn share(&mut self) -> f64 {
        (f64::from(self.0.next_u32()) + 0.5) / 2f64.powi(32)
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        choices[(self.share() * choices.len() as f64) as usize]
    }
}

/// What can find a fault. Each finds all that those before it do.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Finder {
    Diagnostics,
    PartialTest,
    ProofTest,
    Replacement,
}

/// One kind of device, with a rate and an interval in each channel.
struct Device {
    rates: Vec<f64>,
    intervals: Vec<f64>,
    life: f64,
    /// M and N of its inner voting.
    inner: (usize, usize),
}

struct Design {
    required: usize,
    channels: usize,
    devices: Vec<Device>,
    beta: f64,
    inner_beta: f64,
    coverage: f64,
    /// That of partial tests every half year.
    partial_coverage: f64,
    detected_rate: f64,
    mttr: f64,
    mrt: f64,
    test_duration: f64,
    staggered: bool,
    partial_together: bool,
    follow_up: bool,
}

impl Design {
    fn new(dice: &mut Dice) -> Self {
        let (required, channels) = dice.pick(&[(1, 1), (1, 2), (1, 2), (2, 2), (2, 3), (1, 3)]);
        let mut device = |is_diverse: bool, life: f64| {
            let mut each = |choices: &[f64]| {
                let alike = dice.pick(choices);
                (0..channels)
                    .map(|_| {
                        if is_diverse {
                            dice.pick(choices)
                        } else {
                            alike
                        }
                    })
                    .collect_vec()
            };
            let rates = each(&[2e-6, 4e-6, 7e-6]);
            let intervals = each(&[YEAR, 1.5 * YEAR, 2.0 * YEAR, LONGEST_INTERVAL]);
            Device {
                rates,
                intervals,
                life,
                inner: dice.pick(&[(1, 1), (1, 1), (1, 2), (2, 3)]),
            }
        };
        Self {
            required,
            channels,
            devices: vec![device(true, MISSION), device(false, LONGEST_INTERVAL)],
            // When M = N the inner β is all the common cause that there is.
            beta: if required < channels {
                dice.pick(&[0.0, 0.1, 0.3])
            } else {
                0.0
            },
            inner_beta: 0.2,
            coverage: dice.pick(&[1.0, 0.8]),
            partial_coverage: dice.pick(&[0.0, 0.6]),
            detected_rate: dice.pick(&[0.0, 2e-5]),
            mttr: 72.0,
            mrt: dice.pick(&[0.0, 300.0]),
            test_duration: dice.pick(&[0.0, 48.0]),
            staggered: dice.pick(&[false, true]),
            partial_together: dice.pick(&[false, true]),
            follow_up: dice.pick(&[false, true]),
        }
    }

    fn list(&self) -> String {
        let header = "function,subsystem,leg,voting,lambda-du,interval,mission,inner-voting,inner-beta,beta,coverage,partial-interval,partial-coverage,lambda-dd,mttr,mrt,test-duration,staggered,partial-together,follow-up";
        let Self {
            required,
            channels,
            beta,
            inner_beta,
            coverage,
            partial_coverage,
            detected_rate,
            mttr,
            mrt,
            ..
        } = self;
        let Self {
            test_duration,
            staggered,
            partial_together,
            follow_up,
            ..
        } = self;
        let row = |(device, leg): (&Device, usize)| {
            let Device {
                rates,
                intervals,
                life,
                inner: (m, n),
            } = device;
            format!(
                "F,S,{leg},{required}oo{channels},{},{},{life},{m}oo{n},{inner_beta},{beta},{coverage},6mo,{partial_coverage},{detected_rate},{mttr},{mrt},{test_duration},{staggered},{partial_together},{follow_up}",
                rates[leg], intervals[leg]
            )
        };
        format!(
            "{header}\n{}",
            self.devices
                .iter()
                .cartesian_product(0..*channels)
                .map(row)
                .join("\n")
        )
    }

    /// Each source of faults: its rate, what finds them, and the items that it fails.
    fn sources(&self, items: &[Item]) -> Vec<(f64, Finder, Vec<usize>)> {
        let those = |is_hit: &dyn Fn(&Item) -> bool| items.iter().positions(is_hit).collect_vec();
        let mut sources = Vec::new();
        for (index, device) in self.devices.iter().enumerate() {
            let undetected =
                |share: f64| device.rates.iter().map(|rate| rate * share).collect_vec();
            for (finder, rates) in [
                (Finder::Diagnostics, vec![self.detected_rate; self.channels]),
                (Finder::PartialTest, undetected(self.partial_coverage)),
                (
                    Finder::ProofTest,
                    undetected(self.coverage - self.partial_coverage),
                ),
                (Finder::Replacement, undetected(1.0 - self.coverage)),
            ] {
                let faults = self.channels - self.required + 1;
                let mean = rates
                    .iter()
                    .sorted_by(|a, b| b.total_cmp(a))
                    .take(faults)
                    .product::<f64>()
                    .powf(1.0 / faults as f64);
                sources.push((
                    self.beta * mean,
                    finder,
                    those(&|item| item.device == index),
                ));
                for (channel, rate) in rates.iter().enumerate() {
                    let own = rate - self.beta * rate.min(mean);
                    let copies = those(&|item| item.device == index && item.channel == channel);
                    sources.extend(
                        copies
                            .iter()
                            .map(|copy| (own * (1.0 - self.inner_beta), finder, vec![*copy])),
                    );
                    sources.push((own * self.inner_beta, finder, copies));
                }
            }
        }
        sources
    }

    /// The tests and replacements from long before time 0, so that the schedule is already running
    /// then.
    fn schedule(&self) -> Vec<(f64, Event)> {
        let every = |period: f64, phase: f64| {
            (-12..=12).map(move |count| phase + f64::from(count) * period)
        };
        let mut events = Vec::new();
        for ((device, kind), channel) in self
            .devices
            .iter()
            .enumerate()
            .cartesian_product(0..self.channels)
        {
            let interval = kind.intervals[channel];
            let phase = if self.staggered {
                interval * channel as f64 / self.channels as f64
            } else {
                0.0
            };
            let partial_phase = if self.partial_together {
                0.0
            } else {
                phase % (YEAR / 2.0)
            };
            let look = |finder| {
                move |time| {
                    (
                        time,
                        Event::Look {
                            device,
                            channel,
                            finder,
                        },
                    )
                }
            };
            events.extend(every(YEAR / 2.0, partial_phase).map(look(Finder::PartialTest)));
            events.extend(every(interval, phase).map(look(Finder::ProofTest)));
            events.extend(every(kind.life, 0.0).map(look(Finder::Replacement)));
        }
        events.retain(|(time, _)| (-LONGEST_INTERVAL..MISSION).contains(time));
        events.push((MISSION, Event::End));
        events
    }

    /// The mean share of the mission that it is down, and the standard error of that.
    fn simulate(&self, runs: usize, dice: &mut Dice) -> (f64, f64) {
        let places = self
            .devices
            .iter()
            .enumerate()
            .cartesian_product(0..self.channels);
        let copies = |((device, kind), channel): ((usize, &Device), usize)| {
            vec![
                Item {
                    device,
                    channel,
                    ..Item::default()
                };
                kind.inner.1
            ]
        };
        let items = places.flat_map(copies).collect_vec();
        let sources = self.sources(&items);
        let schedule = self.schedule();
        let run = |_| {
            let mut events = schedule.clone();
            for (rate, finder, hit) in &sources {
                let mut time = -LONGEST_INTERVAL - dice.share().ln() / rate;
                while time < MISSION {
                    events.extend(hit.iter().map(|item| {
                        (
                            time,
                            Event::Fault {
                                item: *item,
                                finder: *finder,
                            },
                        )
                    }));
                    time -= dice.share().ln() / rate;
                }
            }
            events.sort_by(|(a, _), (b, _)| a.total_cmp(b));
            Plant {
                design: self,
                items: items.clone(),
            }
            .hours_down(&events)
                / MISSION
        };
        let shares = (0..runs).map(run).collect_vec();
        let mean = shares.iter().sum::<f64>() / runs as f64;
        (
            mean,
            shares
                .iter()
                .map(|share| (share - mean).powi(2))
                .sum::<f64>()
                .sqrt()
                / runs as f64,
        )
    }
}

#[derive(Clone, Copy)]
enum Event {
    Fault {
        item: usize,
        finder: Finder,
    },
    Look {
        device: usize,
        channel: usize,
        finder: Finder,
    },
    End,
}

/// One physical device.
#[derive(Clone, Default)]
struct Item {
    device: usize,
    channel: usize,
    hidden: Vec<Finder>,
    /// When its test or its repair ends.
    out_until: Option<f64>,
}

struct Plant<'a> {
    design: &'a Design,
    items: Vec<Item>,
}

impl Item {
    fn take_out(&mut self, until: f64) {
        self.out_until = Some(self.out_until.map_or(until, |earlier| earlier.max(until)));
    }

    /// Whether there was a fault to find.
    fn look(&mut self, finder: Finder, repaired_at: f64) -> bool {
        let before = self.hidden.len();
        self.hidden.retain(|needed| {
            if finder == Finder::Replacement {
                *needed != finder
            } else {
                *needed > finder
            }
        });
        let has_found = self.hidden.len() < before;
        if has_found {
            self.take_out(repaired_at);
        }
        has_found
    }

    fn works_from(&self) -> f64 {
        if self.hidden.is_empty() {
            self.out_until.unwrap_or(f64::MIN)
        } else {
            f64::MAX
        }
    }
}

impl Plant<'_> {
    fn hours_down(mut self, events: &[(f64, Event)]) -> f64 {
        let mut hours = 0.0;
        let mut now = 0.0;
        for &(time, event) in events {
            if time > now {
                hours += self.works_from().clamp(now, time) - now;
                now = time;
            }
            self.apply(time, event);
        }
        hours
    }

    /// From when the group works, if nothing more happens.
    fn works_from(&self) -> f64 {
        let enough = |required: usize, times: &mut dyn Iterator<Item = f64>| {
            times
                .k_smallest_by(required, f64::total_cmp)
                .next_back()
                .unwrap()
        };
        let of_channel = |channel: usize| {
            let of_device = |(device, kind): (usize, &Device)| {
                let copies = self
                    .items
                    .iter()
                    .filter(|item| item.device == device && item.channel == channel);
                enough(kind.inner.0, &mut copies.map(Item::works_from))
            };
            self.design
                .devices
                .iter()
                .enumerate()
                .map(of_device)
                .fold(f64::MIN, f64::max)
        };
        enough(
            self.design.required,
            &mut (0..self.design.channels).map(of_channel),
        )
    }

    fn apply(&mut self, time: f64, event: Event) {
        let design = self.design;
        match event {
            Event::Fault {
                item,
                finder: Finder::Diagnostics,
            } => self.items[item].take_out(time + design.mttr),
            Event::Fault { item, finder } => self.items[item].hidden.push(finder),
            Event::Look {
                device,
                channel,
                finder,
            } => {
                let mut has_found = false;
                for item in self
                    .items
                    .iter_mut()
                    .filter(|item| item.device == device && item.channel == channel)
                {
                    has_found |= item.look(finder, time + design.mrt);
                    if finder == Finder::ProofTest {
                        item.take_out(time + design.test_duration);
                    }
                }
                if has_found && design.follow_up {
                    for item in self.items.iter_mut().filter(|item| item.device == device) {
                        item.look(finder, time + design.mrt);
                    }
                }
            }
            Event::End => {}
        }
    }
}

#[test]
#[ignore = "takes some seconds"]
fn the_larger_pfd_is_never_below_that_of_the_physical_system() {
    compare(4000);
}

#[test]
#[ignore = "takes a minute, for a fifth of the error"]
fn nor_is_it_in_a_long_simulation() {
    compare(100_000);
}

/// With so many `runs` of each design.
fn compare(runs: usize) {
    let ratio = |seed: u64| {
        let mut dice = Dice::new(seed);
        let design = Design::new(&mut dice);
        let function = &json_on(design.list(), "batch input")[0];
        let ours = 1.0 / function["risk_reduction"].as_f64().unwrap();
        let (physical, error) = design.simulate(runs, &mut dice);
        assert!(
            ours >= physical - 3.5 * error,
            "{ours} for {physical} ± {error}:\n{}",
            design.list()
        );
        ours / physical
    };
    let mut ratios: Vec<f64> = (0..48).into_par_iter().map(ratio).collect();
    ratios.sort_by(f64::total_cmp);
    // A simulation that found too little would let any figure pass.
    assert!(
        ratios[0] < 1.02 && ratios[ratios.len() / 2] < 1.2,
        "{ratios:.2?}"
    );
    println!("{ratios:.3?}");
}

//! Seeded designs of diverse legs, against a physical model of stresses and against themselves.
//!
//! Stresses arrive at random, each with a strength. A stress gives every leg the fault that lies at
//! that strength along the leg's own line, so one stress can give legs faults of different levels.
//! Nothing is scaled, and no β is raised. With instant repair that model has an exact answer, which
//! shares nothing with ours and has no sampling error.

use itertools::Itertools;
use rayon::prelude::*;

use crate::json_on;
use crate::physical::Dice;

const MONTH: f64 = 730.0;
/// Every phase is a whole number of months.
const MISSION_MONTHS: u32 = 144;
const DESIGNS: u64 = 200;

#[derive(Clone, Debug)]
struct Device {
    leg: usize,
    rate: f64,
    beta: f64,
    months: u32,
    coverage: f64,
    /// That of quarterly partial tests.
    partial_coverage: Option<f64>,
}

#[derive(Clone, Debug)]
struct Design {
    required: usize,
    legs: usize,
    devices: Vec<Device>,
    is_staggered: bool,
}

/// One level of one device.
struct Fault {
    rate: f64,
    beta: f64,
    /// In months: how long it can hide, its level, and its device's interval.
    rank: (u32, u8, u32),
    /// The month of one of the tests that find it.
    phase: u32,
}

impl Device {
    fn new(leg: usize, dice: &mut Dice) -> Self {
        Self {
            leg,
            rate: dice.pick(&[1e-7, 3e-7, 1e-6, 2e-6]),
            beta: dice.pick(&[0.02, 0.1]),
            months: dice.pick(&[6, 12, 24, 48]),
            coverage: dice.pick(&[1.0, 0.9, 0.7]),
            partial_coverage: dice.pick(&[None, None, Some(0.6)]),
        }
    }
}

impl Fault {
    /// In hours, at the middle of this `month`, plus so many hours `later`.
    fn age(&self, month: u32, later: f64) -> f64 {
        let (period, ..) = self.rank;
        f64::from((month + period - self.phase % period) % period) * MONTH + MONTH / 2.0 + later
    }
}

impl Design {
    fn new(seed: u64) -> Self {
        let mut dice = Dice::new(seed);
        let (required, legs) = dice.pick(&[(1, 2), (2, 3), (2, 3), (1, 3), (2, 4), (3, 4)]);
        let mut devices = Vec::new();
        for leg in 0..legs {
            for _ in 0..dice.pick(&[1, 2, 3]) {
                devices.push(Device::new(leg, &mut dice));
            }
        }
        Self {
            required,
            legs,
            devices,
            is_staggered: seed % 2 == 1,
        }
    }

    /// Equal rates, a small residual share and intervals that do not divide, which are where a cap
    /// could go too far.
    fn nearly_alike(seed: u64) -> Self {
        let mut dice = Dice::new(seed);
        let (required, legs) = dice.pick(&[(2, 3), (2, 4), (3, 4)]);
        let intervals = dice.pick(&[[12, 13], [48, 60], [12, 18], [24, 30]]);
        let device = |leg| Device {
            leg,
            rate: 1e-7,
            beta: 0.1,
            months: dice.pick(&intervals),
            coverage: dice.pick(&[1.0, 1.0, 0.99, 0.9]),
            partial_coverage: None,
        };
        Self {
            required,
            legs,
            devices: (0..legs).map(device).collect(),
            is_staggered: false,
        }
    }

    fn with(&self, change: impl FnOnce(&mut Self)) -> Self {
        let mut changed = self.clone();
        change(&mut changed);
        changed
    }

    fn rows(&self, name: usize) -> impl Iterator<Item = String> {
        let Self {
            required,
            legs,
            is_staggered,
            ..
        } = self;
        self.devices.iter().map(move |device| {
            let Device { leg, rate, beta, months, coverage, partial_coverage } = device;
            let partial = partial_coverage.map_or(",".to_owned(), |share| format!("3mo,{share}"));
            let detected = 3.0 * rate;
            format!("F-{name:04},S,{leg},{required}oo{legs},{rate:e},{beta},{months}mo,{coverage},{MISSION_MONTHS}mo,{partial},{is_staggered},{detected:e},{detected:e}")
        })
    }

    /// Those that hide longest come first.
    fn line(&self, leg: usize) -> Vec<Fault> {
        let mut line = Vec::new();
        for device in self.devices.iter().filter(|device| device.leg == leg) {
            let Device {
                rate,
                beta,
                months,
                coverage,
                ..
            } = *device;
            let phase = months * leg as u32 / self.legs as u32 * u32::from(self.is_staggered);
            let partial = device.partial_coverage.unwrap_or(0.0);
            let levels = [
                (1.0 - coverage, (MISSION_MONTHS, 2, 0), 0),
                (coverage - partial, (months, 1, months), phase),
                (partial, (3, 0, months), phase),
            ];
            line.extend(levels.map(|(share, rank, phase)| Fault {
                rate: share * rate,
                beta,
                rank,
                phase,
            }));
        }
        line.sort_by_key(|fault| std::cmp::Reverse(fault.rank));
        line
    }

    /// The exact PFDavg of the physical model.
    fn physical(&self) -> f64 {
        let lines = (0..self.legs).map(|leg| self.line(leg)).collect_vec();
        let at = |(month, later): (u32, f64)| {
            let up = |legs: &[&Vec<Fault>]| (-exposure(legs, month, later)).exp();
            let all_up = |count: usize| {
                lines
                    .iter()
                    .combinations(count)
                    .map(|legs| up(&legs))
                    .sum::<f64>()
            };
            // By inclusion and exclusion, the chance that enough legs are up.
            let term = |count: usize| {
                let ways = (1..count).combinations(self.required - 1).count() as f64;
                (-1f64).powi((count - self.required) as i32) * ways * all_up(count)
            };
            1.0 - (self.required..=self.legs).map(term).sum::<f64>()
        };
        let node = MONTH / 12f64.sqrt();
        let times = (0..MISSION_MONTHS).cartesian_product([-node, node]);
        times.map(at).sum::<f64>() / f64::from(2 * MISSION_MONTHS)
    }
}

/// The expected number of faults and stresses that would have left any of these legs failed.
fn exposure(lines: &[&Vec<Fault>], month: u32, later: f64) -> f64 {
    let faults = lines.iter().copied().flatten();
    let own: f64 = faults
        .map(|it| (1.0 - it.beta) * it.rate * it.age(month, later))
        .sum();
    let ends = |line: &&Vec<Fault>| {
        let mut end = 0.0;
        let ends = line.iter().map(|fault| {
            end += fault.beta * fault.rate;
            (end, fault.age(month, later))
        });
        ends.collect_vec()
    };
    let lines = lines.iter().map(ends).collect_vec();
    let strengths = lines.iter().flatten().map(|(end, _)| *end).chain([0.0]);
    let of_strengths = |(weak, strong): (f64, f64)| {
        let given = lines
            .iter()
            .filter_map(|line| line.iter().find(|(end, _)| *end >= strong));
        (strong - weak) * given.map(|(_, age)| *age).fold(0.0, f64::max)
    };
    let stresses: f64 = strengths
        .sorted_by(f64::total_cmp)
        .tuple_windows()
        .map(of_strengths)
        .sum();
    own + stresses
}

const KEYS: [&str; 5] = [
    "pfd_first_order",
    "pfd_exponential",
    "failure_rate",
    "pfh",
    "spurious_trip_rate",
];

/// The figures of each design, in the order of [`KEYS`].
fn figures(designs: &[Design], flags: &str) -> Vec<[f64; 5]> {
    let header = "function,subsystem,leg,voting,lambda-du,beta,interval,coverage,mission,partial-interval,partial-coverage,staggered,lambda-dd,lambda-s";
    let rows = designs
        .iter()
        .enumerate()
        .flat_map(|(name, design)| design.rows(name))
        .join("\n");
    let functions = json_on(format!("{header}\n{rows}"), &format!("batch input {flags}"));
    let functions = functions.as_array().unwrap();
    assert_eq!(functions.len(), designs.len());
    functions
        .iter()
        .map(|it| KEYS.map(|key| it[key].as_f64().unwrap()))
        .collect()
}

fn larger_pfds(designs: &[Design]) -> Vec<f64> {
    let figures = figures(designs, "--default mttr=0");
    figures.iter().map(|it| it[0].max(it[1])).collect()
}

#[test]
fn the_larger_pfd_is_not_below_that_of_the_physical_model() {
    let designs = (0..DESIGNS).map(Design::new);
    let designs = designs
        .chain((0..DESIGNS / 2).map(Design::nearly_alike))
        .collect_vec();
    let physical: Vec<f64> = designs.par_iter().map(Design::physical).collect();
    let ratios = larger_pfds(&designs)
        .into_iter()
        .zip(physical)
        .map(|(ours, theirs)| ours / theirs)
        .collect_vec();
    for (design, ratio) in designs.iter().zip(&ratios) {
        let divides = design.devices.iter().all(|it| 48 % it.months == 0);
        let least = match (design.is_staggered, divides) {
            (true, _) => 0.95,
            (false, false) => 0.99,
            (false, true) => 1.0 - 1e-9,
        };
        assert!(*ratio >= least, "{ratio} for {design:?}");
    }
    // A model that found too little would let any figure pass.
    let sorted = ratios.into_iter().sorted_by(f64::total_cmp).collect_vec();
    let summary = [
        sorted[0],
        sorted[sorted.len() / 2],
        sorted[sorted.len() - 1],
    ];
    assert!(summary[0] < 1.05 && summary[1] < 3.0, "{summary:?}");
    println!("least, median and most: {summary:?}");
}

#[test]
fn writing_a_design_in_another_way_changes_nothing() {
    type Rewrite = fn(&mut Design);
    let rewritings: [(&str, Rewrite); 4] = [
        ("shuffled", |it| {
            it.devices
                .sort_by_key(|device| (device.months % 5, device.rate.to_bits()))
        }),
        ("halved", |it| {
            it.devices[0].rate /= 2.0;
            it.devices.push(it.devices[0].clone());
        }),
        ("given an idle partial test", |it| {
            _ = it.devices[0].partial_coverage.get_or_insert(0.0)
        }),
        ("nudged", |it| it.devices[0].rate *= 1.0 + 1e-9),
    ];
    let mut designs = (0..DESIGNS / 2).map(Design::new).collect_vec();
    // Identical legs are where a rule that matches devices would jump.
    for design in designs.iter_mut().step_by(3) {
        let first = design
            .devices
            .iter()
            .filter(|device| device.leg == 0)
            .cloned();
        design.devices = first
            .cartesian_product(0..design.legs)
            .map(|(device, leg)| Device { leg, ..device })
            .collect();
    }
    let before = figures(&designs, "--default mttr=8h");
    for (how, rewrite) in rewritings {
        let rewritten = designs
            .iter()
            .map(|design| design.with(rewrite))
            .collect_vec();
        for (at, after) in figures(&rewritten, "--default mttr=8h").iter().enumerate() {
            let is_same = after
                .iter()
                .zip(before[at])
                .all(|(a, b)| (a - b).abs() <= 1e-8 * b);
            assert!(
                is_same,
                "{how}: {after:?} for {:?} in {:?}",
                before[at], designs[at]
            );
        }
    }
}

#[test]
fn a_worse_design_never_gives_a_better_result() {
    let simple = |seed| {
        Design::new(seed).with(|design| {
            design.is_staggered = false;
            design.devices.iter_mut().for_each(|it| it.beta = 0.1);
        })
    };
    type Worsen = fn(&mut Design);
    let worsenings: [(&str, Worsen); 4] = [
        ("a longer interval", |it| {
            it.devices[0].months = 48.min(2 * it.devices[0].months)
        }),
        ("a higher rate", |it| it.devices[0].rate *= 3.0),
        ("a lower coverage", |it| it.devices[0].coverage -= 0.05),
        ("another device", |it| {
            let last = it.devices.last().unwrap().clone();
            it.devices.push(Device { leg: 0, ..last });
        }),
    ];
    let designs = (0..DESIGNS).map(simple).collect_vec();
    let before = figures(&designs, "--default mttr=0");
    for (how, worsen) in worsenings {
        let worse = designs.iter().map(|it| it.with(worsen)).collect_vec();
        for (at, after) in figures(&worse, "--default mttr=0").iter().enumerate() {
            let [first_order, exponential, ..] = before[at];
            assert!(
                after[0] >= 0.99 * first_order && after[0].max(after[1]) >= 0.95 * exponential,
                "{how}: {after:?} for {first_order} in {:?}",
                designs[at]
            );
        }
    }
}

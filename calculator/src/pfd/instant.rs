//! A group at one time, to first order and by the exponential model.
//!
//! Both only add and multiply positive numbers, so a PFD of 1e-21 keeps all its digits.

use std::iter::once;

use super::Parts;
use super::group::{Group, Split};
use super::timeline::{Ages, Spell};

/// A group within one spell, with room for its sums.
pub struct Instant<'a> {
    group: &'a Group,
    start: f64,
    offset: Option<f64>,
    ages: Vec<Ages>,
    /// The ages that end a common cause. With follow-up, the first test ends it for all channels.
    common_ages: Vec<Ages>,
    /// The channels, by rising common age of each kind.
    by_partial: Vec<usize>,
    by_proof: Vec<usize>,
    /// Each channel's chances of being up and down by its own faults.
    states: Vec<(f64, f64)>,
    working: Vec<f64>,
    /// For each number of channels, from 0 to K.
    sums: Vec<Sums>,
}

/// Over all sets of some number of channels, the products of their terms.
#[derive(Clone, Copy, Default)]
struct Sums {
    /// Those with only tested terms.
    tested: f64,
    /// Those with a residual term, and no repair.
    residual: f64,
    repair: f64,
    /// Those with only detected faults, and those with any other.
    detected: f64,
    mixed: f64,
    /// The rates at which those two kinds of set are completed.
    detected_rate: f64,
    mixed_rate: f64,
}

/// What holds to first order.
#[derive(Clone, Copy, Debug, Default)]
pub struct FirstOrder {
    pub parts: Parts,
    pub failure_rate: f64,
    /// The same without the failures that diagnostics see whole.
    pub pfh: f64,
}

impl FirstOrder {
    pub fn add(&mut self, other: &Self, weight: f64) {
        self.parts.add(&other.parts, weight);
        self.failure_rate += weight * other.failure_rate;
        self.pfh += weight * other.pfh;
    }
}

/// The chances of being up and down, with a cumulative `hazard` and a share of time in `repair`.
#[inline]
fn state(hazard: f64, repair: f64) -> (f64, f64) {
    let ((survived, failed), share) = (survival(hazard), 1.0 / (1.0 + repair));
    (survived * share, (repair + failed) * share)
}

/// e^−h and 1 − e^−h. Most hazards are so small that ten terms of the series give every digit, and far sooner.
#[inline]
fn survival(h: f64) -> (f64, f64) {
    let failed = if h < 1.0 / 16.0 {
        // The terms in pairs: h^k/k! − h^(k+1)/(k+1)!.
        let (pair, h2) = (|next: f64, factorial: f64| (next - h) * (1.0 / factorial), h * h);
        let later = (pair(6.0, 720.0) + h2 * pair(8.0, 40_320.0)) + h2 * h2 * pair(10.0, 3_628_800.0);
        h * (pair(2.0, 2.0) + h2 * pair(4.0, 24.0)) + h * h2 * h2 * later
    } else {
        -(-h).exp_m1()
    };
    (if failed < 0.5 { 1.0 - failed } else { (-h).exp() }, failed)
}

/// For rising `ages`, the chance that the last strike of this `rate` is older than just the first
/// i of them, for i from 0. It leaves the others failed. Last comes the chance of no strike.
fn gaps(rate: f64, ages: impl Iterator<Item = f64>) -> impl Iterator<Item = f64> {
    let (mut older, mut before) = (1.0, 0.0);
    ages.map(Some).chain(once(None)).map(move |age| match age {
        None => older,
        Some(age) if age == before || rate == 0.0 => 0.0,
        Some(age) => {
            let (none, some) = survival(rate * (age - before));
            let chance = older * some;
            (older, before) = (older * none, age);
            chance
        }
    })
}

impl<'a> Instant<'a> {
    /// It is within no spell yet.
    pub fn new(group: &'a Group) -> Self {
        let channels = group.own.len();
        Self {
            group,
            start: 0.0,
            offset: None,
            ages: Vec::with_capacity(channels),
            common_ages: Vec::with_capacity(channels),
            by_partial: (0..channels).collect(),
            by_proof: (0..channels).collect(),
            states: Vec::with_capacity(channels),
            working: vec![0.0; group.voting.required()],
            sums: vec![Sums::default(); group.voting.faults() + 1],
        }
    }

    pub fn enter(&mut self, spell: &Spell) -> &mut Self {
        self.start = spell.origin + spell.offset;
        // Spells that start at the same place in their intervals have the same ages.
        if self.offset.replace(spell.offset) == Some(spell.offset) {
            return self;
        }
        let Self { group, ages, common_ages: common, by_partial, by_proof, .. } = self;
        ages.clear();
        ages.extend(spell.ages(group));
        common.clone_from(ages);
        let younger =
            |a: Ages, b: Ages| Ages { partial: a.partial.min(b.partial), proof: a.proof.min(b.proof) };
        if let Some(youngest) = group.followed.iter().map(|&i| ages[i]).reduce(younger) {
            common.fill(youngest);
        }
        by_partial.sort_unstable_by(|&a, &b| common[a].partial.total_cmp(&common[b].partial));
        by_proof.sort_unstable_by(|&a, &b| common[a].proof.total_cmp(&common[b].proof));
        self
    }

    /// The tested, residual and repair terms of a channel, at `u` into the spell.
    fn terms(&self, rates: &Split, ages: Ages, u: f64) -> [f64; 3] {
        let tested = rates.partial * (ages.partial + u) + rates.proof * (ages.proof + u);
        [tested, rates.residual * (self.start + u), rates.repair()]
    }

    /// At `u` into the spell.
    pub fn first_order(&mut self, u: f64) -> FirstOrder {
        self.sum::<true>(u)
    }

    /// The same without the rates, which take most of the work.
    pub fn parts(&mut self, u: f64) -> Parts {
        self.sum::<false>(u).parts
    }

    #[inline]
    fn sum<const RATES: bool>(&mut self, u: f64) -> FirstOrder {
        self.sums.fill(Sums::default());
        (self.sums[0].tested, self.sums[0].detected) = (1.0, 1.0);
        for (i, rates) in self.group.own.iter().enumerate() {
            let [a, r, d] = self.terms(rates, self.ages[i], u);
            let (all, undetected) = (a + r + d, a + r + rates.undetected_repair);
            for k in (1..self.sums.len().min(i + 2)).rev() {
                let (fewer, sums) = (self.sums[k - 1], &mut self.sums[k]);
                sums.tested += fewer.tested * a;
                sums.residual += fewer.residual * (a + r) + fewer.tested * r;
                sums.repair += fewer.repair * all + (fewer.tested + fewer.residual) * d;
                if !RATES {
                    continue;
                }
                sums.detected += fewer.detected * rates.detected_repair;
                sums.mixed += fewer.mixed * all + fewer.detected * undetected;
                sums.detected_rate +=
                    fewer.detected_rate * rates.detected_repair + fewer.detected * rates.detected;
                sums.mixed_rate += (fewer.mixed_rate * all + fewer.detected_rate * undetected)
                    + (fewer.mixed * rates.total() + fewer.detected * rates.undetected());
            }
        }
        let Sums { tested: independent, residual, repair, detected_rate, mixed_rate, .. } =
            self.sums[self.group.voting.faults()];
        // A common cause lasts until M channels have been tested.
        let last = self.group.voting.required() - 1;
        let partial = self.common_ages[self.by_partial[last]].partial;
        let ages = Ages { partial, proof: self.common_ages[self.by_proof[last]].proof };
        let common_cause = self.terms(&self.group.common, ages, u).iter().sum();
        FirstOrder {
            parts: Parts { independent, residual, repair, common_cause },
            failure_rate: mixed_rate + detected_rate + self.group.common.total(),
            pfh: mixed_rate + self.group.common.undetected(),
        }
    }

    /// The PFD by the exponential model, at `u` into the spell.
    pub fn exponential(&mut self, u: f64) -> f64 {
        let (own, common) = (&self.group.own, &self.group.common);
        let [_, residual, repair] = self.terms(common, Ages::default(), u);
        let (up, down) = state(residual, repair);
        self.states.clear();
        for i in 0..own.len() {
            let twin =
                self.states.last().filter(|_| (own[i - 1], self.ages[i - 1]) == (own[i], self.ages[i]));
            let [tested, residual, repair] = self.terms(&own[i], self.ages[i], u);
            self.states.push(twin.copied().unwrap_or_else(|| state(tested + residual, repair)));
        }
        let (mut pfd, ages) = (0.0, &self.common_ages);
        // Channels that a strike of the partial kind has spared, a bit for each.
        let mut spared = 0u64;
        for (count, outer) in
            gaps(common.partial, self.by_partial.iter().map(|&i| ages[i].partial + u)).enumerate()
        {
            if outer > 0.0 {
                // The chance of each number of working channels below M, among those spared so far.
                self.working
                    .iter_mut()
                    .enumerate()
                    .for_each(|(count, chance)| *chance = f64::from(count == 0));
                let mut channels = self.by_proof.iter();
                for inner in gaps(common.proof, self.by_proof.iter().map(|&i| ages[i].proof + u)) {
                    pfd += outer * inner * self.working.iter().sum::<f64>();
                    if let Some(&i) = channels.next().filter(|&&i| spared >> i & 1 == 1) {
                        let (up, down) = self.states[i];
                        let mut fewer = 0.0;
                        for chance in &mut self.working {
                            (*chance, fewer) = (*chance * down + fewer * up, *chance);
                        }
                    }
                }
            }
            spared |= self.by_partial.get(count).map_or(0, |i| 1 << i);
        }
        (down + up * pfd).min(1.0)
    }
}

/// The PFD by the exponential model at `time`, or just before it if there is a test then.
pub fn pfd_at(group: &Group, time: f64) -> f64 {
    let time = if group.is_periodic() { time % group.interval } else { time };
    let length = 1e-7 * group.partial_interval;
    Instant::new(group)
        .enter(&Spell { origin: 0.0, offset: time - length, length, weight: 1.0 })
        .exponential(length)
}

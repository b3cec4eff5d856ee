//! Rule 2: drop a prefix if a rival beats the record wherever that prefix would reach it.
//!
//! Let z ≥ 0 be how far a completion is from the bound. A prefix with the state s and the slack σ
//! reaches the record just when (s/σ) · z ≤ 1. So a rival whose s/σ is smaller in every entry does
//! strictly better with the same completion. Taking the rival's slack at its least and the other's
//! at its most makes the comparison strict, whatever the rounding.

use super::bound::Slack;
use super::subset::Subset;

/// How many entries of each rival are in its sketch.
const SKETCHED: usize = 4;

/// Coarse logarithms of a few entries, in the fields of one word, so that one subtraction compares
/// them all. That rules out nearly every rival. It only saves work: no prefix is dropped until all
/// its entries have been compared.
#[derive(Clone, Copy)]
struct Sketch(u64);

impl Sketch {
    const FIELD_BITS: usize = 16;
    /// The top bit of each field is left free, to show a borrow.
    const GUARDS: u64 = 0x8000_8000_8000_8000;
    const LARGEST_FIELD: i64 = 0x7FFF;

    /// Each entry is measured from its `origin`, in 2048ths of a doubling.
    fn new(entries: [f64; SKETCHED], origins: [f64; SKETCHED]) -> Self {
        // The bits of a float that is not negative rise with its logarithm.
        let logarithm = |entry: f64| (entry.to_bits() >> 41) as i64;
        let fields = entries.into_iter().zip(origins).map(|(entry, origin)| {
            (logarithm(entry) - logarithm(origin)).clamp(0, Self::LARGEST_FIELD) as u64
        });
        Self(fields.fold(0, |word, field| word << Self::FIELD_BITS | field))
    }

    fn is_at_most(self, other: Self) -> bool {
        ((other.0 | Self::GUARDS) - self.0) & Self::GUARDS == Self::GUARDS
    }

    /// The last of the `others` that is at most this one. Whole runs are tried without a branch.
    #[inline(always)]
    fn last_at_most(self, others: &[Self]) -> Option<usize> {
        const RUN: usize = 16;
        let (runs, _) = others.as_chunks::<RUN>();
        let fits = |other: &Self| other.is_at_most(self);
        let whole = runs.len() * RUN;
        if let Some(at) = others[whole..].iter().rposition(fits) {
            return Some(whole + at);
        }
        for (index, run) in runs.iter().enumerate().rev() {
            if run.iter().fold(false, |any, it| any | fits(it)) {
                return Some(index * RUN + run.iter().rposition(fits)?);
            }
        }
        None
    }
}

/// The kept prefixes that have decided the same slots, and hold the same number of channels.
#[derive(Default)]
pub struct Rivals {
    /// Which entries are sketched.
    sketched: [usize; SKETCHED],
    origins: [f64; SKETCHED],
    subsets: Vec<Subset>,
    sketches: Vec<Sketch>,
    /// Each one's s/σ, one after another.
    ratios: Vec<f64>,
}

impl Rivals {
    /// Starts again, for states with the moments 0 to `to_come`.
    pub fn reset(&mut self, to_come: usize) {
        self.sketched = [0, to_come / 2, to_come, to_come + 1];
        self.subsets.clear();
        self.sketches.clear();
        self.ratios.clear();
    }

    /// A rival that lets the prefix with this `state` be dropped. The latest are the likeliest.
    #[inline(always)]
    pub fn that_beats(&self, state: &[f64], slack: Slack) -> Option<Subset> {
        let per_slack = slack.at_most.recip();
        let sketch = Sketch::new(self.sketched.map(|j| state[j] * per_slack), self.origins);
        let mut untried = &self.sketches[..];
        loop {
            let rival = sketch.last_at_most(untried)?;
            let ratios = &self.ratios[rival * state.len()..][..state.len()];
            let entries = ratios.iter().zip(state);
            if entries.fold(true, |all, (ratio, own)| all & (*ratio <= own * per_slack)) {
                return Some(self.subsets[rival]);
            }
            untried = &untried[..rival];
        }
    }

    /// Only a prefix whose slack is surely positive can be a rival.
    #[inline(always)]
    pub fn add(&mut self, subset: Subset, state: &[f64], slack: Slack) {
        if slack.at_least <= 0.0 {
            return;
        }
        let per_slack = slack.at_least.recip();
        let entries = self.sketched.map(|j| state[j] * per_slack);
        if self.subsets.is_empty() {
            // The first rival has the most slack, so few entries are far below its own.
            self.origins = entries.map(|entry| entry / 16.0);
        }
        self.subsets.push(subset);
        self.sketches.push(Sketch::new(entries, self.origins));
        self.ratios
            .extend(state.iter().map(|entry| entry * per_slack));
    }
}

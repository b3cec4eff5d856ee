//! The one rule for common causes. It depends only on how long each fault can stay hidden, and not
//! on how a design was written down.
//!
//! Each channel's faults are laid along a [`Line`], those that hide longest first. The lines are
//! scaled to one length, and each stretch of that length is one common cause. It gives each channel
//! the fault that lies there, but does not outlast its period. `docs/model.md` has the rule in five
//! steps, with an example.

use itertools::Itertools;

use super::design::Placed;
use super::hardware::{Level, Levels};
use super::line::{self, Fault, Line};
use super::timer::Timer;

/// Lengths that differ by less than this share differ only by rounding.
const ROUNDING: f64 = 1e-13;

/// A set of channels, with a bit for each.
pub type Channels = u64;

/// A stress that fails every channel at once.
pub struct Cause<'a> {
    pub rate: f64,
    /// The fault that it gives each channel. A channel with no detected faults gets none of those.
    pub faults: &'a [Fault],
    /// With follow-up, the channels whose tests clear all. Without it, none.
    pub followed: Channels,
    pub cap: Option<Cap<Timer>>,
}

/// Keeps a common cause from outlasting its period. No channel's age is above the larger of the
/// oldest age among the `prompt` channels and its own `unscaled` age.
#[derive(Clone, Debug, PartialEq)]
pub struct Cap<T> {
    /// The channels whose faults are found within the period.
    pub prompt: Channels,
    /// For each channel, what finds the fault at this position of its whole, unscaled line.
    pub unscaled: Vec<Option<T>>,
}

/// Reports each common cause of a group that fails on so many `faults`, and returns the rates that
/// each of its `devices` keeps. Those are sorted by channel.
pub fn split(devices: &[Placed], faults: usize, mut report: impl FnMut(Cause)) -> Vec<Levels> {
    let mut own = devices.iter().map(|it| it.device.rates).collect_vec();
    // When every channel must work, a common cause would only lower the result.
    if faults == 1 {
        return own;
    }
    for levels in line::KINDS {
        let mut lines = line::all(devices, levels);
        let mut start = 0.0;
        for period in line::periods(&lines) {
            start = split_period(&mut lines, period, start, faults, &mut report);
        }
        for line in &lines {
            line.take_losses(&mut own);
        }
    }
    own
}

/// Reports the common causes of one `period`. They begin at `start`, and this returns their end.
fn split_period(
    lines: &mut [Line],
    period: f64,
    start: f64,
    faults: usize,
    report: &mut impl FnMut(Cause),
) -> f64 {
    lines.iter_mut().for_each(|line| line.cut(period));
    // Any K channels fail the group, so a good channel must not hide the common cause of the others.
    let lengths = lines.iter().map(Line::cut_length);
    let longest = lengths.k_largest_by(faults, f64::total_cmp).collect_vec();
    let end = geometric_mean(&longest);
    // A better channel's test may well find nothing, so it starts no follow-up.
    let least = longest[faults - 1] * (1.0 - ROUNDING);
    let worst = those(lines, |line| line.cut_length() >= least);

    let sliver = ROUNDING * end;
    let mut given = Vec::with_capacity(lines.len());
    let mut from = start;
    while from + sliver < end {
        let ends = lines.iter_mut().map(|line| line.seek(from + sliver, end));
        let mut to = ends.fold(end, f64::min);
        let prompt = those(lines, |line| !line.hides_longer_than(period));
        let outlasts_period = prompt != 0 && lines.len() - prompt.count_ones() as usize >= faults;
        let cap = outlasts_period.then(|| {
            let found = lines.iter().map(|line| line.unscaled(from + sliver));
            to = found
                .clone()
                .flatten()
                .map(|(_, end)| end)
                .fold(to, f64::min);
            let unscaled = found.map(|fault| fault?.0.timer).collect();
            Cap { prompt, unscaled }
        });
        let rate = to - from;
        given.clear();
        given.extend(lines.iter_mut().filter_map(|line| line.give(rate)));
        let is_one_level = given.iter().map(|fault| fault.level).all_equal();
        let is_followed = is_one_level && given.iter().all(|fault| fault.has_follow_up);
        report(Cause {
            rate,
            faults: &given,
            followed: if is_followed { worst } else { 0 },
            cap,
        });
        from = to;
    }
    from
}

fn those(lines: &[Line], is_so: impl Fn(&Line) -> bool) -> Channels {
    let channels = lines.iter().positions(is_so);
    channels.fold(0, |set, channel| set | 1 << channel)
}

/// Of `lengths` that fall. It is exact if they are equal.
fn geometric_mean(lengths: &[f64]) -> f64 {
    let longest = lengths[0];
    if lengths.iter().all_equal() {
        return longest;
    }
    let logarithms = lengths.iter().map(|length| (length / longest).ln());
    longest * (logarithms.sum::<f64>() / lengths.len() as f64).exp()
}

/// Whether some channel's βs are raised to those of another.
pub fn raises_a_beta(devices: &[Placed]) -> bool {
    let is_raised = |levels: &[Level]| line::raises(devices, levels).any(|raise| raise > ROUNDING);
    line::KINDS.into_iter().any(is_raised)
}

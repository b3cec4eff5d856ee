//! The PFD over time of groups in series, each on its own schedule.

use itertools::Itertools;

use super::group::Group;
use super::{Inputs, instant, plot, timeline};
use crate::Result;

/// About how many tests are drawn, and how many points between them.
const TESTS: usize = 360;
const STEPS: u32 = 150;

/// An SVG element for the groups of these `devices`, with a `level` PFD added, and their `average`.
/// It runs to the longest mission, or over three of the longest intervals if all are alike.
pub fn svg(devices: &[Vec<Inputs>], level: f64, average: f64) -> Result<String> {
    let groups: Vec<Group> = devices.iter().flat_map(|all| Group::in_series(all)).collect::<Result<_>>()?;
    let span = |group: &Group| if group.is_periodic() { 3.0 * group.interval } else { group.mission };
    let end = groups.iter().map(span).reduce(f64::max).unwrap_or(crate::units::YEAR);
    let tests = groups.iter().flat_map(|group| tests(group, end, (TESTS / groups.len()).max(2)));
    let steps = (0..=STEPS).map(|step| end * f64::from(step) / f64::from(STEPS));
    let times =
        tests.flat_map(|time| [time, time + 1e-5 * end]).chain(steps).map(|time| time.clamp(1e-5 * end, end));
    let pfd = |time: f64| {
        // A group with a shorter mission starts again.
        let own = |group: &Group| {
            if group.is_periodic() {
                time
            } else {
                time - ((time / group.mission).ceil() - 1.0) * group.mission
            }
        };
        (time, level + groups.iter().map(|group| instant::pfd_at(group, own(group))).sum::<f64>())
    };
    let points = times.sorted_by(f64::total_cmp).dedup().map(pfd).collect_vec();
    crate::plot::element(330, |area| plot::draw(area, &points, average))
}

/// At `most` about so many of a group's tests before `end`. Partial tests are the first to be left out.
fn tests(group: &Group, end: f64, most: usize) -> Vec<f64> {
    let life = if group.is_periodic() { end } else { group.mission };
    let (lives, intervals) = ((end / life).ceil(), (life / group.interval).ceil());
    let mut offsets = timeline::intervals(group, 1.0).iter().map(|spell| spell.offset).collect_vec();
    if lives * intervals * offsets.len() as f64 > most as f64 {
        offsets = group.phases.iter().copied().dedup().collect();
    }
    let stride = (lives * intervals * offsets.len() as f64 / most as f64).ceil();
    let indices = (0..most as u32)
        .map(|count| f64::from(count) * stride)
        .take_while(|index| *index < lives * intervals);
    let starts = indices.map(|index| (index / intervals).floor() * life + index % intervals * group.interval);
    starts.cartesian_product(offsets).map(|(start, offset)| start + offset).collect()
}

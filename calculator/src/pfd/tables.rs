//! The first-order PFDavg of like channels from `prooftab-coefficients`, with no integration.

use itertools::Itertools;
use prooftab_coefficients::Tests;

use super::group::Group;
use super::{Inputs, Parts};
use crate::units::{Rate, Share, Time};

/// The parts of the `group` that `devices` make, or `None` where the tables do not apply.
pub fn parts(devices: &[Inputs], group: &Group) -> Option<Parts> {
    let [inputs] = devices else { return None };
    let rate = inputs.rates().into_iter().all_equal_value().ok()?;
    if group.is_staggered() && !inputs.staggered {
        return None;
    }
    let tests = match (group.is_staggered(), inputs.follow_up) {
        (false, _) => Tests::Synchronised,
        (true, false) => Tests::Staggered,
        (true, true) => Tests::StaggeredWithFollowUp,
    };
    let [beta, beta_d, beta_r] = inputs.betas();
    let tested_every = |interval: f64| {
        prooftab_coefficients::Group::new(inputs.voting, rate, interval)
            .beta(beta)
            .beta_d(beta_d)
            .lambda_dd(inputs.lambda_dd.map_or(0.0, Rate::get))
            .mttr(inputs.mttr.map_or(0.0, Time::get))
            .tests(tests)
    };
    let (coverage, stroke) =
        (inputs.coverage.map_or(1.0, Share::get), inputs.partial_coverage.map_or(0.0, Share::get));
    let repeats = coverage == 1.0 && group.ratio().fract() == 0.0;
    let like = if stroke == 0.0 {
        let mission = if repeats { group.interval } else { group.mission };
        tested_every(group.interval).beta_r(beta_r).coverage(coverage).mission(mission)
    } else if repeats && tests == Tests::Synchronised {
        // The stroke is the test, and the proof test the replacement. Staggered, this is too low.
        tested_every(group.partial_interval).coverage(stroke).mission(group.interval)
    } else {
        return None;
    };
    let pfd = like.pfd()?;
    // What a stroke misses is still found by a test.
    let (found, residual) = if stroke == 0.0 { (0.0, pfd.residual()) } else { (pfd.residual(), 0.0) };
    Some(Parts {
        independent: pfd.independent() + found,
        residual,
        repair: pfd.repair(),
        common_cause: pfd.common_cause(),
    })
}

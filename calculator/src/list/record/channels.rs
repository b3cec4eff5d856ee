//! Which channel each row is, in a list that has a row for each.

use super::{Line, rates};
use crate::base::in_order;
use crate::field::{Input, Value};
use crate::spelling::Name;
use crate::{Error, Result};

/// For each of a function's `rows` with its subsystem, its channel from 1. A row that is alone in
/// its group, is a certificate, or is in a group that names its legs, has none.
pub fn channels(rows: Vec<Option<(Line, Option<Name>)>>) -> Vec<Result<Option<usize>>> {
    let mut channels = vec![Ok(None); rows.len()];
    let voted = rows.into_iter().enumerate().filter_map(|(at, row)| {
        let (mut line, subsystem) = row?;
        let is_certified = Input::CERTIFIED
            .into_iter()
            .any(|input| line.cell(input).is_some());
        let has_rates =
            rates::has_any(&line, is_certified) || (!is_certified && rates::has_a_default(&line));
        match line.field(Input::Voting) {
            Ok(Some(Value::Voting(voting))) if has_rates && voting.channels() > 1 => Some((
                at,
                line.cell(Input::Leg).is_some(),
                (subsystem.map(|it| it.key), voting),
            )),
            _ => None,
        }
    });
    for group in in_order(voted, |(.., bond)| bond.clone()) {
        let (first, _, (subsystem, voting)) = &group[0];
        if group.len() == 1 || group.iter().any(|(_, has_a_leg, _)| *has_a_leg) {
            continue;
        }
        if subsystem.is_none() {
            let cause = "row-per-channel needs a subsystem, to tell which rows are one group: give that column";
            channels[*first] = Err(Error::about(Input::Subsystem, cause));
        } else if group.len() != voting.channels() {
            let cause = format!(
                "its {voting} group has {} rows, so they are not one for each channel: name each row's channel in a `leg` column",
                group.len()
            );
            channels[*first] = Err(Error::new(cause));
        } else {
            for ((at, ..), channel) in group.iter().zip(1..) {
                channels[*at] = Ok(Some(channel));
            }
        }
    }
    channels
}

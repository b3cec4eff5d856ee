//! The review looks at the functions that came out, whatever the layout was.
//!
//! Whatever splits a function leaves a part that is too good. That part then differs from the other
//! functions, or has a telling name. So `functions` and `names` compare them, and `rows` and
//! `channels` look within each.

mod channels;
mod functions;
mod names;
mod rows;

pub use self::rows::within;
use super::draft::Draft;
use crate::diagnostic::Kind;
use crate::names::Name;
use crate::vocabulary::Stage;

/// What the review compares of one function.
#[derive(Default)]
pub struct Profile {
    name: Name,
    /// The function of the row before its first.
    above: Option<usize>,
    has_a_target: bool,
    devices: usize,
    /// Which of [`Stage::ALL`] it has.
    stages: [bool; 3],
}

/// A warning, and the index of the function that it is for.
type Finding = (usize, Kind);

impl Profile {
    pub fn new(
        draft: &Draft,
        above: Option<usize>,
        stage: impl Fn(&Name) -> Option<Stage>,
    ) -> Self {
        let has = |wanted| {
            draft
                .devices
                .iter()
                .filter_map(|it| it.subsystem.as_ref())
                .any(|it| stage(it) == Some(wanted))
        };
        Self {
            name: draft.name.clone(),
            above,
            has_a_target: draft
                .requirements
                .iter()
                .any(|(_, requirement)| !requirement.targets.is_empty()),
            devices: draft.devices.len(),
            stages: Stage::ALL.map(has),
        }
    }
}

/// What is found by comparing the functions that have these `profiles`.
pub fn across(profiles: &[Profile]) -> Vec<Finding> {
    let rules = [
        functions::without_a_target,
        functions::without_a_stage,
        names::holding_others,
        names::in_an_outline,
    ];
    rules.into_iter().flat_map(|rule| rule(profiles)).collect()
}

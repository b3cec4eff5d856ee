//! The review looks at the functions that came out, whatever the layout was.
//!
//! Whatever splits a function leaves a part that is too good. That part then differs from the other
//! functions, or has a telling name. So `functions` and `names` compare them, and `rows` and
//! `channels` look within each.

mod channels;
mod functions;
mod names;
mod rows;

use std::collections::HashMap;
use std::sync::Arc;

pub use self::rows::within;
use super::spec::FunctionSpec;
use crate::function::kind::Kind;
use crate::function::stage::Stage;
use crate::spelling::Name;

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
type Flagged = (usize, Kind);

/// The stage of each name that a subsystem has. A list has few such names, and many rows.
pub struct Stages(HashMap<Arc<str>, Option<Stage>>);

impl Stages {
    pub fn of(specs: &[FunctionSpec]) -> Self {
        let records = specs.iter().flat_map(|spec| &spec.records);
        let mut stages = HashMap::new();
        for name in records.filter_map(|record| record.subsystem.as_ref()) {
            stages
                .entry(name.text.clone())
                .or_insert_with(|| Stage::of(&name.text));
        }
        Self(stages)
    }
}

impl Profile {
    pub fn new(spec: &FunctionSpec, stages: &Stages) -> Self {
        let subsystems = spec.records.iter().filter_map(|it| it.subsystem.as_ref());
        let has = |wanted| {
            subsystems
                .clone()
                .any(|it| stages.0[&it.text] == Some(wanted))
                || spec.records.iter().any(|it| it.stage == Some(wanted))
        };
        Self {
            name: spec.name.clone(),
            above: spec.above,
            has_a_target: spec
                .requirements
                .iter()
                .any(|(_, requirement)| !requirement.targets.is_empty()),
            devices: spec.records.len(),
            stages: Stage::ALL.map(has),
        }
    }
}

/// What is found by comparing the functions that have these `profiles`.
pub fn across(profiles: &[Profile]) -> Vec<Flagged> {
    let rules = [
        functions::without_a_target,
        functions::without_a_stage,
        names::holding_others,
        names::apart_by_zeros,
        names::in_an_outline,
    ];
    rules.into_iter().flat_map(|rule| rule(profiles)).collect()
}

//! A function that lacks what the others have.

use super::{Flagged, Profile};
use crate::function::kind::Kind;
use crate::function::stage::Stage;

/// Such a function may be the rest of the one above it. Where subsystems tell no stages, nothing
/// else would show that.
pub fn without_a_target(profiles: &[Profile]) -> Vec<Flagged> {
    if !profiles.iter().any(|profile| profile.has_a_target) {
        return Vec::new();
    }
    let has_stages = profiles
        .iter()
        .any(|profile| profile.stages.contains(&true));
    let mut findings = Vec::new();
    for (at, profile) in profiles
        .iter()
        .enumerate()
        .filter(|(_, profile)| !profile.has_a_target)
    {
        findings.push((at, Kind::NoTarget));
        let above = profile
            .above
            .filter(|above| !has_stages && profiles[*above].has_a_target);
        findings
            .extend(above.map(|above| (above, Kind::NoTargetBelow(profile.name.text.to_string()))));
    }
    findings
}

pub fn without_a_stage(profiles: &[Profile]) -> Vec<Flagged> {
    let mut findings = Vec::new();
    for (index, stage) in Stage::ALL.into_iter().enumerate() {
        if profiles.iter().any(|profile| profile.stages[index]) {
            let lacking = profiles
                .iter()
                .enumerate()
                .filter(|(_, profile)| !profile.stages[index]);
            findings.extend(lacking.map(|(at, _)| (at, Kind::LacksStage(stage))));
        }
    }
    findings
}

#[cfg(test)]
mod tests {
    use super::*;

    fn warned(findings: Vec<Flagged>) -> Vec<usize> {
        findings.into_iter().map(|(at, _)| at).collect()
    }

    #[test]
    fn a_function_with_no_target_is_odd_only_among_others_that_have_one() {
        let list = |has_a_target, stages| {
            [
                Profile {
                    has_a_target,
                    stages,
                    ..Profile::default()
                },
                Profile {
                    above: Some(0),
                    ..Profile::default()
                },
            ]
        };
        assert!(warned(without_a_target(&list(false, [false; 3]))).is_empty());
        assert_eq!(warned(without_a_target(&list(true, [true; 3]))), [1]);
        assert_eq!(warned(without_a_target(&list(true, [false; 3]))), [1, 0]);
    }

    #[test]
    fn a_stage_is_missed_only_if_some_function_has_it() {
        let list = [[true, false, true], [true, false, false]].map(|stages| Profile {
            stages,
            ..Profile::default()
        });
        assert!(matches!(
            without_a_stage(&list)[..],
            [(1, Kind::LacksStage(Stage::FinalElements))]
        ));
    }
}

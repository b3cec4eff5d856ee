//! From a list's tables to its reviewed functions.

use std::collections::HashMap;

use itertools::Itertools;
use prooftab_sheets::Place;
use rayon::prelude::*;

use super::device::Content;
use super::draft::{Draft, Problem};
use super::entries::{self, Entries, Gathered};
use super::list::List;
use super::options::Instructions;
use super::quantity::{self, Counting};
use super::register::Registry;
use super::review::{self, Profile};
use super::{Function, uncounted};
use crate::diagnostic::{Diagnostic, Diagnostics, Kind};
use crate::names::Name;
use crate::vocabulary::Stage;

/// What is left of a draft once it is evaluated.
struct Reviewed {
    function: Option<Function>,
    profile: Profile,
    /// Most functions have none.
    traces: Vec<Trace>,
}

/// What one function's rows mean for the whole list.
enum Trace {
    Problem(Problem),
    Counted(Counting, Place),
    /// The `--certificate` of this index was used.
    Certified(usize),
}

/// The functions of `list`. They are all there unless `diagnostics` has an error.
pub fn functions(
    list: &List,
    instructions: &Instructions,
    diagnostics: &mut Diagnostics,
) -> Vec<Function> {
    let views = list
        .sources
        .iter()
        .map(|source| entries::views(source, instructions, diagnostics))
        .collect_vec();
    let mut entries = Entries::default();
    for (source, views) in list.sources.iter().zip(&views) {
        entries.add(&source.title, views, instructions, diagnostics);
    }
    let Entries {
        functions: gathered,
        index,
        asides,
        mut problems,
        ..
    } = entries;
    if gathered.is_empty() && problems.is_empty() {
        diagnostics.error(Place::default(), Kind::NoRows);
    }
    let registry = Registry::new(&list.registers, diagnostics);
    diagnostics.extend(registry.without_devices(|key| index.contains_key(key)));
    let is_function = |name: &Name| index.contains_key(&name.key);
    for ((source, views), asides) in list.sources.iter().zip(&views).zip(&asides) {
        diagnostics.extend(uncounted::around(source, views, asides, &is_function));
    }
    diagnostics.extend(
        list.other_sheets
            .iter()
            .filter_map(|grid| uncounted::sheet(grid, &is_function)),
    );
    drop(index);

    let stages = stages(&gathered);
    let evaluate = |gathered: Gathered| Reviewed::new(&gathered, &registry, instructions, &stages);
    let (functions, (profiles, traces)): (Vec<_>, (Vec<_>, Vec<_>)) = gathered
        .into_par_iter()
        .map(evaluate)
        .map(|it| (it.function, (it.profile, it.traces)))
        .unzip();
    account(
        traces.into_iter().flatten(),
        &mut problems,
        instructions,
        diagnostics,
    );
    diagnostics.extend(
        problems
            .into_iter()
            .sorted_by_key(|(order, _)| *order)
            .map(|(_, problem)| problem),
    );
    if diagnostics.has_errors() {
        return Vec::new();
    }
    let mut functions: Vec<Function> = functions
        .into_iter()
        .map_while(|function| function)
        .collect();
    for (at, kind) in review::across(&profiles) {
        functions[at].warn([Diagnostic::warning(Place::default(), kind)]);
    }
    functions
}

/// The stage of each name that a subsystem has.
fn stages(functions: &[Gathered]) -> HashMap<std::sync::Arc<str>, Option<Stage>> {
    let mut stages = HashMap::new();
    let subsystems = functions
        .iter()
        .flat_map(|it| &it.entries)
        .filter_map(|it| it.subsystem.as_ref().ok()?.as_ref());
    for name in subsystems {
        stages
            .entry(name.text.clone())
            .or_insert_with(|| Stage::of(&name.text));
    }
    stages
}

impl Reviewed {
    fn new(
        gathered: &Gathered,
        registry: &Registry,
        instructions: &Instructions,
        stages: &HashMap<std::sync::Arc<str>, Option<Stage>>,
    ) -> Self {
        let mut problems = Vec::new();
        let draft = Draft::read(
            gathered,
            registry,
            &instructions.certificates,
            &mut problems,
        );
        // A group's problems come after those of every row.
        let after_the_rows = |more: Vec<Diagnostic>| {
            problems.extend(more.into_iter().map(|problem| (usize::MAX, problem)))
        };
        let mut function = (!draft.devices.is_empty())
            .then(|| Function::new(&draft))
            .and_then(|it| it.map_err(after_the_rows).ok());
        if let Some(function) = &mut function {
            function.warn(review::within(&draft, function));
        }
        let countings = draft
            .devices
            .iter()
            .filter_map(|it| Some((it.counting?, it.origin)))
            .unique_by(|(it, _)| it.is_by_channel);
        let flags = draft
            .devices
            .iter()
            .filter_map(|device| match device.content {
                Content::Certificate { flag, .. } => flag,
                Content::Rates(_) => None,
            });
        let mut traces = Vec::from_iter(problems.into_iter().map(Trace::Problem));
        traces.extend(countings.map(|(counting, origin)| Trace::Counted(counting, origin.place())));
        traces.extend(flags.map(Trace::Certified));
        Self {
            function,
            profile: Profile::new(&draft, gathered.above, |name| stages[&name.text]),
            traces,
        }
    }
}

/// Applies the rules that span all the rows of a list.
fn account(
    traces: impl Iterator<Item = Trace>,
    problems: &mut Vec<Problem>,
    instructions: &Instructions,
    diagnostics: &mut Diagnostics,
) {
    let mut countings = Vec::new();
    let mut is_used = vec![false; instructions.certificates.len()];
    for trace in traces {
        match trace {
            Trace::Problem(problem) => problems.push(problem),
            Trace::Counted(counting, place) => countings.push((counting, place)),
            Trace::Certified(flag) => is_used[flag] = true,
        }
    }
    diagnostics.extend(quantity::mixed(countings.iter().cloned()));
    for (certified, _) in instructions
        .certificates
        .iter()
        .zip(is_used)
        .filter(|(_, is_used)| !is_used)
    {
        diagnostics.warning(
            Place::default(),
            Kind::IdleCertificate(certified.name.to_owned()),
        );
    }
}

//! What a table is for, as its header tells: devices, a register, results, or things to look up.

use itertools::Itertools;

use crate::field::{Holds, Input, Scope};
use crate::list::tables::{GridTable, Header, holds_data};
use crate::list::vocabulary::is_figure;
use crate::spelling::singular_words;

/// In a table's sheet name, title or other headers, these words speak of results.
const RESULTS: [&str; 7] = [
    "summary",
    "result",
    "overview",
    "total",
    "achieved",
    "rrf",
    "reduction",
];

/// The inputs that a table of devices needs, and that neither `header` nor a default gives.
pub fn missing(header: &Header) -> Vec<Input> {
    let has = |input: Input| header.given().any(|other| input.is_given_by(other));
    let is_certified = Input::CERTIFIED.into_iter().any(has);
    let for_rates = [Input::Voting, Input::LambdaDu, Input::Interval]
        .into_iter()
        .filter(|_| !is_certified);
    [Input::Function]
        .into_iter()
        .chain(for_rates)
        .filter(|input| !has(*input))
        .collect()
}

pub fn is_header(header: &Header) -> bool {
    let is_for_devices = missing(header)
        .iter()
        .all(|input| *input == Input::Function);
    header.spelt_inputs() >= 2 && (is_for_devices || is_a_register(header)) && header.fits_the_map
}

/// A register names functions and what they must meet. With votings and other figures it is more
/// likely half a list.
fn is_a_register(header: &Header) -> bool {
    let is_required =
        |input: Input| input.scope() == Scope::Function && input.holds() != Holds::Name;
    let has_figures = header
        .inputs()
        .any(|input| input.scope() == Scope::Device && input.holds().is_quantity());
    let lists_devices = header.has_rates() || (header.gives(Input::Voting) && has_figures);
    let is_a_form = header.rows.iter().any(|row| {
        row.filled()
            .any(|(_, cell)| is_figure(cell) || cell.text().ends_with(':'))
    });
    header.gives(Input::Function)
        && header.inputs().any(is_required)
        && !lists_devices
        && !is_a_form
}

pub fn is_for_lookup(header: &Header) -> bool {
    let names = header
        .inputs()
        .filter(|input| input.holds() == Holds::Name)
        .collect_vec();
    let names_only_models = !names.is_empty()
        && names
            .iter()
            .all(|input| matches!(input, Input::Model | Input::Device));
    names_only_models || !header.has_rates()
}

/// Whether a table gives functions their votings or their rates, and other figures, under a header
/// that is not whole.
pub fn is_half_a_list(table: &GridTable) -> bool {
    let has_figures = table
        .header
        .inputs()
        .any(|input| input.scope() == Scope::Device && input != Input::Voting);
    let has_votings = table.rows.iter().any(|row| holds_data(&row.texts()));
    table.header.gives(Input::Function)
        && has_figures
        && !table.rows.is_empty()
        && (has_votings || table.header.has_rates())
}

/// What the figures of a table are, in a file that has rates.
pub enum TableContent {
    OfDevices,
    LikelyCertificates,
    LikelyResults,
}

impl TableContent {
    /// Without rates, they are results if subsystems are side by side, or if the table names no
    /// device and speaks of results.
    pub fn in_table(table: &GridTable) -> Self {
        let speaks = |text: &str| {
            singular_words(text)
                .iter()
                .any(|word| RESULTS.contains(&word.as_str()))
        };
        let has_a_telling_name = table.grid.name().is_some_and(speaks);
        let other_headers = table
            .header
            .headings
            .iter()
            .filter(|it| it.meaning.input().is_none_or(|it| !it.is_target()));
        let mut other_texts = other_headers
            .map(|it| &*it.text)
            .chain(table.title.iter().flat_map(|row| row.texts()));
        let names_devices = table
            .header
            .inputs()
            .any(|it| matches!(it.scope(), Scope::Label | Scope::Subsystem) || it == Input::Voting);
        if table.header.has_rates() {
            Self::OfDevices
        } else if !table.header.parts.is_empty()
            || (!names_devices && (has_a_telling_name || other_texts.any(speaks)))
        {
            Self::LikelyResults
        } else if names_devices && !has_a_telling_name {
            Self::OfDevices
        } else {
            Self::LikelyCertificates
        }
    }
}

//! Without a map, an unknown column is an input only on evidence, and only if nothing else gives it.

use itertools::Itertools;
use prooftab_sheets::Row;

use super::header::Header;
use super::heading::{Basis, Heading};
use crate::field::Input;
use crate::list::vocabulary::{
    HeaderUnit, Meaning, Subject, implied_input, is_figure, is_qualified,
};
use crate::spelling::{self, header_key};

impl Header<'_> {
    /// Takes each such column as its input, until all of the rows `below` can be asked.
    pub(super) fn infer(&mut self, below: &[Row], subject: Subject) {
        let is_side_by_side = !self.parts.is_empty() || self.obstacle.is_some();
        if subject != Subject::List || self.is_mapped || is_side_by_side {
            return;
        }
        let guess = |(at, heading): (usize, &Heading)| Some((at, heading.evidence(below)?));
        let guesses = self
            .headings
            .iter()
            .enumerate()
            .filter_map(guess)
            .collect_vec();
        let rivals = guesses.iter().counts_by(|(_, input)| *input);
        for (at, input) in guesses {
            let is_same = |other: Input| match input {
                Input::LambdaDu | Input::LambdaDd | Input::LambdaS => other == input,
                _ => input.is_given_by(other),
            };
            let is_given = self.given().any(is_same);
            let heading = &mut self.headings[at];
            let meaning = Meaning::under(&heading.text, input);
            if rivals[&input] == 1
                && !is_given
                && !matches!(meaning, Meaning::Input(_, HeaderUnit::Unknown(_)))
            {
                heading.meaning = meaning;
                heading.basis = Basis::Evidence;
                heading.take_the_bands_unit();
            }
        }
    }
}

impl Heading {
    fn evidence(&self, below: &[Row]) -> Option<Input> {
        /// The first voting stands within so many rows.
        const NEAR: usize = 20;
        if self.meaning != Meaning::Unknown
            || is_figure(&prooftab_sheets::Cell::of_text(&self.text))
        {
            return None;
        }
        let cells = below
            .iter()
            .take(NEAR)
            .map(|row| row.cell(self.index).text());
        let mut filled = cells
            .filter(|text| !spelling::is_blank(text) && !matches!(&*header_key(text), "" | "moon"));
        let holds_votings = filled.next().is_some_and(spelling::is_voting);
        (holds_votings && !is_qualified(&self.text))
            .then_some(Input::Voting)
            .or_else(|| implied_input(&self.text))
    }
}

//! Rows of one function that are written alike, and so may be one device.

use itertools::Itertools;
use prooftab_sheets::Row;
use prooftab_sheets::text::key;

use crate::base::in_order;
use crate::field::{Input, Scope};
use crate::function::Record;
use crate::list::view::View;

/// Records are twins if their `rows` have the same names, and either the same figures or different
/// sheets.
pub fn mark_twins(records: &mut [Record], rows: &[(&View, &Row)]) {
    if records.iter().map(|record| &record.name).all_unique() {
        return;
    }
    let names = |&at: &usize| {
        let subsystem = records[at].subsystem.as_ref().map(|it| it.key.clone());
        (subsystem, names(&records[at], rows[at]))
    };
    for namesakes in in_order(0..records.len(), names) {
        let sheets = namesakes.iter().map(|&at| &rows[at].0.sheet);
        let are_names_enough = records[namesakes[0]].name.is_some() && !sheets.clone().all_equal();
        let figures = |&at: &usize| (!are_names_enough).then(|| figures(rows[at]));
        for same in in_order(namesakes, figures) {
            let twin = (same.len() > 1).then_some(records[same[0]].order);
            same.into_iter().for_each(|at| records[at].twin = twin);
        }
    }
}

/// What tells a device from others: its names, and any text that was not read.
fn names(record: &Record, (view, row): (&View, &Row)) -> Vec<String> {
    let labels = view
        .filled(row, Scope::Label)
        .chain(view.column(Input::Leg));
    let columns = labels
        .map(|column| column.index)
        .chain(view.describing.iter().copied());
    let cells = columns
        .map(|index| row.cell(index))
        .filter(|cell| !cell.is_blank());
    let texts = record
        .name
        .as_deref()
        .into_iter()
        .chain(cells.map(|cell| cell.shown_text()));
    texts.map(key).collect()
}

fn figures((view, row): (&View, &Row)) -> Vec<(usize, String)> {
    let filled = view.filled(row, Scope::Device);
    let figures = filled.map(|it| (it.input as usize, key(row.cell(it.index).text())));
    figures.sorted().collect()
}

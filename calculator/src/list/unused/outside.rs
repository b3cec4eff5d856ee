//! Nothing with figures is ignored quietly.
//!
//! A sheet, a title, a heading or a footer that is not counted gets a warning if it has a figure
//! beside or below the name of an input or of a function.

use prooftab_sheets::{Cell, Grid, Row};

use crate::field::Value;
use crate::field::{Input, Scope};
use crate::list::kind::{Finding, Kind};
use crate::list::sheets::Source;
use crate::list::tables::{Mention, holds_data, is_label, mentions, statements};
use crate::list::view::View;
use crate::list::vocabulary::{Subject, is_quantity, phrase_with};
use crate::spelling::Name;
use crate::spelling::{self, Unit};

/// Tells whether a name is that of a function in the list.
pub type IsFunction<'a> = &'a dyn Fn(&Name) -> bool;

/// What must be said of a sheet that has no table.
pub fn sheet(grid: &Grid, is_function: IsFunction) -> Option<Finding> {
    let rows = Vec::from_iter(&grid.rows);
    rows.first()?;
    let uncounted = |line: usize, sample: String| Kind::UncountedSheet { line, sample };
    let voting = || {
        let row = rows.iter().find(|row| holds_data(&row.texts()))?;
        Some(uncounted(row.line, "it has a voting".to_owned()))
    };
    let input = || {
        let Mention {
            line,
            input,
            label,
            value,
            ..
        } = mentions(&rows, Subject::List).next()?;
        let is_certified = Input::CERTIFIED.contains(&input);
        Some(if is_certified {
            Kind::UncountedCertificates
        } else {
            uncounted(line, format!("`{label}` = {value}"))
        })
    };
    let function = || {
        let found = beside_a_function(&rows, is_function, Reach::WholeRow)?;
        let is_a_chance = spelling::quantity(&found.figure.text().replace(',', "."))
            .is_some_and(|it| it.unit.is_none() && it.value < 1.0);
        Some(if is_a_chance {
            Kind::UncountedCertificates
        } else {
            uncounted(found.line, found.sample())
        })
    };
    let own_name = || {
        Name::new(grid.name()?).ok().filter(is_function)?;
        let row = rows.iter().find(|row| {
            row.filled()
                .any(|(column, _)| is_unlabelled_quantity(row, column))
        })?;
        Some(uncounted(
            row.line,
            "the sheet has a function's name".to_owned(),
        ))
    };
    Some(
        match voting().or_else(input).or_else(function).or_else(own_name) {
            Some(kind) => Finding::warning(grid.place(), kind),
            None => Finding::note(grid.place(), Kind::EmptySheet),
        },
    )
}

/// The warnings about the title of `source`, which has these `views`, and about its headings and
/// footers.
pub fn around(
    source: &Source,
    views: &[View],
    asides: &[&Row],
    is_function: IsFunction,
) -> Vec<Finding> {
    let table = &source.columns.table;
    let warning = |line: usize, kind: Kind| Finding::warning(table.grid.line(line), kind);
    let is_used = |mention: &Mention| {
        source
            .title
            .used
            .iter()
            .any(|(line, input)| *line == mention.line && input.is_given_by(mention.input))
    };
    let upper_row = &table.header.rows[..table.header.rows.len() - 1];
    let title = Vec::from_iter(table.title.iter().copied().chain(upper_row));
    let mut warnings = Vec::new();
    // A heading stands over devices, and not over the next heading.
    for rows in [&title[..]]
        .into_iter()
        .chain(asides.chunk_by(|above, below| table.grid.adjoins(above, below)))
    {
        let unused = mentions(rows, Subject::List)
            .filter(|it| !is_used(it) && !changes_nothing(it, source, views));
        warnings.extend(unused.map(
            |Mention {
                 line,
                 input,
                 label,
                 value,
                 ..
             }| {
                warning(
                    line,
                    Kind::Unused {
                        label,
                        value,
                        input,
                    },
                )
            },
        ));
        let found = beside_a_function(rows, is_function, Reach::NextCell);
        warnings
            .extend(found.map(|found| warning(found.line, Kind::UncountedFigure(found.sample()))));
    }
    if !table.header.gives(Input::Target)
        && !source.title.has_a_target()
        && !views[0].has_a_default_target()
    {
        let found = title
            .iter()
            .chain(asides)
            .find_map(|row| Some((row.line, a_sil(row)?)));
        let unused = |value| Kind::Unused {
            label: "SIL".to_owned(),
            value,
            input: Input::TargetSil,
        };
        warnings.extend(
            found
                .filter(|_| warnings.is_empty())
                .map(|(line, level)| warning(line, unused(level.to_string()))),
        );
    }
    // The devices below it have gone to the function before.
    let names = asides
        .iter()
        .flat_map(|row| statements(row, Subject::List))
        .filter(|it| it.input == Input::Function);
    warnings.extend(
        names
            .filter(|_| !table.header.gives(Input::Function))
            .map(|it| {
                warning(
                    it.line,
                    Kind::Unused {
                        label: "function".to_owned(),
                        value: it.value.text().to_owned(),
                        input: it.input,
                    },
                )
            }),
    );
    warnings
}

/// Whether every device that the mention's input bears on has that value anyway.
fn changes_nothing(mention: &Mention, source: &Source, views: &[View]) -> bool {
    let input = mention.input;
    let Some(stated) = input.value_of(&mention.value.replace(',', "."), mention.unit) else {
        return false;
    };
    let is_required = |target: &crate::units::Target| stated == Value::Target(*target);
    if source
        .title
        .requirements
        .iter()
        .any(|(_, requirement)| requirement.targets.iter().any(is_required))
    {
        return true;
    }
    let in_view = |view: &View| {
        let default = view
            .default(input)
            .and_then(|text| input.value_of(text, None));
        let Some(column) = view.column(input) else {
            return default.as_ref() == Some(&stated);
        };
        let has_rates = |row: &Row| {
            Input::DANGEROUS_RATES
                .into_iter()
                .any(|rate| view.cell(row, rate).is_some())
        };
        source
            .columns
            .table
            .rows
            .iter()
            .filter(|row| source.columns.table.header.has_figures(row))
            .all(|row| match column.filled(row) {
                Some(_) => source.columns.comparable(row, column).as_ref() == Some(&stated),
                None => {
                    input.scope() == Scope::Function
                        || !has_rates(row)
                        || default.as_ref() == Some(&stated)
                }
            })
    };
    views.iter().all(in_view)
}

/// The level of a `SIL 2` among the words of `row`.
fn a_sil(row: &Row) -> Option<f64> {
    let text = Some(row.texts().join(" ")).filter(|it| !it.to_lowercase().contains("achieved"))?;
    Some(spelling::quantity(&phrase_with(Unit::Sil, &text)?)?.value)
}

/// How far to the right of a name a figure may stand.
#[derive(Clone, Copy)]
enum Reach {
    NextCell,
    WholeRow,
}

struct Found<'a> {
    line: usize,
    name: &'a Cell,
    figure: &'a Cell,
}

impl Found<'_> {
    fn sample(&self) -> String {
        format!("`{}` = {}", self.name.text(), self.figure.text())
    }
}

/// The first quantity in `rows` that has a function's name to its left or straight above it.
fn beside_a_function<'a>(
    rows: &[&'a Row],
    is_function: IsFunction,
    reach: Reach,
) -> Option<Found<'a>> {
    let names_one =
        |cell: &&Cell| Name::new(cell.shown_text()).is_ok_and(|name| is_function(&name));
    rows.iter().enumerate().find_map(|(at, row)| {
        let mut figures = row
            .filled()
            .filter(|(column, _)| is_unlabelled_quantity(row, *column));
        // The last figure has every other cell to its left.
        let last = figures.clone().last().map(|(column, _)| column);
        figures.find_map(|(column, figure)| {
            let mut left = row.cells[..column]
                .iter()
                .rev()
                .filter(|cell| !cell.is_blank());
            let beside = match reach {
                Reach::WholeRow if Some(column) == last => left.find(names_one),
                _ => left.next().filter(names_one),
            };
            let above = || Some(rows[at.checked_sub(1)?].cell(column)).filter(names_one);
            Some(Found {
                line: row.line,
                name: beside.or_else(above)?,
                figure,
            })
        })
    })
}

/// A number after a label, as in `Rev: 3`, is that label's.
fn is_unlabelled_quantity(row: &Row, column: usize) -> bool {
    let left = row.cells[..column].iter().rfind(|cell| !cell.is_blank());
    is_quantity(row.cell(column).text()) && !left.is_some_and(|cell| is_label(cell, Subject::List))
}

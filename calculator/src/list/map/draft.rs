//! Our best reading of a list, as a map with comments. It never silences a check by itself.

use std::fmt::Write;
use std::path::Path;

use itertools::Itertools;
use prooftab_sheets::{Grid, letters};

use super::account::must_stay;
use super::map_key;
use crate::Result;
use crate::base::{Severity, in_order};
use crate::field::{Input, Scope, Value};
use crate::list::columns::Columns;
use crate::list::kind::{Finding, Findings, Kind};
use crate::list::options::{Instructions, Options};
use crate::list::purpose::missing;
use crate::list::sheets::Sheets;
use crate::list::tables::{Heading, mentions};
use crate::list::view::Unread;
use crate::list::vocabulary::{HeaderUnit, Meaning, Passed, Subject, list_input, says_deleted};
use crate::list::{Contents, grids, unchosen_sheets, unused};
use crate::spelling::{self, Unit};

const OPENING: &str = "\
# How this list is read. Check each line, replace each question mark, and give this file to `batch` with --map.
# A column is an input, perhaps with its unit, such as lambda-du (FIT). One with no input is a remark,
# whose cells are still checked, or is left out unchecked with ignore. docs/maps.md explains the rest.
";
/// How many of a column's cells a comment shows.
const SAMPLES: usize = 3;

/// What is written for one column.
struct Line {
    sheet: Option<String>,
    key: String,
    input: Option<Input>,
    value: String,
    comment: String,
}

/// The map of the list at `path`, with these `options` written into it.
pub fn draft(path: &Path, contents: Contents, options: &Options) -> Result<String> {
    let instructions = Instructions::new(options)?;
    let mut findings = Findings::default();
    let grids = grids(path, contents, &instructions, &mut findings)?;
    let sheets = Sheets::new(&grids, &instructions, &mut findings);
    let is_a_slip = |it: &&Finding| matches!(it.kind, Kind::IdleFlag(_) | Kind::AmbiguousLetter(_));
    let mut slips = Findings::default();
    slips.extend(findings.of(Severity::Error).filter(is_a_slip).cloned());
    slips.refusal(&prooftab_output::shown(path))?;

    let of_devices = sheets
        .sources
        .iter()
        .map(|it| &it.columns)
        .chain(&sheets.unread)
        .collect_vec();
    let registers = sheets.registers.iter().map(|it| &it.columns);
    let is_nameless = |columns: &Columns| {
        missing(&columns.table.header).contains(&Input::Function)
            && sheets.sources.iter().all(|it| it.title.function.is_none())
    };
    let of_table = |columns: &&Columns| {
        let function = likeliest_function(columns).filter(|_| is_nameless(columns));
        lines(columns, &columns.refused(), function)
    };
    // Nothing in a register is refused.
    let of_registers = registers.flat_map(|columns| lines(columns, &[], None));
    let lines = of_devices.iter().flat_map(of_table).chain(of_registers);
    let mut text = OPENING.to_owned();
    text += &settings(
        &unchosen_sheets(&findings).collect_vec(),
        &sheets.other_sheets,
        options,
    );
    text += &columns(lines.collect(), &of_devices);
    text += "\n[defaults]\n";
    text += &pairs(&options.defaults);
    text += &suggested_defaults(&sheets, &of_devices, &instructions);
    if !options.certificates.is_empty() {
        text += "\n[certificates]\n";
        text += &pairs(&options.certificates);
    }
    text += "\n# Rows to leave out, and the plant's own words for an input:\n";
    text += &format!("# [skip]\n{}", suggested_skips(&of_devices));
    text += "# [values.interval]\n# Turnaround = '5y'\n";
    Ok(text)
}

/// A TOML string. It holds no line break and no control character, so it is safe in a comment too.
fn quote(text: &str) -> String {
    let mut quoted = String::from('"');
    for c in text.chars() {
        match c {
            '"' | '\\' => quoted.extend(['\\', c]),
            _ if c.is_control()
                || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}') =>
            {
                write!(quoted, "\\u{:04x}", u32::from(c)).ok();
            }
            _ => quoted.push(c),
        }
    }
    quoted + "\""
}

fn pairs(pairs: &[(String, String)]) -> String {
    let line = |(name, value): &(String, String)| format!("{} = {}\n", quote(name), quote(value));
    pairs.iter().map(line).collect()
}

fn settings(not_chosen: &[&str], others: &[&Grid], options: &Options) -> String {
    let list = |names: &[&str]| {
        format!(
            "ignore-sheets = [{}]",
            names.iter().map(|name| quote(name)).join(", ")
        )
    };
    let doubted = others.iter().filter(|grid| {
        unused::sheet(grid, &|_| false).is_some_and(|it| it.severity > Severity::Note)
    });
    let doubted = doubted.filter_map(|grid| grid.name()).collect_vec();
    let mut text = String::from("\n");
    if !not_chosen.is_empty() {
        text += &format!("{}\n", list(not_chosen));
    } else if !doubted.is_empty() {
        text += &format!(
            "# {}  # if these contain nothing to count\n",
            list(&doubted)
        );
    }
    text += "# decimal-mark = \".\"  # says how to read 8,760 and 8.760\n";
    text += match options.row_per_channel {
        true => "row-per-channel = true\n",
        false => {
            "# row-per-channel = true  # if a 2oo3 group has three rows, one for each channel\n"
        }
    };
    text
}

/// The first line for each key holds for all sheets, unless one of the `tables` would then miss it.
/// Any other line holds for its own sheet.
fn columns(lines: Vec<Line>, tables: &[&Columns]) -> String {
    let written = |line: &Line| match line.comment.is_empty() {
        true => format!("{} = {}\n", quote(&line.key), line.value),
        false => format!(
            "{} = {}  # {}\n",
            quote(&line.key),
            line.value,
            line.comment
        ),
    };
    let mut text = String::from("\n[columns]\n");
    let mut overrides = Vec::new();
    for same in in_order(&lines, |line| map_key(&line.key)) {
        let has_it = |columns: &&Columns| {
            !columns.table.header.has_rates()
                || same
                    .iter()
                    .any(|line| line.sheet.as_deref() == columns.grid().name())
        };
        let is_general = !same[0].input.is_some_and(must_stay) || tables.iter().all(has_it);
        text.extend(is_general.then(|| written(same[0])));
        let by_sheet = same.iter().copied().unique_by(|line| &line.sheet);
        overrides.extend(by_sheet.filter(|line| !is_general || line.value != same[0].value));
    }
    for own in in_order(overrides, |line| &line.sheet) {
        text += &format!(
            "\n[sheet.{}.columns]\n",
            quote(own[0].sheet.as_deref().unwrap_or_default())
        );
        text.extend(own.into_iter().map(written));
    }
    text
}

/// The first column that is not read, or else that names devices. One with numbers in its texts, as
/// in `SIF-101`, comes before one without.
fn likeliest_function(columns: &Columns) -> Option<usize> {
    let is_an_id =
        |text: &str| text.contains(char::is_alphabetic) && text.contains(char::is_numeric);
    let rank = |heading: &&Heading| {
        let (_, first) = columns.of_devices(heading.index).next().unzip();
        (
            heading.meaning.input().is_some(),
            first.is_none(),
            !first.is_some_and(|it| is_an_id(it.shown_text())),
        )
    };
    let may_be = |it: &&Heading| {
        !it.is_flagged()
            && it
                .meaning
                .input()
                .is_none_or(|it| it.scope() == Scope::Label)
    };
    Some(columns.headings().filter(may_be).min_by_key(rank)?.index)
}

/// Those of one table, from the left. The `refused` columns are left open, and so is one that may
/// be the `function`.
fn lines(columns: &Columns, refused: &[usize], function: Option<usize>) -> Vec<Line> {
    let headings = &columns.table.header.headings;
    let namesakes = headings.iter().counts_by(|heading| map_key(&heading.whole));
    let indices = headings
        .iter()
        .map(|it| it.index)
        .chain(refused.iter().copied());
    let line = |index: usize| {
        let heading = columns.heading(index);
        let header = heading.map_or("", |it| &it.whole);
        let is_named_by_it = !header.is_empty() && namesakes[&map_key(header)] == 1;
        let (value, remark) = match heading.filter(|_| !refused.contains(&index)) {
            _ if function == Some(index) => (
                quote("?"),
                format!("{}. This may be the function", samples(columns, index)),
            ),
            Some(heading) => reading(columns, heading),
            None => (quote("?"), samples(columns, index)),
        };
        let label =
            (!is_named_by_it && !header.is_empty()).then(|| format!("under {}", quote(header)));
        Line {
            sheet: columns.grid().name().map(String::from),
            key: if is_named_by_it {
                header.to_owned()
            } else {
                letters(index)
            },
            input: heading.and_then(|it| it.meaning.input()),
            value,
            comment: label
                .into_iter()
                .chain([remark])
                .filter(|it| !it.is_empty())
                .join(", "),
        }
    };
    indices.sorted().dedup().map(line).collect()
}

/// The value for a column that is not refused, and a comment.
fn reading(columns: &Columns, heading: &Heading) -> (String, String) {
    let samples = || samples(columns, heading.index);
    let (input, unit) = match &heading.meaning {
        Meaning::Input(input, unit) => (*input, unit),
        Meaning::Passed(Passed::Ignored) if heading.is_flagged() => {
            return (quote("ignore"), String::new());
        }
        Meaning::Passed(Passed::Service) => return (quote("service"), String::new()),
        _ if columns.input_of_its_words(heading).is_some() => return (quote("?"), samples()),
        _ if heading.is_a_source() => return (quote("source"), String::new()),
        _ if columns.stage_column() == Some(heading.index) => {
            return (
                quote("remark"),
                format!(
                    "{}. As subsystem, it would join rows with the same voting into groups",
                    samples()
                ),
            );
        }
        _ => return (quote("remark"), samples()),
    };
    let with_unit = unit.known().map(|unit| format!("{input} ({})", unit.shown));
    let reads_back =
        |name: &String| matches!(list_input("map", name), Ok((_, HeaderUnit::Known(_))));
    let name = quote(
        &with_unit
            .filter(reads_back)
            .unwrap_or_else(|| input.to_string()),
    );
    let is_bare = columns
        .inputs
        .iter()
        .any(|it| it.index == heading.index && !it.has_a_unit());
    let comment = match input.holds().bare_unit() {
        unit if is_bare && !unit.is_empty() => format!("a number with no unit: {unit}"),
        _ => String::new(),
    };
    match heading
        .part
        .map(|part| quote(&columns.table.header.parts[part]))
    {
        Some(part) => (format!("{{ input = {name}, subsystem = {part} }}"), comment),
        None => (name, comment),
    }
}

fn samples(columns: &Columns, index: usize) -> String {
    let texts = columns
        .cells(index)
        .map(|(_, cell)| cell.text())
        .unique()
        .take(SAMPLES);
    let texts = texts.map(|text| quote(&format!("{text:.30}"))).join(", ");
    if texts.is_empty() {
        "it is empty".to_owned()
    } else {
        format!("such as {texts}")
    }
}

/// As comments: what a title states, and then what `batch` would ask for.
fn suggested_defaults(sheets: &Sheets, tables: &[&Columns], instructions: &Instructions) -> String {
    let stated = tables.iter().flat_map(|columns| stated(columns));
    let asked = tables.iter().flat_map(|columns| asked(columns));
    let is_named_by_titles = sheets
        .sources
        .iter()
        .any(|source| source.title.function.is_some());
    let asked = asked.filter(|input| *input != Input::Function || !is_named_by_titles);
    let asked = asked.map(|input| {
        (
            input,
            "VALUE".to_owned(),
            "unless a column above gives it".to_owned(),
        )
    });
    let open = stated
        .chain(asked)
        .filter(|(input, ..)| instructions.default(*input).is_none());
    let line = |(input, value, reason): (Input, String, String)| {
        format!("# {input} = {}  # {reason}\n", quote(&value))
    };
    open.unique_by(|(input, ..)| *input).map(line).collect()
}

/// As comments: the words that mark rows as deleted, or else an example.
fn suggested_skips(tables: &[&Columns]) -> String {
    let mut marks = Vec::new();
    for columns in tables {
        for column in columns.headings().filter_map(Unread::new) {
            let texts = columns
                .of_devices(column.index)
                .map(|(_, cell)| cell.text());
            let found = texts.filter(|text| says_deleted(text, column.is_a_status));
            marks.extend(found.map(|text| (quote(&column.header), quote(text))));
        }
    }
    if marks.is_empty() {
        return "# Status = ['Deleted']\n".to_owned();
    }
    let line = |marks: Vec<(String, String)>| {
        let texts = marks.iter().map(|(_, text)| text).unique().join(", ");
        format!(
            "# {} = [{texts}]  # these rows are counted until you skip them\n",
            marks[0].0
        )
    };
    in_order(marks, |(header, _)| header.clone())
        .into_iter()
        .map(line)
        .collect()
}

fn stated(columns: &Columns) -> Vec<(Input, String, String)> {
    let open = mentions(&columns.table.title, Subject::List).filter(|it| {
        let may_have_one = it.input.scope() == Scope::Device
            && !it.input.makes_a_device()
            && it.input != Input::Quantity;
        may_have_one && (it.input.default_fills_blanks() || !columns.gives(it.input))
    });
    let offers = open.filter_map(|mention| {
        let is_bare = spelling::quantity(&mention.value).is_some_and(|it| it.unit.is_none());
        let text = match (
            mention.input.value_of(&mention.value, mention.unit)?,
            mention.unit,
        ) {
            (Value::Time(time), Some(_)) if is_bare => format!("{}h", time.get()),
            (_, Some(Unit::Percent)) if is_bare => format!("{}%", mention.value),
            (_, Some(_)) if is_bare => return None,
            _ => mention.value,
        };
        Some((
            mention.input,
            text,
            format!("as line {} states", mention.line),
        ))
    });
    offers.collect()
}

fn asked(columns: &Columns) -> Vec<Input> {
    let header = &columns.table.header;
    let has_any = |input: Input, is_so: fn(Value) -> bool| {
        let mut own = columns.inputs.iter().filter(|column| column.input == input);
        own.any(|column| {
            columns
                .table
                .rows
                .iter()
                .any(|row| columns.comparable(row, column).is_some_and(is_so))
        })
    };
    let is_redundant = has_any(
        Input::Voting,
        |it| matches!(it, Value::Voting(voting) if voting.faults() > 1),
    );
    let is_imperfect = has_any(
        Input::Coverage,
        |it| matches!(it, Value::Share(share) if share.get() < 1.0),
    );
    let needs = [
        (Input::Beta, is_redundant && header.gives(Input::LambdaDu)),
        (Input::Mttr, header.gives(Input::LambdaDd)),
        (Input::Mission, is_imperfect),
    ];
    let needed = needs
        .into_iter()
        .filter(|(input, is_needed)| *is_needed && !header.gives(*input));
    let lacking = missing(header)
        .into_iter()
        .filter(|input| !input.makes_a_device());
    lacking.chain(needed.map(|(input, _)| input)).collect()
}

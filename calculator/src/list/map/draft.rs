//! Our best reading of a list, as a map with comments. It never silences a check by itself.

use std::fmt::Write;
use std::path::Path;

use itertools::Itertools;
use prooftab_sheets::{Grid, letters};

use super::map_key;
use crate::Result;
use crate::field::{Input, Scope, Value};
use crate::list::columns::Columns;
use crate::list::kind::{Findings, Kind};
use crate::list::options::{Instructions, Options};
use crate::list::purpose::missing;
use crate::list::sheets::Sheets;
use crate::list::tables::{Heading, mentions};
use crate::list::vocabulary::{HeaderUnit, Meaning, Passed, Subject, list_input};
use crate::list::{Contents, grids, unused};
use crate::spelling::{self, Unit};

const OPENING: &str = "\
# How this list is read. Check each line, replace each question mark, and give this file to `batch` with --map.
# A column is an input, perhaps with its unit, such as lambda-du (FIT). One with no input is a remark,
# whose cells are still checked, or is left out unchecked with ignore. docs/batch.md lists the inputs.
";
/// How many of a column's cells a comment shows.
const SAMPLES: usize = 3;

/// What is written for one column.
struct Line {
    sheet: Option<String>,
    key: String,
    value: String,
    comment: String,
}

/// The map of the list at `path`, with these `options` written into it.
pub fn draft(path: &Path, contents: Contents, options: &Options) -> Result<String> {
    let instructions = Instructions::new(options)?;
    let mut findings = Findings::default();
    let grids = grids(path, contents, &instructions, &mut findings)?;
    let sheets = Sheets::new(&grids, &instructions, &mut findings);
    let mut not_chosen = Vec::new();
    let mut slips = Findings::default();
    for finding in findings {
        match finding.kind {
            Kind::File(prooftab_sheets::Kind::NotChosen) => {
                not_chosen.extend(finding.places[0].sheet.clone())
            }
            Kind::IdleFlag(_) | Kind::AmbiguousLetter(_) => slips.extend([finding]),
            _ => {}
        }
    }
    slips.refusal(&prooftab_output::shown(path))?;

    let of_devices = sheets
        .sources
        .iter()
        .map(|it| &it.columns)
        .chain(&sheets.unread)
        .collect_vec();
    let registers = sheets.registers.iter().map(|it| &it.columns);
    let lines = of_devices.iter().flat_map(|columns| lines(columns, false));
    let lines = lines.chain(registers.flat_map(|columns| self::lines(columns, true)));
    let mut text = OPENING.to_owned();
    text += &settings(
        &not_chosen.iter().map(|it| &**it).collect_vec(),
        &sheets.other_sheets,
        options,
    );
    text += &columns(lines.collect());
    text += "\n[defaults]\n";
    text += &pairs(&options.defaults);
    text += &suggested_defaults(&sheets, &of_devices, &instructions);
    if !options.certificates.is_empty() {
        text += "\n[certificates]\n";
        text += &pairs(&options.certificates);
    }
    text += "\n# Rows to leave out, and the plant's own words for an input:\n";
    text += "# [skip]\n# Status = ['Deleted']\n# [values.interval]\n# Turnaround = '5y'\n";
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
        unused::sheet(grid, &|_| false).is_some_and(|it| it.severity > crate::base::Severity::Note)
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

/// The first line for each key holds for all sheets. One that differs from it holds for its own.
fn columns(lines: Vec<Line>) -> String {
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
    for same in crate::base::in_order(&lines, |line| map_key(&line.key)) {
        text += &written(same[0]);
        let on_other_sheets = same.iter().copied().unique_by(|line| &line.sheet).skip(1);
        overrides.extend(on_other_sheets.filter(|line| line.value != same[0].value));
    }
    for own in crate::base::in_order(overrides, |line| &line.sheet) {
        text += &format!(
            "\n[sheet.{}.columns]\n",
            quote(own[0].sheet.as_deref().unwrap_or_default())
        );
        text.extend(own.into_iter().map(written));
    }
    text
}

/// Those of one table, from the left. Nothing in a register is refused.
fn lines(columns: &Columns, is_a_register: bool) -> Vec<Line> {
    let headings = &columns.table.header.headings;
    let namesakes = headings.iter().counts_by(|heading| map_key(&heading.whole));
    let refused = if is_a_register {
        Vec::new()
    } else {
        columns.refused()
    };
    let indices = headings
        .iter()
        .map(|it| it.index)
        .chain(refused.iter().copied());
    let line = |index: usize| {
        let heading = columns.heading(index);
        let header = heading.map_or("", |it| &it.whole);
        let is_named_by_it = !header.is_empty() && namesakes[&map_key(header)] == 1;
        let (value, remark) = match heading.filter(|_| !refused.contains(&index)) {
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
        Meaning::Passed(Passed::Ignored) if heading.flag.is_some() => {
            return (quote("ignore"), String::new());
        }
        Meaning::Passed(Passed::Service) => return (quote("service"), String::new()),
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
    let asked = tables
        .iter()
        .flat_map(|columns| asked(columns, instructions));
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

fn stated(columns: &Columns) -> Vec<(Input, String, String)> {
    let open = mentions(&columns.table.title, Subject::List).filter(|it| {
        let may_have_one = it.input.scope() == Scope::Device
            && !it.input.makes_a_device()
            && it.input != Input::Quantity;
        may_have_one && (it.input.default_fills_blanks() || !columns.table.header.gives(it.input))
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

fn asked(columns: &Columns, instructions: &Instructions) -> Vec<Input> {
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
    let lacking = missing(header, instructions)
        .into_iter()
        .filter(|input| !input.makes_a_device());
    lacking.chain(needed.map(|(input, _)| input)).collect()
}

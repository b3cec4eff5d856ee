//! The tables as a workbook: notes, a PFD sheet, the staggered grid, and a sheet for each table.
//!
//! `verify` makes the workbooks of earlier formats with this code too. So a change must go through
//! [`Edition`], and `formats/workbook.rs` must undo it.

pub mod pfd;

use askama::Template;
use rust_xlsxwriter::{
    Color, DocProperties, ExcelDateTime, Format, FormatAlign, Workbook, Worksheet, XlsxError,
    column_number_to_name,
};

use self::pfd::PfdSheet;
use super::manifest::FORMAT;
use crate::Settings;
use crate::checks::{Checked, Passed};
use crate::exact::fraction::nearest;
use crate::tables::{self, Row, Table};

type Result<T = Worksheet> = std::result::Result<T, XlsxError>;

/// A fraction of more bits is left to the CSV: those of 1024 channels would take a gigabyte.
const LONGEST_FRACTION: u64 = 3000;

/// All that differs between the workbooks of two formats.
pub struct Edition {
    pub notes: String,
    /// Of the column of notes.
    pub width: u16,
    pub characters_in_a_line: u32,
    pub pfd: PfdSheet,
    pub tables: Vec<&'static Table>,
}

impl Edition {
    /// The current one.
    pub fn new(checked: &Checked) -> Self {
        Self {
            notes: notes_text(FORMAT, checked.settings, checked.passed()),
            width: 78,
            characters_in_a_line: 80,
            pfd: PfdSheet::new(
                checked.settings.max_channels(),
                checked.tabulated_order(),
                pfd::LIMITS,
            ),
            tables: tables::PUBLISHED.to_vec(),
        }
    }
}

/// The current workbook, sealed.
pub fn sealed(checked: &Checked) -> std::io::Result<Vec<u8>> {
    let book = render(checked, &Edition::new(checked));
    book.map(prooftab_output::seal_workbook)
        .map_err(std::io::Error::other)
}

pub fn notes_text(format: u32, settings: Settings, passed: &[Passed]) -> String {
    #[derive(Template)]
    #[template(path = "notes.txt.j2", escape = "none")]
    struct Notes<'a> {
        format: u32,
        settings: Settings,
        passed: &'a [Passed],
    }
    Notes {
        format,
        settings,
        passed,
    }
    .to_string()
}

pub fn render(checked: &Checked, edition: &Edition) -> Result<Vec<u8>> {
    let mut book = Workbook::new();
    // Without a fixed date, each run would give other bytes.
    book.set_properties(
        &DocProperties::new().set_creation_datetime(&ExcelDateTime::from_ymd(1980, 1, 1)?),
    );
    book.push_worksheet(notes(edition)?);
    book.push_worksheet(edition.pfd.sheet()?);
    book.push_worksheet(grid(checked)?);
    for table in &edition.tables {
        book.push_worksheet(long(table, checked)?);
    }
    let channels = checked.settings.max_channels();
    let column = column_number_to_name(channels as u16);
    let row = channels + 1;
    book.define_name("Synchronised", &format!("=synchronised!$B$2:$B${row}"))?;
    book.define_name(
        "Staggered",
        &format!("='staggered-grid'!$B$2:${column}${row}"),
    )?;
    book.save_to_buffer()
}

fn heading() -> Format {
    Format::new()
        .set_bold()
        .set_background_color(Color::RGB(0xDDE5F0))
}

fn notes(edition: &Edition) -> Result {
    let mut sheet = Worksheet::new();
    sheet
        .set_name("Notes")?
        .set_column_width(0, edition.width)?
        .set_screen_gridlines(false)
        .set_print_fit_to_pages(1, 0);
    for (line, row) in edition.notes.lines().zip(0..) {
        // LibreOffice does not size wrapped rows by itself.
        sheet.set_row_height(
            row,
            16 * (1 + line.chars().count() as u32 / edition.characters_in_a_line),
        )?;
        match line.strip_prefix("# ") {
            Some(title) => sheet.write_with_format(row, 0, title, &heading())?,
            None => sheet.write_with_format(
                row,
                0,
                line,
                &Format::new().set_text_wrap().set_align(FormatAlign::Top),
            )?,
        };
    }
    Ok(sheet)
}

/// Above the diagonal stands text, since a blank would enter a formula as a PFD of 0.
fn grid(checked: &Checked) -> Result {
    let mut sheet = Worksheet::new();
    let last = checked.settings.max_channels() as u16;
    let heading = heading();
    sheet
        .set_name("staggered-grid")?
        .set_freeze_panes(1, 1)?
        .set_column_range_width(0, last, 16)?;
    sheet.write_with_format(0, 0, "channels \\ faults", &heading)?;
    let filler = Format::new()
        .set_font_color(Color::Silver)
        .set_align(FormatAlign::Right);
    for (values, channels) in checked.staggered().iter().zip(1u16..) {
        sheet.write_with_format(0, channels, channels, &heading)?;
        sheet.write_with_format(channels.into(), 0, channels, &heading)?;
        for faults in 1..=last {
            match values.get(usize::from(faults)) {
                Some(value) => sheet.write(channels.into(), faults, nearest(value))?,
                None => sheet.write_with_format(channels.into(), faults, "n/a", &filler)?,
            };
        }
    }
    Ok(sheet)
}

fn long(table: &Table, checked: &Checked) -> Result {
    let mut sheet = Worksheet::new();
    let keys = table.keys.len() as u16;
    let text = Format::new().set_num_format("@").set_indent(1);
    sheet
        .set_name(table.name)?
        .set_freeze_panes(1, 0)?
        .set_column_range_width(0, keys, 11)?;
    sheet
        .set_column_width(keys, 22)?
        .set_column_width(keys + 1, 60)?;
    for (&name, column) in table.keys.iter().chain(&["value", "fraction"]).zip(0..) {
        let is_text = matches!(name, "extreme" | "slots" | "fraction" | "voting" | "tests");
        let format = if is_text {
            heading().set_indent(1)
        } else {
            heading().set_align(FormatAlign::Right)
        };
        sheet.write_with_format(0, column, name, &format)?;
        if name == "slots" {
            sheet.set_column_width(column, 10 + 2 * checked.settings.exhaustive() as u16)?;
        } else if name == "tests" {
            sheet.set_column_width(column, 22)?;
        }
    }
    for (Row { key, value }, row) in table.rows(checked).zip(1..) {
        for ((part, &name), column) in key.iter().zip(table.keys).zip(0..) {
            match part.parse::<f64>() {
                Ok(index) if name != "slots" => sheet.write(row, column, index)?,
                _ => sheet.write_with_format(row, column, part, &text)?,
            };
        }
        let is_short = value.numer().bits() + value.denom().bits() <= LONGEST_FRACTION;
        let fraction = if is_short {
            value.to_string()
        } else {
            String::new()
        };
        sheet.write(row, keys, nearest(&value))?.write_with_format(
            row,
            keys + 1,
            fraction,
            &text,
        )?;
    }
    Ok(sheet)
}

//! A table as a worksheet: real numbers with formats, a frozen header, a filter, and widths that
//! fit.

use itertools::Itertools;
use prooftab_output::printable;
use rust_xlsxwriter::{Color, Format, FormatAlign, Worksheet, XlsxError};

/// The most characters that a cell can hold, even if each takes two units.
const LONGEST_TEXT: usize = 16_000;
/// A longer text wraps.
const WIDEST: usize = 60;
/// A longer header wraps.
const WIDEST_HEADER: usize = 12;
/// In per cent. Columns that do not fit go on to another page, with the first repeated.
const PRINT_SCALE: u16 = 75;
const A4: u8 = 9;
pub const CUT_SHORT: &str = "… [cut short: the page and the JSON have all of it]";
/// For the arrow of a filter.
const MARGIN: usize = 3;
const POINTS_IN_A_LINE: usize = 15;
/// A row may be 409 points high.
const MOST_LINES: usize = 27;

pub enum Cell {
    Blank,
    /// It stays text, whatever it starts with.
    Text(String),
    Coloured(&'static str, Color),
    Number(f64, Style),
}

#[derive(Clone, Copy)]
pub enum Style {
    Scientific,
    Whole,
    Decimal,
    Percent,
    /// With all its digits.
    Plain,
}

/// A header, and the cell under it for one row.
pub type SheetColumn<T> = (&'static str, fn(&T) -> Cell);

impl Style {
    /// What is not finite is blank, as a certificate cannot give it.
    pub fn of(self, value: impl Into<Option<f64>>) -> Cell {
        value
            .into()
            .filter(|value| value.is_finite())
            .map_or(Cell::Blank, |value| Cell::Number(value, self))
    }

    fn code(self) -> &'static str {
        match self {
            Self::Scientific => "0.000E+00",
            Self::Whole => "#,##0",
            Self::Decimal => "0.00",
            Self::Percent => "0.0#%",
            Self::Plain => "General",
        }
    }
}

impl Cell {
    pub fn text(text: impl ToString) -> Self {
        let mut text = printable(&text.to_string()).into_owned();
        if let Some((end, _)) = text.char_indices().nth(LONGEST_TEXT) {
            text.replace_range(end.., CUT_SHORT);
        }
        if text.is_empty() {
            Self::Blank
        } else {
            Self::Text(text)
        }
    }

    /// The same, which says so if no row is high enough to show it all.
    pub fn long_text(text: &str) -> Self {
        match Self::text(text) {
            cell if cell.height() <= MOST_LINES => cell,
            _ => Self::text(format!(
                "[This text is cut short on screen and in print: select the cell to read it.]\n{text}"
            )),
        }
    }

    pub fn text_if(text: Option<impl ToString>) -> Self {
        text.map_or(Self::Blank, Self::text)
    }

    pub fn answer(answer: Option<bool>) -> Self {
        Self::text_if(answer.map(|answer| if answer { "yes" } else { "no" }))
    }

    pub fn count(count: Option<impl Into<usize>>) -> Self {
        Style::Plain.of(count.map(|count| count.into() as f64))
    }

    fn width(&self) -> usize {
        match self {
            Self::Blank => 0,
            Self::Text(text) => text
                .lines()
                .map(|line| line.chars().count())
                .max()
                .unwrap_or(0),
            Self::Coloured(text, _) => text.len(),
            Self::Number(..) => "1.000E-10".len(),
        }
    }

    /// About how many lines it takes.
    fn height(&self) -> usize {
        let Self::Text(text) = self else { return 1 };
        text.lines()
            .map(|line| line.chars().count().div_ceil(WIDEST).max(1))
            .sum()
    }

    fn write(self, sheet: &mut Worksheet, row: u32, column: u16) -> Result<(), XlsxError> {
        // Numbers too stand at the left, under their headers.
        let top = Format::new()
            .set_align(FormatAlign::Top)
            .set_align(FormatAlign::Left);
        match self {
            Self::Blank => return Ok(()),
            Self::Text(text) => sheet.write_string_with_format(
                row,
                column,
                text,
                &top.set_num_format("@").set_text_wrap(),
            ),
            Self::Coloured(text, colour) => sheet.write_string_with_format(
                row,
                column,
                text,
                &top.set_bold().set_font_color(colour),
            ),
            Self::Number(value, style) => sheet.write_number_with_format(
                row,
                column,
                value,
                &top.set_num_format(style.code()),
            ),
        }?;
        Ok(())
    }
}

/// A [`SheetColumn`] whose header or cell is worked out.
pub struct Column<'a, T> {
    header: String,
    cell: Box<dyn Fn(&T) -> Cell + 'a>,
}

impl<'a, T> Column<'a, T> {
    pub fn new(header: String, cell: impl Fn(&T) -> Cell + 'a) -> Self {
        Self {
            header,
            cell: Box::new(cell),
        }
    }

    pub fn is_filled_by(&self, rows: &[T]) -> bool {
        rows.iter()
            .any(|row| !matches!((self.cell)(row), Cell::Blank))
    }
}

impl<'a, T: 'a> From<SheetColumn<T>> for Column<'a, T> {
    fn from((header, cell): SheetColumn<T>) -> Self {
        Self::new(header.to_owned(), cell)
    }
}

pub fn table<'a, T>(
    name: &str,
    columns: impl IntoIterator<Item = impl Into<Column<'a, T>>>,
    rows: &[T],
) -> Result<Worksheet, XlsxError> {
    let columns: Vec<Column<T>> = columns.into_iter().map_into().collect();
    let mut sheet = Worksheet::new();
    sheet
        .set_name(name)?
        .set_freeze_panes(1, 1)?
        .set_repeat_rows(0, 0)?;
    sheet
        .set_landscape()
        .set_paper_size(A4)
        .set_print_scale(PRINT_SCALE);
    sheet
        .set_repeat_columns(0, 0)?
        .set_print_gridlines(true)
        .set_page_order(false);
    sheet
        .set_margins(0.4, 0.4, 0.5, 0.7, 0.3, 0.3)
        .set_footer("&L&A&RPage &P of &N");
    sheet.set_row_height(0, (2 * POINTS_IN_A_LINE) as f64)?;
    let heading = Format::new()
        .set_bold()
        .set_text_wrap()
        .set_background_color(Color::RGB(0xDDE5F0));
    let mut heights = vec![1; rows.len()];
    for (Column { header, cell }, column) in columns.iter().zip(0..) {
        sheet.write_string_with_format(0, column, header, &heading)?;
        let mut width = header.chars().count().min(WIDEST_HEADER);
        for ((cell, height), row) in rows.iter().map(cell).zip(&mut heights).zip(1..) {
            *height = cell.height().max(*height);
            width = width.max(cell.width());
            cell.write(&mut sheet, row, column)?;
        }
        sheet.set_column_width(column, (width.min(WIDEST) + MARGIN) as f64)?;
    }
    // LibreOffice does not fit a row to its wrapped text by itself.
    for (height, row) in heights
        .into_iter()
        .zip(1..)
        .filter(|(height, _)| *height > 1)
    {
        sheet.set_row_height(row, (height.min(MOST_LINES) * POINTS_IN_A_LINE) as f64)?;
    }
    sheet.autofilter(0, 0, rows.len() as u32, columns.len() as u16 - 1)?;
    Ok(sheet)
}

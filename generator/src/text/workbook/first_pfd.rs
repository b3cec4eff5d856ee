//! The sheet `PFD` as format 2 had it. It stays only so that `verify` can prove those workbooks.

use rust_xlsxwriter::{Color, Format, FormatAlign, FormatBorder, Worksheet};

use super::{Edition, Result, heading};
use crate::Settings;

/// Rows 12 to 18: a label, the formula for synchronised tests, and that for staggered ones.
const RESULTS: [[&str; 3]; 7] = [
    ["Faults that fail the group, K", "B5-B4+1", "B5-B4+1"],
    [
        "Coefficient",
        "INDEX(Synchronised,B12)",
        "INDEX(Staggered,B5,C12)",
    ],
    [
        "Common share that counts (0 if M = N)",
        "IF(B4<B5,B8,0)",
        "IF(B4<B5,B8,0)",
    ],
    [
        "One channel's own PFDavg, p",
        "(1-B14)*B6*B7/2",
        "(1-C14)*B6*B7/2",
    ],
    [
        "Independent part",
        "COMBIN(B5,B12)*B13*B15^B12",
        "COMBIN(B5,C12)*C13*C15^C12",
    ],
    // With staggered tests, a common cause lasts until M channels have been tested.
    ["Common cause", "B14*B6*B7/2", "C14*B6*B7*(2*B4-1)/(2*B5)"],
    ["PFDavg", "B16+B17", "C16+C17"],
];

const INPUTS_ARE_VALID: &str = "IF(COUNT(B4:B8)<5,FALSE,AND(B4=INT(B4),B5=INT(B5),B4>=1,B4<=B5,\
                                B5<=ROWS(Synchronised),B6>=0,B7>0,B8>=0,B8<=1))";

pub fn sheet(settings: Settings, edition: Edition) -> Result {
    let mut sheet = Worksheet::new();
    // With no stored results, every spreadsheet program computes them when it opens the file.
    sheet
        .set_name("PFD")?
        .set_formula_result_default("")
        .set_screen_gridlines(false);
    sheet
        .set_column_width(0, 46)?
        .set_column_range_width(1, 2, 18)?
        .set_print_fit_to_pages(1, 0);
    sheet.write_with_format(
        0,
        0,
        "PFDavg of a MooN group",
        &Format::new().set_bold().set_font_size(14),
    )?;
    sheet.write(
        1,
        0,
        "First order, with perfect tests, instant repair and no follow-up tests.",
    )?;
    sheet.write_row_with_format(
        2,
        0,
        ["Inputs: change the yellow cells", "", ""],
        &heading(),
    )?;

    let channels = settings.max_channels().min(3) as f64;
    let inputs = [
        ("Channels that must work, M", channels.min(2.0), "0"),
        (
            if edition.is_first {
                "Channels, N"
            } else {
                "All channels, N"
            },
            channels,
            "0",
        ),
        (
            "Dangerous undetected failure rate, per hour",
            1e-6,
            "0.00E+00",
        ),
        ("Proof-test interval, in hours", 8760.0, "General"),
        ("Common-cause share, β", 0.05, "0.0%"),
    ];
    let input = Format::new()
        .set_background_color(Color::RGB(0xFFF6CC))
        .set_border(FormatBorder::Thin);
    for ((label, value, format), row) in inputs.into_iter().zip(3..) {
        sheet.write(row, 0, label)?.write_with_format(
            row,
            1,
            value,
            &input.clone().set_num_format(format),
        )?;
    }
    let warning = format!(
        "IF({INPUTS_ARE_VALID},IF(B6*B7>0.1,\"Rate × interval is above 0.1, where first order \
         is far too high.\",\"\"),\"Give whole M ≤ N ≤ {}, a rate from 0, an interval above 0, \
         and β from 0% to 100%.\")",
        settings.max_channels()
    );
    sheet.write_formula_with_format(
        8,
        0,
        warning.as_str(),
        &Format::new().set_font_color(Color::Red),
    )?;

    sheet.write_with_format(10, 0, "Results", &heading())?;
    sheet.write_row_with_format(
        10,
        1,
        ["Synchronised", "Evenly staggered"],
        &heading().set_align(FormatAlign::Right),
    )?;
    for ([label, formulas @ ..], row) in RESULTS.into_iter().zip(11..) {
        let weight = if label == "PFDavg" {
            Format::new().set_bold()
        } else {
            Format::new()
        };
        sheet.write_with_format(row, 0, label, &weight)?;
        let format = weight.set_num_format(match row {
            11 => "0",
            12 => "General",
            13 => "0.0%",
            _ => "0.000E+00",
        });
        for (formula, column) in formulas.into_iter().zip(1..) {
            // All that follows depends on K, so bad inputs give no number.
            let guarded = if row == 11 {
                format!("IF({INPUTS_ARE_VALID},{formula},NA())")
            } else {
                formula.to_owned()
            };
            sheet.write_formula_with_format(row, column, guarded.as_str(), &format)?;
        }
    }
    Ok(sheet)
}

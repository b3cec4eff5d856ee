//! The sheet that computes a MooN PFDavg by live formulas, from the named ranges.

use rust_xlsxwriter::{Color, Format, FormatAlign, FormatBorder, Worksheet};

use super::{Result, heading};
use crate::coefficients::TABULATED_RATIOS;

/// The first format whose sheet has the same doubts as the crate.
const DOUBTS_SINCE: u32 = 4;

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
        "One channel's own PFDavg from tested faults, p",
        "(1-B14)*B9*B6*B7/2",
        "(1-C14)*B6*B7/2",
    ],
    [
        "Independent part",
        "COMBIN(B5,B12)*(B13*B15^B12+SUM(B25:B34))",
        "COMBIN(B5,C12)*C13*C15^C12",
    ],
    // With staggered tests, a common cause lasts until M channels have been tested.
    [
        "Common cause",
        "B14*B6*(B9*B7+(1-B9)*N(B10))/2",
        "C14*B6*B7*(2*B4-1)/(2*B5)",
    ],
    ["PFDavg", "B16+B17", "C16+C17"],
];

const INPUTS_ARE_VALID: &str = "IF(COUNT(B4:B9)<6,FALSE,AND(B4=INT(B4),B5=INT(B5),B4>=1,B4<=B5,\
                                B5<=ROWS(Synchronised),B6>=0,B7>0,B8>=0,B8<=1,B9>=0,B9<=1))";

/// `order` is the most faults in the sheet `replacement`.
pub fn sheet(most_channels: usize, order: usize, format: u32) -> Result {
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
        "First order, with instant repair and no follow-up tests.",
    )?;
    sheet.write_row_with_format(
        2,
        0,
        ["Inputs: change the yellow cells", "", ""],
        &heading(),
    )?;

    let channels = most_channels.min(3) as f64;
    let inputs = [
        ("Channels that must work, M", channels.min(2.0), "0"),
        ("All channels, N", channels, "0"),
        (
            "Dangerous undetected failure rate, per hour",
            1e-6,
            "0.00E+00",
        ),
        ("Proof-test interval, in hours", 8760.0, "General"),
        ("Common-cause share, β", 0.05, "0.0%"),
        (
            "Proof-test coverage: the share that a test finds",
            1.0,
            "0.0%",
        ),
        (
            "Mission, in hours: needed below 100% coverage",
            87_600.0,
            "General",
        ),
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
    let last = TABULATED_RATIOS.end();
    let is_tabulated =
        format!("IF(B9=1,TRUE,AND(B22>=1,B22<={last},ABS(N(B10)/B7-B22)<1E-9,B5-B4+1<={order}))");
    let limits = "IF(B9<1,\"Staggered tests below 100% coverage are outside this sheet's \
         tables.\",IF(ABS(N(B10)/B7-B22)<1E-9,\"\",\"The mission is not a whole number of \
         intervals. At 100% coverage it is not used.\"))";
    let red = Format::new().set_font_color(Color::Red);
    let limits = if format >= DOUBTS_SINCE {
        sheet.write_formula_with_format(19, 0, doubt().as_str(), &red)?;
        limits.to_owned()
    } else {
        format!(
            "IF(B6*(B9*B7+(1-B9)*N(B10))>0.1,\"Rate × time between tests is above 0.1, where \
             first order is far too high.\",{limits})"
        )
    };
    let warning = format!(
        "IF(NOT({INPUTS_ARE_VALID}),\"Give whole M ≤ N ≤ {most_channels}, a rate from 0, an \
         interval above 0, and shares from 0% to 100%.\",IF(NOT({is_tabulated}),\"Outside the \
         tables: below 100% coverage, give a mission of 1 to {last} whole intervals, and K ≤ \
         {order}.\",{limits}))"
    );
    sheet.write_formula_with_format(18, 0, warning.as_str(), &red)?;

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
            let within = if column == 1 { &is_tabulated } else { "B9=1" };
            let guarded = match row {
                11 => format!("IF({INPUTS_ARE_VALID},IF({within},{formula},NA()),NA())"),
                _ => format!("IF({0}12>0,{formula})", if column == 1 { 'B' } else { 'C' }),
            };
            sheet.write_formula_with_format(row, column, guarded.as_str(), &format)?;
        }
    }
    residual_terms(&mut sheet)?;
    Ok(sheet)
}

/// The formula that gives the crate's doubt.
fn doubt() -> String {
    use crate::text::doubts::{INTERVAL, RATE, RESIDUAL};
    format!(
        "IF(NOT({INPUTS_ARE_VALID}),\"\",IF(B6*B7>0.1,\"Doubt: {RATE}.\",\
         IF(B6*(1-B9)*N(B10)>0.1,\"Doubt: {RESIDUAL}.\",IF(B7<400,\"Doubt: {INTERVAL}.\",\"\"))))"
    )
}

/// Rows 21 to 34: the sets with y residual faults and x = K − y tested ones, for y from 1 to 10.
fn residual_terms(sheet: &mut Worksheet) -> Result<()> {
    let number = Format::new().set_num_format("0.000E+00");
    sheet.write_row_with_format(
        20,
        0,
        ["Faults that stay until replacement", "", ""],
        &heading(),
    )?;
    sheet
        .write(21, 0, "Intervals in the mission, R")?
        .write_formula(21, 1, "ROUND(N(B10)/B7,0)")?;
    sheet.write(22, 0, "One channel's own PFDavg from them, r")?;
    sheet.write_formula_with_format(22, 1, "(1-B14)*(1-B9)*B6*N(B10)/2", &number)?;
    for (y, row) in (1..=10).zip(24..) {
        let x = format!("(B12-{y})");
        let replacement = format!(
            "SUMIFS(replacement!D:D,replacement!A:A,{x},replacement!B:B,{y},replacement!C:C,B22)"
        );
        let tested = format!("IF({x}=0,1,INDEX(Synchronised,{x})*B15^{x}*{replacement})");
        let term = format!(
            "IF(OR({x}<0,B23=0),0,COMBIN(B12,{y})*INDEX(Synchronised,{y})*B23^{y}*{tested})"
        );
        sheet
            .write(row, 0, format!("Each set of K, with {y} of them"))?
            .write_formula_with_format(row, 1, term.as_str(), &number)?;
    }
    Ok(())
}

//! The sheet that computes a MooN PFDavg by live formulas, from the named ranges.

use rust_xlsxwriter::{Color, Format, FormatAlign, FormatBorder, Worksheet};

use super::{Result, heading};
use crate::coefficients::TABULATED_RATIOS;

/// Rows 13 to 18: a label, the formula for synchronised tests, and that for staggered ones.
pub const RESULTS: [[&str; 3]; 6] = [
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

/// The warning for inputs that are valid and within the tables.
pub const LIMITS: &str = "IF(B9<1,\"Staggered tests below 100% coverage are outside this sheet's \
     tables.\",IF(ABS(N(B10)/B7-B22)<1E-9,\"\",\"The mission is not a whole number of \
     intervals. At 100% coverage it is not used.\"))";

/// The texts and formulas of the sheet.
pub struct PfdSheet {
    pub assumptions: &'static str,
    /// From row 4: a label, the first value and its number format.
    pub inputs: Vec<(&'static str, f64, &'static str)>,
    /// Formulas that give a text in red, each with its row from 0.
    pub warnings: Vec<(u32, String)>,
    /// From row 12: a label, the formula for synchronised tests, and that for staggered ones.
    pub results: Vec<(&'static str, [String; 2])>,
    pub has_residual_terms: bool,
}

impl PfdSheet {
    /// `order` is the most faults in the sheet `replacement`.
    pub fn new(most_channels: usize, order: usize, limits: &str) -> Self {
        let channels = most_channels.min(3) as f64;
        let last = TABULATED_RATIOS.end();
        let is_tabulated = format!(
            "IF(B9=1,TRUE,AND(B22>=1,B22<={last},ABS(N(B10)/B7-B22)<1E-9,B5-B4+1<={order}))"
        );
        let warning = format!(
            "IF(NOT({INPUTS_ARE_VALID}),\"Give whole M ≤ N ≤ {most_channels}, a rate from 0, an \
             interval above 0, and shares from 0% to 100%.\",IF(NOT({is_tabulated}),\"Outside the \
             tables: below 100% coverage, give a mission of 1 to {last} whole intervals, and K ≤ \
             {order}.\",{limits}))"
        );
        // All that follows depends on K, so bad inputs give no number.
        let faults =
            |within: &str| format!("IF({INPUTS_ARE_VALID},IF({within},B5-B4+1,NA()),NA())");
        let mut results = vec![(
            "Faults that fail the group, K",
            [faults(&is_tabulated), faults("B9=1")],
        )];
        results.extend(RESULTS.map(|[label, together, staggered]| {
            (
                label,
                [
                    format!("IF(B12>0,{together})"),
                    format!("IF(C12>0,{staggered})"),
                ],
            )
        }));
        Self {
            assumptions: "First order, with instant repair and no follow-up tests.",
            inputs: vec![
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
            ],
            warnings: vec![(19, doubt()), (18, warning)],
            results,
            has_residual_terms: true,
        }
    }

    pub(super) fn sheet(&self) -> Result {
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
        let title = Format::new().set_bold().set_font_size(14);
        sheet.write_with_format(0, 0, "PFDavg of a MooN group", &title)?;
        sheet.write(1, 0, self.assumptions)?;
        self.write_inputs(&mut sheet)?;
        let red = Format::new().set_font_color(Color::Red);
        for (row, warning) in &self.warnings {
            sheet.write_formula_with_format(*row, 0, warning.as_str(), &red)?;
        }
        self.write_results(&mut sheet)?;
        if self.has_residual_terms {
            residual_terms(&mut sheet)?;
        }
        Ok(sheet)
    }

    fn write_inputs(&self, sheet: &mut Worksheet) -> Result<()> {
        let labels = ["Inputs: change the yellow cells", "", ""];
        sheet.write_row_with_format(2, 0, labels, &heading())?;
        let yellow = Format::new()
            .set_background_color(Color::RGB(0xFFF6CC))
            .set_border(FormatBorder::Thin);
        for (&(label, value, number_format), row) in self.inputs.iter().zip(3..) {
            let format = yellow.clone().set_num_format(number_format);
            sheet.write(row, 0, label)?;
            sheet.write_with_format(row, 1, value, &format)?;
        }
        Ok(())
    }

    fn write_results(&self, sheet: &mut Worksheet) -> Result<()> {
        sheet.write_with_format(10, 0, "Results", &heading())?;
        let right = heading().set_align(FormatAlign::Right);
        sheet.write_row_with_format(10, 1, ["Synchronised", "Evenly staggered"], &right)?;
        for ((label, formulas), row) in self.results.iter().zip(11..) {
            let weight = match *label {
                "PFDavg" => Format::new().set_bold(),
                _ => Format::new(),
            };
            sheet.write_with_format(row, 0, *label, &weight)?;
            let format = weight.set_num_format(match row {
                11 => "0",
                12 => "General",
                13 => "0.0%",
                _ => "0.000E+00",
            });
            for (formula, column) in formulas.iter().zip(1..) {
                sheet.write_formula_with_format(row, column, formula.as_str(), &format)?;
            }
        }
        Ok(())
    }
}

/// The formula that gives the crate's doubt.
fn doubt() -> String {
    use crate::text::doubt::Doubt::{LongInterval, LongMission, ShortInterval};
    format!(
        "IF(NOT({INPUTS_ARE_VALID}),\"\",IF(B6*B7>0.1,\"Doubt: {LongInterval}.\",\
         IF(B6*(1-B9)*N(B10)>0.1,\"Doubt: {LongMission}.\",IF(B7<400,\"Doubt: {ShortInterval}.\",\"\"))))"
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

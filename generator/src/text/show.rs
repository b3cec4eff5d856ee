//! One architecture's coefficients and formula, for a person.

use std::fmt::{self, Write};
use std::str::FromStr;

use num_rational::BigRational;

use crate::exact::fraction::nearest;
use crate::exact::numbers::binomials;
use crate::exact::replacement::{Ratio, Replacement};
use crate::exact::{staggered, synchronised};
use crate::settings::within;
use crate::{Error, Result, Settings};

/// MooN voting: `required` of the `channels` must work.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Architecture {
    required: usize,
    channels: usize,
}

impl Architecture {
    fn faults(self) -> usize {
        self.channels - self.required + 1
    }
}

impl FromStr for Architecture {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let lower = text.trim().to_ascii_lowercase();
        let numbers = lower.split_once("oo").and_then(|(m, n)| m.parse().ok().zip(n.parse().ok()));
        let Some((required, channels)) = numbers else {
            return Err(Error::Input(format!("`{text}` is not a voting: write MooN, such as 2oo3")));
        };
        within("the number of channels", channels, 1..=Settings::LARGEST.max_channels())?;
        if required > channels {
            return Err(Error::Input(format!(
                "{text} needs {required} channels to work, but has only {channels}: \
                 did you mean {channels}oo{required}?"
            )));
        }
        within("the number of channels that must work", required, 1..=channels)?;
        Ok(Self { required, channels })
    }
}

impl fmt::Display for Architecture {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}oo{}", self.required, self.channels)
    }
}

/// The page for `architecture`, with imperfect tests too if there is a `ratio`.
///
/// # Errors
/// If there is a `ratio` and the architecture takes more faults than the largest order.
pub fn page(architecture: Architecture, ratio: Option<&Ratio>) -> Result<String> {
    let (channels, faults) = (architecture.channels, architecture.faults());
    let combinations = binomials(channels).swap_remove(faults);
    let schedules = [
        ["synchronised".to_owned(), value(&synchronised(faults))],
        ["evenly staggered".to_owned(), value(&staggered::row(channels)?[faults])],
    ];
    let mut page = format!(
        "{architecture} fails when {faults} of {channels} channels have failed.\n\n  \
         PFDavg = {combinations} * coefficient * p^{faults}, with p = lambda * T / 2\n\n{}",
        columns(["tests", "coefficient"], &schedules)
    );
    if let Some(ratio) = ratio {
        page += &replacement(architecture, ratio)?;
    }
    page += "\nThis is the independent part only, to first order in lambda * T.\n\
             Common cause comes on top, and usually dominates.\n";
    Ok(page)
}

fn replacement(architecture: Architecture, ratio: &Ratio) -> Result<String> {
    let (channels, faults) = (architecture.channels, architecture.faults());
    within("with --ratio, the number of faults", faults, 1..=Settings::LARGEST.max_order())?;
    let row = |residual: usize| {
        let tested = faults - residual;
        let coefficient = Replacement::synchronised(tested, residual)?.at(ratio);
        Ok([tested.to_string(), residual.to_string(), value(&coefficient)])
    };
    let rows: Vec<_> = (0..=faults).map(row).collect::<Result<_>>()?;
    Ok(format!(
        "\nWith residual faults that stay until replacement after R = {} test intervals, \
         sum over x + y = {faults}:\n\n  \
         PFDavg = {} * sum of C({faults}, x) * Sync(x) * u^x * Sync(y) * r^y * Rep(x, y, R)\n  \
         u = lambda_tested * T / 2, r = lambda_residual * R * T / 2, Sync(k) = 2^k / (k + 1)\n\n{}",
        ratio.value(),
        binomials(channels)[faults],
        columns(["tested x", "residual y", "Rep(x, y, R)"], &rows)
    ))
}

/// The float, and the fraction if it is short enough to read.
pub(crate) fn value(fraction: &BigRational) -> String {
    match (fraction.to_string(), nearest(fraction)) {
        (exact, _) if fraction.is_integer() && exact.len() < 16 => exact,
        (exact, float) if exact.len() <= 32 => format!("{exact} = {float:?}"),
        (_, float) => format!("{float:?}"),
    }
}

fn columns<const N: usize>(header: [&str; N], rows: &[[String; N]]) -> String {
    let lines = [&[header.map(str::to_owned)], rows].concat();
    let width = |column: usize| lines.iter().fold(0, |widest, line| line[column].len().max(widest));
    lines.iter().fold(String::new(), |mut text, line| {
        let cells: Vec<_> = line.iter().zip(0..).map(|(cell, i)| format!("{cell:0$}", width(i))).collect();
        writeln!(text, "  {}", cells.join("   ").trim_end()).ok();
        text
    })
}

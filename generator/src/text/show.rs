//! One architecture's coefficients and formula, for a person.

use std::fmt::{self, Write};
use std::str::FromStr;

use num_rational::BigRational;
use rayon::prelude::*;

use crate::exact::fraction::{difference, nearest, quotient};
use crate::exact::numbers::binomials;
use crate::exact::replacement::{Ratio, Replacement};
use crate::exact::schedule::Schedule;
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

/// The page for `architecture`, with imperfect tests if there is a `ratio`, and with an uneven
/// `schedule` beside the two regular ones if there is one.
///
/// # Errors
/// If the schedule has another number of channels, or with a `ratio` the faults are past the
/// largest order.
pub fn page(
    architecture: Architecture,
    ratio: Option<&Ratio>,
    schedule: Option<&Schedule>,
) -> Result<String> {
    let (channels, faults) = (architecture.channels, architecture.faults());
    if let Some(phases) = schedule.map(Schedule::channels).filter(|&phases| phases != channels) {
        return Err(Error::Input(format!(
            "{architecture} has {channels} channels, and --phases gives {phases}: give one phase for each channel"
        )));
    }
    let (together, even) = (synchronised(faults), staggered::row(channels)?.swap_remove(faults));
    let given = schedule.map(|schedule| schedule.coefficients().swap_remove(faults));
    let rows = [
        ("synchronised", Some(&together)),
        ("these phases", given.as_ref()),
        ("evenly staggered", Some(&even)),
    ];
    let rows: Vec<_> = rows.iter().filter_map(|&(name, of)| Some([name.to_owned(), value(of?)])).collect();
    let mut page = format!(
        "{architecture} fails when {faults} of {channels} channels have failed.\n\n  \
         PFDavg = {} * coefficient * p^{faults}, with p = lambda * T / 2\n\n{}",
        binomials(channels)[faults],
        columns(["tests", "coefficient"], &rows)
    );
    page += &match given {
        None => String::new(),
        Some(_) if faults == 1 => {
            "\nOne fault fails the group, so no schedule changes the coefficient.\n".to_owned()
        }
        Some(given) => {
            let share = nearest(&quotient(&difference(&together, &given), &difference(&together, &even)));
            format!("\nThese phases give {:.1}% of the benefit of even staggering.\n", 100.0 * share)
        }
    };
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
        let at = |form: Replacement| value(&form.at(ratio));
        let together = at(Replacement::synchronised(tested, residual)?);
        let even =
            Replacement::staggered(channels, tested, residual).map_or("(too many channels)".to_owned(), at);
        Ok([tested.to_string(), residual.to_string(), together, even])
    };
    let rows: Vec<_> = (0..=faults).into_par_iter().map(row).collect::<Result<_>>()?;
    Ok(format!(
        "\nWith residual faults that stay until replacement after R = {} test intervals, \
         sum over x + y = {faults}:\n\n  \
         PFDavg = {} * sum of C({faults}, x) * A(x) * u^x * Sync(y) * r^y * B(x, y, R)\n  \
         u = lambda_tested * T / 2, r = lambda_residual * R * T / 2, Sync(k) = 2^k / (k + 1)\n  \
         A(x) is Sync(x) for synchronised tests, and St({channels}, x) for evenly staggered ones\n\n{}",
        ratio.value(),
        binomials(channels)[faults],
        columns(["tested x", "residual y", "B, synchronised", "B, evenly staggered"], &rows)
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

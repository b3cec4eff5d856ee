//! One architecture's coefficients and formula, for a person.

use std::fmt::Write;

use itertools::Itertools;
use num_rational::BigRational;

use crate::exact::fraction::{difference, nearest, quotient};
use crate::exact::group::Tests;
use crate::exact::numbers::binomials;
use crate::exact::replacement::{Ratio, Replacement};
use crate::exact::schedule::Schedule;
pub use crate::exact::voting::Architecture;
use crate::exact::{extremes, staggered, synchronised};
use crate::settings::within;
use crate::{Error, Result, Settings, parallel};

/// The page for `architecture`, with imperfect tests if there is a `ratio`, and with an uneven
/// `schedule` beside the two regular ones if there is one.
///
/// # Errors
/// If the schedule has another number of channels or several intervals, or with a `ratio` the
/// faults are past the largest order.
pub fn page(
    architecture: Architecture,
    ratio: Option<&Ratio>,
    schedule: Option<&Schedule>,
) -> Result<String> {
    let channels = architecture.channels;
    let faults = architecture.faults();
    if let Some(phases) = schedule
        .map(Schedule::channels)
        .filter(|&phases| phases != channels)
    {
        return Err(Error::Input(format!(
            "{architecture} has {channels} channels, and --phases gives {phases}: give one \
             phase for each channel"
        )));
    }
    if schedule.is_some_and(|schedule| !schedule.has_one_interval()) {
        return Err(Error::Input(
            "this formula is for channels with one interval: for others, print the table \
             `schedule`"
                .to_owned(),
        ));
    }
    let together = synchronised(faults);
    let even = staggered::row(channels)?.swap_remove(faults);
    let given = schedule.map(|schedule| schedule.coefficients().swap_remove(faults));
    let rows = [
        ("synchronised", Some(&together)),
        ("these phases", given.as_ref()),
        ("evenly staggered", Some(&even)),
    ];
    let rows: Vec<_> = rows
        .iter()
        .filter_map(|&(name, of)| Some([name.to_owned(), value(of?)]))
        .collect();
    let mut page = format!(
        "{architecture} fails when {faults} of {channels} channels have failed.\n\n  PFDavg = \
         {} * coefficient * p^{faults} + common cause, with p = (1 - beta) * lambda * T / 2\n\n\
         {}",
        binomials(channels)[faults],
        columns(["tests", "coefficient"], &rows)
    );
    page += &match given {
        None => String::new(),
        Some(_) if faults == 1 => {
            "\nOne fault fails the group, so no schedule changes the coefficient.\n".to_owned()
        }
        Some(given) => {
            let share = nearest(&quotient(
                &difference(&together, &given),
                &difference(&together, &even),
            ));
            format!(
                "\nThese phases give {:.1}% of the benefit of even staggering.\n",
                100.0 * share
            )
        }
    };
    page += &best_and_worst(channels, faults);
    if let Some(ratio) = ratio {
        page += &replacement(architecture, ratio)?;
    }
    page += &common_cause(architecture, ratio, schedule);
    page += "\nThis is to first order in lambda * T, with instant repair.\n";
    Ok(page)
}

fn best_and_worst(channels: usize, faults: usize) -> String {
    let sets = [
        ("best", extremes::best(channels, faults)),
        ("worst", extremes::worst(faults)),
    ];
    let row = |(name, slots): &(&str, Vec<usize>)| {
        [
            name.to_string(),
            value(&crate::exact::subset::coefficient(channels, slots)),
            listed(slots),
        ]
    };
    format!(
        "\nThe staggered coefficient is the mean over all sets of {faults} of the slots 0 to {}. \
         A voted group needs that mean.\n\n{}",
        channels - 1,
        columns(["set", "coefficient", "slots"], &parallel::map(&sets, row))
    )
}

/// The `slots`, without the middle of a long list.
fn listed(slots: &[usize]) -> String {
    const MOST: usize = 32;
    match slots {
        [.., last] if slots.len() > MOST => {
            format!("{} ... {last}", slots[..MOST / 2].iter().join(" "))
        }
        _ => slots.iter().join(" "),
    }
}

fn common_cause(
    voting: Architecture,
    ratio: Option<&Ratio>,
    schedule: Option<&Schedule>,
) -> String {
    if voting.faults() == 1 {
        return "\nCommon cause is 0 for every kind of test. When every channel must work, take \
             beta as 0.\n"
            .to_owned();
    }
    let table = |ratio: &Ratio, schedule: Option<&Schedule>| {
        let names = [
            "synchronised",
            "evenly staggered",
            "evenly staggered, with follow-up",
        ];
        let regular = names
            .into_iter()
            .zip(Tests::ALL.map(|tests| tests.common_age(voting, ratio)));
        let given = schedule.into_iter().flat_map(|it| {
            [
                ("these phases", it.age(voting.required)),
                ("these phases, with follow-up", it.age(1)),
            ]
        });
        let rows: Vec<_> = regular
            .chain(given)
            .map(|(name, age)| [name.to_owned(), value(&age)])
            .collect();
        columns(["tests", "age"], &rows)
    };
    let with_residual = ratio.map(|ratio| {
        format!(
            "\nWith residual faults:\n\n  common cause = beta * lambda_tested * T * age + \
             beta_r * lambda_residual * R * T / 2\n\n{}",
            table(ratio, None)
        )
    });
    format!(
        "\nCommon cause usually dominates. It lasts until {} of the channels are tested, or \
         with follow-up until one is:\n\n  common cause = beta * lambda * T * age\n\n{}{}",
        voting.required,
        table(&Ratio::whole(1), schedule),
        with_residual.unwrap_or_default()
    )
}

fn replacement(architecture: Architecture, ratio: &Ratio) -> Result<String> {
    let channels = architecture.channels;
    let faults = architecture.faults();
    within(
        "with --ratio, the number of faults",
        faults,
        1..=Settings::LARGEST.max_order(),
    )?;
    let row = |residual: usize| {
        let tested = faults - residual;
        let at = |form: Replacement| value(&form.at(ratio));
        let together = at(Replacement::synchronised(tested, residual)?);
        let even = Replacement::staggered(channels, tested, residual)
            .map_or("(too many channels)".to_owned(), at);
        Ok([tested.to_string(), residual.to_string(), together, even])
    };
    let rows: Vec<_> = parallel::map(0..=faults, row)
        .into_iter()
        .collect::<Result<_>>()?;
    Ok(format!(
        "\nWith residual faults that stay until replacement after R = {} test intervals, sum \
         over x + y = {faults}:\n\n  PFDavg = {} * sum of C({faults}, x) * A(x) * u^x * Sync(y) \
         * r^y * B(x, y, R) + common cause\n  u = (1 - beta) * lambda_tested * T / 2, r = (1 - \
         beta_r) * lambda_residual * R * T / 2\n  Sync(k) = 2^k / (k + 1)\n  A(x) is Sync(x) for \
         synchronised tests, and St({channels}, x) for evenly staggered ones\n\n{}",
        ratio.value(),
        binomials(channels)[faults],
        columns(
            [
                "tested x",
                "residual y",
                "B, synchronised",
                "B, evenly staggered"
            ],
            &rows
        )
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
    let width = |column: usize| {
        lines
            .iter()
            .fold(0, |widest, line| line[column].len().max(widest))
    };
    lines.iter().fold(String::new(), |mut text, line| {
        let cells: Vec<_> = line
            .iter()
            .zip(0..)
            .map(|(cell, i)| format!("{cell:0$}", width(i)))
            .collect();
        writeln!(text, "  {}", cells.join("   ").trim_end()).ok();
        text
    })
}
